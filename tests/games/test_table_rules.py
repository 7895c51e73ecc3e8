"""Table rules are checked in one place, and what is refused comes with the choices."""

import pytest

from tables.games.catalog import GAMES, read_rules
from tables.games.view import posted
from tests.support.hands import refused

LIMITS = {"min_bet": 500, "max_bet": 40000, "min_bonus": 100, "max_bonus": 10000}
EVERY_TABLE = LIMITS | {"bonus_needs_main": True}
EVERY_TABLE |= dict.fromkeys(["max_spots", "last_spot_limit", "aggregate_limit"])
BACCARAT = EVERY_TABLE | {"decks": 8, "base": "commission", "commission_rounding": "exact"}
BACCARAT |= {"tie_pays": 8, "commission_collected": "at_once"}
BLACKJACK = (
    EVERY_TABLE
    | {"decks": 6, "dealer_hits_soft_17": True, "blackjack_pays": "3:2", "double_on": "any"}
    | {"double_after_split": True, "max_hands": 4, "resplit_aces": False, "surrender": False}
    | {"blackjack_paid": "at-the-end"}
)
DEFAULTS = {
    "tie-max": BACCARAT | {"max_spots": 4, "max_paytable": "1", "tie_max_paytable": "1"},
    "baccarat-world": BACCARAT
    | {"bonus_needs_main": False, "world_version": 1}
    | {"world_banker_pays": 9, "world_player_pays": 9},
    "lucky-8": BACCARAT
    | {"max_spots": 4, "last_spot_limit": 500, "paytable": "L8-1", "lucky_8_sides": "both"},
    "high-tie": BLACKJACK | {"paytable": "v1-recommended"},
    "baccarat": BACCARAT,
    "blackjack": BLACKJACK,
}


@pytest.mark.parametrize("game", GAMES)
def test_each_game_has_its_sheets_defaults(game):
    assert read_rules(game, {}).settings() == DEFAULTS[game] | {
        "own_pays": "",
        "tray": False,
        "dealer_bets": False,
    }


def test_world_version_2_has_defaults_of_its_own():
    rules = read_rules("baccarat-world", {"world_version": 2})
    assert (rules.world_banker_pays, rules.world_player_pays) == (6.5, 6.5)


def test_no_baccarat_table_has_a_seat_4():
    assert {name: game.rules.seats for name, game in GAMES.items()} == {
        "tie-max": (1, 2, 3, 5, 6, 7, 8),
        "baccarat-world": (1, 2, 3, 5, 6, 7),
        "lucky-8": (1, 2, 3, 5, 6, 7, 8),
        "high-tie": (1, 2, 3, 4, 5, 6),
        "baccarat": (1, 2, 3, 5, 6, 7, 8),
        "blackjack": (1, 2, 3, 4, 5, 6),
    }


def test_an_unknown_game_is_refused_with_the_choices():
    with refused("unknown_game", "lucky-8, high-tie, baccarat or blackjack."):
        read_rules("poker", {})


@pytest.mark.parametrize(("game", "rule"), [("tie-max", "world_version"), ("high-tie", "base")])
def test_another_games_rule_is_refused_with_the_choices(game, rule):
    with refused("unknown_rule", f'no rule "{rule}". Choose aggregate_limit, '):
        read_rules(game, {rule: 1})


