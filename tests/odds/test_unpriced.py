"""A wager that the odds cannot count is refused, and one that they can is priced rightly."""

from collections import Counter
from itertools import permutations

import pytest

from tables.games.baccarat.hand import SIDES, Coup, points, total
from tables.games.blackjack.hand import Hand, Showdown, count
from tables.games.cards import rank, read_cards, suit, suited
from tables.games.catalog import read_rules
from tables.games.spots import Spot, pays
from tables.odds.composition import composition
from tables.odds.exact import partial_cards
from tables.odds.exact.pricing import Pricer
from tests.odds.shoes import holding

BACCARAT, BLACKJACK = read_rules("lucky-8", {}), read_rules("high-tie", {})


def wager(*tests):
    """All have one name and the same outcomes, so none can borrow another's count."""
    lines = tuple(pays(f"Row {n}", 11, test) for n, test in enumerate(tests, start=1))
    return Spot("side", "Side", "", lines, str, bonus=True)


def swallowing(coup):
    try:
        return suit(coup.player[0]) == "H"
    except Exception:
        return False


@pytest.mark.parametrize(
    ("test", "reason"),
    [
        (lambda c: rank(c.player[0]) == rank(c.player[1]), "tens and court cards"),
        (lambda c: points(c.player[0]) == points(c.player[1]), "order"),
        (lambda c: len(c.player) == 3 and points(c.player[2]) == 8, "order"),
        (lambda c: points(next(iter(c.banker))) == 9, "order"),
        (lambda c: c.natural == "player", "order"),
        (lambda c: any(rank(card) == "K" for card in c.banker), "tens and court cards"),
        (lambda c: "QH" in c.player + c.banker, "suits"),
        (lambda c: suited(c.player), "suits"),
        (lambda c: suited((c.player[0], c.player[0], c.banker[0])), "suits"),
        (lambda c: "H" in str(c.player), "suits"),
        (lambda c: isinstance(c, Coup) and isinstance(c.player[0], str) and swallowing(c), "suits"),
        (lambda c: "".join(c.player) == "ASAS", "cannot follow"),
        (lambda c: c == Coup(("9S", "9S"), ("9S", "9S")), "cannot follow"),
        # About one coup in four million.
        (lambda c: c.result == "Tie at 1" and c.player == ("7D", "7D", "7D"), "suits"),
    ],
)
def test_a_baccarat_wager_on_what_is_not_counted_is_refused(test, reason):
    pricer = Pricer(BACCARAT, [wager(test), BACCARAT.spots["banker"]])
    assert pricer.unpriced["side"].startswith("Side cannot be priced: ")
    assert reason in pricer.unpriced["side"]
    assert pricer.edges(composition(BACCARAT)) == [pytest.approx(0.010579, abs=1e-6)]


@pytest.mark.parametrize(
    ("tests", "reason"),
    [
        ([lambda s: count(s.dealer).total > 21], "first four cards"),
        ([lambda s: suited(s.hand.cards), lambda s: len(s.dealer) >= 7], "Row 2"),
        ([lambda s: s.hand.bust], "first four cards"),
        ([lambda s: rank(s.dealer[2]) == "7"], "cannot follow"),
        ([lambda s: s.hand.blackjack and not s.hand.closed_by], "more than the cards"),
        ([lambda s: s.hand.seat == 1], "more than the cards"),
    ],
)
def test_a_blackjack_wager_on_more_than_the_first_four_cards_is_refused(tests, reason):
    pricer = Pricer(BLACKJACK, [wager(*tests)])
    assert reason in pricer.unpriced["side"]
    assert pricer.odds(composition(BLACKJACK)) == []


def test_a_paytable_that_would_take_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(partial_cards, "MOST_RUNS", 100)
    spot = wager(lambda c: total(c.player) == 4)
    assert "too many" in Pricer(BACCARAT, [spot]).unpriced["side"]


def coup_of(cards):
    coup, rest = Coup(cards[0:4:2], cards[1:4:2]), iter(cards[4:])
    for side in SIDES:
        if coup.ruling(side).draws:
            coup = coup.dealing(side, next(rest))
    return coup


def walked(spot, deals):
    hits = Counter(spot.best_line(dealt) for dealt in deals)
    assert hits[spot.lines[0]]
    return [[hits[line] for line in (*spot.lines, None)]]


@pytest.mark.parametrize(
    "test",
    [
        lambda c: c.winner == "banker" and len(c.banker) == 3 and total(c.banker) == 7,
        lambda c: c.result == "Tie at 7",
        lambda c: sum(rank(card) == "7" for card in c.player) == 2,
        lambda c: c.total("player") == 7 and len(c.player) == 3 and suited(c.player),
        lambda c: c.total("banker") == 7 and len(c.banker) == 3 and len({*map(suit, c.banker)}) < 2,
    ],
)
def test_a_baccarat_wager_on_what_is_counted_agrees_with_a_walk_over_real_cards(test):
    spot, left = wager(test), read_cards("7H 7S KH QH 3H 4H TD")
    coups = map(coup_of, permutations(left, 6))
    assert Pricer(BACCARAT, [spot]).counts(holding(BACCARAT, left)) == walked(spot, coups)


@pytest.mark.parametrize(
    "tests",
    [
        [lambda s: s.hand.cards == ("QH", "QH")],
        [lambda s: suited(s.hand.cards) and suit(s.hand.cards[0]) == "S"],
        [lambda s: s.hand.cards[0] == s.dealer[0] and s.dealer[0].endswith("H")],
        [lambda s: suited(s.hand.cards), lambda s: s.hand.cards[0] == s.hand.cards[1]],
    ],
)
def test_a_blackjack_wager_on_the_first_cards_agrees_with_a_walk_over_real_cards(tests):
    spot, left = wager(*tests), read_cards("QH QH QS 7S AS 7D 2C")
    deals = (Showdown(Hand(1, 0, cards[:2]), cards[2:]) for cards in permutations(left, 4))
    assert Pricer(BLACKJACK, [spot]).counts(holding(BLACKJACK, left)) == walked(spot, deals)


def test_dragon_7_has_its_published_edge():
    line = pays(
        "Dragon 7",
        40,
        lambda c: c.winner == "banker" and len(c.banker) == 3 and c.total("banker") == 7,
    )
    pricer = Pricer(BACCARAT, [Spot("dragon_7", "Dragon 7", "", (line,), str, bonus=True)])
    assert pricer.edges(composition(BACCARAT)) == [pytest.approx(0.07611, abs=1e-5)]


def test_paytables_that_differ_only_in_what_their_tests_hold_are_counted_apart():
    spots = [wager(lambda c, side=side: c.winner == side) for side in SIDES]
    player, banker = (Pricer(BACCARAT, [spot]).counts(composition(BACCARAT)) for spot in spots)
    assert (player[0][0], banker[0][0]) == (2230518282592256, 2292252566437888)
