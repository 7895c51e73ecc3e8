"""Everything that there is to know about a table, as one immutable value."""

from collections.abc import Callable
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from tables.games.rules import Rules
from tables.games.state.events import DealerCalled, Event, LeavingReason, WagerSettled
from tables.games.state.shift import Shift
from tables.games.state.shoe import Shoe
from tables.games.state.trainee import Trainee, Training
from tables.games.state.wagers import Wager

R = TypeVar("R", bound=Rules)
#: A game's cards on the felt, and how far its procedure has got with them.
P = TypeVar("P")

Phase = Literal["shuffling", "betting", "dealing", "settling"]
Pace = Literal["normal", "fast", "instant"]


class Timing(Struct, frozen=True):
    """A table's clocks, and how fast the house deals."""

    pace: Pace = "normal"
    betting_seconds: int = 20
    decision_seconds: int = 15
    #: How long an absent player's seat is held.
    hold_seconds: int = 120
    #: How long a trainee may take over one step before the house finishes the round.
    stall_seconds: int = 45


class Patron(NamedTuple):
    """The person or bot who gives a command, with their balance in cents at that moment."""

    id: int
    name: str
    bankroll: int


class Seat(Struct, frozen=True, omit_defaults=True):
    """A seat that is taken."""

    number: int
    player: int
    name: str
    #: The player has finished betting for this round.
    ready: bool = False
    #: If set, the player goes as soon as the round in progress is over, for this reason.
    leaving: LeavingReason | None = None
    #: While the player is away: when the seat will be given up, in epoch milliseconds.
    held_until: int | None = None
    bot: bool = False
    #: On a bot's seat: the person who has claimed it, as the `Seat` that they will have when the
    #: round in progress is over.
    heir: "Seat | None" = None
    #: Actions that the rules allow this seat now, but its bankroll does not cover.
    cannot_cover: tuple[str, ...] = ()
    #: How many rounds in a row the player has been here for with no wager.
    idle_rounds: int = 0
    #: The player has been told to make a wager or lose the seat.
    warned: bool = False
    #: When an idle player will be warned or, once warned, stood up, in epoch milliseconds.
    idle_until: int | None = None


class Speaker(Struct, frozen=True, array_like=True):
    """Someone with a line in the table's recent chat, and the name that it was shown under."""

    player: int
    name: str
    #: The number of their latest line, counting all the lines said at this table.
    line: int


class TableSettings(Struct, Generic[R], frozen=True):
    """How an operator has set a table up."""

    rules: R
    timing: Timing
    bots: int
    training: bool


class Table(Struct, Generic[R, P], frozen=True):
    """The whole state of one table, secrets included. `view.view` gives the public part.

    It is never changed in place. A function that acts on a table returns a new one, usually in a
    `Change`. It is stored as JSON, so its fields and those of its parts must keep their names.
    """

    rules: R
    timing: Timing = Timing()
    seats: tuple[Seat, ...] = ()
    #: How many bots the operator has set to play alongside people.
    bots: int = 0
    #: The number of bots that a player has asked for instead. It lapses when all people have left.
    bots_invited: int | None = None
    round: int = 1
    phase: Phase = "shuffling"
    shoe: Shoe = Shoe()
    #: Shoes up to this number are over, and may be shown.
    shoes_finished: int = 0
    wagers: tuple[Wager, ...] = ()
    #: How many wagers have ever been placed here. The next one takes the number after this.
    wagers_placed: int = 0
    #: The cards and progress of the round being dealt. None until betting closes.
    play: P | None = None
    #: Counts up each time that the dealer turns to the players for a decision.
    turn: int = 0
    #: This round's settlements so far.
    settled: tuple[WagerSettled, ...] = ()
    #: The scoreboard: an entry for each round of this shoe, in games that keep score.
    score: tuple[str, ...] = ()
    #: What the dealer last announced.
    call: DealerCalled | None = None
    #: When the house next acts, in epoch milliseconds. None while nothing is waiting.
    deadline: int | None = None
    #: The player and the time of each recent chat message, for the limit on how fast one may chat.
    talkers: tuple[tuple[int, int], ...] = ()
    #: None unless a trainee may deal here.
    training: Training | None = None
    #: New settings from an operator, which wait for a break between rounds.
    pending: TableSettings[R] | None = None
    #: An operator has paused the table, so no clock runs.
    paused: bool = False
    #: Once it is `closing`, a table is `closed` at the next break between rounds.
    closing: bool = False
    closed: bool = False
    #: Players who may not chat here.
    muted: tuple[int, ...] = ()
    #: Players whom an operator has removed, and who may not play here.
    barred: tuple[int, ...] = ()
    #: The people in the recent chat, in the order in which they last spoke. It reserves their
    #: names.
    speakers: tuple[Speaker, ...] = ()
    #: At a table with a tray: the shift that is open, and the last one that closed.
    shift: Shift | None = None
    last_shift: Shift | None = None

    @property
    def in_dealers_place(self) -> Trainee | None:
        """The trainee who holds the dealer's place, if any.

        They keep it while the house finishes a round for them.
        """
        return self.training.trainee if self.training else None

    @property
    def trainee(self) -> Trainee | None:
        """The trainee who deals this round, or None if the house deals it."""
        training = self.training
        return training.trainee if training and training.house_round != self.round else None

    @property
    def bots_wanted(self) -> int:
        return self.bots if self.bots_invited is None else self.bots_invited

    def terms_of(self, wager: Wager) -> R:
        """The rules that a wager is paid by, which are those that stood when it was placed."""
        return self.rules.stored(wager.terms) if wager.terms else self.rules

    def seat(self, number: int) -> Seat | None:
        return next((seat for seat in self.seats if seat.number == number), None)

    def seat_of(self, player: int) -> Seat | None:
        return next((seat for seat in self.seats if seat.player == player), None)

    def wagers_at(self, seat: int) -> tuple[Wager, ...]:
        return tuple(wager for wager in self.wagers if wager.seat == seat)

    def with_seat(self, seat: Seat) -> "Table[R, P]":
        others = (other for other in self.seats if other.number != seat.number)
        return replace(self, seats=tuple(sorted((*others, seat), key=lambda s: s.number)))

    def with_wager(self, wager: Wager) -> "Table[R, P]":
        wagers = (*self.without_wager(wager).wagers, wager)
        return replace(self, wagers=tuple(sorted(wagers, key=lambda w: w.number)))

    def without_wager(self, wager: Wager) -> "Table[R, P]":
        return replace(self, wagers=tuple(w for w in self.wagers if w.number != wager.number))


AnyTable = Table[Any, Any]


class Change(NamedTuple):
    """The result of acting on a table: the new table, and the events that say what happened."""

    table: AnyTable
    events: tuple[Event, ...] = ()

    def then(self, more: Callable[..., "Change"], *args: object) -> "Change":
        """Call `more(table, *args)` on this change's table, and return both changes as one."""
        table, events = more(self.table, *args)
        return Change(table, self.events + events)

    def with_events(self, *events: Event) -> "Change":
        return Change(self.table, self.events + events)
