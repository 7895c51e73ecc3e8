"""What a table with a tray knows besides its game: the tray, its sums, and what is to be done."""

from typing import Literal

from msgspec import Struct

from tables.games.cards import Card
from tables.games.state import stacks
from tables.games.state.events import CardDealt
from tables.games.state.stacks import Chips
from tables.games.state.wagers import Wager

ChoreKind = Literal[
    "open",
    "buy_in",
    "change",
    "colour_in",
    "colour_up",
    "fill",
    "credit",
    "tip",
    "mark",
    "collect",
    "cheques_play",
    "paying",
    "shuffle",
    "dealer_change",
    "close",
]


class Slip(Struct, frozen=True):
    """The paper that goes with an opener, a fill, a credit or a closer. It may be wrong."""

    table: int
    lines: Chips
    total: int


class Chore(Struct, frozen=True, omit_defaults=True):
    """One procedure that the dealer has to perform, and how far they have got with it."""

    kind: ChoreKind
    seat: int = 0
    amount: int = 0
    #: The chips that came in, or that a credit asks for.
    chips: Chips = {}
    #: The slip, if it is a wrong one.
    wrong_slip: Slip | None = None
    #: The chips that a fill should have brought, and has not.
    short: Chips = {}
    #: The number of the wager or the player that it is about.
    about: int = 0
    #: It cannot wait for the end of the round.
    urgent: bool = False
    #: How many of its steps are done.
    done: int = 0
    #: The chips that the dealer has cut out. They belong to the tray until they are handed over.
    out: Chips = {}


class Approval(Struct, frozen=True, omit_defaults=True):
    """A call that waits for the floor's answer."""

    #: Counts the calls of this shift, so that an answer cannot be taken for a later call.
    number: int
    words: str
    #: What the floor says if it agrees.
    reply: str
    #: Whether the floor may say no. It may not to what the cards have decided.
    refusable: bool = False
    #: When the house answers, in epoch milliseconds. None until it is known who is watching.
    until: int | None = None


class Incident(Struct, frozen=True, omit_defaults=True):
    """Something that is staged for a trainee to notice. Only what it does to the felt is public."""

    kind: str
    seat: int = 0
    #: The bot's wager that it is about, with its lawful amount.
    wager: Wager | None = None
    #: Chips that are shown on the felt, but are not wagers.
    shown: tuple[Wager, ...] = ()
    #: How many cards are out when a late bet comes.
    after_cards: int = 0
    #: A card that is out of place, if it is face up.
    card: Card | None = None
    #: A card that has been drawn but is shown as missing. Its event waits for the ruling.
    withheld: CardDealt | None = None
    #: How many steps of the response are done.
    done: int = 0


class Shift(Struct, frozen=True, omit_defaults=True):
    """One shift, from the count that opens the tray to the count that closes it. Sums are cents."""

    number: int
    #: The number on the tray, which its slips must have.
    table: int
    first_round: int
    tray: Chips
    opener: int
    fills: int = 0
    credits: int = 0
    drop: int = 0
    tips: int = 0
    #: Marked commission by seat, and the player who owes each.
    owed: dict[int, int] = {}
    owed_by: dict[int, int] = {}
    chores: tuple[Chore, ...] = ()
    awaiting: Approval | None = None
    approvals: int = 0
    #: The wager whose payout the floor last approved, and the players called as "cheques play".
    approved: int = 0
    noted: tuple[int, ...] = ()
    #: How many cards the player cut from the front of the coming shoe.
    cut: int = 0
    #: When the house takes its next step while betting is open, in epoch milliseconds.
    next_step_at: int | None = None
    #: The last round for which anything was staged.
    staged_round: int = 0
    incident: Incident | None = None
    #: The kinds of incident that wait for a round of their own, and those that have been staged.
    upcoming: tuple[str, ...] = ()
    seen: tuple[str, ...] = ()

    @property
    def win(self) -> int:
        """What the house has won so far. At the close, nothing is owed."""
        held = stacks.total(self.tray) + sum(self.owed.values())
        return held + self.credits + self.drop - self.opener - self.fills
