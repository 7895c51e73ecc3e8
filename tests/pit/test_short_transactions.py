"""On SQLite every table waits for every transaction, so slow work is done before one begins."""

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client

from tables.games import house
from tables.games.catalog import read_rules
from tables.models import Action, StackedLesson
from tables.pit import invitations
from tables.pit.classes import draft, enrolling
from tables.pit.files.roster import Trainee
from tables.school.lessons import opening
from tests.lobby.test_accounts import sign_up
from tests.pit.test_operators import accept
from tests.pit.test_tables import submit
from tests.support.browsing import join

ROSTER = [Trainee(2, "Dee", ""), Trainee(3, "Eli", "")]


@pytest.fixture
def watch(monkeypatch, olive):
    """`watch(owner, name)` is a list that tells, of each call, whether a transaction was open."""

    def begin(owner, name):
        calls, real = [], getattr(owner, name)

        def watched(*args, **kwargs):
            calls.append(connection.in_atomic_block)
            return real(*args, **kwargs)

        monkeypatch.setattr(owner, name, watched)
        return calls

    return begin


@pytest.fixture
def klass(olive):
    return enrolling.name_class(olive, "Spring")


def test_passwords_are_hashed_first(watch, olive):
    calls, ada = watch(User, "set_password"), Client()
    join(ada, "Ada")
    sign_up(ada)
    accept(Client(), invitations.invite(olive), "oscar")
    assert (calls, User.objects.count()) == ([False, False], 3)


def test_shoes_are_shuffled_and_hands_are_found_first(watch, client, olive, klass):
    enrolling.enrol(olive, klass, ROSTER)
    shuffles, searches = watch(house, "open_table"), watch(draft, "to_store")
    builder = "/pit/lessons/new/tie-max/"
    hands = client.post(builder, {"add": "", "cards": "KS 9H 2D KC"}).context["draft"]
    answers = [
        client.post(builder, {"draft": hands, "name": "Nine", "save": ""}),
        client.post(f"/pit/lessons/{StackedLesson.objects.get().pk}/deal/"),
        client.post(f"/pit/classes/{klass.pk}/tables/", {"game": "tie-max"}),
        client.post("/school/tie-max/start/", {"test": "", "rounds": 1}),
        submit(client, "/pit/open/", name="Baker"),
    ]
    assert [answer.status_code for answer in answers] == [302] * 5
    assert (set(shuffles), searches) == ({False}, [False])
    assert Action.objects.get(what__contains="to try the lesson").table.course.name == "Nine"


def test_a_roster_is_compared_first(watch, olive, klass):
    calls = watch(enrolling, "compare")
    enrolling.enrol(olive, klass, ROSTER)
    assert calls == [False]


def just_before_the_lock(monkeypatch, owner, name, interruption):
    """Has the next call of `owner.name`, which precedes the transaction, end with another's."""
    real = getattr(owner, name)

    def interrupted(*args):
        monkeypatch.setattr(owner, name, real)
        result = real(*args)
        interruption()
        return result

    monkeypatch.setattr(owner, name, interrupted)


def test_a_roster_sent_twice_at_once_enrols_once(monkeypatch, olive, klass):
    just_before_the_lock(
        monkeypatch, enrolling, "compare", lambda: enrolling.enrol(olive, klass, ROSTER)
    )
    enrolling.enrol(olive, klass, ROSTER)
    assert klass.enrolments.count() == 2


def test_a_table_opened_meanwhile_is_not_opened_again(monkeypatch, client, olive, klass):
    enrolling.enrol(olive, klass, ROSTER)
    dee, rules = klass.enrolments.get(name="Dee"), read_rules("tie-max", {})
    just_before_the_lock(
        monkeypatch, opening, "prepare_class_table", lambda: opening.class_table(dee, rules)
    )
    client.post(f"/pit/classes/{klass.pk}/tables/", {"game": "tie-max"})
    assert sorted(klass.tables.values_list("host__name", flat=True)) == ["Dee", "Eli"]
