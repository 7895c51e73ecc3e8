"""The drills that suit a table's rules."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from django.urls import reverse
from django.utils.http import urlencode

from tables.games.blackjack.rules import BlackjackRules
from tables.games.choices import non_default_rules
from tables.games.presets.tie_max import TieMax
from tables.games.presets.world import World
from tables.games.rules import Rules
from tables.school import table_rules
from tables.school.drills.question import Topic
from tables.school.drills.topics import (
    drawing,
    errors,
    insurance,
    order,
    outcomes,
    payouts,
    riding,
    totals,
)


class Drill(NamedTuple):
    """A drill of one skill, and the topics that its questions come from."""

    slug: str
    title: str
    about: str
    #: A key of `tables.games.trainees.marking.SKILLS`. No two of a game's drills share one.
    skill: str
    topics: Callable[[], Iterable[Topic]]


def drills(rules: Rules) -> list[Drill]:
    """Return a game's drills, in the order in which a round calls for their skills."""
    cards = _blackjack(rules) if isinstance(rules, BlackjackRules) else _baccarat(rules)
    return [*cards, *_settling(rules)]


def address(rules: Rules, drill: Drill | None) -> str:
    """Return the address of a drill, or with no drill, of the game's own page in the school."""
    if drill:
        path = reverse("drill", args=[rules.game, drill.slug])
        query = urlencode(non_default_rules(rules))
    else:
        path = reverse("school_game", args=[rules.game])
        query = table_rules.query(rules)
    return f"{path}?{query}" if query else path


def _baccarat(rules: Rules) -> Iterator[Drill]:
    yield Drill("totals", "Totals", "Call a hand’s total at a glance.", "totals", totals.baccarat)
    about = "Who draws next: Player, Banker or nobody."
    yield Drill("third-card", "Third card", about, "drawing", drawing.third_card)
    about = "Player, Banker or a tie, from the cards alone."
    yield Drill("winner", "Calling the winner", about, "winner", totals.winner)
    if isinstance(rules, TieMax):
        about = "The highest card of the winning hand, or of both on a tie."
        yield Drill("max", "Finding the Max", about, "max", partial(totals.finding_the_max, rules))


def _blackjack(rules: BlackjackRules) -> Iterator[Drill]:
    about = "Hard, soft and bust, with aces that change their value."
    yield Drill("totals", "Totals", about, "totals", partial(totals.blackjack, rules))
    about = "The dealer’s own hand, on either side of 17."
    topics = partial(drawing.dealers_hand, rules)
    yield Drill("draw-or-stand", "Draw or stand", about, "drawing", topics)
    about = "When to offer it, how much a seat may buy, and what it pays."
    yield Drill("insurance", "Insurance", about, "insurance", partial(insurance.topics, rules))


def _settling(rules: Rules) -> Iterator[Drill]:
    if isinstance(rules, World):
        about = "Take it, pay it, move it along or leave it."
        yield Drill("world", "World wagers", about, "world", partial(riding.topics, rules))
    else:
        about = "Every row of the bonus paytable, and hands that only look like winners."
        topics = partial(outcomes.topics, rules)
        yield Drill("outcomes", "Naming the outcome", about, "outcomes", topics)
    about = "Several seats are waiting. Point to the wager that comes next."
    yield Drill("order", "Order of settlement", about, "order", partial(order.topics, rules))
    about = f"{rules.mottos()[0]}, with awkward stakes."
    yield Drill("payouts", "Main payouts", about, "payouts", partial(payouts.main, rules))
    about = "Long odds on awkward stakes."
    if isinstance(rules, World):
        about = "Three in a row, with the odds given “to 1” and “for 1”."
    topics = partial(payouts.bonus, rules)
    yield Drill("bonus-payouts", "Bonus payouts", about, "bonus_payouts", topics)
    about = "Check another dealer’s round. Sometimes nothing is wrong."
    yield Drill("errors", "Spot the error", about, "errors", partial(errors.topics, rules))
