"""Table rules as a form or an address holds them."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import msgspec

from tables.games.refusal import Refusal, quoted, spelled
from tables.games.rules import Rules, typed_offer


def non_default_rules(rules: Rules) -> dict[str, str]:
    """The fewest rules, as they are typed, that give these."""
    given: dict[str, str] = {}
    for rule, value in msgspec.structs.asdict(rules).items():
        # Reading a lower limit before its upper one can be refused.
        with suppress(Refusal):
            if value == getattr(rules.read(given), rule):
                continue
        given[rule] = spelled(value)
    return given


def choices(rules: Rules, rule: str) -> tuple[Any, ...]:
    """The values that a rule may take beside the others. Empty, for one that is an amount."""
    kind = next(field.type for field in msgspec.structs.fields(rules) if field.name == rule)
    offer = rules.offer(rule, msgspec.structs.asdict(rules)) or typed_offer(kind, None)
    return offer.values if offer else ()


def select(rules: Rules, rule: str) -> dict[str, Any]:
    """What a form needs to offer one rule. Numbers rise, and names stay as the rules list them."""
    values = sorted(choices(rules, rule), key=lambda v: v if isinstance(v, int | float) else 0)
    return {
        "name": rule,
        "label": _label(rule),
        "value": spelled(getattr(rules, rule)),
        "choices": [spelled(value) for value in values],
    }


def read_form(usual: Rules, form: Mapping[str, str]) -> tuple[Rules, list[str]]:
    """Changing one rule can withdraw the value that another shows. A notice says when it did."""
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
    return rule.replace("_", " ").capitalize()
