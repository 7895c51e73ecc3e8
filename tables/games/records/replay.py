"""Replaying a finished round from its opening state, its shoes and its players' decisions."""

import sys
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from tables.games.actions.player_commands import Act
from tables.games.dealing import dealer, turns
from tables.games.state.events import Decided
from tables.games.state.shoe import Shuffled
from tables.games.table import AnyTable, Change

#: The events that measure how far a round has got. Every decision, and every step that the house
#: would take, makes at least one of them. Nothing else makes any, not even an optional call.
PROGRESS = (
    "card_dealt",
    "card_revealed",
    "dealer_called",
    "decided",
    "wager_settled",
    "wager_moved",
)


class Voided(NamedTuple):
    """An operator stopped the round after so many `PROGRESS` events."""

    after: int
    reason: str


def replay(
    opening: AnyTable,
    decided: Iterable[Decided],
    refills: Iterable[Shuffled],
    voided: Voided | None = None,
) -> Iterator[Change]:
    """Yield the table as betting was about to close, and then each step or decision from there.

    `refills` are the shoes shuffled from the discards, if the round ran out of cards.
    """
    # Leave out any trainee, because only the house's calls come with their reasons.
    training = replace(opening.training, trainee=None) if opening.training else None
    table = replace(opening, deadline=None, training=training, pending=None)
    decided, refills = iter(decided), iter(refills)
    progress = 0
    yield Change(table)
    while table.round == opening.round:
        if voided and progress >= voided.after:
            change = dealer.void(table, voided.reason)
        elif turns.waiting(table):
            made = next(decided)
            act = Act(made.action, made.amount or None)
            change = turns.act(table, made.seat, act, sys.maxsize, made.by)
        elif dealer.wants_cards(table):
            change = dealer.load_shoe(table, lambda _: next(refills))
        else:
            change = dealer.house_step(table)
            # In a round that is staged as another dealer's, one step includes some decisions.
            for event in change.events:
                if isinstance(event, Decided):
                    next(decided, None)
        table = change.table
        progress += sum(event.__struct_config__.tag in PROGRESS for event in change.events)
        yield change
