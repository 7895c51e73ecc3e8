"""A finished round, dealt again from how it opened, its shoes and its players' decisions."""

import sys
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from tables.games import dealer, turns
from tables.games.commands import Act
from tables.games.events import Decided
from tables.games.shoe import Shuffled
from tables.games.table import AnyTable, Change


def replay(
    opening: AnyTable, decided: Iterable[Decided], refills: Iterable[Shuffled]
) -> Iterator[Change]:
    """The table as betting was about to close, and after each step or decision from there.

    `refills` are the shoes shuffled from the discards, if the round ran out of cards.
    """
    # As the house would deal it, so that every call has its reason.
    school = opening.training and replace(opening.training, trainee=None)
    table = replace(opening, deadline=None, training=school)
    decided, refills = iter(decided), iter(refills)
    yield Change(table)
    while table.round == opening.round:
        if turns.waiting(table):
            made = next(decided)
            act = Act(made.action, made.amount or None)
            change = turns.act(table, made.seat, act, sys.maxsize, made.by)
        elif dealer.wants_cards(table):
            change = dealer.load_shoe(table, lambda _: next(refills))
        else:
            change = dealer.perform(table, dealer.due(table)[0].step)
        table = change.table
        yield change
