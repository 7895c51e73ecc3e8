"""What each group, fact and operator means, and how it is put into English."""

import pytest

from tables.games.baccarat.hand import Coup
from tables.games.blackjack.hand import Hand, Showdown
from tables.games.cards import read_cards
from tables.games.sheets.conditions import english, reasons
from tables.games.sheets.conditions.parsing import Parser


def coup(text):
    return Coup(*map(read_cards, text.split("|")))


def showdown(text):
    hand, dealer = map(read_cards, text.split("|"))
    return Showdown(Hand(1, cards=hand), dealer)


#: Player has 4 and draws a 3. Banker has 3 and draws a 5, and so wins, 8 over 7.
SIX_CARDS = "KH 4H 3H | AS 2D 5C"
TIED = "QS QH | 7D 3D"


@pytest.mark.parametrize(
    ("cards", "true", "false"),
    [
        (SIX_CARDS, "banker.wins and side.wins", "tie or other.wins"),
        (SIX_CARDS, "player.total == 7 and both.total == 5", "player.first_two.total == 7"),
        (SIX_CARDS, "both.count == 6 and winner.count == 3", "both.third.all('AS')"),
        (SIX_CARDS, "both.second.all('AS') and both.third.all('4H')", "winner.all('red')"),
        (SIX_CARDS, "player.highest == 4 and winner.highest == 5", "banker.natural"),
        (SIX_CARDS, "player.suited and player.same_color", "banker.same_color"),
        (SIX_CARDS, "banker.first_two.straight", "banker.straight"),
        (SIX_CARDS, "(banker + player.second + player.third).straight", "both.straight"),
        (SIX_CARDS, "both.high_rank == 14 and both.low_rank == 2", "player.first.rank == 10"),
        (SIX_CARDS, "both.how_many('hearts') == 3 == both.how_many('black') + 1", "both.all('K')"),
        (SIX_CARDS, "player.are('3 K 4') and player.are('4h K 3')", "player.are('K 4')"),
        (SIX_CARDS, "0 < side.total - other.total <= 1", "other.total - side.total > -1"),
        (SIX_CARDS, "banker.total in (7, 8)", "banker.total not in (7, 8)"),
        (TIED, "tie and winner.count == 4", "player.wins or banker.wins"),
        (TIED, "player.pair and both.of_a_kind == 2", "both.pair"),
        (TIED, "player.how_many(player.first.rank) == 2", "player.all(player.first)"),
        (TIED, "player.third.count == 0 == player.third.how_many('red')", "player.third.suited"),
        (TIED, "not player.third.total == 0", "player.third.total != 5"),
        (TIED, "player.how_many(banker.third) == 0", "player.third.total + 1 >= 0"),
        (TIED, "not player.first.pair", "player.third.all('red')"),
        ("KS QS | 8H TD", "banker.natural and player.straight", "player.pair"),
        ("KS AS 2S | 8H TD", "player.first_two.straight", "player.straight"),
        (
            "KS KS | 8H TD",
            "banker.second.all('10') and banker.second.all('T')",
            "banker.first.natural",
        ),
        ("AS AH | 8H TD", "player.are('A AS')", "player.straight"),
    ],
)
def test_baccarat(cards, true, false):
    parser = Parser("baccarat", "banker")
    assert parser.test(true).value(coup(cards)) is True
    assert parser.test(false).value(coup(cards)) is False


@pytest.mark.parametrize(
    ("cards", "true", "false"),
    [
        ("AS 6H 9C | 6H KD 9S", "hand.total == 17 and hand.hard_total == 7", "hand.count == 3"),
        ("AS 6H | 6H KD 9S", "dealer.busts and dealer.total == 25", "dealer.first_two.busts"),
        ("AS 6H | 6H KD 9S", "hand.how_many(dealer.up) == 1", "hand.all(dealer.up.rank)"),
        ("AS KH | 7H 7D 7S", "hand.blackjack and dealer.total == 21", "dealer.blackjack"),
        ("AS KH | QH 7D", "(hand + dealer.up).straight", "(hand + dealer).straight"),
        ("AS AH | AH 7D", "(hand + dealer.up).total == 13", "dealer.third.count == 1"),
    ],
)
def test_blackjack(cards, true, false):
    parser = Parser("blackjack")
    assert parser.test(true).value(showdown(cards)) is True
    assert parser.test(false).value(showdown(cards)) is False


@pytest.mark.parametrize(
    "slip",
    [
        "banker.total = 7 AND NOT banker.all('K')",
        "Banker.Total == 7 && !banker.all(“K”)",
        "banker.total===7and not banker.all(‘k’)",
        "7 == banker.total and\n not banker.all('K')",
    ],
)
def test_a_slip_that_can_mean_only_one_thing_is_understood(slip):
    parser = Parser("baccarat")
    assert parser.test(slip) == parser.test("banker.total == 7 and not banker.all('K')")


@pytest.mark.parametrize(
    ("condition", "words"),
    [
        (
            "banker.count == 3 and banker.wins and banker.total == 7",
            "Banker wins with a three-card 7",
        ),
        (
            "player.pair and player.first_two.suited",
            "Player’s first two cards are a pair and of one suit",
        ),
        ("both.count in (5, 6)", "the coup has 5 or 6 cards"),
        ("2 <= player.highest <= 4", "Player’s highest card is from 2 to 4"),
        ("not (tie or player.natural)", "the hands do not tie and Player has no natural"),
        ("player.third.rank >= 12", "Player’s third card is at least a queen"),
        ("both.how_many('QH') == 1", "the cards of both hands hold 1 queen of hearts"),
        (
            "tie and (player.pair or banker.wins)",
            "the hands tie and (Player’s first two cards are a pair, or Banker wins)",
        ),
    ],
)
def test_english(condition, words):
    assert english.describe(Parser("baccarat").test(condition)) == words


@pytest.mark.parametrize(
    ("rows", "cards", "words"),
    [
        (["player.pair"], "QS KH | 9D KD", "A queen and a king are no pair."),
        (["banker.wins and banker.total == 7"], SIX_CARDS, "Banker has 8."),
        (
            ["tie and player.pair", "player.wins and player.pair"],
            SIX_CARDS,
            "Banker wins, 8 over 7.",
        ),
        (["tie and player.suited", "tie and player.pair"], SIX_CARDS, "Banker wins, 8 over 7."),
        (["player.third.total == 8"], TIED, "Player’s third card was not drawn."),
        (["banker.pair or player.pair"], TIED, "Player’s first two cards are a pair."),
        (["banker.wins and player.total > 5"], SIX_CARDS, "Banker wins, and Player has 7."),
    ],
)
def test_the_reason_is_what_was_met_or_the_nearest_miss(rows, cards, words):
    tests = list(map(Parser("baccarat").test, rows))
    assert reasons.reason(tests, coup(cards), lambda _: True) == words
