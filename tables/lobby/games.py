"""The games that this site offers: those of the catalog, and the operators' house games.

A house game's slug stands wherever a game's does, and its saved rules are then the usual ones.
Like an approved game, it always has its own sheets, and `bonuses` names only those that are added.
"""

from collections.abc import Mapping
from typing import Any

from django.db.models import Q
from django.http import Http404
from msgspec.structs import replace

from tables.games import choices
from tables.games.catalog import GAMES, read_rules
from tables.games.refusal import Refusal, spelled
from tables.games.rules import Rules
from tables.games.sheets import library
from tables.games.sheets.bonuses import Bonus
from tables.games.sheets.sheet import Sheet
from tables.models import Alphabetical, HouseGame

#: Every house game's slug begins with this, so that no game in the catalog can ever have it.
HOUSE = "house-"


def offered() -> list[Rules]:
    """Return every game's usual rules: the catalog's, and then the house games'."""
    return [*catalog_games(), *house_games()]


def catalog_games() -> list[Rules]:
    """Return the usual rules of the games that every site has, the two base games first."""
    in_order = sorted(GAMES, key=lambda game: game != GAMES[game].rules.family)
    return [read_rules(game, {}) for game in in_order]


def house_games() -> list[Rules]:
    """Return the rules of each house game that has not been withdrawn."""
    rows = HouseGame.objects.filter(withdrawn=False).order_by(Alphabetical("name"))
    return [saved_rules(row) for row in rows]


def saved_rules(row: HouseGame) -> Rules:
    return GAMES[row.game].rules.stored(row.rules)


def titles() -> dict[str, str]:
    """Return the name of every game that a record may be of, by its slug."""
    house = {row.slug: str(row) for row in HouseGame.objects.defer("rules").order_by("created")}
    return {slug: game.rules.title for slug, game in GAMES.items()} | house


def dealt_at(slug: str, table: str = "") -> Q:
    """Return a filter for one game's tables. `table` is the lookup that leads to a table."""
    prefix = f"{table}__" if table else ""
    if slug.startswith(HOUSE):
        return Q(**{f"{prefix}house_game": slug})
    return Q(**{f"{prefix}game": slug, f"{prefix}house_game": None})


def usual(slug: str) -> Rules:
    """Return a game's rules before any is changed, or refuse an unknown slug."""
    # PostgreSQL would raise at a NUL, instead of finding nothing.
    ours = slug.startswith(HOUSE) and slug.isprintable()
    row = HouseGame.objects.filter(slug=slug).first() if ours else None
    return saved_rules(row) if row else read_rules(slug, {})


def usual_or_404(slug: str) -> Rules:
    try:
        return usual(slug)
    except Refusal:
        raise Http404 from None


def read(slug: str, given: Mapping[str, str]) -> Rules:
    """Return a game's rules with these changes, as `changes` gives them, or refuse."""
    game = usual(slug)
    return game.read(_in_full(game, given))


def read_form(game: Rules, given: Mapping[str, str]) -> tuple[Rules, list[str]]:
    """Like `choices.read_form`, where `game` may be a house game's usual rules."""
    return choices.read_form(game, _in_full(game, given))


def with_usual(game: Rules, given: Mapping[str, str]) -> dict[str, str]:
    """Return the given rules, with a house game's own for the rest. Sheets are named by id."""
    if not game.house_game:
        return dict(given)
    named = [*(bonus.sheet.id for bonus in game.bonuses), *given.get("bonuses", "").split(",")]
    sheets = dict.fromkeys(filter(None, (name.strip().lower() for name in named)))
    return {**choices.non_default_rules(game), **given, "bonuses": ",".join(sheets)}


def _in_full(game: Rules, given: Mapping[str, str]) -> dict[str, Any]:
    if not game.house_game:
        return dict(given)
    text, own = with_usual(game, given), {b.sheet.id: Bonus(b.text) for b in game.bonuses}
    bonuses = [own.get(name, name) for name in text["bonuses"].split(",") if name]
    return {"house_game": game.house_game} | text | {"bonuses": bonuses}


def changes(rules: Rules) -> dict[str, str]:
    """Return the rules that differ from their game's usual ones, as text that `read` takes."""
    given = choices.non_default_rules(rules)
    if not rules.house_game:
        return given
    saved, settings = choices.non_default_rules(usual(rules.slug)), rules.settings()
    given = {rule: spelled(settings[rule]) for rule in saved if rule in settings} | given
    changed = {rule: text for rule, text in given.items() if text != saved.get(rule)}
    changed.pop("bonuses", None)
    sheets = ",".join(bonus.sheet.id for bonus in added(rules))
    return changed | {"bonuses": sheets} if sheets else changed


def added(rules: Rules) -> list[Bonus]:
    """Return the sheets that these rules add to their game, which may be a house game."""
    own = {bonus.sheet.id for bonus in _own_sheets(rules)}
    return [bonus for bonus in rules.bonuses if bonus.sheet.id not in own]


def lacking(rules: Rules) -> list[Sheet]:
    """Return those of a house game's sheets that these rules have in no version."""
    dealt = {bonus.sheet.id for bonus in rules.bonuses}
    return [bonus.sheet for bonus in _own_sheets(rules) if bonus.sheet.id not in dealt]


def addressable(rules: Rules) -> Rules:
    """Return the rules with only sheets that an address can name: the game's, and the library's."""
    dealt = {bonus.sheet: bonus for bonus in rules.bonuses}
    own = [dealt.get(bonus.sheet, bonus) for bonus in _own_sheets(rules)]
    kept = (*own, *(bonus for bonus in added(rules) if library.has(bonus.sheet)))
    if kept == rules.bonuses:
        return rules
    # The operator's own pays may name a spot that has gone.
    return replace(rules, bonuses=kept, own_pays=usual(rules.slug).own_pays)


def _own_sheets(rules: Rules) -> tuple[Bonus, ...]:
    return usual(rules.slug).bonuses if rules.house_game else ()
