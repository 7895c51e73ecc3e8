"""The dealer's steps. The house and a trainee perform the same ones."""

from typing import ClassVar, NamedTuple

from msgspec import Struct

from tables.games.state.wagers import Result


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
    total: int


class CallWinner(_Step, tag="call_winner", frozen=True):
    """Announce who won a coup: "player", "banker" or "tie"."""

    winner: str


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
