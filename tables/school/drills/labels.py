"""A drill's `Mark.topic`: the topic's name, and the game and rules under which it was asked."""

from base64 import b32encode
from contextlib import suppress
from hashlib import blake2b
from string import ascii_lowercase
from textwrap import wrap
from urllib.parse import parse_qsl, urlencode

from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets import library
from tables.lobby import games
from tables.models import Mark
from tables.school.table_rules import usual_limits

_AT = " @ "
_LONGEST = Mark._meta.get_field("topic").max_length or 0
#: The letters that stand for a sheet's id, and for rules that are left off.
_SHEET_CODE, _RULES_CODE = 3, 6


def label(topic: str, rules: Rules) -> str:
    """Return a label such as `Hard 16 @ blackjack?decks=2`. Rules that do not fit are left off."""
    if rules.bonuses or rules.house_game:
        return _with_sheets(topic, rules)
    plain, query = f"{topic}{_AT}{rules.game}", urlencode(games.changes(rules))
    if query and len(plain + query) < _LONGEST:
        return f"{plain}?{query}"
    # Answers with stakes of the trainee's own choosing must not pass for an assignment's.
    return plain if usual_limits(rules) else f"{plain}?"


def _with_sheets(topic: str, rules: Rules) -> str:
    """Return the fullest label that fits. It always has the sheets, and tells rules apart.

    In the short forms, `#` is followed by a code for each added sheet and a letter for its
    paytable. If the other rules are left off, a dot and a code for them follow.
    """
    given, added = games.changes(rules), games.added(rules)
    coded = {"bonuses", *(f"{bonus.sheet.id}.paytable" for bonus in added)}
    others = {rule: text for rule, text in given.items() if rule not in coded}
    sheets = "".join(
        _code(bonus.sheet.id, _SHEET_CODE)
        + ascii_lowercase[bonus.sheet.paytables.index(bonus.paytable) if bonus.paytable else 0]
        for bonus in added
    )
    shortest = f"#{sheets}.{_code(urlencode(others), _RULES_CODE)}"
    game = f"{_AT}{rules.slug}?"
    start = topic[: _LONGEST - len(game + shortest)] + game
    queries = urlencode(given), f"{urlencode(others)}#{sheets}", shortest
    return start + next(query for query in queries if len(start + query) <= _LONGEST)


def _code(text: str, length: int) -> str:
    return b32encode(blake2b(text.encode()).digest())[:length].decode()


def topic_of(label: str) -> str:
    """Return a label's topic without its game, since the baccarat games share their topics."""
    return label.rsplit(_AT, 1)[0]


def rules_of(label: str) -> Rules | None:
    """Return a label's rules, the game's defaults if they cannot be read, or None with no game."""
    game, _, query = label.removeprefix(topic_of(label) + _AT).partition("?")
    query, _, codes = query.partition("#")
    with suppress(Refusal, LookupError):
        return games.read(game, dict(parse_qsl(query)) | _sheets(codes.partition(".")[0]))
    with suppress(Refusal):
        return games.usual(game)
    return None


def _sheets(codes: str) -> dict[str, str]:
    """Return the rules that a short label's codes stand for, or raise `LookupError`."""
    ids = {_code(name, _SHEET_CODE): name for name in library.texts()}
    chosen = {ids[code[:-1]]: code[-1] for code in wrap(codes, _SHEET_CODE + 1)}
    given = {"bonuses": ",".join(chosen)} if chosen else {}
    for name, letter in chosen.items():
        if paytables := library.sheet(name).paytables:
            given[f"{name}.paytable"] = paytables[ascii_lowercase.index(letter)]
    return given
