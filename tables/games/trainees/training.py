"""The dealer's place at a training table: taking it, dealing from it, and the house's cover."""

from typing import Any

from msgspec.structs import replace

from tables.games.actions.player_commands import (
    Dealer,
    DealerCommand,
    HandOver,
    Hint,
    LeaveDealerPlace,
    TakeDealerPlace,
)
from tables.games.catalog import procedure_of
from tables.games.dealing import dealer, turns
from tables.games.players import names
from tables.games.players.seating import withdraw
from tables.games.refusal import Refusal
from tables.games.state.events import CourseFinished, DealerChanged, HouseTookOver, TakeOverReason
from tables.games.state.trainee import Level, Trainee
from tables.games.table import AnyTable, Change, Patron
from tables.games.trainees import marking

#: Long enough for a page to reconnect, and short enough for players to wait.
AWAY_SECONDS = 8
#: Bots wait this many times as long as people do, so that a beginner has time to read.
BOTS_PATIENCE = 10


def _with(table: AnyTable, **changes: Any) -> AnyTable:
    return replace(table, training=table.training and replace(table.training, **changes))


def _restart_clock(table: AnyTable) -> AnyTable:
    """Unless it is a player's decision that is being timed."""
    table = _with(table, since=None, hinted=False)
    return table if turns.waiting(table) else replace(table, deadline=None)


def apply_command(table: AnyTable, patron: Patron, command: DealerCommand) -> Change:
    if isinstance(command, TakeDealerPlace):
        return take_place(table, patron, command.level)
    if isinstance(command, LeaveDealerPlace):
        _require_place(table, patron.id)
        return leave_place(table)
    level = _require_deal(table, patron.id, command).level
    match command:
        case Hint():
            return Change(_with(table, hinted=True))
        case HandOver():
            table, events = take_over(table, "asked")
            # Bots have bet already, so with only them there is no clock to wait for.
            alone = table.phase == "betting" and all(seat.bot for seat in table.seats)
            return Change(replace(table, deadline=0) if alone else table, events)
        case Dealer():
            if not (mark := marking.mark_step(table, command.step)).right:
                raise Refusal("wrong_step", marking.STOPPED if level == "test" else mark.why)
            change = dealer.perform(table, command.step)
            return change._replace(
                table=_with(replace(change.table, deadline=None), since=None, hinted=False)
            )


def mark(table: AnyTable, player: int, command: DealerCommand) -> marking.Mark | None:
    """The mark that a command earns. Raises the refusal that `apply_command` would."""
    if isinstance(command, Dealer):
        _require_deal(table, player, command)
        return marking.mark_step(table, command.step)
    if isinstance(command, Hint):
        _require_deal(table, player, command)
        return None if coaching(table) else marking.mark_help(table, "hint")
    return None


def coaching(table: AnyTable) -> dict[str, Any] | None:
    """The next step and its reason, if the trainee is to see them. Nobody else ever is."""
    trainee, training = table.trainee, table.training
    if not (trainee and training and (trainee.level == "guided" or training.hinted)):
        return None
    dues = dealer.due(table)
    if not dues:
        return None
    # Not the step's `words`: before a peek, they say what the hole card is.
    step, why = dues[0].step, marking.reason(dues[0])
    return {"next": step, "words": marking.describe(table.rules, step), "why": why}


def take_place(table: AnyTable, patron: Patron, level: Level | None) -> Change:
    if table.training is None:
        raise Refusal("not_training", "This is not a training table: the house deals here.")
    held, course = table.training.trainee, table.training.course
    if held and held.player != patron.id:
        raise Refusal("place_taken", f"{held.name} has the dealer's place.")
    if course and course.trainee != patron.id:
        raise Refusal("place_taken", "This shoe was stacked for another trainee.")
    if table.seat_of(patron.id):
        raise Refusal("already_seated", "Leave your seat before you take the dealer's place.")
    level = (course and course.level) or level or (held.level if held else "practice")
    if held:
        return Change(_with(table, trainee=replace(held, level=level)))
    name = names.choose(names.in_use(table), patron.id, patron.name)
    table = _with(withdraw(table, patron.id), trainee=Trainee(patron.id, name, level))
    table = _with(table, house_round=table.round) if table.play else _restart_clock(table)
    return Change(table, (DealerChanged(name),))


def leave_place(table: AnyTable) -> Change:
    change = take_over(table, "left") if table.trainee and table.play else Change(table)
    table = _with(change.table, trainee=None)
    return Change(_restart_clock(table), change.events).with_events(DealerChanged(None))


def _require_place(table: AnyTable, player: int) -> Trainee:
    if table.training is None:
        raise Refusal("not_dealer", "The house deals at this table.")
    trainee = table.training.trainee
    if trainee is None or trainee.player != player:
        raise Refusal("not_dealer", "Take the dealer's place first.")
    return trainee


