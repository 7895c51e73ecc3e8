"""The dealer's steps. The house and a trainee perform the same ones."""

from typing import ClassVar, NamedTuple

from msgspec import Struct

from tables.games.state.wagers import Result


class _Step(Struct, frozen=True, tag_field="step", omit_defaults=True):
    pass


class Burn(_Step, tag="burn", frozen=True):
    count: int


class CloseBetting(_Step, tag="close_betting", frozen=True):
    pass


class Deal(_Step, tag="deal", frozen=True):
    to: str | int


class CallTotal(_Step, tag="call_total", frozen=True):
    hand: str | int
    total: int


class CallWinner(_Step, tag="call_winner", frozen=True):
    winner: str


class CallMax(_Step, tag="call_max", frozen=True):
    max: int


class OfferInsurance(_Step, tag="offer_insurance", frozen=True):
    pass


class Peek(_Step, tag="peek", frozen=True):
    pass


class Reveal(_Step, tag="reveal", frozen=True):
    """Turn the hole card."""


class Take(_Step, tag="take", frozen=True):
    result: ClassVar[Result] = "lose"

    seat: int
    spot: str
    hand: int = 0


class Pay(_Step, tag="pay", frozen=True):
    result: ClassVar[Result] = "win"

    seat: int
    spot: str
    #: The winnings, without the stake.
    amount: int
    hand: int = 0


class Advance(_Step, tag="advance", frozen=True):
    result: ClassVar[Result] = "advance"
    #: Nothing rides in a game whose hands can be split.
    hand: ClassVar[int] = 0

    seat: int
    spot: str


class Clear(_Step, tag="clear", frozen=True):
    pass


#: A step at the wagers on one spot whose verdict has its `result`.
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
    """A step that is right now, the reason, and what the dealer says while doing it."""

    step: Step
    why: str
    words: str | None = None
    #: Why it comes before other steps, where `why` does not say.
    order: str = ""
    #: The card is dealt by the drawing rules, rather than in turn or on request.
    drawing: bool = False
