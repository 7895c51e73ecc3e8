"""The labels and values of a table's settings, as the site's pages word them."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from tables.games import choices
from tables.games.catalog import GAMES
from tables.games.money import dollars
from tables.games.refusal import spelled
from tables.games.rules import THRESHOLDS, Rules

if TYPE_CHECKING:
    from tables.odds.exact.pricing import WagerOdds

#: Rules that hold cents, and are typed in dollars.
AMOUNTS = {
    "min_bet": "Main minimum",
    "max_bet": "Main maximum",
    "min_bonus": "Bonus minimum",
    "max_bonus": "Bonus maximum",
    "last_spot_limit": "A seat on its most spots keeps one wager within",
    "aggregate_limit": "Most paid in bonuses a round",
}
#: The house's thresholds that hold cents.
THRESHOLD_AMOUNTS = (
    "alert_change_from",
    "approve_change_from",
    "alert_wager_from",
    "approve_payout_from",
    "max_dealer_bet",
)
#: Rules of the house's procedure, which a form lists after those of the game.
_PROCEDURE = ("tray", "commission_collected", "dealer_bets")
CLOCKS = {
    "betting_seconds": "Seconds to bet",
    "decision_seconds": "Seconds to decide",
    "hold_seconds": "Seconds a seat is held",
    "stall_seconds": "Seconds a trainee may stall",
}
_LABELS = (
    AMOUNTS
    | CLOCKS
    | THRESHOLDS
    | {
        "max_spots": "Most spots for one seat",
        "bonus_needs_main": "A bonus needs a main wager",
        "bonuses": "Sheets",
        "base": "Banker wins pay",
        "commission_rounding": "Commission is",
        "tray": "A real tray, with shifts",
        "commission_collected": "Commission is collected",
        "dealer_bets": "Bets for the dealer",
        "tie_pays": "Tie pays, to 1",
        "max_hands": "Most hands from splitting",
        "surrender": "Late surrender",
        "training": "Trainees may deal",
        "klass_id": "Class",
        "house_game_id": "House game",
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
    "double_on": {"any": "Any two cards", "9-11": "Hard 9, 10 or 11", "10-11": "Hard 10 or 11"},
    "blackjack_pays": {"3:2": "3 to 2", "6:5": "6 to 5"},
}


def label(name: str) -> str:
    """Returns the label of a setting, given its name in the code."""
    sheet, _, rule = name.rpartition(".")
    if sheet:
        return f"{label(rule)} of {sheet}"
    for labels in (_LABELS, *(game.rules.rule_labels for game in GAMES.values())):
        if name in labels:
            return labels[name]
    return name.replace("_", " ").capitalize()


def value(name: str, held: object) -> str:
    """Returns the words for a value of the setting `name`."""
    if held is None or held == "" or held == []:
        return "none"
    if isinstance(held, bool):
        return "Yes" if held else "No"
    if isinstance(held, list):  # Of sheets' ids, or of players' numbers.
        return ", ".join(one if isinstance(one, str) else f"#{one}" for one in held)
    if isinstance(held, int) and name.rpartition(".")[2] in (*AMOUNTS, *THRESHOLD_AMOUNTS):
        return dollars(held)
    for words in (_VALUES, *(game.rules.value_labels for game in GAMES.values())):
        if name in words:
            return words[name].get(held, spelled(held))
    return spelled(held)


def edge(odds: "WagerOdds") -> str:
    """Returns a wager's house edge as a percentage. An estimate says so, and gives its error."""
    words = f"{float(odds.house_edge):z.2%}"
    return f"{words} ± {odds.standard_error:.2%}, an estimate" if odds.estimated else words


def non_default_rules(rules: Rules) -> dict[str, Any]:
    """Returns the game and each rule that differs from its default, for the log."""
    settings = rules.settings()
    return {"game": rules.name if rules.house_game else rules.game} | {
        rule: settings[rule] for rule in choices.non_default_rules(rules)
    }


def title(rules: Rules) -> str:
    """Names the game and its non-default rules: `Baccarat · Decks: 6`."""
    unusual, settings = choices.non_default_rules(rules), rules.settings()
    parts = (f"{label(rule)}: {value(rule, settings[rule])}" for rule in unusual)
    return " · ".join([rules.name, *parts])


def selects(rules: Rules) -> Iterator[dict[str, Any]]:
    """Yields a drop-down list for each rule that has more than one value and has an effect."""
    fields = rules.__struct_fields__
    for rule in (
        *(f for f in fields if f not in _PROCEDURE),
        *(f for f in _PROCEDURE if f in fields),
    ):
        no_commission = getattr(rules, "base", "") != "commission"
        irrelevant = (rule.startswith("commission_") and no_commission) or (
            rule == "commission_rounding" and rules.tray
        )
        if len(choices.choices(rules, rule)) > 1 and not irrelevant:
            yield select(rules, rule)


def paytable_selects(rules: Rules) -> Iterator[dict[str, Any]]:
    """Yields a drop-down list for each of a table's sheets that has several paytables."""
    for sheet in (bonus.sheet for bonus in rules.bonuses):
        if len(sheet.paytables) > 1:
            yield select(rules, f"{sheet.id}.paytable") | {"label": f"{sheet.title} paytable"}


def select(rules: Rules, rule: str) -> dict[str, Any]:
    """Returns `choices.select`, with a label and `options` in words, and the chosen `words`."""
    words = {spelled(held): value(rule, held) for held in choices.choices(rules, rule)}
    plain = choices.select(rules, rule)
    options = [(choice, words[choice]) for choice in plain["choices"]]
    return plain | {"label": label(rule), "options": options, "words": words[plain["value"]]}
