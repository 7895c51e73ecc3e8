"""Dealing a blackjack round."""

from typing import Any, Literal

from msgspec.structs import replace

from tables.games.actions.player_commands import Act
from tables.games.actions.steps import (
    Burn,
    CallMax,
    CallTotal,
    Deal,
    Due,
    OfferInsurance,
    Pay,
    Peek,
    Reveal,
    Step,
    WagerStep,
    Word,
)
from tables.games.blackjack import coaching, decisions
from tables.games.blackjack.hand import Hand, Showdown, count, natural
from tables.games.blackjack.play import UNCONTESTED, BlackjackTable, Play
from tables.games.blackjack.rules import BlackjackRules
from tables.games.blackjack.strategy import basic_strategy
from tables.games.cards import DECK, Cards, rank
from tables.games.procedure import CLEAR, Decision, Procedure, draw
from tables.games.sheets.conditions.english import sentence
from tables.games.spots import Moment, Spot
from tables.games.state.events import CardDealt, CardRevealed
from tables.games.state.shoe import Shoe
from tables.games.state.wagers import Wager
from tables.games.table import Change
from tables.games.wagering import settlement
from tables.games.wagering.settlement import call_of

_IN_ORDER = "One card to each seat from the dealer's left, one to the dealer, and round again."

#: Wagers that are settled together: insurance, one moment's bonuses, the hands, or after a call.
_Group = Literal["insurance", "hands", "call"] | Moment
#: When each group before the hands is settled, in their order, as clauses.
_BEFORE_THE_HANDS: dict[_Group, str] = {
    "insurance": "insurance is settled straight after the peek",
    "deal": "it is settled straight after the deal",
    "peek": "it is settled after any peek, before the hands",
    "draw": "it is settled after the dealer's draw, before the hands",
}
_ONE_PASS = "the hands are settled in one pass from your right, winners and losers alike"


class BlackjackProcedure(Procedure[BlackjackRules, Play]):
    """How blackjack is dealt: two cards each, the peek, each hand in turn, then the dealer's.

    Wagers are settled as soon as they are decided, so settling can come between those steps.
    """

    play = Play
    rounds_after_cut = 0
    actions = decisions.ACTIONS

    def decks(self, rules: BlackjackRules) -> int:
        return rules.decks

    def behind_cut(self, rules: BlackjackRules) -> int:
        return len(DECK) * rules.decks // (2 if rules.decks <= 2 else 4)

    def burn(self, shoe: Shoe) -> Due:
        return Due(Burn(1), "One card is burned after every shuffle.", "Burning one")

    def begin(self, table: BlackjackTable) -> Play:
        rules = table.rules
        hands = tuple(map(Hand, sorted({w.seat for w in table.wagers if w.spot == "main"})))
        spots = (rules.spots[wager.spot] for wager in table.wagers)
        return Play(hands, draws_out=any(s.bonus and rules.moment(s) == "draw" for s in spots))

    def due(self, table: BlackjackTable, play: Play) -> tuple[Due, ...]:
        if not play.hands:
            return (CLEAR,)
        if not play.dealt:
            return (Due(Deal(_next_in_deal(play)), _IN_ORDER),)
        if dues := _settling(table):
            return (*dues, *_blackjack_call(play, dues[0].step))
        if decisions.waiting(table, play):
            return ()
        return (
            _peek_step(play) or _hand_step(table.rules, play) or _dealer_step(table.rules, play),
        )

    def perform(self, table: BlackjackTable, play: Play, step: Step) -> Change:
        change = Change(table)
        match step:
            case Deal(to=int(seat)):
                hand = play.hand_of(table.rules, seat)
                card, change = draw(table)
                play = play.with_hands(replace(hand, cards=(*hand.cards, card), owed=False))
                change = change.with_events(CardDealt(seat, card, hand.place))
            case Deal():
                card, change = draw(table)
                play = replace(play, dealer=(*play.dealer, card))
                if play.draws_out and len(play.dealer) == 2:
                    play = replace(play, as_dealt=play.hands)
                change = change.with_events(CardDealt("dealer", _shown(play)[-1]))
            case OfferInsurance():
                seats = tuple(hand.seat for hand in play.hands)
                play = replace(play, insurance_offered=True, asked=seats)
            case Peek():
                play = replace(play, peeked=True)
            case Reveal():
                play = replace(play, revealed=True)
                change = change.with_events(CardRevealed("dealer", play.dealer[1]))
            case CallMax():
                play = replace(play, bonus_calls=(*play.bonus_calls, _settling(table)[0].words))
            case CallTotal(hand=int(seat)):
                hand = play.hand_of(table.rules, seat)
                play = play.with_hands(replace(hand, called=len(hand.cards)))
            case _:
                play = replace(play, called=len(play.dealer))
        return Change(replace(change.table, play=play), change.events).then(_judge)

    def working(self, table: BlackjackTable, play: Play, due: Due) -> str:
        return coaching.working(table.rules, play, due)

    def fault(self, table: BlackjackTable, play: Play, step: Step) -> str:
        return coaching.fault(table.rules, play, step, self.due(table, play))

    def undecided(self, table: BlackjackTable, play: Play, wager: Wager) -> str:
        return coaching.undecided(table.rules, play, wager)

    def precedence(
        self, table: BlackjackTable, play: Play, first: WagerStep, later: WagerStep
    ) -> str:
        rules = table.rules
        group, other = (_group(rules, rules.spots[step.spot]) for step in (first, later))
        call = call_of(rules.spots[later.spot])
        if call and call != call_of(rules.spots[first.spot]):
            return f"it comes before the {call.say} is called and its wagers settled"
        if group == other:
            return _ONE_PASS if group == "hands" and first.result != later.result else ""
        return _BEFORE_THE_HANDS[group]

    def decisions(self, table: BlackjackTable, play: Play) -> tuple[Decision, ...]:
        return () if _settling(table) else decisions.waiting(table, play)

    def act(
        self, table: BlackjackTable, play: Play, decision: Decision, act: Act, bankroll: int
    ) -> Change:
        return decisions.act(table, play, decision, act, bankroll).then(_judge)

    def terms(self, rules: BlackjackRules, action: str) -> str:
        return rules.terms(action)

    def by_default(self, play: Play, decision: Decision) -> str:
        return decisions.by_default(play, decision)

    def advice(self, table: BlackjackTable, play: Play, decision: Decision) -> str:
        cards = play.hands_at(decision.seat)[decision.hand].cards
        return basic_strategy(table.rules, cards, play.dealer[0], decision.costs)

    def show(self, table: BlackjackTable) -> dict[str, Any]:
        """The dealer's cards and the hands.

        While a trainee deals, the view must not do their work. So it shows no total before it is
        called, and marks a hand as in turn only while its player is deciding or has signalled.
        """
        play, trainee_deals = table.play or Play(), table.trainee is not None
        in_turn = play.in_turn(table.rules)
        if trainee_deals and in_turn and not (_signal(in_turn) or self.decisions(table, play)):
            in_turn = None
        face_up = play.dealer if play.revealed else play.dealer[:1]
        if trainee_deals and play.called < len(play.dealer):
            face_up = ()
        return {
            # Here "settling" would say that the dealer's hand stands.
            "phase": "dealing" if trainee_deals and table.play else table.phase,
            "dealer": {"cards": _shown(play), **_count(face_up, natural(face_up))},
            **({"bonus_call": play.bonus_calls[-1]} if play.bonus_calls else {}),
            "hands": [
                {
                    "seat": hand.seat,
                    "hand": hand.place,
                    "cards": hand.cards,
                    "closed_by": hand.closed_by,
                    "in_turn": hand is in_turn,
                    "signal": _signal(hand),
                    **(
                        _count((), False)
                        if trainee_deals and hand.called < len(hand.cards)
                        else _count(hand.cards, hand.blackjack)
                    ),
                }
                for hand in play.hands
            ],
        }


