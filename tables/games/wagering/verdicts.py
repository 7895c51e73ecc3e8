"""The verdicts on one seat's spot. A spot whose wagers ride can hold one wager at each stage."""

from collections.abc import Mapping

from tables.games.actions.steps import Pay, Take, WagerStep
from tables.games.money import dollars
from tables.games.sheets.conditions.english import listed
from tables.games.state.wagers import Result, Verdict, Wager
from tables.games.table import AnyTable


def on_spot(
    table: AnyTable,
    seat: int,
    spot: str,
    hand: int,
    result: Result | None = None,
    for_dealer: bool = False,
) -> dict[Wager, Verdict]:
    """The decided wagers on a spot, or only those with this result."""
    return {
        w: w.verdict
        for w in table.wagers
        if w.verdict
        and (w.seat, w.spot, w.hand, w.for_dealer) == (seat, spot, hand, for_dealer)
        and result in (None, w.verdict.result)
    }


def pointed_at(table: AnyTable, step: WagerStep) -> dict[Wager, Verdict]:
    """The decided wagers that a step points at. If some have the step's result, only those."""
    where = step.seat, step.spot, step.hand
    alike = on_spot(table, *where, step.result, step.for_dealer)
    return alike or on_spot(table, *where, None, step.for_dealer)


def marks_commission(table: AnyTable, for_dealer: bool) -> bool:
    """Whether a wager's commission is marked. On a bet for the dealer it is taken at once."""
    return bool(table.shift and table.rules.marks_commission and not for_dealer)


def handed_over(table: AnyTable, wager: Wager, verdict: Verdict) -> int:
    """The chips that a verdict moves at once. That is more than its net if commission is marked."""
    return verdict.net + (verdict.commission if marks_commission(table, wager.for_dealer) else 0)


def cost(table: AnyTable, step: WagerStep) -> int | None:
    """What a step would hand over, less what is owed. None if it misjudges no decided wager."""
    judged = pointed_at(table, step)
    owed = sum(handed_over(table, wager, verdict) for wager, verdict in judged.items())
    right_result = all(verdict.result == step.result for verdict in judged.values())
    if isinstance(step, Pay) and judged:
        return None if right_result and step.amount == owed else step.amount - owed
    if right_result:
        return None
    taken = sum(wager.amount for wager in judged) if isinstance(step, Take) else 0
    return -taken - owed


def account(table: AnyTable, judged: Mapping[Wager, Verdict]) -> str:
    """The reason for these verdicts on one spot. Where it holds several wagers, each is named."""
    first, verdict = next(iter(judged.items()))
    there = [w for w in table.wagers_at(first.seat) if (w.spot, w.hand) == (first.spot, first.hand)]
    if sum(wager.for_dealer == first.for_dealer for wager in there) == 1:
        return verdict.why
    in_order = sorted(judged, key=lambda wager: -wager.stage)
    if all(other.result == "lose" for other in judged.values()):
        return f"{verdict.why} Take {listed(f'the {_chips(wager)}' for wager in in_order)}."
    assert table.play
    facts = table.terms_of(first).spots[first.spot].facts(table.play.coup)
    fates = (f"The {_chips(w)} {_fate(table, w, judged[w], facts)}" for w in in_order)
    return " ".join([facts, *fates])


def _chips(wager: Wager) -> str:
    return f"{dollars(wager.amount)} {f'on spot {wager.stage}' if wager.stage else 'in the circle'}"


def _fate(table: AnyTable, wager: Wager, verdict: Verdict, facts: str) -> str:
    wins = f"has win {wager.stage + 1} of {table.terms_of(wager).spots[wager.spot].streak}"
    if verdict.result == "advance":
        return f"{wins}, and moves to spot {wager.stage + 1}."
    if verdict.result == "win":
        return f"{wins}. {verdict.why.removeprefix(facts).strip()}"
    return "loses." if verdict.result == "lose" else "stays where it is."
