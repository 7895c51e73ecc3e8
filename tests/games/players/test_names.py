"""People who share a name, or take the house's, are told apart at a table."""

import pytest
from msgspec.structs import replace

from tables.games import house as rules_house
from tables.games.actions.player_commands import read_command
from tables.games.state.events import DealerChanged, Said, SeatTaken
from tables.games.state.trainee import Training
from tables.games.table import Patron, Seat
from tests.support.hands import refused
from tests.support.house import House


def do(house, player, name, command, **fields):
    order = read_command({"type": command, **fields})
    house.now += 10_000
    house.table, events = rules_house.apply_command(
        house.table, Patron(player, name, 0), order, house.now
    )
    return events


def seated(*names):
    house = House("high-tie", school=Training())
    for number, name in enumerate(names, start=1):
        do(house, number, name, "sit", seat=number)
    return house


def shown(house):
    return [seat["name"] for seat in house.view["seats"]]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Mara", "Mara"),
        ("Mara", "MARA"),
        ("Mara", "Ma ra."),
        ("Mara", "\uff2d\uff41\uff52\uff41"),
        ("Mara", "Ma\u200bra\u3164\ufe0f"),
        ("Mara", "\u041c\u0430r\u0430"),
        ("Mara", "rnara"),
        ("Mara", "\u1d0d\u1d00\u0280\u1d00"),
        ("Bill", "BiI1"),
        ("Bo", "B0"),
        ("\u00c9lise", "E\u0301lise"),
        ("\u0391\u039d\u039d\u0391", "\u03b1\u03bd\u03bd\u03b1"),
        ("🎲", "🎲\ufe0f"),
    ],
    ids=ascii,
)
def test_the_second_of_two_like_names_is_numbered(first, second):
    assert shown(seated(first, second)) == [first, f"{second} (2)"]


def test_names_that_differ_are_left_as_given():
    names = ["Mara", "Maria", "🎲", "🃏", "राम", "रोम"]
    assert shown(seated(*names)) == names
    assert shown(seated("Abbot", "Dr House")) == ["Abbot", "Dr House"]


@pytest.mark.parametrize(
    "name",
    ["Dealer", "DeaIer:", "D e a l e r", "De\u0430ler 2", "the House", "Alder (bot)", "Free"],
    ids=ascii,
)
def test_a_person_named_like_the_house_is_marked_as_a_player(name):
    assert shown(seated(name, name)) == [f"{name} (player)", f"{name} (player 2)"]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (["Mara", "Mara", "Mara (2)"], ["Mara", "Mara (2)", "Mara (2) (2)"]),
        (["Mara (2)", "Mara", "Mara"], ["Mara (2)", "Mara", "Mara (3)"]),
        (["Dealer (player)", "Dealer"], ["Dealer (player)", "Dealer (player 2)"]),
    ],
)
def test_choosing_a_name_that_the_table_would_give_gains_nothing(given, expected):
    assert shown(seated(*given)) == expected


def test_events_refusals_and_the_dealers_place_use_the_same_names():
    house = seated("Mara")
    assert do(house, 2, "Mara", "sit", seat=2) == (SeatTaken(2, "Mara (2)"),)
    assert do(house, 2, "Mara", "chat", text="Hi") == (Said(2, "Mara (2)", "Hi"),)
    assert do(house, 3, "Mara", "take_dealer_place") == (DealerChanged("Mara (3)"),)
    assert house.view["training"]["trainee"]["name"] == "Mara (3)"
    with refused("seat_taken", "Mara (2)"):
        do(house, 4, "Bo", "sit", seat=2)
    with refused("place_taken", "Mara (3)"):
        do(house, 4, "Bo", "take_dealer_place")


def test_a_name_stays_taken_while_its_chat_can_be_read():
    house = seated()
    do(house, 1, "Mara", "chat", text="Hi")
    for _ in range(99):
        do(house, 9, "Bo", "chat", text="Monkey!")
    assert do(house, 2, "Mara", "chat", text="Hi")[0].name == "Mara (2)"
    do(house, 3, "Mara", "sit", seat=3)
    do(house, 2, "Mara", "sit", seat=2)
    assert shown(house) == ["Mara (2)", "Mara"]


def test_a_person_and_a_bot_never_share_a_name():
    house = House("high-tie")
    house.hire = lambda seat: Patron(100 + seat, "Hazel", 500_000)
    do(house, 1, "Hazel", "sit", seat=1)
    house.do(1, "bots", count=1)
    assert shown(house) == ["Hazel", "Hazel (2)"]
    assert do(house, 2, "Hazel", "chat", text="Hi")[0].name == "Hazel (3)"


def test_names_stored_by_the_last_release_are_told_apart_at_the_restart():
    house = seated()
    seats = Seat(1, 1, "Mara"), Seat(2, 2, "Mara"), Seat(3, 3, "Dealer")
    house.table = replace(house.table, seats=seats)
    for _ in range(2):
        house.restart()
        assert shown(house) == ["Mara", "Mara (2)", "Dealer (player)"]
