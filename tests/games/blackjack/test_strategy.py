import pytest

from tables.games.blackjack.hand import Hand
from tables.games.blackjack.strategy import basic_strategy
from tables.games.cards import read_cards
from tables.games.catalog import read_rules

UPCARDS = read_cards("2H 3H 4H 5H 6H 7H 8H 9H KH AH")
LETTERS = {"hit": "H", "stand": "S", "double": "D", "split": "P", "surrender": "R"}

#: Four to eight decks, dealer hits soft 17, double after split. Upcards run from 2 to ace.
SHOE_CHART = {
    "5S 3D": "HHHHHHHHHH",
    "5S 4D": "HDDDDHHHHH",
    "6S 4D": "DDDDDDDDHH",
    "6S 5D": "DDDDDDDDDD",
    "KS 2D": "HHSSSHHHHH",
    "KS 3D": "SSSSSHHHHH",
    "KS 4D": "SSSSSHHHHH",
    "KS 5D": "SSSSSHHHHH",
    "KS 6D": "SSSSSHHHHH",
    "KS 7D": "SSSSSSSSSS",
    "AS 2D": "HHHDDHHHHH",
    "AS 3D": "HHHDDHHHHH",
    "AS 4D": "HHDDDHHHHH",
    "AS 5D": "HHDDDHHHHH",
    "AS 6D": "HDDDDHHHHH",
    "AS 7D": "DDDDDSSHHH",
    "AS 8D": "SSSSDSSSSS",
    "AS 9D": "SSSSSSSSSS",
    "2S 2D": "PPPPPPHHHH",
    "3S 3D": "PPPPPPHHHH",
    "4S 4D": "HHHPPHHHHH",
    "5S 5D": "DDDDDDDDHH",
    "6S 6D": "PPPPPHHHHH",
    "7S 7D": "PPPPPPHHHH",
    "8S 8D": "PPPPPPPPPP",
    "9S 9D": "PPPPPSPPSS",
    "KS QD": "SSSSSSSSSS",
    "AS AD": "PPPPPPPPPP",
}


def row(cards, **given):
    rules, hand = read_rules("high-tie", given), Hand(1, cards=read_cards(cards))
    offered = rules.actions(hand, 1)
    return "".join(LETTERS[basic_strategy(rules, hand.cards, up, offered)] for up in UPCARDS)


def non_default_rules(**rules):
    chart = {cards: row(cards, **rules) for cards in SHOE_CHART}
    return {cards: plays for cards, plays in chart.items() if plays != SHOE_CHART[cards]}


@pytest.mark.parametrize("decks", [4, 6, 8])
def test_a_shoe_game_follows_the_standard_chart(decks):
    assert non_default_rules(decks=decks) == {}


def test_a_dealer_who_stands_on_soft_17_takes_three_doubles_away():
    assert non_default_rules(dealer_hits_soft_17=False) == {
        "6S 5D": "DDDDDDDDDH",
        "AS 7D": "SDDDDSSHHH",
        "AS 8D": "SSSSSSSSSS",
    }


def test_small_pairs_are_split_less_without_a_double_after():
    assert non_default_rules(double_after_split=False) == {
        "2S 2D": "HHPPPPHHHH",
        "3S 3D": "HHPPPPHHHH",
        "4S 4D": "HHHHHHHHHH",
        "6S 6D": "HPPPPHHHHH",
    }


def test_surrender_is_for_the_worst_hands_only():
    assert non_default_rules(surrender=True) == {
        "KS 5D": "SSSSSHHHRR",
        "KS 6D": "SSSSSHHRRR",
        "KS 7D": "SSSSSSSSSR",
        "8S 8D": "PPPPPPPPPR",
    }


def test_two_decks_double_and_split_a_little_more():
    assert non_default_rules(decks=2) == {
        "5S 4D": "DDDDDHHHHH",
        "AS 3D": "HHDDDHHHHH",
        "6S 6D": "PPPPPPHHHH",
        "7S 7D": "PPPPPPPHHH",
    }


def test_one_deck_doubles_eight_and_stands_sevens_against_a_ten():
    assert row("5S 3D", decks=1) == "HHHDDHHHHH"
    assert row("7S 7D", decks=1) == "PPPPPPPHSH"


def test_a_hand_that_may_not_double_hits_or_stands_on_soft_18():
    assert row("2S 4D 5C") == "HHHHHHHHHH"
    assert row("AS 7D", double_on="10-11") == "SSSSSSSHHH"


def test_a_pair_that_may_not_be_split_plays_by_its_total():
    rules, eights = read_rules("high-tie", {}), read_cards("8S 8D")
    plays = [basic_strategy(rules, eights, up, ("hit", "stand")) for up in read_cards("6H 7H")]
    assert plays == ["stand", "hit"]


def test_insurance_and_even_money_are_declined():
    offered = ("insure", "decline", "even_money")
    rules = read_rules("high-tie", {})
    assert basic_strategy(rules, read_cards("AS KD"), UPCARDS[-1], offered) == "decline"
