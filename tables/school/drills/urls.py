from django.urls import path

from tables.school import progress_pages
from tables.school.drills import pages

urlpatterns = [
    path("progress/", progress_pages.page, name="progress"),
    path("progress/chart.svg", progress_pages.chart, name="progress_chart"),
    path("<slug:game>/drills/<slug:drill>/", pages.page, name="drill"),
]
