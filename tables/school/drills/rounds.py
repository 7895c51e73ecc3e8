"""A round of a drill. Only its marks are stored: the rest travels in a signed ticket.

A ticket holds a key for each question so far, when the last was asked, and any level above the
first. A key gives its question, topic and all, only together with the site's secret, so the ticket
tells nothing.
"""

from collections.abc import Sequence
from functools import cached_property
from random import Random
from typing import NamedTuple

from django.core import signing
from django.utils import timezone
from django.utils.crypto import salted_hmac

from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.models import Mark, Player
from tables.school.drills import answers, labels, levels, weighting
from tables.school.drills.catalog import Drill
from tables.school.drills.question import Question, Topic

QUESTIONS = 10
#: How many of the trainee's latest answers the choice of topic goes by.
_RECENT_ANSWERS = 300


class Answered(NamedTuple):
    """A question, with the mark that the trainee's answer got."""

    question: Question
    mark: Mark

    @property
    def right(self) -> bool:
        return self.mark.grade == "right"

    @property
    def seconds(self) -> float:
        return (self.mark.milliseconds or 0) / 1000

    @property
    def rebuttal(self) -> str:
        """Why the chosen answer is wrong, if that choice has a reason of its own."""
        chosen = (choice for choice in self.question.choices if choice.label == self.mark.did)
        return next((choice.rebuttal for choice in chosen), "")

    @property
    def right_keys(self) -> list[str]:
        return [c.key for c in self.question.choices if c.label in self.question.right]


class DrillRound:
    """One trainee's round of questions: a new one at `level`, or the one that `ticket` holds."""

    def __init__(
        self, player: Player, rules: Rules, drill: Drill, ticket: str = "", level: int = 1
    ) -> None:
        self.level = level
        self._player, self._rules, self._drill = player, rules, drill
        self._signer = signing.Signer(salt=f"drill {player.pk} {drill.slug} {rules!r}")
        self._keys: list[str] = []
        self._asked_at = 0
        if ticket:
            try:
                self._keys, self._asked_at, *above = self._signer.unsign_object(ticket)
            except (signing.BadSignature, UnicodeError):
                raise Refusal("bad_round", "That round cannot go on. Start a new one.") from None
            self.level = above[0] if above else 1

    @property
    def ticket(self) -> str:
        """The round's state, signed, for the page to send back with its next post."""
        above = [self.level] if self.level > 1 else []
        return self._signer.sign_object([self._keys, self._asked_at, *above])

    @property
    def number(self) -> int:
        """The number of the question last asked, from 1. It is 0 before the first."""
        return len(self._keys)

    @property
    def question(self) -> Question:
        """The question last asked."""
        return self.question_for(self._keys[-1])

    def question_for(self, key: str) -> Question:
        """Make the question that a key stands for. The same key always gives the same one."""
        return self._topic(key).ask(Random(self._seed(key)))

    def marks(self) -> list[Mark]:
        """Return the marks of the questions that have been answered, in order."""
        found = Mark.objects.filter(player=self._player, key__in=self._keys)
        return sorted(found, key=lambda mark: self._keys.index(mark.key))

    def ask(self, chance: Random) -> Question:
        """Add a question to the round, and start its clock.

        Each call makes a new key, so asking again cannot restart a question's clock.
        """
        asked = [self._topic(key).name for key in self._keys]
        weights = weighting.weights(self._topics, self._tries(), asked)
        [topic] = chance.choices(self._topics, weights)
        # A key decides its topic, so keys are drawn until one gives the chosen topic.
        while self._topic(key := chance.randbytes(16).hex()) is not topic:
            continue
        self._keys.append(key)
        question = self.question
        self._asked_at = _now_in_milliseconds()
        return question

    def answer(self, given: str) -> Answered:
        """Mark an answer to the last question.

        The first answer that can be read stands, however many more are sent.
        """
        elapsed = max(0, _now_in_milliseconds() - self._asked_at)
        key, question = self._keys[-1], self.question
        if mark := Mark.objects.filter(player=self._player, key=key).first():
            return Answered(question, mark)
        did = answers.read(question, given)
        right = did in question.right
        fields = {
            "topic": labels.label(self._topic(key).name, self._rules),
            "skill": self._drill.skill,
            "grade": "right" if right else "wrong",
            "milliseconds": elapsed,
            "did": did,
            "why": "" if right else question.why,
            "created": timezone.now(),
        }
        mark, _ = Mark.objects.get_or_create(player=self._player, key=key, defaults=fields)
        return Answered(question, mark)

    @cached_property
    def _topics(self) -> Sequence[Topic]:
        return levels.topics(self._drill, self.level)

    def _seed(self, key: str) -> int:
        return int.from_bytes(salted_hmac("drill question", key, algorithm="sha256").digest())

    def _topic(self, key: str) -> Topic:
        return self._topics[self._seed(key) % len(self._topics)]

    def _tries(self) -> list[weighting.Try]:
        latest = _latest(self._player, self._drill)
        return [weighting.Try(labels.topic_of(t), right, ms) for t, right, ms in latest[::-1]]


def suggested_level(player: Player, rules: Rules, drill: Drill) -> int:
    """Return the level of a drill that the trainee's record makes them ready for."""
    if not drill.levels:
        return 1
    answers = ((label, right) for label, right, _ in _latest(player, drill))
    return levels.suggested(drill, rules, answers)


def _latest(player: Player, drill: Drill) -> list[tuple[str, bool, int]]:
    """Return each answer's label, whether it was right, and its milliseconds, latest first."""
    marks = Mark.objects.filter(player=player, skill=drill.skill, table=None).order_by("-pk")
    rows = marks.values_list("topic", "grade", "milliseconds")[:_RECENT_ANSWERS]
    return [(label, grade == "right", milliseconds or 0) for label, grade, milliseconds in rows]


def _now_in_milliseconds() -> int:
    return round(timezone.now().timestamp() * 1000)
