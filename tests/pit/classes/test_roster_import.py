"""Enrolling a roster, from the command line and from the pit."""

from io import BytesIO, StringIO

import pytest
from django.core.management import CommandError, call_command
from hypothesis import HealthCheck, given, settings

from tables.live.audit.balances import audit
from tables.models import Action, Bankroll, Class, Enrolment, Player
from tables.pit.classes import enrolling
from tests.pit.files.test_roster_files import FILES, PLAIN, SAME, TRAINEES, quickly

LISTED = "".join(f"{name}\t{email}\n" for name, email in TRAINEES)


@pytest.fixture
def run(pit, tmp_path):
    def import_roster(content, *flags, klass="Spring"):
        file, stdout = tmp_path / "roster", StringIO()
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        call_command("import_roster", file, "--class", klass, *flags, stdout=stdout)
        return stdout.getvalue()

    return import_roster


def enrolled():
    return list(Enrolment.objects.order_by("pk").values_list("name", "email"))


def test_a_dry_run_lists_the_trainees_and_saves_nothing(run):
    assert run(PLAIN, "--dry-run") == LISTED
    assert not any(model.objects.exists() for model in (Class, Player, Action))


def test_each_trainee_gets_a_bankroll_once_however_often_the_roster_is_imported(run):
    assert run(PLAIN) == run(SAME["a workbook"], klass=" SPRING") == LISTED
    assert (enrolled(), Class.objects.count()) == (TRAINEES, 1)
    assert list(Bankroll.objects.values_list("balance", flat=True)) == [500_000] * 3
    assert not audit().faults
    logged = list(Action.objects.order_by("pk").values_list("what", "new"))
    assert logged[1:] == [("Imported a roster into Spring", {"trainees": 3})]


def test_a_later_roster_may_lack_emails_add_them_or_turn_names_round(run):
    run(PLAIN)
    run("Name\nNúñez, José")
    run("Name,Email\nAnn Lee,ann@example.com\nZoe Married,zoe@example.com")
    assert enrolled() == [*TRAINEES[:2], ("Ann Lee", "ann@example.com")]


def test_a_name_that_two_trainees_share_needs_its_email(run):
    run("Name,Email\nAl Day,a@x.org\nAl Day,b@x.org")
    with pytest.raises(CommandError, match='Row 3: more than one trainee is called "Al Day"'):
        run("Name\nBob Ray\nAl Day")
    assert len(enrolled()) == 2


def test_a_trainee_in_a_second_class_is_the_same_player_if_the_email_says_so(run):
    run(PLAIN)
    run(PLAIN, klass="Autumn")
    assert (Enrolment.objects.count(), Player.objects.count()) == (6, 4)


def test_nothing_is_half_imported(run, monkeypatch):
    with pytest.raises(CommandError, match="Row 5 has no name"):
        run(PLAIN + ",bob@example.com")
    monkeypatch.setattr(enrolling.joining, "new_salt", lambda: None)
    with pytest.raises(CommandError, match="Cannot use the database"):
        run(PLAIN)
    assert not any(model.objects.exists() for model in (Class, Player, Bankroll))


def test_a_long_roster_is_written_in_a_few_statements(run, django_assert_max_num_queries):
    names = [f"Ann Lee{number}" for number in range(3000)]
    emails = [f"ann{number}@example.com" for number in range(3000)]
    with django_assert_max_num_queries(40):
        run("\n".join(["Name", *names]))
    with django_assert_max_num_queries(20):
        run("\n".join(["Name,Email", *map(",".join, zip(names, emails, strict=True))]))
    assert enrolled() == list(zip(names, emails, strict=True))
    owners = Enrolment.objects.order_by("pk").values_list(
        "player__name", "player__bankroll__balance"
    )
    assert (list(owners), audit().faults) == ([(name, 500_000) for name in names], [])


def test_a_long_name_is_kept_on_the_roster_and_shortened_at_the_table(run):
    run("Name\n" + "Maria " * 10)
    assert (len(Enrolment.objects.get().name), len(Player.objects.get().name)) == (59, 40)


def test_a_file_that_cannot_be_read_is_named(pit, tmp_path):
    with pytest.raises(CommandError, match=r"Cannot read .*missing: No such file"):
        call_command("import_roster", tmp_path / "missing", "--class", "Spring")


@pytest.fixture
def page(olive):
    return f"/pit/classes/{enrolling.name_class(olive, 'Spring').pk}/roster/"


def test_the_preview_saves_nothing_and_its_button_saves_once(client, page):
    preview = client.post(page, {"file": BytesIO(SAME["Excel's Unicode text"])})
    assert ("Zoë O’Brien" in preview.text, enrolled()) == (True, [])
    for news in "3 trainees enrolled.", "0 trainees enrolled. Already in the class: 3.":
        saved = client.post(f"{page}save/", {"ticket": preview.context["ticket"]}, follow=True)
        assert (news in saved.text, enrolled()) == (True, TRAINEES)
    assert client.post(f"{page}save/", {"ticket": "made:up"}).status_code == 400


def test_the_help_with_encodings_is_folded_until_it_is_used(client, page):
    assert "<details open" not in client.get(page).text
    assert "<details open" in client.post(page, {"rows": PLAIN, "encoding": "cp1250"}).text


def test_pasted_rows_stay_in_their_box_beside_the_error(client, page):
    answer = client.post(page, {"rows": "Name,Email\n<b>Al</b>,nowhere"})
    assert answer.status_code == 400
    assert "Row 2: &quot;nowhere&quot; is not one email" in answer.text
    assert "&lt;b&gt;Al&lt;/b&gt;,nowhere</textarea>" in answer.text


@settings(quickly, max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(content=FILES)
def test_no_upload_is_a_server_error(client, page, content):
    for address in page, "/pit/lessons/new/high-tie/":
        answer = client.post(address, {"file": BytesIO(content), "add": ""})
        assert answer.status_code in (200, 400)


@pytest.mark.parametrize(("megabytes", "cause"), [(3, "10,000 rows"), (6, "over 5 MB")])
def test_a_pasted_roster_that_is_too_large_is_told_its_limit(olive, client, megabytes, cause):
    klass = enrolling.name_class(olive, "Spring")
    rows = "Name\n" + f"{'Ann Lee':127}\n" * (megabytes * 2**13)
    page = client.post(f"/pit/classes/{klass.pk}/roster/", {"rows": rows})
    assert (page.status_code, cause in page.context["error"]) == (400, True)
