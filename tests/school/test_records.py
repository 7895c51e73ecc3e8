"""Marks through the write path, and the pages that open tables and report on them."""

import json
from random import Random

import pytest

from tables import models
from tables.games.refusal import Refusal
from tables.live.audit.balances import audit
from tables.school import pages
from tests.support.browsing import join
from tests.support.clients import Guest, close_sockets
from tests.support.reference_dealer import right_steps
from tests.support.server import Server
from tests.support.tables import open_stacked

BANKER_NINE = "KS 9H 2D KC "


@pytest.fixture(autouse=True)
def seeded_hands(monkeypatch):
    monkeypatch.setattr(pages, "SystemRandom", lambda: Random(1))


def start(client, game, **form):
    response = client.post(f"/school/{game}/start/", form)
    return models.Table.objects.get(slug=response.url.split("/")[3])


def deal_round(pit, table, trainee, seconds=1, slip=lambda step: None):
    done = []
    while not done or done[-1]["step"] != "clear":
        step = right_steps(pit.view(table), done)[0]
        pit.wait(seconds)
        if wrong := slip(step):
            with pytest.raises(Refusal):
                pit.do(table, trainee, "dealer", **wrong)
        pit.do(table, trainee, "dealer", **step)
        done.append(step)


def test_a_wrong_step_is_recorded_once_and_changes_nothing_else(pit, dee):
    table = open_stacked("school", "tie-max", cards=BANKER_NINE, training=True)
    pit.do(table, dee, "take_dealer_place")
    pit.do(table, dee, "dealer", step="close_betting")
    before = models.Table.objects.values_list("version", "state").get()
    pit.wait(2.5)
    for _ in "sent", "resent":
        with pytest.raises(Refusal, match="Deal a card to Player"):
            pit.do(table, dee, "dealer", id="slip", step="deal", to="banker")
    assert models.Table.objects.values_list("version", "state").get() == before
    wrong = dee.marks.filter(grade="wrong").values_list("round", "skill", "did", "milliseconds")
    assert list(wrong) == [(1, "procedure", "Deal a card to Banker", 2500)]


def test_hints_and_stalls_are_counted(pit, dee):
    table = open_stacked("school", "tie-max", cards=BANKER_NINE, training=True)
    pit.seated(table, banker=500)
    pit.do(table, dee, "take_dealer_place")
    for command in "hint", "hint":
        pit.do(table, dee, command)
    pit.wait(65)
    assert list(dee.marks.order_by("pk").values_list("grade", flat=True)) == ["hint", "house"]


def test_a_nonsense_step_is_stored_as_harmless_text(pit, dee):
    table = open_stacked("school", "tie-max", training=True)
    pit.do(table, dee, "take_dealer_place")
    with pytest.raises(Refusal) as refusal:
        pit.do(table, dee, "dealer", step="pay", seat=10**39, spot="\0" * 5000, amount=-(10**39))
    assert refusal.value.code == "wrong_step"
    assert dee.marks.get().did.isprintable()


def test_a_clean_table_test_is_passed(pit, dee, client):
    table = start(client, "lucky-8", test="", rounds=3)
    pit.now = round(table.created.timestamp() * 1000)
    pit.do(table, dee, "take_dealer_place", level="guided")
    assert pit.view(table)["training"]["trainee"]["level"] == "test"
    assert client.get(f"/school/reports/{table.slug}/").status_code == 302
    for _ in range(3):
        deal_round(pit, table, dee)
    report = client.get(f"/school/reports/{table.slug}/").context
    assert (report["passed"], report["dealt"], report["mistakes"]) == (True, 3, [])
    assert report["rounds_an_hour"] == pytest.approx(3 * 3600 / dee.marks.count(), abs=1)
    assert audit().faults == []


def test_a_failed_tests_report_costs_each_mistake_and_links_its_replay(pit, dee, client):
    table = start(client, "baccarat-world", test="", rounds=6, bonus_seconds=1)
    pit.do(table, dee, "take_dealer_place")

    def a_dollar_over(step):
        return step["step"] == "pay" and step | {"amount": step["amount"] + 100}

    for _ in range(6):
        deal_round(pit, table, dee, seconds=2, slip=a_dollar_over)
    page = client.get(f"/school/reports/{table.slug}/")
    payouts = dee.marks.filter(step="pay").count()
    assert page.context["house_lost"] == 100 * payouts > 0
    assert {standard.name: standard.met for standard in page.context["standards"]} == {
        "Rounds dealt to the end": True,
        "Steps right": False,
        "Payouts right": False,
        "Slowest bonus payout": False,
    }
    replay = f"/tables/{table.slug}/rounds/{page.context['mistakes'][0].round}/"
    assert replay in page.text
    assert "not passed" in page.text
    assert client.get(replay).status_code == 200


def test_a_round_left_to_the_house_fails_the_test(pit, dee, client):
    table = start(client, "tie-max", test="", rounds=1)
    pit.do(table, dee, "take_dealer_place")
    pit.do(table, dee, "hand_over")
    pit.wait(120)
    assert client.get(f"/school/reports/{table.slug}/").context["passed"] is False


def test_a_practice_report_keeps_quiet_about_the_round_in_progress(pit, dee, client):
    table = start(client, "tie-max")
    assert start(client, "tie-max") == table
    pit.do(table, dee, "take_dealer_place", level="test")
    with pytest.raises(Refusal):
        pit.do(table, dee, "dealer", step="clear")
    assert "Close the betting" not in client.get(f"/school/reports/{table.slug}/").text
    deal_round(pit, table, dee)
    assert "Close the betting" in client.get(f"/school/reports/{table.slug}/").text
    join(other := type(client)(), "Eve")
    assert "Close the betting" not in other.get(f"/school/reports/{table.slug}/").text


@pytest.mark.parametrize(
    ("address", "form", "says"),
    [
        ("tie-max/start/", {"test": "", "rounds": "0"}, "from 1 to 40"),
        ("tie-max/start/", {"test": "", "accuracy": "lots"}, "from 0 to 100"),
        ("tie-max/start/", {"lesson": "juggling"}, "no lesson"),
        ("tie-max/start/?base=free", {}, "commission-free"),
        ("tie-max/start/?min_bet=40000", {"lesson": "bonus"}, "usual limits"),
    ],
)
def test_a_bad_request_for_a_table_says_why_and_opens_none(pit, client, address, form, says):
    response = client.post(f"/school/{address}", form)
    assert (response.status_code, says in response.text) == (400, True)
    assert not models.Table.objects.exists()


def test_over_the_socket_coaching_goes_to_the_trainee_alone(tmp_path):
    with Server(tmp_path) as server:
        flags = "--game", "lucky-8", "--training", "--pace", "instant"
        assert server.run("open_table", "school", *flags).returncode == 0
        ann, dee = Guest(server).sit("school", player=500), Guest(server).connect("school")
        dee.do("take_dealer_place", level="guided")
        assert dee.next("coaching")["advice"]["next"] == {"step": "close_betting"}
        assert dee.ask("dealer", step="clear") == "wrong_step"
        dee.do("dealer", step="close_betting")
        ann.until(lambda view: view["phase"] == "dealing")
        close_sockets()
    assert "coaching" not in json.dumps(ann.messages)
