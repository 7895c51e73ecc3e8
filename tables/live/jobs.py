"""The jobs that the writer takes, and the report that it gives once they are committed.

A job is a plain value. `write.batch` carries it out. Tables and players are given by their ids.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from secrets import token_hex
from typing import NamedTuple

from tables.games.actions.operator_commands import OperatorCommand
from tables.games.actions.player_commands import Command
from tables.games.refusal import Refusal


@dataclass(frozen=True, slots=True)
class RunPlayerCommand:
    """Apply a command that a player or a trainee sent, such as a bet."""

    table: int
    player: int
    name: str
    #: The id that the client chose, as JSON.
    command_id: str
    command: Command


@dataclass(frozen=True, slots=True)
class Attend:
    """Record that a player is now connected to a table through one server, or no longer is."""

    table: int
    player: int
    present: bool
    server: int = 0


@dataclass(frozen=True, slots=True)
class Tick:
    """Do whatever is due at a table, if anything, and report how it stands."""

    table: int


@dataclass(frozen=True, slots=True)
class Reopen:
    """Recover a table after a server has started, or after the `lost` servers have gone.

    Whoever is not connected through another server is marked as away, the clocks restart, and a
    table that a fault had paused is tried again.
    """

    table: int
    lost: frozenset[int] = frozenset()


@dataclass(frozen=True, slots=True)
class Resume:
    """Restart the players' clocks at a table, because play was interrupted."""

    table: int


@dataclass(frozen=True, slots=True)
class Retire:
    """Close a practice table that has been lying idle, unless someone has just come to it."""

    table: int


@dataclass(frozen=True, slots=True)
class Admit:
    """Make a guest with a first bankroll."""

    name: str
    token_hash: str


@dataclass(frozen=True, slots=True)
class TopUp:
    """Give more chips to a player who is broke."""

    player: int
    #: Serves as the id on the job's receipt, so that it is done once even if it is tried twice.
    ticket: str = field(default_factory=token_hex)


@dataclass(frozen=True, slots=True)
class RunOperatorCommand:
    """Apply an operator's command, and log it as `what` and `why` with whatever it changed."""

    table: int
    operator: int
    command: OperatorCommand
    what: str
    why: str
    #: Changes to the table's row that go with it: its name, and who may find it.
    listing: Mapping[str, object] = field(default_factory=dict)
    ticket: str = field(default_factory=token_hex)


@dataclass(frozen=True, slots=True)
class Adjust:
    """Add to a bankroll, or take from it, on an operator's behalf, and log that."""

    player: int
    operator: int
    amount: int
    why: str
    ticket: str = field(default_factory=token_hex)


TableJob = RunPlayerCommand | Attend | Tick | Reopen | Resume | Retire | RunOperatorCommand
Job = TableJob | Admit | TopUp | Adjust
#: The jobs that get a receipt, so that they are never done twice. See `write.receipts`.
Receipted = RunPlayerCommand | RunOperatorCommand | TopUp | Adjust

#: A refusal; or the table's version with the job done; or, with no table, the player's id.
Answer = Refusal | int


class Frame(NamedTuple):
    """A table as committed, with its view and events encoded once for every socket."""

    table: int
    version: int
    view: str
    events: str
    #: When the table next needs a `Tick`, in epoch milliseconds.
    wakes_at: int | None
    #: Players and trainees whom the table takes to be away.
    away: tuple[int, ...]
    #: Players whose turn it is. What they are offered depends on their bankrolls.
    deciding: tuple[int, ...]
    #: A trainee, and the JSON of the advice on their next step. It is for their sockets alone.
    coaching: tuple[int, str] | None = None
    #: That trainee's id. Other servers are sent this, and not the coaching.
    coached: int | None = None
    #: Whether this version was made by the batch that reports it, and so comes with its events.
    fresh: bool = True


class BankrollUpdate(NamedTuple):
    """A player's chips as committed, in cents: in hand, and in open wagers."""

    player: int
    bankroll: int
    in_play: int


@dataclass(slots=True)
class Report:
    """The outcome of a batch.

    It has an answer for each job in order, a frame for each of the jobs' tables, and the bankrolls
    that moved.
    """

    answers: list[Answer]
    frames: list[Frame] = field(default_factory=list)
    bankrolls: list[BankrollUpdate] = field(default_factory=list)
