"""A drill's levels, counted from 1: the topics of each, and which one a trainee is ready for.

Above the first level, a topic's name begins with its level, so that its marks record that.
"""

import re
from collections import defaultdict
from collections.abc import Iterable

from tables.games.rules import Rules
from tables.school.drills import labels
from tables.school.drills.catalog import Drill
from tables.school.drills.question import Topic

#: A trainee is ready for the next level with so many right among so many answers in a row.
GOOD, OUT_OF = 9, 10


def topics(drill: Drill, level: int) -> list[Topic]:
    """Return the topics that a drill asks at a level."""
    if level == 1:
        return list(drill.topics())
    asked = drill.levels[level - 1].topics()
    return [topic._replace(name=f"Level {level}: {topic.name}") for topic in asked]


def level_of(label: str) -> int:
    """Return the level at which a mark's topic was asked.

    >>> level_of("Level 2: A loser @ lucky-8"), level_of("Tie (8 to 1), odd stake @ lucky-8")
    (2, 1)
    """
    found = re.match(r"Level ([2-9]): ", label)
    return int(found[1]) if found else 1


def suggested(drill: Drill, rules: Rules, answers: Iterable[tuple[str, bool]]) -> int:
    """Return the level above the highest at which the trainee's latest answers are good.

    `answers` has each one's label and whether it was right, latest first. The first level's sums
    are the same in every game. Above it, only answers under these very rules count.
    """
    rights: dict[int, list[bool]] = defaultdict(list)
    for label, right in answers:
        level = level_of(label)
        if level == 1 or label == labels.label(labels.topic_of(label), rules):
            rights[level].append(right)
    good = (level for level, own in rights.items() if sum(own[:OUT_OF]) >= GOOD)
    return max(1, min(max(good, default=0) + 1, len(drill.levels)))
