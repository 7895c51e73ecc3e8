"""Running tables from the pit's pages."""

import pytest

from tables.games.catalog import GAMES
from tables.games.rules import THRESHOLDS
from tables.live import state
from tables.live.audit.balances import audit
from tables.live.inputs import moment
from tables.models import Action, Class, Table
from tests.support.pit import chips
from tests.support.tables import open_stacked

pytestmark = pytest.mark.usefixtures("olive")


def submit(client, address, headers=None, **changes):
    """The form as the page fills it, with these changes."""
    return client.post(
        address, client.get(address).context["form"].typed | changes, headers=headers
    )


def rules_of(slug):
    row = Table.objects.get(slug=slug)
    return state.decode(row.game, row.state).rules


def act(client, table, do, **form):
    return client.post(f"/pit/tables/{table.slug}/act/", {"do": do, **form})


@pytest.mark.parametrize("game", GAMES)
def test_the_form_opens_a_table_with_the_usual_rules_and_offers_every_rule_that_applies(
    client, game
):
    page = client.get(f"/pit/open/?game={game}").text
    assert submit(client, f"/pit/open/?game={game}", name="Room 1").url == "/pit/tables/room-1/"
    assert rules_of("room-1") == GAMES[game].rules.read({})
    left_out = {
        rule for rule in rules_of("room-1").__struct_fields__ if f'name="{rule}"' not in page
    }
    blackjack = {"bonus_needs_main", "max_spots", "last_spot_limit"}
    with_a_tray = {*THRESHOLDS, "commission_collected"}
    assert left_out - with_a_tray == {"own_pays"} | (
        blackjack if GAMES[game].rules.family == "blackjack" else set()
    )


def test_a_preview_prices_the_choices_warns_and_saves_nothing(client):
    changes = {"max_bet": "1,000", "pay.world_banker.1": "10,5", "base": "ez"}
    page = submit(
        client, "/pit/open/?game=baccarat-world", {"HX-Request": "true"}, name="New", **changes
    ).text
    for words in "1.02%", "advantage on World Banker", "WAC 230-15-140", "Not an approved":
        assert words in page
    assert 'name="commission_rounding"' not in page
    assert not Table.objects.exists()


def test_a_choice_that_another_withdraws_is_shown_before_anything_is_saved(client):
    page = submit(client, "/pit/open/?game=high-tie", name="One", decks="1", paytable="v2")
    assert "not approved with these rules" in page.text
    assert not Table.objects.exists()


def test_every_fault_is_named_at_once_and_what_was_typed_stays(client):
    typed = {"min_bet": "7.50", "bots": "7", "betting_seconds": "soon", "pay.player_max.1": "-3"}
    page = submit(client, "/pit/open/?game=tie-max", name="<b>", access="99", **typed)
    assert page.status_code == 400
    assert set(page.context["form"].errors) == {"access", *typed}
    assert all(f'value="{value}"' in page.text for value in [*typed.values(), "&lt;b&gt;"])


def test_only_a_public_table_is_listed_and_a_private_ones_link_cannot_be_guessed(client):
    klass = Class.objects.create(name="Evening", code="abc")
    for access in "public", "public", "private", str(klass.pk):
        submit(client, "/pit/open/?game=lucky-8", name="Same", access=access)
    assert [table["slug"] for table in client.get("/api/v1/tables").json()] == ["same", "same-2"]
    assert len(Table.objects.get(unlisted=True).slug) == 24


def test_an_edit_is_logged_with_who_why_and_just_the_values_that_changed(client, olive):
    open_stacked("world", "baccarat-world")
    submit(client, "/pit/tables/world/edit/", name="Rainier", max_bet="200", why="Quiet night")
    assert rules_of("world").max_bet == 20000
    action = Action.objects.get()
    assert (action.operator, action.why, action.table.name) == (olive, "Quiet night", "Rainier")
    assert action.old == {"max_bet": 40000, "name": "World"}
    assert action.new == {"max_bet": 20000, "name": "Rainier"}
    assert "<bdi>$400</bdi> → <bdi>$200</bdi>" in client.get("/pit/log/").text


