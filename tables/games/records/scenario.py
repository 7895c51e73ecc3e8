"""Scenarios: rounds dealt from stacked cards, with every seat taken and unlimited funds."""

import sys
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from tables.games.actions.player_commands import Act, Command, Dealer, read_command
from tables.games.actions.steps import Clear, ShiftStep
from tables.games.cards import read_cards
from tables.games.catalog import read_rules
from tables.games.dealing import dealer, turns
from tables.games.handlers import player_handler
from tables.games.players import seating
from tables.games.refusal import Refusal, quoted
from tables.games.shift import requests, tray
from tables.games.state import stacks
from tables.games.state.events import Event, ShiftClosed
from tables.games.state.shoe import Shoe
from tables.games.table import AnyTable, Change, Patron, Seat, Table
from tables.games.trainees import marking

#: The fields whose values are names that the rules define, and so may be written in any case.
_NAMED = {
    "game",
    "dealer",
    "type",
    "spot",
    "action",
    "step",
    "to",
    "hand",
    "winner",
    "level",
    "call",
    "what",
}
#: The floor's commands, which name no seat.
_ORDERS = {"fill": requests.fill, "credit": requests.credit}


class Scenario(Struct, frozen=True):
    """The contents of a scenario file: a game, its cards in order, and each round's commands."""

    game: str
    cards: str
    rounds: list[list[Any]]
    rules: dict[str, Any] | None = None
    #: With "manual", the commands must include every step of the round. The house takes any of a
    #: shift's steps that they leave out.
    dealer: Literal["house", "manual"] = "house"
    #: Sheets to add to the game: a library id, or `{"sheet": TEXT}`.
    bonuses: list[Any] | None = None


class Refused(Struct, frozen=True):
    """A command that was refused. `index` is its place among its round's commands, from 0."""

    index: int
    code: str
    message: str


class Dealt(NamedTuple):
    """One round's events and refusals in order, and the table after it."""

    history: list[Event | Refused]
    table: AnyTable


def read_scenario(fields: object) -> Scenario:
    """Read a scenario from decoded JSON, or refuse it. Commands are checked as they are dealt."""
    try:
        return msgspec.convert(_in_lower_case(fields), Scenario)
    except (msgspec.ValidationError, UnicodeError) as error:
        raise Refusal("bad_scenario", f"That is not a scenario: {error}.") from None


def _in_lower_case(fields: object, depth: int = 4) -> object:
    """Put keys and names in lower case, down to the depth of a command's fields."""
    if isinstance(fields, list) and depth:
        return [_in_lower_case(item, depth - 1) for item in fields]
    if not (isinstance(fields, Mapping) and depth):
        return fields
    folded: dict[str, object] = {}
    for given, value in fields.items():
        key = str(given).strip().lower()
        if key in folded:
            raise Refusal("bad_scenario", f"{quoted(key)} is given twice, in different cases.")
        named = key in _NAMED and isinstance(value, str)
        folded[key] = value.strip().lower() if named else _in_lower_case(value, depth - 1)
    return folded


def stacked_table(scenario: Scenario) -> AnyTable:
    """A table with the scenario's rules and cards, and betting open."""
    bonuses = {"bonuses": scenario.bonuses} if scenario.bonuses else {}
    rules = read_rules(scenario.game, (scenario.rules or {}) | bonuses)
    table: AnyTable = Table(rules, phase="betting", shoe=Shoe(1, read_cards(scenario.cards)))
    return dealer.do_chores(tray.open_shift(table)).table if rules.tray else table


def closed_shift(table: AnyTable) -> ShiftClosed:
    """Close the shift of a table with a tray, after a scenario's last round."""
    *_, closed = dealer.do_chores(requests.close(table)).events
    assert isinstance(closed, ShiftClosed)
    return closed


