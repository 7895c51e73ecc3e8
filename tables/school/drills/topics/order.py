"""Questions on the order of settlement. Each shows a round that is stopped partway."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import islice
from random import Random
from string import ascii_lowercase
from typing import Any, NamedTuple

from msgspec.structs import replace

from tables.games.actions.steps import Advance, CallMax, Clear, Due, Pay, Take, WagerStep
from tables.games.baccarat.procedure import Play
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import pips
from tables.games.dealing import dealer
from tables.games.players import bots
from tables.games.rules import Rules
from tables.games.sheets.conditions.english import listed
from tables.games.spots import Spot
from tables.games.state.wagers import Result, Wager
from tables.games.table import AnyTable
from tables.games.trainees.marking import instruction
from tables.games.wagering.settlement import call_of
from tables.school import bonuses, hands, search
from tables.school.drills import showing
from tables.school.drills.question import Choice, Felt, Place, Question, Shown, Stack, Topic

#: The most seats, and wagers at a seat, that a phone can show.
_SEATS, _WAGERS_A_SEAT = 3, 3
#: After so many fair rounds, a search deals cards that make a bonus win. After the most, it ends.
_FAIR_ROUNDS, _MOST_ROUNDS = 25, 300
_INSURANCE = "Insurance first"
_PUSH = "A push is left alone"
_CLEAR = Choice("x", "Clear the cards")
#: The keys for the sheets' calls come after those that wagers can take.
_CALL_KEYS = ascii_lowercase[ascii_lowercase.index("m") :]
_MOMENTS = {"deal": "after the deal", "peek": "after any peek", "draw": "after your draws"}
_CAPTIONS = {"win": "wins", "lose": "loses", "push": "push", "advance": "rides on"}


class Moment(NamedTuple):
    """A table partway through settlement, and the steps that are due at it."""

    table: AnyTable
    dues: tuple[Due, ...]

    def due(self, step: type, kind: str | None = None) -> bool:
        """Whether the first step due is of this type, and for this `kind` of spot if given."""
        first = self.dues[0].step
        return isinstance(first, step) and kind in self._kinds(getattr(first, "spot", ""))

    def waiting(self, result: Result, kind: str | None = None) -> set[int]:
        """Return the seats that still have a wager with this result, on this `kind` of spot."""
        return {
            wager.seat
            for wager in self.table.wagers
            if wager.verdict and wager.verdict.result == result and kind in self._kinds(wager.spot)
        }

    def passes_over(self, result: Result, kind: str | None = None) -> bool:
        """Whether such a wager lies at or to the right of the seat that is due, and must wait."""
        return max(self.waiting(result, kind), default=0) >= getattr(self.dues[0].step, "seat", 0)

    @property
    def say(self) -> str | None:
        """The word of the sheet's call that is due, if one is."""
        due = self.dues[0]
        return (due.words or "").rpartition(" ")[0] if isinstance(due.step, CallMax) else None

    def _kinds(self, name: str) -> tuple[str | None, ...]:
        """Return the kinds that a spot is of. None is the kind of every spot.

        A bonus is also "plain", or else "after" its call. Insurance's kind is its own name.
        """
        spot = self.table.rules.spots.get(name)
        if not spot:
            return (None,)
        if spot.bonus:
            call = call_of(spot)
            return None, "bonus", f"after {call.say}" if call else "plain"
        return None, "main" if spot.opening else name


Wanted = Callable[[Moment], bool]


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield a topic for each rule of this game's order of settlement."""
    # Limits on betting have no bearing on the order, and could keep a wanted wager off the felt.
    rules = replace(rules, max_spots=None, last_spot_limit=None)
    for name in _situations(rules):
        if _spare(rules, name):
            yield Topic(name, partial(_ask, rules, name), 0.5 if name == _PUSH else 1)


def _situations(rules: Rules) -> dict[str, Wanted]:
    """Return a test for each topic that the table's spots suggest. Some may never come about."""
    spots = bonuses.spots(rules)
    plain = not all(map(call_of, spots))
    blackjack = isinstance(rules, BlackjackRules)
    kinds = _blackjack(plain) if blackjack else _baccarat(bool(spots), plain)
    for call in rules.calls:
        kinds |= _around_a_call(call.say)
    kinds |= _several_bonuses(rules)
    if any(spot.rides for spot in spots):
        kinds["Winners before riders"] = lambda m: m.due(Pay) and m.passes_over("advance")
        kinds["Riders from the right"] = lambda m: m.due(Advance) and len(m.waiting("advance")) > 1
    if blackjack:
        kinds[_INSURANCE] = _insurance
    return kinds | {_PUSH: _only_pushes}


