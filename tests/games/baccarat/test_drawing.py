from collections import Counter
from itertools import product
from math import perm, prod

import pytest

from tables.games.baccarat.hand import SIDES, Coup, total
from tables.games.cards import read_cards
from tables.games.state.events import CardDealt, DealerCalled
from tests.support.hands import coup, deal, deal_one, events_of

#: A card for each point value.
WORTH = [f"{rank}S" for rank in "KA23456789"]
#: A row for each Banker total, and a column for each value of Player's third card.
BANKER_DRAWS = [
    # 0123456789
    "DDDDDDDDDD",
    "DDDDDDDDDD",
    "DDDDDDDDDD",
    "DDDDDDDD.D",
    "..DDDDDD..",
    "....DDDD..",
    "......DD..",
    "..........",
]


def third_cards(player, banker, next_card=0):
    """Who gets a third card, from these two-card totals."""
    cards = coup(f"QD {WORTH[player]}", f"TC {WORTH[banker]}") + f"{WORTH[next_card]} JH"
    [dealt] = deal("tie-max", cards, [])
    return [card.to for card in events_of(dealt, CardDealt)[4:]]


@pytest.mark.parametrize(
    ("cards", "count"), [("AS 2D", 3), ("TS KD", 0), ("JS QD 9C", 9), ("7S 8D", 5), ("9S 9D 9C", 7)]
)
def test_a_total_is_the_last_digit_of_the_sum(cards, count):
    assert total(read_cards(cards)) == count


def test_nobody_draws_against_a_natural():
    for natural, other in product((8, 9), range(10)):
        assert third_cards(natural, other) == []
        assert third_cards(other, natural) == []


@pytest.mark.parametrize("banker", range(8))
def test_when_player_stands_on_6_or_7_banker_draws_on_0_to_5(banker):
    for player, next_card in product((6, 7), range(10)):
        assert third_cards(player, banker, next_card) == (["banker"] if banker <= 5 else [])


@pytest.mark.parametrize("banker", range(8))
def test_when_player_draws_on_0_to_5_banker_follows_the_drawing_table(banker):
    marks = {("player", "banker"): "D", ("player",): "."}
    for player in range(6):
        row = "".join(marks[tuple(third_cards(player, banker, third))] for third in range(10))
        assert row == BANKER_DRAWS[banker]


def test_eight_decks_give_the_known_count_of_each_result():
    """Of all ordered six-card sequences, so one wrong cell of the table would show."""
    cards = read_cards(" ".join(WORTH))
    in_shoe = dict(zip(cards, [128] + [32] * 9, strict=True))
    ways = Counter()

    def follow(hand, sides):
        if not sides:
            used = Counter(hand.player + hand.banker)
            unused = perm(416 - used.total(), 6 - used.total())
            ways[hand.winner] += unused * prod(perm(in_shoe[c], n) for c, n in used.items())
        elif hand.ruling(sides[0]).draws:
            for card in cards:
                follow(hand.dealing(sides[0], card), sides[1:])
        else:
            follow(hand, sides[1:])

    for first_four in product(cards, repeat=4):
        follow(Coup(first_four[:2], first_four[2:]), SIDES)
    assert ways == {
        "banker": 2_292_252_566_437_888,
        "player": 2_230_518_282_592_256,
        "tie": 475_627_426_473_216,
    }


def test_the_dealer_says_why_banker_stands():
    dealt = deal_one("tie-max", coup("KS 2D 8C", "KH 4C"))
    [call] = [call for call in events_of(dealt, DealerCalled) if "wins" in call.words]
    assert call.words == "Banker wins, 4 over 0"
    assert "Banker has 4 and Player's third card is 8, so Banker stands" in call.why
