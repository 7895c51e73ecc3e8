"""The checker of a sheet: each row read back with an example, the odds, and likely mistakes."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from tables.games.baccarat.hand import Coup
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Cards
from tables.games.catalog import read_rules
from tables.games.choices import choices
from tables.games.refusal import Refusal, either, spelled
from tables.games.rules import Rules
from tables.games.sheets.conditions import english, tree
from tables.games.sheets.reading import read_sheet
from tables.games.sheets.sheet import Sheet, SheetSpot
from tables.games.spots import Line
from tables.odds.composition import composition, decks
from tables.odds.exact.examples import example
from tables.odds.exact.pricing import Pricer, WagerOdds
from tables.odds.printed_edges import Printed
from tables.odds.wording import counted, percent

#: A house edge above this is taken for a mistake.
HIGHEST_EDGE = Fraction(30, 100)
#: The table rules that could explain a printed edge, besides the sheet's own paytable.
_SUSPECTS = "decks", "dealer_hits_soft_17"
_MOMENTS = {
    "deal": "It is settled straight after the deal.",
    "peek": "It is settled after insurance and the peek.",
    "draw": "It is settled once the dealer has drawn out, which the dealer then always does.",
}


class Finding(NamedTuple):
    """A likely mistake in a sheet that can still be dealt."""

    code: str
    message: str
    spot: str
    #: The line of the paytable that is at fault, counted from 0, if one is.
    line: int | None = None


class CheckedRow(NamedTuple):
    line: Line[Any]
    english: str
    probability: Fraction
    #: A coup or a showdown that this row pays, unless none was found.
    example: Any

    @property
    def how_often(self) -> str:
        return f"1 in {float(1 / self.probability):,.1f}" if self.probability else "never"

    @property
    def example_hands(self) -> dict[str, Cards]:
        """The example's two hands, by who holds each. It is empty if there is no example."""
        if self.example is None:
            return {}
        if isinstance(self.example, Coup):
            return {"Player": self.example.player, "Banker": self.example.banker}
        return {"Hand": self.example.hand.cards, "dealer": self.example.dealer}


class CheckedWager(NamedTuple):
    spot: SheetSpot
    odds: WagerOdds
    rows: list[CheckedRow]
    #: In baccarat, what a tie does to it.
    tie: str | None

    @property
    def edge(self) -> str:
        """The house edge as a percentage. An estimate says so, and gives its error."""
        edge, error = percent(self.odds.house_edge), percent(self.odds.standard_error)
        estimate = f"estimated at {edge}, with a standard error of {error}"
        return estimate if self.odds.estimated else edge


class Checked(NamedTuple):
    sheet: Sheet
    #: The base game with this sheet added.
    rules: Rules
    wagers: list[CheckedWager]
    warnings: list[Finding]

    def terms(self, wager: CheckedWager) -> Iterator[str]:
        """The sentences that follow a wager's rows: its printed edge, losing, ties and so on."""
        if (printed := wager.spot.printed_edge) and _agrees(printed, wager.odds):
            yield f"The printed edge, {printed}%, agrees."
        yield "Anything else loses."
        if wager.spot.rides:
            yield f"It rides, and is paid after {wager.spot.streak} wins in a row."
        if wager.tie:
            yield wager.tie
        if isinstance(self.rules, BlackjackRules):
            yield _MOMENTS[self.rules.moment(wager.spot)]

    @property
    def call(self) -> str | None:
        """A sentence on the sheet's call, if it has one."""
        if not (call := self.sheet.call):
            return None
        return f'The dealer settles the main wagers, then calls "{call.say}" and its figure.'


def check(text: str, given: Mapping[str, object]) -> Checked:
    """Check a sheet at a table with these rules. One that cannot be dealt is refused."""
    sheet = read_sheet(text)
    given = {**given, "bonuses": [{"sheet": text}]}
    rules = read_rules(sheet.game, given)
    spots = [spot for spot in rules.spots.values() if isinstance(spot, SheetSpot)]
    wagers = [_wager(rules, spot) for spot in spots]
    warnings = [found for wager in wagers for found in _warnings(rules, given, wager)]
    return Checked(sheet, rules, wagers, warnings)


def _wager(rules: Rules, spot: SheetSpot) -> CheckedWager:
    *chances, _ = _chances(rules, spot, spot.tests)
    rows = [
        CheckedRow(line, english.sentence(english.describe(test)), chance, _example(rules, spot, n))
        for n, (line, test, chance) in enumerate(zip(spot.lines, spot.tests, chances, strict=True))
    ]
    tie = _on_a_tie(rules, spot) if rules.family == "baccarat" else None
    return CheckedWager(spot, _odds(rules, spot), rows, tie)


def _example(rules: Rules, spot: SheetSpot, line: int) -> Any:
    with suppress(Refusal):  # None was found for a row of a wager that is only estimated.
        return example(rules, spot, line)
    return None


def _odds(rules: Rules, spot: SheetSpot) -> WagerOdds:
    pricer = Pricer(rules, [spot])
    if pricer.unpriced:
        raise Refusal("cannot_price", pricer.unpriced[spot.name])
    return pricer.odds(composition(rules))[0]


def _chances(rules: Rules, spot: SheetSpot, tests: Sequence[tree.Test]) -> list[Fraction]:
    """For one round: the chance that each test is the first to hold, and then that none does."""
    first = spot.lines[0]
    lines = tuple(replace(first, when=tree.Condition(test)) for test in tests)
    return [row.probability for row in _odds(rules, replace(spot, lines=lines, streak=1)).rows]


