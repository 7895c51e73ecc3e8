"""Table rules: the ones that every game has, and the one place where any are checked."""

from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self, get_args, get_origin

import msgspec
from msgspec import Meta, Struct

from tables.games import own_pays
from tables.games.money import DOLLAR, dollars, to_one
from tables.games.refusal import Refusal, either, quoted, spelled
from tables.games.spots import Spot

#: The largest amount that a rule may name, in cents. It keeps the largest payout within a
#: database's and a browser's exact integers.
MOST = 10**11
#: Washington State's cap on one wager: WAC 230-15-140, as reported raised in 2023.
WASHINGTON_MAX_WAGER = 400 * DOLLAR

Limit = Annotated[
    int,
    Meta(ge=DOLLAR, le=MOST, multiple_of=DOLLAR, description="whole dollars in cents (500 is $5)"),
]
Cents = Annotated[int, Meta(ge=1, le=MOST, description="an amount in cents (500 is $5)")]
Count = Annotated[int, Meta(ge=1, le=99, description="a whole number from 1 to 99")]


class Offer(NamedTuple):
    """The values that a rule may take, and its default. They may depend on another rule."""

    values: tuple[object, ...]
    default: object
    #: Words that a refusal adds to say what they depend on, such as " in version 1".
    condition: str = ""


class Rules(Struct, frozen=True, kw_only=True):
    """The rules that an operator chooses for a table, such as its limits. Amounts are in cents.

    A game is a subclass that adds its own rules and says which spots they give. Build one from
    input with `read`, because the constructor checks nothing.
    """

    game: ClassVar[str]
    title: ClassVar[str]
    #: The seat numbers, which may skip one.
    seats: ClassVar[tuple[int, ...]]

    min_bet: Limit = 500
    max_bet: Limit = 40000
    min_bonus: Limit = 100
    max_bonus: Limit = 10000
    bonus_needs_main: bool = True
    #: How many spots one seat may bet on in a round.
    max_spots: Count | None = None
    #: A seat that bets on `max_spots` spots must keep one of those wagers at or below this.
    last_spot_limit: Limit | None = None
    #: The most that all bonus wagers together may win in one round.
    aggregate_limit: Cents | None = None
    #: Pays that the operator has set in place of the approved ones. See `tables.games.own_pays`.
    own_pays: str = ""

    def make_spots(self) -> tuple[Spot[Any], ...]:
        """Build this table's spots with their approved pays. Each game implements it."""
        raise NotImplementedError

    def summary(self) -> str:
        """What sets this table apart, in a sentence or two for the lobby."""
        bonuses = [spot for spot in self.spots.values() if spot.bonus]
        top = to_one(max(spot.top_odds for spot in bonuses))
        return f"Bet on {either(spot.label for spot in bonuses)}, for up to {top}."

    def house_rules(self) -> list[str]:
        """The game's own rules at these settings, as sentences for its players."""
        raise NotImplementedError

    def charts(self) -> dict[str, list[tuple[str, str]]]:
        """Rules that read best as two columns, by title. The first row holds the headings."""
        return {}

    def mottos(self) -> list[str]:
        """The lines that tradition prints across this game's felt, at these settings."""
        return []

    def aggregate_notice(self) -> list[str]:
        """The line that must be posted, at a table with an aggregate limit."""
        limit = self.aggregate_limit
        return [] if limit is None else [f"Aggregate bonus payout {dollars(limit)} a round"]

    @property
    def spots(self) -> Mapping[str, Spot[Any]]:
        """This table's spots by name, with any of the operator's own pays applied."""
        return _spots(self)

    def limits(self, spot: Spot[Any]) -> tuple[int, int]:
        """The minimum and the maximum wager on a spot."""
        return (self.min_bonus, self.max_bonus) if spot.bonus else (self.min_bet, self.max_bet)

    @classmethod
    def offer(cls, rule: str, chosen: Mapping[str, object]) -> Offer | None:
        """The values that a rule may take, given those chosen so far. None leaves it to its type.

        Override this where a rule's values depend on the rules declared before it.
        """
        return None

    @classmethod
    def read(cls, given: Mapping[str, object]) -> Self:
        """Check rules given as JSON values or command-line text, and fill in the defaults."""
        fields = msgspec.structs.fields(cls)
        names = [field.name for field in fields]
        for name in given:
            if name not in names:
                raise Refusal(
                    "unknown_rule",
                    f"{cls.title} has no rule {quoted(name)}. Choose {either(sorted(names))}.",
                )
        chosen: dict[str, Any] = {}
        for field in fields:
            offer = cls.offer(field.name, chosen) or typed_offer(field.type, field.default)
            if field.name not in given:
                chosen[field.name] = offer.default if offer else field.default
            elif field.type is str:
                chosen[field.name] = "" if given[field.name] is None else str(given[field.name])
            elif offer:
                chosen[field.name] = _pick(field.name, given[field.name], offer)
            else:
                chosen[field.name] = _number(field.name, given[field.name], field.type)
        for low, high in ("min_bet", "max_bet"), ("min_bonus", "max_bonus"):
            if chosen[low] > chosen[high]:
                raise Refusal(
                    "bad_rule", f"{low} ({chosen[low]}) is above {high} ({chosen[high]})."
                )
        if chosen["own_pays"]:
            spots = cls(**chosen).make_spots()
            chosen["own_pays"] = own_pays.write(own_pays.read(chosen["own_pays"], spots))
        return cls(**chosen)

    @classmethod
    @lru_cache(maxsize=256)
    def stored(cls, text: str) -> Self:
        """Decode rules from their stored JSON. They were checked before they were stored."""
        return msgspec.json.decode(text, type=cls)

    def warnings(self) -> list[str]:
        """Where these rules would not pass in a Washington card room. They are dealt anyway."""
        found = [own_pays.NOTE] if self.own_pays else []
        if max(self.max_bet, self.max_bonus) > WASHINGTON_MAX_WAGER:
            found.append(f"WAC 230-15-140 caps one wager at {dollars(WASHINGTON_MAX_WAGER)}.")
        if self.aggregate_limit is not None:
            if max(spot.top_odds for spot in self.spots.values()) < 50:
                found.append(
                    "WAC 230-15-490 allows an aggregate limit only where the top odds "
                    "are 50 to 1 or more."
                )
            if self.aggregate_limit < 50 * self.max_bonus:
                found.append(
                    "WAC 230-15-490 allows no aggregate limit below 50 times the maximum "
                    f"bonus wager, which here is {dollars(50 * self.max_bonus)}."
                )
        return found


