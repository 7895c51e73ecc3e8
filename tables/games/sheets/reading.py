"""Reading a sheet's text into a `Sheet`. A refusal names the wager, the row and the cause."""

import keyword
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import Any, TypeVar

from tables.games.baccarat.hand import SIDES, Side
from tables.games.refusal import quoted
from tables.games.sheets import fields
from tables.games.sheets.conditions import timing, tree
from tables.games.sheets.conditions.facts import FACTS, Family
from tables.games.sheets.conditions.mistakes import bad, unknown
from tables.games.sheets.conditions.parsing import RESERVED, Parser, is_test
from tables.games.sheets.fields import within
from tables.games.sheets.sheet import Call, Phrase, RoundResult, Row, Sheet, SheetWager, Varying

T = TypeVar("T")

FORMAT = 1
MOST_WAGERS, MOST_ROWS, MOST_PAYTABLES, MOST_TERMS, MOST_PHRASES = 12, 40, 20, 40, 20
MOST_IN_A_ROW = 6
#: The different facts that one wager asks. With the limits on parts, this bounds the cost to price.
MOST_FACTS = 80
LARGEST_CALL = 99
#: The most characters in each kind of text. A sentence is a `help` or a note.
LONGEST = {"id": 40, "title": 60, "label": 40, "name": 60, "paytable": 30, "say": 20}
LONGEST |= {"sentence": 400, "phrase": 200}

BASE_SPOTS = ("player", "banker", "tie", "main", "insurance")
_WAGER_KEYS = ("terms", "help", "in_a_row", "printed_edge", "printed_note", "note", "reason")


@lru_cache(maxsize=256)
def read_sheet(text: str) -> Sheet:
    """The sheet that this TOML describes, or a refusal with the code `bad_sheet`."""
    text = fields.plain_text(text)
    return read_document(fields.read_toml(text), text)


def read_document(toml: dict[str, Any], text: str = "") -> Sheet:
    """The sheet in TOML that has been parsed. A table can take it only if it has its `text`."""
    if "format" in toml and (type(toml["format"]) is not int or toml["format"] != FORMAT):
        raise bad(f"The format is {quoted(toml['format'])}. Type format = 1, with no quotes.")
    required = "format", "id", "title", "game", "wagers"
    toml = fields.table(toml, required, ("paytables", "call", "note"))
    name = fields.text(toml["id"], "id")
    if len(name) > LONGEST["id"] or not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
        raise bad(f"The id {quoted(name)} must be up to 40 lower-case letters, digits and hyphens.")
    game = fields.text(toml["game"], "game")
    if game not in FACTS:
        raise unknown("game", game, FACTS)
    family: Family = "baccarat" if game == "baccarat" else "blackjack"
    paytables = _paytables(toml["paytables"]) if "paytables" in toml else ()
    with within("call"):
        call = _call(toml["call"], family) if "call" in toml else None
    reader = _WagerReader(family, len(paytables) or 1, call, toml.get("note"))
    listed = fields.several(toml["wagers"], "wagers", MOST_WAGERS)
    wagers = tuple(w for number, given in enumerate(listed, 1) for w in reader.read(number, given))
    for spot, times in Counter(wager.spot for wager in wagers).items():
        if times > 1:
            raise bad(f"Two wagers have the spot {spot}. Give each a name of its own.")
    title = fields.line(toml["title"], "title", LONGEST["title"])
    return Sheet(name, title, family, paytables, wagers, call, text)


def _paytables(given: object) -> tuple[str, ...]:
    listed = fields.several(given, "paytables", MOST_PAYTABLES)
    names = tuple(fields.line(name, "A paytable's name", LONGEST["paytable"]) for name in listed)
    if len({name.lower() for name in names}) < len(names):
        raise bad("Two paytables have the same name.")
    return names


def _call(given: object, family: Family) -> Call:
    call = fields.table(given, ("say", "value"), ())
    value = Parser(family).number(fields.text(call["value"], "value"))
    least, most = _bounds(value)
    if least < 0 or most > LARGEST_CALL:
        raise bad(f"Its value must always be a number from 0 to {LARGEST_CALL}.")
    return Call(fields.line(call["say"], "say", LONGEST["say"]), value, most)


def _bounds(number: tree.Number) -> tuple[int, int]:
    """A range that a number stays within. One about a card that may not be drawn is refused."""
    match number:
        case tree.Constant():
            return number.number or 0, number.number or 0
        case tree.Sum():
            added = sorted(number.sign * end for end in _bounds(number.right))
            least, most = _bounds(number.left)
            return least + added[0], most + added[1]
    fewest, most = number.group.sizes
    if isinstance(number, tree.HowMany) or number.name == "count":
        return 0, most
    if not fewest:
        raise bad("Its value is about a card that is not always drawn.")
    if values := number.definition.within:
        return values[0], values[-1]
    # A dealer's whole hand ends on 26 at most, and a seat's two cards add 21.
    return 0, most if number.name == "of_a_kind" else min(11 * most, 47)


