"""Misconduct and irregularities: what is seen, what is due, and how a lapse is marked."""

import json

import pytest

from tables.games.actions import steps
from tables.games.shift import irregularities
from tables.games.state.events import Said, WagerSettled
from tests.games.shift.working import TRAY, Shift

BANKER = "KS 9H 2D KC "
PROBLEM = steps.CallFloor("problem")
BETS = [(3, "banker", 3500)]


def staged(kind, game="lucky-8", bets=BETS, **options):
    shift = Shift(game, TRAY, (kind,), ("",), bets=bets, **options)
    shift.until(steps.Burn)
    shift.step()
    return shift


def wagers(shift):
    return [(wager["spot"], wager["amount"]) for wager in shift.view["wagers"]]


@pytest.mark.parametrize(
    ("kind", "game", "unlawful", "left"),
    [
        ("under_minimum", "lucky-8", lambda w: w[0][1] < 500, [("banker", 3500)]),
        ("over_maximum", "lucky-8", lambda w: w[0][1] > 40000, [("banker", 40000)]),
        ("no_main", "lucky-8", lambda w: w == [("lucky_8_player", 100)], []),
        ("too_many_spots", "tie-max", lambda w: len(w) == 5, [("banker", 3500)]),
        ("last_spot", "lucky-8", lambda w: len(w) == 4 and min(a for _, a in w) > 500, None),
    ],
)
def test_a_wrong_wager_is_put_right_before_the_deal(kind, game, unlawful, left):
    shift = staged(kind, game)
    assert unlawful(wagers(shift))
    assert shift.mark(steps.CloseBetting()).step == "missed"
    assert not shift.mark(steps.CorrectWager(5)).right
    shift.step(steps.CorrectWager(3))
    assert wagers(shift) == ([("banker", 3500)] if left is None else left)
    assert shift.mark(steps.CorrectWager(3)).step == "false_alarm"


@pytest.mark.parametrize(("kind", "plays"), [("missed_maximum", [40000]), ("missed_bonus", [])])
def test_a_wrong_wager_that_was_missed_goes_to_the_floor(kind, plays):
    shift = staged(kind, bets=[(3, "banker", 3500), (5, "banker", 3500)])
    [wrong] = [wager for wager in shift.view["wagers"] if wager["amount"] != 3500]
    assert wrong["amount"] > 40000 or wrong["spot"] == "lucky_8_player"
    assert shift.mark(steps.CorrectWager(wrong["seat"])).step == "mended_alone"
    assert shift.until(steps.Deal) == ["call_floor", "correct_wager"]
    assert [w["amount"] for w in shift.view["wagers"] if w["seat"] == wrong["seat"]] == plays


def test_a_mixed_stack_has_a_higher_chip_on_top():
    shift = staged("mixed_stack")
    assert shift.view["wagers"][0]["stack"] == [500, 500, 2500]
    shift.step(steps.CorrectWager(3))
    assert "stack" not in shift.view["wagers"][0]


def test_a_late_bet_goes_back_and_the_floor_is_told_if_a_card_was_showing():
    responses = set()
    for seed in range(8):
        shift = staged("late_bet", seed=seed)
        shift.step(steps.CloseBetting())
        showing = len(wagers(shift)) == 1
        for side in ["player", "banker"] * 2:
            shift.step(steps.Deal(side))
        assert (len(wagers(shift)), len(shift.table.wagers)) == (2, 1)
        assert shift.mark(steps.CallTotal("player", 0)).step == "missed"
        responses.add((showing, *shift.until(steps.CallTotal)))
        assert wagers(shift) == [("banker", 3500)]
    assert responses == {(False, "no_bet"), (True, "no_bet", "call_floor")}


@pytest.mark.parametrize(("spot", "seen", "net"), [("banker", 6000, 3325), ("player", 3000, -3500)])
def test_a_capped_or_pinched_wager_is_settled_as_it_stood_at_the_close(spot, seen, net):
    shift = staged("stake_changed", bets=[(3, spot, 3500)], cards=BANKER)
    shift.until(steps.CallWinner)
    assert wagers(shift) == [(spot, 3500)]
    shift.step()
    assert wagers(shift) == [(spot, seen)]
    assert shift.mark(steps.Pay(3, spot, 3325)).step == "missed"
    assert shift.mark(steps.Take(3, spot)).step == "missed"
    shift.step(PROBLEM)
    shift.step()
    assert [done.net for done in shift.events_of(WagerSettled)] == [net]


def test_a_stake_that_pushes_is_changed_in_the_next_round():
    shift = staged("stake_changed", cards="KS KH 8D 8C " + BANKER)
    shift.until(steps.CallFloor)
    assert shift.table.round == 2


def test_signs_of_problem_gambling_go_to_a_supervisor_and_small_talk_does_not():
    worried, chatty = staged("problem_gambling"), staged("small_talk")
    assert len(worried.events_of(Said)) == len(chatty.events_of(Said)) == 1
    assert worried.due == steps.TellSupervisor(3)
    assert chatty.mark(steps.TellSupervisor(3)).step == "false_alarm"


def test_lawful_look_alikes_need_nothing():
    for kind in "at_maximum", "dealer_bet", "relief":
        shift = staged(kind)
        assert set(shift.until(steps.CloseBetting)) <= {"call_floor"}  # Cheques play.
        shift.step()
        assert shift.mark(PROBLEM).step == "false_alarm"


REMEDIES = {
    "wrong_third": [steps.PlaceCard],
    "missed_third": [steps.Deal],
    "surplus_seen": [steps.PlaceCard, steps.Burn],
    "surplus_unseen": [steps.PlaceCard],
    "wrong_call": [steps.CallWinner],
    "dealer_overdrew": [steps.PlaceCard],
    "seat_skipped": [steps.ReturnWagers],
    "seat_short": [steps.Deal],
    "dealer_missed": [steps.Deal],
    "drawn_unseen": [steps.PlaceCard],
}


@pytest.mark.parametrize(("game", "spot"), [("baccarat", "banker"), ("blackjack", "main")])
def test_every_irregularity_is_seen_called_and_ruled_on(game, spot):
    met = set()
    for seed in range(6):
        bets = [(2, spot, 1000), (3, spot, 3500)]
        shift = Shift(game, TRAY, *[("irregularity",)] * 8, bets=bets, seed=seed)
        for _ in range(8):
            shift.until(steps.CloseBetting)
            shift.step()
            kind, wrong = shift.table.shift.incident.kind, shift.view
            met.add(kind)
            assert kind not in json.dumps(wrong)
            assert shift.due == PROBLEM
            remedy = [due.step for due in irregularities.remedy(shift.table)]
            assert shift.mark(remedy[0]).step == "mended_alone"
            assert shift.mark(steps.Clear()).step == "missed"
            shift.step()
            assert shift.view["call"]["words"].startswith("Floor: ")
            boxed = [steps.PlaceCard, steps.Burn][: 1 + (game == "baccarat")]
            assert list(map(type, remedy)) == REMEDIES.get(kind, boxed)
            for step in remedy:
                shift.step(step)
            felt = ("hands", "dealer", "wagers", "winner", "shoe")
            assert [wrong.get(part) for part in felt] != [shift.view.get(part) for part in felt]
    assert met == set(irregularities.KINDS[game])


def test_no_irregularity_is_staged_while_a_person_is_seated():
    shift = staged("irregularity")
    shift.seat(1, player=500)
    shift.step(steps.CloseBetting())
    assert shift.due == steps.Deal("player")
    assert shift.table.shift.incident is None
