"""Rounds at tables with sheets: what is paid, when, and in what order."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tables.games.blackjack.hand import Hand, Showdown
from tables.games.cards import DECK
from tables.games.records import scenario
from tables.games.state.events import CardDealt, CardRevealed, DealerCalled, WagerSettled
from tests.support.hands import (
    BANKER_WINS,
    PLAYER_WINS,
    TIE,
    act,
    bet,
    blackjack,
    coup,
    deal,
    deal_one,
    events_of,
    nets,
    refusals,
    riding,
    settled,
)
from tests.support.sheets import conditions, rules_with, sheet


def story(dealt, *calls):
    """The settlements, the hole card's turning and these calls, in order."""
    told = []
    for event in dealt.history:
        if isinstance(event, WagerSettled):
            told.append(f"{event.seat}:{event.spot}")
        elif isinstance(event, CardRevealed):
            told.append("reveal")
        elif isinstance(event, DealerCalled) and event.words in calls:
            told.append(event.words)
    return told


def bets(seats, *spots):
    return [bet(seat, spot, 500) for seat in seats for spot in spots]


def test_a_scenario_takes_library_ids_and_sheets_of_its_own():
    fields = {
        "game": "baccarat",
        "rules": {"base": "ez"},
        "bonuses": ["Dragon-7", "panda-8", {"sheet": sheet("banker.third.all('5D')")}],
        "cards": coup("KS 6D", "2H KC 5D"),
        "rounds": [bets([1], "banker", "dragon_7", "panda_8", "mine")],
    }
    [dealt] = scenario.deal(scenario.read_scenario(fields))
    assert nets(dealt) == {"banker": 0, "dragon_7": 20000, "panda_8": -500, "mine": 5000}
    [dragon] = [e for e in events_of(dealt, WagerSettled) if e.spot == "dragon_7"]
    assert dragon.why == "Banker wins with a three-card 7. Dragon 7 pays 40 to 1, so $5 wins $200."


def test_the_first_row_that_fits_is_paid_even_if_a_later_one_pays_more():
    bonuses = [{"sheet": sheet("player.wins", "player.natural")}]
    dealt = deal_one("baccarat", PLAYER_WINS, *bets([1], "player", "mine"), bonuses=bonuses)
    assert nets(dealt)["mine"] == 5000


def test_a_bonus_with_limits_of_its_own_is_held_to_them():
    rules = {"bonuses": "pairs,dragon-7", "pairs.max_bonus": 200}
    dealt = deal_one("baccarat", TIE, *bets([1], "tie", "player_pair", "dragon_7"), **rules)
    assert refusals(dealt) == [(1, "above_maximum")]


def test_a_rider_advances_on_a_paying_row_and_is_held_by_a_push():
    text = sheet("player.wins", "tie", wager="in_a_row = 2").replace('"20 to 1"', '"push"')
    rounds = bets([1], "player", "mine"), [], []
    dealt = deal("baccarat", PLAYER_WINS + TIE + PLAYER_WINS, *rounds, bonuses=[{"sheet": text}])
    assert list(map(riding, dealt)) == [[("mine", 1, 500)], [("mine", 1, 500)], []]
    assert nets(dealt[2]) == {"mine": 5000}


def test_sheets_with_calls_follow_the_others_each_after_its_call():
    called = sheet("tie", top='call = { say = "Cards", value = "both.count" }')
    wagers = bets([1, 2], "banker", "player_pair", "mine", "banker_max")
    bonuses = ["pairs", {"sheet": called}]
    dealt = deal_one("tie-max", BANKER_WINS, *wagers, bonuses=bonuses, max_spots=None)
    assert story(dealt, "Max 9", "Cards 4") == [
        *("2:player_pair", "1:player_pair", "2:banker", "1:banker", "Max 9"),
        *("Cards 4", "2:mine", "1:mine", "2:banker_max", "1:banker_max"),
    ]


@pytest.mark.parametrize(
    ("when", "moment"),
    [
        ("(hand + dealer.up).straight", "deal"),
        ("(hand + dealer).first_two.pair and dealer.first.rank == 5", "deal"),
        ("dealer.blackjack and dealer.up.rank == 5", "deal"),
        ("hand.total == 3 and dealer.busts", "deal"),
        ("dealer.blackjack", "peek"),
        ("hand.pair and not dealer.blackjack", "peek"),
        ("dealer.suited and dealer.blackjack and (hand + dealer.up).suited", "peek"),
        ("dealer.total == 21 and dealer.count == 2", "peek"),
        ("dealer.first_two.total == 21", "peek"),
        ("dealer.up.all('A') and dealer.second.total == 10", "peek"),
        ("dealer.blackjack and (hand + dealer).suited", "peek"),
        ("dealer.up.all('A') and dealer.second.all('K')", "peek"),
        ("dealer.second.all('A')", "draw"),
        ("dealer.pair", "draw"),
        ("dealer.total == 21", "draw"),
        ("dealer.count == 2", "draw"),
        ("hand.are('QH QH') and dealer.busts", "draw"),
        ("hand.total == dealer.first_two.total", "draw"),
    ],
)
def test_a_blackjack_wagers_moment_follows_from_its_rows(when, moment):
    rules = rules_with(sheet(when, game="blackjack"), game="blackjack")
    assert rules.moment(rules.spots["mine"]) == moment


