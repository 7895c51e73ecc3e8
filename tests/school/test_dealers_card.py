"""The dealer's card, and the order of settlement that it prints."""

import pytest

from tables.games.catalog import GAMES, read_rules
from tables.school.dealers_card import paytables
from tables.school.settling_order import sentences
from tests.support.sheets import rules_with, sheet

ROUNDED = {"commission_rounding": "quarter", "min_bet": 1200}
LUCKY_8 = "Lucky 8 Player/Banker"
WORLD = "World Player/Banker", "Player/Banker three in a row"


def pays(rules, label, outcome):
    """What a row pays, by stake."""
    [table] = [table for table in paytables(rules) if table.label == label]
    [row] = [row for row in table.rows if row.outcome == outcome]
    return dict(zip(table.stakes, row.pays, strict=False))


@pytest.mark.parametrize(
    ("game", "rules", "label", "outcome", "stake", "paid"),
    [
        ("baccarat", {}, "Banker", "Banker wins", "$15", "$14.25"),
        ("baccarat", ROUNDED, "Banker", "Banker wins", "$12", "$11.25"),
        ("baccarat", {"base": "commission-free"}, "Banker", "Banker wins with 6", "$25", "$12.50"),
        ("baccarat", {}, "Player", "Tie", "$5", None),
        ("baccarat-world", {"world_version": 2}, *WORLD, "$15", "$97.50"),
        ("lucky-8", {}, LUCKY_8, "Suited 8", "$15", "$750"),
        ("lucky-8", {"aggregate_limit": 50_000}, LUCKY_8, "Suited 8", "$15", "$750*"),
        ("lucky-8", {"own_pays": "lucky_8_banker.5=4"}, "Lucky 8 Banker", "Lucky 8", "$5", "$20"),
        ("blackjack", {"blackjack_pays": "6:5"}, "Main", "Blackjack", "$15", "$18"),
        ("blackjack", {"surrender": True}, "Main", "Surrender", "$25", "take $12.50"),
        ("blackjack", {}, "Insurance", "Dealer blackjack", "$7.50", "$15"),
    ],
)
def test_worked_pays(game, rules, label, outcome, stake, paid):
    assert pays(read_rules(game, rules), label, outcome).get(stake) == paid


def test_the_stakes_keep_within_each_spots_own_limits():
    limits = {"pairs.min_bonus": 700, "pairs.max_bonus": 2200}
    rules = read_rules("baccarat", {"bonuses": "pairs", **limits})
    assert list(pays(rules, "Player/Banker Pair", "Pair")) == ["$7", "$10", "$15", "$20", "$22"]


def test_a_sheet_with_no_help_has_each_rows_condition_spelled_out():
    *_, mine = paytables(rules_with(sheet("tie", "banker.natural")))
    assert [row.condition for row in mine.rows] == ["the hands tie", "Banker has a natural"]


@pytest.mark.parametrize(
    ("game", "bonuses", "in_order"),
    [
        ("baccarat", "max,world", ["Take", "Pay", "Move along each World", "call the Max", "push"]),
        ("high-tie", "buster,21-plus-3", ["21+3", "insurance", "High Tie", "Buster", "one pass"]),
    ],
)
def test_the_order_of_settlement_names_the_tables_own_bonuses(game, bonuses, in_order):
    said = " ".join(sentences(read_rules(game, {"bonuses": bonuses})))
    assert sorted(in_order, key=said.index) == in_order


@pytest.mark.parametrize("game", GAMES)
def test_anyone_may_read_a_games_card(db, client, game):
    page = client.get(f"/school/{game}/card/", {"decks": 6})
    assert "The shoe holds 6 decks" in page.text


def test_a_card_has_the_notices_and_caveats_and_refuses_a_bad_rule(db, client):
    assert "with 4 one is $5 or less" in client.get("/school/lucky-8/card/").text
    page = client.get("/school/high-tie/card/?decks=1&paytable=v1-additional")
    assert "Reconstructed paytable" in page.text
    assert client.get("/school/lucky-8/card/?decks=3").status_code == 400
    assert client.get("/school/craps/card/").status_code == 404
