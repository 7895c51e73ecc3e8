"""Every line of every baccarat paytable. Odds are "to 1": 0 is a push and -1 a loss."""

import pytest

from tables.games.state.events import WagerSettled
from tests.support.hands import (
    BACCARAT,
    BANKER_WINS,
    PLAYER_WINS,
    TIE,
    bet,
    coup,
    deal_one,
    events_of,
    nets,
    settled,
)

BANKER_SIX = coup("KS 5D QH", "6H KC")
BANKER_TWO_CARD_SEVEN = coup("KS 6D", "7H KC")
BANKER_THREE_CARD_SEVEN = coup("KS 6D", "4H KC 3S")


def paid(game, cards, spot, **rules):
    """What $10 on the spot wins, in tens of dollars."""
    dealt = deal_one(game, cards, bet(1, spot, 1000), bonus_needs_main=False, **rules)
    return nets(dealt)[spot] / 1000


@pytest.mark.parametrize("game", BACCARAT)
@pytest.mark.parametrize(
    ("cards", "odds"),
    [(PLAYER_WINS, [1, -1, -1]), (BANKER_WINS, [-1, 0.95, -1]), (TIE, [0, 0, 8])],
)
def test_the_main_wagers_pay_alike_in_every_game(game, cards, odds):
    assert [paid(game, cards, spot) for spot in ("player", "banker", "tie")] == odds


def test_a_table_may_pay_nine_on_a_tie():
    assert paid("tie-max", TIE, "tie", tie_pays=9) == 9


@pytest.mark.parametrize(
    ("base", "odds"),
    [("commission", [0.95] * 4), ("commission-free", [1, 0.5, 1, 1]), ("ez", [1, 1, 1, 0])],
)
def test_each_base_takes_its_edge_from_its_own_banker_wins(base, odds):
    hands = (BANKER_WINS, BANKER_SIX, BANKER_TWO_CARD_SEVEN, BANKER_THREE_CARD_SEVEN)
    assert [paid("lucky-8", cards, "banker", base=base) for cards in hands] == odds


def test_player_still_loses_when_an_ez_banker_pushes():
    assert paid("lucky-8", BANKER_THREE_CARD_SEVEN, "player", base="ez") == -1


def test_a_reduced_banker_win_is_still_a_banker_win_for_the_bonus():
    assert paid("tie-max", BANKER_THREE_CARD_SEVEN, "banker_max", base="ez") == 3
    assert paid("tie-max", BANKER_SIX, "banker_max", base="commission-free") == 1


@pytest.mark.parametrize(
    ("rounding", "stake", "commission"),
    [("exact", 1200, 60), ("quarter", 1200, 75), ("quarter", 500, 25), ("quarter", 600, 50)],
)
def test_commission_is_held_back_as_banker_is_paid(rounding, stake, commission):
    dealt = deal_one("tie-max", BANKER_WINS, bet(1, "banker", stake), commission_rounding=rounding)
    [win] = events_of(dealt, WagerSettled)
    assert (win.net, win.commission) == (stake - commission, commission)


#: A winning hand for each Max from 1 to 9. Each beats a hand of court cards.
WINNING = ["AS KD KC", "2S KD KC", "3S KD KC", "4S KD KC", "5S KD KC", "6S KD", "7S KD"]
WINNING += ["8S KD", "9S KD"]


def against_nothing(hand):
    return "QH QC" if hand[0] in "89" else "QH QC JH"


@pytest.mark.parametrize(("paytable", "top"), [("1", 30), ("2", 35)])
def test_player_max_and_banker_max_pay_by_the_winning_hands_highest_card(paytable, top):
    def row(spot, hands):
        return [paid("tie-max", cards, spot, max_paytable=paytable) for cards in hands]

    player_wins = [coup(hand, against_nothing(hand)) for hand in WINNING]
    # Against a third card that counts 0, Banker stands on 4 and up.
    banker_wins = [coup(against_nothing(h), h[:5] if h[0] in "45" else h) for h in WINNING]
    assert row("player_max", player_wins) == [top, 3, 3, 3, 1, 1, 1, 0, 0]
    assert row("banker_max", banker_wins) == [top, 3, 3, 3, 1, 1, 1, 0, 0]
    assert row("player_max", [*banker_wins, TIE]) == [-1] * 10
    assert row("banker_max", [*player_wins, TIE]) == [-1] * 10


