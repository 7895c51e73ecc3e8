"""Publishing a sheet, its versions, and its downloads."""

import pytest
from django.core.management import call_command
from django.db import connection

from tables.games.sheets import library
from tables.games.sheets.reading import read_sheet
from tables.models import Action, PublishedSheet
from tables.odds import checker
from tables.pit.workshop import publishing
from tests.pit.workshop.drafts import SIX, form, opened, send, upload
from tests.support.server import Server
from tests.support.sheets import sheet


def publish(client, sheet, **draft):
    return send(client, "publish", sheet, **draft).json()


def stored():
    rows = PublishedSheet.objects.order_by("pk")
    return list(rows.values_list("sheet_id", "version", "author__name"))


def revision(client, pays, query=""):
    draft = opened(client.get(f"/pit/sheets/edit/?sheet=banker-six{query}"))
    draft["sheet"]["wagers"][0]["rows"][0]["pays"] = [pays]
    return draft


def test_a_sheet_is_stored_logged_listed_and_offered_for_a_table(olive):
    url = publish(olive, form())["url"]
    assert (url, stored()) == ("/pit/sheets/banker-six/1/", [("banker-six", 1, "Olive")])
    page = olive.get(url).text
    assert 'href="/pit/open/?game=baccarat&amp;bonus=banker-six">Open a table with it' in page
    assert "15.2533%" in page
    assert "15.2533%" not in olive.get(url, {"decks": 6}).text
    assert "version 1, by <bdi>Olive</bdi>" in olive.get("/pit/sheets/").text
    assert "Published the sheet Banker Six" in olive.get("/pit/log/").text


def test_a_download_is_what_the_checker_reads(olive, capsys, tmp_path):
    response = olive.get(publish(olive, form(title="Six «6»"))["url"] + "download/")
    assert response["Content-Disposition"] == 'attachment; filename="six-6-v1.toml"'
    (tmp_path / "six.toml").write_bytes(response.content)
    call_command("check_sheet", str(tmp_path / "six.toml"))
    assert "house edge 15.2533%" in capsys.readouterr().out
    assert olive.get("/pit/sheets/library/world.toml").text == library.texts()["world"]
    assert olive.get("/pit/sheets/library/nothing.toml").status_code == 404


def test_a_form_sent_twice_publishes_once(olive):
    assert publish(olive, form()) == publish(olive, form())
    draft = revision(olive, "55 to 1")
    assert publish(olive, **draft) == publish(olive, **draft)
    assert publish(olive, **revision(olive, "55 to 1"))["url"].endswith("/2/")
    assert (len(stored()), Action.objects.count()) == (2, 2)


def test_a_revision_of_any_version_is_the_next_and_changes_no_other(olive):
    publish(olive, form())
    first = PublishedSheet.objects.get().text
    publish(olive, **revision(olive, "55 to 1"))
    publish(olive, **opened(olive.get("/pit/sheets/edit/?sheet=banker-six&version=1")))
    texts = [row.text for row in PublishedSheet.objects.order_by("version")]
    assert texts == [first, first.replace("50 to 1", "55 to 1"), first]
    assert "Open a table with it" not in olive.get("/pit/sheets/banker-six/2/").text


def test_a_new_sheet_with_a_taken_title_gets_an_id_of_its_own(olive, operator):
    publish(olive, form())
    publish(operator("Oscar"), form(pays="40 to 1"))
    assert stored() == [("banker-six", 1, "Olive"), ("banker-six-2", 1, "Oscar")]


def test_a_new_sheet_becomes_a_version_of_another_only_when_asked(olive, operator):
    publish(olive, form())
    oscar = operator("Oscar")
    draft = form(pays="40 to 1") | {"id": "banker-six"}
    refused = publish(oscar, draft)
    assert 'belongs to "Banker Six", by Olive' in refused["error"]
    publish(oscar, draft, follows=refused["newest"]["follows"])
    assert stored() == [("banker-six", 1, "Olive"), ("banker-six", 2, "Oscar")]


