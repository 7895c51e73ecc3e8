"""Shifts in scenario files, as `play --json` reports them."""

import pytest

from tables.games.records.scenario import deal, read_scenario
from tables.games.refusal import Refusal
from tables.management.play_reports import for_people, for_programs
from tests.games.shift.working import MARKED, TRAY

BANKER, PLAYER = "KS 9H 2D KC ", "9H KS KC 2D "
OPENER = 2_043_000


def play(game, rules, cards, *rounds, dealer="house"):
    fields = {"game": game, "rules": rules, "cards": cards, "dealer": dealer}
    scenario = read_scenario(fields | {"rounds": list(rounds)})
    dealt = deal(scenario)
    assert for_people(scenario, dealt, None)
    return for_programs(scenario, dealt)


def bet(spot, dollars, seat=3, **more):
    return {"type": "bet", "seat": seat, "spot": spot, "amount": dollars * 100, **more}


def ask(kind, **fields):
    return {"type": kind, "seat": 3, **fields}


def nets(report, number=0):
    return [entry["net"] for entry in report["rounds"][number]["settled"]]


def codes(report, number=0):
    return [entry["code"] for entry in report["rounds"][number]["refused"]]


def test_the_win_is_closer_and_credits_and_drop_less_opener_and_fills():
    chores = [
        {"type": "fill", "chips": {"2500": 40, "500": 100, "100": 20}},
        {"type": "credit", "chips": {"50000": 10}},
        ask("buy_in", amount=240_000),
        ask("tip", amount=500),
    ]
    rounds = [*chores, bet("player", 400)], [bet("player", 334)]
    assert play("baccarat", TRAY, BANKER * 2, *rounds)["shift"] == {
        "opener": OPENER,
        "fills": 152_000,
        "credits": 500_000,
        "drop": 240_000,
        "closer": 1_528_400,
        "win": 73_400,
        "tips": 500,
    }


def test_commission_is_marked_by_the_quarter_and_collected_on_request():
    rounds = [[bet("banker", stake)] for stake in (35, 60, 12)]
    report = play("baccarat-world", MARKED, BANKER * 4, *rounds, [ask("pay_commission")])
    assert [one["owed"] for one in report["rounds"]] == [{"3": 175}, {"3": 475}, {"3": 550}, {}]
    assert [nets(report, number) for number in range(3)] == [[3325], [5700], [1125]]
    assert report["shift"]["win"] == -10_150


def test_what_is_owed_at_the_close_is_collected():
    report = play("baccarat", MARKED, BANKER, [bet("banker", 35)])
    assert report["rounds"][0]["owed"] == {"3": 175}
    assert report["shift"]["closer"] == OPENER - 3325


def test_a_winning_bet_for_the_dealer_goes_to_the_tip_box_with_its_stake():
    bets = [bet("main", 25), bet("main", 5, for_dealer=True)]
    report = play("blackjack", TRAY, "AS 9D KH 8C", bets)
    assert report["rounds"][0]["settled"] == [
        {"seat": 3, "spot": "main", "amount": 2500, "net": 3750},
        {"seat": 3, "spot": "main", "amount": 500, "net": 750, "for_dealer": True},
    ]
    assert (report["shift"]["tips"], report["shift"]["win"]) == (1250, -4500)


def test_a_bet_for_the_dealer_follows_the_first_hand_and_is_not_doubled_or_split():
    acts = [ask("act", action=action) for action in ("split", "double", "stand")]
    bets = [bet("main", 10), bet("main", 5, for_dealer=True)]
    report = play("blackjack", TRAY, "8S 9D 8H 9C 3S KD 9H", bets + acts)
    settled = [(e["amount"], e["net"], "for_dealer" in e) for e in report["rounds"][0]["settled"]]
    assert settled == [(1000, -1000, False), (2000, 2000, False), (500, 500, True)]


def test_commission_on_a_bet_for_the_dealer_is_taken_at_once():
    report = play(
        "baccarat", MARKED, BANKER, [bet("banker", 20), bet("banker", 5, for_dealer=True)]
    )
    assert (nets(report), report["rounds"][0]["owed"]) == ([1900, 475], {"3": 100})
    assert report["shift"]["tips"] == 975


def test_a_bet_for_the_dealer_is_outside_the_seats_limits_and_has_its_own():
    wagers = [bet(spot, 5) for spot in ("player", "banker", "tie", "player_max")]
    tries = [bet("player", 1, for_dealer=True), bet("player", 26, for_dealer=True)]
    tries += [bet("player_max", 1, for_dealer=True), bet("player", 1, seat=1, for_dealer=True)]
    report = play("tie-max", TRAY, PLAYER, [*wagers, *tries, ask("remove", spot="player")])
    assert codes(report) == ["above_maximum", "needs_main", "needs_main", "needs_main"]
    assert report["shift"]["tips"] == 200


