"""Table rules: the ones that every game has, and the one place where any are checked."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self, cast, get_args, get_origin

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import replace

from tables.games import own_pays
from tables.games.felt_plan import Plan
from tables.games.money import DOLLAR, dollars, to_one
from tables.games.refusal import Refusal, either, quoted, spelled
from tables.games.sheets.bonuses import Bonus, read_bonuses, repeated
from tables.games.sheets.sheet import Call, SheetSpot
from tables.games.spots import Spot

#: The largest amount that a rule may name, in cents. It keeps the largest payout within a
#: database's and a browser's exact integers.
MOST = 10**11
_LARGEST_PAYOUT = 10**15
#: Washington State's cap on one wager: WAC 230-15-140, as reported raised in 2023.
WASHINGTON_MAX_WAGER = 400 * DOLLAR

Limit = Annotated[
    int,
    Meta(ge=DOLLAR, le=MOST, multiple_of=DOLLAR, description="whole dollars in cents (500 is $5)"),
]
Cents = Annotated[int, Meta(ge=1, le=MOST, description="an amount in cents (500 is $5)")]
Count = Annotated[int, Meta(ge=1, le=99, description="a whole number from 1 to 99")]
Number = Annotated[int, Meta(ge=1, le=9999, description="a whole number from 1 to 9,999")]
#: The rules that set a house's procedure. They matter only with a tray or bets for the dealer.
THRESHOLDS = {
    "alert_change_from": "Change is called from",
    "approve_change_from": "Change needs approval from",
    "alert_wager_from": "“Cheques play” is called from",
    "approve_payout_from": "A bonus payout needs approval from",
    "approve_odds_from": "Or from these odds to 1",
    "fill_below": "A fill comes when red or green falls under",
    "shift_rounds": "Rounds in a shift",
    "max_dealer_bet": "Largest bet for the dealer",
}


class Offer(NamedTuple):
    """The values that a rule may take, and its default. They may depend on another rule."""

    values: tuple[object, ...]
    default: object
    #: Words that a refusal adds to say what they depend on, such as " in version 1".
    condition: str = ""


class HouseName(Struct, frozen=True):
    """The slug and the name under which an operator has saved some rules as a house game."""

    slug: str
    name: str


class Rules(Struct, frozen=True, kw_only=True, cache_hash=True):
    """The rules that an operator chooses for a table, such as its limits. Amounts are in cents.

    A game is a subclass that adds its own rules and says which spots they give. Build one from
    input with `read`, because the constructor checks nothing.
    """

    game: ClassVar[str]
    title: ClassVar[str]
    #: The seat numbers, which may skip one.
    seats: ClassVar[tuple[int, ...]]
    #: The base game, as a sheet names it.
    family: ClassVar[str] = ""
    #: How many bonus spots its felt has room for at each seat.
    most_bonus_spots: ClassVar[int] = 0
    #: The colour of its cloth, as `site.css` names it.
    cloth: ClassVar[str] = "teal"
    #: Where its own spots and paytables lie. Without one, the felt is planned from the spots.
    design: ClassVar[Plan | None] = None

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
    #: The sheets that this table adds to its game.
    bonuses: tuple[Bonus, ...] = ()
    #: The house game that these rules come from, if any. It changes nothing in the dealing.
    house_game: HouseName | None = None
    #: The table has a real tray, and so shifts and their procedures.
    tray: bool = False
    dealer_bets: bool = False
    #: The house's thresholds, which `THRESHOLDS` names.
    alert_change_from: Limit = 100 * DOLLAR
    approve_change_from: Limit = 500 * DOLLAR
    alert_wager_from: Limit = 100 * DOLLAR
    approve_payout_from: Limit = 250 * DOLLAR
    approve_odds_from: Number = 50
    fill_below: Count = 40
    shift_rounds: Number = 400
    max_dealer_bet: Limit = 25 * DOLLAR

    #: What a form calls each of the game's own rules, where its name does not say enough.
    rule_labels: ClassVar[Mapping[str, str]] = {}
    #: What a form calls the values of those rules, by the rule's name and then by value.
    value_labels: ClassVar[Mapping[str, Mapping[object, str]]] = {}

    def make_spots(self) -> tuple[Spot[Any], ...]:
        """Build this table's spots with their approved pays. Each game implements it."""
        raise NotImplementedError

    def summary(self) -> str:
        """What sets this table apart, in a sentence or two for the lobby."""
        bonuses = [spot for spot in self.own_spots if spot.bonus]
        if not bonuses:
            return "" if self.bonuses else f"{self.title} with no bonus wager."
        return f"Bet on {_on_offer(bonuses)}."

    def full_summary(self) -> str:
        """The game's `summary`, followed by the bonuses that this table adds."""
        added = [spot for spot in self.spots.values() if self.bonus_of(spot)]
        if not added:
            return self.summary()
        own = self.summary()
        return f"{own} Or bet on {_on_offer(added)}." if own else f"Bet on {_on_offer(added)}."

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
    def slug(self) -> str:
        """The slug of the house game, or else of the game, as an address gives it."""
        return self.house_game.slug if self.house_game else self.game

    @property
    def name(self) -> str:
        """The name of the house game, or else the game's title."""
        return self.house_game.name if self.house_game else self.title

    @property
    def spots(self) -> Mapping[str, Spot[Any]]:
        """This table's spots by name, with any of the operator's own pays applied."""
        return _spots(self)

    @property
    def own_spots(self) -> list[Spot[Any]]:
        """The spots of the game itself, without those of the sheets that this table adds."""
        return [spot for spot in self.spots.values() if not self.bonus_of(spot)]

    def bonus_of(self, spot: Spot[Any]) -> Bonus | None:
        """The added sheet that a spot comes from, if it is not one of the game's own."""
        if isinstance(spot, SheetSpot):
            return next((bonus for bonus in self.bonuses if bonus.sheet == spot.sheet), None)
        return None

    @property
    def calls(self) -> tuple[Call, ...]:
        """The calls that this table's sheets ask of the dealer, in the order of their spots."""
        return _calls(self)

    def limits(self, spot: Spot[Any]) -> tuple[int, int]:
        """The minimum and the maximum wager on a spot."""
        if bonus := self.bonus_of(spot):
            return bonus.min_bonus or self.min_bonus, bonus.max_bonus or self.max_bonus
        return (self.min_bonus, self.max_bonus) if spot.bonus else (self.min_bet, self.max_bet)

    def wager_unit(self, spot: Spot[Any]) -> int:
        """What a wager on a spot must be a multiple of."""
        return DOLLAR

    @property
    def marks_commission(self) -> bool:
        """Whether wins are paid in full, and their commission is marked and collected later."""
        return False

    def settings(self) -> dict[str, Any]:
        """Every rule as a JSON value, under the name that `read` takes. A sheet is its id."""
        settings: dict[str, Any] = msgspec.to_builtins(replace(self, bonuses=()))
        del settings["bonuses"], settings["house_game"]
        if not (self.tray or self.dealer_bets):
            usual = type(self)()
            for rule in THRESHOLDS:
                if settings[rule] == getattr(usual, rule):
                    del settings[rule]
        if self.bonuses:
            settings["bonuses"] = [bonus.sheet.id for bonus in self.bonuses]
        for bonus in self.bonuses:
            for rule in _sheet_rules(bonus):
                settings[f"{bonus.sheet.id}.{rule}"] = getattr(bonus, rule)
        return settings

    def require_room(self) -> None:
        """Refuse added sheets that a felt cannot hold. The odds and scenarios have no felt."""
        spots = sum(spot.bonus for spot in self.spots.values())
        if self.bonuses and spots > self.most_bonus_spots:
            raise Refusal(
                "too_many_bonuses",
                f"A {self.family} felt has room for {self.most_bonus_spots} bonus spots at each "
                f"seat, and these bonuses make {spots}.",
            )

    @classmethod
    def offer(cls, rule: str, chosen: Mapping[str, object]) -> Offer | None:
        """The values that a rule may take, given those chosen so far. None leaves it to its type.

        Override this where a rule's values depend on the rules declared before it.
        """
        return None

    @classmethod
    def read(cls, given: Mapping[str, object]) -> Self:
        """Check rules given as JSON values or command-line text, and fill in the defaults.

        `bonuses` adds sheets, and `SHEET_ID.paytable`, `.min_bonus` and `.max_bonus` set one up.
        `house_game` is taken only as a `HouseName`, so no typed input can claim one.
        """
        bonuses, house_game = read_bonuses(given.get("bonuses")), given.get("house_game")
        whole = (
            ["bonuses", "house_game"] if isinstance(house_game, HouseName | None) else ["bonuses"]
        )
        fields = [f for f in msgspec.structs.fields(cls) if f.name not in ("bonuses", "house_game")]
        names = [field.name for field in fields]
        names += [f"{bonus.sheet.id}.{rule}" for bonus in bonuses for rule in _sheet_rules(bonus)]
        for name in given:
            if name not in (*names, *whole):
                raise Refusal(
                    "unknown_rule",
                    f"{cls.title} has no rule {quoted(name)}. Choose {either(sorted(names))}.",
                )
        chosen: dict[str, Any] = {"house_game": house_game}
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
        rules = cls(**chosen, bonuses=tuple(_set_up(bonus, given) for bonus in bonuses))
        if bonuses:
            _check_sheets(replace(rules, own_pays=""))
        if rules.own_pays:
            pays = own_pays.read(rules.own_pays, _approved_spots(rules))
            rules = replace(rules, own_pays=own_pays.write(pays))
        return rules

    @classmethod
    @lru_cache(maxsize=256)
    def stored(cls, text: str) -> Self:
        """Decode rules from their stored JSON. They were checked before they were stored."""
        return msgspec.json.decode(text, type=cls)

    def warnings(self) -> list[str]:
        """Where these rules would not pass in a Washington card room. They are dealt anyway."""
        found = [own_pays.NOTE] if self.own_pays else []
        tops = [self.limits(spot)[1] for spot in self.spots.values() if spot.bonus]
        max_bonus = max(tops, default=0)
        if max(self.max_bet, max_bonus) > WASHINGTON_MAX_WAGER:
            found.append(f"WAC 230-15-140 caps one wager at {dollars(WASHINGTON_MAX_WAGER)}.")
        if self.aggregate_limit is not None:
            if max(spot.top_odds for spot in self.spots.values()) < 50:
                found.append(
                    "WAC 230-15-490 allows an aggregate limit only where the top odds "
                    "are 50 to 1 or more."
                )
            if self.aggregate_limit < 50 * max_bonus:
                found.append(
                    "WAC 230-15-490 allows no aggregate limit below 50 times the maximum "
                    f"bonus wager, which here is {dollars(50 * max_bonus)}."
                )
        return found


