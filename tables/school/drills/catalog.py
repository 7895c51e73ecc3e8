"""The drills that suit a table's rules."""

from typing import NamedTuple

from tables.games.rules import Rules


class Drill(NamedTuple):
    slug: str
    title: str
    about: str
    #: A key of `tables.games.marking.SKILLS`.
    skill: str


def drills(rules: Rules) -> list[Drill]:
    return [Drill("totals", "Totals", "Call a hand’s total at a glance.", "totals")]
