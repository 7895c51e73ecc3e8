"""The dealer's place at a training table: taking it, dealing from it, and the house taking over."""

from typing import Any

from msgspec.structs import replace

from tables.games.actions.player_commands import (
    Dealer,
    DealerCommand,
    EndShift,
    HandOver,
    Hint,
    LeaveDealerPlace,
    TakeDealerPlace,
)
from tables.games.catalog import procedure_of
from tables.games.dealing import dealer, turns
from tables.games.players import names
from tables.games.players.seating import cancel_claim
from tables.games.refusal import Refusal
from tables.games.shift import requests
from tables.games.state.events import CourseFinished, DealerChanged, HouseTookOver, TakeOverReason
from tables.games.state.trainee import Level, Trainee
from tables.games.table import AnyTable, Change, Patron
from tables.games.trainees import advice, marking

#: How long the house waits for a trainee who has disconnected, before it finishes the round. It is
#: long enough for a page to reconnect, and short enough for players to wait.
AWAY_SECONDS = 8
#: In a round where only bots have wagers, a trainee gets this many times as long for each step, so
#: that a beginner has time to read.
BOTS_PATIENCE = 10


def _with_training(table: AnyTable, **changes: Any) -> AnyTable:
    """The table with these fields of its `Training` replaced, if it has one."""
    return replace(table, training=replace(table.training, **changes)) if table.training else table


def _reset_step_clock(table: AnyTable) -> AnyTable:
    """Reset the wait for the trainee's next step. A player's decision keeps its deadline."""
    table = _with_training(table, since=None, hinted=False)
    return table if turns.waiting(table) else replace(table, deadline=None)


def apply_command(table: AnyTable, patron: Patron, command: DealerCommand) -> Change:
    """Carry out a trainee's command. A wrong step is refused, so it never reaches the table."""
    if isinstance(command, TakeDealerPlace):
        return take_place(table, patron, command.level)
    if isinstance(command, LeaveDealerPlace):
        _require_place(table, patron.id)
        return leave_place(table)
    if isinstance(command, EndShift):
        _require_place(table, patron.id)
        if table.training and table.training.course:
            raise Refusal("stacked", "This shift closes after its last round.")
        return Change(requests.close(table))
    level = _require_deal(table, patron.id, command).level
    match command:
        case Hint():
            return Change(_with_training(table, hinted=True))
        case HandOver():
            table, events = take_over(table, "asked")
            # Bots have bet already, so with only them there is no clock to wait for.
            alone = table.phase == "betting" and all(seat.bot for seat in table.seats)
            return Change(replace(table, deadline=0) if alone else table, events)
        case Dealer():
            if not (mark := marking.mark_step(table, command.step)).right:
                raise Refusal("wrong_step", marking.STOPPED if level == "test" else mark.why)
            # A hint lasts until its own step is done, even if another that is due comes first.
            hinted = _hinted(table) and not dealer.due(table)[0].accepts(command.step)
            table, events = dealer.perform(table, command.step)
            table, note = replace(table, deadline=None), "" if level == "test" else mark.why
            table = _with_training(table, since=None, hinted=hinted, note=note)
            return Change(table, events)


def _hinted(table: AnyTable) -> bool:
    return bool(table.training and table.training.hinted)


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
    """The next step and its reason, if the trainee is guided or has asked for a hint.

    Only the trainee may be shown this.
    """
    if not (table.trainee and (table.trainee.level == "guided" or _hinted(table))):
        return None
    dues = dealer.due(table)
    if not dues:
        return None
    # Not the step's `words`: before a peek, they say what the hole card is.
    due = advice.explained(table, dues[0])
    return {
        "next": due.step,
        "words": marking.instruction(table.rules, due),
        "why": marking.reason(due),
    }


def take_place(table: AnyTable, patron: Patron, level: Level | None) -> Change:
    """Give a player the dealer's place, or change their level if they have it already.

    If a round is being dealt, the house finishes it first.
    """
    if table.training is None:
        raise Refusal("not_training", "This is not a training table: the house deals here.")
    held, course = table.training.trainee, table.training.course
    if held and held.player != patron.id:
        raise Refusal("place_taken", f"{held.name} has the dealer's place.")
    if course and course.trainee != patron.id:
        raise Refusal("place_taken", "This shoe was stacked for another trainee.")
    if table.seat_of(patron.id):
        raise Refusal("already_seated", "Leave your seat before you take the dealer's place.")
    if course and course.level:
        level = course.level
    elif level is None:
        level = held.level if held else "practice"
    if held:
        # A step that the coach has shown stays coached, whatever the new level.
        hinted = coaching(table) is not None and not (course and course.level == "test")
        return Change(_with_training(table, trainee=replace(held, level=level), hinted=hinted))
    name = names.choose(names.in_use(table), patron.id, patron.name)
    table = _with_training(cancel_claim(table, patron.id), trainee=Trainee(patron.id, name, level))
    if table.play:
        table = _with_training(table, house_round=table.round)
    else:
        table = _reset_step_clock(table)
    return Change(_passed_on(table), (DealerChanged(name),))


