"""A class: the ways into it, its work, and its results."""

import csv
from random import Random

import pytest
from django.test import Client

from tables.games.catalog import read_rules
from tables.games.refusal import Refusal
from tables.models import Action, Assignment, Class, Course, Player, StackedLesson, Table
from tables.pit.classes import enrolling
from tables.pit.files.roster import Trainee
from tables.school.classes import joining, pages
from tables.school.drills.catalog import drills
from tables.school.drills.rounds import Round
from tests.support.browsing import join, me
from tests.support.reference_dealer import right_steps


@pytest.fixture
def klass(olive):
    klass = enrolling.name_class(olive, "Spring")
    enrolling.enrol(olive, klass, [Trainee(2, "Dee", "dee@example.com"), Trainee(3, "=1+1", "")])
    klass.page = f"/pit/classes/{klass.pk}/"
    return klass


@pytest.fixture
def dee(klass):
    """Her enrolment, and her `browser`."""
    dee = klass.enrolments.get(name="Dee")
    dee.browser = Client()
    dee.browser.post(joining.link(dee))
    return dee


@pytest.fixture
def nine(olive):
    hand = {"cards": ["KS", "9H", "2D", "KC"], "bets": [[1, "banker", 2000]]}
    return StackedLesson.objects.create(name="Nine", author=olive, game="tie-max", rounds=[hand])


def last_logged():
    return Action.objects.latest("pk").what


def assign(client, klass, **form):
    assert client.post(f"{klass.page}assign/tie-max/", form).status_code == 302
    return Assignment.objects.latest("pk")


def start(trainee, assignment):
    return trainee.browser.post(f"/school/assignments/{assignment.pk}/start/")


def deal(pit, trainee, assignment, slips=0):
    """Its one round, first overpaying so many times."""
    table = Table.objects.get(slug=start(trainee, assignment).url.split("/")[3])
    pit.do(table, trainee.player, "take_dealer_place", level="guided")
    level, done = pit.view(table)["training"]["trainee"]["level"], []
    while not done or done[-1]["step"] != "clear":
        step = right_steps(pit.view(table), done)[0]
        for slip in range(slips * (step["step"] == "pay")):
            with pytest.raises(Refusal):
                pit.do(
                    table,
                    trainee.player,
                    "dealer",
                    **step | {"amount": step["amount"] + 100 + slip},
                )
        pit.do(table, trainee.player, "dealer", **step)
        done = [] if step["step"] == "burn" else [*done, step]
    return table, level


def standing(client, klass):
    """Dee's, in the first assignment."""
    return client.get(klass.page).context["lines"][1].standings[0][:3]


def test_a_class_needs_a_name_of_its_own(client, klass):
    answer = client.post("/pit/classes/", {"name": "SPRING"})
    assert ("already a class" in answer.text, 'value="SPRING"' in answer.text) == (True, True)
    client.post(f"{klass.page}rename/", {"name": "spring"})
    assert (Class.objects.get().name, last_logged()) == ("spring", "Renamed the class spring")


def test_a_stranger_joins_by_the_link_and_a_player_by_the_code_typed_anyhow(klass):
    stranger, player = Client(), Client()
    assert "Join <bdi>Spring" in stranger.get(f"/school/join/{klass.code}/").text
    assert klass.enrolments.count() == 2
    stranger.post("/school/join/", {"code": klass.code, "name": "Sam"})
    join(player, "Pat")
    for _ in range(2):
        answer = player.post("/school/join/", {"code": klass.code.lower().replace("-", " ")})
    assert "Spring" in player.get(answer.url).text
    joined = klass.enrolments.filter(link_salt="").order_by("pk")
    assert [row.name for row in joined] == ["Sam", "Pat"]
    assert Client().post(joining.link(joined[0])).status_code == 404


def test_an_old_code_is_refused_before_any_guest_is_made(client, klass):
    client.post(f"{klass.page}code/")
    answer = Client().post("/school/join/", {"code": klass.code, "name": "Sam"})
    assert ("No class has the code" in answer.text, 'value="Sam"' in answer.text) == (True, True)
    assert not Player.objects.filter(name="Sam").exists()


def test_a_link_signs_in_only_by_a_post_and_only_until_it_is_replaced(client, klass, dee):
    link, phone = joining.link(dee), Client()
    assert link in client.get(f"{klass.page}links/").text
    assert (phone.get(link).status_code, me(phone)) == (200, None)
    phone.post(link.replace(link.split("/")[3], link.split("/")[3].upper()))
    assert me(phone) == dee.player_id
    assert Client().post(link.replace(f"/{dee.pk}-", f"/{dee.pk + 1}-")).status_code == 404
    client.post(f"{klass.page}trainees/{dee.pk}/link/")
    dee.refresh_from_db()
    assert [Client().post(one).status_code for one in (link, joining.link(dee))] == [404, 302]
    assert last_logged() == "Renewed the sign-in link of Dee in Spring"


