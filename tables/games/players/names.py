"""The name that a table shows for each person, chosen so that no two there look alike.

A second Mara is `Mara (2)`, and someone called Dealer is `Dealer (player)`. People keep their names
for as long as they have a place at the table or a line in its chat.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import count

from msgspec.structs import replace

from tables.games.players.lookalikes import looks
from tables.games.table import AnyTable, Speaker

#: How many lines of chat a page keeps.
LINES_KEPT = 100
#: A person's name is marked "(player)" if it holds one of these words, or is one of these names.
_HOUSE_WORDS = looks("dealer") | looks("bot")
_HOUSE_NAMES = _HOUSE_WORDS.union(
    *map(looks, ("the dealer", "house", "the house", "house bot", "operator", "pit boss")),
    *map(looks, ("Third Card", "you", "free", "sit", "sit here")),
)
_MARKED = re.compile(r" \(player( \d+)?\)( \(\d+\))*$")


def in_use(table: AnyTable) -> dict[int, str]:
    """The names that the table shows now, by player."""
    heirs = (seat.heir for seat in table.seats)
    people = (*table.speakers, *table.seats, *heirs, table.in_dealers_place)
    return {person.player: person.name for person in people if person}


def choose(taken: Mapping[int, str], player: int, given: str, bot: bool = False) -> str:
    """The name to show for a player: the one in use, or else the first that is like no other."""
    if player in taken and taken[player].startswith(given):
        return taken[player]
    others = {look for other, name in taken.items() if other != player for look in looks(name)}
    return next(name for name in _candidates(given, bot) if others.isdisjoint(looks(name)))


def note_speaker(table: AnyTable, player: int, name: str) -> AnyTable:
    """Count a line of chat, and forget anyone whose last line it pushes off the page."""
    line = table.speakers[-1].line + 1 if table.speakers else 1
    kept = (one for one in table.speakers if one.player != player and one.line > line - LINES_KEPT)
    return replace(table, speakers=(*kept, Speaker(player, name, line)))


def tell_apart(table: AnyTable) -> AnyTable:
    """Rename the people at a table that was stored before names were told apart."""
    taken = {speaker.player: speaker.name for speaker in table.speakers}
    for seat in table.seats:
        taken[seat.player] = choose(taken, seat.player, seat.name, seat.bot)
        table = table.with_seat(replace(seat, name=taken[seat.player]))
    if table.training and (trainee := table.training.trainee):
        trainee = replace(trainee, name=choose(taken, trainee.player, trainee.name))
        table = replace(table, training=replace(table.training, trainee=trainee))
    return table


def _candidates(given: str, bot: bool) -> Iterator[str]:
    if bot or _MARKED.search(given) or not _like_the_house(given):
        yield given
        yield from (f"{given} ({number})" for number in count(2))
    else:
        yield f"{given} (player)"
        yield from (f"{given} (player {number})" for number in count(2))


def _like_the_house(name: str) -> bool:
    in_a_word = any(looks(word) & _HOUSE_WORDS for word in name.split())
    return in_a_word or bool(looks(name) & _HOUSE_NAMES)