@pytest.mark.parametrize(
    ("game", "given", "choices"),
    [
        ("tie-max", {"decks": 1}, "Choose 8 or 6."),
        ("tie-max", {"base": "super-6"}, "Choose commission, commission-free or ez."),
        ("tie-max", {"commission_rounding": "dime"}, "Choose exact or quarter."),
        ("tie-max", {"tie_pays": 10}, "Choose 8 or 9."),
        ("tie-max", {"max_paytable": "3"}, "Choose 1 or 2."),
        ("tie-max", {"tie_max_paytable": "4"}, "Choose 1, 2 or 3."),
        ("tie-max", {"bonus_needs_main": 1}, "Choose true or false."),
        ("baccarat-world", {"world_version": True}, "Choose 1 or 2."),
        ("baccarat-world", {"world_banker_pays": 10}, "in version 1. Choose 8, 8.5 or 9."),
        ("baccarat-world", {"world_player_pays": 7}, "in version 1. Choose 8, 8.5, 9 or 10."),
        ("baccarat-world", {"world_banker_pays": 7, "world_version": 2}, "5, 5.5, 6 or 6.5."),
        ("baccarat-world", {"world_player_pays": 9, "world_version": 2}, "5, 5.5, 6, 6.5 or 7."),
        ("lucky-8", {"paytable": "v2"}, "Choose L8-1, L8-2 or L8-3."),
        ("lucky-8", {"lucky_8_sides": None}, "Choose both, player or banker."),
        ("high-tie", {"decks": 3}, "Choose 6, 1, 2, 4 or 8."),
        ("high-tie", {"blackjack_pays": "1:1"}, "Choose 3:2 or 6:5."),
        ("high-tie", {"double_on": "8-11"}, "Choose any, 9-11 or 10-11."),
        ("high-tie", {"max_hands": 5}, "Choose 4, 2 or 3."),
        ("high-tie", {"bonus_needs_main": False}, "in blackjack. Choose true."),
        ("high-tie", {"paytable": "v2", "decks": 1}, "Choose v1-recommended, v1-additional or v3."),
        ("high-tie", {"paytable": "v2", "decks": 2}, "with 2 decks (v2 needs 4, 6 or 8)"),
        ("tie-max", {"max_spots": 0}, "Give a whole number from 1 to 99, or null."),
        ("tie-max", {"aggregate_limit": -1}, "Give an amount in cents (500 is $5), or null."),
        ("tie-max", {"min_bet": 50000}, "min_bet (50000) is above max_bet (40000)."),
        ("tie-max", {"min_bonus": 200, "max_bonus": 100}, "min_bonus (200) is above max_bonus"),
    ],
)
def test_a_value_that_is_not_offered_is_refused_with_the_choices(game, given, choices):
    with refused("bad_rule", choices):
        read_rules(game, given)


@pytest.mark.parametrize("limit", [0, -500, 550, 500.5, True, None, "five", "", [500], 10**30])
def test_a_limit_is_whole_dollars(limit):
    with refused("bad_rule", "Give whole dollars in cents (500 is $5)."):
        read_rules("tie-max", {"max_bet": limit})


def test_rules_typed_on_a_command_line_mean_what_json_values_do():
    typed = {"world_version": "2", "world_banker_pays": "5.5", "world_player_pays": "7.0"}
    typed |= {"bonus_needs_main": "True", "max_spots": "null", "min_bet": "1000", "base": "EZ"}
    given = {"world_version": 2, "world_banker_pays": 5.5, "world_player_pays": 7}
    given |= {"bonus_needs_main": True, "max_spots": None, "min_bet": 1000, "base": "ez"}
    assert read_rules("baccarat-world", typed) == read_rules("baccarat-world", given)


@pytest.mark.parametrize(
    ("game", "given", "warning"),
    [
        ("lucky-8", {"max_bet": 40100}, "caps one wager at $400"),
        ("lucky-8", {"aggregate_limit": 499_999}, "which here is $5,000"),
        ("baccarat-world", {"aggregate_limit": 500_000}, "top odds are 50 to 1 or more"),
    ],
)
def test_rules_that_washington_would_not_allow_get_a_warning(game, given, warning):
    [warned] = read_rules(game, given).warnings()
    assert warning in warned


def test_an_aggregate_limit_of_fifty_times_the_maximum_gets_no_warning():
    assert read_rules("lucky-8", {"aggregate_limit": 500_000}).warnings() == []


def test_the_spot_limit_and_the_aggregate_limit_are_posted():
    assert posted(read_rules("lucky-8", {"aggregate_limit": 500_000}))["notices"] == [
        "Limit of 4 wagers a hand, and with 4 one is $5 or less",
        "Aggregate bonus payout $5,000 a round",
    ]
    assert posted(read_rules("tie-max", {"max_spots": None}))["notices"] == []


def test_the_felt_is_printed_from_the_tables_own_rules():
    rules = read_rules("high-tie", {"blackjack_pays": "6:5", "dealer_hits_soft_17": False})
    assert posted(rules)["mottos"][:2] == [
        "Blackjack pays 6 to 5",
        "Dealer draws to 16 and stands on all 17s",
    ]
    world = posted(read_rules("baccarat-world", {"world_banker_pays": 8.5}))["spots"][-1]
    assert world["pays"] == [
        {"outcome": "Banker three in a row", "odds": "8.5 to 1", "for_1": "9.5 for 1"}
    ]
