"""Dealing a baccarat round, in the order that the games' approved sheets give."""

from functools import lru_cache
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from tables.games.actions.steps import Burn, CallTotal, CallWinner, Deal, Due, Step, WagerStep
from tables.games.baccarat import coaching, roads
from tables.games.baccarat.hand import SIDES, Coup, Side, points, total
from tables.games.baccarat.rules import BaccaratRules
from tables.games.cards import Card, pips
from tables.games.procedure import CLEAR, Procedure, draw
from tables.games.state.events import CardDealt
from tables.games.state.shoe import Shoe
from tables.games.state.wagers import Wager
from tables.games.table import Change, Table
from tables.games.wagering import settlement


class Play(Struct, frozen=True):
    """The cards of a baccarat round, and how far the dealer has got with the calls."""

    coup: Coup = Coup()
    #: How many of the two opening totals have been called. Player's comes first.
    totals_called: int = 0
    #: What the dealer called before settling the bonus wagers, in a game that has such a call.
    bonus_called: str | None = None
    #: The calls before that one, at a table whose sheets have several.
    earlier_calls: tuple[str, ...] = ()
    #: The sides whose new total has been called after a third card, which is optional.
    thirds_called: tuple[str, ...] = ()


BaccaratTable = Table[BaccaratRules, Play]


class BaccaratProcedure(Procedure[BaccaratRules, Play]):
    """How baccarat is dealt: four cards, the totals, any third cards, the winner, and settling."""

    play = Play
    rounds_after_cut = 1

    def decks(self, rules: BaccaratRules) -> int:
        return rules.decks

    def behind_cut(self, rules: BaccaratRules) -> int:
        return 14

    def turned_up(self, shoe: Shoe) -> Card:
        return shoe.cards[0]

    def burn(self, shoe: Shoe) -> Due:
        count = pips(self.turned_up(shoe))
        why = f"The first card counts {count} (tens and court cards count 10), so burn {count}."
        return Due(Burn(count), why, f"Burning {count}")

    def begin(self, table: BaccaratTable) -> Play:
        return Play()

    def due(self, table: BaccaratTable, play: Play) -> tuple[Due, ...]:
        if table.phase == "dealing":
            return (_dealing(play), *_new_totals(play))
        return _settling(table, play) or (CLEAR,)

    def perform(self, table: BaccaratTable, play: Play, step: Step) -> Change:
        match step:
            case Deal():
                side: Side = "player" if step.to == "player" else "banker"
                card, (table, events) = draw(table)
                play = replace(play, coup=play.coup.dealing(side, card))
                return Change(replace(table, play=play), (*events, CardDealt(side, card)))
            case CallTotal(hand=str(called)) if play.totals_called == 2:
                play = replace(play, thirds_called=(*play.thirds_called, called))
            case CallTotal():
                play = replace(play, totals_called=play.totals_called + 1)
            case CallWinner():
                table = settlement.judged(table, dict.fromkeys(table.wagers, play.coup))
                table = replace(table, phase="settling")
            case _:
                earlier = (*play.earlier_calls, play.bonus_called) if play.bonus_called else ()
                words = _settling(table, play)[0].words
                play = replace(play, bonus_called=words, earlier_calls=earlier)
        return Change(replace(table, play=play))

    def show(self, table: BaccaratTable) -> dict[str, Any]:
        """The hands and the roads. A total or a winner is shown only once it has been called."""
        play = table.play or Play()
        decided = table.phase == "settling"
        hands = {}
        for place, side in enumerate(SIDES):
            cards = play.coup.cards(side)
            called = play.totals_called > place if len(cards) < 3 else side in play.thirds_called
            hands[side] = {"cards": cards, "total": total(cards) if called or decided else None}
        score = (*table.score, self.mark(play)) if decided else table.score
        return {
            "hands": hands,
            "winner": play.coup.winner if decided else None,
            "bonus_call": play.bonus_called,
            "roads": roads.scoreboard(score),
        }

    def mark(self, play: Play) -> str:
        """The round's scoreboard entry, which is the winner's initial and winning total: `B7`."""
        return f"{play.coup.winner[0].upper()}{max(map(play.coup.total, SIDES))}"

    def working(self, table: BaccaratTable, play: Play, due: Due) -> str:
        return coaching.working(play.coup, due)

    def fault(self, table: BaccaratTable, play: Play, step: Step) -> str:
        return coaching.fault(play.coup, step, self.due(table, play))

    def undecided(self, table: BaccaratTable, play: Play, wager: Wager) -> str:
        return "Nothing is settled until the winner is called."

    def precedence(
        self, table: BaccaratTable, play: Play, first: WagerStep, later: WagerStep
    ) -> str:
        calls = _calls(table.rules, play.coup)
        call = calls.get(later.spot)
        if call is None or call == calls.get(first.spot):
            return ""
        return f"it comes before the {settlement.name_of(call)} is called and its wagers settled"