def _several_bonuses(rules: Rules) -> dict[str, Wanted]:
    """Return the tests for bonuses that share their passes, and for those that take turns."""

    def beside(same_turn: bool, moment: Moment) -> bool:
        """Whether a bonus is due while another waits: further left, or else for its own turn."""
        step = moment.dues[0].step
        if not (isinstance(step, WagerStep) and step.spot in turns):
            return False
        others = [w for w in moment.table.wagers if w.spot in turns and w.spot != step.spot]
        if same_turn:
            return any(turns[w.spot] == turns[step.spot] and w.seat < step.seat for w in others)
        return any(turns[w.spot] != turns[step.spot] and w.seat > step.seat for w in others)

    turns = {spot.name: _turn(rules, spot) for spot in bonuses.spots(rules)}
    kinds: dict[str, Wanted] = {}
    if len(set(turns.values())) < len(turns):
        kinds["Several bonuses in one pass"] = partial(beside, True)
    if len(set(turns.values())) > 1:
        kinds["A bonus that waits its turn"] = partial(beside, False)
    return kinds


def _insurance(moment: Moment) -> bool:
    return moment.due(Take, "insurance") or moment.due(Pay, "insurance")


def _only_pushes(moment: Moment) -> bool:
    return moment.due(Clear) and bool(moment.waiting("push"))


def _baccarat(any_bonus: bool, plain_bonus: bool) -> dict[str, Wanted]:
    kinds: dict[str, Wanted] = {
        "Losers before winners": lambda m: m.due(Take, "main") and m.passes_over("win"),
        "Losers from the right": lambda m: m.due(Take) and len(m.waiting("lose")) > 1,
        "Winners from the right": lambda m: m.due(Pay) and len(m.waiting("win")) > 1,
    }
    if any_bonus:
        kinds["Main wagers before the bonus"] = lambda m: (
            m.due(Pay, "main") and m.passes_over("win", "bonus")
        )
    if plain_bonus:
        kinds["Bonus losers before main winners"] = lambda m: (
            m.due(Take, "plain") and m.passes_over("win")
        )
        kinds["A seat’s bonus before the next seat"] = lambda m: (
            m.due(Pay, "plain") and bool(m.waiting("win", "main"))
        )
    return kinds


def _blackjack(plain_bonus: bool) -> dict[str, Wanted]:
    kinds: dict[str, Wanted] = {}
    if plain_bonus:
        kinds = {
            "Bonus losers before winners": lambda m: m.due(Take, "plain") and m.passes_over("win"),
            "Bonus losers from the right": lambda m: (
                m.due(Take, "plain") and len(m.waiting("lose")) > 1
            ),
            "The bonus before the hands": lambda m: m.due(Pay, "plain"),
        }
    return kinds | {
        "One pass, a winner first": lambda m: m.due(Pay, "main") and bool(m.waiting("lose")),
        "One pass, a loser first": lambda m: m.due(Take, "main") and bool(m.waiting("win")),
    }


def _around_a_call(say: str) -> dict[str, Wanted]:
    kind = f"after {say}"
    return {
        f"Main winners before {say} losers": lambda m: (
            m.due(Pay, "main") and m.passes_over("lose", kind)
        ),
        f"Calling the {say}": lambda m: m.say == say,
        f"{say} losers before {say} winners": lambda m: (
            m.due(Take, kind) and m.passes_over("win", kind)
        ),
    }


def _moments(rules: Rules, cards_wanted: search.Wanted, chance: Random) -> list[Moment]:
    seats = chance.sample(rules.seats, _SEATS)
    bets = [
        (seat, bet.spot, bet.amount)
        for seat in seats
        for bet in islice(bots.choose_bets(rules, chance.randrange, "test"), _WAGERS_A_SEAT)
    ]
    dealt, number = search.find(rules, chance, cards_wanted), chance.randint(1, 3)
    if isinstance(rules, BlackjackRules):
        cards = hands.blackjack_shoe(rules, dealt, seats[0], bets, number, chance)
    else:
        cards = hands.in_order(dealt)
    table = hands.laid(rules, cards, bets, number)
    for wager in table.wagers:
        stage = chance.randrange(rules.spots[wager.spot].streak)
        table = table.with_wager(replace(wager, stage=stage))
    tables = (change.table for change in hands.rehearse(table))
    decided = (table for table in tables if any(wager.verdict for wager in table.wagers))
    return [Moment(table, dues) for table in decided if (dues := dealer.due(table))]


