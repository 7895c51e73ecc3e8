import re

import pytest
from django.core.management import CommandError

from tables.games.table import Timing
from tables.live import state
from tables.models import Table

pytestmark = pytest.mark.django_db


def test_a_table_opens_with_its_rules_a_burned_shoe_and_no_bots(run):
    rules = ["--rule", "world_version=2", "--rule", "world_banker_pays = 5.5"]
    timing = ["--pace", "instant", "--betting-seconds", "5"]
    said, warned = run("open_table", "back-room", "--game", "baccarat-world", *rules, *timing)
    assert (said, warned) == ("Back Room (Baccarat World) is open at /tables/back-room/\n", "")
    table = state.load(Table.objects.get())
    assert (table.rules.world_version, table.rules.world_banker_pays) == (2, 5.5)
    assert (table.timing, table.bots, table.phase) == (Timing("instant", 5), 0, "betting")
    assert 2 <= table.shoe.dealt <= 11


def test_an_aggregate_limit_that_washington_forbids_is_dealt_with_a_warning(run):
    _, warned = run("open_table", "capped", "--game", "lucky-8", "--rule", "aggregate_limit=100")
    assert warned.startswith("Warning: WAC 230-15-490")
    assert Table.objects.count() == 1


def test_the_operator_is_told_of_a_reconstructed_paytable(run):
    rules = ["--rule", "decks=1", "--rule", "paytable=v1-additional"]
    assert "Reconstructed" in run("open_table", "single", "--game", "high-tie", *rules)[0]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("taken --game lucky-8", 'There is already a table "taken".'),
        ("a/b --game tie-max", "must be 1 to 50 letters"),
        ("new", "required: --game"),
        ("new --game poker", "Choose tie-max, baccarat-world, lucky-8, high-tie, baccarat"),
        ("new --game tie-max --rule decks", "--rule takes KEY=VALUE"),
        ("new --game tie-max --rule deck=6", 'has no rule "deck". Choose aggregate_limit'),
        ("new --game high-tie --rule decks=1 --rule paytable=v2", "v2 needs 4, 6 or 8"),
        ("new --game tie-max --pace slow", "invalid choice: 'slow'"),
        ("new --game tie-max --betting-seconds 0", "not a whole number from 1 to 86400"),
        ("new --game tie-max --bots 7", "has room for 6 bots"),
    ],
)
def test_bad_arguments_open_nothing_and_name_the_cause(run, arguments, cause):
    run("open_table", "taken", "--game", "tie-max")
    with pytest.raises(CommandError, match=re.escape(cause)):
        run("open_table", *arguments.split())
    assert Table.objects.count() == 1
