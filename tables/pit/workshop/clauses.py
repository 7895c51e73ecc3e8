"""The common clauses of a condition, which the form offers in plain words."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tables.games.cards import RANKS
from tables.games.sheets.conditions.english import a_rank
from tables.games.sheets.conditions.kinds import SUIT_WORDS


class Clause(NamedTuple):
    """An item of the list. `choices` has the words and the condition for each way to end it."""

    words: str
    #: A clause that is complete as it stands has one choice, with no words.
    choices: Sequence[tuple[str, str]]


class Heading(NamedTuple):
    words: str
    clauses: Sequence[Clause]
    #: Whether it is offered only for a wager on each side.
    sided: bool = False


def headings(game: str) -> list[Heading]:
    return list(_baccarat() if game == "baccarat" else _blackjack())


def _baccarat() -> Iterator[Heading]:
    yield Heading("The side that was backed", _side("The backed side", "side", "other"), True)
    yield Heading("The other side", _side("The other side", "other", "side"), True)
    yield Heading("Banker", _side("Banker", "banker", "player"))
    yield Heading("Player", _side("Player", "player", "banker"))
    yield Heading(
        "Both hands",
        [
            _plain("The hands tie", "tie"),
            _plain("The hands do not tie", "not tie"),
            _plain("Either hand has a pair", "(player.pair or banker.pair)"),
            _plain("Either hand has a natural", "(player.natural or banker.natural)"),
            _number("The number of cards dealt is", "both.count", range(4, 7)),
            _number("The winner’s highest card counts", "winner.highest", range(10)),
            _all("All the cards dealt are", "both"),
        ],
    )


def _side(who: str, group: str, other: str) -> list[Clause]:
    return [
        _plain(f"{who} wins", f"{group}.wins"),
        _number(f"{who}’s total is", f"{group}.total", range(10)),
        _number(f"{who}’s number of cards is", f"{group}.count", range(2, 4)),
        _number(f"{who} wins by", f"{group}.total - {other}.total", range(1, 10), or_less=False),
        _plain(f"{who} has a natural", f"{group}.natural"),
        _plain(f"{who} has no natural", f"not {group}.natural"),
        _plain(f"{who} has a pair", f"{group}.pair"),
        _plain(f"{who}’s first two cards are suited", f"{group}.first_two.suited"),
        _plain(f"{who}’s cards are all one suit", f"{group}.suited"),
        _plain(f"{who} has three of a kind", f"{group}.of_a_kind == 3"),
        _holds(f"{who} holds", group),
        _all(f"{who}’s cards are all", group),
    ]


def _blackjack() -> Iterator[Heading]:
    yield Heading(
        "The player’s first two cards",
        [
            _plain("The hand is a blackjack", "hand.blackjack"),
            _plain("The hand is a pair", "hand.pair"),
            _plain("The hand is suited", "hand.suited"),
            _plain("The hand is all one color", "hand.same_color"),
            _number("The hand’s total is", "hand.total", range(4, 22)),
            _number("With aces as 1, the hand’s total is", "hand.hard_total", range(2, 21)),
            _holds("The hand holds", "hand"),
            _all("The hand’s cards are both", "hand"),
        ],
    )
    three = "(hand + dealer.up)"
    yield Heading(
        "With the dealer’s up card",
        [
            _plain("The three cards are a flush", f"{three}.suited"),
            _plain("The three cards are a straight", f"{three}.straight"),
            _plain("The three cards are three of a kind", f"{three}.of_a_kind == 3"),
            _plain("The three cards hold a pair", f"{three}.of_a_kind >= 2"),
            _number("The three cards total", f"{three}.total", range(6, 31)),
            _plain("A card matches the up card’s rank", "hand.how_many(dealer.up.rank) >= 1"),
            _plain("A card matches its rank and suit", "hand.how_many(dealer.up) >= 1"),
        ],
    )
    yield Heading(
        "The dealer",
        [
            _plain("The dealer busts", "dealer.busts"),
            _plain("The dealer has blackjack", "dealer.blackjack"),
            _plain("The dealer has no blackjack", "not dealer.blackjack"),
            _number("The dealer’s total is", "dealer.total", range(17, 27)),
            _number("The dealer’s number of cards is", "dealer.count", range(2, 10)),
            Clause("The up card is", [(a_rank(r), f"dealer.up.all('{r}')") for r in RANKS]),
            _plain("The dealer’s cards are all one suit", "dealer.suited"),
        ],
    )


def _plain(words: str, condition: str) -> Clause:
    return Clause(words, [("", condition)])


def _number(words: str, fact: str, values: range, or_less: bool = True) -> Clause:
    choices = [(str(n), f"{fact} == {n}") for n in values]
    choices += [(f"{n} or more", f"{fact} >= {n}") for n in values[1:-1]]
    if or_less:
        choices += [(f"{n} or less", f"{fact} <= {n}") for n in values[1:-1]]
    return Clause(words, choices)


def _holds(words: str, group: str) -> Clause:
    return Clause(words, [(a_rank(r), f"{group}.how_many('{r}') >= 1") for r in RANKS])


def _all(words: str, group: str) -> Clause:
    ranks: Iterable[tuple[str, str]] = ((f"{a_rank(r).split()[-1]}s", r) for r in RANKS)
    kinds = [*((word, word) for word in SUIT_WORDS), *ranks]
    return Clause(words, [(name, f"{group}.all('{kind}')") for name, kind in kinds])