def deal(scenario: Scenario) -> list[Dealt]:
    """Deal every round of a scenario.

    A refused command is noted in its round's history, and the round goes on. A round that runs out
    of cards, decisions or steps raises a `Refusal`.

    >>> bet = {"type": "bet", "seat": 1, "spot": "player", "amount": 500}
    >>> [dealt] = deal(Scenario("lucky-8", "4S KH 5D 7C", rounds=[[bet]]))
    >>> [event.why for event in dealt.history if hasattr(event, "net")]
    ['Player wins, 9 over 7. That pays 1 to 1, so $5 wins $5.']
    """
    table = stacked_table(scenario)
    rounds = []
    for number, commands in enumerate(scenario.rounds, start=1):
        try:
            rounds.append(_ScenarioRound(table, manual=scenario.dealer == "manual").deal(commands))
        except Refusal as refusal:
            raise Refusal(refusal.code, f"Round {number}: {refusal.message}") from None
        table = rounds[-1].table
    return rounds


class _ScenarioRound:
    """One round of a scenario, as it is being dealt."""

    def __init__(self, table: AnyTable, manual: bool) -> None:
        seats = tuple(Seat(number, number, f"Seat {number}") for number in table.rules.seats)
        self.table = replace(table, seats=seats)
        self.number = table.round
        self.manual = manual
        self.history: list[Event | Refused] = []

    def deal(self, commands: list[Any]) -> Dealt:
        for index, fields in enumerate(commands):
            try:
                self._apply(fields)
            except Refusal as refusal:
                if refusal.code == "out_of_cards":
                    raise
                self.history.append(Refused(index, refusal.code, refusal.message))
        self._record(dealer.do_chores(self.table) if self.manual else _house_deals(self.table))
        if waiting := turns.waiting(self.table):
            raise Refusal(
                "out_of_decisions", f"The decisions ran out, with seat {waiting[0].seat} to act."
            )
        if not self.manual:
            self._record(dealer.perform(self.table, Clear()))
        if not self.over:
            raise Refusal("out_of_steps", "The dealer's steps ran out before the round was over.")
        self._record(dealer.do_chores(self.table))
        return Dealt(self.history, self.table)

    @property
    def over(self) -> bool:
        return self.table.round != self.number

    def _apply(self, fields: object) -> None:
        if not isinstance(fields, Mapping):
            raise Refusal("bad_command", "A command is a JSON object.")
        order = _ORDERS.get(str(fields.get("type")))
        command = None if order else read_command(fields)
        if self.over:
            raise Refusal("wrong_round", "The round is over.")
        if not (isinstance(command, Dealer) and isinstance(command.step, ShiftStep)):
            self._record(dealer.do_chores(self.table))
        elif self.table.shift and self.table.shift.awaiting:
            self._record(dealer.house_step(self.table))
        if command is None:
            assert order
            tray.shift_of(self.table)
            self._record(order(self.table, stacks.read(fields.get("chips"))))
        elif self.manual and isinstance(command, Dealer):
            player_handler.require_round(self.table, command)
            if not (mark := marking.mark_step(self.table, command.step)).right:
                raise Refusal("wrong_step", mark.why)
            self._record(dealer.perform(self.table, command.step))
        else:
            self._apply_at_seat(fields.get("seat"), command)

    def _apply_at_seat(self, seat: object, command: Command) -> None:
        number = seat if type(seat) is int else 0
        if not isinstance(command, Dealer):
            seating.require_seat_number(self.table, number)
        change = Change(self.table)
        if isinstance(command, Act) and not self.manual:
            change = _house_deals(self.table)
        patron = Patron(number, f"Seat {number}", sys.maxsize)
        self._record(change.then(player_handler.apply_command, patron, command))

    def _record(self, change: Change) -> None:
        self.table = change.table
        self.history += change.events


def _house_deals(table: AnyTable) -> Change:
    """Deal until a decision is needed, or only the clearing is left.

    The clearing waits until the round's commands are done.
    """
    change = dealer.do_chores(table)
    while (dues := dealer.due(change.table)) and not isinstance(dues[0].step, Clear):
        change = change.then(dealer.perform, dues[0].step).then(dealer.do_chores)
    return change
