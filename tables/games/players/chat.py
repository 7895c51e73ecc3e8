"""A table's chat, with its limits on the length and the rate of messages."""

from msgspec.structs import replace

from tables.games.players import names
from tables.games.refusal import Refusal
from tables.games.state.events import Said
from tables.games.table import AnyTable, Change, Patron
from tables.games.text import read_line

LONGEST_MESSAGE = 200
MOST_MESSAGES = 5
WINDOW_SECONDS = 10


def say(table: AnyTable, patron: Patron, typed: str, now: int) -> Change:
    """Post a chat message. It is refused if its text is bad or the player is sending too many."""
    text = read_line(typed, "message", LONGEST_MESSAGE)
    # The time may have been set back since they spoke.
    recent = tuple((who, at) for who, at in table.talkers if abs(now - at) < WINDOW_SECONDS * 1000)
    if sum(who == patron.id for who, _ in recent) >= MOST_MESSAGES:
        raise Refusal(
            "too_fast", f"Slow down: at most {MOST_MESSAGES} messages in {WINDOW_SECONDS} seconds."
        )
    table = replace(table, talkers=(*recent, (patron.id, now)))
    name = names.choose(names.in_use(table), patron.id, patron.name)
    return Change(names.note_speaker(table, patron.id, name), (Said(patron.id, name, text),))
