"""Trying a hand that an operator has typed: whether it can be dealt, and what it pays."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from tables.games.baccarat.hand import SIDES, Coup
from tables.games.blackjack.hand import Hand, count
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Cards, read_cards, spoken
from tables.games.money import DOLLAR
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.games.state.wagers import Verdict, Wager, judge
from tables.odds.wording import counted

STAKE = 10 * DOLLAR
#: The most characters in a typed hand.
LONGEST_HAND = 100
HOLDERS = {"baccarat": ("Player", "Banker"), "blackjack": ("Hand", "Dealer")}


def read_hands(rules: Any, typed: tuple[str, str]) -> dict[str, Cards]:
    """Returns the two hands by who holds each. Cards that the shoe cannot hold are refused."""
    hands = {}
    for who, text in zip(HOLDERS[rules.family], typed, strict=True):
        if len(text) > LONGEST_HAND:
            raise _impossible(f"{who}: a hand is at most {LONGEST_HAND} characters.")
        try:
            hands[who] = read_cards(text)
        except Refusal as refusal:
            raise _impossible(f"{who}: {refusal.message}") from None
    for card, times in Counter(card for cards in hands.values() for card in cards).items():
        if times > rules.decks:
            shoe = counted(rules.decks, "deck")
            raise _impossible(f"{spoken((card,))} cannot come {times} times from {shoe}.")
    return hands


def verdicts(rules: Rules, first: Cards, second: Cards) -> Iterator[tuple[str, Verdict]]:
    """Yields each bonus spot's label and verdict. A round that the rules never deal is refused.

    A wager that rides has the verdict of its last hand too.
    """
    coup = None if isinstance(rules, BlackjackRules) else _coup(first, second)
    for spot in rules.spots.values():
        if not spot.bonus:
            continue
        dealt = _showdown(rules, spot, first, second) if isinstance(rules, BlackjackRules) else coup
        verdict = judge(Wager(1, 1, spot.name, STAKE, 1), spot, dealt)
        yield spot.label, verdict
        if verdict.result == "advance":
            last = Wager(1, 1, spot.name, STAKE, 1, stage=spot.streak - 1)
            yield f"{spot.label}, as win {spot.streak}", judge(last, spot, dealt)


def _coup(player: Cards, banker: Cards) -> Coup:
    coup = Coup(player, banker)
    for side in SIDES:
        if len(coup.cards(side)) not in (2, 3):
            raise _impossible(f"Give {side.title()} two cards, or three.")
    for side in SIDES:
        ruling = coup.ruling(side)
        if ruling.draws != (len(coup.cards(side)) == 3):
            mend = "Give {} a third card." if ruling.draws else "Take {}’s third card away."
            raise _impossible(f"{ruling.why} {mend.format(side.title())}")
    return coup


def _showdown(rules: BlackjackRules, spot: Spot[Any], hand: Cards, dealer: Cards) -> object:
    """Returns what a spot is judged on. The dealer needs only the cards that it waits for."""
    if len(hand) != 2:
        raise _impossible("Give the hand its first two cards. No later card counts for a bonus.")
    for held in range(2, len(dealer)):
        if not rules.dealer_draws(dealer[:held]):
            total = count(dealer[:held])
            raise _impossible(f"{rules.dealer_rule}, so the dealer takes no card on {total}.")
    moment = rules.moment(spot)
    if not dealer:
        raise _impossible("Give the dealer an up card.")
    if moment != "deal" and len(dealer) == 1:
        raise _impossible(f"{spot.label} waits for the hole card. Give the dealer a second card.")
    if moment == "draw" and rules.dealer_draws(dealer):
        raise _impossible(f"{rules.dealer_rule}, so give the dealer a card on {count(dealer)}.")
    return rules.showdown(spot, Hand(rules.seats[0], cards=hand), dealer)


def _impossible(cause: str) -> Refusal:
    return Refusal("bad_hand", cause)
