"""The drills at tables with no bonus or with sheets, against answers worked without the sheets."""

from collections import Counter
from random import Random

import pytest

from tables.games.catalog import read_rules
from tables.games.sheets import library
from tables.school.drills import labels
from tables.school.drills.catalog import drills
from tests.school.drills.test_answers import (
    blackjack,
    cards,
    cents,
    net,
    questions,
    stacks,
    total,
    twenty_one,
    winner,
)
from tests.school.drills.test_drills import check_every_topic
from tests.support.sheets import rules_with, sheet

BUSTER = {3: 2, 4: 2, 5: 4, 6: 12, 7: 50}
COUNT = sheet("both.count == 6", spot="six", top='call = { say = "Count", value = "both.count" }')
PEAK = sheet(
    "dealer.total == 20", game="blackjack", top='call.say = "Peak"\ncall.value = "dealer.total"'
)
RUN = sheet("player.natural", spot="run", wager="in_a_row = 6")
TABLES = {
    "baccarat": ("baccarat", {}),
    "blackjack": ("blackjack", {}),
    "one rare row": ("baccarat", {"bonuses": "three-giving-8"}),
    "calls and riders": ("baccarat", {"bonuses": "max,world,pairs", "world.paytable": "2"}),
    "approved and more": ("lucky-8", {"bonuses": "dragon-bonus,big-small"}),
    "three moments": ("blackjack", {"bonuses": "21-plus-3,lucky-ladies,buster"}),
    "one deck": ("high-tie", {"bonuses": "match-the-dealer,buster", "decks": 1}),
    "from files": ("baccarat", {"bonuses": ["max", {"sheet": COUNT}, {"sheet": RUN}]}),
    "a blackjack call": ("blackjack", {"bonuses": [{"sheet": PEAK}]}),
}
#: The drills that no sheet changes.
OF_THE_CARDS = ("totals", "third-card", "winner", "insurance")


def topics(rules, slug):
    return {t.name: t for drill in drills(rules) if drill.slug == slug for t in drill.topics()}


def buster(dealer):
    return BUSTER.get(len(dealer), 250) if twenty_one(dealer)[0] > 21 else -1


def draws(dealer):
    return twenty_one(dealer)[0] < 17 or twenty_one(dealer) == (17, True)


@pytest.mark.parametrize("table", TABLES)
def test_every_topic_can_be_asked_answered_and_stored(table):
    rules, chance = read_rules(*TABLES[table]), Random(3)
    offered = drills(rules)
    assert len({d.slug for d in offered}) == len({d.skill for d in offered}) == len(offered)
    for drill in (drill for drill in offered if drill.slug not in OF_THE_CARDS):
        check_every_topic(drill, rules, chance)


@pytest.mark.parametrize("game", ["baccarat", "blackjack"])
def test_a_game_with_no_bonus_has_no_drill_or_topic_on_one(game):
    offered = drills(read_rules(game, {}))
    words = [f"{d.slug} {d.about} {[topic.name for topic in d.topics()]}" for d in offered]
    assert [d.slug for d in offered[3:] if not d.on_chips] == [
        "order",
        "payouts",
        "accepting-wagers",
        "errors",
    ]
    assert "bonus" not in str(words).lower()


def test_a_drill_is_named_after_its_sheet_and_takes_no_other_drills_slug():
    clashing = COUNT.replace('"Count"', '"Order"')
    named = {d.skill: (d.slug, d.title) for d in drills(rules_with(clashing, RUN))}
    assert named["max"] == ("order-max", "Finding the Order")
    assert named["world"] == ("mine", "Mine wagers")


def test_each_figure_of_a_call_is_asked():
    chance = Random(1)
    counts = [topic.ask(chance) for topic in topics(rules_with(COUNT), "count").values()]
    assert [question.right for question in counts] == [("4",), ("5",), ("6",)]
    assert [sum(map(len, cards(question))) for question in counts] == [4, 5, 6]
    peaks = [
        t.ask(chance) for t in topics(read_rules(*TABLES["a blackjack call"]), "peak").values()
    ]
    assert [twenty_one(cards(question)[1])[0] for question in peaks] == list(range(17, 27))
    assert [(q.form, *q.right) for q in peaks] == [("total", str(n)) for n in range(17, 27)]


