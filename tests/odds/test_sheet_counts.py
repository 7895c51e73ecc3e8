"""A sheet's wager is counted exactly, whatever its conditions read."""

import csv
from dataclasses import replace
from fractions import Fraction
from functools import cache
from math import perm
from pathlib import Path
from random import Random

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from tables.games.cards import DECK, read_cards
from tables.games.catalog import read_rules
from tables.games.refusal import Refusal
from tables.odds.composition import composition
from tables.odds.exact.examples import example
from tables.odds.exact.pricing import Pricer
from tables.odds.exact.trees import counting
from tests.odds import walks
from tests.odds.shoes import holding
from tests.support.sheets import conditions, rules_with, sheet

with Path(__file__).with_name("library-edges.csv").open() as cases:
    EDGES = list(csv.DictReader(cases))

SHOES = {
    "baccarat": read_cards("QH QH QH KS KS 7H 7H 7C AS 3D"),
    "blackjack": read_cards("QH QH QH KS KS 7H 7H 7C AS AS 2H 2H"),
}
FOUR_SUITS = " and ".join(
    f'G.how_many("{suit}") > 0' for suit in ("spades", "hearts", "diamonds", "clubs")
)


@cache
def walked(rules, cards):
    return walks.deals(rules, cards)


def priced_and_walked(whens, game, cards=None, **chosen):
    """The share of each line by the odds, and by a walk over the same small shoe."""
    rules, cards = rules_with(sheet(*whens, game=game), game=game, **chosen), cards or SHOES[game]
    spot = rules.spots["mine"]
    pricer = Pricer(rules, [spot])
    [counts] = pricer.counts(holding(rules, cards))
    return pricer, counts, walks.shares(walks.counts(spot, walked(read_rules(game, chosen), cards)))


@pytest.mark.parametrize("case", EDGES, ids=lambda case: f"{case['spot']} {case['rules']}")
def test_each_wager_of_the_library_has_its_known_edge(case):
    chosen = dict(pair.split("=") for pair in case["rules"].split())
    rules = read_rules(case["game"], {"bonuses": [case["sheet"]], **chosen})
    [odds] = Pricer(rules, [rules.spots[case["spot"]]]).odds(composition(rules))
    assert not odds.estimated
    assert round(odds.house_edge * 100, 6) == Fraction(case["exact_percent"])


@pytest.mark.parametrize(
    ("game", "sheets"),
    [("lucky-8", "lucky-8"), ("tie-max", "max,tie-max"), ("high-tie", "high-tie-1")],
)
def test_a_games_own_sheets_count_the_same_when_a_plain_table_adds_them(game, sheets):
    rules = read_rules(game, {})
    own, added = Pricer(rules), Pricer(read_rules(rules.family, {"bonuses": sheets}))
    assert own.cost == 0 < added.cost, "The two should be counted in different ways."
    shoe = holding(rules, Random(1).sample(DECK * 6, 200))
    assert own.counts(shoe) == added.counts(shoe)


@pytest.mark.parametrize(
    ("game", "whens"),
    [
        ("baccarat", [FOUR_SUITS.replace("G", "both"), "winner.suited", "winner.same_color"]),
        ("baccarat", ['both.how_many("hearts") > both.how_many("spades")', "tie"]),
        ("baccarat", ['both.how_many("QH") == 3', 'player.are("QH K 7")', "winner.third.rank > 7"]),
        ("baccarat", ["player.how_many(banker.third) > 0", "(both + player).of_a_kind == 5"]),
        ("baccarat", ["player.first.rank < player.second.rank", "banker.first_two.suited"]),
        ("blackjack", ["dealer.busts and dealer.suited", "dealer.count > 2 and dealer.same_color"]),
        ("blackjack", ['dealer.are("7H 7 7")', 'dealer.how_many("QH") == 2', "dealer.count > 4"]),
        ("blackjack", ["hand.pair and hand.suited and dealer.busts", "hand.total == dealer.total"]),
        ("blackjack", ["hand.how_many(dealer.up) == 2", "(hand + dealer.first_two).same_color"]),
        ("blackjack", ['dealer.third.all("red")', "dealer.up.total - dealer.third.total > 3"]),
    ],
)
def test_counts_equal_a_walk_over_a_small_shoe(game, whens):
    pricer, counts, shares = priced_and_walked(whens, game)
    assert not pricer.estimated
    assert all(counts)
    assert walks.shares(counts) == shares


