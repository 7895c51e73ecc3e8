import csv
from fractions import Fraction
from math import perm
from pathlib import Path
from random import Random

import pytest

from tables.games.baccarat.hand import total
from tables.games.cards import DECK, read_cards, suited
from tables.games.catalog import GAMES, read_rules
from tables.games.choices import non_default_rules
from tables.games.refusal import Refusal
from tables.games.spots import Spot, pays
from tables.odds import paytables, printed_edges
from tables.odds.analysis import analyse
from tables.odds.composition import composition
from tables.odds.exact.pricing import Pricer
from tests.odds import plain
from tests.odds.shoes import all_but, holding

with Path(__file__).with_name("house-edges.csv").open() as cases:
    EDGES = list(csv.DictReader(cases))


def table(game, **rules):
    return read_rules(game, rules)


def case_rules(case):
    return read_rules(case["game"], dict(pair.split("=") for pair in case["rules"].split()))


def wager(rules, spot, removed=(), what_if=None):
    return next(w for w in analyse(rules, removed, what_if).wagers if w.odds.spot.name == spot)


@pytest.mark.parametrize("case", EDGES, ids=lambda case: f"{case['spot']} {case['rules']}")
def test_each_known_edge_is_reproduced_beside_the_one_that_its_sheet_prints(case):
    found = wager(case_rules(case), case["spot"])
    assert round(found.odds.house_edge * 100, 4) == Fraction(case["exact_percent"])
    assert (found.printed.percent if found.printed else "") == case["printed_percent"]
    assert found.misprinted == (case["printed_reproduces"] == "no")
    if found.misprinted:
        assert found.printed.finding in found.sheet_says


def test_eight_decks_give_the_known_counts():
    odds = wager(table("tie-max"), "banker").odds
    assert odds.combinations == 4_998_398_275_503_360
    assert [row.combinations for row in odds.rows] == [
        2_292_252_566_437_888,
        475_627_426_473_216,
        2_230_518_282_592_256,
    ]


def test_hit_rate_leaves_out_pushes_and_the_deviation_counts_them():
    odds = wager(table("tie-max"), "player").odds
    win, _, loss = (row.probability for row in odds.rows)
    assert odds.hit_rate == win
    assert odds.standard_deviation**2 == pytest.approx(float(win + loss - (win - loss) ** 2))


@pytest.mark.parametrize("seed", range(4))
def test_the_fast_path_equals_a_walk_over_every_hand_of_a_part_dealt_shoe(seed):
    rules = table("tie-max")
    left = Random(seed).sample(DECK * 8, (415, 250, 60, 13)[seed])
    assert Pricer(rules).counts(holding(rules, left)) == plain.walk_values(left)


@pytest.mark.parametrize(
    "rules",
    [
        table("tie-max", base="ez", tie_max_paytable="3"),
        table("baccarat-world", base="commission-free", world_version=2),
        table("lucky-8"),
    ],
    ids=lambda rules: rules.game,
)
def test_the_fast_path_equals_dealing_real_cards_by_the_real_rules(rules):
    pricer, random, hit = Pricer(rules), Random(8), []
    # Low cards in two suits make suited eights common.
    likely = read_cards("AS 2S 3S 5S KS TS AH 2H 4H 5H QH")
    for among in likely, likely, likely, DECK:
        left = [card for card in random.sample(among, 6) for _ in range(random.randint(1, 8))]
        walked = plain.walk_coups(pricer.spots, left)
        assert pricer.counts(holding(rules, left)) == walked
        hit.append(walked[-1])
    assert all(map(any, zip(*hit, strict=True))), "Some line of the bonus was never tried."


def test_a_new_bonus_is_counted_from_its_outcomes_alone():
    def flush(cards):
        return len(cards) == 3 and suited(cards)

    def over_flush(coup):
        return flush(coup.banker) and flush(coup.player) and coup.winner == "banker"

    lines = (
        pays("Banker's flush beats Player's", 90, over_flush),
        pays("Player's flush", 20, lambda coup: flush(coup.player)),
        pays("Natural", 1, lambda coup: len(coup.banker) == 2 and total(coup.banker) > 7),
    )
    spot, rules = Spot("flush", "Flush", "", lines, str, bonus=True), table("lucky-8")
    left = read_cards("AS AS 2S 2S 2S KS KS 4H 4H 4H QH QH 5H")
    [counts] = Pricer(rules, [spot]).counts(holding(rules, left))
    assert [counts] == plain.walk_coups([spot], left)
    assert all(counts)


@pytest.mark.parametrize(
    ("paytable", "decks"),
    [("v1-recommended", 6), ("v1-additional", 2), ("v1-additional", 1), ("v2", 4), ("v3", 8)],
)
def test_high_tie_and_insurance_equal_a_walk_over_the_first_four_cards(paytable, decks):
    rules, random = table("high-tie", decks=decks, paytable=paytable), Random(decks)
    kinds = dict.fromkeys([*read_cards("AS AH KS KD TH"), *random.sample(DECK, 5)])
    left = [card for card in kinds for _ in range(random.randint(1, decks))]
    pricer = Pricer(rules)
    walked = plain.walk_first_cards(pricer.spots, left)
    assert pricer.counts(holding(rules, left)) == walked
    assert all(walked[0])


