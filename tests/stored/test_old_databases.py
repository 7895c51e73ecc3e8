"""A database that an earlier release left in mid-round is opened, and played on."""

import lzma
from pathlib import Path

import pytest

from tables.live import state
from tests.support.clients import Socket, close_sockets
from tests.support.server import Server

FILES = sorted(Path(__file__).parent.glob("*.xz"))


def test_the_present_format_has_its_database():
    assert f"format-{state.FORMAT}.sqlite3.xz" in [file.name for file in FILES]


def test_a_state_from_a_later_release_is_not_guessed_at():
    with pytest.raises(ValueError, match="by a later release"):
        state.decode("tie-max", f'{{"format": {state.FORMAT + 1}, "table": {{}}}}')


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_rounds_in_progress_are_finished(tmp_path, file):
    def connect(slug, name):
        return Socket(server, slug, {"Authorization": f"Bearer {name}"})

    def nets(socket):
        return [(event["spot"], event["net"]) for event in socket.events("wager_settled")]

    (tmp_path / "thirdcard.sqlite3").write_bytes(lzma.decompress(file.read_bytes()))
    with Server(tmp_path) as server:
        dee = connect("school", "Dee")
        while dee.view["round"] == 1:
            if dee.messages[-1]["type"] != "coaching":
                dee.next("coaching")
            dee.do("dealer", **dee.messages[-1]["advice"]["next"])
        assert nets(dee) == [("banker", 1900)]
        assert [event["card"] for event in dee.events("card_dealt")] == ["9H", "7D", "KC"]

        split = connect("split", "Ada")
        assert split.view["dealer"]["cards"] == ["KH", None]
        for _ in range(2):
            split.do("act", action="stand")
        assert nets(split) == [("main", 1000)] * 2

        world = connect("world", "Ada")
        view = world.until(lambda view: view["round"] == 3)
        assert [(wager["stage"], wager["amount"]) for wager in view["wagers"]] == [(2, 500)]
        world.do("ready")
        world.until(lambda view: view["round"] == 4)
        assert nets(world)[-1] == ("world_banker", 4500)

        rounds = 5
        if file.name != "format-1.sqlite3.xz":
            dee, rounds = connect("tray", "Dee"), 6
            assert (dee.view["shift"]["chore"]["out"], dee.view["shift"]["owed"]) == (
                {"500": 12},
                {"2": 175},
            )
            dee.do("dealer", step="push_chips")
            dee.do("dealer", step="drop", what="cash")

        close_sockets()
        assert f"Rounds dealt again: {rounds}." in (audit := server.run("audit")).stdout
        assert (audit.returncode, server.log) == (0, "")