def _new_totals(play: Play) -> list[Due]:
    """The optional calls of a total after a third card. They have no words, so make no event."""
    return [
        Due(CallTotal(side, total(cards)), "")
        for side in SIDES
        if len(cards := play.coup.cards(side)) == 3 and side not in play.thirds_called
    ]


def _dealing(play: Play) -> Due:
    """The step that is due, up to and including the call of the winner."""
    coup = play.coup
    dealt = len(coup.player) + len(coup.banker)
    if dealt < 4:
        why = "The first four cards go to Player, Banker, Player, Banker."
        return Due(Deal(SIDES[dealt % 2]), why)
    if play.totals_called < 2:
        side = SIDES[play.totals_called]
        count = coup.total(side)
        words = f"{side.title()} has {'a natural ' if count >= 8 else ''}{count}"
        one, another = map(points, coup.cards(side))
        why = f"{one} + {another} is {one + another}, and a total is the sum's last digit."
        return Due(CallTotal(side, count), why, words)
    stood = []
    for side in SIDES:
        ruling = coup.ruling(side)
        if not ruling.draws:
            stood.append(ruling.why)
        elif len(coup.cards(side)) == 2:
            why = " ".join([*stood, ruling.why])
            return Due(Deal(side), why, f"Card for {side.title()}", drawing=True)
        else:
            stood = []
    result = f"Player ends on {coup.total('player')} and Banker on {coup.total('banker')}."
    why, winner = " ".join([*dict.fromkeys(stood), result]), coup.winner
    return Due(CallWinner(winner), why, coup.result, in_full=CallWinner(winner, coup.totals))


def _settling(table: BaccaratTable, play: Play) -> tuple[Due, ...]:
    """The steps that are due once the winner is called. Empty when all wagers are dealt with."""
    calls = _calls(table.rules, play.coup)
    if not calls:
        return settlement.passes(table, table.wagers)
    if dues := settlement.passes(table, (w for w in table.wagers if w.spot not in calls)):
        call = next((calls[wager.spot] for wager in table.wagers if wager.spot in calls), None)
        if call:
            return settlement.because(dues, f"This comes before the {settlement.name_of(call)}.")
        return dues
    waiting = {wager: calls[wager.spot] for wager in table.wagers if wager.spot in calls}
    return settlement.after_calls(table, waiting, (*play.earlier_calls, play.bonus_called))


@lru_cache(maxsize=1024)
def _calls(rules: BaccaratRules, coup: Coup) -> dict[str, Due]:
    """The call that comes before each spot is settled, for the spots that have one."""
    calls, own = {}, rules.bonus_call(coup)
    for spot in rules.spots.values():
        if bonus := rules.bonus_of(spot):
            if bonus.sheet.call:
                calls[spot.name] = settlement.call_step(bonus.sheet.call, coup)
        elif spot.bonus and own:
            calls[spot.name] = own
    return calls
