"""Building lessons and setting work, in a game with no bonus and in one with sheets added."""

from random import Random

import pytest
from django.test import Client

from tables.games.catalog import read_rules
from tables.models import Assignment, Class
from tables.pit.classes import draft
from tables.school.classes import assignments
from tables.school.lessons import moments
from tests.pit.classes.test_builder import deal, picked
from tests.school.drills.test_drills import send
from tests.school.drills.test_sheets import TABLES
from tests.support.browsing import enrol
from tests.support.operators import make_operator, sign_in

SHEETS = "bonuses=lucky-6,dragon-7&lucky-6.paytable=12-23"


@pytest.fixture
def boss(db, client):
    sign_in(client, make_operator())
    return client


@pytest.mark.parametrize(
    ("table", "titles"),
    [
        ("baccarat", ["Paytable rows", "The drawing table"]),
        ("blackjack", ["Blackjack moments"]),
        ("calls and riders", ["Paytable rows", "A winner and its Max", "The drawing table"]),
        ("a blackjack call", ["Paytable rows", "The Peak", "Blackjack moments"]),
    ],
)
def test_the_builder_has_only_the_menus_that_the_table_needs(table, titles):
    assert [menu.title for menu in moments.menus(read_rules(*TABLES[table]))] == titles


def test_each_figure_of_a_blackjack_call_can_be_picked_and_is_called():
    table = TABLES["a blackjack call"]
    called = [play.bonus_calls for play, _ in deal(*table, picked(*table, 1))]
    assert called == [(f"Peak {total}",) for total in range(17, 27)]


def test_typed_cards_make_the_same_hand_whoever_bets_on_a_buster():
    given = {"bonuses": "21-plus-3,buster"}
    rules, cards = read_rules("blackjack", given), ("AS", "6D", "KS", "TC", "9H")
    for seed in range(8):
        parts, left = draft.split(rules, cards, 1, Random(seed))
        [(_, staged)] = draft.rounds(rules, parts)
        assert (staged.cards, left) == (cards, ())


@pytest.mark.parametrize(
    ("game", "query", "cards"),
    [
        ("baccarat", "", "KS 9H 2D KC"),
        ("blackjack", "", "KS 9H QD KC"),
        ("baccarat", SHEETS, "KS 9H 2D KC"),
    ],
)
def test_a_lesson_is_built_from_cards_and_keeps_its_sheets(boss, game, query, cards):
    address = f"/pit/lessons/new/{game}/?{query}"
    added = boss.post(address, {"add": "add", "cards": cards, "crowd": 1})
    form = {"draft": added.context["draft"], "name": "Mine", "save": "save"}
    saved = boss.post(address, form, follow=True)
    assert (saved.context["rules"], len(saved.context["hands"])) == (added.context["rules"], 1)
    assert bool(saved.context["rules"].bonuses) == bool(query)


def test_only_answers_under_an_assignments_sheets_count_for_it(boss):
    klass = Class.objects.create(name="Evening", code="ABCDEF")
    address = f"/pit/classes/{klass.pk}/assign/baccarat/?{SHEETS}"
    page = boss.get(address).text
    assert 'name="bonuses" value="lucky-6,dragon-7"' in page
    assert 'name="lucky-6.paytable"' in page
    boss.post(address, {"drill": "payouts"})
    assignment, trainee = Assignment.objects.get(), Client()
    ada = enrol(trainee, "Ada")
    assert assignments.game_title(assignment) == "Baccarat with Lucky 6 and Dragon 7"
    for drill in "/school/baccarat/drills/payouts/", assignments.start(ada, assignment, Random(0)):
        send(trainee, send(trainee, trainee.get(drill)), "1")
    assert assignments.standings(assignment, [ada.pk])[ada.pk].tries == 1


def test_an_assigned_drill_may_count_only_answers_from_the_cards(boss):
    klass = Class.objects.create(name="Evening", code="ABCDEF")
    form = {"drill": ["totals", "bonus-payouts"], "drill-level": 2}
    boss.post(f"/pit/classes/{klass.pk}/assign/lucky-8/", form)
    (totals, payouts), trainee = Assignment.objects.order_by("pk"), Client()
    assert assignments.terms(totals).endswith("in a row")
    assert assignments.terms(payouts).endswith("at level 2 or above")
    ada = enrol(trainee, "Ada")
    page = trainee.get(assignments.start(ada, payouts, Random(0)))
    assert page.context["suggested"] == 2
    for level in 1, 2, 3:
        send(trainee, send(trainee, page, level=level), "1")
    assert assignments.standings(payouts, [ada.pk])[ada.pk].tries == 2


def test_a_test_with_no_bonus_sets_no_time_for_one(boss):
    klass = Class.objects.create(name="Evening", code="ABCDEF")
    address = f"/pit/classes/{klass.pk}/assign/blackjack/"
    assert "bonus_seconds" not in boss.get(address).text
    boss.post(address, {"test": "test"})
    assert assignments.terms(Assignment.objects.get()).endswith("right, insurance in 10 seconds")
