"""The site's HTTP routes. Those for WebSockets are in `tables.lobby.sockets`."""

from django.urls import include, path

from casino.health import healthz, metrics
from tables.lobby.api import api
from tables.lobby.odds.api import router as odds_router

api.add_router("", odds_router)

handler400 = "casino.errors.bad_request"
urlpatterns = [
    path("", include("tables.lobby.urls")),
    path("school/", include("tables.school.urls")),
    path("pit/", include("tables.pit.urls")),
    path("odds/", include("tables.lobby.odds.urls")),
    path("api/v1/", api.urls),
    path("healthz", healthz),
    path("metrics", metrics),
]
