"""The cards on a blackjack felt, and how far the round has got."""

from msgspec import Struct
from msgspec.structs import replace

from tables.games.blackjack.hand import Hand, natural
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Cards, pips
from tables.games.table import Table

UNCONTESTED = "No hand depends on the dealer's total, so the dealer draws nothing."


class Play(Struct, frozen=True, omit_defaults=True):
    """The state of a blackjack round: the players' hands, the dealer's, and what has been done."""

    #: The players' hands, in the order of play.
    hands: tuple[Hand, ...] = ()
    #: The dealer's cards. The second is the hole card, which is secret until `revealed`.
    dealer: Cards = ()
    insurance_offered: bool = False
    #: Seats that have still to answer the offer of insurance.
    asked: tuple[int, ...] = ()
    peeked: bool = False
    revealed: bool = False
    #: How many cards the dealer had at the last call of their total.
    called: int = 0
    #: Some bonus wager waits for the dealer's finished hand, so the dealer draws whatever happens.
    draws_out: bool = False
    #: For such wagers: each seat's hand as it was dealt, before any split.
    as_dealt: tuple[Hand, ...] = ()
    #: The words of the sheets' calls that have been made.
    bonus_calls: tuple[str, ...] = ()

    def __repr__(self) -> str:
        """Leave out the dealer's cards, so that no traceback or log can show the hole card."""
        return f"Play(hands={self.hands}, revealed={self.revealed})"

    @property
    def dealt(self) -> bool:
        """Whether the opening deal is complete."""
        return len(self.dealer) >= 2

    @property
    def peek_is_due(self) -> bool:
        return pips(self.dealer[0]) in (1, 10) and not self.peeked

    @property
    def past_peek(self) -> bool:
        """Whether the cards are dealt, no peek is due, and any dealer blackjack has been shown."""
        return self.dealt and not self.peek_is_due and (self.revealed or not natural(self.dealer))

    def hands_at(self, seat: int) -> tuple[Hand, ...]:
        return tuple(hand for hand in self.hands if hand.seat == seat)

    def with_hands(self, *hands: Hand) -> "Play":
        """This round with these hands added, each replacing any at the same seat and place."""
        placed = {(hand.seat, hand.place): hand for hand in (*self.hands, *hands)}
        return replace(self, hands=tuple(placed[key] for key in sorted(placed)))

    def actions(self, rules: BlackjackRules, hand: Hand) -> tuple[str, ...]:
        return rules.actions(hand, len(self.hands_at(hand.seat)))

    def in_turn(self, rules: BlackjackRules) -> Hand | None:
        """The first hand that wants a card, a call or a decision."""
        if not self.past_peek or self.revealed:
            return None
        for hand in self.hands:
            uncalled = hand.called < len(hand.cards) and not self.paid_at_peek(rules, hand)
            if hand.owed or uncalled or self.actions(rules, hand):
                return hand
        return None

    def paid_at_peek(self, rules: BlackjackRules, hand: Hand) -> bool:
        """Whether the hand is a blackjack that is paid after the peek, and so has no turn."""
        return hand.closed_by == "even_money" or (self.peeked and rules.pays_at_once(hand))

    def hand_of(self, rules: BlackjackRules, seat: int) -> Hand:
        """The hand that a step means by a seat's number: the one in turn, or else its first."""
        hand = self.in_turn(rules)
        return hand if hand and hand.seat == seat else self.hands_at(seat)[0]

    @property
    def contested(self) -> bool:
        """Whether some hand still depends on the dealer's total."""
        return any(hand.contested for hand in self.hands)

    def dealer_draws(self, rules: BlackjackRules) -> bool:
        return (self.contested or self.draws_out) and rules.dealer_draws(self.dealer)

    def finished(self, rules: BlackjackRules) -> bool:
        """Whether the dealer's hand is complete and its total has been called."""
        return self.revealed and self.called == len(self.dealer) and not self.dealer_draws(rules)


BlackjackTable = Table[BlackjackRules, Play]