def _on_a_tie(rules: Rules, spot: SheetSpot) -> str:
    tie = tree.Result("tie")
    tests: list[tree.Test] = [*(tree.And((tie, test)) for test in spot.tests), tie]
    *chances, loses, _ = _chances(rules, spot, tests)
    hit = [line for line, chance in zip(spot.lines, chances, strict=True) if chance]
    if not hit:
        return "A tie loses it."
    wins, pushes = ("advances", "stays where it is") if spot.rides else ("wins", "is a push")
    ways = [
        f"{does} with {either(dict.fromkeys(line.outcome for line in lines))}"
        for does, lines in (
            (wins, [line for line in hit if line.odds]),
            (pushes, [line for line in hit if not line.odds]),
        )
        if lines
    ]
    return f"On a tie it {', '.join(ways)}{', and otherwise loses' if loses else ''}."


def _warnings(rules: Rules, given: Mapping[str, object], wager: CheckedWager) -> Iterator[Finding]:
    spot, odds = wager.spot, wager.odds
    for number, row in enumerate(wager.rows):
        if not row.probability:
            yield _never_paid(rules, wager, number)
    about = "about " if odds.estimated else ""
    edge, shoe = odds.house_edge, counted(decks(rules), "deck")
    if edge < 0:
        message = f"{spot.label} favours the player by {about}{percent(-edge)} with {shoe}."
        yield Finding("favours_player", message, spot.name)
    if edge > HIGHEST_EDGE:
        message = (
            f"{spot.label} has a house edge of {about}{percent(edge)} with {shoe}, which is over "
            f"{percent(HIGHEST_EDGE, 0)}. Look for a missing row or a pay that is too low."
        )
        yield Finding("high_edge", message, spot.name)
    if spot.printed_edge and not _agrees(spot.printed_edge, odds):
        causes = " ".join(_explanations(rules, given, spot, spot.printed_edge)) or (
            'No other number of decks, no other paytable and no "for" in place of "to" explains it.'
        )
        message = (
            f"{spot.label} is printed as {spot.printed_edge}%, and is {about}{percent(edge)} "
            f"with {shoe}. {causes}"
        )
        yield Finding("printed_edge_differs", message, spot.name)


def _never_paid(rules: Rules, wager: CheckedWager, number: int) -> Finding:
    spot, own = wager.spot, wager.spot.tests[number]
    row = f'{spot.label}: the row "{spot.lines[number].outcome}"'
    if wager.odds.estimated:
        message = f"{row} was never paid in the deals that were sampled. It may only be rare."
        return Finding("never_occurs", message, spot.name, number)
    earlier = [tree.And((own, test)) for test in spot.tests[:number]]
    chances = _chances(rules, spot, earlier)[:-1] if earlier else []
    takers = [f'"{spot.lines[n].outcome}"' for n, chance in enumerate(chances) if chance]
    if not takers:
        message = f"{row} never occurs with {counted(decks(rules), 'deck')}."
        return Finding("never_occurs", message, spot.name, number)
    message = f"{row} is never paid, because {either(takers)} always takes it first. Move it up."
    return Finding("shadowed", message, spot.name, number)


def _agrees(printed: str, odds: WagerOdds) -> bool:
    """Whether the edge rounds to the printed one. An estimate may be three errors off."""
    off = abs(float(printed) / 100 - odds.house_edge)
    close = odds.estimated and off <= 3 * (odds.standard_error or 0)
    return close or Printed(printed, None).agrees(odds.house_edge)


def _explanations(
    rules: Rules, given: Mapping[str, object], spot: SheetSpot, printed: str
) -> Iterator[str]:
    """The other readings of the paper sheet that give its printed edge."""
    settings = rules.settings()
    suspects = [rule for rule in (*_SUSPECTS, f"{spot.sheet.id}.paytable") if rule in settings]
    for change, words in ((-1, '"for 1" in place of "to 1"'), (1, '"to 1" in place of "for 1"')):
        lines = tuple(
            replace(line, odds=line.odds + change) if line.odds else line for line in spot.lines
        )
        if _agrees(printed, _odds(rules, replace(spot, lines=lines))):
            yield f"The pays give that edge if they are read as {words}."
    # One rule at a time first. Failing that, the decks and the soft-17 rule together.
    singly = [{r: value} for r in suspects for value in choices(rules, r) if value != settings[r]]
    soft_17 = [change for change in singly if "dealer_hits_soft_17" in change]
    together = [one | other for one in singly if "decks" in one for other in soft_17]
    for changes in singly, together:
        fitting = [c for c in changes if _gives(rules.game, {**given, **c}, spot.name, printed)]
        if fitting:
            yield f"That is its edge with {either(map(_in_words, fitting))}."
            return


def _gives(game: str, given: Mapping[str, object], name: str, printed: str) -> bool:
    with suppress(Refusal):  # The sheet may have no pays for those rules.
        rules = read_rules(game, given)
        spot = rules.spots[name]
        return isinstance(spot, SheetSpot) and _agrees(printed, _odds(rules, spot))
    return False


def _in_words(change: Mapping[str, Any]) -> str:
    words = []
    for rule, value in change.items():
        if rule == "decks":
            words.append(counted(value, "deck"))
        elif rule == "dealer_hits_soft_17":
            words.append(f"a dealer who {'hits' if value else 'stands on'} soft 17")
        else:
            words.append(f"the paytable {spelled(value)}")
    return " and ".join(words)
