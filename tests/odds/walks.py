"""A sheet's counts by dealing every order of a small shoe. It shares no code with `tables.odds`."""

from collections import Counter
from fractions import Fraction
from math import perm

from tables.games.baccarat.hand import SIDES, Coup
from tables.games.blackjack.hand import Hand, Showdown


def deals(rules, cards):
    """Each finished round, with its number of orders of the whole shoe. None is a shoe run out."""
    shoe, found = Counter(cards), Counter()

    def deal(drawn, ways):
        if dealt := _finished(rules, drawn):
            found[dealt] += ways * perm(len(cards) - len(drawn))
        elif len(drawn) == len(cards):
            found[None] += ways
        else:
            for card, held in list(shoe.items()):
                if held:
                    shoe[card] -= 1
                    deal((*drawn, card), ways * held)
                    shoe[card] += 1

    deal((), 1)
    return found


def _finished(rules, cards):
    if len(cards) < 4:
        return None
    first, second, rest = cards[0:4:2], cards[1:4:2], list(cards[4:])
    if rules.family == "blackjack":
        dealer = (*second, *rest)
        return None if rules.dealer_draws(dealer) else Showdown(Hand(1, cards=first), dealer)
    coup = Coup(first, second)
    for side in SIDES:
        if coup.ruling(side).draws:
            if not rest:
                return None
            coup = coup.dealing(side, rest.pop(0))
    return coup


def line_hit(spot, dealt):
    return next((n for n, test in enumerate(spot.tests) if test.value(dealt)), len(spot.lines))


def counts(spot, dealt):
    """How many orders of the whole shoe hit each line, and then none."""
    found = [0] * (len(spot.lines) + 1)
    for one, orders in dealt.items():
        found[line_hit(spot, one)] += orders
    return found


def shares(counted):
    """Counts as exact shares of their sum, so that counts of different lengths can be compared."""
    return [Fraction(count, sum(counted)) for count in counted]


def is_legal(rules, dealt):
    """Whether the table's shoe holds these cards, and the rules deal them so."""
    if isinstance(dealt, Coup):
        first, second = dealt.player, dealt.banker
    else:
        first, second = dealt.hand.cards, dealt.dealer
    cards = (first[0], second[0], first[1], second[1], *first[2:], *second[2:])
    ends_here = _finished(rules, cards) == dealt
    no_sooner = not any(_finished(rules, cards[:end]) for end in range(len(cards)))
    return ends_here and no_sooner and max(Counter(cards).values()) <= rules.decks
