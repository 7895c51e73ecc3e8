"""The labels and values of a table's settings, as the pit's pages word them."""

from collections.abc import Iterator
from typing import Any

from tables.games import choices
from tables.games.catalog import GAMES
from tables.games.money import dollars
from tables.games.refusal import spelled
from tables.games.rules import Rules

#: Rules that hold cents, and are typed in dollars.
AMOUNTS = {
    "min_bet": "Main minimum",
    "max_bet": "Main maximum",
    "min_bonus": "Bonus minimum",
    "max_bonus": "Bonus maximum",
    "last_spot_limit": "With all allowed spots covered, one at most",
    "aggregate_limit": "Most paid in bonuses a round",
}
CLOCKS = {
    "betting_seconds": "Seconds to bet",
    "decision_seconds": "Seconds to decide",
    "hold_seconds": "Seconds a seat is held",
    "stall_seconds": "Seconds a trainee may stall",
}
_LABELS = (
    AMOUNTS
    | CLOCKS
    | {
        "max_spots": "Most spots for one seat",
        "bonus_needs_main": "A bonus needs a main wager",
        "base": "Banker wins pay",
        "commission_rounding": "Commission is",
        "tie_pays": "Tie pays, to 1",
        "world_version": "World version",
        "world_banker_pays": "World Banker pays, to 1",
        "world_player_pays": "World Player pays, to 1",
        "max_paytable": "Max paytable",
        "tie_max_paytable": "Tie Max paytable",
        "lucky_8_sides": "Lucky 8 is offered on",
        "max_hands": "Most hands from splitting",
        "surrender": "Late surrender",
        "training": "Trainees may deal",
        "klass_id": "Class",
        "unlisted": "Private",
        "barred": "Removed",
    }
)
_VALUES: dict[str, dict[object, str]] = {
    "game": {name: game.rules.title for name, game in GAMES.items()},
    "base": {
        "commission": "Less 5% commission",
        "commission-free": "In full, but half on a 6",
        "ez": "In full, but a three-card 7 pushes",
    },
    "commission_rounding": {"exact": "Exact", "quarter": "Rounded up to 25¢"},
    "world_version": {1: "1: a tie loses", 2: "2: a tie leaves it"},
    "double_on": {"any": "Any two cards"},
    "lucky_8_sides": {"both": "Both sides", "player": "Player only", "banker": "Banker only"},
}


def label(name: str) -> str:
    """Returns the label of a setting, given its name in the code."""
    return _LABELS.get(name) or name.replace("_", " ").capitalize()


def value(name: str, held: object) -> str:
    """Returns the words for a value of the setting `name`."""
    if held is None or held == "" or held == []:
        return "none"
    if isinstance(held, bool):
        return "Yes" if held else "No"
    if isinstance(held, list):  # The only lists are of players' ids.
        return ", ".join(f"#{player}" for player in held)
    if isinstance(held, int) and name in AMOUNTS:
        return dollars(held)
    return _VALUES[name].get(held, spelled(held)) if name in _VALUES else spelled(held)


def non_default_rules(rules: Rules) -> dict[str, Any]:
    """Returns the game and each rule that differs from its default, for the log."""
    settings = rules.settings()
    return {"game": rules.game} | {
        rule: settings[rule] for rule in choices.non_default_rules(rules)
    }


def title(rules: Rules) -> str:
    """Names the game and its non-default rules: `Baccarat · Decks: 6`."""
    unusual, settings = choices.non_default_rules(rules), rules.settings()
    parts = (f"{label(rule)}: {value(rule, settings[rule])}" for rule in unusual)
    return " · ".join([rules.title, *parts])


def selects(rules: Rules) -> Iterator[dict[str, Any]]:
    """Yields a drop-down list for each rule that has more than one value and has an effect."""
    for rule in rules.__struct_fields__:
        offered = choices.choices(rules, rule)
        irrelevant = rule == "commission_rounding" and getattr(rules, "base", "") != "commission"
        if len(offered) > 1 and not irrelevant:
            words = {spelled(held): value(rule, held) for held in offered}
            select = choices.select(rules, rule)
            options = [(choice, words[choice]) for choice in select["choices"]]
            yield select | {"label": label(rule), "options": options}
