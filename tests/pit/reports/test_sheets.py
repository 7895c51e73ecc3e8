"""The expected hold and its band, for the sheets that tables add."""

from math import hypot, sqrt

import pytest

from tables.games.sheets import library
from tables.odds.exact.trees import counting, sampling
from tables.odds.exact.trees.reading import Conditions
from tables.pit.reports import prices
from tables.pit.reports.hold import BAND_DEVIATIONS
from tables.pit.reports.report import Report
from tables.pit.reports.scope import Scope
from tests.pit.reports.test_takings import DAY, EVER, by_wager, change_settings
from tests.support.hands import BANKER_WINS, blackjack
from tests.support.operators import make_operator, sign_in
from tests.support.pit import Pit
from tests.support.sheets import rules_with, sheet
from tests.support.tables import open_stacked

pytestmark = pytest.mark.django_db
#: The chance that two cards from eight decks are a pair.
PAIR = 31 / 415


def played(pit, slug, text, spot="mine", **rules):
    given = {"bonuses": [{"sheet": text}], **rules}
    table = open_stacked(slug, "baccarat", given, BANKER_WINS * 2)
    player = pit.seated(table, slug)
    pit.play(table, player, banker=1000, **{spot: 500})
    return table, player


def test_different_sheets_with_one_spot_or_label_are_kept_apart():
    pit, pair = Pit(), sheet("player.pair")
    played(pit, "north", pair)
    played(pit, "south", pair)
    played(pit, "east", sheet("player.pair", pays='"11 to 1"'))
    played(pit, "west", sheet("player.pair", spot="other", pays='"9 to 1"'), "other")
    played(pit, "apart", pair.replace('label = "Mine"', 'label = "Twins"'))
    holds = by_wager()
    assert holds.pop("Banker").wagers == 5
    assert {name: (hold.wagers, hold.expected) for name, hold in holds.items()} == {
        "Mine (Mine, at North and 1 more)": (2, pytest.approx(1 - 11 * PAIR)),
        "Mine (Mine, at East)": (1, pytest.approx(1 - 12 * PAIR)),
        "Mine (Mine, at West)": (1, pytest.approx(1 - 10 * PAIR)),
        "Twins": (1, pytest.approx(1 - 11 * PAIR)),
    }


def test_each_wager_is_priced_by_the_sheet_that_the_table_had_then():
    pit = Pit()
    table, ada = played(pit, "north", sheet("player.pair"))
    change_settings(pit, table, ada, bonuses=[{"sheet": sheet("player.pair", pays='"9 to 1"')}])
    pit.play(table, ada, banker=1000, mine=500)
    holds = by_wager()
    expected = [holds[f"Mine (Mine, at North){end}"].expected for end in ("", " #2")]
    assert sorted(expected) == pytest.approx([1 - 11 * PAIR, 1 - 10 * PAIR])


def test_own_pays_are_noted_only_for_the_spot_that_has_them():
    both = sheet("player.pair", spot="pair"), library.sheet("pairs").text
    rules = {"bonuses": [{"sheet": text} for text in both], "own_pays": "player_pair.1=9"}
    pit, table = Pit(), open_stacked("north", "baccarat", rules, BANKER_WINS * 2)
    ada = pit.seated(table)
    pit.play(table, ada, banker=1000, pair=500)
    assert prices.OWN_PAYS not in Report(Scope(*EVER)).notes()
    pit.play(table, ada, banker=1000, player_pair=500)
    assert prices.OWN_PAYS in Report(Scope(*EVER)).notes()
    assert by_wager()["Player Pair"].expected == pytest.approx(1 - 10 * PAIR)


@pytest.mark.parametrize(
    ("when", "squares", "cautious"),
    [
        ("hand.pair", 2 * 500**2, False),
        ("dealer.busts", 1000**2, False),
        ("dealer.busts and hand.total > 4", 1000**2, True),
    ],
)
def test_blackjack_seats_vary_together_as_far_as_they_share_cards(when, squares, cautious):
    rules = {"bonuses": [{"sheet": sheet(when, game="blackjack")}]}
    pit = Pit()
    table = open_stacked("north", "blackjack", rules, blackjack("KS 9D", "KH 9C", dealer="8H QC"))
    players = [pit.seated(table, f"P{seat}", seat, main=1000, mine=500) for seat in (1, 2)]
    for player in players:
        pit.do(table, player, "ready")
    for player in players:
        pit.do(table, player, "act", action="stand")
    hold = by_wager()["Mine"]
    wins = (1 - hold.expected) / 11
    assert hold.variance == pytest.approx(11**2 * wins * (1 - wins) * squares)
    assert hold.cautious == cautious


def test_an_estimate_is_labelled_wherever_it_is_shown_and_widens_the_band(client, monkeypatch):
    # No other test has this condition, so no other meets the estimate that is kept for it.
    text = sheet('player.pair and both.how_many("4D") < 5')
    rules, graph = rules_with(text), counting._graph
    ours = Conditions.of(rules, rules.spots["mine"])
    monkeypatch.setattr(counting, "_graph", lambda of, n: None if of == ours else graph(of, n))
    monkeypatch.setattr(sampling, "MOST_DEALS", 1000)
    played(Pit(), "north", text)
    sign_in(client, make_operator())
    answer = client.get("/api/v1/tables/north/odds").json()
    edge = answer["wagers"]["mine"]
    assert (edge["estimated"], answer["wagers"]["banker"]["estimated"]) == (True, False)

    hold = by_wager()["Mine"]
    spread = hypot(sqrt(hold.variance) / 500, edge["standard_error"])
    assert hold.low == pytest.approx(edge["house_edge"] - BAND_DEVIATIONS * spread)
    assert "estimate" not in by_wager()["Banker"].verdict
    figures = client.get("/pit/reports/figures.csv", {"from": DAY}).getvalue().decode()
    assert "by an estimated edge" in figures
    for page in f"/pit/reports/?from={DAY}", "/pit/tables/north/edit/":
        assert f"± {edge['standard_error']:.2%}, an estimate" in client.get(page).text
    assert "House edge, estimated" in client.get(answer["page"]).text
    assert "too rough" in client.get("/odds/baccarat/protection/?table=north").text
