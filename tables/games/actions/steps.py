"""The dealer's steps. The house and a trainee perform the same ones."""

from collections.abc import Callable
from typing import ClassVar, Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import astuple, replace

from tables.games.state.stacks import Chips
from tables.games.state.wagers import Result
from tables.games.table import AnyTable, Change

#: What a blackjack dealer may say of a hand, besides its total. Each hand has exactly one.
Word = Literal["soft", "hard", "bust", "blackjack"]


FloorCall = Literal[
    "changing", "colour_in", "colour_out", "cheques_play", "paying", "shuffle", "fill", "problem"
]


class _Step(Struct, frozen=True, tag_field="step", omit_defaults=True):
    pass


class Burn(_Step, tag="burn", frozen=True):
    """Discard this many cards from the front of a new shoe."""

    count: int


class CloseBetting(_Step, tag="close_betting", frozen=True):
    """Call "No more bets"."""


class Deal(_Step, tag="deal", frozen=True):
    """Deal one card to a seat by its number, or to "player", "banker" or "dealer"."""

    to: str | int


class CallTotal(_Step, tag="call_total", frozen=True):
    """Announce a hand's total. The hand is named as in `Deal`."""

    hand: str | int
    #: Only "bust" and "blackjack" may be said without it.
    total: int | None = None
    word: Word | None = None

    def __post_init__(self) -> None:
        if self.total is None and self.word not in ("bust", "blackjack"):
            raise ValueError("Object missing required field `total`")


class CallWinner(_Step, tag="call_winner", frozen=True):
    """Announce who won a coup: "player", "banker" or "tie"."""

    winner: str
    #: The final totals as they are said, the winner's first: 8 over 5.
    totals: tuple[int, int] | None = None


class CallMax(_Step, tag="call_max", frozen=True):
    """Make a sheet's call. The step is stored under the name of the first call, the Max."""

    max: int


class OfferInsurance(_Step, tag="offer_insurance", frozen=True):
    """Offer insurance to every seat that has a hand, under the dealer's ace."""


class Peek(_Step, tag="peek", frozen=True):
    """Check the hole card for a blackjack, without showing it."""


class Reveal(_Step, tag="reveal", frozen=True):
    """Turn the hole card."""


class Take(_Step, tag="take", frozen=True):
    """Collect a losing wager."""

    result: ClassVar[Result] = "lose"

    seat: int
    spot: str
    hand: int = 0
    for_dealer: bool = False


class Pay(_Step, tag="pay", frozen=True):
    """Pay a winning wager."""

    result: ClassVar[Result] = "win"

    seat: int
    spot: str
    #: The winnings, without the stake.
    amount: int
    hand: int = 0
    for_dealer: bool = False
    #: The chips that make the amount. Without them, the house chooses.
    chips: Chips | None = None


class Advance(_Step, tag="advance", frozen=True):
    """Move a riding wager that has won to its next tracking spot."""

    result: ClassVar[Result] = "advance"
    #: Always the first hand, because nothing rides in a game whose hands can be split.
    hand: ClassVar[int] = 0
    for_dealer: ClassVar[bool] = False

    seat: int
    spot: str


class Clear(_Step, tag="clear", frozen=True):
    """Clear the cards and return the pushes, which ends the round."""


class CallFloor(_Step, tag="call_floor", frozen=True):
    """Call to the floor. "changing", "colour_out" and "paying" have an amount."""

    call: FloorCall
    amount: int | None = None


class CountTray(_Step, tag="count_tray", frozen=True):
    """Count each value in the tray."""

    chips: Chips


class SignSlip(_Step, tag="sign_slip", frozen=True):
    """Sign the slip, as agreeing with the chips."""


class RefuseSlip(_Step, tag="refuse_slip", frozen=True):
    """Refuse to sign the slip, and tell the floor."""


class Drop(_Step, tag="drop", frozen=True):
    """Put cash or a slip in the drop box, or a tip in the tip box."""

    what: Literal["cash", "slip", "tip"]


class SpreadCash(_Step, tag="spread_cash", frozen=True):
    """Spread a player's bills on the felt."""


class ProveChips(_Step, tag="prove_chips", frozen=True):
    """Cut down the chips that came in, and state their sum."""

    amount: int


