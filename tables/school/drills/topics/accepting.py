"""Accepting or refusing a wager. Each topic sets up a seat, and the rules of betting answer."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from typing import Any, NamedTuple

from tables.games.actions.player_commands import Bet, Remove
from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.games.table import AnyTable
from tables.games.view import posted
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Question, Stack, Topic

#: A topic is left out if so many tries do not bring it about under the table's rules.
_TRIES = 40
#: Stands for a request that is not refused, beside the codes of the refusals.
_ALLOWED = ""


class Request(NamedTuple):
    """A seat's wagers, and what its player wants to do next."""

    table: AnyTable
    command: Bet | Remove

    @property
    def refusal(self) -> Refusal | None:
        result = dealing.attempt(self.table, self.command)
        return result if isinstance(result, Refusal) else None

    @property
    def code(self) -> str:
        return refusal.code if (refusal := self.refusal) else _ALLOWED


#: Sets up a request, or gives None if the table refused a wager on the way.
_Maker = Callable[[Random], Request | None]


class _Kind(NamedTuple):
    """A kind of request: how to set one up, and the answer that makes it worth asking."""

    make: _Maker
    code: str
    #: The rule that it teaches, where a refusal's own message does not say enough.
    rule: str = ""
    weight: float = 1


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield a topic for each of this table's limits, and for wagers that seem to break one."""
    kinds = _kinds(rules)
    spares = {name: _find(kind, Random(0)) for name, kind in kinds.items()}
    codes = {spare.code for spare in spares.values() if spare}
    choices = {code: choice for code, choice in _choices(rules).items() if code in codes}
    for name, kind in kinds.items():
        if spare := spares[name]:
            yield Topic(name, partial(_ask, kind, spare, choices), kind.weight)


def _choices(rules: Rules) -> dict[str, Choice]:
    return {
        _ALLOWED: Choice("y", "Yes"),
        "below_minimum": Choice("u", "No: under the minimum"),
        "above_maximum": Choice("o", "No: over the maximum"),
        "bad_amount": Choice("w", "No: not whole dollars"),
        "needs_main": Choice("m", "No: it needs a main wager"),
        "too_many_spots": Choice("t", "No: too many wagers"),
        "last_spot_limit": Choice(
            "s", f"No: none is {dollars(rules.last_spot_limit or 0)} or less"
        ),
    }


def _kinds(rules: Rules) -> dict[str, _Kind]:
    spots = [spot for spot in rules.spots.values() if spot.opening]
    main, bonus = [s for s in spots if not s.bonus], [s for s in spots if s.bonus]
    kinds: dict[str, _Kind] = {}
    for name, among in ("A main wager", main), ("A bonus", bonus):
        if among:
            beyond = partial(_beyond_a_limit, rules, among)
            kinds |= {
                f"{name} under the minimum": _Kind(partial(beyond, -1), "below_minimum", "", 0.6),
                f"{name} over the maximum": _Kind(partial(beyond, 1), "above_maximum", "", 0.6),
                f"{name} at a limit": _Kind(partial(beyond, 0), _ALLOWED),
            }
    kinds["Odd cents"] = _Kind(partial(_odd_cents, rules), "bad_amount", weight=0.4)
    if bonus:
        code, rule = _ALLOWED, "At this table a bonus needs no main wager."
        if rules.bonus_needs_main:
            code, rule = "needs_main", "At this table a bonus needs a main wager at the same seat."
        kinds["A bonus with no main wager"] = _Kind(partial(_alone, rules, bonus), code, rule, 1.5)
        for name, mains, its_code in ("the only", 1, code), ("one", 2, _ALLOWED):
            make = partial(_from_under_a_bonus, rules, main, bonus, mains)
            kinds[f"Taking back {name} main wager"] = _Kind(make, its_code, rule, 0.7)
    if rules.max_spots and rules.max_spots <= len(spots):
        kinds |= _on_the_number_of_spots(rules, rules.max_spots)
    return kinds


def _on_the_number_of_spots(rules: Rules, most: int) -> dict[str, _Kind]:
    def cover(count: int, small: int | None, riding: bool = False) -> _Maker:
        return partial(_covering, rules, count, small, riding)

    def raising(place: int) -> _Maker:
        return partial(_raising, rules, most, place)

    rule = f"A seat may cover {most} spots in one hand, main wagers included."
    if limit := rules.last_spot_limit:
        rule += f" With {most}, any one of them must be {dollars(limit)} or less."
    last = most - 1
    kinds = {
        "One wager too many": _Kind(cover(most + 1, last), "too_many_spots", "", 2),
        "The last wager allowed": _Kind(cover(most, last), _ALLOWED, rule, 1.5),
        "A raise with every spot used": _Kind(raising(0), _ALLOWED, f"{rule} A raise adds none."),
    }
    if any(spot.rides for spot in rules.spots.values()):
        riders = f"{rule} Wagers on tracking spots do not count."
        kinds["Tracking spots do not count"] = _Kind(cover(most, last, True), _ALLOWED, riders, 2)
    if limit:
        kinds |= {
            "No wager is small enough": _Kind(cover(most, None), "last_spot_limit", "", 2),
            "Raising the small wager": _Kind(raising(last), "last_spot_limit"),
        }
    if limit and last:
        kinds |= {
            "An earlier wager is the small one": _Kind(cover(most, last - 1), _ALLOWED, rule, 1.5),
            "Large wagers on fewer spots": _Kind(cover(last, None), _ALLOWED, rule),
        }
    return kinds


