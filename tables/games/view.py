"""The public view of a table. No state of a table reaches a frame or a page except through here."""

from functools import lru_cache, partial
from typing import Any

import msgspec

from tables.games import felt_plan
from tables.games.baccarat.rules import BaccaratRules
from tables.games.catalog import procedure_of
from tables.games.dealing import turns
from tables.games.money import DOLLAR, dollars, for_one
from tables.games.players import idle
from tables.games.presets.teaching import UNNAMED_CALL
from tables.games.rules import Rules
from tables.games.shift import conduct, duties, irregularities, showing
from tables.games.spots import Spot
from tables.games.state.trainee import Trainee
from tables.games.state.wagers import Wager
from tables.games.table import AnyTable


def view(table: AnyTable) -> dict[str, Any]:
    """Everything that anyone may see of a table, ready to be encoded as JSON.

    It leaves out the order of the shoe, a face-down card, and verdicts that are not yet settled.
    """
    procedure, shoe = procedure_of(table), table.shoe
    before_burn = (
        table.phase == "shuffling" and shoe.cards and not (table.shift and duties.current(table))
    )
    shown = {
        **posted(table.rules),
        "timing": table.timing,
        "bots": table.bots_wanted,
        "paused": table.paused,
        "closed": table.closed,
        "changing": _changing(table),
        "training": _training(table),
        "round": table.round,
        "phase": table.phase,
        "clock": _clock(table),
        "turn": _turn(table),
        "call": {"words": table.call.words, "why": table.call.why} if table.call else None,
        "seats": [
            {
                "seat": seat.number,
                "player": seat.player,
                "name": seat.name,
                "ready": seat.ready,
                "leaving": seat.leaving is not None,
                "held_until": seat.held_until,
                "bot": seat.bot,
                "promised_to": seat.heir.player if seat.heir else None,
                "sitting_out": idle.sitting_out(table, seat),
                "idle_warning": seat.warned and idle.sitting_out(table, seat),
            }
            for seat in table.seats
        ],
        "wagers": [_wager(table, wager) for wager in table.wagers],
        "settled": table.settled,
        "shoe": {
            "number": shoe.number,
            "dealt": shoe.dealt,
            "left": shoe.left,
            "cut_card_out": shoe.cut_card_out,
            "fingerprint": shoe.fingerprint,
            "finished": table.shoes_finished,
            "turned_up": procedure.turned_up(shoe) if before_burn else None,
        },
        **procedure.show(table),
    }
    if table.shift:
        shown["shift"] = showing.show(table)
        conduct.show(table, shown["wagers"], partial(_wager, table))
        irregularities.show(table, shown, partial(_wager, table))
    elif table.last_shift:
        shown["shift"] = None
    return shown


def _wager(table: AnyTable, wager: Wager) -> dict[str, Any]:
    return {
        "wager": wager.number,
        "seat": wager.seat,
        "spot": wager.spot,
        "amount": wager.amount,
        "stage": wager.stage,
        "hand": wager.hand,
        **({"terms": _terms(table, wager)} if wager.terms else {}),
        **({"for_dealer": True} if wager.for_dealer else {}),
    }


def _changing(table: AnyTable) -> str | None:
    """What an operator has asked for that waits for a break between rounds."""
    if table.closing:
        return "closing"
    return "rules" if table.pending else None


def _clock(table: AnyTable) -> dict[str, int] | None:
    """The players' countdown to bet or decide. The dealer's pauses between steps are not shown."""
    betting = table.phase == "betting"
    players_timed = table.trainee is None if betting else turns.awaits_a_person(table)
    if table.deadline is None or table.paused or not players_timed:
        return None
    seconds = table.timing.betting_seconds if betting else table.timing.decision_seconds
    return {"ends_at": table.deadline, "seconds": seconds}


def _terms(table: AnyTable, wager: Wager) -> dict[str, Any]:
    """The wager's spot as it was when the wager was placed, under rules that have since changed."""
    rules = table.terms_of(wager)
    return _spot(rules, rules.spots[wager.spot])