def test_the_second_of_two_revisions_is_told_of_the_first(olive, operator):
    publish(olive, form())
    oscar = operator("Oscar")
    hers, his = revision(olive, "55 to 1"), revision(oscar, "45 to 1")
    publish(olive, **hers)
    refused = publish(oscar, **his)
    assert refused["error"].startswith("Olive published version 2 while you were working")
    assert refused["newest"] == {"follows": ["banker-six", 2], "url": "/pit/sheets/banker-six/2/"}


def test_a_version_taken_at_the_last_moment_leaves_nothing_in_the_log(olive, operator, monkeypatch):
    publish(olive, form())
    oscar = operator("Oscar")
    hers, his = revision(olive, "55 to 1"), revision(oscar, "45 to 1")

    def overtaken(*_):
        monkeypatch.undo()
        publish(olive, **hers)

    monkeypatch.setattr(publishing, "_require_follows", overtaken)
    assert "Olive published version 2" in publish(oscar, **his)["error"]
    assert list(Action.objects.values_list("operator__name", flat=True)) == ["Olive", "Olive"]


@pytest.mark.parametrize("name", ["dragon-7", "high-tie-1", "max"])
def test_a_copy_from_the_library_gets_a_free_id(olive, name):
    copied = opened(olive.get(f"/pit/sheets/edit/?copy={name}"))
    assert opened(upload(olive, library.texts()[name].encode())) == copied
    publish(olive, **copied)
    row = PublishedSheet.objects.get()
    assert read_sheet(row.text).id == row.sheet_id
    assert row.sheet_id not in library.texts()
    assert read_sheet(row.text).wagers == library.sheet(name).wagers


@pytest.mark.parametrize(
    ("draft", "cause"),
    [
        (form(title=""), "The sheet still needs a title."),
        (form(SIX, ""), "Wager 1, row 2: This row still needs a condition."),
        (form(pays="50"), "A bare 50"),
        (form(pays="2 decks: 50 to 1"), "no pays for Banker Six with 8 decks"),
        (form() | {"wagers": form(sided=True)["wagers"] * 4}, "room for 6 bonus spots"),
        (form() | {"id": "dragon-7"}, "The library has a sheet with the id dragon-7"),
        (sheet("hand.pair", game="blackjack", spot="banker_six"), "which is a baccarat sheet"),
    ],
)
def test_what_cannot_be_published_is_refused_with_the_cause(olive, draft, cause):
    publish(olive, form())
    assert cause in publish(olive, draft, follows=["banker-six", 1])["error"]
    assert (len(stored()), Action.objects.count()) == (1, 1)


def test_nothing_is_priced_in_a_transaction(olive, monkeypatch):
    outside, real, depths = len(connection.atomic_blocks), checker.check, []

    def watched(*args):
        depths.append(len(connection.atomic_blocks))
        return real(*args)

    monkeypatch.setattr(checker, "check", watched)
    send(olive, "check", form())
    olive.get(publish(olive, form())["url"])
    assert depths == [outside, outside]


PUBLISH = """
import sys
from tables.models import Player
from tables.pit.workshop import draft, publishing
olive = Player.objects.create(name="Olive", token_hash="olive")
publishing.publish(olive, draft.Draft(sys.stdin.read()))
"""
SHOW = """
from tables.models import Action, PublishedSheet
row = PublishedSheet.objects.get()
print(row, row.author.name, Action.objects.get().what, row.text, sep="|", end="")
"""


@pytest.mark.slow
def test_a_published_sheet_is_restored_from_a_backup(tmp_path):
    text, new = sheet(SIX, top="# Crème 🂡"), Server(tmp_path / "new")
    with Server(tmp_path / "old") as old:
        assert old.run("shell", "-c", PUBLISH, stdin=text).stderr == ""
        old.run("backup", tmp_path / "backup")
    assert new.run("restore", tmp_path / "backup").returncode == 0
    shown = new.run("shell", "--no-imports", "-c", SHOW).stdout
    assert shown == f"mine, version 1|Olive|Published the sheet Mine|{text}"


def test_past_the_most_sheets_only_a_new_version_is_published(olive, monkeypatch):
    monkeypatch.setattr(publishing, "MOST_SHEETS", 1)
    publish(olive, form())
    assert "There may be 1 sheets" in str(publish(olive, form(title="Another")))
    assert publish(olive, **revision(olive, "55 to 1"))["url"].endswith("/2/")
