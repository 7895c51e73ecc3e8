"""Choosing, cutting and marking chips."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tables.games.shift import tray
from tables.games.state import stacks
from tables.games.state.stacks import BLACK, GREEN, PINK, RED, WHITE
from tables.games.trainees.handling import judge_payout

VALUES = (GREEN, RED, PINK, WHITE, 50, 25)


@given(st.tuples(*[st.integers(0, 3)] * len(VALUES)))
def test_an_amount_is_made_exactly_when_some_of_the_chips_add_up_to_it(counts):
    supply = stacks.added(dict(zip(VALUES, counts, strict=True)))
    subsets = product(*(range(count + 1) for count in counts))
    sums = {sum(map(int.__mul__, VALUES, subset)) for subset in subsets}
    for amount in range(0, 4000, 25):
        made = stacks.make(amount, supply)
        assert (made is not None) == (amount in sums)
        assert made is None or (stacks.total(made), stacks.less(made, supply)) == (amount, {})


def test_chips_are_cut_as_a_dealer_cuts_them():
    fives = {5: [5], 6: [3, 3], 7: [3, 3, 1], 8: [4, 4], 9: [4, 4, 1], 12: [5, 5, 2]}
    assert {count: stacks.cut(RED, count) for count in fives} == fives
    fours = {4: [4], 5: [2, 2, 1], 6: [3, 3], 7: [3, 3, 1], 8: [4, 4], 9: [4, 4, 1]}
    assert {count: stacks.cut(GREEN, count) for count in fours} == fours


@pytest.mark.parametrize(
    ("stake", "chips", "mistake", "remark"),
    [
        (3700, {GREEN: 1, RED: 2, WHITE: 2}, False, False),
        (2500, {GREEN: 1, RED: 2, PINK: 1}, False, False),
        (700, {BLACK: 3, GREEN: 2}, False, False),
        (2000, {RED: 12}, False, False),  # Three times the stake, colour for colour.
        (1200, {WHITE: 12}, False, True),
        (1000, {50: 20}, False, True),
        (1200, {50: 24}, True, False),
    ],
)
def test_a_right_sum_passes_unless_it_is_more_than_twenty_chips(stake, chips, mistake, remark):
    assert tuple(map(bool, judge_payout(chips, stake))) == (mistake, remark)


def test_many_chips_are_no_mistake_if_the_tray_has_no_larger():
    assert judge_payout({RED: 30}, 15000, {RED: 200}) == ("", "")


def test_the_houses_own_choices():
    assert stacks.total(tray.DEFAULT) == 2_043_000
    assert tray.for_change(BLACK, tray.DEFAULT) == {GREEN: 3, RED: 5}
    for amount, least in product((100, 500, 2600, 26000, 1_000_000), (100, 500, 700, 2500)):
        chips = tray.for_buy_in(amount, least, tray.DEFAULT)
        assert stacks.total(chips) == amount
        assert amount < least or stacks.make(least, chips)
