"""Each drill's answers, against figures worked from the rules of play without the rules' code."""

from fractions import Fraction
from random import Random

import pytest

from tables.games.catalog import read_rules
from tables.games.refusal import Refusal
from tables.school.drills import levels
from tables.school.drills.answers import read_amount, read_total
from tables.school.drills.catalog import drills

#: Banker's total, and the third cards of Player's that it draws to.
TABLEAU = dict.fromkeys(range(3), "0123456789") | {3: "012345679", 4: "234567", 5: "4567", 6: "67"}


def questions(game, slug, each=3, level=1, **rules):
    [drill] = [drill for drill in drills(read_rules(game, rules)) if drill.slug == slug]
    chance = Random(f"{game} {slug}")
    asked = [topic.ask(chance) for topic in levels.topics(drill, level) for _ in range(each)]
    assert asked
    return asked


def cards(question):
    return [[card for card in hand.cards if card] for hand in question.felt.hands]


def stacks(question):
    return [stack for place in question.felt.places for stack in place.stacks]


def value(card):
    return 0 if card[0] in "TJQK" else 1 if card[0] == "A" else int(card[0])


def total(hand):
    return sum(map(value, hand)) % 10


def winner(player, banker):
    lead = total(player) - total(banker)
    return "Player" if lead > 0 else "Banker" if lead else "Tie"


def highest(player, banker):
    among = {"Player": player, "Banker": banker, "Tie": player + banker}[winner(player, banker)]
    return max(map(value, among))


def twenty_one(hand):
    """The total, and whether it is soft."""
    points, aces = sum({0: 10, 1: 11}.get(value(c), value(c)) for c in hand), str(hand).count("A")
    while points > 21 and aces:
        points, aces = points - 10, aces - 1
    return points, aces > 0


def blackjack(hand):
    return len(hand) == 2 and twenty_one(hand)[0] == 21


def one_suit(hand):
    return len({card[1] for card in hand}) == 1


def cents(text):
    return Fraction(text.strip("$").replace(",", "")) * 100


def next_card(player, banker):
    if max(total(player[:2]), total(banker[:2])) > 7:
        return None
    if len(player) == 3:
        return "Banker" if str(value(player[2])) in TABLEAU.get(total(banker), "") else None
    return "Player" if total(player) < 6 else "Banker" if total(banker) < 6 else None


def lucky_8(own, others):
    suited = [total(hand) == 8 and len(hand) == 3 and one_suit(hand) for hand in (own, others)]
    if total(own) != 8:
        return "It loses"
    if suited[0]:
        return "Double Suited 8" if suited[1] else "Suited 8"
    return {8: "Double 8", 9: "Unlucky 8"}.get(total(others), "Lucky 8")


def high_tie(hand, dealer):
    """Version 1, from a shoe."""
    if blackjack(hand):
        suited = "Suited blackjack" if one_suit(hand) else "Blackjack"
        return "High Tie" if blackjack(dealer) else suited
    if hand[0][0] == hand[1][0]:
        return "Suited pair" if one_suit(hand) else "Pair"
    return "It loses"


@pytest.mark.parametrize(
    ("typed", "amount"),
    [
        *((typed, 3250) for typed in ("32.5", "$32.50", "32,50", "32,5", " $ 32.50 ", "32.50$")),
        *((typed, 120_000) for typed in ("1,200", "1200", "$1,200.00", "1 200", "1.200,00")),
        ("1\u202f200,5", 120_050),
        ("1,200,000", 120_000_000),
        ("\uff13\uff12", 3200),
        ("1,20", 120),
        (".5", 50),
        ("0.05", 5),
        ("32.", 3200),
        ("0", 0),
    ],
)
def test_an_amount_is_read_however_it_is_written(typed, amount):
    assert read_amount(typed) == amount


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "$",
        ".",
        "ten",
        "-5",
        "1.200",
        "32.505",
        "1,2,3",
        "0,500",
        "3 2",
        "1e3",
        "NaN",
        "9" * 5000,
    ],
    ids=lambda typed: typed[:9],
)
def test_what_might_be_misread_is_refused_with_an_example(typed):
    with pytest.raises(Refusal, match=r"such as 45 or 32\.50"):
        read_amount(typed)


def test_a_total_is_a_whole_number():
    assert [read_total(typed) for typed in (" 17 ", "Soft 17", "bust 24")] == [17, 17, 24]
    with pytest.raises(Refusal, match="whole number"):
        read_total("17.5")


