"""Mini-baccarat's table rules and its three main wagers."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from tables.games.actions.steps import Due
from tables.games.baccarat.hand import Coup, drawing_table
from tables.games.money import QUARTER, round_up
from tables.games.rules import Offer, Rules
from tables.games.sheets.sheet import Call, SheetSpot
from tables.games.spots import PUSH, Line, Spot, pays
from tables.games.wagering.settlement import call_step

_TIE_PUSHES: Line[Coup] = pays("Tie", PUSH, lambda coup: coup.winner == "tie")


def result(coup: Coup) -> str:
    """The coup's result as a sentence, for a spot's `facts`."""
    return f"{coup.result}."


@lru_cache(maxsize=1024)
def _own_call(rules: Rules) -> Call | None:
    calls = (spot.sheet.call for spot in rules.own_spots if isinstance(spot, SheetSpot))
    return next(filter(None, calls), None)


class BaccaratRules(Rules, frozen=True, kw_only=True):
    """The table rules that all baccarat games share. A game subclasses this to add its bonus."""

    family = "baccarat"
    most_bonus_spots = 6

    decks: Literal[8, 6] = 8
    #: How the house keeps its edge on Banker: a 5% commission, half pay on a win with 6, or a push
    #: on a win with a three-card 7.
    base: Literal["commission", "commission-free", "ez"] = "commission"
    commission_rounding: Literal["exact", "quarter"] = "exact"
    tie_pays: Literal[8, 9] = 8
    commission_collected: Literal["at_once", "marked"] = "at_once"

    value_labels = {"commission_collected": {"at_once": "At once", "marked": "Marked in boxes"}}

    @classmethod
    def offer(cls, rule: str, chosen: Mapping[str, object]) -> Offer | None:
        if rule == "commission_collected" and not chosen["tray"]:
            return Offer(("at_once",), "at_once", " without a tray")
        return None

    @property
    def marks_commission(self) -> bool:
        return self.commission_collected == "marked"

    @property
    def rounds_commission(self) -> bool:
        """Whether commission goes up to the next quarter. A tray holds nothing smaller."""
        return self.tray or self.commission_rounding == "quarter"

    def bonus_spots(self) -> Iterable[Spot[Coup]]:
        """Build the bonus spots that the game has before a table adds any."""
        return ()

    def bonus_call(self, coup: Coup) -> Due | None:
        """The call that the dealer makes before settling the bonus, if the game has one.

        In such a game, the main wagers are all settled before that call.
        """
        own = _own_call(self)
        return call_step(own, coup) if own else None

    def make_spots(self) -> tuple[Spot[Coup], ...]:
        player: Line[Coup] = pays("Player wins", 1, lambda coup: coup.winner == "player")
        tie: Line[Coup] = pays("Tie", self.tie_pays, _TIE_PUSHES.when)
        return (
            Spot(
                "player",
                "Player",
                "It wins when Player is nearer 9.",
                (player, _TIE_PUSHES),
                result,
            ),
            Spot(
                "banker",
                "Banker",
                f"It wins when Banker is nearer 9. {self._banker_terms()}",
                (*self._banker_wins(), _TIE_PUSHES),
                self._banker_facts,
            ),
            Spot("tie", "Tie", "It wins when both hands have the same total.", (tie,), result),
            *self.bonus_spots(),
        )

    def house_rules(self) -> list[str]:
        return [
            f"The shoe holds {self.decks} decks. An ace counts 1, tens and court cards count 0, "
            "and a hand's total is the last digit of its sum.",
            "Player and Banker get two cards each. If either has 8 or 9, nobody draws. "
            "Otherwise Player draws on 0 to 5. If Player stood, Banker draws on 0 to 5; "
            "if Player drew, Banker follows the drawing table.",
            self._banker_terms(),
        ]

    def mottos(self) -> list[str]:
        terms = {
            "commission": "5% commission on Banker",
            "commission-free": "Banker 6 pays half",
            "ez": "Banker’s three-card 7 pushes",
        }[self.base]
        rounded = self.base == "commission" and self.rounds_commission
        return [f"{terms}, up to the next 25¢" if rounded else terms]

    def charts(self) -> dict[str, list[tuple[str, str]]]:
        headings = ("Banker’s total", "Draws when Player’s third card counts")
        return {"The drawing table": [headings, *drawing_table()]}

    def _banker_wins(self) -> tuple[Line[Coup], ...]:
        def wins(coup: Coup) -> bool:
            return coup.winner == "banker"

        def with_six(coup: Coup) -> bool:
            return wins(coup) and coup.total("banker") == 6

        def with_three_card_seven(coup: Coup) -> bool:
            return wins(coup) and coup.total("banker") == 7 and len(coup.banker) == 3

        if self.base == "commission":
            return (Line("Banker wins", Fraction(1), wins, self._commission),)
        if self.base == "ez":
            exception = pays("Banker wins with a three-card 7", PUSH, with_three_card_seven)
        else:
            exception = pays("Banker wins with 6", Fraction(1, 2), with_six)
        return exception, pays("Banker wins", 1, wins)

    def _banker_facts(self, coup: Coup) -> str:
        *exceptions, _ = self._banker_wins()
        excepted = any(line.when(coup) for line in exceptions)
        return f"{result(coup)} {self._banker_terms()}" if excepted else result(coup)

    def _commission(self, won: int) -> int:
        exact = won * 5 // 100
        return round_up(exact, QUARTER) if self.rounds_commission else exact

    def _banker_terms(self) -> str:
        if self.base == "ez":
            return "There is no commission, but a Banker win with a three-card 7 is a push."
        if self.base == "commission-free":
            return "There is no commission, but a Banker win with 6 pays half."
        rounding = ", rounded up to 25 cents" if self.rounds_commission else ""
        return f"The house keeps 5% of a Banker win{rounding}."
