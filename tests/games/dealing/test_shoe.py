"""The burn, the cut card, the shuffle that follows, and a shoe that runs out."""

from collections import Counter
from hashlib import sha256

import pytest

from tables.games.cards import DECK, read_cards
from tables.games.state.events import (
    CardDealt,
    CardsBurned,
    CutCardOut,
    DealerCalled,
    RoundEnded,
    ShoeShuffled,
    WagerReturned,
)
from tables.games.state.shoe import Shuffled
from tests.support.hands import BANKER_WINS, refused
from tests.support.house import BANKROLL, House
from tests.support.shoes import repeating, seeded


def play_baccarat(house, rounds=1):
    for _ in range(rounds):
        house.bet(1, banker=500)
        house.ready(1)


def stand_throughout(house, seats):
    for seat in seats:
        house.seat(seat, main=500)
    house.ready(*seats)
    for seat in seats:
        house.act(seat, "stand")


def split_throughout(house):
    """Six seats split their tens into four hands each: fifty cards with the dealer's."""
    for seat in range(1, 7):
        house.seat(seat, main=500)
    house.ready(*range(1, 7))
    while turn := house.view["turn"]:
        [decision] = turn["decisions"]
        house.act(decision["seat"], "split" if "split" in decision["actions"] else "stand")


def test_cards_are_read_as_people_type_them():
    assert read_cards("KS, 10h\n3♦ q♣\ufe0f,a♡") == ("KS", "TH", "3D", "QC", "AH")


@pytest.mark.parametrize("card", ["1S", "KX", "K", "KSS", "11H"])
def test_a_card_that_does_not_exist_is_named_with_its_place(card):
    with refused("bad_card", f'Card 2, "{card}"'):
        read_cards(f"AS {card}")


@pytest.mark.parametrize(("game", "decks"), [("tie-max", 8), ("lucky-8", 6), ("high-tie", 2)])
def test_a_shoe_holds_its_decks_and_nothing_else(game, decks):
    house = House(game, rules={"decks": decks}, shuffle=seeded())
    assert Counter(house.table.shoe.cards) == dict.fromkeys(DECK, decks)


@pytest.mark.parametrize(("first", "burned"), [("AS", 1), ("7S", 7), ("TS", 10), ("KS", 10)])
def test_baccarat_shows_the_first_card_and_burns_as_many_more_as_it_counts(first, burned):
    house = House("tie-max", shuffle=repeating(BANKER_WINS, top=f"{first} {'2C ' * burned}"))
    house.seat(1)
    play_baccarat(house)
    assert [dealt.card for dealt in house.events_of(CardDealt)] == BANKER_WINS.split()


def test_blackjack_burns_one_card_unseen():
    house = House("high-tie", shuffle=repeating("KS", top="2C"))
    assert (house.view["shoe"]["dealt"], house.view["shoe"]["turned_up"]) == (1, None)
    stand_throughout(house, [1])
    assert {dealt.card for dealt in house.events_of(CardDealt)} == {"KS", None}


def test_baccarat_finishes_the_cut_cards_hand_and_deals_one_more():
    house = House("tie-max", shuffle=repeating(BANKER_WINS, top="AC 2C"))
    house.seat(1)
    play_baccarat(house, 100)
    assert (house.table.shoe.left, house.events_of(CutCardOut)) == (14, [])
    play_baccarat(house)
    assert house.events_of(CutCardOut) == [CutCardOut()]
    assert house.view["call"]["words"].startswith("Last hand")
    assert house.view["roads"]["counts"]["banker"] == 101
    play_baccarat(house)
    assert [shuffled.shoe for shuffled in house.events_of(ShoeShuffled)] == [2]
    assert house.events_of(CardsBurned) == [CardsBurned(1)]
    assert (house.view["roads"]["bead_plate"], house.view["shoe"]["finished"]) == ([], 1)


def test_betting_waits_for_the_shuffle_and_the_table_sees_the_card_that_sets_the_burn():
    house = House("tie-max", shuffle=repeating(BANKER_WINS, top="AC 2C"), pace="normal")
    house.seat(1)
    while house.table.shoe.number == 1:
        if house.table.phase == "betting":
            play_baccarat(house)
        house.wait(0.5)
    assert (house.view["phase"], house.view["shoe"]["turned_up"]) == ("shuffling", "AC")
    with refused("betting_closed", "shuffling"):
        house.bet(1, banker=500)


@pytest.mark.parametrize(("decks", "behind"), [(1, 26), (2, 52), (4, 52), (6, 78), (8, 104)])
def test_blackjack_shuffles_after_the_round_in_which_the_cut_card_appears(decks, behind):
    house = House("high-tie", rules={"decks": decks}, shuffle=repeating("KS"))
    while house.table.shoe.left - 4 >= behind:
        stand_throughout(house, [1])
    assert (house.events_of(CutCardOut), house.table.shoe.number) == ([], 1)
    stand_throughout(house, [1])
    assert (house.events_of(CutCardOut), house.table.shoe.number) == ([CutCardOut()], 2)


def test_a_deck_that_runs_out_in_a_round_is_finished_from_the_discards():
    shuffles = []

    def shuffle(cards):
        shuffles.append(cards)
        return repeating("KS", top="2C")(cards) if len(cards) == 52 else Shuffled(cards, "salt")

    house = House("high-tie", rules={"decks": 1}, shuffle=shuffle)
    stand_throughout(house, range(1, 7))
    split_throughout(house)
    assert shuffles[1] == ("KS",) * 14
    assert house.events_of(RoundEnded) == [RoundEnded(1), RoundEnded(2)]
    assert "Shuffling the discards" in [call.words for call in house.events_of(DealerCalled)]
    assert (house.view["shoe"]["number"], house.view["shoe"]["finished"]) == (3, 2)


def test_a_deck_that_runs_out_with_no_discards_voids_the_round():
    # The dealer shows a 2 over a 2, and the one card left is not enough to draw to 17.
    top = "KS " * 7 + "2H " + "KS " * 6 + "2D"
    house = House("high-tie", rules={"decks": 1}, shuffle=repeating("KS", top=top))
    split_throughout(house)
    assert house.events_of(RoundEnded) == [RoundEnded(1, void=True)]
    assert len(house.events_of(WagerReturned)) == 24
    assert set(house.bankrolls.values()) == {BANKROLL}
    assert (house.table.phase, house.table.shoe.number) == ("betting", 2)


def test_a_fingerprint_is_the_sha256_of_the_salt_and_the_cards_on_one_line():
    shuffled = Shuffled(read_cards("AS KD"), "c0ffee")
    assert shuffled.proof == "c0ffee AS KD\n"
    assert shuffled.fingerprint == sha256(b"c0ffee AS KD\n").hexdigest()


def test_a_traceback_could_show_neither_the_shoe_nor_the_hole_card():
    house = House("high-tie", "KS 9H QD 7C")
    house.seat(1, main=500)
    house.ready(1)
    assert "7C" not in repr(house.table)
    assert house.table.shoe.salt not in repr(house.table)