def test_third_cards_follow_the_drawing_table_in_every_cell_that_depends_on_the_card():
    cells = set()
    for question in questions("lucky-8", "third-card", each=1):
        player, banker = cards(question)
        side = next_card(player, banker)
        assert question.right == (f"Card for {side}" if side else "No more cards",)
        cells |= {(total(banker), value(card)) for card in player[2:]}
    assert cells >= {(held, third) for held in (3, 4, 5, 6) for third in range(10)}


@pytest.mark.parametrize("hits", [True, False])
def test_the_dealer_draws_to_16_and_to_soft_17_only_by_the_house_rule(hits):
    held = set()
    for question in questions("high-tie", "draw-or-stand", 2, dealer_hits_soft_17=hits):
        hand, dealer = cards(question)
        short = twenty_one(dealer)[0] < 17 or (hits and twenty_one(dealer) == (17, True))
        live = twenty_one(hand)[0] <= 21 and not blackjack(hand)
        assert question.right == ("Draw" if short and live else "Stand",)
        held.add(twenty_one(dealer))
    assert held >= {(16, False), (17, False), (17, True)}


def test_totals_winners_and_the_max_are_read_from_the_cards():
    for question in questions("tie-max", "totals"):
        assert question.right == (str(total(*cards(question))),)
    for question in questions("high-tie", "totals"):
        assert question.right == (str(twenty_one(*cards(question))[0]),)
    for question in questions("tie-max", "winner"):
        assert question.right == (winner(*cards(question)),)
    for question in questions("tie-max", "max"):
        assert question.right == (str(highest(*cards(question))),)


def test_every_lucky_8_outcome_comes_up_and_is_named():
    asked = questions("lucky-8", "outcomes")
    for question in asked:
        hands = cards(question)[:: 1 if "Player" in question.prompt else -1]
        assert question.right == (lucky_8(*hands),)
    assert len({question.right for question in asked}) == 6


@pytest.mark.parametrize(("level", "rows_printed"), [(2, 5), (3, 0)])
def test_above_the_first_level_a_bonus_is_paid_from_the_cards_alone(level, rows_printed):
    odds = {"Double Suited 8": 200, "Suited 8": 50, "Double 8": 25, "Unlucky 8": 8, "Lucky 8": 3}
    named = set()
    for question in questions("lucky-8", "bonus-payouts", level=level):
        [stack], felt = stacks(question), question.felt
        outcome = lucky_8(*cards(question)[:: 1 if "Player" in stack.label else -1])
        assert cents(*question.right) == stack.amount * odds.get(outcome, 0)
        assert (len(felt.paytable), [hand.caption for hand in felt.hands]) == (
            rows_printed,
            [""] * 2,
        )
        assert outcome not in str(felt.print)
        named.add(outcome)
    assert named == {*odds, "It loses"}


def test_from_the_cards_a_world_wager_is_paid_only_on_its_third_win():
    paid = set()
    for question in questions("baccarat-world", "bonus-payouts", level=2):
        [stack] = stacks(question)
        won = winner(*cards(question)) in stack.label, stack.caption == "second spot"
        assert cents(*question.right) == stack.amount * 9 * all(won)
        assert question.felt.paytable[0][1] == "10 for 1"
        paid.add(won)
    assert paid == {(True, True), (True, False), (False, True)}


def test_every_high_tie_outcome_can_be_named_from_the_cards_that_are_face_up():
    asked = questions("high-tie", "outcomes")
    for question in asked:
        assert question.right == (high_tie(*cards(question)),)
    assert len({question.right for question in asked}) == 6


def test_version_2_sets_the_first_card_against_the_dealers():
    for question in questions("high-tie", "outcomes", paytable="v2"):
        (own, _), [up] = cards(question)
        paired = "Match" if own == up else "Tie" if own[0] == up[0] else None
        assert question.right == (paired or ("Blackjack" if blackjack([own, up]) else "It loses"),)


