"""Ids make a resent command harmless, and a crash loses nothing that was acknowledged."""

from tests.support.clients import Guest, Socket, eventually
from tests.support.hands import BANKER_WINS, blackjack
from tests.support.house import BANKROLL


def test_a_resent_command_is_acknowledged_again_and_does_nothing(server, world):
    ada = Guest(server)
    socket = ada.sit(world)
    socket.do("bet", id="first", spot="banker", amount=1000)
    socket.do("ready", id="go")
    for tab in (socket, ada.connect(world)):
        tab.do("bet", id="first", spot="banker", amount=1000)
        tab.do("ready", id="go")
    assert (ada.chips, ada.get("me/wagers")["count"]) == ((BANKROLL + 950, 0), 1)


def test_an_id_reused_for_another_command_or_at_another_table_is_refused(server, world):
    ada = Guest(server)
    socket = ada.connect(world)
    socket.do("sit", id=7, seat=1)
    assert socket.ask("sit", id=7, seat=2) == "id_reused"
    assert socket.ask("leave", id=7) == "id_reused"
    assert ada.connect("tie-max").ask("sit", id=7, seat=1) == "id_reused"
    assert socket.ask("leave", id="7") == "ack"


def test_an_id_belongs_to_one_player_and_a_refused_one_is_still_free(server, world):
    ada, ben = Guest(server).connect(world), Guest(server).connect(world)
    ada.do("sit", id=1, seat=1)
    assert ben.ask("sit", id=1, seat=1) == "seat_taken"
    assert ben.ask("sit", id=1, seat=2) == "ack"


def test_after_a_crash_a_world_wager_rides_on_and_a_hand_is_finished(own_server):
    server = own_server
    server.open_tables(
        [
            {"slug": "world", "game": "baccarat-world", "cards": BANKER_WINS * 3}
            | {"betting_seconds": 3600},
            {"slug": "21", "game": "high-tie", "decision_seconds": 3600}
            | {"cards": blackjack("8S 8D", dealer="KH 7C", draws="KS QS")},
        ]
    )
    ada = Guest(server)
    world, cards = ada.sit("world"), ada.sit("21", main=1000)
    world.do("bet", id="ride", spot="world_banker", amount=500)
    world.do("ready", id="first hand")
    cards.do("ready")
    cards.do("act", id="split", action="split")
    before = world.view, cards.view

    server.restart()
    world, cards = ada.connect("world"), ada.connect("21")
    for was, socket in zip(before, (world, cards), strict=True):
        socket.until(lambda view: view["seats"][0]["held_until"] is None)
        assert socket.view | {"clock": None} == was | {"clock": None}
    world.do("bet", id="ride", spot="world_banker", amount=500)
    world.do("ready", id="first hand")
    cards.do("act", id="split", action="split")
    assert [(wager["stage"], wager["amount"]) for wager in world.view["wagers"]] == [(1, 500)]
    assert ada.chips == (BANKROLL - 2500, 2500)

    for _ in range(2):
        world.do("ready")
        cards.do("act", action="stand")
    assert ada.chips == (BANKROLL + 4500 + 2000, 0)
    assert server.run("audit").stdout.endswith("The books balance.\n")


def test_after_a_crash_a_round_is_finished_with_nobody_watching(own_server):
    server = own_server
    server.open_table("world", "baccarat-world", cards=BANKER_WINS, pace="fast")
    ada = Guest(server)
    ada.sit("world", player=1000).do("ready")
    server.restart()
    eventually(lambda: ada.chips[1] == 0)
    assert ada.chips == (BANKROLL - 1000, 0)
    assert Socket(server, "world").view["roads"]["bead_plate"] == ["B9"]