def test_a_tables_page_gives_its_link_and_the_log_names_its_class(client):
    klass, table = Class.objects.create(name="Evening", code="abc"), open_stacked("max", "tie-max")
    submit(client, "/pit/tables/max/edit/", access=klass.pk)
    assert f'value="/tables/{table.slug}/"' in client.get("/pit/tables/max/").text
    assert "<bdi>none</bdi> → <bdi>Evening</bdi>" in client.get("/pit/log/").text


def test_a_void_needs_a_reason_and_its_replay_stops_short_of_the_hole_card(client, pit):
    table = open_stacked("pair", "high-tie", cards="8S 9D 8H 7C", decision_seconds=3600)
    ada = pit.seated(table, main=2000, high_tie=500)
    pit.do(table, ada, "ready")
    for page in "/pit/", "/pit/tables/pair/":
        assert client.get(page).context["tables"][0]["view"]["dealer"]["cards"] == ["9D", None]
    assert "reason" in act(client, table, "void:1").text
    act(client, table, "void:1", why="Exposed card")
    assert chips(ada) == (501_500, 0)
    frames = client.get("/pit/rounds/?number=1", follow=True).context["frames"]
    assert frames[-2]["view"]["dealer"]["cards"] == ["9D", None]
    assert {
        "type": "dealer_called",
        "words": "This round is void",
        "why": "Exposed card",
    } in frames[-1]["events"]
    assert act(client, table, "void:1", why="Twice").status_code == 400
    assert (Action.objects.count(), audit().faults) == (1, [])


def test_a_closed_table_leaves_the_lobby_and_keeps_its_records(client, pit):
    table = open_stacked("world", "baccarat-world", cards="KS 9H 2D KC", betting_seconds=3600)
    ada = pit.seated(table)
    pit.play(table, ada, world_banker=1000)
    act(client, table, "close")
    assert (chips(ada), audit().faults) == ((500_000, 0), [])
    assert client.get("/api/v1/tables").json() == []
    for page in "/tables/world/rounds/1/", "/tables/world/shoes/1.txt", "/pit/tables/world/":
        assert client.get(page).status_code == 200


def test_the_floor_shows_who_sits_who_deals_and_the_amounts(client, pit, monkeypatch):
    # So that the page's "today" is the day of the round, even at midnight.
    monkeypatch.setattr("django.utils.timezone.now", lambda: moment(pit.now))
    table = open_stacked("max", "tie-max", cards="KS 9H 2D KC")
    pit.play(table, pit.seated(table, "Ada"), banker=10000)
    act(client, table, "put_in", trainee=pit.guest("Dee").pk, level="test")
    page = client.get("/pit/")
    [glance] = page.context["tables"]
    assert (glance["people"][0]["name"], glance["trainee"]["name"]) == ("Ada", "Dee")
    assert (glance["today"]["bet"], glance["today"]["won"]) == (10000, 9500)
    assert client.get("/pit/", {"seen": page.context["stamp"]}).status_code == 204


def test_an_adjustment_goes_through_the_ledger_once(client, pit):
    ada = pit.guest()
    form = {"way": "take", "amount": "$1,200.50", "why": "Paid twice", "once": "a"}
    for _ in "sent", "sent again":
        client.post(f"/pit/players/{ada.pk}/", form)
    assert (chips(ada), audit().faults) == ((379_950, 0), [])
    action = Action.objects.get()
    assert (action.old, action.new) == ({"bankroll": "$5,000"}, {"bankroll": "$3,799.50"})


@pytest.mark.parametrize(
    ("change", "says"),
    [({"amount": "5001"}, "only $5,000"), ({"amount": "0"}, "$0.01 to"), ({"why": " "}, "reason")],
)
def test_a_bad_adjustment_says_why_and_moves_nothing(client, pit, change, says):
    ada = pit.guest()
    form = {"way": "take", "amount": "5", "why": "Test", "once": "a"} | change
    assert says in client.post(f"/pit/players/{ada.pk}/", form).context["error"]
    assert (chips(ada), Action.objects.count()) == ((500_000, 0), 0)


@pytest.mark.parametrize(
    "do", ["", "dance", "mute:x", "remove:99999", "void:" + "9" * 30, "put_in"]
)
def test_a_nonsense_action_is_refused(client, do):
    assert act(client, open_stacked("max", "tie-max"), do, why="Test").status_code == 400
