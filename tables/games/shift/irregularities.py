"""Irregularities that are staged for a trainee: a card boxed in the shoe, or a last dealer's error.

The real round is always dealt rightly, up to the moment of the error. The view then shows the
error, and carrying out the floor's ruling leads back to the real round.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from msgspec.structs import replace

from tables.games.actions.steps import (
    Burn,
    CallFloor,
    CallTotal,
    CallWinner,
    CorrectWager,
    Deal,
    Due,
    Effect,
    PlaceCard,
    ReturnWagers,
    Step,
)
from tables.games.baccarat import roads
from tables.games.baccarat.hand import SIDES, Side
from tables.games.cards import pips
from tables.games.catalog import procedure_of
from tables.games.shift import floor, tray
from tables.games.state.events import CardDealt, CardsBurned, DealerCalled, DealerDid
from tables.games.state.shift import Incident
from tables.games.state.wagers import Wager
from tables.games.table import AnyTable, Change
from tables.games.wagering import chips

#: What is staged as betting closes: any irregularity that the cards allow, or a round that the
#: last dealer began with nothing wrong.
ANY, RELIEF = "irregularity", "relief"
_TAKE_OVER = "You take over this round from the last dealer"
#: With fewer cards than this in the shoe, none is staged.
_CARDS_NEEDED = 24


class Irregularity(NamedTuple):
    """One kind of error: whether it could come just before a step, what it is, and its ruling."""

    fits: Callable[[Any, Due], bool]
    fault: str
    ruling: str


def _winner_due(play: Any, due: Due) -> bool:
    return isinstance(due.step, CallWinner)


def _has_stood(play: Any, due: Due) -> bool:
    return _winner_due(play, due) and len(play.coup.player + play.coup.banker) < 6


def _just_dealt(play: Any, due: Due) -> bool:
    return len(play.dealer) == 2 and not (play.peeked or any(hand.called for hand in play.hands))


def _dealer_stands(play: Any, due: Due) -> bool:
    return (
        isinstance(due.step, CallTotal)
        and due.step.hand == "dealer"
        and (18 <= (due.step.total or 0) <= 20)
    )


_BURN_IT = "It is not played. Burn it, and as many more as it counts"
#: By family, the rarest first. Baccarat's are house procedure, and blackjack's ARSD 20:18:15:28.
KINDS = {
    "baccarat": {
        "wrong_third": Irregularity(
            lambda play, due: (
                due.drawing and due.step == Deal("banker") and not play.coup.player[2:]
            ),
            "Player stood, but has a third card, and Banker must draw.",
            "That card becomes Banker's",
        ),
        "missed_third": Irregularity(
            lambda play, due: due.drawing,
            "The winner was called while a third card was still due.",
            "Deal the third card, and settle on the true result",
        ),
        "surplus_seen": Irregularity(_has_stood, "A hand that stood has a third card.", _BURN_IT),
        "surplus_unseen": Irregularity(
            _has_stood, "A surplus card is out, face down.", "It opens the next round"
        ),
        "wrong_call": Irregularity(
            _winner_due, "The wrong winner was called.", "The cards decide. Call the true result"
        ),
        "boxed_card": Irregularity(
            lambda play, due: not play.coup.player, "A card is face up in the shoe.", _BURN_IT
        ),
    },
    "blackjack": {
        "dealer_overdrew": Irregularity(
            _dealer_stands, "The dealer drew to a hand that stands.", "Burn it. The total stands"
        ),
        "seat_skipped": Irregularity(
            _just_dealt, "A seat with a wager got no cards.", "The hand is dead. Return its wagers"
        ),
        "seat_short": Irregularity(
            _just_dealt, "A seat got only one card.", "It gets its second now, after everyone else"
        ),
        "dealer_missed": Irregularity(
            lambda play, due: due.step == Deal("dealer") and len(play.dealer) == 1,
            "The players have two cards each, and the dealer has none.",
            "Make up the dealer's hand",
        ),
        "drawn_unseen": Irregularity(
            _just_dealt, "A card was drawn by mistake, face down.", "It is the next card dealt"
        ),
        "boxed_card": Irregularity(
            lambda play, due: not play.hands[0].cards,
            "A card is face up in the shoe.",
            "Discard it, and go on",
        ),
    },
}

#: A wrong wager that the last dealer missed before they began the deal. `conduct.missed` stages it.
MISSED = {
    "missed_maximum": Irregularity(
        lambda play, due: True,
        "A wager is over the maximum, and the deal has begun.",
        "It plays as the maximum. Have the rest taken back",
    ),
    "missed_bonus": Irregularity(
        lambda play, due: True,
        "A bonus has no main wager, and the deal has begun.",
        "That bonus should not be there. Have it taken back",
    ),
}

#: Yields each state that the house would deal a round through, with the step that is due in it.
DealOn = Callable[[Change], Iterator[tuple[Change, Due]]]


def begin(table: AnyTable, deal_on: DealOn) -> Change:
    """As betting closes, deal up to any error that is staged, if only bots are seated."""
    shift = tray.shift_of(table)
    wanted = shift.incident.kind if shift.incident else None
    if wanted not in (ANY, RELIEF, *MISSED):
        return Change(table)
    table, kinds = tray.updated(table, incident=None), KINDS.get(table.rules.family, {})
    playing = {w.seat for w in table.wagers if not table.rules.spots[w.spot].bonus}
    if not (playing and all(s.bot for s in table.seats) and table.shoe.left >= _CARDS_NEEDED):
        return Change(table)
    if wanted == RELIEF:
        return _relief(table, deal_on)
    if shift.incident and wanted in MISSED:
        two_cards_out = islice(deal_on(Change(table)), 2, None)
        return _hand_over(next(two_cards_out)[0], shift.incident)
    seat = sorted(playing)[table.round % len(playing)]
    for kind in sorted(kinds, key=shift.seen.count):
        start, incident = Change(table), Incident(kind, seat)
        if kind == "seat_skipped":
            if len(playing) < 2:
                continue
            incident = replace(incident, shown=table.wagers_at(seat))
            start = chips.give_back(table, incident.shown)
            start = start._replace(table=_begun_again(start.table))
        for change, due in deal_on(start):
            if kinds[kind].fits(change.table.play, due) and change.table.shoe.left > 12:
                return _hand_over(change, incident)
    return Change(table)


def _begun_again(table: AnyTable) -> AnyTable:
    return replace(table, play=procedure_of(table).begin(table))


def _relief(table: AnyTable, deal_on: DealOn) -> Change:
    """Hand over a round with nothing wrong, at one of the moments at which an error might be."""
    kinds = [one for kind, one in KINDS[table.rules.family].items() if kind != "boxed_card"]
    moments = []
    for change, due in deal_on(Change(table)):
        settling = change.table.phase == "settling"
        if settling or any(kind.fits(change.table.play, due) for kind in kinds):
            moments.append(change)
        if settling:
            break
    return _announced(moments[table.round % len(moments)]) if moments else Change(table)


def _announced(change: Change) -> Change:
    return change.with_events(DealerDid("relief", _TAKE_OVER, ""))


def _hand_over(change: Change, incident: Incident) -> Change:
    table, events = change
    kind, shoe = incident.kind, table.shoe
    if kind in ("wrong_third", "surplus_seen", "dealer_overdrew", "boxed_card"):
        incident = replace(incident, card=shoe.cards[shoe.dealt])
    if kind in ("seat_short", "dealer_missed"):
        to = incident.seat if kind == "seat_short" else "dealer"
        dealt = [e for e in events if isinstance(e, CardDealt) and e.to == to][-1]
        incident = replace(incident, withheld=dealt)
        events = tuple(event for event in events if event is not dealt)
    if kind in ("missed_third", "wrong_call"):
        call = DealerCalled(_false_call(table, kind)[1], "")
        table, events = replace(table, call=call), (*events, call)
    seen = (*tray.shift_of(table).seen, kind)[-50:]
    change = Change(tray.updated(table, incident=incident, seen=seen), events)
    return change if kind == "boxed_card" else _announced(change)


def _false_call(table: AnyTable, kind: str) -> tuple[str, str, dict[Side, int]]:
    """The winner that the last dealer called, their words, and the totals that they said."""
    assert table.play
    totals = {side: table.play.coup.total(side) for side in SIDES}
    if kind == "wrong_call":
        # One total is miscounted, by just enough to change the result.
        low, high = sorted(SIDES, key=lambda side: totals[side])
        if totals[high] < 9:
            totals[low] = totals[high] + 1
        else:
            totals[high] = (totals[low] - 1) if totals[low] else 0
    winner = max(SIDES, key=lambda side: totals[side])
    most, least = max(totals.values()), min(totals.values())
    if most == least:
        return "tie", f"Tie at {most}", totals
    return winner, f"{winner.title()} wins, {most} over {least}", totals


def _staged(table: AnyTable) -> tuple[Incident, Irregularity] | None:
    incident = tray.shift_of(table).incident
    kinds = KINDS.get(table.rules.family, {}) | MISSED
    kind = incident and table.play and kinds.get(incident.kind)
    return (incident, kind) if incident and kind else None


def is_open(table: AnyTable) -> bool:
    """Whether play is stopped by an irregularity."""
    return _staged(table) is not None


def show(table: AnyTable, view: dict[str, Any], row: Callable[[Wager], dict[str, Any]]) -> None:
    """Alter a view to what is there to be seen. `row` makes one of its wagers."""
    if not (staged := _staged(table)) or staged[0].done > 1:
        return
    incident, hands = staged[0], view["hands"]
    match incident.kind:
        case "boxed_card":
            view["shoe"]["turned_up"] = incident.card
        case "wrong_third" | "surplus_seen" | "surplus_unseen":
            hand = next(hands[side] for side in SIDES if len(hands[side]["cards"]) == 2)
            hand.update(cards=[*hand["cards"], incident.card], total=None)
        case "missed_third" | "wrong_call":
            winner, _, totals = _false_call(table, incident.kind)
            for side in SIDES:
                hands[side]["total"] = totals[side]
            score = (*table.score, f"{winner[0].upper()}{max(totals.values())}")
            view.update(winner=winner, phase="settling", roads=roads.scoreboard(score))
        case "drawn_unseen" | "dealer_overdrew":
            view["dealer"]["cards"] = [*view["dealer"]["cards"], incident.card]
        case "dealer_missed":
            view["dealer"].update(cards=[], total=None, soft=False)
        case "seat_short":
            hand = next(hand for hand in hands if hand["seat"] == incident.seat)
            hand.update(cards=hand["cards"][:1], total=None, soft=False, blackjack=False)
        case _:
            seen = {wager["wager"]: wager for wager in (*view["wagers"], *map(row, incident.shown))}
            view["wagers"] = [seen[number] for number in sorted(seen)]


def _skip(count: int) -> Effect:
    return lambda table, _: Change(
        replace(table, shoe=table.shoe.skip(count)), (CardsBurned(count),)
    )


def remedy(table: AnyTable) -> list[Due]:
    """The steps that carry out the floor's ruling on the staged irregularity, if there is one."""
    if not (staged := _staged(table)):
        return []
    (incident, kind), procedure = staged, procedure_of(table)
    why = f"The floor has ruled. {kind.ruling}."

    def play_on(table: AnyTable, _: Step) -> Change:
        return procedure.perform(table, table.play, procedure.due(table, table.play)[0].step)

    match incident.kind:
        case "wrong_third":
            return [Due(PlaceCard("banker"), why, effect=play_on)]
        case "missed_third" | "wrong_call":
            return [procedure.due(table, table.play)[0]._replace(why=why, effect=play_on)]
        case "surplus_unseen" | "drawn_unseen":
            return [Due(PlaceCard("shoe"), why)]
        case "seat_skipped":
            return [Due(ReturnWagers(incident.seat), why)]
        case "missed_maximum" | "missed_bonus":
            return [Due(CorrectWager(incident.seat), why)]
    if dealt := incident.withheld:
        return [Due(Deal(dealt.to), why, effect=lambda table, _: Change(table, (dealt,)))]
    discard = Due(PlaceCard("discards"), why, effect=_skip(1))
    if table.rules.family == "blackjack":
        return [discard]
    assert incident.card
    count = pips(incident.card)
    why += f" It counts {count}: tens and court cards count 10."
    return [discard, Due(Burn(count), why, f"Burning {count}", effect=_skip(count))]


def due(table: AnyTable) -> Due | None:
    """The one step that is right while an irregularity is open: the call, and then the remedy."""
    if not (staged := _staged(table)):
        return None
    incident, kind = staged
    call = floor.approval(
        CallFloor("problem"), f"{kind.fault} Stop, and touch nothing.", kind.ruling
    )
    steps = [call._replace(skill="protection", approval=False), *remedy(table)]
    right, done = steps[incident.done], incident.done + 1

    def advance(table: AnyTable, step: Step) -> Change:
        table = tray.updated(table, incident=replace(incident, done=done) if steps[done:] else None)
        return right.effect(table, step) if right.effect else Change(table)

    return right._replace(skill=right.skill or "rulings", effect=advance)
