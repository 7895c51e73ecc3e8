"""Each game's lessons. They are worked out from the rules, so they suit any paytable."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from tables.games.baccarat.hand import SIDES, Coup, Side, points, total
from tables.games.blackjack.hand import Showdown, count, natural
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import pips, rank
from tables.games.presets.teaching import CALLING, RIDING
from tables.games.rules import Rules
from tables.games.spots import Dealt, Line, Spot
from tables.games.state.events import Decided, WagerSettled
from tables.games.table import Change
from tables.school import bonuses
from tables.school.lessons.staging import HandSpec

#: Hands that make sense only together and in order, as the wins of a wager that rides do.
Run = tuple[HandSpec, ...]

#: The slug of the lesson on all of a table's bonuses. A table with none does not have it.
BONUS = "bonus"
_LONGEST_SLUG = 40
_BONUS_SKILLS = CALLING, RIDING, "outcomes", "bonus_payouts"
#: Banker's total and Player's third card, on either side of each edge of the drawing table.
_EDGES = (3, 8), (3, 9), (4, 1), (4, 2), (5, 3), (5, 4), (6, 5), (6, 6)


class Lesson(NamedTuple):
    """A lesson: the hands that it deals, and how they are presented."""

    slug: str
    title: str
    about: str
    runs: Sequence[Run]
    #: How many bots play.
    crowd: int = 2
    #: Its hands are ones that dealers get wrong, so a table test draws on them.
    hard: bool = False
    #: Its hands come in a new order each time, so that the order teaches nothing.
    mixed: bool = False
    #: It is part of the course. Any other can still be dealt, since an assignment may name it.
    in_course: bool = True
    #: The skills to drill after it, as keys of `tables.games.trainees.marking.SKILLS`.
    skills: tuple[str, ...] = ()

    @property
    def rounds(self) -> int:
        return sum(map(len, self.runs))


def lessons(rules: Rules) -> list[Lesson]:
    """Return all of a game's lessons: those on the base game, and then those on its bonuses."""
    base = _blackjack(rules) if isinstance(rules, BlackjackRules) else _baccarat(rules)
    return [*base, *_bonus_lessons(rules)]


def course_lessons(rules: Rules) -> list[Lesson]:
    """Return the lessons of a game's course, in the order in which they are taken."""
    return [lesson for lesson in lessons(rules) if lesson.in_course]


def _bonus_lessons(rules: Rules) -> Iterator[Lesson]:
    """Yield a lesson on the game's own bonus and one on each added sheet, and one on them all."""
    runs: dict[tuple[str, str], list[Run]] = defaultdict(list)
    for spot in bonuses.spots(rules):
        added = rules.bonus_of(spot)
        named = (added.sheet.id, added.sheet.title) if added else ("", "The bonus")
        runs[named] += _bonus_runs(rules, spot)
    about = "Every row of the paytable, however rare, and a near miss."
    every = [run for own in runs.values() for run in own]
    whole = Lesson(BONUS, "The bonus", about, every, hard=True, mixed=True, skills=_BONUS_SKILLS)
    if len(runs) == 1:
        yield whole._replace(title=next(iter(runs))[1])
    elif runs:
        for (name, title), own in runs.items():
            slug = name if len(f"{BONUS}-{name}") > _LONGEST_SLUG else f"{BONUS}-{name}"
            yield whole._replace(slug=slug, title=title, runs=own, hard=False)
        yield whole._replace(in_course=False)


def paying(spot: Spot[Dealt], line: Line[Dealt] | None) -> HandSpec:
    """Specify a hand whose best outcome on this spot is `line`. With None, the spot loses."""
    return HandSpec(bonuses.settled_by(spot, line), spot.name)


def _bonus_runs(rules: Rules, spot: Spot[Dealt]) -> Iterator[Run]:
    lines = bonuses.lines(rules, spot)
    loss = [paying(spot, None)] if bonuses.can_lose(rules, spot) else []
    if not spot.rides:
        if near := bonuses.losing_narrowly(rules, spot):
            loss = [HandSpec(near, spot.name)]
        yield from ((spec,) for spec in (*(paying(spot, line) for line in lines), *loss))
        return
    tie = HandSpec(lambda coup: coup.winner == "tie", spot.name)
    holds = [paying(spot, line) for line in lines if not line.odds] or [tie]
    for line in lines:
        if line.odds:
            yield (*[paying(spot, line)] * spot.streak, *holds, *loss)