def test_a_link_never_opens_the_pit(client, klass, dee):
    client.post(joining.link(dee))
    assert (client.get(klass.page).status_code, "_auth_user_id" in client.session) == (302, False)
    Player.objects.filter(pk=dee.player_id).update(operator=True)
    assert Client().post(joining.link(dee)).status_code == 404


def test_every_trainee_gets_one_table_that_is_closed_to_outsiders(client, klass, dee):
    for _ in range(2):
        client.post(f"{klass.page}tables/", {"game": "lucky-8"})
    hosts = sorted(klass.tables.filter(training=True).values_list("host__name", flat=True))
    assert (hosts, last_logged()) == (
        ["=1+1", "Dee"],
        "Opened 2 Lucky 8 Baccarat tables for Spring",
    )
    address, outsider = f"/school/tables/{klass.tables.get(host=dee.player).slug}/", Client()
    join(outsider, "Pat")
    assert address in dee.browser.get("/school/").text
    assert [one.get(address).status_code for one in (dee.browser, outsider)] == [200, 404]
    client.post(f"{klass.page}trainees/{dee.pk}/remove/", {"why": "Left"})
    # Removal ends the session that her link opened, and a new one does not find the table.
    assert dee.browser.get(address).url.startswith("/join/")
    join(dee.browser, "Dee")
    assert dee.browser.get(address).status_code == 404


def test_each_kind_of_work_is_assigned_once_and_started_in_one_click(client, klass, dee, nine):
    form = {"stacked": nine.pk, "lesson": "bonus", "drill": "max", "test": "test", "test-rounds": 2}
    for _ in range(2):
        client.post(f"{klass.page}assign/tie-max/?max_paytable=2", form)
    work = list(klass.assignments.order_by("pk"))
    addresses = [start(dee, assignment).url for assignment in work]
    assert addresses == [start(dee, assignment).url for assignment in work]
    assert addresses[2] == "/school/tie-max/drills/max/?max_paytable=2"
    courses = Course.objects.filter(table__klass=klass).order_by("pk")
    assert [(c.name, c.rounds) for c in courses] == [
        ("Nine", 1),
        ("The bonus", 14),
        ("Table test", 2),
    ]
    assert client.post(f"/pit/lessons/{nine.pk}/delete/").status_code == 400


def test_only_its_own_class_may_start_an_assignment_and_not_once_withdrawn(client, klass, dee):
    assignment, outsider = assign(client, klass, drill="max"), Client()
    join(outsider, "Pat")
    assert outsider.post(f"/school/assignments/{assignment.pk}/start/").status_code == 404
    client.post(f"{klass.page}assignments/{assignment.pk}/withdraw/")
    assert start(dee, assignment).status_code == 404
    assert last_logged() == "Withdrew Drill: Finding the Max from Spring"


def test_a_bad_pass_mark_assigns_nothing_and_keeps_the_ticks(client, klass):
    form = {"lesson": "bonus", "drill": "max", "drill-accuracy": "101"}
    answer = client.post(f"{klass.page}assign/tie-max/", form)
    assert "Give a whole number from 0 to 100" in answer.text
    assert ('value="bonus" checked' in answer.text, klass.assignments.count()) == (True, 0)


def test_a_lesson_is_failed_then_passed_and_the_results_say_so(pit, client, klass, dee, nine):
    assignment = assign(client, klass, stacked=nine.pk, **{"stacked-accuracy": 90})
    assert standing(client, klass) == ("Not begun", None, 0)
    failed, level = deal(pit, dee, assignment, slips=2)
    assert (level, standing(client, klass)) == ("practice", ("Not passed", 84, 1))
    deal(pit, dee, assignment, slips=1)
    assert standing(client, klass) == ("Passed", 91, 2)
    assert "Passed, 91%" in dee.browser.get("/school/").text

    page = client.get(klass.page).context
    assert page["lines"][1].scores["payouts"] == (2, 5)
    assert [mistake[:3] for mistake in page["mistakes"]] == [("Main payouts", 3, 1)]
    report = f"{klass.page}trainees/{dee.pk}/reports/{failed.slug}/"
    assert report in client.get(f"{klass.page}trainees/{dee.pk}/").text
    assert all(words in client.get(report).text for words in ("not passed", "Pay $20.01 on seat 1"))

    export = b"".join(client.get(f"{klass.page}results.csv").streaming_content)
    formula, row = csv.DictReader(export.decode("utf-8-sig").splitlines())
    assert (formula["Name"], formula["Assignments passed"]) == ("'=1+1", "0")
    assert (row["Nine (Tie Max Baccarat): result"], row["Main payouts: % right"]) == (
        "Passed",
        "40",
    )


