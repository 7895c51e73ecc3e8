"""What a trainee is told about dealing blackjack: the working, and what was wrong.

Nothing here reads the hole card until it is turned, or the peek has announced a blackjack.
"""

from collections.abc import Sequence

from tables.games.actions.steps import (
    CallTotal,
    CallWinner,
    Deal,
    Due,
    OfferInsurance,
    Peek,
    Step,
    WagerStep,
)
from tables.games.blackjack.hand import Hand, count, natural
from tables.games.blackjack.play import UNCONTESTED, Play
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import pips, rank
from tables.games.state.wagers import Wager
from tables.games.wagering.settlement import call_of

_ENDS_THE_ROUND = "A dealer blackjack ends the round."
_NOT_DEALT = "The deal is not finished: everyone gets two cards first."
#: Why a hand is not what it was called.
_MISCALLED = {
    "soft": "A hand is soft only while an ace counts 11.",
    "hard": "A hand is hard only if no ace counts 11.",
    "bust": "Only a total over 21 is a bust.",
    "blackjack": "A blackjack is 21 in the first two cards, with no split.",
}
_ENDED_BY = {
    "stand": "stood",
    "double": "doubled, and has had its one card",
    "surrender": "surrendered",
    "even_money": "took even money",
}


def working(rules: BlackjackRules, play: Play, due: Due) -> str:
    """Why a step is due. For a total, that is its sum, with only the rules that it needs."""
    step = due.step
    if not isinstance(step, CallTotal):
        return due.why
    hand = _called(rules, play, step.hand)
    if step.hand == "dealer":
        has_more = not hand.bust
    else:
        has_more = (hand.count.total == 21 or hand.split_ace) and not hand.blackjack
    return f"{_sum(hand)} {due.why}" if has_more else _sum(hand)


def _called(rules: BlackjackRules, play: Play, name: str | int) -> Hand:
    return play.hand_of(rules, name) if isinstance(name, int) else Hand(0, cards=play.dealer)


def _sum(hand: Hand) -> str:
    if hand.blackjack:
        return "An ace and a ten-value card make a blackjack."
    total, soft = hand.count
    values = list(map(pips, hand.cards))
    if soft:
        values[values.index(1)] = 11
    words = f"{' + '.join(map(str, values))} is {total}"
    if total > 21:
        return f"{words}, which is over 21."
    if natural(hand.cards):
        return f"{words}, but after a split it is no blackjack."
    if soft:
        return f"{words}{', soft because an ace counts 11' if total < 21 else ''}."
    return f"{words}: an ace counts 1 where 11 would bust." if 1 in values else f"{words}."


def fault(rules: BlackjackRules, play: Play, step: Step, dues: Sequence[Due]) -> str:
    """What is wrong with a card or a call. Empty if only a settlement or a signal comes first."""
    if isinstance(step, CallWinner):
        return "Blackjack has no call of the winner."
    if not play.hands:
        return "Nobody has bet, so no cards are dealt."
    if not isinstance(step, Deal | CallTotal):
        return _hole_card_fault(rules, play, step) if play.dealt else _NOT_DEALT
    named = step.to if isinstance(step, Deal) else step.hand
    if named != "dealer" and all(hand.seat != named for hand in play.hands):
        return "There is no hand there."
    if not play.dealt:
        return dues[0].why if isinstance(step, Deal) else _NOT_DEALT
    for due in dues:
        right = due.in_full
        if isinstance(step, CallTotal) and isinstance(right, CallTotal) and right.hand == named:
            if not step.word or right.word in (step.word, "bust", "blackjack"):
                return ""
            return f"{_sum(_called(rules, play, named))} {_MISCALLED[step.word]}"
    if isinstance(named, str):
        return _dealer_fault(rules, play, step)
    if play.peek_is_due:
        return "Nobody plays before the peek."
    if _has_blackjack(play):
        return _ENDS_THE_ROUND
    settling = bool(dues) and isinstance(dues[0].step, WagerStep)
    return _seat_fault(rules, play, step, named, settling)


def _has_blackjack(play: Play) -> bool:
    """Whether the peek has announced a dealer blackjack."""
    return play.peeked and natural(play.dealer)