def _training(table: AnyTable) -> dict[str, Any] | None:
    if table.training is None:
        return None
    trainee, course = table.training.trainee, table.training.course
    return {
        "trainee": _trainee(trainee) if trainee else None,
        "house_deals": table.trainee is None,
        "stacked": {"name": course.name, "rounds": len(course.bets)} if course else None,
        **({"staged": True} if course and course.staged else {}),
        **({"note": table.training.note} if table.training.note else {}),
    }


def _trainee(trainee: Trainee) -> dict[str, Any]:
    return {
        "player": trainee.player,
        "name": trainee.name,
        "level": trainee.level,
        "held_until": trainee.held_until,
    }


def _turn(table: AnyTable) -> dict[str, Any] | None:
    decisions = [
        {
            "seat": decision.seat,
            "hand": decision.hand,
            "actions": list(decision.costs),
            "costs": {action: cost for action, cost in decision.costs.items() if cost},
            "hint": procedure_of(table).advice(table, table.play, decision),
        }
        for decision in turns.offered(table)
    ]
    return {"number": table.turn, "decisions": decisions} if decisions else None


@lru_cache(maxsize=1024)
def posted(rules: Rules) -> dict[str, Any]:
    """The part of the view that is printed on the felt and its sign. Callers must not alter it."""
    return {
        "game": rules.game,
        "title": rules.name,
        "summary": rules.full_summary(),
        "rules": rules.settings(),
        "seat_numbers": rules.seats,
        "spots": [_spot(rules, spot) for spot in rules.spots.values()],
        "mottos": rules.mottos(),
        "notices": _notices(rules),
        "cloth": rules.cloth,
        "plan": _plan(rules),
        "calls": _calls(rules),
    }


def _plan(rules: Rules) -> dict[str, Any] | None:
    """The felt's plan. A game of neither family has none, and needs one in `plans.js`."""
    if not rules.family:
        return None
    usual = rules.min_bonus, rules.max_bonus
    own_limits = [s.name for s in rules.spots.values() if s.bonus and rules.limits(s) != usual]
    plan = felt_plan.make_plan(rules.family, rules.design, rules.spots, own_limits)
    title = rules.name if rules.house_game else plan.title or rules.title
    boxes = {"commissionBoxes": True} if rules.marks_commission else {}
    return {**msgspec.to_builtins(plan), "title": title, **boxes}


def _calls(rules: Rules) -> list[dict[str, Any]]:
    """What the dealer may have to call before settling a bonus, and each call's largest figure."""
    calls = [(call.say, call.most) for call in rules.calls]
    if isinstance(rules, BaccaratRules) and type(rules).bonus_call is not BaccaratRules.bonus_call:
        # A game that makes its call in Python can only use the step `call_max`.
        calls.insert(0, (UNNAMED_CALL, 9))
    return [{"say": say, "most": most} for say, most in dict.fromkeys(calls)]


def _spot(rules: Rules, spot: Spot[Any]) -> dict[str, Any]:
    least, most = rules.limits(spot)
    return {
        "spot": spot.name,
        "label": spot.label,
        "help": spot.help,
        "note": spot.note,
        **({"caveat": caveat} if (caveat := felt_plan.caveat(spot)) else {}),
        "bonus": spot.bonus,
        "opening": spot.opening,
        "stages": spot.streak,
        "min": least,
        "max": most,
        **({"unit": unit} if (unit := rules.wager_unit(spot)) > DOLLAR else {}),
        "pays": [
            {"outcome": line.outcome, "odds": line.odds_in_words, "for_1": for_one(line.odds)}
            for line in spot.lines
        ],
    }


def _notices(rules: Rules) -> list[str]:
    """The limits that the sheets require to be posted."""
    notices = []
    if rules.max_spots is not None:
        notice = f"Limit of {rules.max_spots} wagers a hand"
        if rules.last_spot_limit is not None:
            notice += (
                f", and with {rules.max_spots} one is {dollars(rules.last_spot_limit)} or less"
            )
        notices.append(notice)
    if any(rules.wager_unit(spot) > DOLLAR for spot in rules.spots.values()):
        notices.append("Wagers in multiples of $5")
    return notices + rules.aggregate_notice()
