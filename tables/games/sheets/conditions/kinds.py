"""Reading the kinds of card that a condition names in quotes: `"7"`, `"QH"`, `"hearts"`."""

import re

from tables.games.cards import RANKS, SUITS, read_cards
from tables.games.refusal import Refusal, quoted
from tables.games.sheets.conditions.facts import COLORS
from tables.games.sheets.conditions.mistakes import bad
from tables.games.sheets.conditions.tree import Kind

#: The suits that each word stands for.
SUIT_WORDS = dict(zip(("spades", "hearts", "diamonds", "clubs"), SUITS, strict=True)) | COLORS


def read_kind(text: str) -> Kind:
    if suits := SUIT_WORDS.get(text.strip().lower()):
        return Kind(None, suits)
    if kind := _rank_or_card(text.strip()):
        return kind
    raise bad(
        f'{quoted(text)} is not a kind of card. Type a rank ("7", "K"), a card ("QH"), '
        '"spades", "hearts", "diamonds", "clubs", "red" or "black".'
    )


def read_kinds(text: str) -> tuple[Kind, ...]:
    """A list of ranks or cards, such as `K Q` or `QH QH`."""
    kinds = [_rank_or_card(word) for word in re.findall(r"[^\s,]+", text)]
    if not (kinds and all(kinds)):
        raise bad(
            f"{quoted(text)} is not a list of ranks or cards. "
            'Type them with spaces between, such as "K Q" or "QH QH".'
        )
    return tuple(filter(None, kinds))


def _rank_or_card(word: str) -> Kind | None:
    if (name := word.upper().replace("10", "T")) in list(RANKS):
        return Kind(name)
    try:
        [card] = read_cards(word)
    except (Refusal, ValueError):
        return None
    return Kind(card[0], card[1])
