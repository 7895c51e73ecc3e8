"""Playing on the real server."""

import json

import pytest
from websockets.exceptions import InvalidStatus

from tests.support.clients import Guest, Socket, fetch
from tests.support.house import BANKROLL


def felt(view):
    return [(wager["seat"], wager["spot"], wager["amount"]) for wager in view["wagers"]]


def test_two_players_and_a_watcher_see_one_round_dealt_and_settled(server, world):
    ada, ben = Guest(server, "Ada"), Guest(server, "Ben")
    watcher = Socket(server, world)
    sockets = [ada.sit(world, 1, banker=1000), ben.sit(world, 2, player=500), watcher]
    assert ada.chips == (BANKROLL - 1000, 1000)
    sockets[0].do("ready")
    sockets[1].do("ready")
    for socket in sockets:
        socket.until(lambda view: view["round"] == 2)
        cards = [(dealt["to"], dealt["card"]) for dealt in socket.events("card_dealt")]
        assert cards == [("player", "KS"), ("banker", "9H"), ("player", "7D"), ("banker", "KC")]
        results = [(e["seat"], e["amount"], e["net"]) for e in socket.events("wager_settled")]
        assert results == [(2, 500, -500), (1, 1000, 950)]
        assert [event["round"] for event in socket.events("round_ended")] == [1]
        assert [event["round"] for event in socket.events("betting_opened")] == [2]
    assert (ada.chips, ben.chips) == ((BANKROLL + 950, 0), (BANKROLL - 500, 0))


def test_at_a_dealers_pace_the_cards_come_a_frame_at_a_time_and_no_version_is_skipped(server):
    ada = Guest(server).sit("fast", banker=1000)
    ada.do("ready")
    ada.until(lambda view: view["round"] == 2)
    versions = [frame["version"] for frame in ada.frames]
    assert versions == list(range(versions[0], versions[-1] + 1))
    cards = [[e["type"] for e in frame["events"]].count("card_dealt") for frame in ada.frames]
    assert [count for count in cards if count] == [1, 1, 1, 1]


def test_the_clock_deals_the_round_with_nobody_ready(server):
    ada = Guest(server).sit("short-clock", banker=1000)
    ada.until(lambda view: view["round"] == 2)
    assert [event["net"] for event in ada.events("wager_settled")] == [950]


def test_of_many_who_reach_for_one_seat_one_sits_and_the_rest_are_told_why(server, world):
    sockets = [Guest(server, f"Guest {number}").connect(world) for number in range(6)]
    for socket in sockets:
        socket.send("sit", seat=3)
    answers = [socket.answer() for socket in sockets]
    [winner] = [number for number, answer in enumerate(answers) if answer["type"] == "ack"]
    refusals = {(answer["code"], answer["message"]) for answer in answers if "code" in answer}
    assert refusals == {("seat_taken", f"Seat 3 is taken by Guest {winner}.")}


def test_one_bankroll_at_two_tables_cannot_be_spent_twice(server):
    ada = Guest(server)
    sockets = [ada.sit("high-limit"), ada.sit("high-limit-2")]
    for socket in sockets:
        socket.send("bet", spot="banker", amount=300_000)
    answers = sorted(socket.answer().get("code", "ack") for socket in sockets)
    assert (answers, ada.chips) == (["ack", "not_enough_chips"], (200_000, 300_000))


def test_chips_staked_at_another_table_take_a_double_off_the_offer(server, world):
    def actions(view):
        return view["turn"]["decisions"][0]["actions"]

    ada = Guest(server)
    blackjack = ada.sit("double", main=250_000)
    blackjack.do("ready")
    assert "double" in actions(blackjack.view)
    baccarat = ada.sit(world, banker=500)
    blackjack.until(lambda view: "double" not in actions(view))
    assert blackjack.ask("act", action="double") == "not_enough_chips"
    baccarat.do("remove", spot="banker")
    blackjack.until(lambda view: "double" in actions(view))


def test_a_double_click_never_takes_two_cards(server):
    ada = Guest(server).sit("hit", main=500)
    ada.do("ready")
    for _ in range(2):
        ada.send("act", action="hit", turn=ada.view["turn"]["number"])
    assert [ada.answer().get("code") for _ in range(2)] == [None, "wrong_turn"]
    assert ada.view["hands"][0]["cards"] == ["2S", "3D", "4S"]


def test_a_second_tab_has_the_same_seat_and_wagers_and_may_play_them(server, world):
    ada = Guest(server)
    first = ada.sit(world, 5, banker=1000)
    second = ada.connect(world)
    assert (second.view, second.frames[0]["events"]) == (first.view, [])
    second.bet(banker=2000)
    assert felt(first.until(lambda view: felt(view) != [(5, "banker", 1000)])) == [
        (5, "banker", 2000)
    ]