@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(st.lists(conditions("blackjack"), min_size=1, max_size=2))
def test_a_wager_that_is_settled_early_gets_what_the_finished_hand_would_give(whens):
    rules = rules_with(sheet(*whens, game="blackjack"), game="blackjack")
    spot, chance = rules.spots["mine"], Random(0)
    for _ in range(60):
        cards = chance.sample(DECK * 6, 20)
        hand, dealer = Hand(1, cards=tuple(cards[:2])), tuple(cards[2:4])
        early = rules.showdown(spot, hand, dealer)
        while rules.dealer_draws(dealer):
            dealer += (cards.pop(),)
        judged = Showdown(hand, dealer) if rules.moment(spot) == "draw" else early
        assert spot.best_line(judged) is spot.best_line(Showdown(hand, dealer))
        assert spot.facts(judged).endswith(".")


THREE_MOMENTS = "21-plus-3,lucky-ladies,buster"
THREE_SPOTS = "main", "twenty_one_plus_3", "lucky_ladies", "buster"


def test_each_moment_has_its_own_passes():
    cards = blackjack("KS QS", "9H 8D", dealer="AS 5D", draws="KD 9C")
    answers = [act(seat, action) for action in ("decline", "stand") for seat in (1, 2)]
    dealt = deal_one(
        "blackjack", cards, *bets([1, 2], *THREE_SPOTS), *answers, bonuses=THREE_MOMENTS
    )
    assert story(dealt, "Insurance?", "No blackjack") == [
        *("2:twenty_one_plus_3", "1:twenty_one_plus_3", "Insurance?", "No blackjack"),
        *("2:lucky_ladies", "1:lucky_ladies", "reveal"),
        *("2:buster", "1:buster", "2:main", "1:main"),
    ]


def test_nothing_before_the_peek_depends_on_the_hole_card():
    def before_the_peek(hole, *decisions):
        cards = blackjack("QH QH", dealer=f"KS {hole}")
        dealt = deal_one(
            "blackjack", cards, *bets([1], *THREE_SPOTS), *decisions, bonuses=THREE_MOMENTS
        )
        peek = next(e for e in events_of(dealt, DealerCalled) if "blackjack" in e.words)
        return dealt.history[: dealt.history.index(peek)], nets(dealt)["lucky_ladies"]

    (one, natural), (another, twenty) = (
        before_the_peek("AD"),
        before_the_peek("KD", act(1, "stand")),
    )
    assert one == another
    assert (natural, twenty) == (500_000, 62_500)


def test_a_sheets_own_reason_cannot_show_the_hole_card():
    reason = (
        'reason = ["Up is {dealer.up}.", " Down is {dealer.second}.", " All is {dealer.total}."]'
    )
    bonuses = [{"sheet": sheet("hand.pair", game="blackjack", wager=reason)}]
    cards = blackjack("KH 9H", dealer="9S TD")
    dealt = deal_one(
        "blackjack", cards, *bets([1], "main", "mine"), act(1, "stand"), bonuses=bonuses
    )
    assert events_of(dealt, WagerSettled)[0].why.startswith("Up is 9♠. Mine loses.")


@pytest.mark.parametrize(
    ("hand", "draws", "decisions"),
    [("KH 6H", "KC", [act(1, "hit")]), ("AH KH", "", []), ("KH 6H", "", [act(1, "surrender")])],
)
def test_the_dealer_draws_out_only_for_a_live_buster(hand, draws, decisions):
    rules = {"bonuses": "buster", "surrender": True}
    cards = blackjack(hand, dealer="6S 6D", draws=draws)
    deal_one("blackjack", cards, bet(1, "main", 500), *decisions, **rules)
    dealt = deal_one(
        "blackjack", cards + "2C 2D KS", *bets([1], "main", "buster"), *decisions, **rules
    )
    assert nets(dealt)["buster"] == 2000
    assert len([card for card in events_of(dealt, CardDealt) if card.to == "dealer"]) == 5


def test_hand_is_the_first_two_cards_whatever_is_split_later():
    bonuses = [{"sheet": sheet("hand.are('8 8') and dealer.busts", game="blackjack")}]
    cards = blackjack("8H 8D", dealer="6S KD", draws="KC 9C KS")
    decisions = act(1, "split"), act(1, "stand"), act(1, "stand")
    dealt = deal_one("blackjack", cards, *bets([1], "main", "mine"), *decisions, bonuses=bonuses)
    assert nets(dealt) == {"mine": 5000, "main": 1000}


def test_a_blackjack_sheet_with_a_call_follows_the_hands():
    text = sheet(
        "hand.pair", game="blackjack", top='call = { say = "Cards", value = "dealer.count" }'
    )
    cards = blackjack("KH KD", dealer="9S TD")
    wagers = bets([1], "main", "mine")
    dealt = deal_one("blackjack", cards, *wagers, act(1, "stand"), bonuses=[{"sheet": text}])
    assert story(dealt, "Cards 2") == ["reveal", "1:main", "Cards 2", "1:mine"]


def test_the_moments_share_one_aggregate_limit():
    cards = blackjack("KS QS", dealer="JS 6D", draws="KD")
    rules = {"bonuses": THREE_MOMENTS, "aggregate_limit": 5000}
    dealt = deal_one("blackjack", cards, *bets([1], *THREE_SPOTS), act(1, "stand"), **rules)
    assert [net for _, _, net in settled(dealt)] == [4500, 500, 0, 500]
