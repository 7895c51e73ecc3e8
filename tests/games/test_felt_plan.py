"""The plan of a felt, as the view sends it."""

import json
from random import Random

import pytest

from tables.games.actions.steps import CallMax, Due
from tables.games.baccarat.rules import BaccaratRules, result
from tables.games.catalog import GAMES, read_rules
from tables.games.felt_plan import PAGE_KEYS
from tables.games.refusal import Refusal
from tables.games.sheets import library
from tables.games.spots import Spot, pays
from tables.games.view import posted
from tests.support.sheets import rules_with, sheet


def plan_of(game, bonuses="", **rules):
    return posted(read_rules(game, {"bonuses": bonuses, **rules}))["plan"]


def slots_of(plan):
    return [slot for row in plan.get("rows") or [plan["circles"]] for slot in row]


def rows_of(plan):
    return [" ".join(slot["spot"] for slot in row) for row in plan["rows"]]


def columns_of(plan):
    return {table["title"]: table.get("column") for table in plan["paytables"]}


def check(rules):
    plan = posted(rules)["plan"]
    slots, spots = slots_of(plan), rules.spots.values()
    placed = sorted((slot["spot"], slot.get("stage", 0)) for slot in slots)
    assert placed == sorted((spot.name, stage) for spot in spots for stage in range(spot.streak))
    keys = [slot["key"] for slot in slots if "key" in slot]
    assert len(set(keys) - set(PAGE_KEYS[rules.family])) == sum(spot.opening for spot in spots)
    listed = [name for table in plan.get("paytables", ()) for name in table["spots"]]
    assert all(listed.count(spot.name) == 1 for spot in spots if spot.bonus)
    assert len(plan.get("rows", ())) <= 7
    assert len(json.dumps(plan)) < 3000


@pytest.mark.parametrize("game", GAMES)
def test_any_sheets_of_the_library_are_placed_keyed_and_posted(game):
    chance, checked = Random(0), 0
    ids = [one.id for one in library.sheets() if one.game == GAMES[game].rules.family]
    for _ in range(60):
        try:
            rules = read_rules(game, {"bonuses": chance.sample(ids, chance.randint(0, 4))})
            rules.require_room()
        except Refusal:
            continue
        check(rules)
        checked += 1
    assert checked > 10


def test_any_riders_get_their_tracking_spots_in_order():
    chance = Random(0)
    for _ in range(60):
        names = chance.sample(["a", "b", "c", "a_player", "b_player", "a_banker"], 6)
        lengths = [chance.randint(1, 6) for _ in range(chance.randint(1, 6))]
        sheets = (
            sheet("tie", spot=name, wager=f"in_a_row = {length}" if length > 1 else "")
            for name, length in zip(names, lengths, strict=False)
        )
        rules = rules_with(*sheets)
        check(rules)
        for row in posted(rules)["plan"]["rows"]:
            for place, slot in enumerate(row):
                if stage := slot.get("stage"):
                    before = row[place - 1]
                    assert (before["spot"], before.get("stage", 0)) == (slot["spot"], stage - 1)


def test_a_sheets_two_sides_lie_beside_player_and_banker():
    assert rows_of(plan_of("baccarat", "dragon-7,panda-8,pairs")) == [
        "dragon_7 tie panda_8",
        "banker banker_pair",
        "player player_pair",
    ]


def test_an_approved_design_is_kept_and_added_to():
    plan = plan_of("lucky-8", "pairs")
    assert rows_of(plan) == [
        "player player_pair",
        "lucky_8_player tie lucky_8_banker",
        "banker banker_pair",
    ]
    assert columns_of(plan) == {"Lucky 8": 0, "Pairs": 1, "Main wagers": 1}


@pytest.mark.parametrize(
    ("game", "bonuses"),
    [
        ("baccarat", "dragon-7,panda-8,pairs"),
        ("baccarat", "dragon-bonus,majestic-match,big-small"),
        ("baccarat", "dragon-7,panda-8,lucky-6,either-pair,perfect-pair,three-giving-8"),
        ("blackjack", "lucky-lucky,buster,lucky-ladies"),
    ],
)
def test_a_full_felt_prints_every_paytable_on_its_cloth(game, bonuses):
    assert None not in columns_of(plan_of(game, bonuses)).values()


def test_a_paytable_that_is_too_tall_or_too_wide_is_left_to_the_panel():
    tall, wide = sheet(*["tie"] * 9), sheet("tie").replace("Row 1", "long " * 11)
    for text in tall, wide:
        assert columns_of(posted(rules_with(text))["plan"]) == {"Mine": None, "Main wagers": 0}


def test_spots_that_pay_differently_or_have_their_own_limits_share_no_paytable():
    repriced = plan_of("lucky-8", own_pays="lucky_8_player.1=250")
    assert columns_of(repriced) == {"Lucky 8 Player": 0, "Lucky 8 Banker": 1}
    limited = plan_of("baccarat", "dragon-7,panda-8", **{"panda-8.max_bonus": 2500})
    assert list(columns_of(limited)) == ["Bonus wagers", "Panda 8", "Main wagers"]


def test_only_a_short_caveat_goes_on_the_cloth():
    def caveat(**rules):
        return posted(read_rules("baccarat", {"bonuses": "panda-8", **rules}))["spots"][-1].get(
            "caveat"
        )

    assert caveat() is None
    assert caveat(own_pays="panda_8.1=20") == "Not an approved paytable"


def test_a_bonus_written_in_python_gets_a_plan_and_its_call():
    class Zeroes(BaccaratRules, frozen=True, kw_only=True):
        game = "zeroes"
        title = "Zeroes"
        seats = (1, 2, 3)

        def bonus_spots(self):
            line = pays("Tie at 0", 150, lambda coup: coup.result == "Tie at 0")
            yield Spot("zeroes", "Zeroes", "It needs a tie at 0.", (line,), result, bonus=True)

        def bonus_call(self, coup):
            return Due(CallMax(0), "It is always 0.", "Max 0")

    check(Zeroes())
    assert posted(Zeroes())["calls"] == [{"say": "Max", "most": 9}]


def test_each_call_is_listed_once():
    counted = sheet("tie", top='call = { say = "Cards", value = "both.count" }')
    assert posted(rules_with(counted, game="tie-max"))["calls"] == [
        {"say": "Max", "most": 9},
        {"say": "Cards", "most": 6},
    ]
    assert posted(read_rules("baccarat", {}))["calls"] == []
