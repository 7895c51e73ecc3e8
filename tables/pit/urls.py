"""The pit's routes, under `/pit/`."""

from django.urls import include, path

from tables.pit import floor, house_games, operators, players, setup, trays

urlpatterns = [
    path("", floor.floor, name="pit"),
    path("welcome/<slug:token>/", operators.welcome, name="pit_welcome"),
    path("operators/", operators.operators, name="pit_operators"),
    path("operators/<int:number>/dismiss/", operators.dismiss, name="pit_dismiss"),
    path("log/", operators.operator_log, name="pit_log"),
    path("open/", setup.open_table, name="pit_open"),
    path("tables/<slug:slug>/", floor.table, name="pit_table"),
    path("tables/<slug:slug>/edit/", setup.edit_table, name="pit_edit"),
    path("tables/<slug:slug>/act/", floor.act, name="pit_act"),
    path("tables/<slug:slug>/tray/", trays.act, name="pit_tray"),
    path("watching/", trays.watch, name="pit_watch"),
    path("games/<slug:slug>/withdraw/", house_games.withdraw, name="pit_withdraw_game"),
    path("rounds/", floor.find_round, name="pit_rounds"),
    path("players/", players.players, name="pit_players"),
    path("players/<int:number>/", players.player, name="pit_player"),
    path("", include("tables.pit.classes.urls")),
    path("sheets/", include("tables.pit.workshop.urls")),
    path("reports/", include("tables.pit.reports.urls")),
]