@pytest.mark.parametrize("game", GAMES)
def test_every_order_is_counted_once_and_the_quick_edges_are_the_exact_ones(game):
    rules, random = table(game), Random(1)
    pricer = Pricer(rules)
    for size in (6, 7, *random.sample(range(8, 312), 20)):
        shoe = holding(rules, random.sample(DECK * 6, size))
        priced = pricer.odds(shoe)
        for spot, counts in zip(pricer.spots, pricer.counts(shoe), strict=True):
            assert min(counts) >= 0
            if spot.opening:
                assert sum(counts) == perm(size, 4 if game == "high-tie" else 6)
        exact = [float(odds.house_edge) for odds in priced]
        assert pricer.edges(shoe)[: len(exact)] == pytest.approx(exact)


def test_a_card_that_is_not_there_cannot_be_removed():
    with pytest.raises(Refusal, match="Cannot remove 2 of KS: the shoe holds only 1"):
        composition(table("high-tie", decks=1), read_cards("KS 2D KS"))


def test_at_least_six_cards_must_be_left():
    rules = table("lucky-8")
    assert composition(rules, (DECK * 8)[6:]).sum() == 6
    with pytest.raises(Refusal, match="leaves 5"):
        composition(rules, (DECK * 8)[5:])


def test_in_a_shoe_that_can_only_tie_world_loses_in_version_1_and_waits_in_version_2():
    for version, edge in (1, 1), (2, 0):
        rules = table("baccarat-world", world_version=version)
        tens = all_but(rules, "KS KS QH QH TD JC")
        assert wager(rules, "world_banker", tens).odds.house_edge == edge
    assert "player has the advantage" in wager(rules, "tie", tens).warning


def test_a_shoe_with_no_ace_offers_no_insurance():
    rules = table("high-tie")
    analysis = analyse(rules, all_but(rules, "KS KS QH 2H 3D 4C"))
    assert [wager.odds.spot.name for wager in analysis.wagers] == ["high_tie"]


def test_world_says_that_it_treats_hands_as_independent():
    assert "independent" in wager(table("baccarat-world"), "world_player").notes[0]


@pytest.mark.parametrize(("version", "odds"), [(1, 10), (2, 7)])
def test_the_world_banker_pays_that_were_not_approved_favour_the_player(version, odds):
    rules = table("baccarat-world", world_version=version)
    assert wager(rules, "world_banker").warning is None
    tried = wager(rules, "world_banker", what_if={("world_banker", 0): Fraction(odds)})
    assert tried.odds.house_edge < 0
    assert tried.warning.startswith("The player has the advantage")


def test_the_two_deck_misprint_is_the_edge_of_two_swapped_pays():
    rules = table("high-tie", decks=2)
    swapped = {("high_tie", 1): Fraction(4), ("high_tie", 2): Fraction(6)}
    tried = wager(rules, "high_tie", what_if=swapped)
    assert printed_edges.printed(rules, "high_tie").agrees(tried.odds.house_edge)


def test_a_printed_edge_is_shown_only_for_a_full_shoe_and_the_sheets_own_pays():
    rules = table("lucky-8")
    assert wager(rules, "lucky_8_player").printed
    assert not wager(rules, "lucky_8_player", read_cards("8S")).printed
    assert not wager(rules, "lucky_8_player", (), {("lucky_8_player", 0): Fraction(1)}).printed


def test_a_rounded_commission_is_priced_at_the_tables_minimum():
    found = wager(table("tie-max", commission_rounding="quarter", min_bet=1300), "banker")
    assert found.odds.rows[0].net == Fraction(1225, 1300)
    assert "for the minimum, $13. It is highest at $16" in found.notes[0]
    assert not wager(table("tie-max", min_bet=1200), "banker").notes


def test_an_aggregate_limit_is_said_to_be_left_out():
    assert (
        "aggregate limit of $5,000" in analyse(table("lucky-8", aggregate_limit=500000)).notes[-1]
    )


def test_the_comparison_of_paytables_holds_every_known_edge():
    compared = {
        (priced.rules, paytable.spot.name): round(priced.odds.house_edge * 100, 4)
        for game in GAMES
        for paytable in paytables.paytables(game)
        for priced in paytable.by_decks.values()
    }
    for case in EDGES:
        assert compared[case_rules(case), case["spot"]] == Fraction(case["exact_percent"])


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"world_version": "2"},
        {"world_version": "2", "world_banker_pays": "5.5"},
        {"min_bet": "50000", "max_bet": "90000", "bonus_needs_main": "true"},
    ],
)
def test_rules_are_written_back_as_briefly_as_they_can_be_given(given):
    assert non_default_rules(read_rules("baccarat-world", given)) == given
