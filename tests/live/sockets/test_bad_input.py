"""Whatever a socket sends, it gets a clear refusal, stays open and changes nothing."""

import json

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from tests.support.clients import Guest, Socket, open_socket
from tests.support.house import BANKROLL


def refusals(server, slug, messages):
    guest = Guest(server)
    socket = guest.sit(slug, banker=500)
    version = socket.frames[-1]["version"]
    answers = []
    for message in messages:
        socket.raw.send(message if isinstance(message, str | bytes) else json.dumps(message))
        answers.append(socket.answer())
        assert answers[-1]["message"].isprintable(), message
    assert guest.chips == (BANKROLL - 500, 500)
    socket.do("ready")
    assert [frame["version"] for frame in socket.frames[-2:]] == [version, version + 1]
    return answers


def test_a_message_that_is_no_json_object_is_refused(server, world):
    messages = ["", "{", "sit 1", "[]", "null", "5", '"bet"', b"{}", "[" * 5000, " " * 9000 + "{}"]
    answers = refusals(server, world, messages)
    assert {(answer["id"], answer["code"]) for answer in answers} == {(None, "malformed")}


def test_a_command_without_a_usable_id_is_refused(server, world):
    ids = [None, "", "x" * 129, True, 1.5, [1], {"a": 1}, 2**63]
    messages = [{"type": "ready"}, *({"type": "ready", "id": bad} for bad in ids)]
    assert {answer["code"] for answer in refusals(server, world, messages)} == {"bad_id"}


def test_an_unknown_command_is_refused_with_the_choices(server, world):
    kinds = ["fold", "BET", "", None, 5, ["bet"], {"a": 1}, "\ud800\n"]
    answers = refusals(server, world, [{"id": "x"}, *({"id": "x", "type": k} for k in kinds)])
    assert {(answer["id"], answer["code"]) for answer in answers} == {("x", "unknown_command")}
    assert all("Choose sit, leave, bet" in answer["message"] for answer in answers)


def test_an_amount_that_is_not_a_positive_whole_number_is_refused(server, world):
    amounts = ["0", "-500", "500.5", "550", "true", "false", "null", '"500"', "[500]", "NaN"]
    amounts += ["1e400", "-" + "9" * 5000]
    huge = [str(2**31), str(2**63), "1" + "0" * 30, "9" * 5000]
    messages = [f'{{"id": 1, "type": "bet", "spot": "tie", "amount": {a}}}' for a in amounts + huge]
    codes = [answer["code"] for answer in refusals(server, world, messages)]
    assert codes == ["bad_amount"] * len(amounts) + ["above_maximum"] * len(huge)


def test_a_command_with_a_wrong_field_is_refused(server, world):
    wrong = [
        ({"type": "bet", "spot": "tie"}, "bad_amount"),
        ({"type": "bet", "amount": 500}, "bad_command"),
        ({"type": "bet", "spot": "\ud800\0", "amount": 500}, "unknown_spot"),
        ({"type": "bet", "spot": "tie", "amount": 500, "round": 10**30}, "wrong_round"),
        ({"type": "bet", "spot": "tie", "amount": 500, "round": "1"}, "bad_command"),
        ({"type": "sit", "seat": True}, "bad_command"),
        ({"type": "sit", "seat": 10**30}, "no_such_seat"),
        ({"type": "remove", "spot": "banker", "stage": -1}, "no_wager"),
        ({"type": "act", "action": "hit"}, "not_your_turn"),
        ({"type": "chat", "text": "\ud800"}, "bad_message"),
        ({"type": "bots", "count": 10**30}, "bad_count"),
        ({"type": "dealer", "step": "shuffle"}, "unknown_step"),
        ({"type": "dealer", "step": "pay", "seat": 1, "spot": "tie", "amount": 9}, "not_dealer"),
        ({"type": "ready", "\ud800": 1}, "bad_command"),
    ]
    answers = refusals(server, world, [{"id": "\ud800\0", **fields} for fields, _ in wrong])
    assert [answer["code"] for answer in answers] == [code for _, code in wrong]
    assert {answer["id"] for answer in answers} == {"\ud800\0"}


def test_someone_who_only_watches_cannot_play(server, world):
    assert Socket(server, world).ask("sit", seat=1) == "not_signed_in"


def test_a_wrong_token_is_turned_away_at_the_handshake(server, world):
    with pytest.raises(InvalidStatus, match="403"):
        Socket(server, world, {"Authorization": "Bearer wrong"})


def test_a_table_that_does_not_exist_closes_the_socket_with_its_own_code(server):
    with pytest.raises(ConnectionClosed, match="4404"):
        Socket(server, "nowhere")


def test_any_other_address_is_turned_away(server):
    with pytest.raises(InvalidStatus, match="403"):
        open_socket(server, "/ws/v2/")
