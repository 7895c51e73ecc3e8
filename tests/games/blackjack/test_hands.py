"""Playing a hand. Each stack is exact, so a card too many or too few fails the test."""

import pytest

from tables.games.blackjack.hand import count
from tables.games.cards import read_cards
from tables.games.state.events import CardDealt, CardRevealed, WagerSettled
from tests.support.hands import (
    act,
    bet,
    blackjack,
    deal,
    deal_one,
    events_of,
    nets,
    refusals,
    refused,
)


def play(hand, dealer, draws="", actions="", **rules):
    """$10 at seat 1: each hand's result, from the last, and the actions that were refused."""
    actions = actions.split()
    cards = blackjack(hand, dealer=dealer, draws=draws)
    commands = [bet(1, "main", 1000), *(act(1, action) for action in actions)]
    dealt = deal_one("high-tie", cards, *commands, **rules)
    results = [event.net for event in events_of(dealt, WagerSettled)]
    return results, [actions[index - 1] for index, _ in refusals(dealt)]


@pytest.mark.parametrize(
    ("cards", "said"),
    [("AS 6D", "soft 17"), ("AS 6D KC", "17"), ("AS AD", "soft 12"), ("KS 2D AC AH", "14")],
)
def test_an_ace_counts_eleven_unless_that_would_bust(cards, said):
    assert str(count(read_cards(cards))) == said


def test_cards_go_round_from_seat_1_and_the_hole_card_comes_last_and_face_down():
    cards = blackjack("KS 9S", "KD 9D", dealer="8H TC")
    wagers = bet(5, "main", 500), bet(2, "main", 500)
    dealt = deal_one("high-tie", cards, *wagers, act(2, "stand"), act(5, "stand"))
    assert [(card.to, card.card) for card in events_of(dealt, CardDealt)] == [
        *((2, "KS"), (5, "KD"), ("dealer", "8H")),
        *((2, "9S"), (5, "9D"), ("dealer", None)),
    ]
    assert events_of(dealt, CardRevealed) == [CardRevealed("dealer", "TC")]


@pytest.mark.parametrize(("dealer", "net"), [("KH 8C", 1000), ("KH 9C", 0), ("KH QC", -1000)])
def test_the_higher_total_wins_and_equal_totals_push(dealer, net):
    assert play("KS 9D", dealer, actions="stand") == ([net], [])


def test_a_standing_hand_wins_when_the_dealer_busts():
    assert play("KS 2D", "6H KC", "6S", "stand") == ([1000], [])


def test_a_bust_loses_and_the_dealer_draws_nothing():
    assert play("KS 6D", "6H KC", "6S", "hit") == ([-1000], [])


@pytest.mark.parametrize(("pays", "net"), [("3:2", 1500), ("6:5", 1200)])
def test_a_blackjack_is_paid_the_tables_odds_and_the_dealer_draws_nothing(pays, net):
    assert play("AS KD", "6H 5C", blackjack_pays=pays) == ([net], [])


def test_a_blackjack_beats_the_dealers_drawn_21():
    cards = blackjack("AS KD", "KS QD", dealer="6H 5C", draws="TS")
    dealt = deal_one("high-tie", cards, bet(1, "main", 1000), bet(2, "main", 500), act(2, "stand"))
    assert [(e.seat, e.net) for e in events_of(dealt, WagerSettled)] == [(2, -500), (1, 1500)]


def test_a_dealer_blackjack_ends_the_round_before_anyone_plays():
    assert play("6S 5D", "KH AC", actions="double") == ([-1000], ["double"])
    assert play("AS QD", "KH AC") == ([0], [])


def test_a_hand_that_reaches_21_stands_by_itself():
    assert play("KS 5D", "KH 8C", "6S", "hit hit") == ([1000], ["hit"])


def test_the_dealer_hits_soft_17_only_where_the_table_says_so():
    assert play("KS 8D", "6H AC", "2S", "stand") == ([-1000], [])
    assert play("KS 8D", "6H AC", "", "stand", dealer_hits_soft_17=False) == ([1000], [])
    assert play("KS 8D", "6H KC", "AS", "stand") == ([1000], [])


def test_a_double_adds_an_equal_stake_and_gets_one_card():
    assert play("6S 5D", "KH 7C", "2S", "double hit") == ([-2000], ["hit"])


def test_a_double_for_any_other_amount_is_refused():
    cards = blackjack("6S 5D", dealer="KH 7C", draws="9S")
    doubles = act(1, "double", amount=500), act(1, "double", amount=1000)
    dealt = deal_one("high-tie", cards, bet(1, "main", 1000), *doubles)
    assert (refusals(dealt), nets(dealt)) == ([(1, "bad_amount")], {"main": 2000})


def test_limits_do_not_apply_to_a_double_or_a_split():
    hands = play("5S 5D", "KH 7C", "6S 9S 6D 9D", "split double double", max_bet=1000)
    assert hands == ([2000, 2000], [])


