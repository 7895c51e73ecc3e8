from django.urls import include, path

from tables.school import pages

urlpatterns = [
    path("", pages.school, name="school"),
    path("", include("tables.school.drills.urls")),
    path("tables/<slug:slug>/", pages.deal, name="deal"),
    path("reports/<slug:slug>/", pages.trainees_report, name="report"),
    path("<slug:game>/", pages.game, name="school_game"),
    path("<slug:game>/start/", pages.start, name="school_start"),
]
