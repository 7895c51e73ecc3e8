"""Two shoes that differ only in cards not yet shown look the same, byte for byte."""

import re

import msgspec
import pytest

from tables.games.state.events import CardRevealed
from tables.games.view import view
from tests.support.clients import Guest, Socket, close_sockets, fetch
from tests.support.hands import blackjack
from tests.support.house import House
from tests.support.server import Server
from tests.support.shoes import stacked

_ASIDE = re.compile(
    r"[0-9a-f]{64}"  # The fingerprint.
    r"|\b\d{13}\b|<time.*?</time>|\d+ \w{3} \d{4}, \d\d:\d\d UTC"  # Times.
    r"|(?<=127\.0\.0\.1):\d+"  # The server's port, in the invitation.
    r'|"id":"auto \d+"'
    r"|\b[A-Za-z0-9]{64}\b"  # The CSRF token.
)


def public(text):
    return _ASIDE.sub("", text)


@pytest.mark.parametrize("paytable", ["v1-recommended", "v2", "v3"])
@pytest.mark.parametrize(
    ("up", "holes", "until"),
    [
        ("AH", ("KH", "5C"), "peek"),
        ("KH", ("AH", "5C"), "peek"),
        ("AH", ("9H", "5C"), "reveal"),
        ("KH", ("KH", "6C"), "reveal"),
        ("6H", ("AH", "KC"), "reveal"),
    ],
)
def test_at_every_step_nothing_public_depends_on_the_hole_card(paytable, up, holes, until):
    """Not the view, the events, the hints or the dealer's timing."""

    def watched(seed, hole):
        hands = ("AS KS", "8S 8D", "KD 6S", "KC 6D")
        cards = blackjack(*hands, dealer=f"{up} {hole}", draws="3S 9S KS KD")
        rules = {"paytable": paytable, "surrender": True}
        house = House(
            "high-tie", rules=rules, shuffle=stacked("high-tie", cards, seed), pace="fast"
        )
        for seat in (1, 2, 3, 4):
            house.seat(seat, main=1000, high_tie=100)
        house.ready(1, 2, 3, 4)
        answers = [(1, "even_money"), (2, "insure"), (3, "decline"), (4, "decline")] * (up == "AH")
        answers += [(2, "split"), (2, "double"), (2, "stand"), (3, "hit"), (4, "surrender")]
        seen = []
        while not (house.table.play.peeked if until == "peek" else house.events_of(CardRevealed)):
            frame = msgspec.json.encode([house.now, view(house.table), house.events])
            seen.append(public(frame.decode()))
            if house.view["turn"]:
                house.act(*answers.pop(0))
            else:
                house.wait((house.table.deadline - house.now) / 1000)
        assert len(seen) > 10
        return seen

    assert watched(0, holes[0]) == watched(1, holes[1])


def everything_served(folder, seed, ace_hole, ten_hole):
    """Two rounds in progress: one waiting on insurance, and one past the peek."""
    with Server(folder) as server:
        table = {"game": "high-tie", "seed": seed, "betting_seconds": 900, "decision_seconds": 900}
        ace = blackjack("AS KS", "8S 8D", dealer=f"AH {ace_hole}")
        ten = blackjack("KS 6D", "8S 8D", dealer=f"KH {ten_hole}", draws="9S 3S")
        server.open_tables(
            [table | {"slug": "ace", "cards": ace}, table | {"slug": "ten", "cards": ten}]
        )
        guests, served = [Guest(server, "Ada"), Guest(server, "Ben")], []
        for slug, actions in {"ace": ["even_money"], "ten": ["hit", "split"]}.items():
            sockets = [
                guest.sit(slug, seat, main=1000, high_tie=100)
                for seat, guest in enumerate(guests, start=1)
            ]
            for socket in sockets:
                socket.do("ready")
            for socket, action in zip(sockets, actions, strict=False):
                socket.do("act", action=action)
            sockets += [Socket(server, slug), guests[0].connect(slug)]
            assert sockets[-1].view["dealer"]["cards"][1] is None
            for socket in sockets:
                assert socket.ask("act", action="surrender") != "ack"
                served += socket.texts
            pages = ["", "shoes/", "shoes/1.txt", "rounds/1/"]
            paths = [*(f"/tables/{slug}/{page}" for page in pages), f"/api/v1/tables/{slug}/chat"]
            for path in ["/", "/api/v1/tables", "/api/v1/me", "/api/v1/me/wagers", *paths]:
                status, text, _ = fetch(server, path, headers=guests[0].headers)
                assert status == (404 if path.endswith(("1.txt", "1/")) else 200), path
                served.append(text)
        close_sockets()
        return [public(text) for text in [*served, server.log]]


def test_frames_answers_and_pages_are_the_same_whatever_is_still_hidden(tmp_path):
    one = everything_served(tmp_path / "one", 0, ace_hole="KH", ten_hole="KH")
    other = everything_served(tmp_path / "other", 1, ace_hole="5C", ten_hole="6C")
    assert one == other