def test_the_losing_hands_cards_do_not_count_toward_the_max():
    assert paid("tie-max", coup("4S 4D", "9H 8C"), "player_max") == 3


@pytest.mark.parametrize(
    ("paytable", "low", "highest_low"), [("1", 55, 5), ("2", 50, 5), ("3", 100, 4)]
)
def test_the_tie_max_spots_share_out_every_tie(paytable, low, highest_low):
    ties = [coup(f"{rank}S KD KC", f"{rank}H KS QC") for rank in "KA23"]
    ties += [coup(f"{rank}S KD KC", f"{rank}H KS") for rank in "45"]
    ties += [coup(f"{rank}S KD", f"{rank}H KS") for rank in "6789"]
    for the_max, cards in enumerate(ties):
        odds = [
            paid("tie-max", cards, spot, tie_max_paytable=paytable)
            for spot in ("low_tie_max", "high_tie_max")
        ]
        assert odds == ([low, -1] if the_max <= highest_low else [-1, 10]), the_max


def test_on_a_tie_the_max_comes_from_either_hand():
    assert paid("tie-max", coup("3S 3D", "6H KC"), "high_tie_max") == 10
    assert paid("tie-max", coup("6H KC", "3S 3D"), "high_tie_max") == 10


@pytest.mark.parametrize("spot", ["low_tie_max", "high_tie_max"])
def test_the_tie_max_spots_lose_without_a_tie(spot):
    assert [paid("tie-max", cards, spot) for cards in (PLAYER_WINS, BANKER_WINS)] == [-1, -1]


@pytest.mark.parametrize(
    ("mine", "other", "odds"),
    [
        pytest.param("AS 2S 5S", "KH 2H 6H", [200, 200, 200], id="Double Suited 8"),
        pytest.param("AS 2S 5S", "KH 2D 5C", [50, 40, 25], id="Suited 8"),
        pytest.param("AS 2S 5S", "KH 2D 6C", [50, 40, 25], id="Suited 8 outranks Double 8"),
        pytest.param("AS 2S 5S", "KH 2D 7C", [50, 40, 25], id="Suited 8 outranks Unlucky 8"),
        pytest.param("AS 2D 5S", "KH 2H 6H", [25, 25, 15], id="Double 8"),
        pytest.param("3S 5S", "KH 8H", [25, 25, 15], id="two suited naturals are a Double 8"),
        pytest.param("3S 5D", "KH 9C", [8, 8, 8], id="Unlucky 8"),
        pytest.param("3S 5S", "KH 7C", [3, 3, 4], id="two suited cards are a Lucky 8"),
        pytest.param("4S 5D", "KH 8C", [-1, -1, -1], id="the other hand's 8 loses"),
    ],
)
def test_lucky_8_pays_its_best_outcome_on_either_side(mine, other, odds):
    sides = {"lucky_8_player": coup(mine, other), "lucky_8_banker": coup(other, mine)}
    for spot, cards in sides.items():
        assert [paid("lucky-8", cards, spot, paytable=f"L8-{n}") for n in (1, 2, 3)] == odds


def test_past_the_aggregate_limit_only_bonus_wins_are_scaled_and_rounded_down():
    dealt = deal_one(
        "lucky-8",
        coup("3S 5D", "KH 7C"),
        *(bet(1, "player", 40000), bet(1, "lucky_8_player", 100), bet(1, "lucky_8_banker", 100)),
        *(bet(2, "player", 500), bet(2, "lucky_8_player", 200)),
        aggregate_limit=500,
    )
    assert settled(dealt) == [
        (1, "lucky_8_banker", -100),
        (2, "player", 500),
        (2, "lucky_8_player", 333),
        (1, "player", 40000),
        (1, "lucky_8_player", 166),
    ]


def test_a_win_of_exactly_the_aggregate_limit_is_paid_in_full():
    assert paid("lucky-8", coup("3S 5D", "KH 7C"), "lucky_8_player", aggregate_limit=3000) == 3
