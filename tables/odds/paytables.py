"""The paytables that an operator can choose from, and the house edge of each.

They are found by trying each value of each table rule, so nothing here lists them.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from tables.games.catalog import GAMES, read_rules
from tables.games.choices import choices
from tables.games.money import DOLLAR
from tables.games.refusal import Refusal, spelled
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.odds import printed_edges
from tables.odds.composition import composition
from tables.odds.exact.pricing import Pricer, WagerOdds, countable, net_odds


class Priced(NamedTuple):
    """One wager's exact odds for a full shoe, with the edge that its approved sheet prints."""

    rules: Rules
    odds: WagerOdds
    printed: printed_edges.Printed | None

    @property
    def misprinted(self) -> bool:
        """Whether the sheet prints an edge that differs from the exact one."""
        edge, error = self.odds.house_edge, self.odds.standard_error
        return self.printed is not None and not self.printed.agrees(edge, error)


class Paytable(NamedTuple):
    """One approved paytable of one spot, with its odds for each size of shoe."""

    spot: Spot[Any]
    #: The rules that select it, with their values as text.
    chosen: dict[str, str]
    #: Its odds for each number of decks with which it is approved.
    by_decks: dict[int, Priced]
    #: Why it has no figures, if the odds cannot count it.
    unpriced: str | None = None
    game: str = ""


def price(rules: Rules, spot: str) -> Priced:
    """Price one spot for a full shoe. It is refused if the odds cannot count its paytable."""
    pricer = Pricer(rules, [rules.spots[spot]])
    if pricer.unpriced:
        raise Refusal("cannot_price", pricer.unpriced[spot])
    [odds] = pricer.odds(composition(rules))
    return Priced(rules, odds, printed_edges.printed(rules, spot))


@cache
def rules_that_matter(game: str) -> list[str]:
    """The rules that change some exact figure, in the order in which they are read."""
    usual = read_rules(game, {})
    matter = {rule for spot in countable(usual) for rule in _rules_of(usual, spot, DOLLAR)}
    return ["decks", *(rule for rule in usual.__struct_fields__ if rule in matter - {"decks"})]


@cache
def paytables(game: str) -> list[Paytable]:
    """Every approved paytable of every wager that is made before the deal."""
    usual = read_rules(game, {})
    found = []
    for spot in (spot for spot in countable(usual) if spot.opening):
        rules = [rule for rule in _rules_of(usual, spot, usual.min_bet) if rule != "decks"]
        for chosen in _combinations(game, {}, rules):
            by_decks, unpriced = {}, None
            for decks in shoes(game):
                try:
                    by_decks[decks] = price(read_rules(game, chosen | {"decks": decks}), spot.name)
                except Refusal as refusal:
                    # Any other refusal means that it is not approved with this many decks.
                    if refusal.code == "cannot_price":
                        unpriced = refusal.message
            found.append(Paytable(spot, chosen, by_decks, unpriced, game))
    return found


def shoes(game: str) -> list[int]:
    """The sizes of shoe with which a game is dealt."""
    return sorted(choices(GAMES[game].rules.read({}), "decks"))


def _rules_of(usual: Rules, spot: Spot[Any], stake: int) -> Iterator[str]:
    """The rules that change what this spot pays on this stake."""

    def pays(spot: Spot[Any]) -> object:
        return [(line.outcome, net_odds(line, line.odds, stake)) for line in spot.lines]

    for rule in usual.__struct_fields__:
        tables = (usual.read({rule: value}) for value in choices(usual, rule))
        if any(pays(table.spots.get(spot.name, spot)) != pays(spot) for table in tables):
            yield rule


def _combinations(
    game: str, chosen: Mapping[str, str], rules: list[str]
) -> Iterator[dict[str, Any]]:
    """Every allowed way to give values to these rules, on top of those already chosen."""
    if not rules:
        yield dict(chosen)
        return
    for value in choices(read_rules(game, chosen), rules[0]):
        yield from _combinations(game, {**chosen, rules[0]: spelled(value)}, rules[1:])
