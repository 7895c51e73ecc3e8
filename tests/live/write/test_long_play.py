"""Whole shoes through the write path, with bots for company and a cache that keeps being lost."""

import json
from contextlib import suppress
from random import Random

import msgspec
import pytest

from tables.games.refusal import Refusal
from tables.live.audit.balances import audit
from tables.live.rounds import deal_again
from tables.lobby import history
from tests.support.house import BANKROLL
from tests.support.pit import Pit, chips
from tests.support.tables import open_stacked


@pytest.mark.parametrize(
    ("game", "rules", "rounds"),
    [
        ("baccarat-world", {"decks": 6, "world_version": 2}, 70),
        ("tie-max", {"commission_rounding": "quarter"}, 15),
        ("lucky-8", {"aggregate_limit": 777}, 15),
        ("high-tie", {"decks": 1, "surrender": True}, 40),
        ("tie-max", {"bonuses": "world", "max_spots": None}, 15),
        ("blackjack", {"bonuses": "21-plus-3,lucky-ladies,buster", "aggregate_limit": 900}, 25),
    ],
)
def test_the_books_balance_and_every_round_replays_as_it_was_dealt(pit, game, rules, rounds):
    chance = Random(game)
    table = open_stacked("long", game, rules, bots=5)
    ada = pit.seated(table)
    while (view := pit.view(table))["round"] <= rounds:
        process = chance.choice([pit, Pit()])
        if view["turn"]:
            [mine] = [d for d in view["turn"]["decisions"] if d["seat"] == 1]
            process.do(table, ada, "act", action=chance.choice(mine["actions"]))
            continue
        for spot in (view["spots"][0], chance.choice(view["spots"])):
            with suppress(Refusal):
                process.do(table, ada, "bet", spot=spot["spot"], amount=700)
        process.do(table, ada, "ready")

    assert audit().faults == []
    for stored in table.rounds.all():
        events = [event for change in deal_again(stored) for event in change.events]
        again = json.loads(msgspec.json.encode(events))
        # The record runs from the close of betting to the end of the round.
        assert again[1 : len(stored.events)] == stored.events[1:]
    entries = history.describe_rounds(history.results_of(ada))
    assert len(entries) == rounds
    assert all(entry["after"] - entry["before"] == entry["net"] for entry in entries)
    assert BANKROLL + sum(entry["net"] for entry in entries) == sum(chips(ada))