@pytest.mark.parametrize(
    ("double_on", "allowed"),
    [
        ("any", ["5S 3D", "5S 4D", "6S 4D", "6S 5D", "7S 5D", "AS 8D", "AS 9D"]),
        ("9-11", ["5S 4D", "6S 4D", "6S 5D"]),
        ("10-11", ["6S 4D", "6S 5D"]),
    ],
)
def test_a_table_may_limit_doubles_to_certain_hard_totals(double_on, allowed):
    def doubles(hand):
        cards = blackjack(hand, dealer="KH 7C", draws="2S")
        commands = [bet(1, "main", 1000), act(1, "double"), act(1, "stand")]
        return refusals(*deal("high-tie", cards, commands, double_on=double_on))[0][0] == 2

    hands = ["5S 3D", "5S 4D", "6S 4D", "6S 5D", "7S 5D", "AS 8D", "AS 9D"]
    assert [hand for hand in hands if doubles(hand)] == allowed


def test_a_table_may_forbid_a_double_after_a_split():
    hands = play("8S 8D", "KH 7C", "3S KD", "split double stand stand", double_after_split=False)
    assert hands == ([1000, -1000], ["double"])


def test_cards_of_equal_value_may_be_split_and_no_others():
    assert play("KS QD", "KH 8C", "9S 7S", "split stand stand") == ([-1000, 1000], [])
    assert play("KS 9D", "KH 8C", "", "split stand") == ([1000], ["split"])


def test_the_first_split_hand_is_played_out_before_the_next_gets_its_second_card():
    cards = blackjack("8S 8D", dealer="KH 7C", draws="2S 9S KD")
    actions = (act(1, action) for action in ("split", "hit", "stand", "stand"))
    dealt = deal_one("high-tie", cards, bet(1, "main", 1000), *actions)
    drawn = [(card.hand, card.card) for card in events_of(dealt, CardDealt)[4:]]
    assert drawn == [(0, "2S"), (0, "9S"), (1, "KD")]


def test_each_stake_follows_its_own_hand_through_a_resplit():
    hands = play("8S 8D", "KH 8C", "8H 3S 9S KD 9D", "split split double stand stand")
    assert hands == ([-1000, 2000, 0], [])


@pytest.mark.parametrize("most", [2, 3, 4])
def test_a_seat_splits_up_to_the_tables_number_of_hands(most):
    actions = "split " * most + "stand " * most
    hands = play("KS KD", "KH 9C", "QS " * (2 * most - 2), actions, max_hands=most)
    assert hands == ([1000] * most, ["split"])


def test_split_aces_get_one_card_each_and_their_21_is_no_blackjack():
    assert play("AS AD", "KH 7C", "KS 2S", "split hit") == ([-1000, 1000], ["hit"])


def test_split_aces_are_not_split_again_by_default():
    assert play("AS AD", "KH 7C", "AH 9S", "split split") == ([1000, -1000], ["split"])


def test_an_ace_that_may_be_split_again_waits_for_split_or_stand():
    again = play("AS AD", "KH 7C", "AH 9S 9D 9C", "split hit double split", resplit_aces=True)
    assert again == ([1000] * 3, ["hit", "double"])
    assert play("AS AD", "KH 7C", "AH 9S", "split stand", resplit_aces=True) == ([1000, -1000], [])


def test_surrender_loses_half_where_the_table_offers_it():
    assert play("KS 6D", "KH 5C", "", "surrender", surrender=True) == ([-500], [])
    assert play("KS 6D", "KH 7C", "", "surrender stand") == ([-1000], ["surrender"])


@pytest.mark.parametrize(
    ("hand", "dealer", "draws", "actions", "results"),
    [
        pytest.param("KS 6D", "KH AC", "", "surrender", [-1000], id="against a blackjack"),
        pytest.param("KS 2D", "KH 7C", "4S", "hit surrender stand", [-1000], id="after a hit"),
        pytest.param("8S 8D", "KH 7C", "KD KC", "split surrender stand stand", [1000, 1000]),
    ],
)
def test_surrender_is_late_and_on_the_first_two_cards_only(hand, dealer, draws, actions, results):
    assert play(hand, dealer, draws, actions, surrender=True) == (results, ["surrender"])


def test_an_unknown_action_is_refused_with_the_choices():
    cards = blackjack("KS 9D", dealer="KH 8C")
    dealt = deal_one("high-tie", cards, bet(1, "main", 500), act(1, "fold"), act(1, "stand"))
    assert refusals(dealt) == [(1, "unknown_action")]
    assert "Choose hit, stand, double, split" in dealt.history[1].message


def test_a_scenario_that_runs_out_of_decisions_names_the_round_and_the_seat():
    with refused("out_of_decisions", "Round 1: The decisions ran out, with seat 3 to act."):
        deal("high-tie", blackjack("KS 9D", dealer="KH 8C"), [bet(3, "main", 500)])
