"""Every High Tie paytable at every shoe size, and the moment at which the bonus is settled."""

import pytest

from tables.games.catalog import read_rules
from tables.games.state.events import CardRevealed, DealerCalled, Decided, WagerSettled
from tables.games.view import posted
from tests.support.hands import act, bet, blackjack, deal, deal_one, nets, refusals, settled, step

LOSES = -1
PLAIN = "9H 8C"


def paid(hand, dealer, paytable, decks):
    commands = [bet(1, "main", 500), bet(1, "high_tie", 100), act(1, "decline"), act(1, "stand")]
    cards = blackjack(hand, dealer=dealer)
    [dealt] = deal("high-tie", cards, commands, paytable=paytable, decks=decks)
    return nets(dealt)["high_tie"] / 100


@pytest.mark.parametrize(
    ("paytable", "shoes", "odds"),
    [
        ("v1-recommended", (4, 6, 8), [50, 15, 10, 6, 3, LOSES]),
        ("v1-recommended", (2,), [25, 6, 4, 3, 2, 1]),
        ("v1-recommended", (1,), [25, 10, None, 3, 2, 1]),
        ("v1-additional", (4, 6, 8), [25, 15, 12, 6, 3, LOSES]),
        ("v1-additional", (2,), [15, 5, 6, 3, 2, 1]),
        ("v1-additional", (1,), [15, 8, None, 4, 2, 1]),
    ],
)
def test_version_1_pays_by_the_number_of_decks(paytable, shoes, odds):
    hands = [("AS KS", "KH AC"), ("AS KS", PLAIN), ("7S 7S", PLAIN), ("AS KD", PLAIN)]
    hands += [("7S 7D", PLAIN), ("7S 2S", PLAIN), ("KS QD", PLAIN)]
    for decks in shoes:
        for (hand, dealer), pays in zip(hands, [*odds, LOSES], strict=True):
            if pays is not None:  # One deck has no suited pair.
                assert paid(hand, dealer, paytable, decks) == pays, (hand, dealer, decks)


@pytest.mark.parametrize("decks", [4, 6, 8])
@pytest.mark.parametrize(
    ("hand", "dealer", "odds"),
    [
        pytest.param("9H 2D", "9H KC", 16, id="match"),
        pytest.param("9S 2D", "9H KC", 5, id="tie"),
        pytest.param("AS 2D", "QH 9C", 5, id="ace and the dealer's ten"),
        pytest.param("TS 2D", "AH 9C", 5, id="ten and the dealer's ace"),
        pytest.param("KS 2D", "QH 9C", LOSES, id="equal value is no tie"),
        pytest.param("2D 9H", "9H KC", LOSES, id="the second card does not count"),
        pytest.param("KC 2D", "9H KC", LOSES, id="the hole card does not count"),
        pytest.param("AS KS", "9H KC", LOSES, id="the player's own blackjack does not count"),
    ],
)
def test_version_2_sets_the_first_card_against_the_dealers(hand, dealer, odds, decks):
    assert paid(hand, dealer, "v2", decks) == odds


@pytest.mark.parametrize("decks", [1, 2, 4, 6, 8])
def test_version_3_pays_alike_with_any_shoe(decks):
    pays = {
        ("AS KS", "AH QH"): 100,
        ("AS KS", "AH QC"): 20,
        ("AS KD", "AH QH"): 20,
        ("AS KS", PLAIN): 8,
        ("AS KD", PLAIN): 3,
        ("7S 2S", PLAIN): 1,
        ("7S 7D", PLAIN): 1,
        ("KS QD", PLAIN): LOSES,
        ("KS QD", "AH QH"): LOSES,
    }
    assert {cards: paid(*cards, "v3", decks) for cards in pays} == pays


@pytest.mark.parametrize(
    ("paytable", "order"),
    [
        ("v1-recommended", ["insure", "peek", "insurance", "high_tie", "stand", "reveal", "main"]),
        ("v3", ["insure", "peek", "insurance", "high_tie", "stand", "reveal", "main"]),
        ("v2", ["high_tie", "insure", "peek", "insurance", "stand", "reveal", "main"]),
    ],
)
def test_the_bonus_waits_for_the_peek_only_where_it_depends_on_the_hole_card(paytable, order):
    commands = bet(1, "main", 1000), bet(1, "high_tie", 100), act(1, "insure"), act(1, "stand")
    dealt = deal_one("high-tie", blackjack("KS KD", dealer="AH 7C"), *commands, paytable=paytable)
    happened = []
    for event in dealt.history:
        match event:
            case Decided(action=word) | WagerSettled(spot=word):
                happened.append(word)
            case DealerCalled(words="No blackjack"):
                happened.append("peek")
            case CardRevealed():
                happened.append("reveal")
    assert happened == order


def test_losing_bonuses_are_taken_and_then_winners_paid_from_the_dealers_right():
    seats = (1, 2, 3, 4)
    dealt = deal_one(
        "high-tie",
        blackjack("KS 9D", "9S 9D", "KD 9C", "KH KC", dealer="TH 7C"),
        *(bet(seat, spot, 500) for seat in seats for spot in ("main", "high_tie")),
        *(act(seat, "stand") for seat in seats),
    )
    assert [(seat, net) for seat, _, net in settled(dealt)] == [
        *((3, -500), (1, -500), (4, 1500), (2, 1500)),
        *((4, 500), (3, 500), (2, 500), (1, 500)),
    ]


def test_the_aggregate_limit_is_shared_by_the_tables_bonuses():
    wagers = (bet(seat, spot, 1000) for seat in (1, 2) for spot in ("main", "high_tie"))
    cards = blackjack("AS KD", "AD KC", dealer="KH AC")
    dealt = deal_one("high-tie", cards, *wagers, aggregate_limit=30000)
    assert settled(dealt)[:2] == [(2, "high_tie", 15000), (1, "high_tie", 15000)]


def test_a_person_can_deal_blackjack_step_by_step():
    dealt = deal_one(
        "high-tie",
        blackjack("9S 9D", dealer="AH 5C", draws="AD"),
        *(bet(1, "main", 1000), bet(1, "high_tie", 100), step("close_betting")),
        *(step("deal", to=to) for to in (1, "dealer", 1, "dealer")),
        *(step("peek"), step("offer_insurance"), act(1, "decline"), step("peek")),
        *(step("pay", seat=1, spot="high_tie", amount=300), step("call_total", hand=1, total=18)),
        *(act(1, "stand"), step("reveal"), step("call_total", hand="dealer", total=16)),
        *(step("deal", to="dealer"), step("call_total", hand="dealer", total=17)),
        *(step("pay", seat=1, spot="main", amount=1000), step("clear")),
        dealer="manual",
        dealer_hits_soft_17=False,
    )
    assert refusals(dealt) == [(7, "wrong_step")]
    assert nets(dealt) == {"high_tie": 300, "main": 1000}


def test_only_the_reconstructed_paytable_is_labelled_so():
    def note(paytable, decks):
        spots = posted(read_rules("high-tie", {"paytable": paytable, "decks": decks}))["spots"]
        return next(spot["note"] for spot in spots if spot["spot"] == "high_tie")

    assert note("v1-additional", 1).startswith("Reconstructed")
    assert [note("v1-additional", 2), note("v1-recommended", 1)] == [None, None]
