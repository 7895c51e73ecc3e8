"""The dealer's steps. The house and a trainee perform the same ones."""

from typing import ClassVar, Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import astuple

from tables.games.state.wagers import Result

#: What a blackjack dealer may say of a hand, besides its total. Each hand has exactly one.
Word = Literal["soft", "hard", "bust", "blackjack"]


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


class Pay(_Step, tag="pay", frozen=True):
    """Pay a winning wager."""

    result: ClassVar[Result] = "win"

    seat: int
    spot: str
    #: The winnings, without the stake.
    amount: int
    hand: int = 0


class Advance(_Step, tag="advance", frozen=True):
    """Move a riding wager that has won to its next tracking spot."""

    result: ClassVar[Result] = "advance"
    #: Always the first hand, because nothing rides in a game whose hands can be split.
    hand: ClassVar[int] = 0

    seat: int
    spot: str


class Clear(_Step, tag="clear", frozen=True):
    """Clear the cards and return the pushes, which ends the round."""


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
)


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

    def accepts(self, step: Step) -> bool:
        """Whether a step is this one. A call may leave parts out, but those it has must be right.

        >>> due = Due(CallTotal(1, 24), "", in_full=CallTotal(1, 24, "bust"))
        >>> due.accepts(CallTotal(1, word="bust")), due.accepts(CallTotal(1, 24, "soft"))
        (True, False)
        """
        if step == self.step:
            return True
        if self.in_full is None or type(step) is not type(self.in_full):
            return False
        parts = zip(astuple(step), astuple(self.in_full), strict=True)
        return all(said in (None, right) for said, right in parts)
