"""What bots do wrong at a trainee's table: how it is staged, how it looks, and the response.

A wrong wager before the deal is a real wager of the bot's, which the response mends. Once betting
has closed no wager changes, so a late bet or a changed stake is only shown.
"""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from tables.games.actions.steps import (
    CallFloor,
    CorrectWager,
    Deal,
    Due,
    NoBet,
    Step,
    TellSupervisor,
    WagerStep,
)
from tables.games.money import DOLLAR, dollars
from tables.games.shift import floor, tray
from tables.games.state import stacks
from tables.games.state.events import Said
from tables.games.state.shift import Incident
from tables.games.state.wagers import Wager
from tables.games.table import AnyTable, Change, Seat
from tables.games.wagering import chips

BEFORE_THE_DEAL = (
    "under_minimum",
    "over_maximum",
    "no_main",
    "too_many_spots",
    "last_spot",
    "mixed_stack",
)
KINDS = (*BEFORE_THE_DEAL, "late_bet", "stake_changed", "problem_gambling")
_WORRYING = (
    "That was the rent money. I have to win it back tonight.",
    "I told them at home that I was working late. Can anyone lend me a hundred?",
    "I have been here since yesterday. I keep trying to stop and I can't.",
)

Pick = Callable[[int], int]


def stage(table: AnyTable, kind: str, bot: Seat, bankroll: int, pick: Pick) -> Change | None:
    """Have a bot that has bet do this. None if the table's rules or its wagers do not allow it."""
    rules = table.rules
    own = [w for w in table.wagers_at(bot.number) if not w.stage]
    main = next((w for w in own if not rules.spots[w.spot].bonus), None)
    if main is None or any(wager.for_dealer for wager in own):
        return None
    covered = {wager.spot for wager in own}
    free = [spot for spot in rules.spots.values() if spot.opening and spot.name not in covered]
    incident, change = Incident(kind, bot.number, main), Change(table)

    def put(change: Change, spot: str, amount: int) -> Change:
        new = chips.new_wager(change.table, bot.number, spot)
        return change.then(chips.stake, new, amount, bankroll)

    match kind:
        case "under_minimum" if rules.min_bet > DOLLAR:
            short = DOLLAR * (1 + pick(min(3, rules.min_bet // DOLLAR - 1)))
            change = chips.stake(table, main, rules.min_bet - short, bankroll)
        case "over_maximum" if rules.max_bet + 50 * DOLLAR <= bankroll:
            change = chips.stake(
                table, main, rules.max_bet + (5, 25, 50)[pick(3)] * DOLLAR, bankroll
            )
        case "no_main" if rules.bonus_needs_main and (bonus := _first_bonus(table)):
            least = rules.limits(rules.spots[bonus])[0]
            if least > bankroll:
                return None
            change = put(chips.give_back(table, own), bonus, least)
        case "too_many_spots" | "last_spot":
            count = (rules.max_spots or 99) + (kind == "too_many_spots") - len(own)
            above = 0 if kind == "too_many_spots" else (rules.last_spot_limit or bankroll) + DOLLAR
            stakes = {spot.name: max(above, rules.limits(spot)[0]) for spot in free[:count]}
            smallest = min(wager.amount for wager in own)
            if not 0 < count <= len(free) or smallest < above or sum(stakes.values()) > bankroll:
                return None
            for spot, amount in stakes.items():
                change = put(change, spot, amount)
            incident = replace(incident, shown=change.table.wagers[-count:])
        case "mixed_stack" if len(stacks.usual(main.amount)) > 1:
            pass
        case "late_bet" if free:
            late = chips.new_wager(table, bot.number, free[0].name)
            shown = replace(late, amount=rules.limits(free[0])[0], stage=0, hand=0)
            change = Change(replace(table, wagers_placed=late.number))
            # The count of cards that are out when it comes: none, or two.
            incident = replace(incident, shown=(shown,), after_cards=2 * pick(2))
        case "stake_changed" if main.amount > DOLLAR:
            pass
        case "problem_gambling":
            said = Said(bot.player, bot.name, _WORRYING[pick(len(_WORRYING))])
            change = change.with_events(said)
        case _:
            return None
    return Change(tray.updated(change.table, incident=incident), change.events)


def missed(change: Change, kind: str) -> Change:
    """Turn a staged wrong wager into one that the last dealer misses: mended, but still shown."""
    incident = tray.shift_of(change.table).incident
    assert incident
    shown = change.table.wagers_at(incident.seat)
    table, events = change.then(_mend, CorrectWager(incident.seat))
    wrong = tuple(wager for wager in shown if wager not in table.wagers)
    return Change(tray.updated(table, incident=Incident(kind, incident.seat, shown=wrong)), events)


def _first_bonus(table: AnyTable) -> str | None:
    return next((spot.name for spot in table.rules.spots.values() if spot.bonus), None)


def _on_felt(table: AnyTable, wager: Wager | None) -> Wager | None:
    return next((w for w in table.wagers if wager and w.number == wager.number), None)


def _visible(table: AnyTable) -> Incident | None:
    """The incident of conduct that is there to be seen now, if one is."""
    incident = tray.shift_of(table).incident
    if not incident or incident.kind not in KINDS:
        return None
    seat, wager = table.seat(incident.seat), _on_felt(table, incident.wager)
    if not (seat and seat.bot and table.wagers_at(seat.number)):
        return None
    if incident.kind == "late_bet":
        cards = table.shoe.dealt - table.shoe.discarded
        return incident if table.play is not None and cards >= incident.after_cards else None
    if incident.kind == "stake_changed":
        return incident if wager and wager.verdict and wager.verdict.net else None
    return incident if table.phase == "betting" else None


def came_to_nothing(table: AnyTable) -> bool:
    """Whether a round has ended with a stake that was to change, but that only pushed."""
    incident = tray.shift_of(table).incident
    return bool(incident and incident.kind == "stake_changed")


def _changed(table: AnyTable, wager: Wager) -> int:
    """What a stake looks like once a winner is capped, or a loser pinched."""
    if wager.verdict and wager.verdict.net > 0:
        return wager.amount + max(stacks.usual(wager.amount))
    held = stacks.usual(wager.amount)
    return wager.amount - (min(held) if stacks.size(held) > 1 else DOLLAR)


def show(
    table: AnyTable, wagers: list[dict[str, Any]], row: Callable[[Wager], dict[str, Any]]
) -> None:
    """Alter the view's wagers to what is there to be seen. `row` makes one."""
    incident = _visible(table)
    if incident and incident.kind == "late_bet" and not incident.done:
        wagers += map(row, incident.shown)
    if not (incident and (wager := _on_felt(table, incident.wager))):
        return
    seen = next(shown for shown in wagers if shown["wager"] == wager.number)
    if incident.kind == "stake_changed":
        seen["amount"] = _changed(table, wager)
    elif incident.kind == "mixed_stack":
        dearest, *rest = (
            v for v, count in stacks.usual(wager.amount).items() for _ in range(count)
        )
        seen["stack"] = [*rest, dearest]


def due(table: AnyTable, usual: tuple[Due, ...]) -> tuple[tuple[Due, ...], tuple[Due, ...]]:
    """The response that is due, if any, and those of the usual steps that may still come first."""
    incident = _visible(table)
    if incident is None:
        return (), usual
    response = _response(table, incident)
    if incident.kind == "late_bet":
        usual = tuple(d for d in usual if isinstance(d.step, Deal) and not d.drawing)
        usual = () if incident.done else usual
    elif incident.kind == "stake_changed":
        usual = tuple(
            d for d in usual if isinstance(d.step, WagerStep) and d.step.seat != incident.seat
        )
    else:
        usual = ()
    return (response._replace(skill="rulings" if incident.done else "protection"),), usual


def _over(table: AnyTable, _: Step | None = None) -> Change:
    return Change(tray.updated(table, incident=None))


def _call_floor(why: str, reply: str) -> Due:
    call = floor.approval(CallFloor("problem"), why, reply)
    wait = call.effect
    assert wait
    return call._replace(effect=lambda table, step: _over(table).then(wait, step), approval=False)


def _response(table: AnyTable, incident: Incident) -> Due:
    seat, wager = incident.seat, _on_felt(table, incident.wager)
    if incident.kind == "problem_gambling":
        why = (
            f"What seat {seat} said is a sign of problem gambling. Tell a supervisor, quietly. "
            "Do not counsel the player yourself."
        )
        return Due(TellSupervisor(seat), why, effect=_over)
    if incident.kind == "stake_changed":
        assert wager
        was, now = dollars(wager.amount), dollars(_changed(table, wager))
        why = f"Seat {seat} had {was} down at the close, and has {now} now. Pay and take nothing."
        return _call_floor(why, f"Seat {seat} plays {was}, its stake at the close")
    if incident.kind == "late_bet" and incident.done:
        return _call_floor("A card was showing when that bet came.", "Noted. Carry on")
    if incident.kind == "late_bet":

        def push_back(table: AnyTable, _: Step) -> Change:
            still = replace(incident, done=1) if incident.after_cards else None
            return Change(tray.updated(table, incident=still))

        why = f"Seat {seat} put chips down after the close. Say so, and push them back."
        return Due(NoBet(seat), why, "No bet", effect=push_back)
    why = f"{_fault(table, incident, wager)} Have it put right before the first card."
    return Due(CorrectWager(seat), why, "Please put that right", effect=_mend)


def _fault(table: AnyTable, incident: Incident, wager: Wager | None) -> str:
    rules, seat = table.rules, f"Seat {incident.seat}"
    has = f"{seat} has {dollars(wager.amount if wager else 0)} down"
    return {
        "under_minimum": f"{has}, and the minimum is {dollars(rules.min_bet)}.",
        "over_maximum": f"{has}, and the maximum is {dollars(rules.max_bet)}.",
        "no_main": f"{seat} has a bonus with no main wager.",
        "too_many_spots": f"{seat} has more than {rules.max_spots} wagers.",
        "last_spot": f"{seat} has {rules.max_spots} wagers, so one must be "
        f"{dollars(rules.last_spot_limit or 0)} or less.",
        "mixed_stack": f"{seat} has a higher chip above a lower one.",
    }[incident.kind]


def _mend(table: AnyTable, _: Step) -> Change:
    """Bring a wager to the limit that it broke, or give back those that should not be there."""
    incident = tray.shift_of(table).incident
    assert incident
    wager, rules, change = _on_felt(table, incident.wager), table.rules, _over(table)
    if incident.kind == "no_main":
        return change.then(
            chips.give_back, [w for w in table.wagers_at(incident.seat) if not w.stage]
        )
    if wager and incident.wager and incident.kind in ("under_minimum", "over_maximum"):
        # A bot has just staked its lawful amount, so it can cover that again.
        lawful = incident.wager.amount if wager.amount < rules.min_bet else rules.max_bet
        return change.then(chips.stake, wager, lawful, lawful)
    return change.then(chips.give_back, filter(None, (_on_felt(table, w) for w in incident.shown)))