def test_a_long_ride_is_paid_only_from_its_last_spot():
    fates = Counter()
    for topic in topics(rules_with(RUN), "mine").values():
        if not cards(question := topic.ask(Random(topic.name))):
            continue
        stage = [stack.asked for stack in stacks(question)].index(True)
        won = "Pay it" if stage == 5 else "Move it along"
        assert question.right == (won if total(cards(question)[0][:2]) > 7 else "Take it",)
        fates.update(question.right)
    assert fates == {"Move it along": 5, "Pay it": 1, "Take it": 6}


def test_a_look_alike_misses_exactly_one_clause_of_its_row():
    asked, chance, missed = (
        topics(read_rules("baccarat", {"bonuses": "dragon-7,pairs"}), "outcomes"),
        Random(2),
        set(),
    )
    for _ in range(12):
        question = asked["Nearly Dragon 7"].ask(chance)
        player, banker = cards(question)
        clauses = [winner(player, banker) == "Banker", total(banker) == 7, len(banker) == 3]
        assert (sum(clauses), question.right) == (2, ("It loses",))
        needed = ("Banker wins", "Banker has 7", "Banker has 3 cards")[clauses.index(False)]
        assert f"misses Dragon 7 by one condition: that {needed}." in question.why
        missed.add(clauses.index(False))
    assert missed == {0, 1, 2}
    question = asked["Nearly Pair"].ask(chance)
    one, another = cards(question)["Banker" in question.prompt][:2]
    assert one[0] != another[0]
    assert {one[0], another[0]} <= set("TJQK")


@pytest.mark.parametrize(
    ("when", "near"),
    [
        ("player.total in (3, 4)", lambda player, _: total(player) in (2, 5)),
        ("3 <= player.total <= 4", lambda player, _: total(player) in (2, 5)),
        ("tie", lambda player, banker: abs(total(player) - total(banker)) == 1),
        ("player.natural", lambda player, _: total(player[:2]) == 7),
        ("player.first_two.suited", lambda p, _: {p[0][1], p[1][1]} in ({*"HD"}, {*"SC"})),
        ("player.first_two.are('K Q')", lambda player, _: {player[0][0], player[1][0]} & {*"KQ"}),
        ("not (player.natural or banker.natural)", lambda p, b: min(total(p), total(b)) < 8),
    ],
)
def test_a_look_alike_comes_close_whatever_the_form_of_its_row(when, near):
    topic, chance = topics(rules_with(sheet(when)), "outcomes")["Nearly Row 1"], Random(1)
    for question in (topic.ask(chance) for _ in range(8)):
        assert near(*cards(question))
        assert question.right == ("It loses",)


def test_an_approved_game_has_look_alikes_from_its_rows_too():
    asked = topics(read_rules("lucky-8", {}), "outcomes")
    assert {"Two suited cards that make 8", "Nearly Double Suited 8"} <= set(asked)
    assert "misses Suited 8 by one condition" in asked["Nearly Suited 8"].ask(Random(1)).why


def test_a_wager_whose_only_row_is_too_rare_to_search_for_is_still_drilled():
    rules = rules_with(sheet("dealer.count >= 12", game="blackjack"), game="blackjack")
    for slug, name in ("outcomes", "Row 1"), ("errors", "A wrong bonus payout"):
        assert len(cards(topics(rules, slug)[name].ask(Random(1)))[1]) >= 12


def test_bonuses_share_a_pass_or_wait_for_their_own_moment():
    asked = topics(read_rules("baccarat", {"bonuses": "pairs,dragon-7"}), "order")
    assert "share the same passes" in asked["Several bonuses in one pass"].ask(Random(1)).why
    assert "A bonus that waits its turn" not in asked
    asked = topics(read_rules("blackjack", {"bonuses": "21-plus-3,buster"}), "order")
    question = asked["A bonus that waits its turn"].ask(Random(1))
    assert question.right[0].endswith("21+3")
    assert "Settle 21+3 after the deal and Buster after your draws." in question.why


