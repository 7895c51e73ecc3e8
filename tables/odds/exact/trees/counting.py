"""Counting one sheet's wager for any shoe: exactly if that is quick enough, or else by sampling."""

from functools import partial

from tables.games.cards import DECK
from tables.games.refusal import Refusal
from tables.odds.cache import BuildCache
from tables.odds.composition import Composition
from tables.odds.exact.trees.arrays import TooLarge, Work
from tables.odds.exact.trees.deals import can_run_out
from tables.odds.exact.trees.graph import Graph
from tables.odds.exact.trees.reading import Conditions
from tables.odds.exact.trees.sampling import Sampled, sample

#: The most steps of `Work` for counting one wager, and for all the wagers of one sheet.
WAGER_STEPS, SHEET_STEPS = 3 * 10**9, 6 * 10**9
#: An estimate gets one part in this many of the steps that its count was allowed.
_SAMPLING_SHARE = 3

#: Graphs are kept up to this many bytes. Each is charged a little more for its trees.
_GRAPHS: BuildCache[Graph | None] = BuildCache(
    200 * 10**6, lambda graph: 400_000 + (graph.bytes if graph else 0)
)
_SAMPLES: BuildCache[Sampled] = BuildCache(256)


class TreeCounter:
    """Counts the wager with these conditions, which is one of so many on its sheet."""

    def __init__(self, conditions: Conditions, wagers: int) -> None:
        self.conditions = conditions
        steps = min(WAGER_STEPS, SHEET_STEPS // wagers)
        self._sampling_steps = steps // _SAMPLING_SHARE
        #: None if the wager is too large to count.
        self.graph = _GRAPHS.get((conditions, steps), lambda: _graph(conditions, steps))

    def count(self, shoe: Composition, rounded: bool = False) -> list[int]:
        """As `Graph.count`. Without a graph, the counts are those of a seeded sample of deals."""
        if self.runs_out(shoe):
            raise Refusal(
                "too_few_cards",
                f"With only {int(shoe.sum())} cards, this shoe could run out before the dealer has "
                "finished, so a wager on the dealer's draws has no odds. Remove fewer cards.",
            )
        if self.graph:
            return self.graph.count(shoe, rounded)
        return list(self.sample(shoe).counts)

    def sample(self, shoe: Composition) -> Sampled:
        held = tuple(shoe.tolist())
        build = partial(sample, self.conditions, shoe, self._sampling_steps)
        return _SAMPLES.get((self.conditions, held, self._sampling_steps), build)

    def runs_out(self, shoe: Composition) -> bool:
        """Whether the wager needs the dealer's draws, and the shoe might not last for them."""
        if shoe.sum() >= self.conditions.cards:
            return False
        cards = tuple(card for card, n in zip(DECK, shoe, strict=True) for _ in range(int(n)))
        return can_run_out(cards, self.conditions.hits_soft_17)


def _graph(conditions: Conditions, steps: int) -> Graph | None:
    try:
        return Graph(conditions, Work(steps))
    except TooLarge:
        return None
