"""House bots: they fill empty seats and bet, but only while a person is playing or dealing."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from hashlib import blake2b

from msgspec.structs import replace

from tables.games.actions.player_commands import Bet
from tables.games.catalog import procedure_of
from tables.games.money import DOLLAR, round_up
from tables.games.outside import Outside
from tables.games.players import idle, seating
from tables.games.procedure import Decision
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.state.trainee import Level, Trainee, Training
from tables.games.table import AnyTable, Change, Seat
from tables.games.wagering import betting

#: A bot with less than this gets up, and comes back with a full bankroll.
_BROKE_BELOW = 500 * DOLLAR
#: For a trainee at each level: how many dollars above the minimum a main wager may range.
_DOLLARS_ABOVE_MINIMUM = {"practice": 60, "test": 140}


def invite(table: AnyTable, count: int) -> Change:
    """Set how many bots the players want. One seat is always left for a person."""
    most = len(table.rules.seats) - 1
    if not 0 <= count <= most:
        raise Refusal("bad_count", f"Ask for 0 to {most} bots.")
    return Change(replace(table, bots_invited=count))


def next_move(table: AnyTable, outside: Outside) -> Change | None:
    """Have one bot get up, sit down or bet. None if no bot has anything to do."""
    course = table.training and table.training.course
    if table.phase != "betting" or (course and table.round > len(course.bets)):
        return None
    bots = [seat for seat in table.seats if seat.bot]
    people: list[Seat | Trainee] = [seat for seat in table.seats if not seat.bot]
    training = table.training or Training()
    if training.trainee:
        people.append(training.trainee)
    if not people and table.bots_invited is not None:
        return Change(replace(table, bots_invited=None))
    places = training.course.seats if training.course else table.rules.seats
    wanted = len(places) if training.course else table.bots_wanted
    if not people:
        wanted = 0
    if len(bots) > wanted:
        return seating.leave(table, bots[-1], "left")
    free = [number for number in places if not table.seat(number)]
    if free and len(bots) < wanted:
        number = free[SeededRandom(table, 0).pick(len(free))]
        return seating.seat_bot(table, outside.hire(number), number)
    if idle.taking_part(table) or (training.trainee and training.trainee.held_until is None):
        for bot in bots:
            if not bot.ready:
                return _bet(table, bot, outside.bankroll(bot.player))
    return None


def decide(table: AnyTable, decision: Decision) -> str:
    """Choose a bot's action, which is the one that the game advises.

    The exception is at a training table. A trainee needs someone to take insurance, so two seats in
    three take it, or even money.
    """
    if table.training and (table.round + decision.seat) % 3:
        for action in "even_money", "insure":
            if action in decision.costs:
                return action
    return procedure_of(table).advice(table, table.play, decision)


class SeededRandom:
    """A bot's source of choices, seeded by the round, the shoe's fingerprint and any secret."""

    def __init__(self, table: AnyTable, seat: int, secret: str = "") -> None:
        seed = f"{table.shoe.fingerprint} {table.round} {seat} {len(table.seats)}{secret}"
        self._left = int.from_bytes(blake2b(seed.encode()).digest())

    def pick(self, among: int) -> int:
        """A whole number from 0 to `among - 1`."""
        self._left, choice = divmod(self._left, among)
        return choice


def _bet(table: AnyTable, bot: Seat, bankroll: int) -> Change:
    if bankroll < _BROKE_BELOW:
        return seating.leave(table, bot, "left")
    change = Change(table.with_seat(replace(bot, ready=True)))
    for bet in _bets(table, bot.number):
        with suppress(Refusal):  # Past the table's limit on spots, or the bot's means.
            change = change.then(betting.bet, bot.number, bet, bankroll)
            bankroll -= bet.amount
    return change


def _bets(table: AnyTable, seat: int) -> Iterable[Bet]:
    if table.training and table.training.course:
        staged = table.training.course.bets[table.round - 1]
        return [Bet(spot, amount) for at, spot, amount in staged if at == seat]
    level = table.trainee.level if table.trainee else "guided"
    return choose_bets(table.rules, SeededRandom(table, seat).pick, level)


def choose_bets(rules: Rules, pick: Callable[[int], int], level: Level) -> Iterator[Bet]:
    """Choose a bot's bets: one main wager at even money, and perhaps some long shots.

    The higher the trainee's level, the more long shots there are and the less round the amounts.
    `pick(n)` must give a whole number from 0 to `n - 1`.
    """
    spots = [spot for spot in rules.spots.values() if spot.opening]
    even = [spot for spot in spots if not spot.bonus and spot.top_odds < 2]
    main = even[pick(len(even))]
    one_in = {"guided": 2 + len(spots) // 3, "practice": 3, "test": 2}[level]
    # Start at a varying spot, so that a limit on spots does not always shut out the last ones.
    start = pick(len(spots))
    rotated = spots[start:] + spots[:start]
    long_shots = [spot for spot in rotated if spot not in even and pick(one_in) == 0]
    for covered, spot in enumerate([main, *long_shots], start=1):
        least, most = rules.limits(spot)
        if covered == rules.max_spots and rules.last_spot_limit:
            most = min(most, rules.last_spot_limit)
        if level == "guided":
            multiples: tuple[int, ...] = (1,)
            if spot is main:
                multiples = (1, 2, 3, 5, 5, 10)
            elif spot.bonus:
                multiples = (1, 2, 5)
            amount = least * multiples[pick(len(multiples))]
        else:
            amount = least + DOLLAR * pick(
                _DOLLARS_ABOVE_MINIMUM[level] // (1 if spot is main else 5)
            )
        unit = rules.wager_unit(spot)
        yield Bet(spot.name, min(round_up(amount, unit), most - most % unit))