@lru_cache(maxsize=1024)
def _spots(rules: Rules) -> dict[str, Spot[Any]]:
    approved = _approved_spots(rules)
    pays = own_pays.read(rules.own_pays, approved)
    return {spot.name: own_pays.repriced(spot, pays) for spot in approved}


@lru_cache(maxsize=1024)
def _calls(rules: Rules) -> tuple[Call, ...]:
    calls = (spot.sheet.call for spot in rules.spots.values() if isinstance(spot, SheetSpot))
    return tuple(dict.fromkeys(filter(None, calls)))


def _approved_spots(rules: Rules) -> list[Spot[Any]]:
    """The game's spots and the added sheets', before any own pays. Insurance stays last."""
    spots = list(rules.make_spots())
    added = [
        spot
        for bonus in rules.bonuses
        for spot in bonus.sheet.spots(cast(Any, rules).decks, bonus.paytable)
    ]
    return sorted(spots + added, key=lambda spot: not spot.opening) if added else spots


def _on_offer(bonuses: list[Spot[Any]]) -> str:
    top = to_one(max(spot.top_odds for spot in bonuses))
    return f"{either(spot.label for spot in bonuses)}, for up to {top}"


def _sheet_rules(bonus: Bonus) -> Iterator[str]:
    """The rules that a table may set for one of its sheets."""
    if bonus.sheet.paytables:
        yield "paytable"
    yield from ("min_bonus", "max_bonus")


