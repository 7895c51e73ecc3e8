"""The API route for a table's house edges, which the help at its spots shows."""

from django.http import HttpRequest
from ninja import Field, Router, Schema

from tables.live import state
from tables.lobby.odds.addresses import table_address
from tables.lobby.odds.edges import full_shoe, release_connection
from tables.web import identity

router = Router()


class Edge(Schema):
    """A wager's house edge, as a fraction of the stake."""

    house_edge: float
    #: Whether the wager is too large to count, so that its edge comes from a sample of deals.
    estimated: bool = False
    #: The standard error of an estimate. Null for an exact edge.
    standard_error: float | None = None


class TableOdds(Schema):
    """A table's house edges by spot, and the address of its odds page."""

    wagers: dict[str, Edge]
    #: For each spot that the odds cannot count: why it is not in `wagers`.
    unpriced: dict[str, str] = Field(default_factory=dict)
    page: str


@router.get("/tables/{slug:slug}/odds", response=TableOdds, auth=None)
def table_odds(request: HttpRequest, slug: str) -> object:
    """Each spot's house edge for a full shoe. Blackjack's main wager has none."""
    row = identity.table_or_404(request, slug)
    rules = state.decode(row.game, row.state).rules
    page = table_address(slug, rules)
    release_connection()
    wagers, unpriced = full_shoe(rules)
    return {"wagers": wagers, "unpriced": unpriced, "page": page}