@pytest.mark.parametrize(
    ("game", "slug", "rules", "topic", "stake", "paid"),
    [
        ("lucky-8", "payouts", {}, "Banker wins", 35, "$33.25"),
        ("lucky-8", "payouts", {}, "Banker wins", 12, "$11.40"),
        ("lucky-8", "payouts", {"commission_rounding": "quarter"}, "Banker wins", 12, "$11.25"),
        ("lucky-8", "payouts", {"commission_rounding": "quarter"}, "Banker wins", 25, "$23.75"),
        ("lucky-8", "payouts", {"base": "commission-free"}, "Banker wins with 6", 35, "$17.50"),
        ("lucky-8", "payouts", {"base": "commission-free"}, "Banker’s other", 35, "$35"),
        ("lucky-8", "payouts", {"base": "ez"}, "Banker wins with a three-card 7", 35, "$0"),
        ("lucky-8", "payouts", {"tie_pays": 9}, "Tie (9 to 1)", 13, "$117"),
        ("baccarat-world", "payouts", {}, "Tie (9 for 1)", 13, "$104"),
        ("baccarat-world", "bonus-payouts", {}, "Player three in a row (10 for 1)", 7, "$63"),
        ("baccarat-world", "bonus-payouts", {"world_banker_pays": 8.5}, "Banker", 7, "$59.50"),
        ("baccarat-world", "bonus-payouts", {"world_version": 2}, "Player", 15, "$97.50"),
        ("tie-max", "bonus-payouts", {}, "Max 2–4", 15, "$45"),
        ("tie-max", "bonus-payouts", {"max_paytable": "2"}, "Max 1", 7, "$245"),
        ("tie-max", "bonus-payouts", {"tie_max_paytable": "3"}, "Tie, Max 0–4", 12, "$1,200"),
        ("lucky-8", "bonus-payouts", {}, "Double Suited 8", 6, "$1,200"),
        ("lucky-8", "bonus-payouts", {"paytable": "L8-2"}, "Suited 8", 13, "$520"),
        ("lucky-8", "bonus-payouts", {"aggregate_limit": 50_000}, "Suited 8", 13, "$500"),
        ("high-tie", "payouts", {}, "Blackjack", 35, "$52.50"),
        ("high-tie", "payouts", {"blackjack_pays": "6:5"}, "Blackjack", 17, "$20.40"),
        ("high-tie", "payouts", {}, "21 ", 35, "$35"),
        ("high-tie", "payouts", {"surrender": True}, "Surrender", 35, "$17.50"),
        ("high-tie", "bonus-payouts", {"decks": 2}, "Suited pair", 9, "$36"),
        ("high-tie", "insurance", {}, "The most insurance", 35, "$17.50"),
        ("high-tie", "insurance", {}, "Paying full insurance", 35, "$35"),
        ("high-tie", "insurance", {}, "Insurance that loses", 35, "$0"),
        ("high-tie", "insurance", {}, "Paying even money", 35, "$35"),
        ("high-tie", "insurance", {}, "An ace face up", 35, "Offer insurance"),
        ("high-tie", "insurance", {}, "A ten-value card face up", 35, "Peek"),
        ("high-tie", "insurance", {}, "A 2 to 9 face up", 35, "Go to the hand"),
        ("high-tie", "insurance", {"blackjack_pays": "6:5"}, "Who may take even money", 35, "No"),
    ],
)
def test_worked_cases(game, slug, rules, topic, stake, paid):
    limits = dict.fromkeys(("min_bet", "max_bet", "min_bonus", "max_bonus"), stake * 100)
    [drill] = [drill for drill in drills(read_rules(game, rules | limits)) if drill.slug == slug]
    topics = [one for one in drill.topics() if one.name.startswith(topic)]
    assert {one.ask(Random(1)).right for one in topics} == {(paid,)}


def test_a_payout_is_explained_with_the_rule_and_the_working():
    rules = {"commission_rounding": "quarter", "min_bet": 1200, "max_bet": 1200}
    reasons = " ".join(question.why for question in questions("baccarat-world", "payouts", **rules))
    assert "$12 wins $12, less $0.75 commission: $11.25. The house keeps 5%" in reasons
    assert "9 for 1 counts the stake in, so it is 8 to 1." in reasons