def _find(rules: Rules, topic: str, chance: Random) -> Moment | None:
    """Deal rounds until one has a moment for this topic that fits on a phone, or give up."""
    wanted, spots = _situations(rules)[topic], bonuses.spots(rules)

    def suits(moment: Moment) -> bool:
        seats = [wager.seat for wager in moment.table.wagers]
        return wanted(moment) and max(map(seats.count, seats)) <= _WAGERS_A_SEAT

    def cards_wanted(tries: int) -> search.Wanted:
        if topic == _INSURANCE:
            return lambda dealt: pips(dealt.dealer[0]) == 1
        if spots and tries >= _FAIR_ROUNDS and tries % 2:
            return bonuses.winning(chance.choice(spots))
        return lambda _: True

    for tries in range(_MOST_ROUNDS):
        if found := list(filter(suits, _moments(rules, cards_wanted(tries), chance))):
            return chance.choice(found)
    return None


@lru_cache(maxsize=1024)
def _spare(rules: Rules, topic: str) -> Moment | None:
    """Return a moment that shows that a topic can be asked, and serves if a later search fails."""
    return _find(rules, topic, Random(0))


def _ask(rules: Rules, topic: str, chance: Random) -> Question:
    moment = _find(rules, topic, chance) or _spare(rules, topic)
    assert moment
    table, dues = moment
    wagers = sorted(table.wagers, key=lambda wager: (wager.seat, chance.random()))
    pointed = {
        wager: Choice(key, f"Seat {wager.seat}’s {_label(table, wager)}")
        for wager, key in zip(wagers, ascii_lowercase, strict=False)
    }
    places = tuple(
        Place(
            f"Seat {seat}",
            tuple(_stack(table, w, pointed[w].key) for w in wagers if w.seat == seat),
        )
        for seat in sorted({wager.seat for wager in wagers})
    )
    right = [
        choice.label
        for due in dues
        for wager, choice in pointed.items()
        if isinstance(step := due.step, WagerStep)
        and (step.seat, step.spot, step.hand) == (wager.seat, wager.spot, wager.hand)
    ]
    says = dict.fromkeys(call.say for call in rules.calls)
    calls = {
        say: Choice(key, f"Call the {say}") for say, key in zip(says, _CALL_KEYS, strict=False)
    }
    rule = dues[0].order or "A push is left alone, and goes back as the cards are cleared."
    return Question(
        Felt(_hands(table), places, _called(table)),
        "You are the dealer. What do you settle next?",
        tuple(right) or (calls[moment.say].label if moment.say else _CLEAR.label,),
        f"{instruction(rules, dues[0])}. {rule}{_other_bonuses(table, dues[0])}",
        (*pointed.values(), *calls.values(), _CLEAR),
    )


def _other_bonuses(table: AnyTable, due: Due) -> str:
    """Say when each bonus on the felt is settled, if one of several is due."""
    rules = table.rules
    spots = [
        spot for spot in bonuses.spots(rules) if any(w.spot == spot.name for w in table.wagers)
    ]
    if getattr(due.step, "spot", None) not in [spot.name for spot in spots] or len(spots) < 2:
        return ""
    turns = {spot.label: _turn(rules, spot) for spot in spots}
    if len(set(turns.values())) == 1:
        return f" {listed(turns)} share the same passes."
    return f" Settle {listed(f'{label} {turn}' for label, turn in turns.items())}."


def _turn(rules: Rules, spot: Spot[Any]) -> str:
    """Say when a bonus is settled. Bonuses for which this is the same share their passes."""
    if call := call_of(spot):
        return f"after the {call.say} is called"
    if isinstance(rules, BlackjackRules):
        return _MOMENTS[rules.moment(spot)]
    return "with the main wagers"


def _label(table: AnyTable, wager: Wager) -> str:
    split = sum(other.spot == wager.spot for other in table.wagers_at(wager.seat)) > 1
    spots = table.rules.spots
    label: str = spots[wager.spot].label
    if sum(spot.label == label for spot in spots.values()) > 1:
        label += f" ({wager.spot})"
    return f"{label} (hand {wager.hand + 1})" if split else label


def _stack(table: AnyTable, wager: Wager, key: str) -> Stack:
    caption = "moved" if wager.advanced else "in play"
    if wager.verdict:
        caption = _CAPTIONS[wager.verdict.result]
    return Stack(_label(table, wager), wager.amount, caption, key)


def _hands(table: AnyTable) -> tuple[Shown, ...]:
    play = table.play
    assert play
    if not isinstance(table.rules, BlackjackRules):
        return showing.coup(play.coup, called=True)
    if play.revealed:
        return (Shown("Dealer", play.dealer, showing.dealers_call(play.dealer)),)
    return (Shown("Dealer", (play.dealer[0], None), "no blackjack" if play.peeked else ""),)


def _called(table: AnyTable) -> tuple[str, ...]:
    play = table.play
    assert play
    if isinstance(play, Play):
        calls = (play.coup.result, *play.earlier_calls, play.bonus_called)
    else:
        calls = play.bonus_calls
    return tuple(f"Called: {call}" for call in calls if call)