def test_an_edited_lesson_changes_new_tries_but_no_report_or_pass(pit, client, klass, dee, nine):
    assignment = assign(client, klass, stacked=nine.pk)
    table, _ = deal(pit, dee, assignment, slips=1)
    report = f"{klass.page}trainees/{dee.pk}/reports/{table.slug}/"
    before, edit = client.get(report).text, f"/pit/lessons/{nine.pk}/edit/"
    page = client.get(edit)
    assert 'value="Nine"' in page.text
    page = client.post(edit, {"draft": page.context["draft"], "pick": "Tie with Max 5"})
    client.post(edit, {"draft": page.context["draft"], "name": "Nine and a tie", "save": ""})
    assert (StackedLesson.objects.count(), last_logged()) == (1, "Edited the lesson Nine and a tie")
    assert (client.get(report).text, standing(client, klass)) == (before, ("Passed", 91, 1))
    start(dee, assignment)
    tries = Course.objects.order_by("pk").values_list("name", "rounds")
    assert list(tries) == [("Nine", 1), ("Nine and a tie", 2)]
    assert Assignment.objects.get().name == "Nine and a tie"


def test_a_table_test_is_failed_then_passed_and_each_report_says_which(
    pit, client, klass, dee, monkeypatch
):
    monkeypatch.setattr(pages, "SystemRandom", lambda: Random(1))
    assignment = assign(client, klass, test="test", **{"test-rounds": 1})
    for slips, result in (1, "Not passed"), (0, "Passed"):
        table, level = deal(pit, dee, assignment, slips)
        assert (level, standing(client, klass)[0]) == ("test", result)
        report = client.get(f"{klass.page}trainees/{dee.pk}/reports/{table.slug}/")
        assert f">{result.lower()}</span>" in report.text
    found = client.get("/pit/rounds/?number=1").text
    assert found.count("<bdi>Dee</bdi>") == 2


def test_a_stacked_table_offers_nothing_that_it_would_refuse(client, klass, dee, nine):
    slug = start(dee, assign(client, klass, stacked=nine.pk)).url.split("/")[3]
    page = client.get(f"/pit/tables/{slug}/").text
    assert ("/edit/" in page, "put_in" in page, "Close for good" in page) == (False, False, True)


def test_a_lessons_page_leads_to_the_form_with_it_ticked(client, klass, nine):
    address = f"{klass.page}assign/tie-max/{nine.pk}/"
    assert address in client.get(f"/pit/lessons/{nine.pk}/").text
    assert f'name="stacked" value="{nine.pk}" checked' in client.get(address).text


def test_an_assignments_rules_are_told_in_an_operators_words(client, klass):
    address = f"{klass.page}assign/tie-max/?base=ez&bonus_needs_main=false"
    assert 'value="ez" selected>In full, but a three-card 7' in client.get(address).text
    assert (
        "A bonus needs a main wager: No" in client.post(address, {"test": "test"}, follow=True).text
    )
    assert "<bdi>Tie Max Baccarat</bdi>" in client.get("/pit/log/").text


def test_a_lesson_with_no_pass_mark_may_be_guided(pit, client, klass, dee, nine):
    assignment = assign(client, klass, stacked=nine.pk, **{"stacked-accuracy": 0})
    assert deal(pit, dee, assignment, slips=5)[1] == "guided"
    assert standing(client, klass)[0] == "Guided"


def test_a_drill_is_passed_by_a_run_of_answers_to_its_own_game(client, klass, dee):
    chance = Random(1)

    def answer(*rights, game="tie-max"):
        rules = read_rules(game, {})
        [drill] = (one for one in drills(rules) if one.slug == "winner")
        for right in rights:
            round = Round(dee.player, rules, drill)
            asked = round.ask(chance)
            round.answer(next(c.key for c in asked.choices if (c.label in asked.right) == right))

    answer(True, True, True, True)
    assign(client, klass, drill="winner", **{"drill-accuracy": 75, "drill-answers": 4})
    answer(True, True, True, True, game="lucky-8")
    answer(False, False, True)
    assert standing(client, klass) == ("Begun", None, 3)
    answer(True)
    assert standing(client, klass) == ("Not passed", 50, 4)
    answer(True, False, False, False)
    assert standing(client, klass) == ("Passed", 75, 8)


@pytest.mark.parametrize("rest", ["", "trainees/1/", "assignments/1/withdraw/"])
def test_a_number_too_long_for_the_database_is_not_found(client, olive, rest):
    ask = client.post if "withdraw" in rest else client.get
    assert ask(f"/pit/classes/{'9' * 30}/{rest}").status_code == 404
