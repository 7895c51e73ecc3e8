"""What a player, or a dealer who is a person, can ask of a table."""

import re
from collections.abc import Mapping
from typing import Any, get_args

import msgspec
from msgspec import Struct

from tables.games.actions.steps import Step
from tables.games.money import dollars
from tables.games.refusal import Refusal, either, quoted
from tables.games.state import stacks
from tables.games.state.trainee import Level


class _Command(Struct, frozen=True, kw_only=True, tag_field="type", omit_defaults=True):
    #: If given, the command is refused in any other round.
    round: int | None = None


class Sit(_Command, tag="sit", frozen=True):
    """Take a seat. A bot gives up its seat to a person, once any round that it is in is over."""

    seat: int


class Leave(_Command, tag="leave", frozen=True):
    """Give up one's seat, or one's claim to a bot's seat."""


class Bet(_Command, tag="bet", frozen=True):
    """Make, raise or lower a wager. `wagering.betting.bet` carries it out or refuses it."""

    spot: str
    #: The new total on the spot, in cents.
    amount: int
    #: Anything but 0 is refused, because only the dealer moves chips to a tracking spot.
    stage: int = 0
    for_dealer: bool = False


class Remove(_Command, tag="remove", frozen=True):
    """Take back a wager while betting is open. `stage` says which, on a spot whose wagers ride."""

    spot: str
    stage: int = 0
    for_dealer: bool = False


class BuyIn(_Command, tag="buy_in", frozen=True):
    """Have the dealer change this many cents of one's bankroll from cash to chips."""

    amount: int


class Tip(_Command, tag="tip", frozen=True):
    """Give the dealer this many cents."""

    amount: int


class PayCommission(_Command, tag="pay_commission", frozen=True):
    """Settle the commission that is marked in one's box."""


class Ready(_Command, tag="ready", frozen=True):
    """Say that one has finished betting, so that the deal need not wait for the clock."""


class Act(_Command, tag="act", frozen=True):
    """Make a decision in one's turn, such as to hit or to insure."""

    action: str
    #: The chips to stake, for insurance or a double. By default it is the most that is allowed.
    amount: int | None = None
    #: If given, the decision is refused in any other turn.
    turn: int | None = None


class Chat(_Command, tag="chat", frozen=True):
    """Say something to the table."""

    text: str


class Bots(_Command, tag="bots", frozen=True):
    """Ask for this many bots at the table."""

    count: int


class Dealer(_Command, tag="dealer", frozen=True):
    """Perform one of the dealer's steps, as a trainee."""

    step: Step


class TakeDealerPlace(_Command, tag="take_dealer_place", frozen=True):
    """Become the table's trainee dealer."""

    #: How much help to give. A trainee changes it by sending the command again.
    level: Level | None = None


class LeaveDealerPlace(_Command, tag="leave_dealer_place", frozen=True):
    """Give the dealer's place back to the house."""


class Hint(_Command, tag="hint", frozen=True):
    """Ask what the dealer's next step is."""


class HandOver(_Command, tag="hand_over", frozen=True):
    """Ask the house to finish this round."""


class EndShift(_Command, tag="end_shift", frozen=True):
    """Ask to close the shift after this round, and open another."""


DealerCommand = Dealer | TakeDealerPlace | LeaveDealerPlace | Hint | HandOver | EndShift
Command = (
    Sit
    | Leave
    | Bet
    | Remove
    | Ready
    | Act
    | Chat
    | Bots
    | BuyIn
    | Tip
    | PayCommission
    | DealerCommand
)


def _by_tag(union: object) -> dict[str, Any]:
    return {kind.__struct_config__.tag: kind for kind in get_args(union)}


_COMMANDS = _by_tag(Command)
_STEPS = _by_tag(Step)


def read_command(fields: Mapping[str, object]) -> Command:
    """Read a command from a decoded JSON object, or refuse it. Unused fields are ignored.

    >>> read_command({"type": "bet", "spot": "banker", "amount": 500})
    Bet(spot='banker', amount=500, stage=0, for_dealer=False, round=None)
    """
    kind = _choose(fields, "type", _COMMANDS, "command")
    if kind is Dealer:
        step_kind = _choose(fields, "step", _STEPS, "step")
        step = _convert(_with_chips(fields, step_kind), step_kind)
        fields = {**fields, "step": step}
    command: Command = _convert(fields, kind)
    return command


def _with_chips(fields: Mapping[str, object], kind: Any) -> Mapping[str, object]:
    """The fields of a step, with any chips read. A payout's amount may be left to its chips."""
    if "chips" not in kind.__struct_fields__ or fields.get("chips") is None:
        return fields
    chips = stacks.read(fields["chips"])
    amount = stacks.total(chips)
    if fields.get("amount") not in (None, amount):
        raise Refusal("bad_chips", f"Those chips are {dollars(amount)}, which is not the amount.")
    return {**fields, "chips": chips, "amount": amount}


def _choose(fields: Mapping[str, object], key: str, kinds: dict[str, Any], noun: str) -> Any:
    name = fields.get(key)
    if isinstance(name, str) and name in kinds:
        return kinds[name]
    fault = f"There is no {noun} {quoted(name)}" if key in fields else f'"{key}" is missing'
    raise Refusal(f"unknown_{noun}", f"{fault}. Choose {either(kinds)}.")


def _convert(fields: Mapping[str, object], kind: Any) -> Any:
    try:
        return msgspec.convert(fields, kind)
    except UnicodeError:
        raise Refusal("bad_command", "The command holds text that is not valid Unicode.") from None
    except msgspec.ValidationError as error:
        if re.search(r"`(\$\.)?amount`$", str(error)):
            raise Refusal(
                "bad_amount", "The amount must be a whole number of cents, such as 500 for $5."
            ) from None
        name = kind.__struct_config__.tag
        raise Refusal("bad_command", f"That is not a valid {name}: {error}.") from None
