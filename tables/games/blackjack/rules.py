"""Blackjack's table rules, its main wager and insurance, and what a hand may do."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from tables.games.blackjack.hand import Hand, Showdown, count, natural
from tables.games.cards import Cards, pips
from tables.games.money import DOLLAR, to_one
from tables.games.rules import Offer, Rules
from tables.games.sheets.conditions import timing
from tables.games.sheets.conditions.tree import Test
from tables.games.sheets.sheet import SheetSpot
from tables.games.spots import PUSH, Line, Moment, Spot, pays

_DOUBLES = {"9-11": "a hard 9, 10 or 11", "10-11": "a hard 10 or 11", "any": "any two cards"}
#: What a blackjack counts as when hands are compared, so that it outranks any other 21.
_BLACKJACK_RANK = 22


class BlackjackRules(Rules, frozen=True, kw_only=True):
    """The table rules that all blackjack games share. A game subclasses this to add its bonus."""

    seats = (1, 2, 3, 4, 5, 6)
    family = "blackjack"
    most_bonus_spots = 3

    decks: Literal[6, 1, 2, 4, 8] = 6
    dealer_hits_soft_17: bool = True
    blackjack_pays: Literal["3:2", "6:5"] = "3:2"
    double_on: Literal["any", "9-11", "10-11"] = "any"
    double_after_split: bool = True
    max_hands: Literal[4, 2, 3] = 4
    resplit_aces: bool = False
    surrender: bool = False
    #: When a player's blackjack is paid: after the dealer's hand, or as soon as it cannot be tied.
    blackjack_paid: Literal["at-the-end", "at-once"] = "at-the-end"

    rule_labels = {"blackjack_paid": "A blackjack is paid"}
    value_labels = {"blackjack_paid": {"at-the-end": "With the other hands", "at-once": "At once"}}

    def bonus_spots(self) -> Iterable[Spot[Showdown]]:
        """Build the bonus spots that the game has before a table adds any."""
        return ()

    @property
    def bonus_needs_peek(self) -> bool:
        """Whether paying the game's own bonus before the peek would give the hole card away."""
        return True

    def moment(self, spot: Spot[Showdown]) -> Moment:
        """When a bonus is settled. For a sheet's wager, that follows from its rows."""
        if isinstance(spot, SheetSpot):
            return _moments(self)[spot.name]
        return "peek" if self.bonus_needs_peek else "deal"

    def showdown(self, spot: Spot[Showdown], hand: Hand, dealer: Cards) -> Showdown:
        """The cards that a spot is judged on. A sheet's wager gets only those that are face up."""
        if isinstance(spot, SheetSpot):
            moment = self.moment(spot)
            if moment == "deal" or (moment == "peek" and not natural(dealer)):
                return Showdown(hand, dealer[:1])
        return Showdown(hand, dealer)

    @classmethod
    def offer(cls, rule: str, chosen: Mapping[str, object]) -> Offer | None:
        return Offer((True,), True, " in blackjack") if rule == "bonus_needs_main" else None

    @property
    def blackjack_odds(self) -> Fraction:
        return Fraction(self.blackjack_pays.replace(":", "/"))

    def wager_unit(self, spot: Spot[Showdown]) -> int:
        """With a tray, 6 to 5 can be paid only on multiples of $5."""
        in_fives = self.tray and self.blackjack_pays == "6:5" and not spot.bonus
        return 5 * DOLLAR if in_fives else DOLLAR

    @property
    def offers_even_money(self) -> bool:
        return self.blackjack_pays == "3:2"

    def pays_at_once(self, hand: Hand) -> bool:
        """Whether the hand is a blackjack that does not wait for the dealer's hand."""
        return self.blackjack_paid == "at-once" and hand.blackjack

    @property
    def blackjack_terms(self) -> str:
        """When a player's blackjack is paid, in a sentence."""
        if self.blackjack_paid == "at-once":
            return "A blackjack is paid at once: after the peek, or in its turn if there is none."
        return "A blackjack is paid with the other hands, after the dealer's hand is finished."

    def make_spots(self) -> tuple[Spot[Showdown], ...]:
        main: tuple[Line[Showdown], ...] = (
            pays("Blackjack", self.blackjack_odds, _wins_with_blackjack),
            pays("Win", 1, lambda s: s.hand.closed_by == "even_money" or _lead(s) > 0),
            pays("Equal totals", PUSH, lambda s: _lead(s) == 0),
        )
        if self.surrender:
            main += (pays("Surrender", -0.5, lambda s: s.hand.closed_by == "surrender"),)
        return (
            Spot("main", "Main", "It wins by beating the dealer without passing 21.", main, _facts),
            *self.bonus_spots(),
            Spot(
                "insurance",
                "Insurance",
                "Offered under an ace, for up to half the wager. It needs a dealer blackjack.",
                (pays("Dealer blackjack", 2, lambda s: natural(s.dealer)),),
                lambda s: f"The dealer has {'' if natural(s.dealer) else 'no '}blackjack.",
                opening=False,
            ),
        )

    def actions(self, hand: Hand, hands_at_seat: int) -> tuple[str, ...]:
        """What the rules let this hand do. Nothing, once it is complete."""
        if hand.closed_by or hand.count.total >= 21:
            return ()
        first_two = len(hand.cards) == 2
        pair = first_two and pips(hand.cards[0]) == pips(hand.cards[1])
        splits = pair and hands_at_seat < self.max_hands
        if hand.split_ace:
            return ("stand", "split") if splits and self.resplit_aces else ()
        allowed = {
            "hit": True,
            "stand": True,
            "double": first_two and self._may_double(hand),
            "split": splits,
            "surrender": first_two and self.surrender and not hand.split,
        }
        return tuple(action for action, may in allowed.items() if may)

    def insurance_answers(self, hand: Hand) -> tuple[str, ...]:
        """The actions with which this hand may answer the offer of insurance."""
        even_money = hand.blackjack and self.offers_even_money
        return ("insure", "decline", "even_money") if even_money else ("insure", "decline")

    def terms(self, action: str) -> str:
        """When an action is allowed, in a sentence."""
        after_split = "also" if self.double_after_split else "but not"
        resplit = "may be split again" if self.resplit_aces else "are not split again"
        return {
            "hit": "A hand may take cards until it reaches 21. Split aces get one card each.",
            "stand": "A hand may stand on any total, and stands by itself on 21.",
            "double": f"Double on {_DOUBLES[self.double_on]}, {after_split} after a split: "
            "an equal stake buys exactly one more card.",
            "split": f"Two cards of equal value may be split, up to {self.max_hands} hands. "
            f"Split aces get one card each and {resplit}. A 21 after a split is no blackjack.",
            "surrender": "Surrender gives up half the wager, on the first two cards only."
            if self.surrender
            else "There is no surrender at this table.",
            "insure": "Insurance is offered under the dealer's ace, before anyone plays.",
            "decline": "Insurance is offered, and declined, only under the dealer's ace.",
            "even_money": "A blackjack may take even money under the dealer's ace."
            if self.offers_even_money
            else "There is no even money at a 6 to 5 table.",
        }[action]

    def dealer_draws(self, cards: Cards) -> bool:
        total, soft = count(cards)
        return total < 17 or (total == 17 and soft and self.dealer_hits_soft_17)

    @property
    def dealer_rule(self) -> str:
        soft_17 = "hits soft 17" if self.dealer_hits_soft_17 else "stands on all 17s"
        return f"Dealer draws to 16 and {soft_17}"

    def mottos(self) -> list[str]:
        insurance = to_one(self.spots["insurance"].top_odds)
        blackjack = to_one(self.blackjack_odds)
        return [f"Blackjack pays {blackjack}", self.dealer_rule, f"Insurance pays {insurance}"]

    def house_rules(self) -> list[str]:
        decks = f"{self.decks} deck{'s' if self.decks > 1 else ''}"
        return [
            f"The shoe holds {decks}. Court cards count 10, and an ace 1 or 11.",
            f"{'. '.join(self.mottos())}.",
            "The dealer peeks under an ace or a ten-value card, and a dealer blackjack "
            "ends the round.",
            self.blackjack_terms,
            *(self.terms(action) for action in ("double", "split", "surrender", "even_money")),
        ]

    def _may_double(self, hand: Hand) -> bool:
        if hand.split and not self.double_after_split:
            return False
        if self.double_on == "any":
            return True
        low, high = map(int, self.double_on.split("-"))
        return not hand.count.soft and low <= hand.count.total <= high


