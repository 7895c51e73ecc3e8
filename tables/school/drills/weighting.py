"""Which topic to ask next: more often, those that a trainee has missed or is slow at."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from tables.school.drills.question import Topic

#: A right answer is slow past this many times the trainee's own usual time.
_SLOW = 1.6
#: One miss adds half of this to a topic's share, where all the shares first come to 1.
_PULL = 0.7
#: However many topics are weak, two questions in five still go by the usual shares.
_MOST_PULL = 1.5
#: What is left of a topic's chance each time that it has come up in the round.
_REPEAT = 0.35


class Try(NamedTuple):
    topic: str
    right: bool
    milliseconds: int


def weights(topics: Sequence[Topic], tries: Sequence[Try], asked: Sequence[str]) -> list[float]:
    """`tries` are oldest first, and `asked` are the topics of the round so far."""
    trouble = _trouble(tries)
    troubles = [trouble.get(topic.name, 0) for topic in topics]
    pull = min(_PULL, _MOST_PULL / (sum(troubles) or 1))
    usual = sum(topic.weight for topic in topics)
    return [
        (topic.weight / usual + pull * weak)
        * _REPEAT ** (asked.count(topic.name) / max(1, topic.weight))
        for topic, weak in zip(topics, troubles, strict=True)
    ]


def _trouble(tries: Sequence[Try]) -> dict[str, float]:
    """From 0 to 1 for each topic. The latest try counts for half, so a mended fault soon fades."""
    usual = median([one.milliseconds for one in tries if one.right] or [0])
    trouble: dict[str, float] = defaultdict(float)
    for topic, right, milliseconds in tries:
        fault = 1 if not right else 0.5 if milliseconds > _SLOW * usual else 0
        trouble[topic] = (trouble[topic] + fault) / 2
    return trouble
