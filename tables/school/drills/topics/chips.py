"""Handling chips: reading and cutting stacks, paying by colour, commission, cash and colour-ups."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from random import Random

from msgspec.structs import replace

from tables.games.baccarat.hand import Coup
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import read_cards
from tables.games.money import DOLLAR, dollars, to_one
from tables.games.rules import Rules
from tables.games.shift import chores, showing
from tables.games.state import stacks
from tables.games.state.stacks import BLACK, GREEN, PINK, PURPLE, RED, WHITE, Chips
from tables.games.state.wagers import Wager, judge
from tables.games.trainees.handling import judge_payout
from tables.school.drills.question import Choice, Felt, Place, Question, Stack, Topic

_SUM = "Give the sum in dollars."
#: The ranges of counts in each kind of stack to read.
_STACKS = {
    "One colour": [{RED: (3, 19)}, {GREEN: (3, 15)}],
    "Green and red": [{GREEN: (1, 7), RED: (1, 9)}],
    "Three colours": [{GREEN: (1, 5), RED: (1, 4), WHITE: (1, 4)}],
    "With black": [{BLACK: (1, 4), GREEN: (1, 3), RED: (1, 4)}],
    "With a pink": [{GREEN: (1, 3), RED: (1, 4), PINK: (1, 1)}],
}
_BANKER_WINS = Coup(read_cards("KS 7H"), read_cards("4D 5C"))


def _felt(*sets: tuple[str, Chips], printed: tuple[str, ...] = ()) -> Felt:
    shown = tuple(Stack(label, stacks.total(chips), chips=chips) for label, chips in sets)
    return Felt(places=(Place("", shown),), print=printed)


def _choose(
    felt: Felt, prompt: str, right: str, wrong: list[str], why: str, chance: Random
) -> Question:
    labels = [right, *[label for label in dict.fromkeys(wrong) if label != right][:3]]
    chance.shuffle(labels)
    choices = tuple(Choice(key, label) for key, label in zip("abcd", labels, strict=False))
    return Question(felt, prompt, (right,), why, choices)


def _near_misses(chips: Chips, chance: Random) -> list[str]:
    """Name sets that have one chip too many or too few."""
    misses = [stacks.added(chips, {value: 1}) for value in (RED, WHITE, max(chips))]
    misses += [stacks.less(chips, {value: 1}) for value in chips]
    chance.shuffle(misses)
    return [stacks.in_words(miss) for miss in misses if miss]


def reading() -> Iterator[Topic]:
    """Yield the topics on reading a stack."""

    def ask(kinds: list[dict[int, tuple[int, int]]], chance: Random) -> Question:
        chips = {value: chance.randint(*counts) for value, counts in chance.choice(kinds).items()}
        right, why = dollars(stacks.total(chips)), f"{stacks.working(chips).capitalize()}."
        return Question(_felt(("Stack", chips)), "How much is it?", (right,), why, "amount", _SUM)

    for name, kinds in _STACKS.items():
        yield Topic(name, partial(ask, kinds))


def cutting() -> Iterator[Topic]:
    """Yield the topics on cutting chips into piles."""

    def ask(values: tuple[int, ...], least: int, most: int, chance: Random) -> Question:
        value, count = chance.choice(values), chance.randint(least, most)

        def piles(sizes: list[int]) -> str:
            return " + ".join(map(str, filter(None, sizes)))

        wrong = [piles([size] * (count // size) + [count % size]) for size in (5, 4, 3, 6, 10, 2)]
        why = (
            f"{stacks.NAMES[value].capitalize()} is cut in piles of {stacks.pile(value)}, and a "
            "full stack is 20. Just over one pile is cut into two level piles and any odd chip."
        )
        prompt = f"How do you cut down {stacks.in_words({value: count})}?"
        right = piles(stacks.cut(value, count))
        return _choose(_felt(("To prove", {value: count})), prompt, right, wrong, why, chance)

    yield Topic("In fives, 6 to 9", partial(ask, (RED, WHITE, BLACK), 6, 9), 2)
    yield Topic("In fives, 10 or more", partial(ask, (RED, WHITE, BLACK), 10, 19))
    yield Topic("In fours", partial(ask, (GREEN, PURPLE, PINK), 5, 15), 2)
    yield Topic("Over a stack", partial(ask, (RED, GREEN), 21, 38))


def by_colour(rules: Rules) -> Iterator[Topic]:
    """Yield the topics on choosing a payout's chips."""

    def ask(odds: Fraction, unit: int, how: str, chance: Random) -> Question:
        stake = unit * chance.randint(max(1, 5 * DOLLAR // unit), 95 * DOLLAR // unit)
        paid = stacks.usual(int(stake * odds))
        felt = _felt(("Wager", stacks.usual(stake)), printed=(f"It pays {to_one(odds)}",))
        amount = stacks.total(paid)
        why = f"{how} {dollars(stake)} wins {dollars(amount)}: {stacks.in_words(paid)}."
        wrong, whites = (
            _near_misses(paid, chance),
            {WHITE: amount // WHITE, 50: amount % WHITE // 50},
        )
        if judge_payout(whites, stake)[0]:
            wrong.insert(2, stacks.in_words(whites))
            why += " More than twenty chips is a mistake where larger ones would do."
        return _choose(felt, "Which chips do you pay?", stacks.in_words(paid), wrong, why, chance)

    yield Topic("Even money", partial(ask, Fraction(1), DOLLAR, "Size in, colour for colour."))
    half = "Match the wager, and then add the half."
    yield Topic("3 to 2", partial(ask, Fraction(3, 2), 5 * DOLLAR, half), 2)
    if isinstance(rules, BlackjackRules):
        yield Topic("3 to 2, odd stake", partial(ask, Fraction(3, 2), DOLLAR, half), 2)
        fifth = "A red and a white for each red, and a green and a red for each green."
        yield Topic("6 to 5", partial(ask, Fraction(6, 5), 5 * DOLLAR, fifth), 3)
    else:
        odds = rules.spots["tie"].top_odds
        yield Topic("Tie", partial(ask, odds, 5 * DOLLAR, "Build it before the tray."), 2)


def commission(rules: Rules) -> Iterator[Topic]:
    """Yield the topics on marking and collecting commission, as a table with a tray does."""
    banker = replace(rules, tray=True).spots["banker"]
    rule = "Commission is 25 cents for each $5 or part of it."

    def owed_on(stake: int) -> int:
        return judge(Wager(1, 1, "banker", stake, 1), banker, _BANKER_WINS).commission

    def mark(unit: int, in_box: bool, chance: Random) -> Question:
        stake = unit * chance.randint(max(1, 5 * DOLLAR // unit), 180 * DOLLAR // unit)
        before = 25 * chance.randint(1, 30) if in_box else 0
        owed, why = owed_on(stake), f"{rule} {dollars(stake)} owes {dollars(owed_on(stake))}."
        printed = (f"The seat’s box holds {dollars(before)}",) if in_box else ()
        felt = _felt(("Banker, which won", stacks.usual(stake)), printed=printed)
        prompt = "What does the box hold now?" if in_box else "What is the commission?"
        return Question(felt, prompt, (dollars(before + owed),), why, "amount", _SUM)

    def collect(chance: Random) -> Question:
        owed = 25 * chance.randint(3, 90)
        paid = chores.tendered(owed)
        felt = _felt(("Handed over", paid), printed=(f"The seat’s box holds {dollars(owed)}",))
        change = dollars(stacks.total(paid) - owed)
        why = f"{dollars(stacks.total(paid))} less {dollars(owed)} is {change}."
        return Question(felt, "What change do you give?", (change,), why, "amount", _SUM)

    yield Topic("A round stake", partial(mark, 5 * DOLLAR, False))
    yield Topic("An odd stake", partial(mark, DOLLAR, False), 2)
    yield Topic("Adding to the box", partial(mark, DOLLAR, True))
    yield Topic("Collecting", collect)


def buy_ins(rules: Rules) -> Iterator[Topic]:
    """Yield the topics on changing cash for chips."""

    def cash(chance: Random) -> tuple[int, Felt]:
        amount = 20 * DOLLAR * chance.randint(2, 39)
        bills = (f"{count} × {dollars(bill)}" for bill, count in showing.bills(amount).items())
        return amount, Felt(print=(f"Cash: {', '.join(bills)}",))

    def give(chance: Random) -> Question:
        amount, felt = cash(chance)
        greens = chance.randint(0, min(amount // GREEN - 1, 24))
        chips = stacks.added({GREEN: greens, RED: (amount - greens * GREEN) // RED})
        why = f"The cash is {dollars(amount)}. {stacks.working(chips).capitalize()}."
        right, wrong = stacks.in_words(chips), _near_misses(chips, chance)
        return _choose(felt, "Which chips do you push out?", right, wrong, why, chance)

    def call(chance: Random) -> Question:
        amount, felt = cash(chance)
        answers = ["No call", "Call it, and carry on", "Call it, and wait for the floor"]
        alert, approve = rules.alert_change_from, rules.approve_change_from
        right = answers[2 if amount >= approve else amount >= alert]
        why = (
            f"The cash is {dollars(amount)}. Change is an alert from {dollars(alert)}, and needs "
            f"approval from {dollars(approve)}."
        )
        return _choose(felt, "What does the floor need?", right, answers, why, chance)

    yield Topic("The chips", give, 2)
    yield Topic("The call", call)


def colour_ups() -> Iterator[Topic]:
    """Yield the topics on colouring up."""

    def ask(in_chips: bool, chance: Random) -> Question:
        came = {
            GREEN: chance.randint(2, 12),
            RED: chance.randint(6, 20),
            WHITE: chance.randint(1, 9),
        }
        felt = _felt(*((stacks.NAMES[v].capitalize(), {v: count}) for v, count in came.items()))
        out = stacks.usual(stacks.total(came))
        why = f"{stacks.working(came).capitalize()}. That is {stacks.in_words(out)}."
        if not in_chips:
            right = dollars(stacks.total(came))
            return Question(felt, "How much is going out?", (right,), why, "amount", _SUM)
        wrong = _near_misses(out, chance)
        return _choose(felt, "Which chips go out?", stacks.in_words(out), wrong, why, chance)

    yield Topic("The sum", partial(ask, False))
    yield Topic("The chips", partial(ask, True))
