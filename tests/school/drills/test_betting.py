"""The drills on what a player may put down or take back, against answers worked from the felt."""

from random import Random

import pytest

from tables.games.catalog import read_rules
from tests.school.drills.test_answers import cents, questions, stacks
from tests.school.drills.test_sheets import topics

MAIN = ("Player", "Banker", "Tie", "Main")
ALWAYS = {"Yes", "No: under the minimum", "No: over the maximum", "No: not whole dollars"}
NO_MAIN, TOO_MANY = "No: it needs a main wager", "No: too many wagers"


def ruling(question, needs_main, most_spots, small):
    """The answer, from the wagers as they would stand if the player had their way."""
    [asked] = [stack for stack in stacks(question) if stack.asked]
    covered = {s.label: s.amount for s in stacks(question) if not s.caption.endswith("spot")}
    if "take back" in question.prompt:
        del covered[asked.label]
    else:
        amount = cents(next(word for word in question.prompt[:-1].split() if "$" in word))
        covered[asked.label] = amount
        least, most = (500, 40_000) if asked.label in MAIN else (100, 10_000)
        if amount % 100:
            return "No: not whole dollars"
        if not least <= amount <= most:
            return "No: under the minimum" if amount < least else "No: over the maximum"
    if needs_main and not set(covered) & set(MAIN):
        return NO_MAIN
    if len(covered) > most_spots:
        return TOO_MANY
    if len(covered) == most_spots and small and min(covered.values()) > small:
        return "No: none is $5 or less"
    return "Yes"


@pytest.mark.parametrize(
    ("game", "rules", "limits", "refusals"),
    [
        ("lucky-8", {}, (True, 4, 500), {NO_MAIN, TOO_MANY, "No: none is $5 or less"}),
        ("tie-max", {}, (True, 4, None), {NO_MAIN, TOO_MANY}),
        ("baccarat-world", {}, (False, 99, None), set()),
        ("baccarat-world", {"max_spots": 2}, (False, 2, None), {TOO_MANY}),
        ("high-tie", {}, (True, 99, None), {NO_MAIN}),
        ("baccarat", {}, (True, 99, None), set()),
    ],
)
def test_a_wager_is_refused_only_for_a_limit_that_the_table_has(game, rules, limits, refusals):
    asked = questions(game, "accepting-wagers", 6, **rules)
    for question in asked:
        assert question.right == (ruling(question, *limits),)
        assert {choice.label for choice in question.choices} == ALWAYS | refusals
    assert {question.right[0] for question in asked} == ALWAYS | refusals


def test_wagers_on_tracking_spots_leave_room_for_four_more():
    asked = topics(read_rules("lucky-8", {"bonuses": "world"}), "accepting-wagers")
    question = asked["Tracking spots do not count"].ask(Random(1))
    assert (len(stacks(question)), question.right) == (6, ("Yes",))


@pytest.mark.parametrize(
    ("game", "rules"), [("baccarat-world", {}), ("baccarat", {"bonuses": "world"})]
)
def test_between_hands_a_rider_may_be_taken_back_but_not_added_to(game, rules):
    asked, chance = topics(read_rules(game, rules), "world"), Random(1)
    answers = {
        "Taking back from the circle": "Yes",
        "Taking back from the first spot": "Yes",
        "Taking back from the second spot": "Yes",
        "Taking back too late": "No",
        "Adding to a tracking spot": "No",
        "A new wager behind one that rides": "Yes",
        "Riding into a new shoe": "Leave it",
    }
    for name, answer in answers.items():
        question = asked[name].ask(chance)
        assert question.right == (answer,)
        assert ("No more bets" in question.prompt) == ("late" in name)
    question = asked["How much goes back"].ask(chance)
    assert [cents(*question.right)] == [stack.amount for stack in stacks(question) if stack.asked]
