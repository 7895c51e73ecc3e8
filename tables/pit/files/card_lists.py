"""Reading a list of cards, typed or in a file, in the order that they are to be dealt."""

import re
import sys
from collections.abc import Sequence
from typing import NamedTuple

from tables.games.cards import Card, Cards, read_cards
from tables.games.refusal import Refusal, quoted
from tables.pit.files import sheets
from tables.pit.files.sheets import Row
from tables.web import decoding

MOST_CARDS = 1000
_WORD = re.compile(r"""[^\s,;|"'“”‘’\[\]\u200b\u2060]+""")
_CELL = re.compile(r'("[^"]*"|[^,;\t]*)[,;\t]')
_HEADING = re.compile(r'[\s"]*cards?[ _]?\d*[\s"]*', re.IGNORECASE)
_SUIT_APART = re.compile(r"(?<=\w) (?=[♠♤♥♡♦♢♣♧](?!\w))")


class CardList(NamedTuple):
    """The cards that were read, in order."""

    cards: Cards
    #: What was left out, for a person to check.
    notices: list[str]


def read_card_list(content: bytes) -> CardList:
    """Reads cards line by line, from the left. A title may come first, and `#` starts a comment."""
    decoding.require_small(content)
    cards: list[Card] = []
    notices: list[str] = []
    rows = _rows(content)
    headed = _under_headings(rows)
    for number, cells in rows if headed is None else headed:
        line = " ".join(cells).partition("#")[0].partition("```")[0]
        words = _WORD.findall(_SUIT_APART.sub("", line))
        if len(cards) + len(words) > MOST_CARDS:
            raise Refusal("too_many_cards", f"A list has at most {MOST_CARDS:,} cards.")
        found = [_card(word) for word in words]
        like_a_title = not any(found) and any(len(word) > 3 for word in words)
        if like_a_title and headed is None and not cards and len(notices) < sheets.TOP_ROWS:
            notices.append(f"Line {number}, {quoted(line.strip())}, was taken for a title.")
            continue
        for word, card in zip(words, found, strict=True):
            if card is None:
                raise Refusal(
                    "bad_card",
                    f"Line {number}: {quoted(word)} is not a card. "
                    "Write a rank and a suit, such as KS, 10h or 3♦.",
                )
            cards.append(card)
    if not cards:
        raise Refusal("no_cards", "There are no cards. Write them as KS 10h 3♦.")
    return CardList(tuple(cards), notices)


def _rows(content: bytes) -> list[Row]:
    if sheets.is_workbook(content):
        filled = [rows for rows in sheets.workbook(content).values() if rows]
        if len(filled) > 1:
            raise Refusal("bad_sheet", "More than one sheet is filled in. Keep only the cards'.")
        return filled[0] if filled else []
    lines = decoding.decode(content).text.split("\n")
    if len(lines) > sheets.MOST_ROWS + 1:
        raise sheets.too_many_rows()
    return [Row(number, _CELL.findall(f"{line},")) for number, line in enumerate(lines, start=1)]


def _under_headings(rows: Sequence[Row]) -> list[Row] | None:
    """Returns only the columns headed "Card" or "Card 1", or None if there are no such headings."""
    for place, row in enumerate(rows[: sheets.TOP_ROWS]):
        columns = [column for column, cell in enumerate(row.cells) if _HEADING.fullmatch(cell)]
        if columns:
            below = rows[place + 1 :]
            # Cards after the last heading may have been split off at their own commas.
            rest = len(row.cells) if columns[-1] == len(row.cells) - 1 else sys.maxsize
            wanted = set(columns)
            return [
                Row(number, [cell for at, cell in enumerate(cells) if at in wanted or at >= rest])
                for number, cells in below
            ]
        if any(map(_card, _WORD.findall(" ".join(row.cells)[:200]))):
            break
    return None


def _card(word: str) -> Card | None:
    try:
        return read_cards(word)[0]
    except Refusal:
        return None
