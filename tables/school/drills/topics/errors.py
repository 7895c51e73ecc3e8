"""Checking another dealer's round, which has one error or none."""

import itertools
from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any, NamedTuple

from tables.games.baccarat.hand import SIDES, Coup, Side, other, points
from tables.games.blackjack.hand import Showdown, count
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import DECK, Cards
from tables.games.money import DOLLAR, dollars
from tables.games.rules import Rules
from tables.games.sheets.sheet import Call
from tables.games.spots import Spot
from tables.games.wagering.settlement import call_of
from tables.school import bonuses, search
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Question, Shown, Stack, Topic
from tables.school.drills.topics import drawing, totals

NONE = "No error"
_THIRD_CARD = {side: f"{side.title()}’s third card" for side in SIDES}
_DEALERS_CARDS = "The dealer’s draw"
_WINNER, _TOTAL = "The wrong winner", "The wrong total"
_MAIN, _BONUS = "A wrong main payout", "A wrong bonus payout"
_TAKEN, _PAID = "Taking what has not lost", "Paying what has not won"
_NO_ERROR = Choice("n", NONE)
#: Some errors seldom or never go with a winning bonus. After so many tries, it is left to chance.
_LUCKY_TRIES = 30


class Move(NamedTuple):
    """Something that the other dealer did."""

    rightly: str
    why: str
    #: For each kind of error that could be made here, how the move then reads.
    wrongly: dict[str, str]


