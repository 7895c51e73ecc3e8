"""What a trainee should practise next, and where."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tables.games.presets.teaching import CALLING
from tables.games.rules import Rules
from tables.live import state
from tables.lobby import games
from tables.models import Mark
from tables.school import table_rules
from tables.school.drills import catalog, labels
from tables.school.lessons import table_test
from tables.school.progress.skills import Record

_PASS_MARKS = {setting.name: setting.default for setting in table_test.SETTINGS}
#: The mean seconds to aim for. The table test sets two, and the rest are ours.
_SECONDS = {
    "totals": 4,
    "drawing": 4,
    "winner": 5,
    CALLING: 5,
    "payouts": 15,
    "bonus_payouts": _PASS_MARKS["bonus_seconds"],
    "insurance": _PASS_MARKS["insurance_seconds"],
    "errors": 30,
}
_USUAL_SECONDS = 8
#: A record of fewer tries than this says little.
_ENOUGH_TRIES = 10


class Link(NamedTuple):
    """A link's text and its address."""

    words: str
    address: str


class Advice(NamedTuple):
    """One thing to practise, the reason, and where to do it."""

    title: str
    why: str
    link: Link


def target_seconds(skill: str) -> int:
    """Return the mean time that a trainee should aim for in a skill."""
    return _SECONDS.get(skill, _USUAL_SECONDS)


def last_rules(records: Sequence[Record]) -> dict[str, Rules]:
    """Return, for each skill, the rules of its last try, less any sheet that no address names."""
    latest = Mark.objects.filter(pk__in=[record.lately.last for record in records])
    found = {}
    for mark in latest.select_related("table"):
        table = mark.table
        rules = (
            state.decode(table.game, table.state).rules if table else labels.rules_of(mark.topic)
        )
        found[mark.skill] = games.addressable(rules or _first_game())
    return found


def link(skill: str, rules: Rules) -> Link:
    """Link to the skill's drill, in this game if it has one.

    Procedure is learned by dealing, so its link is to the game's page, where tables are opened.
    """
    for game in (rules, *games.catalog_games()):
        for drill in catalog.drills(game):
            if drill.skill == skill != "procedure":
                return _to_drill(game, drill)
    return Link(f"Deal {table_rules.title(rules)}", catalog.address(rules, None))


def _to_drill(rules: Rules, drill: catalog.Drill) -> Link:
    return Link(f"Drill: {drill.title}", catalog.address(rules, drill))


def advise(records: Sequence[Record], rules: dict[str, Rules]) -> Iterator[Advice]:
    """Yield advice, most pressing first: misses, slowness, skills hardly tried, then the test."""

    def practise(record: Record, why: str) -> Advice:
        return Advice(record.title, why, link(record.skill, rules[record.skill]))

    def slowness(record: Record) -> float:
        return (record.lately.seconds or 0) / target_seconds(record.skill)

    def miss_rate(record: Record) -> float:
        """Weigh the misses, so that one in one try counts for less than ten in thirty."""
        return (record.lately.tries - record.lately.right) / (record.lately.tries + _ENOUGH_TRIES)

    # The test's own mark for accuracy would allow no miss at all among so few tries.
    weak = [one for one in records if one.lately.percent < _PASS_MARKS["payout_accuracy"]]
    for record in sorted(weak, key=miss_rate, reverse=True):
        lately = record.lately
        yield practise(record, f"You got {lately.right} of your last {lately.tries} right.")
    slow = [one for one in records if one not in weak and slowness(one) > 1]
    for record in sorted(slow, key=slowness, reverse=True):
        took, aim = record.lately.seconds, target_seconds(record.skill)
        yield practise(record, f"You are accurate, but take {took:g} seconds. Aim for {aim}.")
    latest = max(records, key=lambda record: record.lately.last, default=None)
    game = rules[latest.skill] if latest else _first_game()
    tries = {record.skill: record.in_all.tries for record in records}
    advised = {record.skill for record in (*weak, *slow)}
    for drill in catalog.drills(game):
        if (tried := tries.get(drill.skill, 0)) < _ENOUGH_TRIES and drill.skill not in advised:
            why = f"You have {'hardly tried this' if tried else 'not tried this yet'}."
            yield Advice(drill.title, why, _to_drill(game, drill))
    why = "Put your skills together, against the clock."
    test = Link(f"Test: {table_rules.title(game)}", catalog.address(game, None))
    yield Advice("The table test", why, test)


def _first_game() -> Rules:
    return games.catalog_games()[0]
