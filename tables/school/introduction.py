"""The illustrated introduction that begins a course. It is made from the table's rules."""

from collections.abc import Iterator
from functools import lru_cache
from random import Random
from typing import Any, NamedTuple

from tables.games.baccarat.hand import Coup
from tables.games.blackjack.hand import Hand, Showdown
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Card, Cards, pips
from tables.games.rules import Rules
from tables.games.sheets.sheet import SheetSpot
from tables.games.spots import Spot
from tables.school import bonuses
from tables.school.drills import dealing, showing
from tables.school.drills.question import Felt, Shown
from tables.school.drills.topics.totals import baccarat_working, blackjack_working

_BURN = "To burn a card is to discard it, so that nobody can know how the shoe begins."


class Panel(NamedTuple):
    """One part of an introduction: what to know, and an example of it in cards."""

    title: str
    text: str
    felt: Felt
    example: str


@lru_cache(maxsize=64)
def panels(rules: Rules) -> list[Panel]:
    """Return the panels on the base game, and then one on each bonus."""
    base = _blackjack(rules) if isinstance(rules, BlackjackRules) else _baccarat(rules)
    by_sheet: dict[object, list[Spot[Any]]] = {}
    for spot in bonuses.spots(rules):
        by_sheet.setdefault(spot.sheet if isinstance(spot, SheetSpot) else None, []).append(spot)
    return [*base, *(_bonus(rules, spots) for spots in by_sheet.values())]


def _cards(written: str) -> Cards:
    return tuple(map(Card, written.split()))


def _baccarat(rules: Rules) -> Iterator[Panel]:
    plain = Coup(_cards("7S 9H"), _cards("KD 7C"))
    yield Panel(
        "The game",
        "You deal two hands, named Player and Banker, and the one nearer 9 wins. Nobody plays "
        "them: people bet on either hand, or on a tie. An ace counts 1, tens and court cards 0, "
        "and a total is the last digit of the sum.",
        Felt(showing.coup(plain, called=True)),
        f"Player: {baccarat_working(plain.player)}. {plain.result}.",
    )
    drawn = Coup(_cards("AC 3D 3H"), _cards("QS 6H"))
    yield Panel(
        "Third cards",
        "Each hand gets two cards. An 8 or a 9 is a natural, and then nobody draws. Otherwise "
        "fixed rules give each hand one more card or none. Knowing them is your job, and the "
        "second lesson teaches them.",
        Felt(showing.coup(drawn)),
        f"{drawn.ruling('player').why} {drawn.ruling('banker').why}",
    )
    turned = Card("3D")
    yield Panel(
        "The shoe and the burn",
        f"The shuffled cards lie in a box, the shoe. {_BURN} Turn up a new shoe’s first card, and "
        "burn as many more as it counts. Here tens and court cards count 10.",
        Felt((Shown("Turned up", (turned,)), Shown("Burned", (None,) * pips(turned)))),
        f"The first card counts {pips(turned)}, so burn {pips(turned)}.",
    )


def _blackjack(rules: BlackjackRules) -> Iterator[Panel]:
    dealt = Showdown(Hand(1, cards=_cards("AS 8H")), _cards("KD 8C"))
    yield Panel(
        "The game",
        "Each player tries to end nearer 21 than you, and may take cards to get there. Past 21 a "
        "hand busts, and loses. Court cards count 10. An ace counts 11 if that fits, which makes "
        f"the hand soft, and otherwise 1. You have no choices: the {rules.dealer_rule.lower()}.",
        Felt(showing.showdown(dealt, called=True)),
        f"{blackjack_working(dealt.hand.cards)} {rules.spots['main'].facts(dealt)}",
    )
    natural = Showdown(Hand(1, cards=_cards("AH KS")), _cards("AC 5D"))
    yield Panel(
        "Blackjack and the peek",
        "An ace with a ten-value card is a blackjack. Your second card, the hole card, stays face "
        "down. If your first is an ace, offer insurance, a wager that you have blackjack. Under an "
        "ace or a ten-value card, peek at the hole card before anyone plays.",
        Felt(showing.first_cards(natural)),
        f"{rules.mottos()[0]}. {rules.mottos()[-1]}.",
    )
    yield Panel(
        "The players’ signals",
        "Each seat signals in turn. A hit asks for a card, and a stand for no more. A double adds "
        "an equal stake for exactly one card. A split makes two hands of two cards of equal value. "
        "Call a hand’s total after every card.",
        Felt((Shown("Doubled", _cards("6D 5S 9C"), "20"), Shown("Split", _cards("8H 8S")))),
        "The first hand doubled on 11. The eights will be two hands.",
    )
    yield Panel(
        "The shoe and the burn",
        f"The shuffled cards lie in a box, the shoe. {_BURN} Burn one after every shuffle. Then "
        "close the betting, and deal two rounds of cards from your left, yourself last.",
        Felt((Shown("Burned", (None,)),)),
        "A new shoe’s first card is never dealt.",
    )


def _bonus(rules: Rules, spots: list[Spot[Any]]) -> Panel:
    """Explain one sheet's wagers, with a hand that wins the first of them."""
    spot = spots[0]
    dealt = dealing.deciding(rules, spot, Random(0), bonuses.winning(spot))
    amount, stage = rules.limits(spot)[0], spot.streak - 1
    text = " ".join(f"{one.label}: {one.help}" for one in spots)
    if spot.rides:
        text += (
            " After each win you move it along its spots. It rides on into a new shoe, and its "
            "owner may take it back before any hand."
        )
    stack = showing.wagers(showing.stack(spot, amount, stage))
    return Panel(
        f"The bonus: {spot.sheet.title if isinstance(spot, SheetSpot) else spot.label}",
        text,
        Felt(showing.deciding(rules, spot, dealt, called=True), stack),
        dealing.verdict(rules, spot, amount, dealt, stage).why,
    )
