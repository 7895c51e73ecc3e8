"""The interface through which a family of games, such as baccarat, says how it is dealt.

The parts of a round that all games share are in `dealing.dealer`.
"""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, Generic, NamedTuple

from msgspec.structs import replace

from tables.games.actions.player_commands import Act
from tables.games.actions.steps import Clear, Due, Step, WagerStep
from tables.games.cards import Card
from tables.games.state.events import CutCardOut
from tables.games.state.shoe import Shoe
from tables.games.state.wagers import Wager
from tables.games.table import AnyTable, Change, P, R, Table

CLEAR = Due(Clear(), "Nothing is left to take or pay, so the cards are cleared.")


class Decision(NamedTuple):
    """A choice that the round is waiting for."""

    seat: int
    hand: int
    #: Each action that the rules allow, and the chips that it takes.
    costs: dict[str, int]


class Procedure(ABC, Generic[R, P]):
    """How one family of games is dealt: which steps are due, and what each does to the cards.

    It holds no state. `R` is the family's class of rules, and `P` is its state within a round.
    """

    #: The type of `Table.play`.
    play: type[P]
    #: Whole rounds still dealt after the one in which the cut card comes out.
    rounds_after_cut: ClassVar[int]
    #: Every action that the game knows.
    actions: ClassVar[tuple[str, ...]] = ()

    @abstractmethod
    def decks(self, rules: R) -> int:
        """How many decks the shoe holds."""

    @abstractmethod
    def behind_cut(self, rules: R) -> int:
        """How many cards lie behind the cut card."""

    @abstractmethod
    def burn(self, shoe: Shoe) -> Due:
        """The first step with a freshly shuffled shoe."""

    def turned_up(self, shoe: Shoe) -> Card | None:
        """The card that is shown before the burn, in a game that shows one."""
        return None

    @abstractmethod
    def begin(self, table: Table[R, P]) -> P:
        """The state with which a round starts, as betting closes."""

    @abstractmethod
    def due(self, table: Table[R, P], play: P) -> tuple[Due, ...]:
        """Every step that would be right now, the house's choice first."""

    @abstractmethod
    def perform(self, table: Table[R, P], play: P, step: Step) -> Change:
        """Carry out a due step that deals or calls cards."""

    @abstractmethod
    def show(self, table: Table[R, P]) -> dict[str, Any]:
        """This game's part of the public view."""

    def mark(self, play: P) -> str | None:
        """The finished round's entry on the scoreboard, in a game that keeps one."""
        return None

    def working(self, table: Table[R, P], play: P, due: Due) -> str:
        """Why a step is due, in as much detail as a trainee needs.

        This and the next three methods are asked only for a trainee. What they say must not depend
        on a card that is face down.
        """
        return due.why

    def fault(self, table: Table[R, P], play: P, step: Step) -> str:
        """What is wrong with a step that deals or calls cards.

        It is empty if the step only has to wait, or if `working` says all that there is to say.
        """
        return ""

    def undecided(self, table: Table[R, P], play: P, wager: Wager) -> str:
        """Why a wager that has no verdict must wait."""
        return "That wager is not decided yet."

    def precedence(self, table: Table[R, P], play: P, first: WagerStep, later: WagerStep) -> str:
        """The rule that puts one settlement before another, as a clause.

        It is empty if the two are in the same `settlement.passes`.
        """
        return ""

    def decisions(self, table: Table[R, P], play: P) -> tuple[Decision, ...]:
        """The decisions that players must make now. While there are any, no step is due.

        Only a game that has decisions needs to implement the methods below.
        """
        return ()

    def act(
        self, table: Table[R, P], play: P, decision: Decision, act: Act, bankroll: int
    ) -> Change:
        """Carry out one of the decision's actions."""
        raise NotImplementedError

    def terms(self, rules: R, action: str) -> str:
        """When an action is allowed, in a sentence."""
        raise NotImplementedError

    def by_default(self, play: P, decision: Decision) -> str:
        """What the house does for a player who gives no answer."""
        raise NotImplementedError

    def advice(self, table: Table[R, P], play: P, decision: Decision) -> str:
        """The best of the decision's actions, judged only by what the table can see."""
        raise NotImplementedError


def draw(table: AnyTable) -> tuple[Card, Change]:
    """Draw the shoe's next card. The change has `CutCardOut` if the cut card came out before it."""
    card, shoe = table.shoe.draw()
    events = (CutCardOut(),) if shoe.cut_card_out and not table.shoe.cut_card_out else ()
    return card, Change(replace(table, shoe=shoe), events)
