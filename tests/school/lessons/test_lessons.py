"""Lessons, dealt at a table from the burn to the last hand."""

from random import Random

import pytest

from tables.games.actions.steps import Clear
from tables.games.baccarat.hand import points, total
from tables.games.catalog import read_rules
from tables.games.dealing import dealer
from tables.games.refusal import Refusal
from tables.games.state.events import CourseFinished, Decided, WagerSettled
from tables.games.state.trainee import Course
from tables.school.lessons import table_test
from tables.school.lessons.catalog import course_lessons, lessons
from tables.school.lessons.opening import stacked_shuffle
from tables.school.lessons.staging import stage
from tests.support.classroom import DEE, GAMES, Classroom
from tests.support.sheets import sheet
from tests.support.shoes import seeded

ONE_IN_MILLIONS = "both.count == 6 and both.all('hearts') and tie and player.pair"
TABLES = [
    *((game, {}) for game in GAMES),
    ("tie-max", {"base": "ez", "max_paytable": "2", "tie_max_paytable": "3"}),
    ("baccarat-world", {"world_version": 2, "base": "commission-free"}),
    ("baccarat", {"bonuses": ["dragon-7", {"sheet": sheet(ONE_IN_MILLIONS)}]}),
    ("blackjack", {"bonuses": "buster,21-plus-3"}),
    ("lucky-8", {"lucky_8_sides": "banker"}),
    ("high-tie", {"decks": 1, "paytable": "v1-additional", "blackjack_pays": "6:5"}),
    ("high-tie", {"decks": 2, "dealer_hits_soft_17": False, "double_on": "10-11"}),
    ("high-tie", {"paytable": "v2", "surrender": True}),
    ("high-tie", {"paytable": "v3", "decks": 1, "resplit_aces": True}),
]


def classroom(game, given, specs, crowd=2):
    rules = read_rules(game, given)
    rounds = stage(rules, specs, crowd, "practice", Random(4))
    course = Course("A lesson", DEE, None, tuple(staged.bets for staged in rounds))
    return Classroom(
        game, rules=given, course=course, shuffle=stacked_shuffle(rules, rounds, seeded())
    )


def take(game, given, lesson):
    """The room at the lesson's end, and each round's cards."""
    room = classroom(game, given, [spec for run in lesson.runs for spec in run], lesson.crowd)
    plays = []
    while not room.events_of(CourseFinished):
        step = dealer.due(room.table)[0].step
        if isinstance(step, Clear):
            plays.append(room.table.play)
        fields = {name: getattr(step, name) for name in step.__struct_fields__}
        room.step(step.__struct_config__.tag, **fields)
    assert len(plays) == lesson.rounds
    return room, plays


@pytest.mark.parametrize(("game", "given"), TABLES)
def test_between_them_a_courses_lessons_pay_every_row_of_every_paytable(game, given):
    rules, paid = read_rules(game, given), set()
    for lesson in course_lessons(rules):
        room, _ = take(game, given, lesson)
        paid |= {(event.spot, event.outcome) for event in room.events_of(WagerSettled)}
    for spot in rules.spots.values():
        # A World wager that a tie leaves in place is not settled, so that row leaves no event.
        rows = {(spot.name, line.outcome) for line in spot.lines if line.odds or not spot.rides}
        assert rows | {(spot.name, None)} <= paid


def test_between_them_the_lessons_reach_every_cell_of_the_drawing_table():
    cells, players = set(), set()
    for lesson in lessons(read_rules("lucky-8", {})):
        for play in take("lucky-8", {}, lesson)[1]:
            player, banker = play.coup.player, play.coup.banker
            if not play.coup.natural:
                cells.add((total(banker[:2]), points(player[2]) if player[2:] else None))
                players.add(total(player[:2]))
    assert cells == {(banker, third) for banker in range(8) for third in [*range(10), None]}
    assert players == set(range(8))


def test_the_lesson_on_third_cards_has_both_answers_for_each_total_that_depends_on_the_card():
    _, lesson = course_lessons(read_rules("baccarat", {}))
    coups = [play.coup for play in take("baccarat", {}, lesson)[1]]
    drawn = {(total(c.banker[:2]), len(c.banker) == 3) for c in coups if len(c.player) == 3}
    assert drawn == {(banker, draws) for banker in (3, 4, 5, 6) for draws in (True, False)}
    assert sorted(len(coup.banker) for coup in coups if len(coup.player) == 2) == [2, 3]


def test_a_lessons_loser_misses_by_one_clause_and_first_hands_has_no_split_or_double():
    given = {
        "bonuses": [{"sheet": sheet("banker.wins and banker.total == 6 and banker.count == 3")}]
    }
    coups = [p.coup for p in take("baccarat", given, lessons(read_rules("baccarat", given))[-1])[1]]
    met = [(c.winner == "banker") + (c.total("banker") == 6) + (len(c.banker) == 3) for c in coups]
    assert met == [3, 2]
    room, _ = take("blackjack", {}, lessons(read_rules("blackjack", {}))[0])
    assert not {"split", "double"} & {event.action for event in room.events_of(Decided)}


def test_each_sheet_has_a_lesson_of_its_own():
    rules = read_rules("lucky-8", {"bonuses": "dragon-7,pairs"})
    assert [(lesson.title, lesson.rounds) for lesson in course_lessons(rules)[2:]] == [
        ("The bonus", 12),
        ("Dragon 7", 2),
        ("Pairs", 4),
    ]


def test_blackjacks_lessons_bring_every_decision():
    made = set()
    for lesson in lessons(read_rules("high-tie", {"surrender": True})):
        made |= {
            e.action for e in take("high-tie", {"surrender": True}, lesson)[0].events_of(Decided)
        }
    answers = {"insure", "decline", "even_money"}
    assert made == {"hit", "stand", "double", "split", "surrender"} | answers


def test_a_stacked_table_says_so_until_a_fair_shoe_follows():
    room = classroom("lucky-8", {}, lessons(read_rules("lucky-8", {}))[0].runs[0])
    assert room.view["training"]["stacked"] == {"name": "A lesson", "rounds": 1}
    assert room.view["phase"] == "shuffling"
    room.deal_until("clear")
    room.step("clear")
    assert room.view["training"] == {"trainee": None, "house_deals": True, "stacked": None}
    assert (room.view["shoe"]["number"], room.view["seats"]) == (2, [])


def test_nobody_may_upset_a_stacked_blackjack_shoe_or_deal_anothers_lesson():
    room = classroom("high-tie", {}, lessons(read_rules("high-tie", {}))[0].runs[0])
    with pytest.raises(Refusal, match="upset these stacked cards"):
        room.do(1, "sit", seat=1)
    room.do(DEE, "leave_dealer_place")
    with pytest.raises(Refusal, match="stacked for another trainee"):
        room.do(1, "take_dealer_place")


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize("rounds", [1, 2, 10, 40])
def test_a_table_test_has_its_rounds_and_at_least_half_are_hard(game, rounds):
    rules = read_rules(game, {})
    specs = table_test.hand_specs(rules, rounds, Random(rounds))
    assert len(specs) == rounds
    assert 2 * sum(spec != table_test.HandSpec() for spec in specs) >= rounds
