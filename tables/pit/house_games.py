"""Saving a table's rules as a house game, and withdrawing one."""

from itertools import count

import msgspec
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.text import slugify
from django.views.decorators.http import require_POST
from msgspec.structs import replace

from tables.games.catalog import GAMES
from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal, quoted
from tables.games.rules import HouseName, Rules
from tables.games.text import read_line
from tables.lobby import games
from tables.models import HouseGame, Player
from tables.pit.guard import log, operators_only
from tables.web import wording

LONGEST_NAME = 40
MOST_HOUSE_GAMES = 50
#: A lesson's bots must be able to make a main wager and a bonus wager together.
_FEWEST_SPOTS, _HIGHEST_MINIMUM = 3, 250 * DOLLAR
_LONGEST_STEM = 18


def checked_name(typed: str, rules: Rules) -> str:
    """Return the name for a house game with these rules, or refuse if they cannot be one."""
    name = read_line(typed, "name", LONGEST_NAME)
    if name.casefold() in (game.rules.title.casefold() for game in GAMES.values()):
        raise Refusal("name_taken", f"{quoted(name)} is a game already. Choose another name.")
    least = max(rules.limits(spot)[0] for spot in rules.spots.values())
    if least > _HIGHEST_MINIMUM or (rules.max_spots or _FEWEST_SPOTS) < _FEWEST_SPOTS:
        raise Refusal(
            "bad_rule",
            f"The school’s bots need a house game to allow {_FEWEST_SPOTS} spots a seat, with no "
            f"minimum above {dollars(_HIGHEST_MINIMUM)}. Its tables may have other limits later.",
        )
    return name


def namesake(name: str) -> Rules | None:
    """Return the house game that is offered under this name, in any case."""
    return next((g for g in games.house_games() if g.name.casefold() == name.casefold()), None)


def save(operator: Player, name: str, rules: Rules) -> HouseName:
    """Store the rules as a house game, in place of any of that name whose rules differ."""
    try:
        with transaction.atomic():
            return _store(operator, name, rules)
    except IntegrityError:
        raise Refusal("name_taken", "Someone has just saved a house game. Try again.") from None


def _store(operator: Player, name: str, rules: Rules) -> HouseName:
    if old := namesake(name):
        assert old.house_game
        if old == replace(rules, house_game=HouseName(old.slug, name)):
            return old.house_game
        _withdraw(operator, old.slug, old.name)
    if HouseGame.objects.filter(withdrawn=False).count() >= MOST_HOUSE_GAMES:
        message = f"There may be {MOST_HOUSE_GAMES} house games. Withdraw one on the floor first."
        raise Refusal("too_many_games", message)
    stem = games.HOUSE + (slugify(name)[:_LONGEST_STEM].strip("-_") or "game")
    slugs = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    saved = HouseName(next(s for s in slugs if not HouseGame.objects.filter(slug=s).exists()), name)
    text = msgspec.json.encode(replace(rules, house_game=saved)).decode()
    HouseGame.objects.create(
        slug=saved.slug, name=name, game=rules.game, rules=text, author=operator
    )
    new = wording.non_default_rules(replace(rules, house_game=None))
    log(operator, f"Saved the house game {name}", new=new)
    return saved


def _withdraw(operator: Player, slug: str, name: str) -> None:
    if HouseGame.objects.filter(slug=slug, withdrawn=False).update(withdrawn=True):
        log(operator, f"Withdrew the house game {name}")


@require_POST
@operators_only
@transaction.atomic
def withdraw(request: HttpRequest, operator: Player, slug: str) -> HttpResponse:
    """Takes a house game out of the lists of games."""
    _withdraw(operator, slug, get_object_or_404(HouseGame, slug=slug).name)
    return redirect("pit")
