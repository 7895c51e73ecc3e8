"""A socket that asks only for what changes."""

from tests.support.clients import Guest, Socket


def views(socket):
    """By version, as a client would put them together."""
    built, view = {}, None
    for frame in socket.frames:
        built[frame["version"]] = view = frame.get("view") or view | frame["changed"]
    return built


def test_the_changes_add_up_to_every_whole_view_and_leave_out_the_paytables(server):
    server.open_table("brief", "tie-max", cards="KS 9H 2D KC " * 2)
    whole, early = Socket(server, "brief"), Socket(server, "brief", query="?brief=1")
    ada = Guest(server).sit("brief", banker=500, banker_max=100)
    late = Socket(server, "brief", query="?brief=1")
    ada.do("ready")
    ada.bet(tie=500)
    for socket in whole, early, late:
        while socket.frames[-1]["version"] < ada.frames[-1]["version"]:
            socket.next("table")
    assert views(early) == views(whole)
    assert views(late).items() <= views(whole).items()
    assert [frame["events"] for frame in early.frames] == [f["events"] for f in whole.frames]
    for socket in early, late:
        assert "spots" in socket.frames[0]["view"]
        assert not any("spots" in frame["changed"] for frame in socket.frames[1:])
        assert "roads" not in socket.frames[-1]["changed"]
