"""What the writer can be asked to do, and what it says once that is committed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from tables.games.commands import Command
from tables.games.directives import Directive
from tables.games.refusal import Refusal


@dataclass(frozen=True, slots=True)
class Order:
    """A player's command."""

    table: int
    player: int
    name: str
    command_id: str
    command: Command


@dataclass(frozen=True, slots=True)
class Attend:
    """A player has connected to a table, or is no longer connected."""

    table: int
    player: int
    present: bool


@dataclass(frozen=True, slots=True)
class Tick:
    """Do whatever is due at a table, if anything, and report how it stands."""

    table: int


@dataclass(frozen=True, slots=True)
class Reopen:
    """This process has just started."""

    table: int


@dataclass(frozen=True, slots=True)
class Admit:
    """Make a guest with a first bankroll."""

    name: str
    token_hash: str


@dataclass(frozen=True, slots=True)
class TopUp:
    player: int


@dataclass(frozen=True, slots=True)
class Direct:
    """An operator's directive. It is logged, with whatever it changed, as `what` and `why`."""

    table: int
    operator: int
    directive: Directive
    what: str
    why: str
    #: Changes to the table's row that go with it: its name, and who may find it.
    listing: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Adjust:
    """An operator adds to a bankroll, or takes from it."""

    player: int
    operator: int
    amount: int
    why: str


TableJob = Order | Attend | Tick | Reopen | Direct
Job = TableJob | Admit | TopUp | Adjust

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


class Purse(NamedTuple):
    player: int
    bankroll: int
    in_play: int


@dataclass(slots=True)
class Report:
    """A committed batch: an answer for each job in order, and the news."""

    answers: list[Answer]
    frames: list[Frame] = field(default_factory=list)
    purses: list[Purse] = field(default_factory=list)
