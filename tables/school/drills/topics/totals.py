"""The dealer's calls: a hand's total, and the winner."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from random import Random

from tables.games.baccarat.hand import SIDES, Coup, points, total
from tables.games.blackjack.hand import count
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Cards, pips, rank
from tables.school import hands
from tables.school.drills import dealing, showing
from tables.school.drills.question import DIGITS, Choice, Felt, Question, Shown, Topic

#: From left to right, as at the table.
_WINNERS = {winner: Choice(winner[0], winner.title()) for winner in ("banker", "tie", "player")}


def baccarat_working(cards: Cards) -> str:
    """Spell out a baccarat total: `7 + 8 is 15, which counts 5`."""
    added = sum(map(points, cards))
    working = f"{' + '.join(str(points(card)) for card in cards)} is {added}"
    return working if added == total(cards) else f"{working}, which counts {total(cards)}"


def blackjack_working(cards: Cards) -> str:
    """Spell out a blackjack total, with one ace as 11 if the hand is soft."""
    values, held = [pips(card) for card in cards], count(cards)
    if held.soft:
        values[values.index(1)] += held.total - sum(values)
    return f"{' + '.join(map(str, values))} is {held}."


def baccarat() -> Iterator[Topic]:
    """Yield the topics on a baccarat hand's total."""

    def kind(length: int, tens: int, blank: bool) -> Callable[[Cards], bool]:
        def holds(cards: Cards) -> bool:
            values = [points(card) for card in cards]
            return (len(values), sum(values) // 10, 0 in values) == (length, tens, blank)

        return holds

    kinds = {
        "Two cards under 10": kind(2, 0, False),
        "Two cards with a ten or court card": kind(2, 0, True),
        "Two cards past 9": kind(2, 1, False),
        "Three cards under 10": kind(3, 0, False),
        "Three cards with a ten or court card": kind(3, 1, True),
        "Three cards past 9": kind(3, 1, False),
        "Three cards past 19": kind(3, 2, False),
    }
    return (Topic(name, partial(_baccarat_total, wanted)) for name, wanted in kinds.items())


def _baccarat_total(wanted: Callable[[Cards], bool], chance: Random) -> Question:
    side = chance.choice(SIDES)
    cards = hands.coup(chance, lambda coup: wanted(coup.cards(side))).cards(side)
    rule = "Tens and court cards count 0, and a total is the sum's last digit."
    return Question(
        Felt((Shown(side.title(), cards),)),
        f"What is {side.title()}’s total?",
        (str(total(cards)),),
        f"{baccarat_working(cards)}. {rule}",
        DIGITS,
    )


def blackjack(rules: BlackjackRules) -> Iterator[Topic]:
    """Yield the topics on a blackjack hand's total."""

    def aces(cards: Cards) -> int:
        return sum(rank(card) == "A" for card in cards)

    kinds: dict[str, Callable[[Cards], bool]] = {
        "Two cards": lambda cards: len(cards) == 2,
        "Three cards": lambda cards: len(cards) == 3 and not aces(cards),
        "Four cards": lambda cards: len(cards) == 4 and not aces(cards),
        "Five cards or more": lambda cards: len(cards) >= 5,
        "An ace that counts 11": lambda cards: len(cards) > 2 and count(cards).soft,
        "An ace that counts 1": lambda cards: aces(cards) == 1 and not count(cards).soft,
        "Several aces": lambda cards: len(cards) > 2 and aces(cards) > 1,
        "A bust": lambda cards: count(cards).total > 21,
    }
    return (Topic(name, partial(_blackjack_total, rules, holds)) for name, holds in kinds.items())


def _blackjack_total(
    rules: BlackjackRules, wanted: Callable[[Cards], bool], chance: Random
) -> Question:
    def reachable(cards: Cards) -> bool:
        return all(count(cards[:held]).total < 19 for held in range(2, len(cards)))

    cards = dealing.until(
        lambda: tuple(islice(dealing.shoe(rules, chance), chance.randint(2, 6))),
        lambda cards: reachable(cards) and wanted(cards),
    )
    return Question(
        Felt((Shown("Hand", cards),)),
        "What is the hand’s total?",
        (str(count(cards).total),),
        f"{blackjack_working(cards)} An ace counts 11 unless that passes 21, and court cards 10.",
        "total",
    )


def winner() -> Iterator[Topic]:
    """Yield the topics on calling a coup's winner."""

    def lead(coup: Coup) -> int:
        return abs(coup.total("player") - coup.total("banker"))

    def overtaken(coup: Coup) -> bool:
        return Coup(coup.player[:2], coup.banker[:2]).winner not in (coup.winner, "tie")

    kinds: dict[str, Callable[[Coup], bool]] = {
        "A natural": lambda coup: bool(coup.natural),
        "A tie": lambda coup: not lead(coup),
        "A win by one": lambda coup: lead(coup) == 1,
        "A third card that turns the hand": overtaken,
        "Six cards": lambda coup: len(coup.player + coup.banker) == 6,
    }
    return (Topic(name, partial(_winner, wanted)) for name, wanted in kinds.items())


def _winner(wanted: Callable[[Coup], bool], chance: Random) -> Question:
    coup = hands.coup(chance, wanted)
    sums = " ".join(f"{side.title()}: {baccarat_working(coup.cards(side))}." for side in SIDES)
    right = (_WINNERS[coup.winner].label,)
    why = f"{sums} {coup.result}."
    return Question(Felt(showing.coup(coup)), "Who wins?", right, why, tuple(_WINNERS.values()))
