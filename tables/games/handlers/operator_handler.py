"""Carrying out an operator's command, or refusing it."""

from typing import Any

import msgspec
from msgspec.structs import replace

from tables.games.actions.operator_commands import (
    AnswerFloor,
    AssignTrainee,
    Bar,
    ChangeSettings,
    Close,
    CloseShift,
    Credit,
    Fill,
    Mute,
    OperatorCommand,
    Pause,
    Relieve,
    Void,
)
from tables.games.catalog import procedure_of
from tables.games.dealing import dealer, turns
from tables.games.money import dollars
from tables.games.players import seating
from tables.games.refusal import Refusal
from tables.games.shift import floor, requests, tray
from tables.games.state.events import RoundVoided, RulesChanged, TableClosed
from tables.games.state.trainee import Training
from tables.games.table import AnyTable, Change, Patron, TableSettings
from tables.games.trainees import training
from tables.games.wagering import chips


def apply_operator_command(table: AnyTable, command: OperatorCommand, now: int) -> Change:
    """Carry out an operator's command, or raise a `Refusal`.

    New settings and closing are only noted here. `tick` applies them between rounds.
    """
    if table.closed:
        raise Refusal("table_closed", "This table is closed.")
    match command:
        case ChangeSettings():
            return _queue_settings(table, command)
        case Pause(on=on):
            if on and table.closing:
                raise Refusal("table_closed", "This table is closing.")
            return Change(_paused(table, on, now))
        case Close():
            change = Change(replace(_paused(table, False, now), closing=True))
            return change.then(training.leave_place) if table.in_dealers_place else change
        case Void():
            return _void(table, command)
        case Mute(player=player, on=on):
            return Change(replace(table, muted=_with_player(table.muted, player, on)))
        case Bar(player=player, on=on):
            table = replace(table, barred=_with_player(table.barred, player, on))
            return _remove(table, player) if on else Change(table)
        case Relieve():
            if not table.in_dealers_place:
                raise Refusal("no_trainee", "The house is dealing already.")
            return training.leave_place(table)
        case AssignTrainee():
            return _assign_trainee(table, command, now)
        case AnswerFloor():
            return floor.answer(table, command.approved, command.number).then(turns.open_turn)
        case Fill():
            return requests.fill(table, command.chips)
        case Credit():
            return requests.credit(table, command.chips)
        case CloseShift():
            return Change(requests.close(table))


def logged_settings(table: AnyTable) -> dict[str, Any]:
    """All that an operator's command can change, by name. The operator log keeps what differs."""
    settings = table.pending or _current_settings(table)
    trainee = table.in_dealers_place
    return {
        **settings.rules.settings(),
        **msgspec.to_builtins(settings.timing),
        "bots": settings.bots,
        "training": settings.training,
        "paused": table.paused,
        "closed": table.closing,
        "round": table.round,
        "on the felt": dollars(sum(wager.amount for wager in table.wagers)),
        "dealer": trainee.name if trainee else "the house",
        "muted": list(table.muted),
        "barred": list(table.barred),
    }


def tick(table: AnyTable) -> Change | None:
    """Close the table or apply its pending settings, if it is between rounds. Otherwise None."""
    if table.play is not None or table.closed:
        return None
    if table.closing:
        return _close_shift(table) if table.shift else _close(table)
    people = {seat.number for seat in table.seats if not seat.bot}
    # If a person has already bet on this round, the change waits, so that their terms stand.
    made = any(wager.seat in people and wager.round == table.round for wager in table.wagers)
    if not table.pending or made:
        return None
    if table.shift and not table.pending.rules.tray:
        return _close_shift(table)
    return _apply_settings(table, table.pending)


def _close_shift(table: AnyTable) -> Change:
    """Have the house finish the shift's chores and close it, at once."""
    return dealer.do_chores(requests.close(tray.updated(table, incident=None)))


def _with_player(players: tuple[int, ...], player: int, on: bool) -> tuple[int, ...]:
    """A list of players, with this one added if `on` and removed if not."""
    return tuple(sorted({*players, player} if on else set(players) - {player}))


def _current_settings(table: AnyTable) -> TableSettings[Any]:
    return TableSettings(table.rules, table.timing, table.bots, table.training is not None)