class CutChips(_Step, tag="cut_chips", frozen=True):
    """Take chips from the tray, and prove them before it."""

    chips: Chips


class PushChips(_Step, tag="push_chips", frozen=True):
    """Push the chips that were cut out to the player."""


class RackChips(_Step, tag="rack_chips", frozen=True):
    """Put the chips that came in into the tray."""


class TapTip(_Step, tag="tap_tip", frozen=True):
    """Tap a tip on the table."""


class MarkCommission(_Step, tag="mark_commission", frozen=True):
    """Add one win's commission to a seat's box."""

    seat: int
    amount: int


class CollectCommission(_Step, tag="collect_commission", frozen=True):
    """State the sum in a seat's box, and take the player's chips for it."""

    seat: int
    amount: int


class OfferCut(_Step, tag="offer_cut", frozen=True):
    """Have the new shoe cut, so many cards from its front."""

    cards: int


class PassOn(_Step, tag="pass_on", frozen=True):
    """At a change of dealers, agree on all the commission that is owed."""

    amount: int


class CorrectWager(_Step, tag="correct_wager", frozen=True):
    """Have a seat put its wagers right, before the deal."""

    seat: int


class NoBet(_Step, tag="no_bet", frozen=True):
    """Call "No bet", and push back chips that came after the close."""

    seat: int


class TellSupervisor(_Step, tag="tell_supervisor", frozen=True):
    """Tell a supervisor of signs of problem gambling."""

    seat: int


class PlaceCard(_Step, tag="place_card", frozen=True):
    """On the floor's ruling, move a card that is out of place. In the shoe it is dealt next."""

    to: Literal["discards", "shoe", "banker"]


class ReturnWagers(_Step, tag="return_wagers", frozen=True):
    """On the floor's ruling, give a dead hand's wagers back."""

    seat: int


#: A step that only a table with a tray has.
ShiftStep = (
    CallFloor
    | CountTray
    | SignSlip
    | RefuseSlip
    | Drop
    | SpreadCash
    | ProveChips
    | CutChips
    | PushChips
    | RackChips
    | TapTip
    | MarkCommission
    | CollectCommission
    | OfferCut
    | PassOn
    | CorrectWager
    | NoBet
    | TellSupervisor
    | PlaceCard
    | ReturnWagers
)
#: A step that acts on a seat's wagers on one spot: those whose verdict has the step's `result`.
WagerStep = Take | Pay | Advance
Step = (
    Burn
    | CloseBetting
    | Deal
    | CallTotal
    | CallWinner
    | CallMax
    | OfferInsurance
    | Peek
    | Reveal
    | Take
    | Pay
    | Advance
    | Clear
    | ShiftStep
)
#: What one of a shift's steps does to the table.
Effect = Callable[[AnyTable, Step], Change]


class Due(NamedTuple):
    """A step that would be correct now, with its reason and what the dealer says while doing it."""

    step: Step
    why: str
    words: str | None = None
    #: Why it comes before other steps, where `why` does not say.
    order: str = ""
    #: The card is dealt by the drawing rules, rather than in turn or on request.
    drawing: bool = False
    #: The same call with the parts that a dealer may leave out, such as "soft".
    in_full: Step | None = None
    #: The rest are for a shift's steps. First, the skill that it is marked under, and what it does.
    skill: str = ""
    effect: Effect | None = None
    #: Where several steps of its kind are right: what is wrong with one, or nothing.
    fault: Callable[[Step], str] | None = None
    #: It is a call that waits for the floor's approval.
    approval: bool = False
    #: The amount that it takes from the tray.
    takes: int = 0

    def accepts(self, step: Step) -> bool:
        """Whether a step is this one. A call may leave parts out, but those it has must be right.

        >>> due = Due(CallTotal(1, 24), "", in_full=CallTotal(1, 24, "bust"))
        >>> due.accepts(CallTotal(1, word="bust")), due.accepts(CallTotal(1, 24, "soft"))
        (True, False)
        """
        if isinstance(step, Pay) and step.chips:
            step = replace(step, chips=None)
        if step == self.step:
            return True
        if self.fault and type(step) is type(self.step):
            return not self.fault(step)
        if self.in_full is None or type(step) is not type(self.in_full):
            return False
        parts = zip(astuple(step), astuple(self.in_full), strict=True)
        return all(said in (None, right) for said, right in parts)
