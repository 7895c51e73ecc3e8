"""A question: what lies on the felt, what is asked, and the answer that the rules give."""

from collections.abc import Callable, Iterable
from random import Random
from typing import Literal, NamedTuple

from tables.games.cards import Card
from tables.games.state import stacks
from tables.games.state.stacks import Chips


class Shown(NamedTuple):
    """A hand on the felt. A card that is face down is None."""

    name: str
    cards: tuple[Card | None, ...]
    caption: str = ""


class Stack(NamedTuple):
    """A spot, and the cents that stand on it."""

    label: str
    amount: int
    caption: str = ""
    #: The key of the choice that pointing at it makes.
    key: str = ""
    #: True for the stack that the question is about, where there are several.
    asked: bool = False
    #: Its chips, if it is to be read by them. Its amount is then not shown.
    chips: Chips | None = None

    @property
    def drawn(self) -> str:
        """The value of each of its `chips`, from the bottom up, with spaces between."""
        return " ".join(str(v) for v, count in (self.chips or {}).items() for _ in range(count))

    @property
    def colours(self) -> str:
        return stacks.in_words(self.chips or {})


class Place(NamedTuple):
    """Spots that belong together: a seat's, or the track of a wager that rides."""

    name: str
    stacks: tuple[Stack, ...]


class Felt(NamedTuple):
    """Everything that a question shows on the table."""

    hands: tuple[Shown, ...] = ()
    places: tuple[Place, ...] = ()
    #: The odds and rules that a dealer could read off the cloth.
    print: tuple[str, ...] = ()
    #: A paytable that is printed in full: each row's outcome and its odds.
    paytable: tuple[tuple[str, str], ...] = ()

    @property
    def has_dealer(self) -> bool:
        """Whether a blackjack dealer's cards are on it, which lie across from the seats."""
        return any(hand.name == "Dealer" for hand in self.hands)


class Choice(NamedTuple):
    """One answer that can be chosen. `key` is its keyboard shortcut, and what is posted."""

    key: str
    label: str
    note: str = ""
    #: Why this one is wrong, where the right answer's reason would not say.
    rebuttal: str = ""


class Question(NamedTuple):
    """One question of a drill, with its right answers and the reason for them."""

    felt: Felt
    prompt: str
    #: Every right answer: a choice's label, or a figure as `answers.read` writes it.
    right: tuple[str, ...]
    #: The rule and the working.
    why: str
    #: What there is to choose from, or the kind of figure to type.
    form: tuple[Choice, ...] | Literal["amount", "total"]
    #: How to give the figure, where the usual advice for its kind would mislead.
    advice: str = ""

    @property
    def choices(self) -> tuple[Choice, ...]:
        return () if isinstance(self.form, str) else self.form

    @property
    def by_digits(self) -> bool:
        """Whether each choice is a digit, and so is its own key."""
        return all(choice.key == choice.label for choice in self.choices)

    @property
    def buttons(self) -> list[Choice]:
        """The choices that are not made by pointing at a stack."""
        pointed = {stack.key for place in self.felt.places for stack in place.stacks}
        return [choice for choice in self.choices if choice.key not in pointed]


class Topic(NamedTuple):
    """A kind of question. Marks are kept by its name, so a name must not change lightly."""

    name: str
    ask: Callable[[Random], Question]
    #: How often it comes up, beside the drill's others, for a trainee with no record.
    weight: float = 1


class Level(NamedTuple):
    """One of a drill's levels of difficulty, and the topics that it asks."""

    title: str
    about: str
    topics: Callable[[], Iterable[Topic]]


DIGITS = tuple(Choice(str(digit), str(digit)) for digit in range(10))