def test_a_player_is_away_only_when_their_last_tab_has_closed(server, world):
    ada, ben = Guest(server, "Ada"), Guest(server, "Ben")
    watcher = Socket(server, world)
    ada.connect(world)
    ada.sit(world, 1).close()
    ben.sit(world, 2, banker=1000).close()
    watcher.until(lambda view: len(view["seats"]) == 2 and view["seats"][1]["held_until"])
    assert watcher.view["seats"][0]["held_until"] is None
    assert ada.connect(world).ask("sit", seat=2) == "already_seated"
    assert Guest(server).connect(world).ask("sit", seat=2) == "seat_taken"
    back = ben.connect(world).until(lambda view: view["seats"][1]["held_until"] is None)
    assert felt(back) == [(2, "banker", 1000)]


def test_a_held_seat_is_given_up_in_the_end_and_its_wagers_go_back(server):
    ada, watcher = Guest(server), Socket(server, "short-hold")
    ada.sit("short-hold", banker=1000).close()
    watcher.until(lambda view: view["seats"])
    watcher.until(lambda view: not view["seats"])
    assert [event["reason"] for event in watcher.events("seat_left")] == ["absent"]
    assert ada.chips == (BANKROLL, 0)


def test_bots_fill_the_table_and_bet_and_give_a_seat_to_a_person(server):
    ada = Guest(server).sit("bots")
    assert [seat["bot"] for seat in ada.view["seats"]] == [False] + [True] * 5
    assert {seat for seat, _, _ in felt(ada.view)} == {2, 3, 5, 6, 7}
    ben = Guest(server, "Ben").sit("bots", 5)
    assert [seat["name"] for seat in ben.view["seats"] if not seat["bot"]] == ["Ada", "Ben"]
    ada.do("ready")
    ben.do("ready")
    assert {event["seat"] for event in ben.events("wager_settled")} == {2, 3, 6, 7}
    ada.do("leave")
    ben.do("leave")
    assert (ben.view["seats"], ben.view["wagers"]) == ([], [])


def test_chat_reaches_the_table_as_text_within_its_limits(server, world):
    ada, watcher = Guest(server, "<i>Ада</i>").connect(world), Socket(server, world)
    assert ada.ask("chat", text="x" * 201) == "bad_message"
    for _ in range(6):
        ada.send("chat", text="<b>好运</b>")
    assert [ada.answer().get("code") for _ in range(6)] == [None] * 5 + ["too_fast"]
    watcher.until(lambda _: len(watcher.events("said")) == 5)
    kept = json.loads(fetch(server, f"/api/v1/tables/{world}/chat")[1])
    for lines in (watcher.events("said"), kept):
        assert [(line["name"], line["text"]) for line in lines] == [
            ("<i>Ада</i>", "<b>好运</b>")
        ] * 5


def test_a_broke_player_gets_more_chips_and_the_socket_hears_of_each_change(server):
    ada = Guest(server)
    socket = ada.connect("all-in", "?bankroll=1")
    assert socket.next("bankroll")["bankroll"] == BANKROLL
    socket.do("sit", seat=1)
    socket.bet(player=BANKROLL)
    assert fetch(server, "/api/v1/me/top-up", "", ada.headers)[0] == 409
    socket.do("ready")
    assert fetch(server, "/api/v1/me/top-up", "", ada.headers)[0] == 200
    while len(news := [m for m in socket.messages if m["type"] == "bankroll"]) < 4:
        socket.next("bankroll")
    assert [(m["bankroll"], m["in_play"]) for m in news[1:]] == [
        (0, BANKROLL),
        (0, 0),
        (BANKROLL, 0),
    ]


def test_a_ping_is_answered_with_the_version(server, world):
    watcher = Socket(server, world)
    watcher.raw.send('{"type": "ping", "seen": 0}')
    assert watcher.next("pong") == {"type": "pong", "version": watcher.frames[-1]["version"]}


def test_a_flood_of_commands_gets_one_answer_each_in_order(server, world):
    ada = Guest(server)
    socket = ada.sit(world)
    for number in range(200):
        socket.send("bet", id=number, spot="banker", amount=500 + number * 100)
    assert [socket.next("ack", "refused")["id"] for _ in range(200)] == list(range(200))
    assert ada.chips == (BANKROLL - 20_400, 20_400)


def test_a_browsers_cookie_opens_a_socket_only_from_this_sites_pages(server, world):
    token = "t" * 32
    form = {"Content-Type": "application/x-www-form-urlencoded", "X-CSRFToken": token}
    _, _, headers = fetch(
        server, "/join/", "name=Ada", form | {"Cookie": f"thirdcard_csrf={token}"}
    )
    cookie = {"Cookie": headers["Set-Cookie"].partition(";")[0]}
    socket = Socket(server, world, cookie | {"Origin": server.url})
    socket.do("sit", seat=1)
    assert socket.view["seats"][0]["name"] == "Ada"
    with pytest.raises(InvalidStatus, match="403"):
        Socket(server, world, cookie | {"Origin": "http://example.com"})
