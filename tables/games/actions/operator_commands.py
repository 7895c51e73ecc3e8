"""What an operator can tell a table to do."""

from dataclasses import dataclass

from tables.games.rules import Rules
from tables.games.state.stacks import Chips
from tables.games.state.trainee import Level
from tables.games.table import Timing


@dataclass(frozen=True, slots=True)
class ChangeSettings:
    """Change the rules, clocks and bots, from the next break between rounds."""

    rules: Rules
    timing: Timing
    bots: int
    training: bool


@dataclass(frozen=True, slots=True)
class Pause:
    """Pause the table, or let it play again."""

    on: bool


@dataclass(frozen=True, slots=True)
class Close:
    """Close the table for good, once any round in progress is over."""


@dataclass(frozen=True, slots=True)
class Void:
    """Call off the round that is being dealt. It is refused if `round` is not that round."""

    round: int
    reason: str


@dataclass(frozen=True, slots=True)
class Bar:
    """Remove a player and keep them out, or let them back."""

    player: int
    on: bool


@dataclass(frozen=True, slots=True)
class Mute:
    """Stop a player from chatting, or let them chat again."""

    player: int
    on: bool


@dataclass(frozen=True, slots=True)
class Relieve:
    """Remove the trainee from the dealer's place, so that the house deals."""


@dataclass(frozen=True, slots=True)
class AssignTrainee:
    """Put a player in the dealer's place, replacing any trainee who has it."""

    player: int
    name: str
    level: Level


@dataclass(frozen=True, slots=True)
class AnswerFloor:
    """Answer the dealer's call that has this number."""

    number: int
    approved: bool


@dataclass(frozen=True, slots=True)
class Fill:
    """Send chips to the tray."""

    chips: Chips


@dataclass(frozen=True, slots=True)
class Credit:
    """Have chips sent from the tray to the cage."""

    chips: Chips


@dataclass(frozen=True, slots=True)
class CloseShift:
    """Close the shift at the next break between rounds, and open another."""


OperatorCommand = (
    ChangeSettings
    | Pause
    | Close
    | Void
    | Bar
    | Mute
    | Relieve
    | AssignTrainee
    | AnswerFloor
    | Fill
    | Credit
    | CloseShift
)
