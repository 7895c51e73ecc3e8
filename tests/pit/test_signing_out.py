"""What ends a session or a token, for pages, the API and the check of open sockets alike."""

import pytest
from django.contrib.auth.models import User
from django.contrib.sessions.backends.db import SessionStore
from django.test import Client

from tables.live import credentials
from tables.models import Player
from tables.pit.classes import enrolling
from tables.pit.files.roster import Trainee
from tables.school.classes import joining
from tables.web import identity
from tests.lobby.test_accounts import sign_in, sign_up
from tests.support.browsing import join, me
from tests.support.tables import open_stacked

pytestmark = pytest.mark.usefixtures("pit")
COOKIE = "thirdcard_session"
EVERYWHERE = "/me/sign-out-everywhere/"


class Browser(Client):
    def open_socket(self):
        self.socket = identity.credential_of(self.session)
        return self

    def reaches(self):
        """Its own page, the API, and a socket that it opened earlier."""
        self.socket = self.socket and credentials.current([self.socket]).get(self.socket)
        return self.get("/me/").status_code == 200, bool(me(self)), bool(self.socket)

    def copy(self):
        other = Browser()
        other.cookies[COOKIE] = self.cookies[COOKIE].value
        return other.open_socket()

    def as_released(self):
        """Leaves in its session only what release 0.1 stored."""
        session = self.session
        del session["sign_outs"], session["link"]
        session.save()
        return self.open_socket()


IN, OUT = (True,) * 3, (False,) * 3


@pytest.fixture(params=[Browser.open_socket, Browser.as_released], ids=["new", "released"])
def opened(request):
    return request.param


@pytest.fixture
def dee(olive):
    return enrolled(olive, "Spring")


def enrolled(operator, name):
    klass = enrolling.name_class(operator, name)
    enrolling.enrol(operator, klass, [Trainee(2, "Dee", "dee@example.com")])
    dee = klass.enrolments.get()
    dee.page = f"/pit/classes/{klass.pk}/trainees/{dee.pk}/"
    return dee


def guest(name="Ada"):
    browser = Browser()
    browser.player = join(browser, name)
    return browser


def account(name="ada"):
    browser = guest(name)
    sign_up(browser, name)
    return browser


def by_password(name="ada"):
    browser = Browser()
    sign_in(browser, name)
    return browser


def by_link(enrolment):
    browser = Browser()
    browser.post(joining.link(enrolment))
    return browser


def bearer(token):
    return Client(headers={"Authorization": f"Bearer {token}"})


def change_password(name="ada"):
    user = User.objects.get(username=name)
    user.set_password("another one entirely")
    user.save()


@pytest.mark.parametrize(
    "end",
    [
        change_password,
        lambda: User.objects.filter(username="ada").update(is_active=False),
        lambda: User.objects.filter(username="ada").delete(),
        lambda: by_password().post(EVERYWHERE),
    ],
    ids=["password", "deactivated", "deleted", "everywhere"],
)
def test_an_accounts_sessions_end_and_nobody_elses(opened, end):
    browsers = [opened(one) for one in (account(), by_password(), account("ben"), guest("Cy"))]
    assert [one.reaches() for one in browsers] == [IN] * 4
    end()
    assert [one.reaches() for one in browsers] == [OUT, OUT, IN, IN]


def test_an_operators_old_cookie_no_longer_opens_a_classs_table(client, dee):
    table = open_stacked("spring", "tie-max")
    dee.klass.tables.add(table)
    assert client.get("/tables/spring/").status_code == 200
    change_password("Olive")
    assert client.get("/tables/spring/").status_code == 404


def test_an_ended_session_is_no_bar_to_signing_in_or_joining_afresh():
    ada, shared = account(), by_password()
    by_password().post(EVERYWHERE)
    sign_in(ada)
    cy = join(shared, "Cy")
    assert (me(ada), me(shared), cy.name) == (ada.player.pk, cy.pk, "Cy")


def test_signing_out_ends_only_that_browsers_session(opened):
    here, there = opened(account()), opened(by_password())
    copied = here.copy()
    here.post("/sign-out/")
    assert [one.reaches() for one in (here, copied, there)] == [OUT, OUT, IN]


