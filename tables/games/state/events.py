"""What happened at a table. Every event is public, and is made only when its time has come."""

from typing import Literal

from msgspec import Struct

from tables.games.cards import Card


class Event(Struct, frozen=True, tag_field="type"):
    pass


class SeatTaken(Event, tag="seat_taken", frozen=True):
    seat: int
    name: str


LeavingReason = Literal["left", "absent", "removed", "closed", "idle"]


class SeatLeft(Event, tag="seat_left", frozen=True):
    seat: int
    reason: LeavingReason


class IdleWarned(Event, tag="idle_warned", frozen=True):
    """The player will soon lose this seat, unless they make a wager."""

    seat: int


class Said(Event, tag="said", frozen=True):
    player: int
    name: str
    text: str


class WagerEvent(Event, frozen=True):
    wager: int
    seat: int
    spot: str
    amount: int
    stage: int
    hand: int


class WagerPlaced(WagerEvent, tag="wager_placed", frozen=True):
    #: How much the stake grew; negative when it was lowered.
    added: int


class WagerReturned(WagerEvent, tag="wager_returned", frozen=True):
    pass


class WagerMoved(WagerEvent, tag="wager_moved", frozen=True):
    pass


class WagerSettled(WagerEvent, tag="wager_settled", frozen=True, omit_defaults=True):
    net: int
    outcome: str | None
    odds: str | None
    commission: int
    why: str
    #: The rules that it was paid by, as JSON, where they are no longer the table's.
    terms: str | None = None


class BettingOpened(Event, tag="betting_opened", frozen=True):
    round: int


class BettingClosed(Event, tag="betting_closed", frozen=True):
    round: int


class CardDealt(Event, tag="card_dealt", frozen=True):
    to: str | int
    #: None for a card dealt face down.
    card: Card | None
    hand: int = 0


class CardRevealed(Event, tag="card_revealed", frozen=True):
    to: str
    card: Card


class Decided(Event, tag="decided", frozen=True):
    seat: int
    hand: int
    action: str
    #: The chips that it put up.
    amount: int
    #: The house decides for a player who has left, or whose time has run out.
    by: Literal["player", "house"]


class DealerCalled(Event, tag="dealer_called", frozen=True):
    words: str
    why: str


class RoundEnded(Event, tag="round_ended", frozen=True):
    round: int
    void: bool = False


class ShoeShuffled(Event, tag="shoe_shuffled", frozen=True):
    shoe: int
    fingerprint: str


class CardsBurned(Event, tag="cards_burned", frozen=True):
    count: int


class CutCardOut(Event, tag="cut_card_out", frozen=True):
    pass


class DealerChanged(Event, tag="dealer_changed", frozen=True):
    #: The trainee who took the dealer's place, or None when it is the house's again.
    name: str | None


TakeOverReason = Literal["stalled", "away", "left", "asked"]


class HouseTookOver(Event, tag="house_took_over", frozen=True):
    round: int
    reason: TakeOverReason


class CourseFinished(Event, tag="course_finished", frozen=True):
    pass


class RoundVoided(Event, tag="round_voided", frozen=True):
    """By an operator. The dealer's call and the wagers' return follow."""

    round: int
    reason: str


class RulesChanged(Event, tag="rules_changed", frozen=True):
    pass


class TableClosed(Event, tag="table_closed", frozen=True):
    pass
