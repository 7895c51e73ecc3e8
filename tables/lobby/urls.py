"""The routes of the lobby, the tables and a player's own pages."""

from django.urls import path

from tables.lobby import accounts, pages, records

urlpatterns = [
    path("", pages.lobby, name="lobby"),
    path("join/", pages.join, name="join"),
    path("private/", pages.private_table, name="private"),
    path("tables/<slug:slug>/", pages.table, name="table"),
    path("tables/<slug:slug>/invitation.svg", pages.invitation_qr, name="invitation_qr"),
    path("tables/<slug:slug>/rounds/<int:number>/", records.replay, name="replay"),
    path("tables/<slug:slug>/shoes/", records.shoes, name="shoes"),
    path("tables/<slug:slug>/shoes/<int:number>.txt", records.shoe_proof, name="shoe"),
    path("me/", records.my_history, name="history"),
    path("me/bankroll.svg", records.my_chart, name="chart"),
    path("me/sign-out-everywhere/", accounts.sign_out_everywhere, name="sign_out_everywhere"),
    path("sign-up/", accounts.sign_up, name="sign_up"),
    path("sign-in/", accounts.sign_in, name="sign_in"),
    path("sign-out/", accounts.sign_out, name="sign_out"),
]
