"""A lesson that is being built. Until it is saved, it is kept only in a signed form field."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from random import Random
from typing import Any, NamedTuple

from django.core import signing

from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Card, Cards
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.models import StackedLesson
from tables.school.lessons import stacked
from tables.school.lessons.staging import Staged

_GIVEN = "Your cards"


class Part(NamedTuple):
    """One item of a draft: a picked moment, a hand of given cards, or a hand of a saved lesson."""

    #: Seeds the choice of its wagers, and of a moment's cards.
    seed: int
    #: The name of an outcome from the builder's menus. See `tables.school.lessons.moments`.
    moment: str = ""
    cards: str = ""
    #: How many seats play a blackjack hand of given cards.
    crowd: int = stacked.CROWD
    #: For a saved hand: its wagers as JSON, and its round's number when it was saved.
    bets: str = ""
    number: int = 0

    @property
    def name(self) -> str:
        return self.moment or _GIVEN


def ticket(rules: Rules, parts: Sequence[Part]) -> str:
    """Signs the parts for the form's hidden field. They can be read only under the same rules."""
    return _signer(rules).sign_object(parts, compress=True)


def read(rules: Rules, signed: str) -> list[Part]:
    """Returns the parts that `ticket` signed, or none for an empty field."""
    with suppress(signing.BadSignature):
        return [Part(*part) for part in _signer(rules).unsign_object(signed)] if signed else []
    raise Refusal("bad_draft", "Those hands were picked under other rules. Begin again.")


def _signer(rules: Rules) -> signing.Signer:
    return signing.Signer(salt=f"lesson {rules!r}")


def reopened(lesson: StackedLesson) -> list[Part]:
    """Returns a saved lesson's hands as parts, for editing."""
    return [
        Part(
            number,
            "" if hand.get("name", _GIVEN) == _GIVEN else hand["name"],
            " ".join(hand["cards"]),
            bets=json.dumps(hand["bets"]),
            number=number,
        )
        for number, hand in enumerate(lesson.rounds, start=1)
    ]


def to_store(rules: Rules, parts: Sequence[Part]) -> list[dict[str, Any]]:
    """Returns the parts as the value of `StackedLesson.rounds`."""
    return [
        {"name": parts[place].name, "cards": list(cards), "bets": list(map(list, bets))}
        for place, (cards, bets) in rounds(rules, parts)
    ]


def split(rules: Rules, cards: Cards, crowd: int, chance: Random) -> tuple[list[Part], Cards]:
    """Returns the whole hands that the cards make, and the cards that are left over."""
    parts = []
    while cards and (staged := stacked.from_cards(rules, cards, crowd, chance)):
        parts.append(Part(chance.getrandbits(32), cards=" ".join(staged.cards), crowd=crowd))
        cards = cards[len(staged.cards) :]
        _require_room(len(parts))
    return parts, cards


def rounds(rules: Rules, parts: Sequence[Part]) -> Iterator[tuple[int, Staged]]:
    """Yields each staged round with the index of its part. A part may take several rounds."""
    dealt = 0
    for place, part in enumerate(parts):
        for staged in _staged(rules, part, dealt + 1):
            dealt += 1
            _require_room(dealt)
            yield place, staged


def _require_room(hands: int) -> None:
    if hands > stacked.MOST_HANDS:
        raise Refusal("too_many_hands", f"A lesson has at most {stacked.MOST_HANDS} hands.")


@lru_cache(maxsize=2048)
def _staged(rules: Rules, part: Part, number: int) -> Sequence[Staged]:
    cards = tuple(map(Card, part.cards.split()))
    # Which bot takes insurance depends on the round's number, so a moved moment is staged again.
    moved = part.moment != "" and part.number != number and isinstance(rules, BlackjackRules)
    if part.bets and not moved:
        return [Staged(cards, tuple(map(tuple, json.loads(part.bets))))]
    if part.moment:
        return stacked.from_moment(rules, part.moment, number, Random(part.seed))
    staged = stacked.from_cards(rules, cards, part.crowd, Random(part.seed))
    assert staged
    return [staged]