@pytest.mark.parametrize("game", SHOES)
@settings(max_examples=15, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_random_conditions_equal_a_walk_or_are_estimated_near_it(game, data):
    whens = data.draw(st.lists(conditions(game), min_size=1, max_size=2))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(counting, "WAGER_STEPS", counting.WAGER_STEPS // 10)
        try:
            pricer, counts, shares = priced_and_walked(whens, game)
        except Refusal as refusal:
            assume(refusal.code != "bad_sheet")
            raise
    for ours, share in zip(walks.shares(counts), shares, strict=True):
        error = (share * (1 - share) / sum(counts)) ** 0.5 if pricer.estimated else 0
        assert abs(ours - share) <= 5 * error


def test_the_dealers_draws_follow_the_soft_17_rule():
    cards, found = read_cards("AS AS 6H 6H 5D KS KS KS KS"), []
    for hits in True, False:
        _, counts, shares = priced_and_walked(
            ["dealer.total == 17", "dealer.busts"], "blackjack", cards, dealer_hits_soft_17=hits
        )
        assert walks.shares(counts) == shares
        found.append(counts)
    assert found[0] != found[1]


def test_the_dealers_longest_hand_is_counted_to_the_last_digit():
    """Seven aces make a soft 17, a 5 makes a hard 12, and five more aces make 17."""
    whens = ['dealer.count == 13 and dealer.how_many("A") == 12 and dealer.how_many("5") == 1']
    rules = rules_with(sheet(*whens, game="blackjack"), game="blackjack", decks=8)
    pricer = Pricer(rules, [rules.spots["mine"]])
    hits = perm(32, 12) * 32 * perm(416 - 13, 2)
    assert pricer.counts(composition(rules)) == [[hits, perm(416, 15) - hits]]
    assert hits > 2**64


def test_a_shoe_that_could_run_out_is_refused_only_for_a_wager_on_the_draws():
    rules = read_rules("blackjack", {"bonuses": ["buster", "royal-match"]})
    low = holding(rules, read_cards("2S 2S 3S 3S KS QS"))
    with pytest.raises(Refusal, match="could run out before the dealer has finished"):
        Pricer(rules).odds(low)
    assert sum(Pricer(rules, [rules.spots["royal_match"]]).counts(low)[0]) == perm(6, 4)
    high = holding(rules, read_cards("6S 6S 6S 6S KS QS"))
    assert sum(Pricer(rules, [rules.spots["buster"]]).counts(high)[0]) == perm(6)


def test_a_row_can_be_counted_by_itself():
    rules = read_rules("baccarat", {"bonuses": ["lucky-6"]})
    spot, shoe = rules.spots["lucky_6"], composition(rules)
    [[three_cards, two_cards, _]] = Pricer(rules, [spot]).counts(shoe)
    [[alone, _]] = Pricer(rules, [replace(spot, lines=spot.lines[1:])]).counts(shoe)
    assert alone == three_cards + two_cards


@pytest.mark.parametrize(
    ("game", "whens"),
    [
        ("baccarat", ['both.count == 6 and both.all("7D")', "tie and both.suited", "player.pair"]),
        ("baccarat", ['player.are("QH QH") and banker.first.all("QH")']),
        ("blackjack", ['hand.are("AS AS") and dealer.count == 13', 'dealer.are("8H 8H 8H")']),
        ("blackjack", ["hand.first.all(dealer.up)"]),
    ],
)
def test_each_row_has_a_legal_example_however_rare_it_is(game, whens):
    rules = rules_with(sheet(*whens, game=game), game=game)
    spot = rules.spots["mine"]
    for number in range(len(whens)):
        dealt = example(rules, spot, number)
        assert walks.line_hit(spot, dealt) == number
        assert walks.is_legal(rules, dealt)


def test_a_row_that_is_never_paid_has_no_example():
    whens = "hand.pair and hand.suited", "hand.total == 20", 'hand.are("K Q")'
    rules = rules_with(sheet(*whens, game="blackjack"), game="blackjack", decks=1)
    found = [example(rules, rules.spots["mine"], number) for number in range(3)]
    assert [dealt is None for dealt in found] == [True, False, True]


def test_a_main_wager_has_examples_too():
    rules = read_rules("baccarat", {})
    assert example(rules, rules.spots["tie"], 0).winner == "tie"
