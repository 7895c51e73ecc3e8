"""What a training table knows besides its game: who deals, and what is stacked for them."""

from typing import Literal

from msgspec import Struct

#: How much help a trainee gets: each step shown, hints on request, or none.
Level = Literal["guided", "practice", "test"]
#: A bet that a course has a bot make: its seat, spot and amount.
StagedBet = tuple[int, str, int]


class Trainee(Struct, frozen=True, omit_defaults=True):
    """The person who holds the dealer's place."""

    player: int
    name: str
    level: Level
    #: While the trainee is away: when the place will be given up, in epoch milliseconds.
    held_until: int | None = None


class Course(Struct, frozen=True):
    """A lesson or a table test: the table's first shoe is stacked, and its bots bet to suit."""

    name: str
    #: The one player who may deal it.
    trainee: int
    #: The level, which is fixed for a table test. None in a lesson, where the trainee chooses.
    level: Level | None
    #: The bots' wagers, round by round from the table's first.
    bets: tuple[tuple[StagedBet, ...], ...]
    #: In a shift, whose shoe is not stacked: what else comes in each round. See `shift.staging`.
    staged: tuple[tuple[str, ...], ...] = ()

    @property
    def seats(self) -> list[int]:
        """The seats at which the course's bots bet."""
        return sorted({seat for bets in self.bets for seat, _, _ in bets})


class Training(Struct, frozen=True, omit_defaults=True):
    """The extra state of a table at which a trainee may deal."""

    trainee: Trainee | None = None
    course: Course | None = None
    #: The number of a round that the house finishes, although the dealer's place is taken.
    house_round: int = 0
    #: When the table began to wait for the trainee's next step.
    since: int | None = None
    #: The trainee has asked what that step is.
    hinted: bool = False
    #: A remark on the last step, which was right but could have been better.
    note: str = ""
