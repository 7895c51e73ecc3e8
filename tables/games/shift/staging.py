"""What bots and the floor do between rounds at a table with a tray, besides betting.

A course says what comes in each round. Elsewhere it is left to chance, and only a trainee meets
wrong slips, misconduct and irregularities.
"""

from contextlib import suppress
from typing import TypeVar

from msgspec.structs import replace

from tables.games.actions.player_commands import Bet
from tables.games.money import DOLLAR
from tables.games.outside import Outside
from tables.games.players.bots import SeededRandom
from tables.games.refusal import Refusal
from tables.games.shift import conduct, irregularities, requests, tray
from tables.games.shift.conduct import Pick
from tables.games.state import stacks
from tables.games.state.events import Said
from tables.games.state.shift import Chore, Incident, Slip
from tables.games.state.stacks import BLACK, GREEN, PURPLE, RED, WHITE, Chips
from tables.games.table import AnyTable, Change, Seat
from tables.games.wagering import betting

_Item = TypeVar("_Item")

#: Any one of `conduct.KINDS` that the table allows.
CONDUCT = "conduct"
BY_PLAYERS = ("buy_in", "change", "colour_up", "tip", "pay_commission", "dealer_bet")
#: Lawful things that a trainee might take for an incident.
LOOK_ALIKES = ("at_maximum", "dealer_bet", "small_talk", irregularities.RELIEF)
#: Each wrong wager that a last dealer may miss, by the irregularity that it then is.
_MISSED = {"missed_maximum": "over_maximum", "missed_bonus": "no_main"}
_INCIDENTS = (CONDUCT, *conduct.KINDS, *_MISSED, irregularities.ANY, irregularities.RELIEF)
_BUY_INS = (60, 100, 140, 200, 260, 300, 500, 740)
_SMALL_TALK = (
    "That is my budget for tonight, and then it's dinner.",
    "Ouch. Well, that's what I came with.",
    "One more shoe, and I'm off to meet my sister.",
)


def next_move(table: AnyTable, outside: Outside) -> Change | None:
    """Stage this round's events, once the bots have bet. None if there is nothing to do."""
    shift = tray.shift_of(table)
    bots = [seat for seat in table.seats if seat.bot]
    if table.phase != "betting" or shift.staged_round == table.round:
        return None
    if not (bots and all(bot.ready for bot in bots)):
        return None
    # The salt is secret, so nobody can work out what is coming.
    pick = SeededRandom(table, 0, table.shoe.salt).pick
    names = _chosen(table, pick)
    upcoming = [*shift.upcoming, *(name for name in names if name in _INCIDENTS)]
    change = Change(tray.updated(table, staged_round=table.round, upcoming=tuple(upcoming[1:5])))
    for name in names:
        bot = bots[pick(len(bots))]
        if name not in _INCIDENTS:
            with suppress(Refusal):
                change = change.then(_stage, name, bot, outside.bankroll(bot.player), pick)
    if upcoming and table.trainee:
        change = change.then(_incident, upcoming[0], outside, pick, _spent(change))
    return change


def _spent(change: Change) -> int:
    """A bound on what one bot has parted with in a change that its bankroll does not yet show."""
    return sum(max(0, getattr(event, "amount", 0)) for event in change.events)


def _chosen(table: AnyTable, pick: Pick) -> list[str]:
    if table.training and table.training.course:
        return list(next(iter(table.training.course.staged[table.round - 1 :]), ()))
    if not table.trainee:
        return [BY_PLAYERS[pick(len(BY_PLAYERS))]] if pick(8) == 0 else []
    chores = (*BY_PLAYERS, "fill", "credit")
    odd = (CONDUCT, CONDUCT, irregularities.ANY, *LOOK_ALIKES)
    return [among[pick(len(among))] for among in (chores, odd) if pick(2)]


def _incident(table: AnyTable, name: str, outside: Outside, pick: Pick, spent: int) -> Change:
    if name in (irregularities.ANY, irregularities.RELIEF):
        return Change(tray.updated(table, incident=Incident(name)))
    shift, bots = tray.shift_of(table), [seat for seat in table.seats if seat.bot]
    # The last dealer closes the betting at once, so nobody and nothing else may be waiting.
    left_to_bots = len(bots) == len(table.seats) > 1 and not shift.chores
    kinds = sorted(
        _rotated([*conduct.KINDS, *(_MISSED if left_to_bots else ())], pick), key=shift.seen.count
    )
    for kind in sorted(kinds, key=lambda kind: kind != name):
        for bot in _rotated(bots, pick):
            bankroll = max(0, outside.bankroll(bot.player) - spent)
            if change := conduct.stage(table, _MISSED.get(kind, kind), bot, bankroll, pick):
                if kind in _MISSED:
                    return conduct.missed(change, kind)
                return change._replace(
                    table=tray.updated(change.table, seen=(*shift.seen, kind)[-50:])
                )
    return Change(table)


