"""How a class is doing: by skill, by assignment, and what it gets wrong."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.db.models import Count, Q, QuerySet

from tables.games.trainees.marking import SKILLS
from tables.models import Alphabetical, Assignment, Class, Enrolment, Mark
from tables.school.classes import assignments
from tables.school.classes.assignments import Standing
from tables.school.drills import labels

#: Trainees to a page, and to each part of an export.
PAGE = 50
#: The commonest mistakes are sought among this many of the class's latest.
LATEST_MISTAKES = 2000
_MISTAKES_SHOWN = 8
#: The seat, the hand and the figure. Mistakes that differ only in these are counted as one kind.
_DETAILS = re.compile(r"seat \d+'s | \(hand \d+\)|\$?\d[\d,.]*")


class Score(NamedTuple):
    """How many of a trainee's tries at one skill were right."""

    right: int
    tries: int

    @property
    def percent(self) -> int:
        return 100 * self.right // self.tries

    @property
    def band(self) -> str:
        if self.percent >= 95:
            return "sound"
        return "shaky" if self.percent >= 80 else "weak"


class Line(NamedTuple):
    """One trainee's results: their scores by skill, and their standing in each assignment."""

    enrolment: Enrolment
    #: A score for each skill tried, at tables and in drills together. A hint counts as a miss,
    #: and a guided step counts for nothing.
    scores: dict[str, Score]
    standings: list[Standing]


class Mistake(NamedTuple):
    """One kind of mistake: how often it was made, by how many trainees, and its latest case."""

    skill: str
    times: int
    trainees: int
    latest: Mark

    @property
    def topic(self) -> str:
        """The kind of question, if the mistake was made in a drill."""
        return labels.topic_of(self.latest.topic)


def current(klass: Class) -> list[Assignment]:
    """Returns the class's assignments that have not been withdrawn."""
    return list(klass.assignments.filter(withdrawn=False).order_by("pk"))


def in_order(klass: Class) -> QuerySet[Enrolment]:
    """Returns the class's enrolments in alphabetical order."""
    return klass.enrolments.order_by(Alphabetical("name"), "pk")


def lines(enrolments: Sequence[Enrolment], work: Sequence[Assignment]) -> list[Line]:
    """Returns the results of these trainees, with a standing for each assignment in `work`."""
    players = [enrolment.player_id for enrolment in enrolments]
    tried = Mark.objects.filter(player__in=players, guided=False).exclude(grade="house")
    counts = tried.values_list("player", "skill").annotate(
        right=Count("pk", filter=Q(grade="right")), tries=Count("pk")
    )
    scores: dict[int, dict[str, Score]] = defaultdict(dict)
    for player, skill, right, tries in counts:
        scores[player][skill] = Score(right, tries)
    standings = [assignments.standings(assignment, players) for assignment in work]
    return [
        Line(row, scores[row.player_id], [each[row.player_id] for each in standings])
        for row in enrolments
    ]


def commonest_mistakes(enrolments: QuerySet[Enrolment]) -> list[Mistake]:
    """Groups these trainees' latest mistakes by kind, and returns the most frequent kinds."""
    wrong = Mark.objects.filter(player__in=enrolments.values("player"), grade="wrong")
    kinds = defaultdict(list)
    for mark in wrong.order_by("-pk")[:LATEST_MISTAKES]:
        kind = labels.topic_of(mark.topic) or _DETAILS.sub("", mark.did)
        kinds[mark.skill, kind].append(mark)
    found = [
        Mistake(SKILLS[skill], len(marks), len({mark.player_id for mark in marks}), marks[0])
        for (skill, _), marks in kinds.items()
    ]
    return sorted(found, key=lambda one: (-one.times, -one.trainees))[:_MISTAKES_SHOWN]


def headings(work: Sequence[Assignment]) -> list[str]:
    """Returns the column headings of a class's exported results."""
    titles = [f"{row.name} ({assignments.game_title(row)})" for row in work]
    return [
        "Name",
        "Email",
        "Assignments passed",
        *(f"{title}: {part}" for title in titles for part in ("result", "% right", "tries")),
        *(f"{title}: {part}" for title in SKILLS.values() for part in ("% right", "tries")),
    ]


def rows(klass: Class, work: Sequence[Assignment]) -> Iterator[list[object]]:
    """Yields a row of the export for each trainee, in the order of `headings`."""
    enrolments = list(in_order(klass))
    for start in range(0, len(enrolments), PAGE):
        for enrolment, scores, standings in lines(enrolments[start : start + PAGE], work):
            row: list[object] = [enrolment.name, enrolment.email, sum(s.passed for s in standings)]
            for standing in standings:
                row += [standing.result, standing.score, standing.tries]
            for score in map(scores.get, SKILLS):
                row += [score.percent, score.tries] if score else [None, 0]
            yield row