def _shown(play: Play) -> list[Any]:
    """The dealer's cards as the table sees them."""
    return [card if place != 1 or play.revealed else None for place, card in enumerate(play.dealer)]


def _signal(hand: Hand) -> str | None:
    """What the player has asked for, until its card comes."""
    if not hand.owed:
        return None
    return "split" if len(hand.cards) == 1 else hand.closed_by or "hit"


def _count(cards: Cards, blackjack: bool) -> dict[str, Any]:
    total, soft = count(cards)
    return {"total": total or None, "soft": soft, "blackjack": blackjack, "bust": total > 21}


def _next_in_deal(play: Play) -> int | str:
    """Who gets the next card of the opening deal: a seat's number, or "dealer"."""
    behind = (hand.seat for hand in play.hands if len(hand.cards) == len(play.dealer))
    return next(behind, "dealer")


def _peek_step(play: Play) -> Due | None:
    """The offer of insurance or the peek, if either is due."""
    if not play.peek_is_due:
        return None
    if rank(play.dealer[0]) == "A" and not play.insurance_offered:
        why = "Under an ace, every seat answers before the dealer peeks."
        return Due(OfferInsurance(), why, "Insurance?")
    why = "The dealer peeks under an ace or a ten-value card, before anyone plays."
    return Due(Peek(), why, "Dealer has blackjack" if natural(play.dealer) else "No blackjack")


def _hand_step(rules: BlackjackRules, play: Play) -> Due | None:
    """The card or the call that the hand in turn is waiting for, if a hand is in turn."""
    hand = play.in_turn(rules)
    if hand is None:
        return None
    seat = f"Seat {hand.seat}"
    if hand.owed:
        why = f"{seat} {'doubled, and gets one card' if hand.closed_by else 'asked for a card'}."
        if len(hand.cards) == 1:
            why = f"{seat} has split. Each hand gets a second card, and is played out, in turn."
        return Due(Deal(hand.seat), why)
    words = f"{seat} busts with" if hand.bust else f"{seat} has"
    words += " blackjack" if hand.blackjack else f" {hand.count}"
    why = "An ace counts 11 unless that passes 21. Court cards count 10."
    if hand.count.total == 21:
        why = "A hand that reaches 21 stands by itself."
    elif hand.split_ace:
        why = "A split ace gets one card."
    return _call(hand.seat, hand, why, words)


