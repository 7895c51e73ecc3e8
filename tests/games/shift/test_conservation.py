"""Bots deal thousands of shifts, and each one's win is what its wagers came to."""

from random import Random

import msgspec
import pytest

from tables.games.actions.operator_commands import Credit, Void
from tables.games.catalog import GAMES
from tables.games.dealing import dealer
from tables.games.records.replay import replay
from tables.games.refusal import Refusal
from tables.games.state import stacks
from tables.games.state.events import BettingClosed, Decided, ShiftClosed, WagerSettled
from tables.games.table import Table
from tests.games.shift.working import DEE, MARKED, TRAY, Shift

TABLES = [
    ("baccarat-world", MARKED),
    ("tie-max", TRAY | {"aggregate_limit": 3333}),
    ("lucky-8", MARKED | {"decks": 6}),
    ("baccarat", TRAY | {"base": "commission-free", "bonuses": "big-small"}),
    ("high-tie", TRAY | {"surrender": True, "decks": 2}),
    ("blackjack", TRAY | {"blackjack_pays": "6:5", "bonuses": "buster"}),
]


def work(game, rules, seed, shifts):
    """Have Dee deal shifts of two rounds, with voids, hand-overs and an emptied tray."""
    luck, shift = Random(seed), Shift(game, rules | {"shift_rounds": 2}, seed=seed)
    kind = Table[type(shift.table.rules), GAMES[game].procedure.play]
    won = closed = 0
    opening, decided, paid = None, [], []
    while closed < shifts:
        shift.events, table, roll = [], shift.table, luck.randrange(300)
        try:
            if roll == 0 and table.play:
                shift.order(Void(table.round, "Testing"))
            elif roll == 1:
                shift.do(DEE, "hand_over")
            elif roll == 2:
                value = luck.choice(list(table.shift.tray))
                shift.order(Credit({value: table.shift.tray[value]}))
            elif roll < 9:
                assert msgspec.json.decode(msgspec.json.encode(table), type=kind) == table
                assert shift.view["shift"]
            elif table.trainee:
                shift.step(luck.choice(dealer.due(table)).step)
            else:
                shift.wait(1)
        except Refusal as refusal:
            if refusal.code not in ("already_asked", "shift_closing", "house_dealing"):
                raise
        for event in shift.events:
            if isinstance(event, WagerSettled):
                won -= event.net
                paid.append((event.wager, event.net))
            elif isinstance(event, Decided):
                decided.append(event)
            elif isinstance(event, BettingClosed):
                opening, decided, paid = (table if table.trainee else None), [], []
            elif isinstance(event, ShiftClosed):
                assert event.closer + event.credits + event.drop - event.opener - event.fills == won
                won, closed = 0, closed + 1
        now = shift.table.shift
        assert now.win == won
        assert min(now.tray.values()) > 0
        assert set(now.tray) <= set(stacks.TRAY_VALUES)
        if opening and shift.table.round > opening.round:
            if roll and opening.shift.incident and opening.shoe.left > 60:
                events = [e for change in replay(opening, decided, []) for e in change.events]
                again = [(e.wager, e.net) for e in events if isinstance(e, WagerSettled)]
                assert sorted(again) == sorted(paid)
            opening = None


@pytest.mark.parametrize(("game", "rules"), TABLES)
def test_a_shifts_win_is_what_its_wagers_came_to(game, rules):
    work(game, rules, 0, 15)


@pytest.mark.slow
@pytest.mark.parametrize(("game", "rules"), TABLES)
def test_the_same_over_thousands_of_shifts(game, rules):
    work(game, rules, 1, 340)
