"""A bonus wager that is only a spot, as the architecture page describes it, arrives whole."""

from random import Random

import pytest

from tables.games.baccarat.procedure import BaccaratProcedure
from tables.games.baccarat.rules import BaccaratRules, result
from tables.games.catalog import GAMES, Game
from tables.games.spots import Spot, pays
from tables.school.drills.catalog import drills
from tables.school.lessons.catalog import lessons
from tables.school.lessons.staging import stage
from tests.support.tables import open_stacked


class Zeroes(BaccaratRules, frozen=True, kw_only=True):
    game = "zeroes"
    title = "Zeroes"
    seats = (1, 2, 3, 5, 6, 7)

    def bonus_spots(self):
        line = pays("Tie at 0", 150, lambda coup: coup.result == "Tie at 0")
        yield Spot("zeroes", "Zeroes", "It needs a tie at 0.", (line,), result, bonus=True)


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    monkeypatch.setitem(GAMES, "zeroes", Game(Zeroes, BaccaratProcedure()))


def test_it_is_in_the_lobby_and_is_explained_and_paid_at_its_table(client, pit, ada):
    table = open_stacked("zeroes", "zeroes", cards="KS KH QD QC JS JH")
    assert "Bet on Zeroes, for up to 150 to 1." in client.get("/").text
    assert "It needs a tie at 0." in client.get("/tables/zeroes/").text
    pit.do(table, ada, "sit", seat=1)
    pit.play(table, ada, player=500, zeroes=100)
    assert client.get("/api/v1/me").json()["bankroll"] == 515_000


def test_every_drill_and_the_bonus_lesson_come_from_its_spot():
    rules, chance = Zeroes.read({}), Random(0)
    asked = {d.slug: [topic.ask(chance) for topic in d.topics()] for d in drills(rules)}
    assert all(asked.values())
    assert "Tie at 0 (150 to 1)" in str(asked["outcomes"])
    [bonus] = [lesson for lesson in lessons(rules) if lesson.slug == "bonus"]
    [winner] = stage(rules, bonus.runs[0], 1, "practice", chance)
    assert "zeroes" in [spot for _, spot, _ in winner.bets]