def _passed_on(table: AnyTable) -> AnyTable:
    """The table as it goes to another dealer. A course's cards and events are left as staged."""
    return table if table.training and table.training.course else requests.change_dealer(table)


def leave_place(table: AnyTable) -> Change:
    """Remove the trainee from the dealer's place. The house finishes any round being dealt."""
    change = take_over(table, "left") if table.trainee and table.play else Change(table)
    table = _passed_on(_with_training(change.table, trainee=None, note=""))
    return Change(_reset_step_clock(table), change.events).with_events(DealerChanged(None))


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
    """Whether a step is due, and a trainee is to perform it."""
    return bool(table.trainee and dealer.due(table))


def course_awaits_trainee(table: AnyTable) -> bool:
    """Whether the house must leave a course's shoe for its trainee to burn.

    It does so while the dealer's place is empty, unless someone is seated and waiting to play.
    """
    training = table.training
    if training is None or training.course is None:
        return False
    return table.phase == "shuffling" and not (training.trainee or table.seats)


def set_deadline(table: AnyTable, now: int) -> AnyTable:
    """Set the time at which the house stops waiting for the trainee's step, and takes over.

    There is no deadline during betting unless a person has a wager, or before the burn unless a
    person is seated.
    """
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
        left_at = trainee.held_until - timing.hold_seconds * 1000
        deadline = min(deadline, left_at + AWAY_SECONDS * 1000)
    return replace(_with_training(table, since=since), deadline=deadline)


def take_over(table: AnyTable, reason: TakeOverReason) -> Change:
    """Have the house finish this round. The trainee keeps the dealer's place."""
    table = _reset_step_clock(_with_training(table, house_round=table.round))
    return Change(table, (HouseTookOver(table.round, reason),))


def attend(table: AnyTable, player: int, present: bool, now: int) -> AnyTable:
    """Note that the trainee has connected or gone. With no change, return the same table object."""
    trainee = table.in_dealers_place
    if not trainee or trainee.player != player or present == (trainee.held_until is None):
        return table
    if present and table.trainee and table.phase == "betting":
        table = replace(table, deadline=None)
    held_until = None if present else now + table.timing.hold_seconds * 1000
    return _with_training(table, trainee=replace(trainee, held_until=held_until))


def restart_clocks(table: AnyTable, now: int, away: bool = False) -> AnyTable:
    """Restart the trainee's clocks after an interruption. `away` also marks them as away."""
    trainee = table.in_dealers_place
    if not trainee:
        return table
    if away or trainee.held_until:
        trainee = replace(trainee, held_until=now + table.timing.hold_seconds * 1000)
    return _with_training(table, trainee=trainee, since=None)


def after_void(table: AnyTable) -> AnyTable:
    """Reset the trainee's clock after a void round, and end any course there.

    The course's later hands would no longer fall as they were stacked.
    """
    course = table.training.course if table.training else None
    if course:
        course = replace(course, bets=course.bets[: table.round - 1])
    return _with_training(table, course=course, since=None, hinted=False)


def tick(table: AnyTable, now: int) -> Change | None:
    """End a finished course, or act on a trainee's timeout. None if neither is due."""
    if table.training is None:
        return None
    trainee, course = table.training.trainee, table.training.course
    if course and table.round > len(course.bets) and table.shift:
        if (closing := requests.close(table)) is not table:
            return Change(closing)
    elif course and table.round > len(course.bets):
        table = _with_training(table, course=None, trainee=None, since=None, hinted=False)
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
    """Refuse a seat to the trainee, or to anyone who would upset a course's stacked hands."""
    if table.training is None:
        return
    trainee, course = table.training.trainee, table.training.course
    if trainee and trainee.player == player:
        raise Refusal("already_dealing", "Leave the dealer's place before you take a seat.")
    if course and procedure_of(table).actions:
        raise Refusal("stacked", "Another hand would upset these stacked cards. You may watch.")
    if course and seat in course.seats:
        raise Refusal("stacked", f"Seat {seat} is a bot's until the stacked hands are over.")
