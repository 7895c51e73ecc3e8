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
    """Yield the actions worth taking, best first. The last is always to stand or to hit."""
    total, soft = count(cards)
    pair = _value(cards[0]) if may_split else None
    if not soft and _surrenders(rules, total, pair, up):
        yield "surrender"
    if pair and up in _splits(rules, pair):
        yield "split"
    doubles_against = _soft_doubles(rules, total) if soft else _hard_doubles(rules, total)
    if up in doubles_against:
        yield "double"
    yield "stand" if _stands(rules, total, soft, pair, up) else "hit"


def _surrenders(rules: BlackjackRules, total: int, pair: int | None, up: int) -> bool:
    ace_hits_soft_17 = up == ACE and rules.dealer_hits_soft_17
    if pair == 8:
        poor_split = rules.decks > 2 or (rules.decks == 2 and not rules.double_after_split)
        return ace_hits_soft_17 and poor_split
    if pair == 7:
        return rules.decks == 1 and (up == 10 or ace_hits_soft_17)
    if total == 16:
        return up >= (9 if rules.decks > 2 else 10)
    return (total in (15, 17) and ace_hits_soft_17) or (
        total == 15 and up == 10 and rules.decks > 1
    )


def _splits(rules: BlackjackRules, pair: int) -> Collection[int]:
    """The upcards against which to split."""
    single, few = rules.decks == 1, rules.decks <= 2
    if pair in (8, ACE):
        return _ALL
    if pair == 9:
        ace = single and rules.dealer_hits_soft_17 and rules.double_after_split
        return {2, 3, 4, 5, 6, 8, 9} | ({ACE} if ace else set())
    # For each pair: the lowest and the highest upcard.
    if rules.double_after_split:
        spans = {
            2: (2, 7),
            3: (2, 8 if single else 7),
            4: (4 if single else 5, 6),
            6: (2, 7 if few else 6),
            7: (2, 8 if few else 7),
        }
    else:
        spans = {2: (3 if single else 4, 7), 3: (4, 7), 6: (2 if few else 3, 6), 7: (2, 7)}
    return range(spans[pair][0], spans[pair][1] + 1) if pair in spans else ()


def _hard_doubles(rules: BlackjackRules, total: int) -> Collection[int]:
    """The upcards against which to double a hard total."""
    few = rules.decks <= 2
    return {
        8: range(5, 7) if rules.decks == 1 else range(0),
        9: range(2 if few else 3, 7),
        10: range(2, 10),
        11: _ALL if few or rules.dealer_hits_soft_17 else range(2, ACE),
    }.get(total, ())


def _soft_doubles(rules: BlackjackRules, total: int) -> Collection[int]:
    """The upcards against which to double a soft total. They run from some lowest one up to 6."""
    single, hits_17 = rules.decks == 1, rules.dealer_hits_soft_17
    lowest = {
        13: 4 if single else 5,
        14: 4 if single or (rules.decks == 2 and hits_17) else 5,
        15: 4,
        16: 4,
        17: 2 if single else 3,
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
