"""The pit's part in a shift, and the audit of trays and tips."""

import pytest
from django.db import connection

from tables import models
from tables.games.refusal import Refusal
from tables.live import state
from tables.live.audit.balances import audit, tipped
from tests.support.hands import BANKER_WINS
from tests.support.pit import chips
from tests.support.tables import open_stacked

RULES = {"tray": True, "dealer_bets": True, "commission_collected": "marked"}


@pytest.fixture
def table(pit):
    return open_stacked("tray", "baccarat-world", RULES, BANKER_WINS * 2)


def shift(table):
    return state.load(models.Table.objects.get(pk=table.pk)).shift


def press(client, do, **fields):
    return client.post("/pit/tables/tray/tray/", {"do": do, **fields})


def test_only_tips_and_bets_for_the_dealer_leave_a_bankroll(pit, table):
    ada = pit.seated(table, banker=3500)
    pit.do(table, ada, "buy_in", amount=26000)
    assert chips(ada) == (496_500, 3500)
    pit.do(table, ada, "tip", amount=100, id=7)
    pit.do(table, ada, "tip", amount=100, id=7)
    pit.do(table, ada, "bet", spot="banker", amount=500, for_dealer=True)
    pit.do(table, ada, "ready")
    assert (chips(ada), tipped(), shift(table).tips) == ((502_725, 0), 1075, 1075)
    pit.do(table, ada, "pay_commission")
    assert (chips(ada), audit().faults) == ((502_725, 0), [])
    with pytest.raises(Refusal, match="you have"):
        pit.do(table, ada, "buy_in", amount=600_000)


def test_a_players_history_counts_a_winning_bet_for_the_dealer_as_a_tip(pit, table, olive, client):
    pit.do(table, olive, "sit", seat=1)
    pit.do(table, olive, "bet", spot="banker", amount=3500)
    pit.do(table, olive, "bet", spot="banker", amount=500, for_dealer=True)
    pit.do(table, olive, "ready")
    page = client.get("/me/")
    [played] = page.context["rounds"]
    assert [wager["net"] for wager in played["wagers"]] == [3325, -500]
    assert played["net"] == played["after"] - played["before"] == 2825
    assert "Banker, for the dealer" in page.text


def test_a_replay_has_the_procedures_before_its_round_and_after_the_last(pit, table, olive, client):
    def steps(number):
        page = client.get(f"/tables/tray/rounds/{number}/").context
        return [
            [
                e["step"]
                for frame in page[part]
                for e in frame["events"]
                if e["type"] == "dealer_did"
            ]
            for part in ("frames", "afterwards")
        ]

    pit.do(table, olive, "sit", seat=1)
    pit.do(table, olive, "buy_in", amount=4000)
    pit.play(table, olive, player=1000)
    pit.do(table, olive, "tip", amount=100)
    before, after = steps(1)
    assert before == ["spread_cash", "cut_chips", "push_chips", "drop"]
    assert after == ["tap_tip", "drop"]
    pit.play(table, olive, player=1000)
    assert (steps(1), steps(2)) == ([before, []], [after, []])


def test_the_audit_checks_a_shift_to_the_cent_open_or_closed(pit, table, olive, client):
    pit.play(table, pit.seated(table), banker=3500)
    press(client, "close_shift")
    assert (table.shifts.get().win, audit().faults) == (-3325, [])
    table.shifts.update(drop=1)
    assert audit().faults == [
        "Table tray's shift 1 has a win of -$33.24, and its wagers come to -$33.25."
    ]
    table.shifts.update(drop=0)
    with connection.cursor() as cursor:
        cursor.execute(
            """UPDATE tables_table SET state = REPLACE(state, '"50000":20', '"50000":19')"""
        )
    assert audit().faults == ["Table tray's shift 2 has a win of -$500, and its wagers come to $0."]


def test_an_operator_who_is_watching_answers_and_otherwise_the_house_does(
    pit, table, olive, client
):
    ada = pit.seated(table)
    client.post("/pit/watching/", {"answering": "on"})
    pit.do(table, ada, "buy_in", amount=50000)
    assert "“Changing 500”" in client.get("/pit/").text
    assert press(client, "approve:9").status_code == 400
    assert press(client, "approve:1", floor="").url == "/pit/"
    assert shift(table).drop == 50000
    client.post("/pit/watching/", {})
    pit.do(table, ada, "buy_in", amount=50000)
    assert shift(table).drop == 100_000
    assert models.Action.objects.filter(what="Approved a dealer’s call").count() == 1


def test_an_operator_orders_a_fill_and_a_credit_and_the_report_has_the_shift(
    pit, table, olive, client
):
    ada = pit.seated(table)
    pit.do(table, ada, "buy_in", amount=20000)
    pit.play(table, ada, player=5000)
    press(client, "fill", **{"chips-2500": 40})
    press(client, "credit", **{"chips-50000": 10})
    for fields, cause in (
        ({"chips-50000": 11}, "has 10 purple"),
        ({"chips-25": "x"}, "whole number"),
    ):
        refused = press(client, "credit", **fields)
        assert (refused.status_code, cause in refused.text) == (400, True)
    press(client, "close_shift")
    assert "25.0%" in client.get("/pit/reports/").text
    export = b"".join(client.get("/pit/reports/shifts.csv").streaming_content).decode()
    assert export.splitlines()[1].endswith(
        ",1,20430.00,1000.00,5000.00,16280.00,200.00,50.00,25.0,0.00"
    )


def test_the_form_sets_the_houses_thresholds(pit, table, olive, client):
    typed = client.get("/pit/tables/tray/edit/").context["form"].typed
    typed = {name: value for name, value in typed.items() if name != "bonuses"}
    assert typed["approve_change_from"] == "500"
    client.post(
        "/pit/tables/tray/edit/", typed | {"approve_change_from": "300", "fill_below": "20"}
    )
    rules = state.load(models.Table.objects.get(pk=table.pk)).rules
    assert (rules.approve_change_from, rules.fill_below, rules.marks_commission) == (
        30000,
        20,
        True,
    )


def test_an_instructor_assigns_the_shift_test_with_marks_of_their_own(olive, client):
    klass = models.Class.objects.create(name="Spring", code="spring")
    path = f"/pit/classes/{klass.pk}/assign/high-tie/"
    marks = client.get(path).context["kinds"]["shift"]["marks"]
    form = {f"shift-{mark.name}": value for mark, value in marks} | {"shift-events_caught": 60}
    client.post(path, form | {"shift": "shift", "lesson": "shift-cash", "drill": "by-colour"})
    assert {row.name: row.pass_marks.get("events_caught") for row in klass.assignments.all()} == {
        "The shift: Cash and chips": None,
        "Drill: Paying by colour": None,
        "Shift test": 60,
    }
    assert "60% of events caught" in client.get(f"/pit/classes/{klass.pk}/").text
