import pytest

from tests.support.hands import act, bet, blackjack, deal_one, nets, refusals, settled

MAIN = bet(1, "main", 1000)


def test_insurance_is_half_the_wager_and_pays_two_to_one():
    dealt = deal_one("high-tie", blackjack("KS 9D", dealer="AH KC"), MAIN, act(1, "insure"))
    assert settled(dealt) == [(1, "insurance", 1000), (1, "main", -1000)]


def test_lost_insurance_is_taken_and_the_hand_plays_on():
    cards = blackjack("KS 9D", dealer="AH 7C")
    dealt = deal_one("high-tie", cards, MAIN, act(1, "insure"), act(1, "stand"))
    assert settled(dealt) == [(1, "insurance", -500), (1, "main", 1000)]


@pytest.mark.parametrize("amount", [0, -50, 25, 550, 50.5, True, 10**30])
def test_insurance_is_a_multiple_of_fifty_cents_up_to_half_the_wager(amount):
    answers = act(1, "insure", amount=amount), act(1, "insure", amount=50)
    dealt = deal_one("high-tie", blackjack("KS 9D", dealer="AH KC"), MAIN, *answers)
    assert (refusals(dealt), nets(dealt)["insurance"]) == ([(1, "bad_amount")], 100)


def test_every_seat_answers_once_and_in_any_order_before_anyone_plays():
    dealt = deal_one(
        "high-tie",
        blackjack("KS 9D", "KD 9S", dealer="AH 7C"),
        *(MAIN, bet(2, "main", 1000)),
        *(act(2, "decline"), act(2, "insure"), act(1, "stand"), act(1, "decline")),
        *(act(1, "stand"), act(2, "stand")),
    )
    assert refusals(dealt) == [(3, "not_your_turn"), (4, "not_allowed")]
    assert nets(dealt) == {"main": 2000}


def test_insurance_is_not_offered_under_a_ten_or_before_the_deal():
    cards = blackjack("KS 9D", dealer="KH 8C")
    tries = bet(1, "insurance", 500), act(1, "insure"), act(1, "stand")
    dealt = deal_one("high-tie", cards, MAIN, *tries)
    assert refusals(dealt) == [(1, "unknown_spot"), (2, "not_allowed")]


@pytest.mark.parametrize("hole", ["KC", "5C"])
def test_even_money_pays_one_to_one_whatever_the_hole_card(hole):
    cards = blackjack("AS KD", dealer=f"AH {hole}")
    assert nets(deal_one("high-tie", cards, MAIN, act(1, "even_money"))) == {"main": 1000}


@pytest.mark.parametrize(("hand", "pays"), [("AS KD", "6:5"), ("KS QD", "3:2")])
def test_even_money_needs_a_blackjack_at_a_three_to_two_table(hand, pays):
    answers = act(1, "even_money"), act(1, "decline")
    cards = blackjack(hand, dealer="AH KC")
    dealt = deal_one("high-tie", cards, MAIN, *answers, blackjack_pays=pays)
    assert refusals(dealt) == [(1, "not_allowed")]
