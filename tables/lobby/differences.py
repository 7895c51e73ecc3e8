"""How a table differs from the others of its game, in a player's words."""

from collections.abc import Iterator, Sequence

from tables.games.baccarat.rules import BaccaratRules
from tables.games.blackjack.rules import BlackjackRules
from tables.games.catalog import read_rules
from tables.games.money import dollars
from tables.games.rules import Rules
from tables.web import wording


def describe(tables: Sequence[Rules]) -> list[list[str]]:
    """Return what sets each of one game's tables apart, beyond its summary and its limits.

    A rule is given if it is not the game's usual one, or if the tables do not all agree on it.

    >>> describe([read_rules("blackjack", {}), read_rules("blackjack", {"decks": 1})])
    [['6 decks'], ['1 deck']]
    """
    distinct = dict.fromkeys(tables)
    usual = [read_rules(game, {}) for game in {rules.game for rules in distinct}]
    terms = {rules: list(_terms(rules)) for rules in (*distinct, *usual)}
    shared = {term for some in terms.values() for term in some}.intersection(*terms.values())
    pays = {rules: _pays(rules) for rules in distinct}
    summaries = {rules: rules.full_summary() for rules in distinct}

    def differences(rules: Rules) -> Iterator[str]:
        yield from (term for term in terms[rules] if term not in shared)
        # Where two tables have the same summary, the first pay that differs tells them apart.
        for other in distinct:
            if summaries[other] == summaries[rules]:
                yield from [pay for pay in pays[rules] if pay not in pays[other]][:1]

    described = {rules: list(dict.fromkeys(differences(rules))) for rules in distinct}
    return [described[rules] for rules in tables]


def _terms(rules: Rules) -> Iterator[str]:
    """Yield a short phrase for each rule that a player might choose a table by."""
    if isinstance(rules, BaccaratRules):
        yield f"{rules.decks} decks"
        [banker, *_] = rules.mottos()
        yield banker if rules.base == "commission" else f"No commission, but {banker}"
        yield f"Tie pays {rules.tie_pays} to 1"
        yield f"A bonus needs {'a' if rules.bonus_needs_main else 'no'} main bet"
    if isinstance(rules, BlackjackRules):
        yield f"{rules.decks} deck{'s' if rules.decks > 1 else ''}"
        yield f"Blackjack pays {wording.value('blackjack_pays', rules.blackjack_pays)}"
        yield f"Dealer {'hits' if rules.dealer_hits_soft_17 else 'stands on'} soft 17"
        yield f"Double on {wording.value('double_on', rules.double_on).lower()}"
        yield "Double after a split" if rules.double_after_split else "No double after a split"
        yield f"Split to {rules.max_hands} hands"
        if rules.resplit_aces:
            yield "Aces may be split again"
        if rules.surrender:
            yield "Surrender a hand for half your bet"
    if rules.max_spots:
        yield f"Up to {rules.max_spots} bet{'s' if rules.max_spots > 1 else ''} a round"
    if rules.aggregate_limit:
        yield f"Bonuses pay at most {dollars(rules.aggregate_limit)} a round in all"
    if rules.own_pays:
        yield "The house has set its own bonus pays"


def _pays(rules: Rules) -> list[str]:
    """Return a phrase for each paying row of each bonus, best first."""
    return [
        f"{spot.label} pays {line.odds_in_words}"
        + (f" for {line.outcome}" if sum(row.odds > 0 for row in spot.lines) > 1 else "")
        for spot in rules.spots.values()
        if spot.bonus
        for line in spot.lines
        if line.odds > 0
    ]
