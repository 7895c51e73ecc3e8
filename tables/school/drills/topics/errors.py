"""Checking another dealer's round, which has one error or none."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any, NamedTuple

from tables.games.baccarat.hand import SIDES, Coup, Side, other, points
from tables.games.blackjack.hand import Showdown, count, natural
from tables.games.blackjack.play import UNCONTESTED
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import DECK
from tables.games.money import DOLLAR, dollars, to_one
from tables.games.presets.tie_max import TieMax, the_max
from tables.games.presets.world import World
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Question, Shown, Stack, Topic
from tables.school.drills.topics import totals

NONE = "No error"
_THIRD_CARD = {side: f"{side.title()}’s third card" for side in SIDES}
_DEALERS_CARDS = "The dealer’s draw"
_WINNER, _MAX, _TOTAL = "The wrong winner", "The wrong Max", "The wrong total"
_MAIN, _BONUS = "A wrong main payout", "A wrong bonus payout"
_TAKEN, _PAID = "Taking what has not lost", "Paying what has not won"
_NO_ERROR = Choice("n", NONE)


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
        if isinstance(rules, TieMax):
            faults.append(_MAX)
    faults += [_MAIN, _BONUS, _TAKEN, _PAID]
    yield from (Topic(fault, partial(_ask, rules, fault)) for fault in faults)
    yield Topic(NONE, partial(_ask, rules, NONE), len(faults) / 2)


def _ask(rules: Rules, fault: str, chance: Random) -> Question:
    # A bonus that wins is rare. Were it seen only with a wrong payout, it would give that away.
    lucky = fault == _BONUS or chance.random() < 0.4

    def deal() -> tuple[Felt, list[Move]]:
        shown, moves, deciding = dealing.until(
            lambda: _round(rules, fault, chance),
            lambda dealt: not lucky or _pays(*dealt.deciding[-1]),
        )
        stacks = []
        for spot, cards in deciding:
            stack, move = _settle(rules, spot, cards, chance)
            stacks.append(stack)
            moves.append(move)
        return Felt(shown, showing.wagers(*stacks), _printed_rules(rules, deciding)), moves

    felt, moves = dealing.until(
        deal, lambda dealt: fault == NONE or any(fault in move.wrongly for move in dealt[1])
    )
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


def _round(rules: Rules, fault: str, chance: Random) -> CheckedRound:
    if isinstance(rules, BlackjackRules):
        return _blackjack(rules, fault, chance)
    coup, drawing = _coup(fault, chance)
    calls = {side: f"Called {side.title()} the winner" for side in SIDES} | {"tie": "Called a tie"}
    called = calls.pop(coup.winner)
    sums = (f"{side.title()}: {totals.baccarat_working(coup.cards(side))}." for side in SIDES)
    why = f"{' '.join(sums)} {coup.result}."
    moves = [drawing, Move(called, why, {_WINNER: chance.choice(list(calls.values()))})]
    if isinstance(rules, TieMax):
        moves.append(_max(rules, coup, chance))
    main = rules.spots[chance.choice(("banker", "banker", "banker", "player", "tie"))]
    bonus = chance.choice([spot for spot in rules.spots.values() if spot.bonus])
    return CheckedRound(showing.coup(coup), moves, [(main, coup), (bonus, coup)])


def _coup(fault: str, chance: Random) -> tuple[Coup, Move]:
    """Deal a coup, with a wrong draw if that is the fault. The round goes on from those cards."""
    first = chance.choices(DECK, k=4)
    coup, reasons, wrong = Coup(tuple(first[:2]), tuple(first[2:])), [], ""
    for side in SIDES:
        draws, why = coup.ruling(side)
        reasons.append(why)
        if fault == _THIRD_CARD[side]:
            draws, wrong = not draws, why
        if draws:
            coup = coup.dealing(side, chance.choice(DECK))
    drew: list[Side] = [side for side in SIDES if len(coup.cards(side)) == 3]
    did = "Drew for both hands" if drew else "Drew no third card"
    if len(drew) == 1:
        did = f"Drew for {drew[0].title()}, not for {other(drew[0]).title()}"
    return coup, Move(did, wrong or " ".join(dict.fromkeys(reasons)), {fault: did} if wrong else {})


def _max(rules: TieMax, coup: Coup, chance: Random) -> Move:
    on_show = set(map(points, coup.player + coup.banker))
    slips = sorted((on_show | set(map(coup.total, SIDES))) - {the_max(coup)})
    wrongly = {_MAX: f"Called Max {chance.choice(slips)}"} if slips else {}
    why = f"{coup.result}. {rules.bonus_call(coup).why}"
    return Move(f"Called Max {the_max(coup)}", why, wrongly)


def _blackjack(rules: BlackjackRules, fault: str, chance: Random) -> CheckedRound:
    hand, dealer = dealt = dealing.played(rules, chance)
    judged_at, slipped = dealer, False
    if fault == _DEALERS_CARDS and len(dealer) > 2 and chance.random() < 0.5:
        judged_at = dealer = dealer[:-1]
        slipped = True
    elif fault == _DEALERS_CARDS and count(dealer).total < 19:
        dealer = (*dealer, next(dealing.shoe(rules, chance, hand.cards + dealer)))
        slipped = True
    why = f"{totals.blackjack_working(judged_at)} {rules.dealer_rule}."
    if not hand.contested or natural(dealer):
        why = UNCONTESTED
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
    bonus = next(spot for spot in rules.spots.values() if spot.bonus)
    deciding = [(rules.spots["main"], ended), (bonus, dealing.as_dealt(dealt))]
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
    if isinstance(rules, World):
        printed.append(f"World version {rules.world_version}")
    for spot, _ in deciding:
        if spot.bonus or len(spot.lines) == 1:
            lines = spot.lines[:1] if spot.rides else spot.lines
            printed += [f"{line.outcome}: {to_one(line.odds)}" for line in lines]
    return *printed, *rules.aggregate_notice()
