"""Events: what happened at a table.

Every event is public, so none is made before the players may know what it says.
"""

from typing import Literal

from msgspec import Struct

from tables.games.cards import Card


class Event(Struct, frozen=True, tag_field="type"):
    """Something that happened at a table. In JSON, its tag is the field `type`."""


class SeatTaken(Event, tag="seat_taken", frozen=True):
    """A person or a bot sat down."""

    seat: int
    name: str


LeavingReason = Literal["left", "absent", "removed", "closed", "idle"]


class SeatLeft(Event, tag="seat_left", frozen=True):
    """A seat was given up, and is free."""

    seat: int
    reason: LeavingReason


class IdleWarned(Event, tag="idle_warned", frozen=True):
    """The player will soon lose this seat, unless they make a wager."""

    seat: int


class Said(Event, tag="said", frozen=True):
    """Someone said something in the table's chat."""

    player: int
    name: str
    text: str


class WagerEvent(Event, frozen=True):
    """The base of the events about one wager. They tell the ledger which chips to move."""

    #: The wager's number. The fields below are the `Wager`'s own.
    wager: int
    seat: int
    spot: str
    amount: int
    stage: int
    hand: int


class WagerPlaced(
    WagerEvent, tag="wager_placed", frozen=True, omit_defaults=True, repr_omit_defaults=True
):
    """A wager was made, raised or lowered. `amount` is its new total."""

    #: How much the stake grew; negative when it was lowered.
    added: int
    for_dealer: bool = False


class WagerReturned(
    WagerEvent, tag="wager_returned", frozen=True, omit_defaults=True, repr_omit_defaults=True
):
    """A wager went back to its owner without being settled."""

    for_dealer: bool = False


class WagerMoved(WagerEvent, tag="wager_moved", frozen=True):
    """A riding wager moved to `stage`: forward after a win, or back because the round was void."""


class WagerSettled(WagerEvent, tag="wager_settled", frozen=True, omit_defaults=True):
    """A wager was paid, taken or pushed, and left the felt. Its result is as in `Verdict`."""

    net: int
    outcome: str | None
    odds: str | None
    commission: int
    why: str
    #: The rules that it was paid by, as JSON, where they are no longer the table's.
    terms: str | None = None
    #: It was a bet for the dealer, so a win goes to the tip box with its stake.
    for_dealer: bool = False


class Tipped(Event, tag="tipped", frozen=True):
    """A player gave the dealer a tip. It tells the ledger to take the chips."""

    seat: int
    amount: int


class DealerDid(Event, tag="dealer_did", frozen=True):
    """The dealer took one of a shift's steps. `words` and `why` are as in `DealerCalled`."""

    step: str
    words: str
    why: str


class FloorAnswered(Event, tag="floor_answered", frozen=True):
    """The floor answered a call that waited for it."""

    words: str
    approved: bool


class ShiftClosed(Event, tag="shift_closed", frozen=True):
    """A shift's closer was signed and dropped. Its rounds are counted inclusively."""

    shift: int
    first_round: int
    last_round: int
    opener: int
    fills: int
    credits: int
    drop: int
    closer: int
    win: int
    tips: int


class BettingOpened(Event, tag="betting_opened", frozen=True):
    """Wagers may now be made for this round."""

    round: int


class BettingClosed(Event, tag="betting_closed", frozen=True):
    """No more wagers may be made for this round, and the deal begins."""

    round: int


class CardDealt(Event, tag="card_dealt", frozen=True):
    """A card was dealt from the shoe."""

    #: A seat's number, or "player", "banker" or "dealer".
    to: str | int
    #: None for a card dealt face down.
    card: Card | None
    hand: int = 0


class CardRevealed(Event, tag="card_revealed", frozen=True):
    """A face-down card was turned up."""

    to: str
    card: Card


class Decided(Event, tag="decided", frozen=True):
    """A seat's decision was made, such as to hit or to insure."""

    seat: int
    hand: int
    action: str
    #: The extra chips that the decision staked.
    amount: int
    #: The house decides for a player who has left, or whose time has run out.
    by: Literal["player", "house"]


class DealerCalled(Event, tag="dealer_called", frozen=True):
    """The dealer announced something. `why` explains it, and may be empty."""

    words: str
    why: str


class RoundEnded(Event, tag="round_ended", frozen=True):
    """The round is over: it was played out, or it was void."""

    round: int
    void: bool = False


class ShoeShuffled(Event, tag="shoe_shuffled", frozen=True):
    """A new shoe was shuffled. Its fingerprint lets anyone check its order once it is over."""

    shoe: int
    fingerprint: str


class CardsBurned(Event, tag="cards_burned", frozen=True):
    """Cards were discarded unseen from the front of a new shoe."""

    count: int


class CutCardOut(Event, tag="cut_card_out", frozen=True):
    """The cut card came out, so the shoe is nearly over."""


class DealerChanged(Event, tag="dealer_changed", frozen=True):
    """A trainee took the dealer's place, or left it."""

    #: The trainee who took the dealer's place, or None when it is the house's again.
    name: str | None


TakeOverReason = Literal["stalled", "away", "left", "asked"]


class HouseTookOver(Event, tag="house_took_over", frozen=True):
    """The house began to finish a trainee's round."""

    round: int
    reason: TakeOverReason


class CourseFinished(Event, tag="course_finished", frozen=True):
    """The last stacked round of a lesson or a table test is over."""


class RoundVoided(Event, tag="round_voided", frozen=True):
    """An operator called off the round. The dealer's call and the wagers' return follow."""

    round: int
    reason: str


class RulesChanged(Event, tag="rules_changed", frozen=True):
    """An operator's new settings took effect."""


class TableClosed(Event, tag="table_closed", frozen=True):
    """The table closed for good."""