@lru_cache(maxsize=1024)
def _spots(rules: Rules) -> dict[str, Spot[Any]]:
    approved = rules.make_spots()
    pays = own_pays.read(rules.own_pays, approved)
    return {spot.name: own_pays.repriced(spot, pays) for spot in approved}


def typed_offer(kind: object, default: object) -> Offer | None:
    """The values that a rule's annotation allows, or None if it is a number or free text."""
    if kind is bool:
        return Offer((True, False), default)
    return Offer(get_args(kind), default) if get_origin(kind) is Literal else None


def _pick(rule: str, value: object, offer: Offer) -> object:
    text = spelled(value).strip().lower().removesuffix(".0")
    for choice in offer.values:
        if text == spelled(choice).lower():
            return choice
    raise Refusal(
        "bad_rule",
        f"{rule} cannot be {quoted(value)}{offer.condition}. Choose {either(offer.values)}.",
    )


def _number(rule: str, value: object, kind: Any) -> object:
    with suppress(msgspec.ValidationError, UnicodeError):
        return msgspec.convert(value, kind, strict=not isinstance(value, str))
    optional = type(None) in get_args(kind)
    meta = get_args(get_args(kind)[0] if optional else kind)[1]
    raise Refusal(
        "bad_rule",
        f"{rule} cannot be {quoted(value)}. "
        f"Give {meta.description}{', or null' if optional else ''}.",
    )
