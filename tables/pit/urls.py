from django.urls import include, path

urlpatterns = [
    path("", include("tables.pit.classes.urls")),
    path("reports/", include("tables.pit.reports.urls")),
]