def test_sockets_outlast_signing_up_and_in_and_then_end_with_the_password(opened):
    ada = opened(guest())
    copied = ada.copy()
    sign_up(ada)
    sign_in(ada)
    assert (ada.reaches(), me(copied)) == (IN, None)
    change_password()
    assert (ada.reaches(), copied.reaches()) == (OUT, OUT)


def test_signing_in_as_someone_else_ends_the_sockets_of_the_last(opened, dee):
    account()
    first, second = opened(guest("Ben")), opened(by_password())
    sign_in(first)
    second.post(joining.link(dee))
    assert [one.reaches() for one in (first, second)] == [(True, True, False)] * 2


@pytest.mark.parametrize("action", ["link/", "remove/"])
def test_a_link_takes_with_it_the_sessions_that_it_opened(opened, client, dee, action):
    linked, signed_up = opened(by_link(dee)), opened(by_link(dee))
    sign_up(signed_up, "dee")
    browsers = linked, signed_up, opened(by_password("dee"))
    assert [one.reaches() for one in browsers] == [IN] * 3
    client.post(dee.page + action, {"why": "Lost"})
    assert [one.reaches() for one in browsers] == [OUT, OUT, IN]


def test_the_new_link_and_another_classs_link_still_hold(client, olive, dee):
    ended, autumn = by_link(dee), by_link(enrolled(olive, "Autumn")).open_socket()
    client.post(f"{dee.page}link/")
    dee.refresh_from_db()
    ended.post(joining.link(dee))
    assert (ended.open_socket().reaches(), autumn.reaches()) == (IN, IN)


def test_a_guest_who_joined_by_the_code_keeps_their_chips_when_removed(opened, client, dee):
    ada = opened(guest())
    ada.post("/school/join/", {"code": dee.klass.code})
    which = ada.player.enrolments.get().pk
    client.post(f"/pit/classes/{dee.klass_id}/trainees/{which}/remove/", {"why": "Left"})
    assert (ada.player.enrolments.count(), ada.reaches()) == (0, IN)


def test_a_deactivated_users_link_and_token_open_nothing(dee):
    sign_up(by_link(dee), "dee")
    token = identity.replace_token(dee.player)
    User.objects.filter(username="dee").update(is_active=False)
    assert (Client().post(joining.link(dee)).status_code, me(bearer(token))) == (404, None)


def test_a_guest_who_signs_out_everywhere_keeps_this_browser_alone(opened):
    ada = opened(guest())
    copied, program = ada.copy(), bearer(identity.replace_token(ada.player))
    assert "only way to your chips" in ada.get(EVERYWHERE).text
    assert me(program) == ada.player.pk
    ada.post(EVERYWHERE)
    assert (me(ada), copied.reaches(), me(program)) == (ada.player.pk, OUT, None)


def test_a_trainee_with_a_link_can_sign_out_everywhere_and_come_back(opened, dee):
    here, there = opened(by_link(dee)), opened(by_link(dee))
    assert 'action="/sign-out/"' in here.get("/me/").text
    here.post(EVERYWHERE)
    assert (here.reaches(), there.reaches(), me(by_link(dee))) == (OUT, OUT, dee.player_id)


def test_a_token_is_replaced_or_revoked(pit):
    ada, ben = pit.guest("Ada"), pit.guest("Ben")
    new = bearer(bearer("Ada").post("/api/v1/me/token/replace").json()["token"])
    assert (me(bearer("Ada")), me(new)) == (None, ada.pk)
    assert new.post("/api/v1/me/token/revoke").status_code == 204
    assert (me(new), me(bearer("Ben"))) == (None, ben.pk)


def test_a_cookie_cannot_be_traded_for_a_token():
    answer = guest().post("/api/v1/me/token/replace", headers={"Authorization": "Bearer wrong"})
    assert (answer.status_code, answer.json()["code"]) == (400, "no_token")


def test_thousands_of_sockets_are_checked_in_three_queries(django_assert_num_queries, dee):
    players = Player.objects.bulk_create(Player(token_hash=str(n)) for n in range(3000))
    held = {credentials.Credential(one.pk, one.token_hash) for one in players}
    held |= {by_link(dee).open_socket().socket, account().open_socket().socket}
    with django_assert_num_queries(3):
        assert set(credentials.current(held)) == held


def test_a_session_that_has_run_out_keeps_no_socket():
    ada = guest().open_socket()
    session = SessionStore(ada.socket.session_key)
    session.set_expiry(-1)
    session.save()
    assert ada.reaches() == OUT
