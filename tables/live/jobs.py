"""What the writer can be asked to do, and what it says once that is committed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from secrets import token_hex
from typing import NamedTuple

from tables.games.actions.operator_commands import OperatorCommand
from tables.games.actions.player_commands import Command
from tables.games.refusal import Refusal


@dataclass(frozen=True, slots=True)
class RunPlayerCommand:
    """A player's command."""

    table: int
    player: int
    name: str
    command_id: str
    command: Command


@dataclass(frozen=True, slots=True)
class Attend:
    """A player has connected to a table through one server, or is no longer connected so."""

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
    """Servers have started or gone. Whoever is connected through no other is away."""

    table: int
    lost: frozenset[int] = frozenset()


@dataclass(frozen=True, slots=True)
class Resume:
    """Play was interrupted, so the players' clocks start afresh."""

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
    player: int
    #: Stands for a command's id, so that the job is done once although it is tried twice.
    ticket: str = field(default_factory=token_hex)


@dataclass(frozen=True, slots=True)
class RunOperatorCommand:
    """An operator's directive. It is logged, with whatever it changed, as `what` and `why`."""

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
    """An operator adds to a bankroll, or takes from it."""

    player: int
    operator: int
    amount: int
    why: str
    ticket: str = field(default_factory=token_hex)


TableJob = RunPlayerCommand | Attend | Tick | Reopen | Resume | Retire | RunOperatorCommand
Job = TableJob | Admit | TopUp | Adjust
Receipted = RunPlayerCommand | RunOperatorCommand | TopUp | Adjust

#: A refusal; or the table's version with the job done; or, with no table, the player's id.
Answer = Refusal | int


class Frame(NamedTuple):
    """A table as committed, with its view and events encoded once for every socket."""

    table: int
    version: int
    view: str
    events: str
    wakes_at: int | None
    #: Players and trainees whom the table takes to be away.
    away: tuple[int, ...]
    #: Players whose turn it is. What they are offered depends on their bankrolls.
    deciding: tuple[int, ...]
    #: A trainee, and the JSON of what they are told to do next. It is for their sockets alone.
    coaching: tuple[int, str] | None = None
    #: That trainee. Other servers are told this much, and not the coaching.
    coached: int | None = None
    #: Whether this version was made by the batch that reports it, and so comes with its events.
    fresh: bool = True


class BankrollUpdate(NamedTuple):
    player: int
    bankroll: int
    in_play: int


@dataclass(slots=True)
class Report:
    """A committed batch: an answer for each job in order, and the news."""

    answers: list[Answer]
    frames: list[Frame] = field(default_factory=list)
    bankrolls: list[BankrollUpdate] = field(default_factory=list)
