"""A drill's `Mark.topic`: the topic's name, and the game and rules under which it was asked."""

from contextlib import suppress
from urllib.parse import parse_qsl, urlencode

from tables.games.catalog import GAMES, read_rules
from tables.games.choices import non_default_rules
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.models import Mark
from tables.school.table_rules import usual_limits

_AT = " @ "
_LONGEST = Mark._meta.get_field("topic").max_length or 0


def label(topic: str, rules: Rules) -> str:
    """Return a label such as `Hard 16 @ high-tie?decks=2`. Rules that do not fit are left off."""
    plain, query = f"{topic}{_AT}{rules.game}", urlencode(non_default_rules(rules))
    if query and len(plain + query) < _LONGEST:
        return f"{plain}?{query}"
    # Answers with stakes of the trainee's own choosing must not pass for an assignment's.
    return plain if usual_limits(rules) else f"{plain}?"


def topic_of(label: str) -> str:
    """Return a label's topic without its game, since the baccarat games share their topics."""
    return label.partition(_AT)[0]


def rules_of(label: str) -> Rules | None:
    """Return a label's rules, the game's defaults if they cannot be read, or None with no game."""
    game, _, query = label.partition(_AT)[2].partition("?")
    with suppress(Refusal):
        return read_rules(game, dict(parse_qsl(query)))
    return read_rules(game, {}) if game in GAMES else None
