from django.urls import include, path

from tables.school import class_pages, pages

urlpatterns = [
    path("", pages.school, name="school"),
    path("", include("tables.school.drills.urls")),
    path("join/", class_pages.join, name="join_class"),
    path("join/<slug:code>/", class_pages.join, name="join_class"),
    path("in/<slug:token>/", class_pages.sign_in, name="trainee_link"),
    path("assignments/<int:number>/start/", class_pages.start, name="start_assignment"),
    path("tables/<slug:slug>/", pages.deal, name="deal"),
    path("reports/<slug:slug>/", pages.trainees_report, name="report"),
    path("<slug:game>/", pages.game, name="school_game"),
    path("<slug:game>/start/", pages.start, name="school_start"),
]