def _rotated(items: list[_Item], pick: Pick) -> list[_Item]:
    first = pick(len(items))
    return items[first:] + items[:first]


def _stage(table: AnyTable, name: str, bot: Seat, bankroll: int, pick: Pick) -> Change:
    shift, rules, seat = tray.shift_of(table), table.rules, bot.number
    mains = [w for w in table.wagers_at(seat) if not (rules.spots[w.spot].bonus or w.for_dealer)]
    # Each of a round's few events may take only a share, as the bankroll shows none of them yet.
    bankroll //= 4
    chores: list[Chore] = []
    match name:
        case "buy_in":
            amount = _BUY_INS[pick(len(_BUY_INS))] * DOLLAR
            chores = [Chore("buy_in", seat, amount)]
        case "tip":
            return requests.tip(table, seat, (1, 2, 5)[pick(3)] * DOLLAR, bankroll)
        case "pay_commission" if shift.owed:
            return requests.pay_commission(table, max(shift.owed))
        case "dealer_bet" if mains:
            bet = Bet(mains[0].spot, (1, 2, 5, 5, 10)[pick(5)] * DOLLAR, for_dealer=True)
            return betting.bet(table, seat, bet, bankroll)
        case "at_maximum" if mains:
            return betting.bet(table, seat, Bet(mains[0].spot, rules.max_bet), bankroll)
        case "small_talk":
            return Change(table, (Said(bot.player, bot.name, _SMALL_TALK[pick(len(_SMALL_TALK))]),))
        case "dealer_change":
            return Change(requests.change_dealer(table))
        case "change":
            chores = [Chore("change", seat, chips={(GREEN, BLACK, BLACK, PURPLE)[pick(4)]: 1})]
        case "colour_up":
            chips = {GREEN: 4 + pick(9), RED: 11 + pick(30), WHITE: 3 + pick(9)}
            chores = [
                Chore("colour_in", seat, chips=chips),
                Chore("collect", seat),
                Chore("colour_up", seat, chips=chips),
            ]
        case "fill" | "wrong_fill":
            chips = {GREEN: 20 * (1 + pick(2)), RED: 20 * (2 + pick(4)), WHITE: 20}
            chore, wrong = Chore("fill", chips=chips), name == "wrong_fill" or pick(2)
            chores = [_with_wrong_slip(table, chore, pick) if wrong else chore]
        case "credit":
            chore = Chore("credit", chips={PURPLE: 4} if pick(2) else {BLACK: 10})
            chores = [_with_wrong_slip(table, chore, pick) if pick(3) == 0 else chore]
    return Change(tray.queued(table, *chores))


def _with_wrong_slip(table: AnyTable, chore: Chore, pick: Pick) -> Chore:
    """The chore with a slip that has the wrong table, a wrong line or a wrong total."""
    shift = tray.shift_of(table)
    lines: Chips = chore.chips or shift.tray
    slip, value = Slip(shift.table, lines, stacks.total(lines)), list(lines)[pick(len(lines))]
    fault = pick(4)
    if fault == 0:
        slip = replace(slip, table=shift.table + 1 + pick(9))
    elif fault == 1:
        slip = replace(slip, total=slip.total + 100 * DOLLAR)
    elif chore.kind == "fill" and lines[value] > stacks.pile(value):
        chore = replace(chore, short={value: stacks.pile(value)})
    else:
        lines = stacks.added(lines, {value: stacks.pile(value)})
        slip = Slip(shift.table, lines, stacks.total(lines))
    return replace(chore, wrong_slip=slip)


def open_shift(table: AnyTable) -> AnyTable:
    """Begin a shift. One opener in four that a trainee is handed is wrong."""
    table, pick = tray.open_shift(table), SeededRandom(table, 0, table.shoe.salt).pick
    for_trainee = table.trainee or (table.training and table.training.course)
    if not (for_trainee and tray.shift_of(table).tray) or pick(4):
        return table
    return tray.updated(table, chores=(_with_wrong_slip(table, Chore("open"), pick),))
