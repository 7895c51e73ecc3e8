"""A backup made in the thick of play, and the proof that it is whole wherever it is restored."""

from concurrent.futures import ThreadPoolExecutor
from time import sleep

from tests.support.clients import Guest, close_sockets
from tests.support.hands import blackjack
from tests.support.server import Server


def back_up_during_play(folder):
    """The backup's path, and a guest who has split eights in it."""
    with Server(folder / "old") as server, ThreadPoolExecutor() as threads:
        cards = blackjack("8S 8D", dealer="KH 7C", draws="KS QS")
        patient = {"decision_seconds": 3600, "hold_seconds": 3600}
        server.open_tables(
            [
                {"slug": "21", "game": "high-tie", "cards": cards, **patient},
                {"slug": "busy", "game": "lucky-8", "bots": 3, **patient},
            ]
        )
        ada, busy = Guest(server, "Ада"), Guest(server).sit("busy")
        hand = ada.sit("21", main=1000)
        hand.do("ready")
        hand.do("act", id="split", action="split")
        backup = threads.submit(server.run, "backup", folder)
        while not backup.done() or busy.view["round"] <= 2:
            busy.bet(banker=500)
            busy.do("ready")
            sleep(0.05)
        close_sockets()
    [path] = folder.glob("thirdcard-*")
    assert backup.result().stdout == f"Backed up to {path}\n", backup.result().stderr
    return path, ada


def restore_and_play_on(server, path, ada):
    restored = server.run("restore", path)
    assert restored.stdout == "Restored. Tables: 11. Players: 5.\n", restored.stderr
    with server:
        ada.server = server
        hand = ada.connect("21")
        hand.do("act", id="split", action="split")
        for _ in range(2):
            hand.do("act", action="stand")
        assert (ada.get("me")["name"], ada.chips) == ("Ада", (502_000, 0))
        Guest(server).sit("tie-max", banker=500)
        close_sockets()
        assert server.run("audit").stdout.endswith("The books balance.\n")
        assert server.log == ""
