"""Which topic to ask next: more often, those that a trainee has missed or is slow at."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from tables.school.drills.question import Topic

#: A right answer is slow past this many times the trainee's own usual time.
_SLOW_FACTOR = 1.6
#: One miss adds half of this to a topic's share, where all the shares first come to 1.
_BOOST = 0.7
#: However many topics are weak, two questions in five still go by the usual shares.
_MOST_BOOST = 1.5
#: What is left of a topic's chance each time that it has come up in the round.
_REPEAT_FACTOR = 0.35


class Try(NamedTuple):
    """One of a trainee's past answers."""

    topic: str
    right: bool
    milliseconds: int


def weights(topics: Sequence[Topic], tries: Sequence[Try], asked: Sequence[str]) -> list[float]:
    """Return each topic's weight in the draw for the next question.

    `tries` are oldest first, and `asked` are the topics of the round so far.
    """
    trouble = _trouble(tries)
    troubles = [trouble.get(topic.name, 0) for topic in topics]
    boost = min(_BOOST, _MOST_BOOST / (sum(troubles) or 1))
    usual = sum(topic.weight for topic in topics)
    return [
        (topic.weight / usual + boost * weak)
        * _REPEAT_FACTOR ** (asked.count(topic.name) / max(1, topic.weight))
        for topic, weak in zip(topics, troubles, strict=True)
    ]


def _trouble(tries: Sequence[Try]) -> dict[str, float]:
    """Score each topic from 0, for no trouble, to 1.

    The latest try counts for half, so a mended fault soon fades.
    """
    usual = median([one.milliseconds for one in tries if one.right] or [0])
    trouble: dict[str, float] = defaultdict(float)
    for topic, right, milliseconds in tries:
        if not right:
            fault = 1.0
        elif milliseconds > _SLOW_FACTOR * usual:
            fault = 0.5
        else:
            fault = 0.0
        trouble[topic] = (trouble[topic] + fault) / 2
    return trouble
