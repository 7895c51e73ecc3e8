"""The HTTP API, at /api/v1/. Its reference page is /api/v1/docs."""

from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from ninja import Field, NinjaAPI, Query, Schema
from ninja.errors import AuthenticationError, HttpError, ValidationError
from ninja.security import APIKeyCookie, HttpBearer

from tables.games.refusal import Refusal
from tables.live.jobs import TopUp
from tables.live.write.writer import writer
from tables.lobby import selectors
from tables.models import Player
from tables.web import guests, identity

LARGEST_PAGE = 1000
_STATUS = {"not_broke": 409, "too_many_guests": 429, "not_stored": 503}


class Token(HttpBearer):
    """Authenticates a program by its bearer token."""

    def authenticate(self, request: HttpRequest, token: str) -> Player | None:
        return identity.by_token(token)


class Cookie(APIKeyCookie):
    """Authenticates a browser by its session cookie.

    It checks the CSRF token too, unless the request has no cookie to be forged with.
    """

    param_name = settings.SESSION_COOKIE_NAME

    def __call__(self, request: HttpRequest) -> Any:
        return super().__call__(request) if self.param_name in request.COOKIES else None

    def authenticate(self, request: HttpRequest, key: str | None) -> Player | None:
        return identity.by_session(request.session)


api = NinjaAPI(title="Third Card", version="1", auth=[Token(), Cookie()])


def _error(request: HttpRequest, status: int, code: str, message: str) -> HttpResponse:
    return api.create_response(request, {"code": code, "message": message}, status=status)


@api.exception_handler(Refusal)
def _refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    return _error(request, _STATUS.get(refusal.code, 400), refusal.code, refusal.message)


@api.exception_handler(AuthenticationError)
def _not_signed_in(request: HttpRequest, error: AuthenticationError) -> HttpResponse:
    message = "Send Authorization: Bearer TOKEN, with a token from POST /api/v1/guests."
    return _error(request, 401, "not_signed_in", message)


@api.exception_handler(HttpError)
def _bad_request(request: HttpRequest, error: HttpError) -> HttpResponse:
    return _error(request, error.status_code, "bad_request", f"{error}.")


@api.exception_handler(Http404)
def _not_found(request: HttpRequest, error: Http404) -> HttpResponse:
    return _error(request, 404, "not_found", "There is nothing at that address.")


@api.exception_handler(ValidationError)
def _invalid(request: HttpRequest, error: ValidationError) -> HttpResponse:
    faults = (f"{fault['loc'][-1]}: {fault['msg']}." for fault in error.errors)
    return _error(request, 422, "bad_request", " ".join(faults))


class Listing(Schema):
    """An open table, as the lobby lists it."""

    slug: str
    name: str
    game: str
    title: str
    summary: str
    rules: dict[str, Any]
    pace: str
    paused: bool
    training: bool
    seats: list[int]
    free_seats: list[int]


class ChatLine(Schema):
    """One line of a table's chat."""

    player: int
    name: str
    text: str


class NewGuest(Schema):
    """The name that a new guest wants."""

    name: str


class Admitted(Schema):
    """A bearer token. The server keeps only its hash, so it is shown this once."""

    token: str


class Me(Schema):
    """The signed-in player, with amounts in cents."""

    id: int
    name: str
    bankroll: int = Field(alias="bankroll.balance")
    in_play: int = Field(alias="bankroll.in_play")


class PlayedWager(Schema):
    """One of the player's wagers, with amounts in cents."""

    table: str = Field(alias="table.slug")
    round: int
    closed_round: int | None
    seat: int
    spot: str
    amount: int
    net: int | None


class Page(Schema):
    """Which part of a list to return."""

    limit: int = Field(100, ge=0, description=f"At most {LARGEST_PAGE} are given.")
    offset: int = Field(0, ge=0, lt=2**62)


class Wagers(Schema):
    """A page of wagers, and how many there are in all."""

    count: int
    items: list[PlayedWager]


def _player(request: Any) -> Player:
    player: Player = request.auth
    return player


@api.get("/tables", response=list[Listing], auth=None)
def tables(request: HttpRequest) -> object:
    return selectors.open_tables()


@api.get("/tables/{slug:slug}/chat", response=list[ChatLine], auth=None)
def chat(request: HttpRequest, slug: str) -> object:
    """The latest lines, oldest first. New ones come over the socket as `said` events."""
    return selectors.recent_chat(identity.table_or_404(request, slug))


@api.post("/guests", response=Admitted, auth=None)
def new_guest(request: HttpRequest, guest: NewGuest) -> object:
    """A new guest with a bankroll. Names need not be unique."""
    return {"token": guests.admit(request, guest.name).token}


@api.get("/me", response=Me)
def me(request: HttpRequest) -> object:
    """The chips in hand and those on felts, in cents."""
    return _player(request)


@api.post("/me/top-up", response=Me)
def top_up(request: HttpRequest) -> object:
    """More play money, for a player who is broke."""
    return Player.objects.get(pk=writer.do(TopUp(_player(request).pk)))


@api.post("/me/token/revoke", response={204: None})
def revoke_token(request: HttpRequest) -> HttpResponse:
    """Ends your bearer token and closes its sockets. A guest's chips are then out of reach."""
    identity.replace_token(_player(request))
    return HttpResponse(status=204)


@api.post("/me/token/replace", response=Admitted)
def replace_token(request: HttpRequest) -> object:
    """Ends the bearer token that is sent, closes its sockets, and gives a new one."""
    # A token made from a cookie would outlive the password or link that opened the session.
    if not Token()(request):
        raise Refusal("no_token", "Send the token to replace, as Authorization: Bearer TOKEN.")
    return {"token": identity.replace_token(_player(request))}


@api.get("/me/wagers", response=Wagers)
def my_wagers(request: HttpRequest, page: Query[Page]) -> object:
    """Newest first. `net` is null while a wager is open."""
    wagers = selectors.wagers_of(_player(request))
    end = page.offset + min(page.limit, LARGEST_PAGE)
    return {"count": wagers.count(), "items": wagers[page.offset : end]}
