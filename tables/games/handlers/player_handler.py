"""Carrying out a player's command, or refusing it. The clocks are left to `house`."""

from msgspec.structs import replace

from tables.games.actions.player_commands import (
    Act,
    Bet,
    Bots,
    BuyIn,
    Chat,
    Command,
    DealerCommand,
    Leave,
    LeaveDealerPlace,
    PayCommission,
    Ready,
    Remove,
    Sit,
    Tip,
)
from tables.games.dealing import turns
from tables.games.players import bots, seating
from tables.games.refusal import Refusal
from tables.games.shift import requests
from tables.games.table import AnyTable, Change, Patron
from tables.games.trainees import training
from tables.games.wagering import betting


def require_round(table: AnyTable, command: Command) -> None:
    """Refuse a command that names a round other than the current one."""
    if command.round not in (None, table.round):
        raise Refusal("wrong_round", f"That was for another round: this is round {table.round}.")


def require_allowed(table: AnyTable, player: int, command: Command) -> None:
    """Refuse a command at a closed, closing or paused table, or from a barred or muted player.

    Until the table has closed, anyone may still leave, or ask to take back a wager.
    """
    if table.closed:
        raise Refusal("table_closed", "This table is closed.")
    if isinstance(command, Leave | Remove | LeaveDealerPlace):
        return
    if player in table.barred:
        raise Refusal("removed", "An operator has removed you from this table.")
    if isinstance(command, Chat):
        if player in table.muted:
            raise Refusal("muted", "An operator has muted you at this table.")
    elif table.paused:
        raise Refusal("table_paused", "An operator has paused this table.")
    elif table.closing and not isinstance(command, Act):
        raise Refusal("table_closed", "This table closes after this round.")


def apply_command(table: AnyTable, patron: Patron, command: Command) -> Change:
    """Pass a command to the module that carries it out. A bet goes to `betting.bet`.

    A player's command is refused here if it is for another round, or needs a seat and has none.
    """
    require_round(table, command)
    if isinstance(command, Sit):
        training.require_free_to_sit(table, patron.id, command.seat)
        return seating.sit(table, patron, command.seat)
    if isinstance(command, DealerCommand):
        return training.apply_command(table, patron, command)
    if isinstance(command, Chat):
        raise Refusal("no_chat", "There is chat only at a live table.")
    trainee = table.in_dealers_place
    if isinstance(command, Bots) and trainee and trainee.player == patron.id:
        return bots.invite(table, command.count)
    seat = table.seat_of(patron.id)
    if seat is None:
        if isinstance(command, Leave) and (rest := seating.cancel_claim(table, patron.id)) != table:
            return Change(rest)
        raise Refusal("not_seated", "Take a seat first.")
    match command:
        case Leave():
            return seating.leave(table, seat, "left")
        case Bet():
            return betting.bet(table, seat.number, command, patron.bankroll)
        case Remove():
            return betting.remove(table, seat.number, command)
        case Ready():
            betting.require_betting(table)
            return Change(table.with_seat(replace(seat, ready=True)))
        case Bots():
            return bots.invite(table, command.count)
        case BuyIn():
            return requests.buy_in(table, seat.number, command.amount, patron.bankroll)
        case Tip():
            return requests.tip(table, seat.number, command.amount, patron.bankroll)
        case PayCommission():
            return requests.pay_commission(table, seat.number)
        case Act():
            return turns.act(table, seat.number, command, patron.bankroll)