def _beyond_a_limit(rules: Rules, among: Sequence[Spot[Any]], way: int, chance: Random) -> Request:
    """Bet under the minimum if `way` is -1, over the maximum if it is 1, or else at either."""
    spot = chance.choice(among)
    least, most = rules.limits(spot)
    amount = {-1: least, 0: chance.choice((least, most)), 1: most}[way]
    amount += way * chance.choice((1, 2, 5, 25)) * DOLLAR
    bets = [dealing.main_bet(rules, chance)] if spot.bonus else []
    return Request(dealing.one_seat(rules, bets), Bet(spot.name, amount))


def _odd_cents(rules: Rules, chance: Random) -> Request:
    bet = dealing.main_bet(rules, chance)
    return Request(dealing.one_seat(rules, []), Bet(bet.spot, bet.amount + DOLLAR // 2))


def _bet(rules: Rules, spot: Spot[Any], chance: Random) -> Bet:
    return Bet(spot.name, dealing.stake(rules, spot, chance))


def _alone(rules: Rules, bonus: Sequence[Spot[Any]], chance: Random) -> Request:
    return Request(dealing.one_seat(rules, []), _bet(rules, chance.choice(bonus), chance))


def _from_under_a_bonus(
    rules: Rules, main: Sequence[Spot[Any]], bonus: Sequence[Spot[Any]], mains: int, chance: Random
) -> Request | None:
    spots = [*chance.sample(main, len(main))[:mains], chance.choice(bonus)]
    table = dealing.one_seat(rules, [_bet(rules, spot, chance) for spot in spots])
    return Request(table, Remove(spots[0].name)) if len(table.wagers) > mains else None


def _several_bets(rules: Rules, count: int, small: int | None, chance: Random) -> list[Bet]:
    """Choose bets on so many spots, a main one first.

    Where there is a `last_spot_limit`, only the bet at the place `small` keeps to it.
    """
    first = rules.spots[dealing.main_bet(rules, chance).spot]
    others = [spot for spot in rules.spots.values() if spot.opening and spot is not first]
    chance.shuffle(others)
    # A seat seldom backs both hands, so the other main wagers come last.
    others.sort(key=lambda spot: not spot.bonus and spot.top_odds < 2)
    bets = []
    for place, spot in enumerate([first, *others][:count]):
        amount = dealing.stake(rules, spot, chance)
        if limit := rules.last_spot_limit:
            amount = min(amount, limit) if place == small else max(amount, limit + DOLLAR)
        bets.append(Bet(spot.name, amount))
    return bets


def _covering(
    rules: Rules, count: int, small: int | None, riding: bool, chance: Random
) -> Request | None:
    """Make the bet that brings a seat to `count` spots, perhaps beside wagers that ride."""
    *made, last = _several_bets(rules, count, small, chance)
    riders = [spot for spot in rules.spots.values() if spot.rides and riding][:2]
    on_track = [(s, chance.randrange(1, s.streak), dealing.stake(rules, s, chance)) for s in riders]
    table = dealing.one_seat(rules, made, on_track)
    return Request(table, last) if len(table.wagers) - len(riders) == count - 1 else None


def _raising(rules: Rules, count: int, place: int, chance: Random) -> Request | None:
    """Raise one of `count` wagers, of which the last is the small one."""
    bets = _several_bets(rules, count, count - 1, chance)
    table = dealing.one_seat(rules, bets)
    raised = Bet(bets[place].spot, bets[place].amount + chance.choice((1, 5, 10)) * DOLLAR)
    return Request(table, raised) if len(table.wagers) == count else None


def _find(kind: _Kind, chance: Random) -> Request | None:
    requests = filter(None, (kind.make(chance) for _ in range(_TRIES)))
    return next((request for request in requests if request.code == kind.code), None)


def _ask(kind: _Kind, spare: Request, choices: dict[str, Choice], chance: Random) -> Question:
    request = _find(kind, chance) or spare
    (table, command), rules = request, request.table.rules
    spot = rules.spots[command.spot]
    least, most = rules.limits(spot)
    limits = f"{spot.label} takes {dollars(least)} to {dollars(most)}"
    stacks = [
        showing.stack(rules.spots[wager.spot], wager.amount, wager.stage)._replace(
            asked=(wager.spot, wager.stage) == (spot.name, 0)
        )
        for wager in table.wagers
    ]
    codes = [request.code]
    if isinstance(command, Remove):
        prompt, why = f"May the player take back the {spot.label} wager?", "Betting is open."
    else:
        amount, why = dollars(command.amount), f"{limits}."
        prompt = f"May the player raise {spot.label} to {amount}?"
        if not any(stack.asked for stack in stacks):
            prompt = f"May the player bet {amount} on {spot.label}?"
            stacks.append(Stack(spot.label, command.amount, "new", asked=True))
        # The rules name one fault, and a wrong amount comes before any other.
        lawful = Bet(spot.name, min(max(command.amount, least), most))
        codes += filter(None, [Request(table, lawful).code])
    if refusal := request.refusal:
        why = refusal.message
    return Question(
        Felt((), showing.wagers(*stacks), (limits, *posted(rules)["notices"])),
        prompt,
        tuple(choices[code].label for code in dict.fromkeys(codes) if code in choices),
        f"{why} {kind.rule}".strip(),
        tuple(choices.values()),
    )
