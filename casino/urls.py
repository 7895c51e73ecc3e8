from django.urls import path

from casino.health import healthz
from tables.lobby import pages
from tables.lobby.api import api

urlpatterns = [
    path("", pages.lobby, name="lobby"),
    path("tables/<slug:slug>/", pages.table, name="table"),
    path("join/", pages.join, name="join"),
    path("api/v1/", api.urls),
    path("healthz", healthz),
]