def test_a_tray_rounds_up_to_the_quarter_and_takes_6_to_5_in_fives():
    rules = TRAY | {"blackjack_pays": "6:5"}
    bets = [bet("main", 12), bet("main", 35), bet("main", 1, for_dealer=True)]
    report = play("blackjack", rules, "AS 9D KH 8C", bets)
    assert (codes(report), nets(report)) == (["bad_amount"], [4200, 125])


def test_the_house_orders_a_fill_only_when_it_cannot_pay():
    emptied = {"type": "credit", "chips": {"25": 40, "500": 230}}
    assert play("baccarat", TRAY, PLAYER, [emptied, bet("player", 5)])["shift"]["fills"] == 0
    report = play("baccarat", TRAY, BANKER, [emptied, bet("banker", 5)])
    assert report["shift"]["fills"] > 0
    assert report["shift"]["win"] == -475


@pytest.mark.parametrize(
    ("command", "code", "cause"),
    [
        ({"type": "credit", "chips": {"50000": 21}}, "tray_short", "the tray has 20 purple"),
        ({"type": "fill", "chips": {"300": 1}}, "bad_chips", 'No chip is worth "300"'),
        ({"type": "fill", "chips": {"5": 1}}, "bad_chips", "nothing under 25 cents"),
        ({"type": "fill", "chips": {"500": -1}}, "bad_chips", "whole number"),
        ({"type": "fill", "chips": {"500": True}}, "bad_chips", "whole number"),
        ({"type": "fill", "chips": {}}, "bad_chips", "no chips"),
        ({"type": "fill"}, "bad_chips", "counts by value"),
        (ask("buy_in", amount=150), "bad_amount", "whole dollars"),
        (ask("buy_in", amount=1_000_100), "bad_amount", "$10,000"),
        (ask("tip", amount=0), "bad_amount", "whole dollars"),
        (ask("pay_commission"), "nothing_owed", "no commission"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_cause_and_loses_nothing(command, code, cause):
    report = play("baccarat", MARKED, BANKER, [command])
    [refused] = report["rounds"][0]["refused"]
    assert (refused["code"], cause in refused["message"]) == (code, True)
    assert report["shift"]["closer"] == OPENER


def test_a_buy_in_that_the_tray_cannot_make_is_refused():
    credit = {"type": "credit", "chips": {"50000": 20, "10000": 60}}
    report = play("baccarat", TRAY, BANKER, [credit, ask("buy_in", amount=500_000)])
    assert (codes(report), report["shift"]["drop"]) == (["tray_short"], 0)


def test_a_table_without_the_rules_has_none_of_it():
    fill = {"type": "fill", "chips": {"500": 1}}
    asked = [fill, ask("buy_in", amount=100), ask("tip", amount=100), bet("banker", 12)]
    report = play("baccarat", {}, BANKER, [*asked, bet("banker", 1, for_dealer=True)])
    assert codes(report) == ["no_tray"] * 3 + ["no_dealer_bets"]
    assert (nets(report), "shift" in report, "owed" in report["rounds"][0]) == (
        [1140],
        False,
        False,
    )
    with pytest.raises(Refusal, match="without a tray"):
        play("baccarat-world", {"commission_collected": "marked"}, BANKER)


def by_hand(*payouts):
    steps = [
        {"step": "close_betting"},
        *({"step": "deal", "to": to} for to in ["player", "banker"] * 2),
    ]
    steps += [{"step": "call_total", "hand": "player", "total": 9}]
    steps += [{"step": "call_total", "hand": "banker", "total": 2}]
    steps += [{"step": "call_winner", "winner": "player"}]
    steps += [{"step": "pay", "seat": 3, "spot": "player", **fields} for fields in payouts]
    commands = [bet("player", 12), *({"type": "dealer", **s} for s in [*steps, {"step": "clear"}])]
    return play("baccarat", TRAY, PLAYER, commands, dealer="manual")


@pytest.mark.parametrize(
    ("fields", "code", "cause"),
    [
        ({"chips": {"50": 24}}, "wrong_step", "24 chips is too many for $12"),
        ({"chips": {"500": 2}}, "wrong_step", "Pay $12"),
        ({"chips": {"500": 2}, "amount": 1200}, "bad_chips", "$10, which is not the amount"),
        ({"chips": {"25": 48}}, "tray_short", "the tray has 40 quarters"),
    ],
)
def test_a_payouts_chips_are_marked(fields, code, cause):
    report = by_hand(fields, {"chips": {"500": 2, "100": 2}})
    [refused] = report["rounds"][0]["refused"]
    assert (refused["code"], cause in refused["message"]) == (code, True)
    assert report["shift"]["win"] == -1200


def test_with_an_amount_alone_the_house_chooses_the_chips():
    assert nets(by_hand({"amount": 1200})) == [1200]