def test_insurance_for_less_is_in_half_dollars_and_pays_twice_itself():
    paying = [q for q in questions("high-tie", "insurance", 6) if len(stacks(q)) == 2]
    for question in paying:
        main, insured = (stack.amount for stack in stacks(question))
        assert insured in range(50, main // 2 + 1, 50)
        assert cents(*question.right) == 2 * insured * blackjack(cards(question)[1])
    assert any(2 * stacks(q)[1].amount < stacks(q)[0].amount for q in paying)


@pytest.mark.parametrize(("version", "on_a_tie"), [(1, "Take it"), (2, "Leave it")])
def test_a_world_wager_moves_twice_and_is_paid_on_the_third_win(version, on_a_tie):
    for question in filter(cards, questions("baccarat-world", "world", 1, world_version=version)):
        [place] = question.felt.places
        stage = [stack.asked for stack in place.stacks].index(True)
        won = "Pay it" if stage == 2 else "Move it along"
        fates = {place.name.removeprefix("World "): won, "Tie": on_a_tie}
        assert question.right == (fates.get(winner(*cards(question)), "Take it"),)


@pytest.mark.parametrize("game", ["tie-max", "baccarat-world", "lucky-8", "high-tie"])
def test_the_order_of_settlement_can_be_told_from_what_is_shown(game):
    passes = {"loses": 0, "wins": 1, "rides on": 2}

    def turn(seat, stack):
        """Lowest first."""
        bonus = stack.label not in ("Player", "Banker", "Tie")
        if game != "high-tie":
            late = game == "tie-max" and bonus
            return late, passes[stack.caption], -seat, stack.caption == "wins" and bonus
        group = {"Insurance": 0, "High Tie": 1}.get(stack.label, 2)
        return group, passes[stack.caption] * (group < 2), -seat

    for question in questions(game, "order"):
        waiting = {
            f"{place.name}’s {stack.label}": turn(int(place.name[-1]), stack)
            for place in question.felt.places
            for stack in place.stacks
            if stack.caption in passes
        }
        due = {name for name, at in waiting.items() if at == min(waiting.values())}
        max_due = game == "tie-max" and "Called: Max" not in str(question.felt.print)
        if max_due and all("Max" in name for name in due) and "Max" in str(stacks(question)):
            due = {"Call the Max"}
        assert set(question.right) == (due or {"Clear the cards"})


def test_another_dealers_baccarat_round_has_exactly_the_error_that_is_marked():
    odds = {"Double Suited 8": 200, "Suited 8": 50, "Double 8": 25, "Unlucky 8": 8, "Lucky 8": 3}

    def settled(stack, player, banker):
        won = winner(player, banker)
        if "Lucky" in stack.label:
            hands = (player, banker)[:: 1 if "Player" in stack.label else -1]
            return stack.amount * odds.get(lucky_8(*hands), -1)
        if stack.label == won:
            return stack.amount * {"Player": 100, "Banker": 95, "Tie": 800}[won] // 100
        return 0 if won == "Tie" else -stack.amount

    asked = questions("lucky-8", "errors", 12)
    for question in asked:
        player, banker = cards(question)
        _, call, *chores, _ = labels = [choice.label for choice in question.choices]
        drew_well = (len(player) == 3) == (next_card(player[:2], banker[:2]) == "Player")
        drew_well &= (len(banker) == 3) == (next_card(player, banker[:2]) == "Banker")
        sound = [drew_well, winner(player, banker).lower() in call.lower()]
        sound += [
            net(chore) == settled(stack, player, banker)
            for chore, stack in zip(chores, stacks(question), strict=True)
        ]
        wrong = [label for label, well in zip(labels, sound, strict=False) if not well]
        assert list(question.right) == (wrong or ["No error"])
    assert {question.right[0].split()[0] for question in asked} == {
        *("Drew", "Called", "Paid", "Took", "No")
    }


def test_another_dealers_blackjack_round_has_exactly_the_error_that_is_marked():
    odds = {"High Tie": 50, "Suited blackjack": 15, "Suited pair": 10, "Blackjack": 6, "Pair": 3}

    def draws(hand, dealer):
        live = twenty_one(hand)[0] <= 21 and not blackjack(hand)
        return live and (twenty_one(dealer)[0] < 17 or twenty_one(dealer) == (17, True))

    def strength(hand, bust):
        return bust if twenty_one(hand)[0] > 21 else twenty_one(hand)[0] + blackjack(hand)

    for question in questions("high-tie", "errors", 25):
        hand, dealer = cards(question)
        main, bonus = (stack.amount for stack in stacks(question))
        call, _, on_main, on_bonus, _ = labels = [choice.label for choice in question.choices]
        lead = strength(hand, -1) - strength(dealer, 0)
        won = main * 3 // 2 if blackjack(hand) else main
        sound = [
            int(call.split()[1]) == twenty_one(hand)[0],
            all(draws(hand, dealer[:n]) == (n < len(dealer)) for n in range(2, len(dealer) + 1)),
            net(on_main) == (won if lead > 0 else -main if lead else 0),
            net(on_bonus) == bonus * odds.get(high_tie(hand[:2], dealer), -1),
        ]
        wrong = [label for label, well in zip(labels, sound, strict=False) if not well]
        assert list(question.right) == (wrong or ["No error"])


def net(chore):
    verb, amount, *_ = chore.split()
    return 0 if verb == "Left" else cents(amount) * (1 if verb == "Paid" else -1)
