"""The drills that suit a table's rules."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from django.urls import reverse
from django.utils.text import slugify

from tables.games.blackjack.rules import BlackjackRules
from tables.games.presets.teaching import CALLING, RIDING, teaching
from tables.games.rules import Rules
from tables.games.sheets.conditions import english
from tables.games.sheets.sheet import SheetSpot
from tables.games.trainees.marking import skill_titles
from tables.school import bonuses, table_rules
from tables.school.drills.question import Level, Topic
from tables.school.drills.topics import (
    accepting,
    calls,
    chips,
    drawing,
    errors,
    insurance,
    order,
    outcomes,
    payouts,
    riding,
    totals,
)

#: A slug that is made from a sheet's words is cut to this, to fit in an assignment.
_LONGEST_SLUG = 30


class Drill(NamedTuple):
    """A drill of one skill, and the topics that its questions come from."""

    slug: str
    title: str
    about: str
    #: A key of `tables.games.trainees.marking.SKILLS`. No two of a game's drills share one.
    skill: str
    topics: Callable[[], Iterable[Topic]]
    #: Empty for a drill with only one level. Otherwise the first has the topics above.
    levels: tuple[Level, ...] = ()
    #: It is on handling chips, and so goes with the lessons on a shift and not the game's course.
    on_chips: bool = False


def drills(rules: Rules) -> list[Drill]:
    """Return a game's drills: on the cards, on settling, on guarding the game, and on chips."""
    cards = _blackjack(rules) if isinstance(rules, BlackjackRules) else _baccarat(rules)
    before, after = list(cards), list(_settling(rules))
    after += (drill._replace(on_chips=True) for drill in _chips(rules))
    for drill in _from_sheets(rules):
        slug = slugify(drill.slug)[:_LONGEST_SLUG] or drill.skill
        if any(slug == other.slug for other in (*before, *after)):
            slug += f"-{drill.skill}"
        before.append(drill._replace(slug=slug))
    return before + after


def address(rules: Rules, drill: Drill | None) -> str:
    """Return the address of a drill, or with no drill, of the game's own page in the school."""
    if drill:
        path = reverse("drill", args=[rules.slug, drill.slug])
        query = table_rules.query_with_limits(rules)
    else:
        path = reverse("school_game", args=[rules.slug])
        query = table_rules.query(rules)
    return f"{path}?{query}" if query else path


def _baccarat(rules: Rules) -> Iterator[Drill]:
    yield Drill("totals", "Totals", "Call a hand’s total at a glance.", "totals", totals.baccarat)
    about = "Who draws next: Player, Banker or nobody."
    yield Drill("third-card", "Third card", about, "drawing", drawing.third_card)
    about = "Player, Banker or a tie, from the cards alone."
    yield Drill("winner", "Calling the winner", about, "winner", totals.winner)


def _blackjack(rules: BlackjackRules) -> Iterator[Drill]:
    about = "Hard, soft and bust, with aces that change their value."
    yield Drill("totals", "Totals", about, "totals", partial(totals.blackjack, rules))
    about = "The dealer’s own hand, on either side of 17."
    topics = partial(drawing.dealers_hand, rules)
    yield Drill("draw-or-stand", "Draw or stand", about, "drawing", topics)
    about = "When to offer it, how much a seat may buy, and what it pays."
    yield Drill("insurance", "Insurance", about, "insurance", partial(insurance.topics, rules))


def _from_sheets(rules: Rules) -> Iterator[Drill]:
    """Yield the drills that are named after a sheet. Each has the sheet's words for its slug."""
    titles = skill_titles(rules)
    if rules.calls:
        about = english.sentence("; ".join(map(calls.meaning, rules.calls)))
        topics = partial(calls.topics, rules)
        yield Drill(rules.calls[0].say, titles[CALLING], about, CALLING, topics)
    if riders := riding.spots(rules):
        words = riders[0].sheet.title if isinstance(riders[0], SheetSpot) else riders[0].label
        about = "Take it, pay it, move it along, leave it or give it back."
        yield Drill(words, titles[RIDING], about, RIDING, partial(riding.topics, rules))


def _settling(rules: Rules) -> Iterator[Drill]:
    if outcomes.spots(rules):
        about = "Every row of the bonus paytable, and hands that only look like winners."
        topics = partial(outcomes.topics, rules)
        yield Drill("outcomes", "Naming the outcome", about, "outcomes", topics)
    about = "Several seats are waiting. Point to the wager that comes next."
    yield Drill("order", "Order of settlement", about, "order", partial(order.topics, rules))
    about = f"{rules.mottos()[0]}, with awkward stakes."
    yield Drill("payouts", "Main payouts", about, "payouts", partial(payouts.main, rules))
    if bonuses.spots(rules):
        about, topics = teaching(rules).bonus_payouts, partial(payouts.bonus, rules)
        levels = (
            Level("The sum", "You are given the outcome and its odds.", topics),
            Level(
                "The cards",
                "Find the row on the paytable yourself. Not every hand wins.",
                partial(payouts.from_the_cards, rules, True),
            ),
            Level(
                "From memory",
                "The cards and the wager, with no paytable.",
                partial(payouts.from_the_cards, rules, False),
            ),
        )
        yield Drill("bonus-payouts", "Bonus payouts", about, "bonus_payouts", topics, levels)
    about, topics = "Know the limits, and what to refuse.", partial(accepting.topics, rules)
    yield Drill("accepting-wagers", "Accepting wagers", about, "procedure", topics)
    about = "Check another dealer’s round. Sometimes nothing is wrong."
    yield Drill("errors", "Spot the error", about, "errors", partial(errors.topics, rules))


def _chips(rules: Rules) -> Iterator[Drill]:
    yield Drill(
        "stacks", "Reading stacks", "A stack’s sum, by its colours.", "stacks", chips.reading
    )
    about = "Cut chips into level piles, so that anyone can count them."
    yield Drill("cutting", "Cutting chips", about, "cutting", chips.cutting)
    odds = "3 to 2 and 6 to 5" if isinstance(rules, BlackjackRules) else "3 to 2 and a tie"
    about, topics = f"Even money, {odds}, in chips.", partial(chips.by_colour, rules)
    yield Drill("by-colour", "Paying by colour", about, "chips", topics)
    if any(line.commission for spot in rules.own_spots for line in spot.lines):
        about, topics = "Mark it by the quarter, and collect it.", partial(chips.commission, rules)
        yield Drill("commission", "Commission", about, "commission", topics)
    about = "Count the cash, make the call, and give the chips."
    yield Drill("buy-ins", "Buy-ins", about, "buy_ins", partial(chips.buy_ins, rules))
    about = "Add up what comes in, and make it of larger chips."
    yield Drill("colour-ups", "Colour-ups", about, "colour_ups", chips.colour_ups)
