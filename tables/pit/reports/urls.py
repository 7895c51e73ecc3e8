"""The routes for reports, under `/pit/reports/`."""

from django.urls import path

from tables.pit.reports import pages
from tables.pit.reports.exports import RECORDS

urlpatterns = [
    path("shifts.csv", pages.closed_shifts, name="pit_shifts_csv"),
    path("", pages.page, name="pit_reports"),
    path("running.svg", pages.running_chart, name="pit_running_chart"),
    path("figures.csv", pages.figures, name="pit_figures_csv"),
    *(
        path(f"{subject}.csv", pages.records, {"subject": subject}, name=f"pit_{subject}_csv")
        for subject in RECORDS
    ),
]