def test_the_rarest_row_is_dealt_and_one_that_the_shoe_cannot_make_is_left_out():
    rarest = "Queens and dealer blackjack"
    six, one = (read_rules("blackjack", {"bonuses": "lucky-ladies", "decks": n}) for n in (6, 1))
    hand, dealer = cards(topics(six, "outcomes")[rarest].ask(Random(0)))
    assert (hand, blackjack(dealer)) == (["QH", "QH"], True)
    assert {rarest, "Matched 20", "Suited 20"} & set(topics(one, "outcomes")) == {"Suited 20"}


def test_a_buster_is_paid_on_the_dealers_finished_hand_within_its_own_limits():
    limits = {"buster.min_bonus": 20_000, "buster.max_bonus": 21_000}
    sizes = set()
    for question in questions("blackjack", "bonus-payouts", 1, bonuses="buster", **limits):
        [stack], dealer = stacks(question), cards(question)[1]
        assert 20_000 <= stack.amount <= 21_000
        assert all(draws(dealer[:n]) == (n < len(dealer)) for n in range(2, len(dealer) + 1))
        assert cents(*question.right) == stack.amount * buster(dealer)
        sizes.add(min(len(dealer), 8))
    assert sizes == set(range(3, 9))


def test_with_no_hand_to_beat_the_dealer_draws_only_for_a_buster():
    asked, chance = (
        topics(read_rules("blackjack", {"bonuses": "buster"}), "draw-or-stand"),
        Random(4),
    )
    waiting = [asked["Drawing out for Buster"].ask(chance) for _ in range(12)]
    for question in waiting:
        assert [stack.label for stack in stacks(question)] == ["Buster"]
        assert question.right == ("Draw" if draws(cards(question)[1]) else "Stand",)
    assert len({question.right for question in waiting}) == 2
    question = asked["No hand left to beat"].ask(chance)
    assert (stacks(question), question.right) == ([], ("Stand",))


def test_another_dealer_must_draw_out_for_a_buster():
    for question in questions("blackjack", "errors", 10, bonuses="buster"):
        dealer, (_, drew, _, settled, _) = cards(question)[1], question.choices
        drew_well = all(draws(dealer[:n]) == (n < len(dealer)) for n in range(2, len(dealer) + 1))
        settled_well = net(settled.label) == stacks(question)[1].amount * buster(dealer)
        assert (drew.label in question.right) != drew_well
        assert (settled.label in question.right) != settled_well


def test_each_of_two_calls_is_made_in_its_turn():
    asked = topics(read_rules(*TABLES["from files"]), "order")
    for say in "Max", "Count":
        question = asked[f"Calling the {say}"].ask(Random(1))
        assert question.right == (f"Call the {say}",)
        assert question.why.startswith(f"Call {say} ")


@pytest.mark.parametrize("length", [5, 30, 50])
def test_a_label_keeps_its_sheets_and_tells_rules_apart_however_little_room_it_has(length):
    sheets = "dragon-7,panda-8,lucky-6,either-pair,perfect-pair,three-giving-8"
    given = {"bonuses": sheets, "lucky-6.paytable": "12-23", "commission_rounding": "quarter"}
    rules, topic = read_rules("baccarat", given), "x" * length
    label = labels.label(topic, rules)
    assert (len(label) <= 100, labels.topic_of(label)) == (True, topic)
    assert labels.rules_of(label).bonuses == rules.bonuses
    for other in {"decks": 6}, {"dragon-7.max_bonus": 500}, {"lucky-6.paytable": "12-20"}:
        assert labels.label(topic, read_rules("baccarat", given | other)) != label


def test_every_library_sheet_is_read_back_from_a_short_label():
    for one in library.sheets():
        rules = read_rules(one.game, {"bonuses": one.id})
        assert labels.rules_of(labels.label("x" * 99, rules)) == rules
