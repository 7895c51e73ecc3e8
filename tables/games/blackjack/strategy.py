"""Basic strategy: the best play by total, for a table's decks and rules."""

from collections.abc import Collection, Iterator

from tables.games.blackjack.hand import count
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Card, Cards, pips

ACE = 11
_ALL = range(2, ACE + 1)


def basic_strategy(
    rules: BlackjackRules, cards: Cards, upcard: Card, offered: Collection[str]
) -> str:
    """The best of the actions on offer. Insurance is never worth taking."""
    if "decline" in offered:
        return "decline"
    preferences = _preferences(rules, cards, _value(upcard), "split" in offered)
    return next((action for action in preferences if action in offered), "stand")


def _value(card: Card) -> int:
    return ACE if pips(card) == 1 else pips(card)


def _preferences(rules: BlackjackRules, cards: Cards, up: int, may_split: bool) -> Iterator[str]:
    """Best first, ending in one that is always allowed."""
    total, soft = count(cards)
    pair = _value(cards[0]) if may_split else None
    if not soft and _surrenders(rules, total, pair, up):
        yield "surrender"
    if pair and up in _splits(rules, pair):
        yield "split"
    if up in (_soft_doubles if soft else _hard_doubles)(rules, total):
        yield "double"
    yield "stand" if _stands(rules, total, soft, pair, up) else "hit"


def _surrenders(rules: BlackjackRules, total: int, pair: int | None, up: int) -> bool:
    hard_ace = up == ACE and rules.dealer_hits_soft_17
    if pair == 8:
        return hard_ace and (rules.decks > 2 or (rules.decks == 2 and not rules.double_after_split))
    if pair == 7:
        return rules.decks == 1 and (up == 10 or hard_ace)
    if total == 16:
        return up >= (9 if rules.decks > 2 else 10)
    return (total in (15, 17) and hard_ace) or (total == 15 and up == 10 and rules.decks > 1)


def _splits(rules: BlackjackRules, pair: int) -> Collection[int]:
    """The upcards against which to split."""
    single, few = rules.decks == 1, rules.decks <= 2
    if pair in (8, ACE):
        return _ALL
    if pair == 9:
        ace = single and rules.dealer_hits_soft_17 and rules.double_after_split
        return {2, 3, 4, 5, 6, 8, 9} | ({ACE} if ace else set())
    if rules.double_after_split:
        spans = {2: (2, 7), 3: (2, 7 + single), 4: (5 - single, 6), 6: (2, 6 + few)}
        spans[7] = (2, 7 + few)
    else:
        spans = {2: (4 - single, 7), 3: (4, 7), 6: (3 - few, 6), 7: (2, 7)}
    return range(spans[pair][0], spans[pair][1] + 1) if pair in spans else ()


def _hard_doubles(rules: BlackjackRules, total: int) -> Collection[int]:
    few = rules.decks <= 2
    return {
        8: range(5, 7) if rules.decks == 1 else range(0),
        9: range(3 - few, 7),
        10: range(2, 10),
        11: _ALL if few or rules.dealer_hits_soft_17 else range(2, ACE),
    }.get(total, ())


def _soft_doubles(rules: BlackjackRules, total: int) -> Collection[int]:
    single, hits_17 = rules.decks == 1, rules.dealer_hits_soft_17
    lowest = {
        13: 5 - single,
        14: 4 if single or (rules.decks == 2 and hits_17) else 5,
        15: 4,
        16: 4,
        17: 3 - single,
        18: 2 if hits_17 and not single else 3,
        19: 6 if hits_17 or single else 7,
    }
    return range(lowest.get(total, 7), 7)


def _stands(rules: BlackjackRules, total: int, soft: bool, pair: int | None, up: int) -> bool:
    single = rules.decks == 1
    if soft:
        weak = up <= 8 or (up == ACE and single and not rules.dealer_hits_soft_17)
        return total >= 19 or (total == 18 and weak)
    if pair == 7 and up == 10 and single:
        return True  # Two of the four sevens that would make 21 are already in the hand.
    return total >= 17 or (total >= 13 and up <= 6) or (total == 12 and 4 <= up <= 6)
