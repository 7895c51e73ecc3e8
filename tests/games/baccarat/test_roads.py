"""A road is its columns, each read from the top, with `.` for an empty cell."""

from itertools import groupby, product

import pytest

from tables.games.baccarat.roads import DERIVED, derived_marks, place, scoreboard


def score(winners):
    return tuple(f"{winner}7" for winner in winners.replace(" ", ""))


def board(winners):
    return scoreboard(score(winners))


def test_the_bead_plate_and_the_counts_hold_every_hand():
    shown = board("B T PP")
    assert shown["bead_plate"] == ("B7", "T7", "P7", "P7")
    assert shown["counts"] == {"banker": 1, "player": 2, "tie": 1}


def test_the_big_road_has_a_column_for_each_streak_and_a_tie_breaks_none():
    shown = board("BTTB PT BBB")
    assert shown["big_road"] == ["BB", "P", "BBB"]
    assert shown["ties"] == [(0, 0, 2), (1, 0, 1)]


@pytest.mark.parametrize(("winners", "ties"), [("TT", 2), ("TTB", 2), ("TTBT", 3)])
def test_ties_before_the_first_win_go_on_the_first_cell(winners, ties):
    assert board(winners)["ties"] == [(0, 0, ties)]


def test_a_streak_turns_right_at_the_bottom():
    assert board("BBBBBBBB P")["big_road"] == ["BBBBBB", "P....B", ".....B"]


def test_a_streak_turns_right_at_a_taken_cell_and_stays_on_that_row():
    shown = board("BBBBBBB PPPPPPPP T")
    assert shown["big_road"] == ["BBBBBB", "PPPPPB", "....P", "....P", "....P"]
    assert shown["ties"] == [(4, 4, 1)]


def test_no_two_marks_share_a_cell_however_long_the_streaks():
    for lengths in product((1, 6, 9, 14), repeat=6):
        marks = "".join("BP"[column % 2] * length for column, length in enumerate(lengths))
        assert len(place(marks)) == len(marks)


@pytest.mark.parametrize(
    ("winners", "marks"),
    [
        ("BBBBBB", ["", "", ""]),
        ("B P", ["", "", ""]),
        ("B PP", ["B", "", ""]),
        ("B PPPP", ["BRR", "", ""]),
        ("B P B P B P", ["RRRR", "RRR", "RR"]),
        ("BB PP BB PP", ["RRRRR", "RRR", "R"]),
        ("BBB P BB PPPP B", ["BBBRBRB", "RBBRRB", "RRBB"]),
        ("T BBTB P BBT PPPP B T", ["BBBRBRB", "RBBRRB", "RRBB"]),
    ],
)
def test_the_derived_roads_compare_with_one_two_and_three_columns_back(winners, marks):
    assert list(derived_marks(score(winners)).values()) == marks


def test_the_derived_roads_follow_the_rule_as_written_for_every_run_of_ten_hands():
    def mark(so_far, k):
        lengths = [len(list(streak)) for _, streak in groupby(so_far)]
        c, r = len(lengths) - 1, lengths[-1] - 1
        if r == 0 and c > k:
            return "R" if lengths[c - 1] == lengths[c - 1 - k] else "B"
        if r > 0 and c >= k:
            return "B" if lengths[c - k] == r else "R"
        return ""

    for run in map("".join, product("BP", repeat=10)):
        assert derived_marks(score(run)) == {
            road: "".join(mark(run[:hands], k) for hands in range(1, 11))
            for road, k in {"big_eye_boy": 1, "small_road": 2, "cockroach_pig": 3}.items()
        }


def test_a_derived_road_is_laid_out_as_the_big_road_is():
    assert board("BPBPBPBPB B")["big_eye_boy"] == ["RRRRRR", "B....R"]


def test_the_preview_gives_each_roads_mark_if_either_side_won_next():
    assert board("BB P B")["preview"] == {
        "banker": {"big_eye_boy": "B", "small_road": "R", "cockroach_pig": None},
        "player": {"big_eye_boy": "R", "small_road": "B", "cockroach_pig": None},
    }


def test_a_new_shoe_has_empty_roads_and_no_preview():
    shown = board("")
    assert [shown[road] for road in ("big_road", "ties", *DERIVED)] == [[]] * 5
    assert shown["preview"]["banker"] == dict.fromkeys(DERIVED)
