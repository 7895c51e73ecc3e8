import pytest

from tables.games.state.events import Said
from tests.support.hands import refused
from tests.support.house import House


def say(house, text, player=1):
    house.do(player, "chat", text=text)
    return house.events_of(Said)[-1].text


@pytest.mark.parametrize("text", ["<b>hi</b> & bye", "好运", "حظ سعيد", "👩‍👩‍👧", "x" * 200])
def test_chat_is_passed_on_as_typed_in_any_script(text):
    assert say(House("tie-max"), text) == text


def test_chat_is_one_line():
    assert say(House("tie-max"), "  good\r\n\tluck ") == "good luck"


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("x" * 201, "at most 200"),
        *((blank, "cannot be empty") for blank in ("", " \n", "\u200b", "\u3164", "\u2800 \uffa0")),
        *((text, "control characters") for text in ("a\0b", "\x1b[2J", "\u202eevil", "\ud800")),
    ],
    ids=ascii,
)
def test_chat_that_is_too_long_or_blank_or_holds_controls_is_refused(text, fault):
    with refused("bad_message", fault):
        say(House("tie-max"), text)


def test_each_player_may_say_five_things_in_ten_seconds():
    house = House("tie-max")
    for _ in range(5):
        say(house, "Monkey!")
    house.wait(9.999)
    with refused("too_fast"):
        say(house, "Monkey!")
    assert say(house, "Hush", player=2) == "Hush"
    house.wait(0.001)
    assert say(house, "Sorry") == "Sorry"