@lru_cache(maxsize=1024)
def _moments(rules: BlackjackRules) -> dict[str, Moment]:
    """A sheet with a call is settled after the hands, and so after the dealer has drawn."""
    return {
        spot.name: "draw"
        if spot.sheet.call
        else _moment(spot.tests, rules.decks, rules.dealer_hits_soft_17)
        for spot in rules.spots.values()
        if isinstance(spot, SheetSpot)
    }


@lru_cache(maxsize=1024)
def _moment(tests: tuple[Test, ...], decks: int, hits_soft_17: bool) -> Moment:
    return timing.moment(
        tests, decks, BlackjackRules(dealer_hits_soft_17=hits_soft_17).dealer_draws
    )


def _wins_with_blackjack(showdown: Showdown) -> bool:
    return showdown.hand.blackjack and _lead(showdown) > 0


def _lead(showdown: Showdown) -> int:
    """Compare the hand with the dealer's: above zero if it wins, zero for a push, else below."""
    hand, dealer = showdown
    if hand.out:
        return -1
    players = _BLACKJACK_RANK if hand.blackjack else hand.count.total
    total = count(dealer).total
    if total > 21:
        return players
    return players - (_BLACKJACK_RANK if natural(dealer) else total)


def _facts(showdown: Showdown) -> str:
    """Say how the hand and the dealer ended.

    A hand that is out, or a blackjack that is paid at once, is settled while the hole card is
    down, so the dealer's total is not mentioned.
    """
    hand, dealer = showdown
    if hand.closed_by == "even_money":
        return "The blackjack took even money."
    if hand.out:
        return f"The hand {'busts with' if hand.bust else 'surrendered'} {hand.count.total}."
    if hand.blackjack and len(dealer) == 1:
        return "The hand has blackjack and the dealer has none."
    held = "blackjack" if hand.blackjack else hand.count.total
    total = count(dealer).total
    has = "has blackjack" if natural(dealer) else f"{'busts with' if total > 21 else 'has'} {total}"
    return f"The hand has {held} and the dealer {has}."