def _set_up(bonus: Bonus, given: Mapping[str, object]) -> Bonus:
    """The bonus with those of the given rules that are its own."""
    sheet = bonus.sheet
    chosen: dict[str, Any] = {"paytable": bonus.paytable or next(iter(sheet.paytables), None)}
    for rule in _sheet_rules(bonus):
        if (name := f"{sheet.id}.{rule}") not in given:
            continue
        if rule == "paytable":
            chosen[rule] = _pick(name, given[name], Offer(sheet.paytables, None))
        else:
            chosen[rule] = _number(name, given[name], Limit | None)
    return replace(bonus, **chosen)


def _check_sheets(rules: Rules) -> None:
    """Refuse added sheets that cannot be dealt together at this table."""
    for bonus in rules.bonuses:
        if (sheet := bonus.sheet).game != rules.family:
            raise Refusal(
                "bad_rule",
                f"{sheet.title} is a {sheet.game} sheet, so {rules.title} cannot take it.",
            )
    spots = _approved_spots(rules)
    if twice := repeated(spot.name for spot in spots):
        raise Refusal("bad_rule", f"Two of this table's wagers have the spot {twice}.")
    for spot in spots:
        least, most = rules.limits(spot)
        if least > most:
            raise Refusal(
                "bad_rule",
                f"On {spot.label}, the minimum ({dollars(least)}) is above the maximum "
                f"({dollars(most)}).",
            )
        if most * spot.top_odds > _LARGEST_PAYOUT:
            raise Refusal(
                "bad_rule",
                f"{spot.label} could pay over {dollars(_LARGEST_PAYOUT)}. Lower its maximum.",
            )


def typed_offer(kind: object, default: object) -> Offer | None:
    """The values that a rule's annotation allows, or None if it is a number or free text."""
    if kind is bool:
        return Offer((True, False), default)
    return Offer(get_args(kind), default) if get_origin(kind) is Literal else None


def _pick(rule: str, value: object, offer: Offer) -> object:
    text = spelled(value).strip().lower()
    for choice in offer.values:
        if spelled(choice).lower() in (text, text.removesuffix(".0")):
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
