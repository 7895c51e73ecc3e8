"""Table rules as text, for the fields of a form or the query of a URL."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import msgspec

from tables.games.refusal import Refusal, quoted, spelled
from tables.games.rules import Rules, typed_offer


def non_default_rules(rules: Rules) -> dict[str, str]:
    """The rules that differ from their defaults, as text. `Rules.read` turns them back.

    A sheet is given by its id, so one that is not in the library cannot be read back from these.
    """
    given: dict[str, str] = {}
    plain = msgspec.structs.asdict(rules)
    del plain["bonuses"], plain["house_game"]
    for rule, value in plain.items():
        # Reading a lower limit before its upper one can be refused, as can an added sheet's pays.
        with suppress(Refusal):
            if value == getattr(rules.read(given), rule):
                continue
        given[rule] = spelled(value)
    if rules.bonuses:
        given["bonuses"] = ",".join(bonus.sheet.id for bonus in rules.bonuses)
    for bonus in rules.bonuses:
        paytable = None if (bonus.paytable,) == bonus.sheet.paytables[:1] else bonus.paytable
        own = {"paytable": paytable, "min_bonus": bonus.min_bonus, "max_bonus": bonus.max_bonus}
        given |= {f"{bonus.sheet.id}.{rule}": str(value) for rule, value in own.items() if value}
    return given


def choices(rules: Rules, rule: str) -> tuple[Any, ...]:
    """The values that one rule may take, given the others. Empty if it is a number or free text."""
    if "." in rule:
        sheets = (b.sheet for b in rules.bonuses if rule == f"{b.sheet.id}.paytable")
        return next((sheet.paytables for sheet in sheets), ())
    kind = next(field.type for field in msgspec.structs.fields(rules) if field.name == rule)
    offer = rules.offer(rule, msgspec.structs.asdict(rules)) or typed_offer(kind, None)
    return offer.values if offer else ()


def select(rules: Rules, rule: str) -> dict[str, Any]:
    """The name, label, current value and choices of one rule, for a form's `<select>`.

    Numbers are in rising order, and names stay in the order in which the rules list them.
    """
    values = sorted(choices(rules, rule), key=lambda v: v if isinstance(v, int | float) else 0)
    return {
        "name": rule,
        "label": _label(rule),
        "value": spelled(rules.settings()[rule]),
        "choices": [spelled(value) for value in values],
    }


def read_form(usual: Rules, form: Mapping[str, str]) -> tuple[Rules, list[str]]:
    """Read the rules from a form, and return them with any notices for the person who sent it.

    Changing one rule can disallow the value that the form shows for another. That other rule then
    takes its default, and a notice says so.
    """
    given, notices = dict(form), []
    settings = msgspec.structs.asdict(usual)
    dependent = {rule: given.pop(rule) for rule in form if usual.offer(rule, settings)}
    rules = usual.read(given)
    for rule, value in dependent.items():
        with suppress(Refusal):
            rules = usual.read(given | {rule: value})
            given[rule] = value
            continue
        notices.append(
            f"{_label(rule)} {quoted(value)} is not approved with these rules, "
            f"so it is now {spelled(getattr(rules, rule))}."
        )
    return rules, notices


def _label(rule: str) -> str:
    return rule.replace("_", " ").replace(".", " ").capitalize()
