"""The most crowded rounds that the rules allow, and a page that is shown their frames."""

import json
import sys
from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec.structs import replace

from tables.games.actions.player_commands import read_command
from tables.games.dealing import dealer, turns
from tables.games.handlers.player_handler import apply_command
from tables.games.records.scenario import read_scenario, stacked_table
from tables.games.refusal import Refusal
from tables.games.state.trainee import Trainee, Training
from tables.games.table import Patron, Seat
from tables.games.view import view

_OVERLAPS = Path(__file__).with_name("overlaps.js").read_text(encoding="utf-8")
_NAMES = ("Ann", "Bartholomew Jr", "Chiyo", "Dee", "Wolfgang W", "Farah", "Gus")
#: The ids of the players who are not the viewer start here.
_OTHERS = 1_000_000


def crowded_frames(game, rules, cards, rounds, viewer, seat):
    """Every frame of some rounds at a full table, with about the largest wager on every spot.

    The player `viewer` sits at `seat`, watches if that is None, or deals if it is "dealer".
    """
    fields = {"game": game, "rules": rules, "cards": cards, "rounds": []}
    table = stacked_table(read_scenario(fields))
    seats = tuple(
        Seat(number, viewer if number == seat else _OTHERS + number, name)
        for number, name in zip(table.rules.seats, _NAMES, strict=False)
    )
    training = Training(Trainee(viewer, "Dee", "practice")) if seat == "dealer" else None
    table = replace(table, seats=seats, training=training)
    frames = []

    def command(number, **fields):
        patron = Patron(table.seat(number).player, "", sys.maxsize)
        return apply_command(table, patron, read_command(fields))

    def note(change):
        frames.append(msgspec.to_builtins({"view": view(change.table), "events": change.events}))
        return change.table

    for _ in range(rounds):
        for place, number in enumerate(table.rules.seats):
            # A table may limit the number of wagers, so each seat starts from a different spot.
            main, *spots = (spot for spot in table.rules.spots.values() if spot.opening)
            for spot in main, *spots[place:], *spots[:place]:
                amount = table.rules.limits(spot)[1] - 100  # $399 takes more chips than $400.
                with suppress(Refusal):
                    change = command(number, type="bet", spot=spot.name, amount=amount)
                    table = change.table
            if table.rules.dealer_bets:
                change = command(number, type="bet", spot=main.name, amount=2400, for_dealer=True)
                table = change.table
        note(change)
        playing = table.round
        while table.round == playing:
            if waiting := turns.waiting(table):
                decision = waiting[0]
                table = note(command(decision.seat, type="act", action=_greediest(decision)))
            else:
                table = note(dealer.house_step(table))
    return frames


def _greediest(decision):
    """The action that puts most on the felt. Of split hands, every second one doubles."""
    wanted = ["insure", "split", *(["double"] if decision.hand % 2 else []), "hit", "stand"]
    return next(action for action in wanted if action in decision.costs)


class Staged:
    """A visitor's page whose socket sends only the frames that the test gives it."""

    def __init__(self, visitor):
        self.page = visitor.page
        self.version = 0
        self.page.route("**/odds", lambda route: route.abort())
        self.page.route_web_socket("**/ws/**", self._connected)

    def _connected(self, socket):
        self.socket = socket
        socket.on_message(lambda _: socket.send('{"type": "pong"}'))

    def open(self, path):
        """Open a table's page, and return the viewer's id."""
        self.socket = None
        self.page.goto(path)
        while not self.socket:
            self.settle()
        return int(self.page.locator(".room").get_attribute("data-player"))

    def show(self, *frames):
        for frame in frames:
            self.version += 1
            fields = {"type": "table", "version": self.version, "now": 0}
            self.socket.send(json.dumps(fields | frame))
        self.settle()

    def resize(self, width, height):
        self.page.set_viewport_size({"width": width, "height": height})
        self.settle()

    def settle(self):
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")


def overlaps(page):
    return page.evaluate(f"() => {{ {_OVERLAPS}; return overlaps(); }}")