def _require_deal(table: AnyTable, player: int, command: Dealer | Hint | HandOver) -> Trainee:
    trainee = _require_place(table, player)
    if table.trainee is None:
        raise Refusal("house_dealing", "The house is finishing this round. The next is yours.")
    if dealer.wants_cards(table):
        raise Refusal("shuffling", "The cards are being shuffled.")
    if isinstance(command, Hint) and trainee.level == "test":
        raise Refusal("no_hints", "There are no hints in a test.")
    if isinstance(command, Hint) and not dealer.due(table):
        raise Refusal("no_hints", marking.awaited(table))
    return trainee


def awaits_trainee(table: AnyTable) -> bool:
    return bool(table.trainee and dealer.due(table))


def course_unbegun(table: AnyTable) -> bool:
    """A course's shoe is left for its trainee to burn, unless someone else is waiting to play."""
    school = table.training
    unburned = school and school.course and table.phase == "shuffling"
    return bool(school and unburned and not (school.trainee or table.seats))


def set_deadline(table: AnyTable, now: int) -> AnyTable:
    """While a step is due: set when the house will stop waiting, if anyone would be stranded."""
    training, trainee, timing = table.training, table.trainee, table.timing
    assert training
    assert trainee
    since = now if training.since is None else training.since
    people = {seat.number for seat in table.seats if not seat.bot}
    staked = not people.isdisjoint([w.seat for w in table.wagers] + [w.seat for w in table.settled])
    patience = timing.stall_seconds * 1000
    deadline: int | None = since + patience * (1 if staked or not table.play else BOTS_PATIENCE)
    if table.phase == "betting":
        patience += timing.betting_seconds * 1000
        deadline = (table.deadline or now + patience) if staked else None
    elif table.phase == "shuffling" and not people:
        deadline = None
    if deadline and trainee.held_until:
        went = trainee.held_until - timing.hold_seconds * 1000
        deadline = min(deadline, went + AWAY_SECONDS * 1000)
    return replace(_with(table, since=since), deadline=deadline)


def take_over(table: AnyTable, reason: TakeOverReason) -> Change:
    """The house finishes the round."""
    table = _restart_clock(_with(table, house_round=table.round))
    return Change(table, (HouseTookOver(table.round, reason),))


def attend(table: AnyTable, player: int, present: bool, now: int) -> AnyTable:
    trainee = table.in_dealers_place
    if not trainee or trainee.player != player or present == (trainee.held_until is None):
        return table
    if present and table.trainee and table.phase == "betting":
        table = replace(table, deadline=None)
    held_until = None if present else now + table.timing.hold_seconds * 1000
    return _with(table, trainee=replace(trainee, held_until=held_until))


def restart_clocks(table: AnyTable, now: int, away: bool = False) -> AnyTable:
    """Start the trainee's clocks again, after a stop that was not of their making."""
    trainee = table.in_dealers_place
    if not trainee:
        return table
    if away or trainee.held_until:
        trainee = replace(trainee, held_until=now + table.timing.hold_seconds * 1000)
    return _with(table, trainee=trainee, since=None)


def after_void(table: AnyTable) -> AnyTable:
    """A course ends there: its later hands would no longer fall as they were stacked."""
    course = table.training and table.training.course
    course = course and replace(course, bets=course.bets[: table.round - 1])
    return _with(table, course=course, since=None, hinted=False)


def tick(table: AnyTable, now: int) -> Change | None:
    """Whatever has come due on the school's side of the table."""
    if table.training is None:
        return None
    trainee, course = table.training.trainee, table.training.course
    if course and table.round > len(course.bets):
        table = _with(table, course=None, trainee=None, since=None, hinted=False)
        change = Change(replace(table, deadline=None), (CourseFinished(),))
        return change.then(dealer.retire_shoe, "The stacked hands are over.")
    if trainee is None:
        return None
    if table.deadline is not None and table.deadline <= now and awaits_trainee(table):
        if trainee.held_until:
            return take_over(table, "away")
        change = take_over(table, "stalled")
        return change._replace(table=replace(change.table, deadline=now))
    if trainee.held_until is not None and trainee.held_until <= now:
        return leave_place(table)
    return None


def require_free_to_sit(table: AnyTable, player: int, seat: int) -> None:
    if table.training is None:
        return
    trainee, course = table.training.trainee, table.training.course
    if trainee and trainee.player == player:
        raise Refusal("already_dealing", "Leave the dealer's place before you take a seat.")
    if course and procedure_of(table).actions:
        raise Refusal("stacked", "Another hand would upset these stacked cards. You may watch.")
    if course and seat in course.seats:
        raise Refusal("stacked", f"Seat {seat} is a bot's until the stacked hands are over.")