def _baccarat(rules: Rules) -> Iterator[Lesson]:
    def natural_for(side: Side) -> Run:
        return (HandSpec(lambda coup: coup.natural == side),)

    main = [spot for spot in rules.spots.values() if not spot.bonus]
    rows = [(paying(spot, line),) for spot in main for line in spot.lines]
    yield Lesson(
        "first-hands",
        "First hands",
        "The burn, the deal, naturals, ties, and paying each main wager.",
        [*map(natural_for, SIDES), *rows],
        skills=("totals", "payouts"),
    )
    stood = [drawing_cell(6, 5, None), drawing_cell(7, 6, None)]
    drew = [drawing_cell((third + banker) % 6, banker, third) for banker, third in _EDGES]
    yield Lesson(
        "third-cards",
        "Third cards",
        "The hands on either side of each edge of the drawing table. The drill has the rest.",
        [(spec,) for spec in (*stood, *drew)],
        crowd=1,
        mixed=True,
        skills=("drawing", "winner", "order"),
    )
    yield Lesson(
        "player-stands",
        "When Player stands",
        "Player has 6 or 7, and Banker has each total in turn.",
        [(drawing_cell(6 + banker % 2, banker, None),) for banker in range(8)],
        crowd=1,
        mixed=True,
        in_course=False,
    )
    for banker in range(8):
        yield Lesson(
            f"banker-{banker}",
            f"Banker has {banker}",
            "Against each third card that Player can draw.",
            [(drawing_cell((third + banker) % 6, banker, third),) for third in range(10)],
            crowd=1,
            hard=3 <= banker <= 6,
            mixed=True,
            in_course=False,
        )


def drawing_cell(player: int, banker: int, third: int | None) -> HandSpec:
    """Specify a coup by both two-card totals and the points of Player's third card, if any."""

    def holds(coup: Coup) -> bool:
        drawn = points(coup.player[2]) if len(coup.player) == 3 else None
        return (total(coup.player[:2]), total(coup.banker[:2]), drawn) == (player, banker, third)

    return HandSpec(holds)


def settled_as(spot: str, outcome: str | None) -> Callable[[Sequence[Change]], bool]:
    """Return a test of whether a round settled a wager on `spot` with this outcome."""
    return lambda history: any(
        isinstance(event, WagerSettled) and (event.spot, event.outcome) == (spot, outcome)
        for change in history
        for event in change.events
    )


def _decided(action: str) -> Callable[[Sequence[Change]], bool]:
    return lambda history: any(
        isinstance(event, Decided) and event.action == action
        for change in history
        for event in change.events
    )


def _plainly_settled(outcome: str) -> Callable[[Sequence[Change]], bool]:
    """Return a test that a main wager has this outcome, in a round that a beginner can follow."""
    settled, later = settled_as("main", outcome), list(map(_decided, ("split", "double")))
    return lambda history: settled(history) and not any(test(history) for test in later)


def _contested(history: Sequence[Change]) -> bool:
    """Whether a hand was left for the dealer to beat, just before the cards were cleared."""
    play = history[-2].table.play
    return bool(play and play.contested)


def _pair_of(value: int) -> Callable[[Showdown], bool]:
    return lambda dealt: set(map(pips, dealt.hand.cards)) == {value}


def _under_an_ace(dealt: Showdown) -> bool:
    return rank(dealt.dealer[0]) == "A"


def _blackjack(rules: BlackjackRules) -> Iterator[Lesson]:
    def dealer_has(held: int, soft: bool) -> HandSpec:
        return HandSpec(
            lambda dealt: count(dealt.dealer) == (held, soft),
            history=_contested,
            name=f"Dealer has {'soft' if soft else 'hard'} {held}",
        )

    def lesson(slug: str, title: str, about: str, *specs: HandSpec, skill: str) -> Lesson:
        runs = [(spec,) for spec in specs]
        return Lesson(slug, title, about, runs, crowd=3, hard=True, skills=(skill,))

    outcomes = (line.outcome for line in rules.spots["main"].lines)
    rows = [HandSpec(history=_plainly_settled(outcome), name=outcome) for outcome in outcomes]
    about = "The deal, signals, totals, and each way that a hand can end."
    yield lesson("first-hands", "First hands", about, *rows, skill="totals")._replace(hard=False)
    yield lesson(
        "dealers-hand",
        "The dealer’s hand",
        "Hard and soft totals on either side of 17.",
        *(dealer_has(held, soft) for held in (16, 17, 18) for soft in (False, True)),
        skill="drawing",
    )
    even_money = HandSpec(
        lambda dealt: _under_an_ace(dealt) and dealt.hand.blackjack,
        history=_decided("even_money"),
        name="Even money",
    )
    yield lesson(
        "insurance",
        "Insurance and the peek",
        "Insurance lost and won, and a blackjack under a ten.",
        HandSpec(
            lambda s: _under_an_ace(s) and not natural(s.dealer),
            history=settled_as("insurance", None),
            name="Insurance loses",
        ),
        HandSpec(
            lambda s: _under_an_ace(s) and natural(s.dealer),
            history=_decided("insure"),
            name="Insurance wins",
        ),
        HandSpec(
            lambda s: not _under_an_ace(s) and natural(s.dealer), name="Blackjack under a ten"
        ),
        *([even_money] if rules.offers_even_money else []),
        skill="insurance",
    )
    yield lesson(
        "splits",
        "Doubles and splits",
        "One card for a double, a hand at a time for a split, and split aces.",
        HandSpec(
            lambda dealt: dealt.hand.count.total == 11,
            history=_decided("double"),
            name="Double on 11",
        ),
        HandSpec(_pair_of(8), history=_decided("split"), name="Split eights"),
        HandSpec(_pair_of(1), history=_decided("split"), name="Split aces"),
        skill="payouts",
    )
