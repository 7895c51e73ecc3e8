"""The audit's second half: each stored round is dealt again, and must pay as its wagers say."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import msgspec
from django.db.models import Count, Exists, OuterRef, Sum

from tables.games.cards import Card
from tables.games.state.shoe import Shuffled
from tables.live import rounds
from tables.models import Round, Shoe, Table, Takings, Wager

_CARDS = ("card_dealt", "card_revealed")
_PAYOUT = ("wager", "seat", "spot", "amount", "net")
_Tally = Counter[tuple[Any, ...]]


def faults() -> Iterator[str]:
    """Yield a sentence for each shoe, round or daily total that is wrong."""
    yield from _shoe_faults()
    for table in Table.objects.iterator():
        yield from _round_faults(table)
    yield from _daily_total_faults()


def _shoe_faults() -> Iterator[str]:
    shoes = Shoe.objects.values_list("table__slug", "number", "cards", "salt", "fingerprint")
    for slug, number, cards, salt, fingerprint in shoes.iterator():
        if Shuffled(tuple(map(Card, cards.split())), salt).fingerprint != fingerprint:
            yield f"Table {slug}'s shoe {number} does not match its fingerprint."


def _round_faults(table: Table) -> Iterator[str]:
    paid_by_round: dict[int | None, _Tally] = defaultdict(Counter)
    settled = table.wagers.filter(status=Wager.Status.SETTLED)
    for number, *payout in settled.values_list("closed_round", "number", *_PAYOUT[1:]).iterator():
        paid_by_round[number][tuple(payout)] += 1
    for stored in table.rounds.order_by("number").iterator():
        name = f"Table {table.slug}'s round {stored.number}"
        paid = paid_by_round.pop(stored.number, Counter())
        try:
            if _payouts(stored.events) != paid:
                yield f"{name} has a record that disagrees with its wagers."
            if stored.ended:
                yield from _replay_faults(stored, name, paid)
        except Exception as error:  # A row that was tampered with can break the rules anywhere.
            yield f"{name} cannot be dealt again ({type(error).__name__})."
    for number in paid_by_round:
        yield f"Table {table.slug} settled wagers in round {number}, of which it has no record."


def _replay_faults(stored: Round, name: str, paid: _Tally) -> Iterator[str]:
    """Compare a round's cards and payouts with those of its replay.

    Order is ignored, since a trainee may settle the wagers in a different order from the house.
    """
    voided = any(event["type"] == "round_voided" for event in stored.events)
    changes = rounds.deal_past_void(stored) if voided else rounds.deal_again(stored)
    again = [msgspec.to_builtins(event) for change in changes for event in change.events]
    for had, due, fault in (
        (_cards(stored.events), _cards(again), "shows cards that its shoe does not deal"),
        (paid, _payouts(again), "was not paid as its cards say"),
    ):
        # A voided round stopped early, so it has only a part of what the replay gives.
        agrees = had <= due if voided else had == due
        if not agrees:
            yield f"{name} {fault}."


def _cards(events: Iterable[Mapping[str, Any]]) -> _Tally:
    return Counter((e["to"], e.get("hand"), e["card"]) for e in events if e["type"] in _CARDS)


def _payouts(events: Iterable[Mapping[str, Any]]) -> _Tally:
    settled = (event for event in events if event["type"] == "wager_settled")
    return Counter(tuple(event[field] for field in _PAYOUT) for event in settled)


def _daily_total_faults() -> Iterator[str]:
    ended = Round.objects.filter(
        table=OuterRef("table"), number=OuterRef("closed_round"), ended__isnull=False
    )
    wagers = Wager.objects.filter(Exists(ended), status=Wager.Status.SETTLED)
    due = wagers.values_list("table__slug", "spot", "player__bot").annotate(
        Count("pk"), Sum("amount"), Sum("net")
    )
    taken = Takings.objects.values_list("table__slug", "spot", "bots").annotate(
        Sum("wagers"), Sum("wagered"), Sum("net")
    )
    for slug, spot in sorted({line[:2] for line in set(due) ^ set(taken)}):
        yield f"Table {slug}'s takings on {spot} disagree with its wagers."