class _WagerReader:
    """Reads the wagers of one sheet."""

    def __init__(self, family: Family, paytables: int, call: Call | None, note: object) -> None:
        self._family, self._paytables, self._call, self._note = family, paytables, call, note
        self._parts = 0

    def read(self, number: int, given: object) -> Iterator[SheetWager]:
        with within(_place("Wager", number, given, "spot"), number - 1):
            wager = fields.table(given, ("spot", "label", "rows"), _WAGER_KEYS)
            sided = "{side}" in fields.text(wager["spot"], "spot")
            if sided and self._family != "baccarat":
                raise bad("Only baccarat has sides. Take {side} out of the spot's name.")
            for side in SIDES if sided else (None,):
                yield self._wager(wager, side)

    def _wager(self, given: dict[str, Any], side: Side | None) -> SheetWager:
        def words(value: object, key: str, longest: int) -> str:
            return fields.line(_sided(fields.text(value, key), side), key, longest)

        def sentence(key: str, default: object = None) -> Varying[str]:
            read = partial(words, key=key, longest=LONGEST["sentence"])
            return self._varying(given.get(key, default), key, read)

        parser = Parser(self._family, side, _terms(given.get("terms", {})), self._parts)
        rows = []
        for number, row in enumerate(fields.several(given["rows"], "rows", MOST_ROWS), start=1):
            with within(_place("Row", number, row, "name"), number - 1):
                row = fields.table(row, ("name", "pays", "when"), ())
                pays = self._varying(row["pays"], "pays", fields.pay)
                test = parser.test(fields.text(row["when"], "when"))
                rows.append(Row(words(row["name"], "name", LONGEST["name"]), pays, test))
        for term in given.get("terms", {}):  # One that no row uses may be wrong too.
            parser.anything(term.lower())
        if (facts := len(set(tree.leaves(*(row.test for row in rows))))) > MOST_FACTS:
            raise bad(f"A wager may ask {MOST_FACTS} different facts, and this asks {facts}.")
        with within("reason"):
            reason = tuple(self._phrases(given.get("reason"), parser, side))
        self._parts = parser.parts
        return SheetWager(
            _spot_name(_sided(given["spot"], side)),
            _label(words(given["label"], "label", LONGEST["label"]), given["label"], side),
            tuple(rows),
            self._in_a_row(given.get("in_a_row", 1)),
            reason,
            sentence("help"),
            sentence("note", self._note),
            self._varying(given.get("printed_edge"), "printed_edge", fields.percentage),
            sentence("printed_note"),
        )

    def _varying(self, value: object, key: str, read: Callable[[object], T]) -> Varying[T]:
        return fields.varying(value, key, self._paytables, read)

    def _in_a_row(self, value: object) -> int:
        if type(value) is not int or not 1 <= value <= MOST_IN_A_ROW:
            raise bad(f"in_a_row must be a whole number from 1 to {MOST_IN_A_ROW}.")
        if value > 1 and self._family != "baccarat":
            raise bad("in_a_row is only for baccarat: a blackjack wager cannot ride.")
        return value

    def _phrases(self, given: object, parser: Parser, side: Side | None) -> Iterator[Phrase]:
        if given is None:
            return
        listed = given if isinstance(given, list) else [given]
        for phrase in fields.several(listed, "phrases", MOST_PHRASES):
            test: tree.Test = tree.Constant(True)
            if not isinstance(phrase, str):
                test = parser.test(
                    fields.text(fields.table(phrase, ("when", "text"), ())["when"], "when")
                )
                phrase = fields.text(phrase["text"], "text")
            if len(phrase) > LONGEST["phrase"] or not phrase.isprintable():
                raise bad("A phrase is one line of at most 200 characters.")
            # The pieces at odd places were in braces.
            pieces = enumerate(re.split(r"\{([^{}]*)\}", _sided(phrase, side)))
            parts = tuple(self._blank(piece, parser) if n % 2 else piece for n, piece in pieces)
            yield Phrase(parts, test, self._family == "blackjack" and _hidden(test, *parts))

    def _blank(self, text: str, parser: Parser) -> Any:
        """What stands in braces in a phrase."""
        if text == "result" and self._family == "baccarat":
            return RoundResult()
        if text == "call" and self._call:
            return self._call
        if is_test(node := parser.anything(text)):
            raise bad(f"{quoted(text)} is a test. Braces hold a number or a group of cards.")
        return node


def _hidden(*parts: object) -> bool:
    """Whether any of these looks at the hole card or the dealer's draws."""
    nodes = [part.value if isinstance(part, Call) else part for part in parts]
    groups = [node for node in nodes if isinstance(node, tree.Group)]
    for leaf in tree.leaves(*(node for node in nodes if isinstance(node, tree.Node))):
        groups += tree.groups(leaf)
    return any(timing.places(group) & timing.HIDDEN for group in groups)


def _place(what: str, number: int, given: object, key: str) -> str:
    """`Row 2 ("Pair")`, for a refusal."""
    name = given.get(key) if isinstance(given, dict) else None
    return f"{what} {number} ({quoted(name, 60)})" if isinstance(name, str) else f"{what} {number}"


def _sided(text: str, side: Side | None) -> str:
    return text.replace("{side}", side).replace("{Side}", side.title()) if side else text


def _label(label: str, written: str, side: Side | None) -> str:
    """The two spots of a `{side}` wager are told apart, even if its label does not do that."""
    return f"{label} {side.title()}" if side and "{side}" not in written.lower() else label


def _spot_name(name: str) -> str:
    if not re.fullmatch(r"[a-z0-9][a-z0-9_]{0,29}", name):
        raise bad("A spot's name is up to 30 lower-case letters, digits and underscores.")
    if name in BASE_SPOTS:
        raise bad(f"The base game already has a spot named {name}. Choose another name.")
    return name


def _terms(given: object) -> dict[str, str]:
    if not isinstance(given, dict) or len(given) > MOST_TERMS:
        raise bad(f'terms is a table of up to {MOST_TERMS}, such as {{ low = "side.total < 4" }}.')
    for name in given:
        taken = name.lower() in RESERVED or keyword.iskeyword(name.lower())
        if taken or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,29}", name):
            raise bad(
                f"A term cannot be named {quoted(name)}. Use up to 30 letters, digits and "
                "underscores, and not a word that conditions already have."
            )
    terms = {name.lower(): fields.text(text, f"The term {name}") for name, text in given.items()}
    if len(terms) < len(given):
        raise bad("Two terms have the same name, in different cases.")
    return terms
