"""Laying hands and wagers out on a question's felt."""

from typing import Any

from tables.games.baccarat.hand import SIDES, Coup
from tables.games.blackjack.hand import Showdown, count, natural
from tables.games.blackjack.play import Play
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Cards
from tables.games.presets.teaching import teaching
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.school.drills.question import Place, Shown, Stack

_ORDINALS = ("first", "second", "third", "fourth", "fifth")


def coup(dealt: Coup, called: bool = False) -> tuple[Shown, ...]:
    """Show both baccarat hands, with their totals if they have been `called`."""
    return tuple(
        Shown(side.title(), dealt.cards(side), str(dealt.total(side)) if called else "")
        for side in SIDES
    )


def showdown(dealt: Showdown, called: bool = False) -> tuple[Shown, ...]:
    """Show a blackjack hand and the dealer's face up, with their totals if `called`."""
    hand, dealer = dealt
    caption = ""
    if hand.closed_by == "surrender":
        caption = "surrendered"
    elif called:
        caption = "blackjack" if hand.blackjack else str(hand.count)
    return (
        Shown("Split hand" if hand.split else "Hand", hand.cards, caption),
        Shown("Dealer", dealer, dealers_call(dealer) if called else ""),
    )


def dealers_call(dealer: Cards) -> str:
    """Say the dealer's hand as it is called: its total, or "blackjack"."""
    return "blackjack" if natural(dealer) else str(count(dealer))


def first_cards(dealt: Showdown, peeked: bool = False) -> tuple[Shown, ...]:
    """Show a blackjack deal. The hole card is down, unless the peek has found a blackjack."""
    hand, dealer = Shown("Hand", dealt.hand.cards), dealt.dealer
    if peeked and natural(dealer):
        return hand, Shown("Dealer", dealer)
    looked = peeked and Play(dealer=dealer).peek_is_due
    return hand, Shown("Dealer", (dealer[0], None), "no blackjack" if looked else "")


def deciding(rules: Rules, spot: Spot[Any], dealt: Any, called: bool = False) -> tuple[Shown, ...]:
    """Show the cards as they lie when a spot is settled, with any totals that are `called`."""
    if not isinstance(rules, BlackjackRules):
        return coup(dealt, called)
    if not spot.bonus:
        return showdown(dealt, called)
    if (moment := rules.moment(spot)) == "draw":
        return Shown("Hand as dealt", dealt.hand.cards), showdown(dealt, called)[1]
    return first_cards(dealt, peeked=moment == "peek")


def version(rules: Rules, spot: Spot[Any]) -> tuple[str, ...]:
    """Return the print that says which version of a bonus is dealt, where it has several."""
    if bonus := rules.bonus_of(spot):
        return (f"{bonus.sheet.title} paytable {bonus.paytable}",) if bonus.paytable else ()
    return teaching(rules).version(rules)


def wagers(*stacks: Stack) -> tuple[Place, ...]:
    """Group stacks as the felt's only place, with no name."""
    return (Place("", stacks),)


def stage_name(stage: int) -> str:
    """Name where a wager that rides stands after `stage` wins."""
    if not stage:
        return "circle"
    return f"{_ORDINALS[stage - 1]} spot" if stage <= len(_ORDINALS) else f"spot {stage}"


def stack(spot: Spot[Any], amount: int, stage: int = 0) -> Stack:
    """Show a wager. One that rides is captioned with where it stands."""
    return Stack(spot.label, amount, stage_name(stage) if spot.rides else "")
