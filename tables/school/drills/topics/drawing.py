"""Who draws: baccarat's third cards, and the blackjack dealer's hand."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from typing import Any

from tables.games.baccarat.hand import SIDES, Coup, points, total
from tables.games.blackjack.hand import Showdown, count, natural
from tables.games.blackjack.play import UNCONTESTED
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Cards, rank
from tables.games.spots import Spot
from tables.school import bonuses, hands
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Question, Topic
from tables.school.drills.topics import totals

_CARD_FOR = {side: Choice(side[0], f"Card for {side.title()}") for side in SIDES}
_NO_CARD = Choice("n", "No more cards")
_DRAW, _STAND = Choice("d", "Draw"), Choice("s", "Stand")


def third_card() -> Iterator[Topic]:
    """Yield a topic for each case of baccarat's drawing rules."""

    def topic(name: str, wanted: Callable[[Coup], bool], drawn: bool, weight: float) -> Topic:
        return Topic(name, partial(_third_card, wanted, drawn), weight)

    for side in SIDES:
        yield topic(f"A natural for {side.title()}", partial(_natural, side), False, 2)
    for held in range(6):
        yield topic(f"Player has {held}", partial(_player_has, held), False, 1)
    for held in range(8):
        yield topic(f"Player stands, Banker has {held}", partial(_cell, held, [None]), False, 1.5)
        if 3 <= held <= 6:
            for third in range(10):
                wanted = partial(_cell, held, [third])
                yield topic(f"Banker has {held} against {third}", wanted, True, 1)
        else:
            wanted = partial(_cell, held, list(range(10)))
            yield topic(f"Player draws, Banker has {held}", wanted, True, 1.5)


def _natural(side: str, coup: Coup) -> bool:
    return coup.natural == side


def _player_has(held: int, coup: Coup) -> bool:
    return not coup.natural and total(coup.player[:2]) == held


def _cell(banker: int, thirds: list[int | None], coup: Coup) -> bool:
    third = points(coup.player[2]) if len(coup.player) == 3 else None
    return not coup.natural and total(coup.banker[:2]) == banker and third in thirds


def _third_card(wanted: Callable[[Coup], bool], drawn: bool, chance: Random) -> Question:
    dealt = hands.coup(chance, wanted)
    coup = Coup(dealt.player if drawn else dealt.player[:2], dealt.banker[:2])
    answer, reasons = _NO_CARD, []
    undecided = SIDES[1:] if drawn else SIDES  # Once Player has drawn, only Banker is left.
    for side in undecided:
        ruling = coup.ruling(side)
        reasons.append(ruling.why)
        if ruling.draws:
            answer = _CARD_FOR[side]
            break
    why = " ".join(dict.fromkeys(reasons))
    choices = (_CARD_FOR["banker"], _NO_CARD, _CARD_FOR["player"])
    return Question(Felt(showing.coup(coup)), "What comes next?", (answer.label,), why, choices)


def dealers_hand(rules: BlackjackRules) -> Iterator[Topic]:
    """Yield a topic for each kind of hand on which a blackjack dealer draws or stands."""

    def has(soft: bool, low: int, high: int) -> Callable[[Cards], bool]:
        return lambda cards: count(cards).soft == soft and low <= count(cards).total <= high

    def aced(cards: Cards) -> bool:
        return any(rank(card) == "A" for card in cards)

    soft_17, hard_17 = has(True, 17, 17), has(False, 17, 17)
    kinds: dict[str, Callable[[Cards], bool]] = {
        "Hard 15 or less": has(False, 4, 15),
        "Hard 16": has(False, 16, 16),
        "Hard 17": lambda cards: hard_17(cards) and not aced(cards),
        "Hard 17 with an ace": lambda cards: hard_17(cards) and aced(cards),
        "Hard 18 or more": has(False, 18, 21),
        "Soft 16 or less": has(True, 12, 16),
        "Soft 17 in two cards": lambda cards: soft_17(cards) and len(cards) == 2,
        "Soft 17 in more cards": lambda cards: soft_17(cards) and len(cards) > 2,
        "Soft 18 or more": has(True, 18, 21),
    }
    for name, wanted in kinds.items():
        yield Topic(name, partial(_dealers_hand, rules, wanted, True, None))
    short = has(False, 4, 16)
    yield Topic("No hand left to beat", partial(_dealers_hand, rules, short, False, None))
    for spot in rules.spots.values():
        if bonuses.draws_out(rules, spot):
            ask = partial(_dealers_hand, rules, has(False, 4, 18), False, spot)
            yield Topic(f"Drawing out for {spot.label}", ask, 2)


def _dealers_hand(
    rules: BlackjackRules,
    wanted: Callable[[Cards], bool],
    contested: bool,
    bonus: Spot[Any] | None,
    chance: Random,
) -> Question:
    """Ask whether the dealer draws. `bonus` is a spot with a wager that waits for the draws."""

    def midway() -> Showdown:
        hand, dealer = dealing.played(rules, chance, draws_out=bool(bonus))
        return Showdown(hand, dealer[: chance.randint(2, len(dealer))])

    def suits(dealt: Showdown) -> bool:
        hand, dealer = dealt
        return hand.contested == contested and not natural(dealer) and wanted(dealer)

    dealt = dealing.until(midway, suits)
    shown = showing.showdown(dealt, called=True)[0], showing.showdown(dealt)[1]
    felt = Felt(shown, print=(rules.dealer_rule,))
    if bonus:
        stack = showing.stack(bonus, dealing.stake(rules, bonus, chance))
        felt = felt._replace(places=showing.wagers(stack))
    elif any(bonuses.draws_out(rules, spot) for spot in rules.spots.values()):
        felt = felt._replace(print=(*felt.print, "No bonus wager is left"))
    answer = _DRAW if dealing.dealer_draws(rules, dealt, bool(bonus)) else _STAND
    why = dealers_reason(rules, dealt, bonus)
    prompt = "The only hand is played. Do you draw?"
    return Question(felt, prompt, (answer.label,), why, (_DRAW, _STAND))


def dealers_reason(rules: BlackjackRules, dealt: Showdown, bonus: Spot[Any] | None) -> str:
    """Say why the dealer draws or stands. `bonus` is a spot with a wager that waits for that."""
    why = f"{totals.blackjack_working(dealt.dealer)} {rules.dealer_rule}."
    if natural(dealt.dealer):
        return UNCONTESTED
    if dealt.hand.contested:
        return why
    if bonus:
        return f"{why} No hand is left to beat, but {bonus.label} is on the dealer's finished hand."
    return UNCONTESTED
