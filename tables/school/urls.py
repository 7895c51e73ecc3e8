"""The routes under /school/."""

from django.urls import path

from tables.school import dealers_card, pages
from tables.school.classes import pages as class_pages
from tables.school.drills import pages as drill_pages
from tables.school.progress import pages as progress_pages

urlpatterns = [
    path("", pages.school, name="school"),
    path("progress/", progress_pages.page, name="progress"),
    path("progress/chart.svg", progress_pages.chart, name="progress_chart"),
    path("join/", class_pages.join, name="join_class"),
    path("join/<slug:code>/", class_pages.join, name="join_class"),
    path("in/<slug:token>/", class_pages.sign_in, name="trainee_link"),
    path("assignments/<int:number>/start/", class_pages.start, name="start_assignment"),
    path("tables/<slug:slug>/", pages.deal, name="deal"),
    path("tables/<slug:slug>/card/", dealers_card.of_a_table, name="table_card"),
    path("reports/<slug:slug>/", pages.trainees_report, name="report"),
    path("<slug:game>/", pages.game, name="school_game"),
    path("<slug:game>/start/", pages.start, name="school_start"),
    path("<slug:game>/card/", dealers_card.of_a_game, name="dealers_card"),
    path("<slug:game>/drills/<slug:drill>/", drill_pages.page, name="drill"),
]
