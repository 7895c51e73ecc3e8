"""The API route for a table's house edges, which the help at its spots shows."""

from functools import lru_cache

from django.http import HttpRequest
from ninja import Field, Router, Schema

from tables.games.rules import Rules
from tables.live import state
from tables.web import identity

router = Router()


class Edge(Schema):
    """A wager's house edge, as a fraction of the stake."""

    house_edge: float


class TableOdds(Schema):
    """A table's house edges by spot, and the address of its odds page."""

    wagers: dict[str, Edge]
    #: For each spot that the odds cannot count: why it is not in `wagers`.
    unpriced: dict[str, str] = Field(default_factory=dict)
    page: str


@router.get("/tables/{slug:slug}/odds", response=TableOdds, auth=None)
def table_odds(request: HttpRequest, slug: str) -> object:
    """Each spot's exact house edge for a full shoe. Blackjack's main wager has none."""
    row = identity.table_or_404(request, slug)
    return _odds(state.decode(row.game, row.state).rules)


@lru_cache(maxsize=256)
def _odds(rules: Rules) -> object:
    # Imported here, so that the server starts without NumPy.
    from tables.lobby.odds.query import address
    from tables.odds.composition import composition
    from tables.odds.exact.pricing import Pricer

    pricer = Pricer(rules)
    priced = pricer.odds(composition(rules))
    return {
        "wagers": {odds.spot.name: {"house_edge": float(odds.house_edge)} for odds in priced},
        "unpriced": pricer.unpriced,
        "page": address("odds_game", rules),
    }
