"""A player's rounds, and the chart of their bankroll."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from tables.games.cards import spoken
from tables.games.view import view
from tables.live import state
from tables.models import Player, Result, Round

#: How many rounds the chart looks back.
CHARTED = 200


def results_of(player: Player) -> QuerySet[Result]:
    """Return the player's results in finished rounds, newest first."""
    ended = Round.objects.filter(
        table=OuterRef("table"), number=OuterRef("round"), ended__isnull=False
    )
    return player.results.filter(Exists(ended)).order_by("-pk")


def describe_rounds(results: Sequence[Result]) -> list[dict[str, Any]]:
    """Describe each result from its round's record: stakes, cards, decisions and commission."""
    wanted = Q(pk__in=[])
    for result in results:
        wanted |= Q(table=result.table_id, number=result.round)
    stored = Round.objects.filter(wanted).select_related("table")
    rounds = {(dealt.table_id, dealt.number): dealt for dealt in stored}
    return [_describe_round(result, rounds[result.table_id, result.round]) for result in results]


def _describe_round(result: Result, dealt: Round) -> dict[str, Any]:
    opening = view(state.decode(dealt.table.game, dealt.opening))
    labels = {spot["spot"]: spot["label"] for spot in opening["spots"]}
    # A wager that rides keeps the label that it was placed under.
    kept = {w["wager"]: w["terms"]["label"] for w in opening["wagers"] if "terms" in w}
    mine = [event for event in dealt.events if event.get("seat") == result.seat]
    wagers = {w["wager"]: w for w in opening["wagers"] if w["seat"] == result.seat}
    wagers |= {event["wager"]: event for event in mine if "wager" in event}
    listed = [
        wager | {"label": kept.get(number) or labels[wager["spot"]], "net": _own_net(wager)}
        for number, wager in wagers.items()
    ]
    return {
        "table": dealt.table,
        "title": opening["title"],
        "round": dealt.number,
        "ended": dealt.ended,
        "before": result.before,
        "after": result.after,
        "net": sum(wager["net"] for wager in listed),
        "wagers": listed,
        "hands": list(_hands(dealt.events, result.seat)),
        "decisions": [
            event | {"action": event["action"].replace("_", " ")}
            for event in mine
            if event["type"] == "decided"
        ],
    }


def _own_net(wager: dict[str, Any]) -> int:
    """What a wager did to the bankroll. A winning bet for the dealer is tipped, stake and all."""
    net: int = wager.get("net", 0)
    return -wager["amount"] if net > 0 and wager.get("for_dealer") else net


def _hands(events: list[dict[str, Any]], seat: int) -> Iterator[tuple[str, list[str]]]:
    """Yield the name and cards of the seat's own hands, and of those that belong to no seat."""
    hands: dict[str | int, list[list[str]]] = {}
    for event in events:
        if event["type"] in ("card_dealt", "card_revealed") and event["card"]:
            held = hands.setdefault(event["to"], [[]])
            held[event.get("hand", 0)].append(spoken((event["card"],)))
        elif event["type"] == "decided" and event["action"] == "split":
            held = hands[event["seat"]]
            held.insert(event["hand"] + 1, [held[event["hand"]].pop()])
    for to, held in hands.items():
        for number, cards in enumerate(held, start=1):
            if isinstance(to, str):
                yield to.title(), cards
            elif to == seat:
                yield f"Your hand {number}" if len(held) > 1 else "Your hand", cards


def bankroll_line(player: Player) -> list[int]:
    """Return the bankroll in cents before the first charted round, and after each one."""
    rows = list(results_of(player).values_list("before", "after")[:CHARTED])[::-1]
    return [rows[0][0], *(after for _, after in rows)] if rows else []