def _call(name: str | int, hand: Hand, why: str, words: str | None) -> Due:
    """The call of a hand's total, with the word that may go with it."""
    total, soft = hand.count
    word: Word = "soft" if soft else "bust" if total > 21 else "hard"
    in_full = CallTotal(name, total, "blackjack" if hand.blackjack else word)
    return Due(CallTotal(name, total), why, words, in_full=in_full)


def _blackjack_call(play: Play, step: Step) -> list[Due]:
    """The optional call of a blackjack that is paid before its turn. It makes no event."""
    if not (isinstance(step, Pay) and step.spot == "main"):
        return []
    hand = play.hands_at(step.seat)[step.hand]
    return [_call(hand.seat, hand, "", None)] if hand.blackjack and not hand.called else []


def _dealer_step(rules: BlackjackRules, play: Play) -> Due:
    """The next step of the dealer's own hand, or the clearing once that is complete."""
    if not play.revealed:
        why = "Every hand is played, so the dealer turns the hole card."
        return Due(Reveal(), "A dealer blackjack ends the round." if natural(play.dealer) else why)
    held = count(play.dealer)
    why = f"{rules.dealer_rule}."
    if play.draws_out and not play.contested:
        why += " No hand is left to beat, but a bonus wager is on the dealer's finished hand."
    if play.called < len(play.dealer):
        words = f"Dealer {'busts with' if held.total > 21 else 'has'} {held}"
        if natural(play.dealer):
            words, why = "Dealer has blackjack", "It beats every hand but another blackjack."
        elif not (play.contested or play.draws_out):
            why = UNCONTESTED
        return _call("dealer", Hand(0, cards=play.dealer), why, words)
    if play.dealer_draws(rules):
        return Due(Deal("dealer"), f"The dealer has {held}. {why}", drawing=True)
    return CLEAR


def _judge(table: BlackjackTable) -> Change:
    """Give a verdict to each wager that can be settled at this point in the round."""
    rules, play = table.rules, table.play or Play()
    finished = play.finished(rules)

    def decided(wager: Wager, hand: Hand) -> bool:
        if wager.spot == "main":
            called = hand.called == len(hand.cards)
            early = hand.out and (called or not hand.bust)
            if rules.pays_at_once(hand) and not play.revealed:
                early = called or play.peeked
            return finished or (play.past_peek and early)
        spot = rules.spots[wager.spot]
        moment = rules.moment(spot) if spot.bonus else "peek"
        if moment == "draw":
            return finished
        return play.dealt if moment == "deal" else play.past_peek

    dealt = {
        wager: _showdown(table, play, wager)
        for wager in table.wagers
        if not wager.verdict and decided(wager, play.hands_at(wager.seat)[wager.hand])
    }
    table = settlement.judged(table, dealt)
    return Change(replace(table, phase="settling") if finished else table)


def _showdown(table: BlackjackTable, play: Play, wager: Wager) -> Showdown:
    spot, hand = table.rules.spots[wager.spot], play.hands_at(wager.seat)[wager.hand]
    if spot.bonus:
        hand = next((dealt for dealt in play.as_dealt if dealt.seat == wager.seat), hand)
    elif spot.opening and not play.revealed:
        return Showdown(hand, play.dealer[:1])
    return table.rules.showdown(spot, hand, play.dealer)


def _settling(table: BlackjackTable) -> tuple[Due, ...]:
    """The settlements due: insurance, each moment's bonuses, the hands, then any with a call."""
    judged = sorted((wager for wager in table.wagers if wager.verdict), key=lambda w: -w.hand)
    if not judged:
        return ()
    rules, play = table.rules, table.play or Play()
    groups: dict[_Group, list[Wager]] = {}
    for wager in judged:
        groups.setdefault(_group(rules, rules.spots[wager.spot]), []).append(wager)
    for group, rule in _BEFORE_THE_HANDS.items():
        if group in groups and (dues := settlement.passes(table, groups[group])):
            return settlement.because(dues, sentence(rule))
    if dues := settlement.one_pass(table, groups.get("hands", ()), "lose", "win"):
        early = "It is settled at once, before play goes on."
        return settlement.because(dues, sentence(_ONE_PASS) if table.phase == "settling" else early)
    calls = {
        wager: settlement.call_step(call, _showdown(table, play, wager))
        for wager in groups.get("call", ())
        if (call := call_of(rules.spots[wager.spot]))
    }
    return settlement.after_calls(table, calls, play.bonus_calls)


def _group(rules: BlackjackRules, spot: Spot[Showdown]) -> _Group:
    if not spot.bonus:
        return "hands" if spot.opening else "insurance"
    return "call" if call_of(spot) else rules.moment(spot)
