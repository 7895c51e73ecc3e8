"""What an operator can tell a table to do."""

from dataclasses import dataclass

from tables.games.rules import Rules
from tables.games.state.trainee import Level
from tables.games.table import Timing


@dataclass(frozen=True, slots=True)
class ChangeSettings:
    """New rules, clocks and bots, from the next break between rounds."""

    rules: Rules
    timing: Timing
    bots: int
    training: bool


@dataclass(frozen=True, slots=True)
class Pause:
    on: bool


@dataclass(frozen=True, slots=True)
class Close:
    """For good, once any round in progress is over."""


@dataclass(frozen=True, slots=True)
class Void:
    round: int
    reason: str


@dataclass(frozen=True, slots=True)
class Bar:
    """Remove a player and keep them out, or let them back."""

    player: int
    on: bool


@dataclass(frozen=True, slots=True)
class Mute:
    player: int
    on: bool


@dataclass(frozen=True, slots=True)
class Relieve:
    """The house takes over from the trainee."""


@dataclass(frozen=True, slots=True)
class AssignTrainee:
    player: int
    name: str
    level: Level


OperatorCommand = ChangeSettings | Pause | Close | Void | Bar | Mute | Relieve | AssignTrainee
