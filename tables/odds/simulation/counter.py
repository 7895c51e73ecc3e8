"""How much a perfect card counter could win from each bonus.

A perfect counter knows each bonus's exact edge before every round. They see every card that is
shown, but not the burn, and stake one unit on a bonus whenever it favours the player. What the main
wager under it would cost is left out.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from tables.games.cards import DECK
from tables.games.catalog import GAMES
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.odds.composition import PLACE, composition, decks
from tables.odds.exact.pricing import countable
from tables.odds.removal import bonus_pricer, require_priced_bonus
from tables.odds.simulation.cores import Progress, in_batches
from tables.odds.simulation.sample import Sample
from tables.odds.simulation.seat import SimulatedSeat
from tables.odds.wording import counted

#: How many shoes a worker deals at a time.
BATCH = 20
#: The fewest cards that may lie behind the cut card. Two hands of baccarat are dealt from there,
#: and may take twelve cards.
SHALLOWEST_CUT = 12
#: The tolerance for an edge of exactly zero, which floating point can put just below it.
_ROUNDING = 1e-12
#: The most multiplications that a study may spend on sheets: some minutes of one core.
MOST_COST = 5 * 10**10
#: About how many cards a round takes, in either game.
_CARDS_A_ROUND = 5


@dataclass
class Chances:
    """A tally of rounds, and of the counter's advantage in those that favoured the player."""

    rounds: int = 0
    favourable: int = 0
    #: The sum of those advantages, which is the counter's expected win in units.
    gain: float = 0

    def add(self, house_edge: float) -> None:
        self.rounds += 1
        if house_edge < -_ROUNDING:
            self.favourable += 1
            self.gain -= house_edge

    def merge(self, other: "Chances") -> None:
        self.rounds += other.rounds
        self.favourable += other.favourable
        self.gain += other.gain

    @property
    def how_often(self) -> float:
        """The share of rounds that favoured the player."""
        return self.favourable / self.rounds

    @property
    def how_much(self) -> float | None:
        """The mean advantage when there is one."""
        return self.gain / self.favourable if self.favourable else None

    @property
    def units_per_100_rounds(self) -> float:
        return 100 * self.gain / self.rounds


@dataclass
class Exposure:
    """What the counter could win from one bonus: overall, by depth in the shoe, and per shoe."""

    overall: Chances = field(default_factory=Chances)
    #: By how many cards had left the shoe as the round began, rounded down to a step.
    by_depth: dict[int, Chances] = field(default_factory=lambda: defaultdict(Chances))
    #: The counter's expected win in each shoe. The standard error comes from these, because rounds
    #: within a shoe are far from independent.
    per_shoe: Sample = field(default_factory=Sample)

    def merge(self, other: "Exposure") -> None:
        self.overall.merge(other.overall)
        self.per_shoe.merge(other.per_shoe)
        for depth, chances in other.by_depth.items():
            self.by_depth[depth].merge(chances)


class Study(NamedTuple):
    """The settings of one card-counting study. `plan` makes one and checks its cut card."""

    rules: Rules
    shoes: int
    #: How many cards lie behind the cut card.
    cut: int
    seed: int

    @property
    def step(self) -> int:
        """How many cards' depth each point of the chart covers: a sixteenth of the shoe or so."""
        return max(6, decks(self.rules) * len(DECK) // 16)

    @property
    def summary(self) -> str:
        return (
            f"{counted(self.shoes, 'shoe')} of {counted(decks(self.rules), 'deck')}, "
            f"cut card {self.cut} from the end, seed {self.seed}"
        )


class Findings(NamedTuple):
    """The results of a study, for each bonus that can be priced."""

    study: Study
    bonuses: list[tuple[Spot[Any], Exposure]]

    def depths(self) -> Iterator[tuple[str, list[Chances]]]:
        """Each stretch of the shoe, as `26–51` cards gone, with every bonus's chances there."""
        for depth in sorted(self.bonuses[0][1].by_depth):
            chances = [exposure.by_depth[depth] for _, exposure in self.bonuses]
            yield f"{depth}–{depth + self.study.step - 1}", chances


def cuts(rules: Rules) -> range:
    """Where the cut card may go: anywhere that leaves the burn and a round in front of it."""
    return range(SHALLOWEST_CUT, decks(rules) * len(DECK) - SHALLOWEST_CUT + 1)


def plan(rules: Rules, shoes: int, cut: int | None, seed: int) -> Study:
    """Set up a study, or refuse a bad `cut`. With None, the cut card is where the house has it."""
    if cut is None:
        cut = GAMES[rules.game].procedure.behind_cut(rules)
    if cut not in (allowed := cuts(rules)):
        raise Refusal(
            "bad_cut",
            f"With {counted(decks(rules), 'deck')}, the cut card goes {allowed[0]} to "
            f"{allowed[-1]} cards from the end, not {cut}.",
        )
    return Study(rules, shoes, cut, seed)


def run(study: Study, progress: Progress | None = None, background: bool = False) -> Findings:
    """Deal the study's shoes, and price each bonus before every round.

    It is refused if the table's sheets are too slow to price for so many shoes.
    """
    pricer = require_priced_bonus(study.rules)
    each_shoe = pricer.cost * (decks(study.rules) * len(DECK) - study.cut) // _CARDS_A_ROUND
    if each_shoe * study.shoes > MOST_COST:
        raise Refusal(
            "too_many_shoes",
            "These bonuses are slow to price, and the counter prices them before every round. "
            f"Ask for at most {counted(MOST_COST // each_shoe, 'shoe')}, or for fewer bonuses.",
        )
    bonuses = [(spot, Exposure()) for spot in pricer.spots]
    for batch in in_batches(partial(_batch, study), study.shoes, BATCH, progress, background):
        for (_, exposure), more in zip(bonuses, batch, strict=True):
            exposure.merge(more)
    return Findings(study, bonuses)


def _batch(study: Study, number: int, shoes: int) -> list[Exposure]:
    rules, pricer, step = study.rules, bonus_pricer(study.rules), study.step
    seat = SimulatedSeat(rules, (study.seed, number), study.cut)
    # Baccarat's cards come out alike whoever bets. Blackjack needs a hand to deal to.
    played = rules.spots.keys() - {spot.name for spot in countable(rules)}
    exposures = [Exposure() for _ in pricer.spots]
    for _ in range(shoes):
        seat.shuffle()
        unseen, known = composition(rules), 0
        this_shoe = [Chances() for _ in exposures]
        while not seat.shoe_is_over:
            for card in seat.seen[known:]:
                unseen[PLACE[card]] -= 1
                known += 1
            depth = seat.table.shoe.dealt // step * step
            # A shoe that might run out on the dealer has no odds, so the counter does not bet.
            edges = [0.0] * len(exposures) if pricer.runs_out(unseen) else pricer.edges(unseen)
            for edge, exposure, chances in zip(edges, exposures, this_shoe, strict=True):
                exposure.by_depth[depth].add(edge)
                chances.add(edge)
            seat.play(played)
        for exposure, chances in zip(exposures, this_shoe, strict=True):
            exposure.overall.merge(chances)
            exposure.per_shoe.add(chances.gain)
    return exposures
