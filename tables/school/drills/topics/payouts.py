"""Working out a payout, for each row of each paytable."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any

from msgspec.structs import replace

from tables.games.baccarat.hand import Coup
from tables.games.blackjack.hand import Showdown
from tables.games.blackjack.rules import BlackjackRules
from tables.games.money import dollars, for_one
from tables.games.presets.teaching import teaching
from tables.games.rules import Rules
from tables.games.spots import Line, Spot
from tables.school import bonuses
from tables.school.drills import dealing, showing
from tables.school.drills.question import Felt, Question, Topic
from tables.school.drills.topics import outcomes

Row = tuple[Spot[Any], Line[Any]]

WHAT_IS_PAID = "What do you pay?"


def main(rules: Rules) -> Iterator[Topic]:
    """Yield the topics on paying the main wagers."""
    spots = [spot for spot in rules.spots.values() if spot.opening and not spot.bonus]
    yield from _topics(rules, spots)
    if isinstance(rules, BlackjackRules):
        yield Topic("21 in three cards or more", partial(_twenty_one, rules, False), 2)
        yield Topic("21 after a split", partial(_twenty_one, rules, True), 2)
    elif not any(line.commission for line in rules.spots["banker"].lines):
        yield Topic("Banker’s other 6s and 7s", partial(_near_the_exception, rules), 4)


def bonus(rules: Rules) -> Iterator[Topic]:
    """Yield the topics on paying the bonus wagers."""
    return _topics(rules, bonuses.spots(rules))


def from_the_cards(rules: Rules, with_paytable: bool) -> Iterator[Topic]:
    """Yield the topics on paying a bonus whose outcome is not given. Some hands pay nothing."""
    spots = bonuses.spots(rules)
    rows = {line.outcome for spot in spots for line in spot.lines}
    for name, among in outcomes.cases(rules, spots).items():
        ask = partial(_from_the_cards, rules, among, with_paytable, False)
        yield Topic(name, ask, 3 if name in rows else 1)
    if riders := [outcomes.Case(spot, (bonuses.winning(spot),)) for spot in spots if spot.rides]:
        ask = partial(_from_the_cards, rules, riders, with_paytable, True)
        yield Topic("A win that only rides on", ask, 2)


def _from_the_cards(
    rules: Rules, among: Sequence[outcomes.Case], with_paytable: bool, early: bool, chance: Random
) -> Question:
    """Ask what the cards pay. If it is `early`, a wager that rides is short of its last spot."""
    (spot, _, miss), dealt = outcomes.deal(rules, among, chance)
    amount = dealing.stake(rules, spot, chance)
    stage = chance.randrange(spot.streak - 1) if early else spot.streak - 1
    verdict = dealing.verdict(rules, spot, amount, dealt, stage)
    why = verdict.why
    if miss:
        lost = f"{spot.label} loses. {spot.help}"
        why = f"{miss.explain(dealt)} {lost if verdict.result == 'lose' else why}"
    for_1 = teaching(rules).for_1
    paytable = tuple(
        (line.outcome, for_one(line.odds) if for_1 else line.odds_in_words) for line in spot.lines
    )
    felt = Felt(
        showing.deciding(rules, spot, dealt),
        showing.wagers(showing.stack(spot, amount, stage)),
        (*(() if with_paytable else showing.version(rules, spot)), *rules.aggregate_notice()),
        paytable if with_paytable else (),
    )
    return Question(felt, WHAT_IS_PAID, (dollars(max(verdict.net, 0)),), why, "amount")


def _topics(rules: Rules, spots: Sequence[Spot[Any]]) -> Iterator[Topic]:
    alike: dict[tuple[str, Fraction], list[Row]] = defaultdict(list)
    for spot in spots:
        for line in bonuses.lines(rules, spot):
            if line.odds or not spot.rides:
                alike[line.outcome, line.odds].append((spot, line))
    for (outcome, odds), rows in alike.items():
        spot, line = rows[0]
        name = f"{outcome} ({line.odds_in_words}{', less commission' if line.commission else ''})"
        if odds in (0, 1) and not line.commission:
            # With no sum to do, it matters most where it is an exception to the row below it.
            exception = not odds and line is spot.lines[0]
            yield Topic(name, partial(_row, rules, rows, None, False), 4 if exception else 1)
            continue
        weight = 3 if line.commission or odds.denominator > 1 else 1
        yield Topic(f"{name}, round stake", partial(_row, rules, rows, False, False), weight)
        yield Topic(f"{name}, odd stake", partial(_row, rules, rows, True, False), 2 * weight)
        if teaching(rules).for_1 and odds > 1:
            ask = partial(_row, rules, rows, None, True)
            yield Topic(f"{outcome} ({for_one(odds)})", ask, 3 * weight)


def _row(
    rules: Rules, rows: Sequence[Row], odd: bool | None, for_1: bool, chance: Random
) -> Question:
    spot, line = chance.choice(rows)
    dealt = dealing.deciding(rules, spot, chance, bonuses.settled_by(spot, line))
    return _ask(rules, spot, dealt, dealing.stake(rules, spot, chance, odd), for_1)


def _twenty_one(rules: BlackjackRules, split: bool, chance: Random) -> Question:
    """Ask about a 21 that wins but is no blackjack."""
    spot = rules.spots["main"]

    def deal() -> Showdown:
        hand, dealer = dealing.played(rules, chance)
        return Showdown(replace(hand, split=split), dealer)

    def wanted(dealt: Showdown) -> bool:
        made = dealt.hand.count.total == 21 and (len(dealt.hand.cards) == 2) == split
        line = spot.best_line(dealt)
        return made and bool(line and line.odds) and not dealing.dealer_draws(rules, dealt)

    question = _ask(rules, spot, dealing.until(deal, wanted), dealing.stake(rules, spot, chance))
    rule = "Only the first two cards of a hand that was not split make a blackjack."
    return question._replace(why=f"{question.why} {rule}")


def _near_the_exception(rules: Rules, chance: Random) -> Question:
    spot = rules.spots["banker"]

    def wanted(coup: Coup) -> bool:
        near = coup.winner == "banker" and coup.total("banker") in (6, 7)
        return near and not spot.lines[0].when(coup)

    dealt = dealing.deciding(rules, spot, chance, wanted)
    return _ask(rules, spot, dealt, dealing.stake(rules, spot, chance))


def _ask(rules: Rules, spot: Spot[Any], dealt: Any, amount: int, for_1: bool = False) -> Question:
    stage = spot.streak - 1
    verdict, line = dealing.verdict(rules, spot, amount, dealt, stage), spot.best_line(dealt)
    assert line
    why = verdict.why
    if for_1:
        why = f"{for_one(line.odds)} counts the stake in, so it is {line.odds_in_words}. {why}"
    elif spot.name == "banker" and line.odds == 1:
        why = f"{why} {spot.help.partition('. ')[2]}"
    shown = showing.deciding(rules, spot, dealt, called=True)
    stack = showing.stack(spot, amount, stage)
    felt = Felt(shown, showing.wagers(stack), _printed_rules(rules, spot, line, for_1))
    prompt = "How much of it do you take?" if verdict.net < 0 else WHAT_IS_PAID
    return Question(felt, prompt, (dollars(abs(verdict.net)),), why, "amount")


def _printed_rules(rules: Rules, spot: Spot[Any], line: Line[Any], for_1: bool) -> tuple[str, ...]:
    odds = for_one(line.odds) if for_1 else line.odds_in_words
    if spot.bonus:
        return f"{line.outcome}: {odds}", *rules.aggregate_notice()
    return (f"{spot.label} pays {odds}",) if len(spot.lines) == 1 else (rules.mottos()[0],)
