"""Replays a stored round through the rules, from its opening state, shoe and decisions."""

from collections.abc import Iterator
from typing import Any

import msgspec
from msgspec.structs import replace

from tables import models
from tables.games.records.replay import PROGRESS, Voided, replay
from tables.games.state.events import Decided
from tables.games.table import AnyTable, Change
from tables.live import state

#: A replay shows at most this many of the steps between two rounds: the last ones.
MOST_STEPS = 200


def deal_again(stored: models.Round) -> list[Change]:
    """Replay a round, and return each change that it went through.

    Use it only on a round that has ended. It runs on to the end, so it would show undealt cards.
    """
    voided = None
    for place, event in enumerate(stored.events):
        if event["type"] == "round_voided":
            voided = Voided(
                sum(e["type"] in PROGRESS for e in stored.events[:place]), event["reason"]
            )
    return list(_replay(stored, voided))


def steps_before(row: models.Table, number: int) -> Iterator[tuple[AnyTable, list[Any]]]:
    """Yield the table and the events after each step of the procedures that preceded a round."""
    for step in list(row.shift_steps.filter(round=number).order_by("-pk")[:MOST_STEPS])[::-1]:
        yield replace(state.decode(row.game, step.state), deadline=None), step.events


def deal_past_void(stored: models.Round) -> Iterator[Change]:
    """Replay a voided round as if it had gone on, as far as the stored decisions lead.

    It shows cards that were never dealt, so it is only for the audit.
    """
    try:
        yield from _replay(stored, None)
    except RuntimeError as error:
        if not isinstance(error.__cause__, StopIteration):
            raise


def _replay(stored: models.Round, voided: Voided | None) -> Iterator[Change]:
    table = stored.table
    decided = [event for event in stored.events if event["type"] == "decided"]
    refills = [event["shoe"] for event in stored.events if event["type"] == "shoe_shuffled"]
    return replay(
        state.with_cards(table, state.decode(table.game, stored.opening)),
        msgspec.convert(decided, list[Decided]),
        (state.shuffled(table, number) for number in refills),
        voided,
    )
