from django.urls import include, path

from casino.health import healthz
from tables.lobby.api import api

urlpatterns = [
    path("", include("tables.lobby.urls")),
    path("api/v1/", api.urls),
    path("healthz", healthz),
]