def _hole_card_fault(rules: BlackjackRules, play: Play, step: Step) -> str:
    """What is wrong with offering insurance, peeking or turning the hole card."""
    ace = rank(play.dealer[0]) == "A"
    if isinstance(step, OfferInsurance):
        if not ace:
            return "Insurance is offered only under an ace."
        return "Insurance has been offered." if play.insurance_offered else ""
    if isinstance(step, Peek):
        if play.peeked:
            return "You have peeked already."
        if not play.peek_is_due:
            return "The dealer peeks only under an ace or a ten-value card."
        unanswered = ace and (play.asked or not play.insurance_offered)
        return "Under an ace, every seat answers on insurance first." if unanswered else ""
    if play.revealed:
        return "The hole card is turned already."
    if play.peek_is_due:
        return "The hole card stays down: a peek checks it without showing it."
    return "The hole card stays down until every hand is played." if play.in_turn(rules) else ""


def _seat_fault(
    rules: BlackjackRules, play: Play, step: Deal | CallTotal, seat: int, settling: bool
) -> str:
    hand, last = play.in_turn(rules), play.hands_at(seat)[-1]
    if hand is None or hand.seat > seat or play.paid_at_peek(rules, last):
        return f"Seat {seat}'s hand is over: it {_ending(last)}."
    if settling:
        return ""
    if hand.seat < seat:
        return f"Seat {hand.seat} plays before seat {seat}: hands are played from your left."
    uncalled = hand.called < len(hand.cards)
    if isinstance(step, Deal):
        if uncalled and not play.actions(rules, hand):
            return f"That hand takes no more cards: it {_ending(hand)}."
        return "Call the total, then wait for the player's signal." if uncalled else ""
    return "That hand is owed a card first." if hand.owed else "That total has been called."


def _ending(hand: Hand) -> str:
    if hand.bust:
        return "has bust"
    if hand.closed_by:
        return _ENDED_BY[hand.closed_by]
    if hand.blackjack:
        return "is a blackjack"
    return "has 21" if hand.count.total == 21 else "is a split ace, which gets one card"


def _dealer_fault(rules: BlackjackRules, play: Play, step: Deal | CallTotal) -> str:
    dealing = isinstance(step, Deal)
    if dealing and _has_blackjack(play):
        return _ENDS_THE_ROUND
    if not play.revealed:
        if play.peek_is_due or play.in_turn(rules):
            return "The dealer's hand waits until every seat has played."
        return "The hole card is not turned yet."
    if play.called < len(play.dealer):
        return "Call the dealer's total before any card is drawn." if dealing else ""
    held = count(play.dealer)
    rule = f"The dealer has {held}. {rules.dealer_rule}."
    if not dealing:
        return f"That total has been called. {rule if play.dealer_draws(rules) else ''}"
    if held.total > 21:
        return "No more cards are drawn. The dealer has bust."
    return UNCONTESTED if rules.dealer_draws(play.dealer) else f"No more cards are drawn. {rule}"


def undecided(rules: BlackjackRules, play: Play, wager: Wager) -> str:
    """Why a wager must wait. It does not say how the wager will come out."""
    spot, hand = rules.spots[wager.spot], play.hands_at(wager.seat)[wager.hand]
    if not play.dealt:
        return _NOT_DEALT
    if call := call_of(spot):
        return f"{spot.label} is settled last, after the hands and the call of the {call.say}."
    if _has_blackjack(play):
        return (
            f"{'Call' if play.revealed else 'Show'} the dealer's blackjack before you settle that."
        )
    if not spot.opening:
        return "Insurance is decided by the peek."
    if spot.bonus and rules.moment(spot) == "peek":
        return f"{spot.label} waits for the peek: settling it now could give the hole card away."
    if play.revealed:
        if play.called < len(play.dealer):
            return "The dealer's total is called before anything is settled against it."
        return f"The dealer must draw out first. {rules.dealer_rule}."
    if spot.bonus:
        return f"{spot.label} depends on the dealer's finished hand, so the dealer draws out first."
    if hand.bust:
        return "Call the bust before you settle it."
    if hand.closed_by == "even_money":
        return "Even money is paid after the peek."
    if hand.blackjack:
        return rules.blackjack_terms
    return "That hand has not bust, so it waits for the dealer's finished hand."