class CheckedRound(NamedTuple):
    """The other dealer's round, up to the settling of its wagers."""

    hands: tuple[Shown, ...]
    moves: list[Move]
    #: Each spot that is bet on, with the cards that decide it.
    deciding: list[tuple[Spot[Any], Any]]


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield a topic for each kind of error, and one for a round with none."""
    if isinstance(rules, BlackjackRules):
        faults = [_TOTAL, _DEALERS_CARDS]
    else:
        faults = [*_THIRD_CARD.values(), _WINNER]
    spots = bonuses.spots(rules)
    faults += dict.fromkeys(_wrong_call(call) for call in map(call_of, spots) if call)
    faults += [_MAIN, _BONUS, _TAKEN, _PAID] if spots else [_MAIN, _TAKEN, _PAID]
    yield from (Topic(fault, partial(_ask, rules, fault)) for fault in faults)
    yield Topic(NONE, partial(_ask, rules, NONE), len(faults) / 2)


def _ask(rules: Rules, fault: str, chance: Random) -> Question:
    # A bonus that wins is rare. Were it seen only with a wrong payout, it would give that away.
    lucky = fault == _BONUS or chance.random() < 0.4
    spots, tries = bonuses.spots(rules), itertools.count()

    def deal() -> tuple[Felt, list[Move], bool]:
        bonus = chance.choice(spots) if spots else None
        to_win = fault == _BONUS or (lucky and next(tries) < _LUCKY_TRIES)
        start = search.find(rules, chance, bonuses.winning(bonus)) if bonus and to_win else None
        shown, moves, deciding = _round(rules, fault, bonus, start, chance)
        stacks = []
        for spot, cards in deciding:
            stack, move = _settle(rules, spot, cards, chance)
            stacks.append(stack)
            moves.append(move)
        has_fault = fault == NONE or any(fault in move.wrongly for move in moves)
        felt = Felt(shown, showing.wagers(*stacks), _printed_rules(rules, deciding))
        return felt, moves, has_fault and (not start or _pays(*deciding[-1]))

    felt, moves, _ = dealing.until(deal, lambda dealt: dealt[2])
    open_to = [move for move in moves if fault in move.wrongly]
    bad = chance.choice(open_to) if open_to else None
    choices = [
        Choice(str(place), move.wrongly[fault])
        if move is bad
        else Choice(str(place), move.rightly, rebuttal=f"That step was right: {move.why}")
        for place, move in enumerate(moves, start=1)
    ]
    return Question(
        felt,
        "Another dealer did this. Which step is wrong?",
        (bad.wrongly[fault] if bad else NONE,),
        bad.why if bad else "The cards, the calls and the settlement all follow the rules.",
        (*choices, _NO_ERROR),
    )


def _pays(spot: Spot[Any], cards: object) -> bool:
    line = spot.best_line(cards)
    return bool(line and line.odds > 0)


def _round(
    rules: Rules, fault: str, bonus: Spot[Any] | None, start: Any, chance: Random
) -> CheckedRound:
    """Deal a round with a main wager, and one on `bonus`. `start` gives cards to deal it from."""
    if isinstance(rules, BlackjackRules):
        dealt = _blackjack(rules, fault, bonus, start, chance)
    else:
        dealt = _baccarat(rules, fault, bonus, start, chance)
    if bonus and (call := call_of(bonus)):
        dealt.moves.append(_call(call, dealt.deciding[-1][1], chance))
    return dealt


def _baccarat(
    rules: Rules, fault: str, bonus: Spot[Any] | None, start: Coup | None, chance: Random
) -> CheckedRound:
    coup, drew = _coup(fault, start or Coup(), chance)
    calls = {side: f"Called {side.title()} the winner" for side in SIDES} | {"tie": "Called a tie"}
    called = calls.pop(coup.winner)
    sums = (f"{side.title()}: {totals.baccarat_working(coup.cards(side))}." for side in SIDES)
    why = f"{' '.join(sums)} {coup.result}."
    moves = [drew, Move(called, why, {_WINNER: chance.choice(list(calls.values()))})]
    main = rules.spots[chance.choice(("banker", "banker", "banker", "player", "tie"))]
    deciding = [(spot, coup) for spot in (main, bonus) if spot]
    return CheckedRound(showing.coup(coup), moves, deciding)


def _coup(fault: str, start: Coup, chance: Random) -> tuple[Coup, Move]:
    """Deal a coup, with a wrong draw if that is the fault. The round goes on from those cards.

    Each side gets its cards from `start`, and then at random.
    """
    cards: dict[Side, Cards] = {
        side: (*start.cards(side), *chance.choices(DECK, k=3)) for side in SIDES
    }
    coup, reasons, wrong = Coup(cards["player"][:2], cards["banker"][:2]), [], ""
    for side in SIDES:
        draws, why = coup.ruling(side)
        reasons.append(why)
        if fault == _THIRD_CARD[side]:
            draws, wrong = not draws, why
        if draws:
            coup = coup.dealing(side, cards[side][2])
    drew: list[Side] = [side for side in SIDES if len(coup.cards(side)) == 3]
    did = "Drew for both hands" if drew else "Drew no third card"
    if len(drew) == 1:
        did = f"Drew for {drew[0].title()}, not for {other(drew[0]).title()}"
    return coup, Move(did, wrong or " ".join(dict.fromkeys(reasons)), {fault: did} if wrong else {})


def _wrong_call(call: Call) -> str:
    return f"The wrong {call.say}"


def _call(call: Call, dealt: Any, chance: Random) -> Move:
    figure, why = call.figure(dealt), call.finding(dealt)
    near = {abs(figure - 1), figure + 1}
    if bonuses.calls_highest_card(call):
        near = {*map(points, dealt.player + dealt.banker), *map(dealt.total, SIDES)}
    if isinstance(dealt, Coup):
        why = f"{dealt.result}. {why}"
    slips = sorted(near - {figure})
    wrongly = {_wrong_call(call): f"Called {call.say} {chance.choice(slips)}"} if slips else {}
    return Move(f"Called {call.say} {figure}", why, wrongly)


def _blackjack(
    rules: BlackjackRules,
    fault: str,
    bonus: Spot[Any] | None,
    start: Showdown | None,
    chance: Random,
) -> CheckedRound:
    waiting = bonus if bonus and bonuses.draws_out(rules, bonus) else None
    hand, dealer = dealing.played(rules, chance, start, bool(waiting))
    judged_at, slipped = dealer, False
    if fault == _DEALERS_CARDS and len(dealer) > 2 and chance.random() < 0.5:
        judged_at = dealer = dealer[:-1]
        slipped = True
    elif fault == _DEALERS_CARDS and count(dealer).total < 19:
        dealer = (*dealer, next(dealing.shoe(rules, chance, hand.cards + dealer)))
        slipped = True
    why = drawing.dealers_reason(rules, Showdown(hand, judged_at), waiting)
    drawn = len(dealer) - 2
    drew = f"Drew {drawn or 'no'} card{'' if drawn == 1 else 's'} for the dealer"
    held = hand.count.total
    miscount = held - 10 if hand.count.soft else held + chance.choice((-2, -1, 1, 2))
    moves = [
        Move(
            f"Called {held} for the hand",
            totals.blackjack_working(hand.cards),
            {_TOTAL: f"Called {miscount} for the hand"},
        ),
        Move(drew, why, {fault: drew} if slipped else {}),
    ]
    ended = Showdown(hand, dealer)
    deciding = [(rules.spots["main"], ended)]
    if bonus:
        deciding.append((bonus, dealing.judged_on(rules, bonus, ended)))
    return CheckedRound(showing.showdown(ended), moves, deciding)


def _settle(rules: Rules, spot: Spot[Any], cards: object, chance: Random) -> tuple[Stack, Move]:
    amount, stage = dealing.stake(rules, spot, chance), chance.randrange(spot.streak)
    verdict = dealing.verdict(rules, spot, amount, cards, stage)
    rows = [int(amount * line.odds) for line in spot.lines if line.odds > 0]

    def paid(cents: int) -> str:
        return f"Paid {dollars(cents)} on {spot.label}"

    def took(cents: int) -> str:
        return f"Took {dollars(cents)} from {spot.label}"

    if verdict.result == "win":
        # The wrong row or no commission, the stake paid twice, and a chip too many or too few.
        near = verdict.net + chance.choice((-5, -1, 1, 5)) * DOLLAR
        slips = [
            cents
            for cents in (*rows, verdict.net + amount, near)
            if cents > 0 and cents != verdict.net
        ]
        kind = _BONUS if spot.bonus else _MAIN
        did, wrongly = paid(verdict.net), {kind: paid(chance.choice(slips)), _TAKEN: took(amount)}
    elif verdict.result == "lose":
        did, wrongly = took(-verdict.net), {_PAID: paid(rows[-1])}
    else:
        did = (
            f"Left {spot.label} alone" if verdict.result == "push" else f"Moved {spot.label} along"
        )
        wrongly = {_PAID: paid(rows[-1]), _TAKEN: took(amount)}
    return showing.stack(spot, amount, stage), Move(did, verdict.why, wrongly)


def _printed_rules(rules: Rules, deciding: list[tuple[Spot[Any], Any]]) -> tuple[str, ...]:
    """Return the rules and odds that a trainee needs in order to check the round."""
    printed = rules.mottos()[:2]
    for spot, _ in deciding:
        if spot.rides:
            printed += showing.version(rules, spot)
    for spot, _ in deciding:
        if spot.bonus or len(spot.lines) == 1:
            lines = (line for line in spot.lines if line.odds or not spot.rides)
            printed += [f"{line.outcome}: {line.odds_in_words}" for line in lines]
    return *printed, *rules.aggregate_notice()
