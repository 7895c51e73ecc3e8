import csv
from decimal import Decimal
from io import StringIO

import pytest

from tables.games.actions.operator_commands import Void
from tables.live.jobs import Adjust
from tables.models import LedgerEntry, Shoe, Wager
from tables.pit.reports import exports
from tests.pit.reports.test_takings import A_DAY, DAY, run_operator_command
from tests.support.hands import BANKER_WINS, PLAYER_WINS, blackjack
from tests.support.operators import make_operator, sign_in
from tests.support.pit import Pit, chips
from tests.support.tables import open_stacked

pytestmark = pytest.mark.django_db


@pytest.fixture
def export(client, monkeypatch):
    monkeypatch.setattr(exports, "BATCH", 2)
    sign_in(client, make_operator())

    def fetch(subject, **scope):
        response = client.get(f"/pit/reports/{subject}.csv", {"from": DAY} | scope)
        return list(csv.DictReader(StringIO(response.getvalue().decode("utf-8-sig"))))

    return fetch


def column(rows, heading):
    return [row[heading] for row in rows]


def test_wagers_rounds_the_ledger_and_the_figures_tell_one_story(export):
    pit, table = Pit(), open_stacked("secret-slug", "lucky-8", cards=BANKER_WINS + PLAYER_WINS)
    ada = pit.seated(table, "=1+1")
    pit.play(table, ada, banker=500)
    pit.play(table, ada, banker=2000)
    pit.bet(table, ada, tie=700)
    pit.commit(Adjust(ada.pk, ada.pk, -150, "A correction"))

    wagers, rounds, [figures] = export("wagers"), export("rounds"), export("figures")
    assert column(wagers, "Player") == ["'=1+1"] * 3
    assert column(wagers, "Stake ($)") == ["5.00", "20.00", "7.00"]
    assert column(wagers, "Player's net ($)") == ["4.75", "-20.00", ""]
    assert column(wagers, "Status") == ["settled", "settled", "open"]
    assert column(rounds, "House won ($)") == ["-4.75", "20.00"]
    assert rounds[0]["Cards shown"] == "Player: KS 7D | Banker: 9H KC"
    assert rounds[0]["Ended (UTC)"] == "2023-11-14 22:13:20"
    totals = [figures[name] for name in ("Wagered ($)", "House won ($)", "Hold (%)")]
    assert totals == ["25.00", "15.25", "61.0"]
    hers = [row for row in export("ledger") if row["Player number"] == str(ada.pk)]
    assert sum(map(Decimal, column(hers, "Amount ($)"))) * 100 == chips(ada)[0]
    assert [hers[-1][name] for name in ("Kind", "Amount ($)", "Table")] == [
        "adjustment",
        "-1.50",
        "",
    ]
    assert "secret-slug" not in str([wagers, rounds, figures, hers])


def test_no_export_holds_a_card_that_was_not_shown(export):
    cards = blackjack("8S 8D", dealer="7H QC", draws="3C KD") + blackjack("2S 3D", dealer="6H JD")
    cards += blackjack("4S 5D", dealer="6C JH")
    pit, table = Pit(), open_stacked("t", "high-tie", cards=cards)
    ada = pit.seated(table)
    pit.play(table, ada, "split", "stand", "stand", main=500)
    pit.play(table, ada, main=500)
    run_operator_command(pit, table, ada, Void(2, "A card fell."))
    pit.play(table, ada, main=500)

    rounds = export("rounds")
    assert [(row["Void"], row["Cards shown"]) for row in rounds] == [
        ("no", "Seat 1: 8S 3C / 8D KD | Dealer: 7H QC"),
        ("yes", "Seat 1: 2S 3D | Dealer: 6H"),
    ]
    everything = str([rounds, export("wagers"), export("ledger")])
    burned, hole_cards = "2C", ["JD", "JH"]
    assert [s for s in (burned, *hole_cards, Shoe.objects.get().salt) if s in everything] == []


def test_an_export_keeps_to_its_days_table_game_and_players(export):
    pit = Pit()
    one, other = open_stacked("one", "tie-max", bots=1), open_stacked("other", "lucky-8")
    ada = pit.seated(one)
    pit.play(one, ada, player=500)
    pit.now += A_DAY
    pit.play(one, ada, player=600)
    pit.play(other, pit.seated(other, "Bo"), player=700)

    def stakes(**scope):
        return column(export("wagers", who="people", **scope), "Stake ($)")

    assert stakes(to=DAY) == ["5.00"]
    assert stakes(**{"from": "2023-11-15"}) == ["6.00", "7.00"]
    assert (stakes(table="one"), stakes(game="lucky-8")) == (["5.00", "6.00"], ["7.00"])
    assert len(export("wagers")) == Wager.objects.count()
    assert len(export("ledger")) == LedgerEntry.objects.count()
    assert set(column(export("ledger", who="bots"), "Bot")) == {"yes"}
    assert column(export("ledger", table="other"), "Kind") == ["stake", "settlement"]
    assert column(export("rounds", table="one", to=DAY), "Round") == ["1"]
    assert column(export("rounds", game="lucky-8"), "Table") == ["Other"]


def test_an_export_ends_though_play_goes_on(monkeypatch):
    monkeypatch.setattr(exports, "BATCH", 2)
    pit, table = Pit(), open_stacked("t", "tie-max")
    ada = pit.seated(table)
    pit.play(table, ada, player=500, banker=500, tie=500)
    rows = exports._batches(Wager.objects.all(), ["number"])
    first = next(rows)
    pit.play(table, ada, player=500)
    assert [first, *rows] == [(1,), (2,), (3,)]
