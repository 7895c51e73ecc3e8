"""House bots: they fill empty seats and bet, but only while a person is there to play with."""

from collections.abc import Iterator
from contextlib import suppress
from hashlib import blake2b

from msgspec.structs import replace

from tables.games import betting, seating
from tables.games.commands import Bet
from tables.games.money import DOLLAR
from tables.games.outside import Outside
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.table import AnyTable, Change, Seat

#: A bot with less than this gets up, and comes back with a full bankroll.
_BROKE_BELOW = 500 * DOLLAR


def invite(table: AnyTable, count: int) -> Change:
    most = len(table.rules.seats) - 1
    if not 0 <= count <= most:
        raise Refusal("bad_count", f"Ask for 0 to {most} bots.")
    return Change(replace(table, bots_invited=count))


def next_move(table: AnyTable, outside: Outside) -> Change | None:
    """One bot's getting up, sitting down or betting, if any is due."""
    if table.phase != "betting":
        return None
    bots = [seat for seat in table.seats if seat.bot]
    people = [seat for seat in table.seats if not seat.bot]
    if not people and table.bots_invited is not None:
        return Change(replace(table, bots_invited=None))
    wanted = table.bots_wanted if people else 0
    if len(bots) > wanted:
        return seating.leave(table, bots[-1], "left")
    free = [number for number in table.rules.seats if not table.seat(number)]
    if free and len(bots) < wanted:
        number = free[_Whims(table, 0).pick(len(free))]
        return seating.seat_bot(table, outside.hire(number), number)
    if any(seat.held_until is None for seat in people):
        for bot in bots:
            if not bot.ready:
                return _bet(table, bot, outside.bankroll(bot.player))
    return None


class _Whims:
    """A bot's choices. They follow from the round and the shoe's fingerprint, both public."""

    def __init__(self, table: AnyTable, seat: int) -> None:
        seed = f"{table.shoe.fingerprint} {table.round} {seat} {len(table.seats)}"
        self._left = int.from_bytes(blake2b(seed.encode()).digest())

    def pick(self, among: int) -> int:
        self._left, choice = divmod(self._left, among)
        return choice


def _bet(table: AnyTable, bot: Seat, bankroll: int) -> Change:
    if bankroll < _BROKE_BELOW:
        return seating.leave(table, bot, "left")
    change = Change(table.with_seat(replace(bot, ready=True)))
    for bet in _bets(table.rules, _Whims(table, bot.number)):
        with suppress(Refusal):  # Past the table's limit on spots, or the bot's means.
            change = change.then(betting.bet, bot.number, bet, bankroll)
            bankroll -= bet.amount
    return change


def _bets(rules: Rules, whims: _Whims) -> Iterator[Bet]:
    """One wager at even money, and now and then a long shot."""
    spots = [spot for spot in rules.spots.values() if spot.opening]
    even = [spot for spot in spots if not spot.bonus and spot.top_odds < 2]
    main = even[whims.pick(len(even))]
    yield Bet(main.name, min(rules.min_bet * (1, 2, 3, 5, 5, 10)[whims.pick(6)], rules.max_bet))
    for spot in spots:
        if spot not in even and not whims.pick(2 + len(spots) // 3):
            least, most = rules.limits(spot)
            yield Bet(spot.name, min(least * (1, 2, 5)[whims.pick(3 if spot.bonus else 1)], most))
