"""The CPU that a live round costs with sheets, against the same wagers written as Python functions.

Each round goes through the write path, at a table with one player and as many bots as it holds.
"""

import os
import time
from statistics import median

import django
from django.core.management import call_command

from tables.games.baccarat.procedure import BaccaratProcedure
from tables.games.baccarat.roads import scoreboard
from tables.games.baccarat.rules import BaccaratRules, result
from tables.games.blackjack.hand import count, natural
from tables.games.blackjack.procedure import BlackjackProcedure
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import rank, spoken, suited
from tables.games.catalog import GAMES, Game
from tables.games.spots import Spot, pays
from tests.benchmarks.ratios import Ratios

ROUNDS, TURNS = 10, 30


def pair(cards):
    return rank(cards[0]) == rank(cards[1])


class ByHandBaccarat(BaccaratRules, frozen=True, kw_only=True):
    game, title, seats = "by-hand-baccarat", "Baccarat", (1, 2, 3, 5, 6, 7, 8)

    def bonus_spots(self):
        def wins_with(side, total):
            return lambda c: c.winner == side and c.total(side) == total and len(c.cards(side)) == 3

        for name, odds, when in (
            ("dragon_7", 40, wins_with("banker", 7)),
            ("panda_8", 25, wins_with("player", 8)),
            ("player_pair", 11, lambda coup: pair(coup.player)),
            ("banker_pair", 11, lambda coup: pair(coup.banker)),
        ):
            yield Spot(name, name, "It needs luck.", (pays(name, odds, when),), result, bonus=True)


class ByHandBlackjack(BlackjackRules, frozen=True, kw_only=True):
    game, title = "by-hand-blackjack", "Blackjack"

    def bonus_spots(self):
        def twenty(showdown):
            return count(showdown.hand.cards).total == 20

        def queens(showdown):
            return showdown.hand.cards == ("QH", "QH")

        lines = (
            pays("Queens and dealer blackjack", 1000, lambda s: queens(s) and natural(s.dealer)),
            pays("Heart queens", 125, queens),
            pays("Matched 20", 19, lambda s: twenty(s) and len(set(s.hand.cards)) == 1),
            pays("Suited 20", 9, lambda s: twenty(s) and suited(s.hand.cards)),
            pays("Any 20", 4, twenty),
        )
        yield Spot(
            "ladies", "Ladies", "It needs 20.", lines, lambda s: spoken(s.hand.cards), bonus=True
        )


def player_of_rounds(game, rules):
    """A function that plays some rounds at a new table, and returns the CPU that they took."""
    from tests.support.pit import Pit
    from tests.support.tables import open_stacked

    pit, table = Pit(), open_stacked(game, game, rules, bots=5)
    ada = pit.seated(table, game)

    def play():
        # Both tables deal the same shoes, so the second would find its roads already drawn.
        scoreboard.cache_clear()
        started, view = time.process_time(), pit.view(table)
        last = view["round"] + ROUNDS
        while view["round"] < last:
            if view["turn"]:
                [mine] = [d for d in view["turn"]["decisions"] if d["seat"] == 1]
                pit.do(table, ada, "act", action=mine["hint"])
            else:
                spots = [
                    spot for spot in view["spots"] if spot["bonus"] or spot is view["spots"][0]
                ]
                pit.play(table, ada, **{spot["spot"]: spot["min"] for spot in spots})
            view = pit.view(table)
        return time.process_time() - started

    return play


def main():
    os.environ.update(DJANGO_SETTINGS_MODULE="tests.settings", DATABASE_URL="sqlite://:memory:")
    django.setup()
    call_command("migrate", verbosity=0)
    ratios = Ratios()
    for game, bonuses, by_hand in (
        ("baccarat", "dragon-7,panda-8,pairs", Game(ByHandBaccarat, BaccaratProcedure())),
        ("blackjack", "lucky-ladies", Game(ByHandBlackjack, BlackjackProcedure())),
    ):
        GAMES[by_hand.rules.game] = by_hand
        sheets = player_of_rounds(game, {"bonuses": bonuses})
        baseline = player_of_rounds(by_hand.rules.game, {})
        turns = [(sheets(), baseline()) for _ in range(TURNS)]
        print(f"{game}: {median(one for one, _ in turns) / ROUNDS * 1000:.1f} ms of CPU a round")
        ratio = median(one / other for one, other in turns)
        ratios.add(f"{game} with {bonuses}", "CPU for a round", ratio, at_most=1.1)
    ratios.finish()


if __name__ == "__main__":
    main()