def _paused(table: AnyTable, on: bool, now: int) -> AnyTable:
    """Pause or unpause. Every clock restarts, so that a pause costs nobody a turn or a seat."""
    if on == table.paused:
        return table
    table = seating.restart_holds(table, now)
    return replace(training.restart_clocks(table, now), paused=on, deadline=None)


def _queue_settings(table: AnyTable, command: ChangeSettings) -> Change:
    if command.rules.game != table.rules.game:
        raise Refusal("bad_rule", "A table keeps its game. Open another for a different one.")
    if table.training and table.training.course:
        raise Refusal("stacked", "This shoe was stacked for these rules. Let its hands finish.")
    command.rules.require_room()
    settings = TableSettings(command.rules, command.timing, command.bots, command.training)
    return Change(
        replace(table, pending=None if settings == _current_settings(table) else settings)
    )


def _apply_settings(table: AnyTable, settings: TableSettings[Any]) -> Change:
    old, decks = table.rules, procedure_of(table).decks
    # Any wager made for this round is a bot's. It is returned, and the bot bets again.
    change = chips.give_back(table, [w for w in table.wagers if w.round == table.round])
    # A rider goes back to its owner if the new felt has no track for it.
    tracks = {(spot.name, spot.streak) for spot in settings.rules.spots.values()}
    stranded = [w for w in change.table.wagers if (w.spot, old.spots[w.spot].streak) not in tracks]
    change = change.then(chips.give_back, stranded)
    if table.in_dealers_place and not settings.training:
        change = change.then(training.leave_place)
    table = tray.updated(change.table, incident=None) if table.shift else change.table
    terms = msgspec.json.encode(old).decode() if settings.rules != old else None
    table = replace(
        table,
        rules=settings.rules,
        timing=settings.timing,
        bots=settings.bots,
        bots_invited=table.bots_invited if settings.bots == table.bots else None,
        training=(table.training or Training()) if settings.training else None,
        pending=None,
        deadline=None,
        seats=tuple(replace(seat, ready=False) for seat in table.seats),
        wagers=tuple(replace(wager, terms=wager.terms or terms) for wager in table.wagers),
    )
    change = Change(table, change.events).with_events(RulesChanged())
    if decks(old) != decks(settings.rules):
        return change.then(dealer.retire_shoe, "The table changes to another size of shoe.")
    return change


def _close(table: AnyTable) -> Change:
    change = Change(table)
    for seat in table.seats:
        change = change.then(seating.leave, replace(seat, heir=None), "closed")
    table, events = change.then(dealer.retire_shoe, "")
    table = replace(table, closed=True, pending=None, deadline=None, call=None)
    # The last event is the dealer's call of "Shuffling", which a closed table does not make.
    return Change(table, (*events[:-1], TableClosed()))


def _void(table: AnyTable, void: Void) -> Change:
    if table.round != void.round or table.play is None:
        raise Refusal("no_round", f"Round {void.round} is not being dealt, so it cannot be voided.")
    change = Change(table, (RoundVoided(table.round, void.reason),)).then(dealer.void, void.reason)
    table = training.after_void(change.table)
    return Change(replace(table, deadline=None), change.events)


def _remove(table: AnyTable, player: int) -> Change:
    if table.in_dealers_place and table.in_dealers_place.player == player:
        return training.leave_place(table)
    seat = table.seat_of(player)
    if seat and seat.bot:
        raise Refusal("bot", "That is a house bot. Edit the table to have fewer.")
    return (
        seating.leave(table, seat, "removed")
        if seat
        else Change(seating.cancel_claim(table, player))
    )


def _assign_trainee(table: AnyTable, command: AssignTrainee, now: int) -> Change:
    """Put a player in the dealer's place.

    They count as away until they open the dealing page, so that nobody waits for them.
    """
    if table.closing:
        raise Refusal("table_closed", "This table is closing.")
    if seat := table.seat_of(command.player):
        raise Refusal("already_seated", f"{seat.name} has a seat at this table.")
    change = training.leave_place(table) if table.in_dealers_place else Change(table)
    table = replace(
        change.table,
        training=change.table.training or Training(),
        pending=replace(table.pending, training=True) if table.pending else None,
        barred=_with_player(table.barred, command.player, False),
    )
    table, events = training.take_place(
        table, Patron(command.player, command.name, 0), command.level
    )
    return Change(training.attend(table, command.player, False, now), change.events + events)
