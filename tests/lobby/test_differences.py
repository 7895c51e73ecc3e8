"""The lobby's groups, and its words for how tables differ."""

import pytest

from tables.games.catalog import read_rules
from tables.games.table import Timing
from tables.live.opening import open_default_tables, open_table
from tables.lobby import differences, games
from tables.pit import house_games


def grouped(client):
    return {
        group[0]["title"]: {table["name"]: table["differences"] for table in group}
        for group in client.get("/").context["games"]
    }


def test_the_lobby_groups_tables_by_game_and_names_no_version(client):
    open_default_tables()
    assert list(grouped(client).items()) == [
        ("Baccarat World", {"Rainier": [], "Chelan": []}),
        ("Tie Max Baccarat", {"Cascade": []}),
        ("Lucky 8 Baccarat", {"Olympic": []}),
        ("Baccarat", {"Snoqualmie": ["No commission, but Banker’s three-card 7 pushes"]}),
        (
            "High Tie Blackjack",
            {
                "Columbia": ["Dealer hits soft 17"],
                "Skagit": ["Dealer stands on soft 17"],
                "Palouse": ["Dealer hits soft 17", "Surrender a hand for half your bet"],
            },
        ),
        ("Blackjack", {"Yakima": []}),
    ]
    summaries = [table["summary"] for table in client.get("/api/v1/tables").json()]
    assert len(set(summaries)) == len(summaries)
    assert "version" not in client.get("/").text.lower()


def test_a_house_game_is_a_group_of_its_own(client, ada):
    open_default_tables()
    rules = read_rules("blackjack", {"blackjack_pays": "6:5", "bonuses": "buster"})
    saved = games.usual(house_games.save(ada, "<b>Ours</b>", rules).slug)
    open_table("ours", saved, Timing(), "Corner")
    assert grouped(client)["<b>Ours</b>"] == {"Corner": ["Blackjack pays 6 to 5"]}
    assert "<b>Ours" not in client.get("/").text


@pytest.mark.parametrize(
    ("game", "one", "other"),
    [
        ("baccarat-world", {}, {"world_banker_pays": 8}),
        ("lucky-8", {"paytable": "L8-1"}, {"paytable": "L8-2"}),
        ("lucky-8", {"paytable": "L8-2"}, {"paytable": "L8-3"}),
        ("lucky-8", {"lucky_8_sides": "player"}, {"lucky_8_sides": "banker"}),
        ("tie-max", {}, {"max_paytable": "2"}),
        ("tie-max", {}, {"tie_max_paytable": "3"}),
        ("high-tie", {}, {"paytable": "v1-additional"}),
        ("baccarat", {}, {"commission_rounding": "quarter"}),
        ("baccarat", {"bonuses": "lucky-6"}, {"bonuses": "lucky-6", "lucky-6.paytable": "12-23"}),
        ("blackjack", {}, {"double_on": "9-11"}),
    ],
)
def test_tables_that_pay_or_play_differently_read_differently(game, one, other):
    tables = [read_rules(game, one), read_rules(game, other)]
    first, second = differences.describe(tables)
    assert (tables[0].full_summary(), first) != (tables[1].full_summary(), second)


def test_a_pay_is_named_only_where_the_summaries_agree():
    tables = [read_rules("baccarat-world", {"world_banker_pays": pays}) for pays in (9, 8, 8)]
    assert differences.describe(tables) == [[f"World Banker pays {n} to 1"] for n in (9, 8, 8)]
