"""A removed trainee stays out until an instructor lets them back in."""

import pytest
from django.test import Client

from tables.models import Action
from tables.pit.classes import enrolling
from tables.pit.files.roster import Trainee
from tables.school.classes import joining
from tests.support.browsing import me

ROSTER = [Trainee(2, "Dee", "")]


@pytest.fixture
def klass(olive):
    return enrolling.name_class(olive, "Spring")


def join_by_code(browser, klass):
    return browser.post("/school/join/", {"code": klass.code, "name": "Sam"})


def remove(client, klass, **form):
    address = f"/pit/classes/{klass.pk}/trainees/{klass.enrolments.get().pk}/remove/"
    return client.post(address, {"why": "Left"} | form, follow=True)


def readmit(client, klass, removal):
    return client.post(f"/pit/classes/{klass.pk}/readmit/", {"removal": removal})


def test_the_code_admits_a_removed_trainee_to_other_classes_only(client, olive, klass):
    sam, autumn = Client(), enrolling.name_class(olive, "Autumn")
    join_by_code(sam, klass)
    assert "under another name until you make a new code" in remove(client, klass).text
    answer = join_by_code(sam, klass)
    assert (answer.status_code, "You were removed" in answer.text) == (400, True)
    assert not klass.enrolments.exists()
    assert join_by_code(sam, autumn).status_code == join_by_code(Client(), klass).status_code == 302


def test_a_new_code_keeps_them_from_coming_back_as_a_new_guest(client, klass):
    join_by_code(Client(), klass)
    page = remove(client, klass, new_code="on")
    assert "No class has the code" in join_by_code(Client(), klass).text
    klass.refresh_from_db()
    assert f"code is now {klass.code}" in page.text


def test_an_instructor_lets_them_back_in_once_and_to_that_class_only(client, olive, klass):
    sam = Client()
    join_by_code(sam, klass)
    [removal] = remove(client, klass).context["removals"]
    assert readmit(client, enrolling.name_class(olive, "Autumn"), removal.pk).status_code == 400
    tries = "x", removal.pk, removal.pk
    assert [readmit(client, klass, one).status_code for one in tries] == [400, 302, 400]
    assert list(klass.enrolments.values_list("player", "link_salt")) == [(me(sam), "")]
    assert Action.objects.latest("pk").what == "Let Sam back into Spring"


@pytest.mark.parametrize("by_roster", [False, True])
def test_a_rosters_trainee_comes_back_with_their_chips_and_a_new_link(
    client, olive, klass, by_roster
):
    enrolling.enrol(olive, klass, ROSTER)
    dee, old, new = klass.enrolments.get(), Client(), Client()
    old.post(joining.link(dee))
    remove(client, klass)
    if by_roster:
        assert "Was removed" in enrolling.enrol(olive, klass, ROSTER)[0].note
    else:
        readmit(client, klass, klass.removals.get().pk)
    new.post(joining.link(klass.enrolments.get()))
    assert (me(old), me(new), klass.removals.count()) == (None, dee.player_id, 0)


def test_a_roster_gives_no_link_to_a_namesake_who_joined_by_the_code(client, olive, klass):
    sam = Client()
    join_by_code(sam, klass)
    remove(client, klass)
    enrolling.enrol(olive, klass, [Trainee(2, "Sam", "")])
    assert klass.enrolments.get().player_id != me(sam)
