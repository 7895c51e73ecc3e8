"""Slow and obvious ways to the same answers. They share no code with `tables.odds`."""

from collections import Counter
from functools import cache
from math import perm

from tables.games.baccarat.hand import SIDES, Coup
from tables.games.blackjack.hand import Hand, Showdown
from tables.games.blackjack.strategy import basic_strategy
from tables.games.cards import RANKS


def _by_line(spot, deals):
    """How many orders hit each line of the spot, and then none."""
    counts = Counter()
    for dealt, orders in deals.items():
        counts[spot.best_line(dealt)] += orders
    return [counts[line] for line in (*spot.lines, None)]


def _draws(shoe, count):
    """Each sequence of so many cards, with its number of orders. Meanwhile they leave `shoe`."""
    if not count:
        yield (), 1
        return
    for card, held in list(shoe.items()):
        if held:
            shoe[card] -= 1
            for rest, orders in _draws(shoe, count - 1):
                yield (card, *rest), held * orders
            shoe[card] += 1


def walk_coups(spots, cards):
    """Every coup of real cards, by the real rules. Only for a shoe with few different cards."""
    shoe, coups = Counter(cards), Counter()

    def finish(coup, sides, orders):
        if not sides:
            used = len(coup.player) + len(coup.banker)
            alike = Coup(tuple(sorted(coup.player)), tuple(sorted(coup.banker)))
            coups[alike] += orders * perm(len(cards) - used, 6 - used)
        elif coup.ruling(sides[0]).draws:
            for (card,), ways in _draws(shoe, 1):
                finish(coup.dealing(sides[0], card), sides[1:], orders * ways)
        else:
            finish(coup, sides[1:], orders)

    for four, orders in _draws(shoe, 4):
        finish(Coup(four[::2], four[1::2]), SIDES, orders)
    return [_by_line(spot, coups) for spot in spots]


def walk_first_cards(spots, cards):
    """Every deal of blackjack's first four cards. Insurance counts only those under an ace."""
    deals = {
        Showdown(Hand(1, cards=four[::2]), four[1::2]): orders
        for four, orders in _draws(Counter(cards), 4)
    }
    offered = {dealt: orders for dealt, orders in deals.items() if dealt.dealer[0][0] == "A"}
    return [_by_line(spot, offered if spot.name == "insurance" else deals) for spot in spots]


def walk_values(cards):
    """Every hand by point values, with the rules written out again and nothing wasted.

    It gives the counts for a Tie Max table's seven wagers, at the usual paytables.
    """
    held = [0] * 10
    for card in cards:
        held[min(RANKS.index(card[0]) + 1, 10) % 10] += 1
    size = len(cards)
    player_max, banker_max, tie_max = ([0] * 10 for _ in range(3))

    def score(player, banker, players_top, bankers_top, orders):
        if player > banker:
            player_max[players_top] += orders
        elif banker > player:
            banker_max[bankers_top] += orders
        else:
            tie_max[max(players_top, bankers_top)] += orders

    for (p1, b1, p2, b2), orders in _draws(dict(enumerate(held)), 4):
        left = held[:]
        for value in p1, b1, p2, b2:
            left[value] -= 1
        player, banker, p_top, b_top = (p1 + p2) % 10, (b1 + b2) % 10, max(p1, p2), max(b1, b2)
        if player > 7 or banker > 7 or (player > 5 and banker > 5):
            score(player, banker, p_top, b_top, orders * (size - 4) * (size - 5))
            continue
        for fifth in range(10):
            five = orders * left[fifth]
            if player > 5:
                score(player, (banker + fifth) % 10, p_top, max(b_top, fifth), five * (size - 5))
                continue
            drawn, top = (player + fifth) % 10, max(p_top, fifth)
            if banker < 3 or (fifth != 8 if banker == 3 else 2 * banker - 6 <= fifth <= 7):
                for sixth in range(10):
                    six = five * (left[sixth] - (sixth == fifth))
                    score(drawn, (banker + sixth) % 10, top, max(b_top, sixth), six)
            else:
                score(drawn, banker, top, b_top, five * (size - 5))

    players, bankers, ties = sum(player_max), sum(banker_max), sum(tie_max)
    wins = [
        [players, ties],
        [bankers, ties],
        [ties],
        *([by[1], sum(by[2:5]), sum(by[5:8]), sum(by[8:])] for by in (player_max, banker_max)),
        [sum(tie_max[:6])],
        [sum(tie_max[6:])],
    ]
    return [[*lines, players + bankers + ties - sum(lines)] for lines in wins]


def blackjack_player(rules):
    """A function from a shoe's values (an ace is 1) to what one round wins, in opening stakes.

    Only the decisions are the project's. It is fast enough for millions of rounds.
    """

    def best(values):
        hard = sum(values)
        return hard + 10 if hard <= 11 and 1 in values else hard

    @cache
    def decide(values, up, hands):
        *cards, upcard = (RANKS[value - 1] + "S" for value in (*values, up))
        offered = rules.actions(Hand(1, cards=tuple(cards), split=hands > 1), hands)
        return basic_strategy(rules, tuple(cards), upcard, offered) if offered else "stand"

    def play(values):
        draw = iter(values).__next__
        first, up, second, hole = draw(), draw(), draw(), draw()
        dealer = (up, hole)
        if best(dealer) == 21:
            return 0 if best((first, second)) == 21 else -1
        if best((first, second)) == 21:
            return float(rules.blackjack_odds)
        waiting, played = [(first, second)], []
        while waiting:
            hand, stake = waiting.pop(), 1
            while stake == 1:
                if len(hand) == 1:
                    hand += (draw(),)
                action = decide(hand, up, len(waiting) + len(played) + 1)
                if action == "stand":
                    break
                if action == "surrender":
                    return -0.5
                if action == "split":
                    waiting.append(hand[1:])
                    hand = hand[:1]
                else:
                    hand += (draw(),)
                    stake += action == "double"
            played.append((best(hand), stake))
        while best(dealer) < 17 or (
            rules.dealer_hits_soft_17 and best(dealer) == 17 and sum(dealer) == 7
        ):
            dealer += (draw(),)
        house = best(dealer) if best(dealer) <= 21 else 0
        return sum(
            -stake if total > 21 or total < house else stake * (total > house)
            for total, stake in played
        )

    return play
