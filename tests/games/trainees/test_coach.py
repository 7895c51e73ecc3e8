"""What the coach says is true of the state in which it says it."""

from random import Random

import msgspec
import pytest
from msgspec.structs import replace

from tables.games.actions.player_commands import Act
from tables.games.actions.steps import CallTotal, Clear, Deal, Pay, Peek, Reveal, Take
from tables.games.dealing import dealer, turns
from tables.games.state.trainee import Course
from tables.games.trainees import marking, training
from tests.support.classroom import DEE, Classroom
from tests.support.reference_dealer import step
from tests.support.shoes import seeded

BANKER_WINS, TIE = "KS 4H 2D 4C ", "KS KH 6D 6C "


def guided(game, cards, rules=None, **seats):
    """A guided table. `seat_2={"banker": 500}` bets in seat 2."""
    room = Classroom(game, cards, rules, level="guided")
    for seat, wagers in seats.items():
        room.seat(int(seat[-1]), **wagers)
    return room


def follow(room, until):
    """Do as the coach says, up to the first step with these words. Return the reason for it."""
    while until not in (advice := training.coaching(room.table))["words"]:
        room.do(DEE, "dealer", **msgspec.to_builtins(advice["next"]))
    return advice["why"]


def ride(room, *amounts):
    """Bet each amount on World Banker in seat 1, dealing a hand between them."""
    for amount in amounts[:-1]:
        room.bet(1, world_banker=amount)
        follow(room, "Clear")
        room.step("clear")
    room.bet(1, world_banker=amounts[-1])


def test_each_stage_of_a_riding_wager_has_its_own_account():
    room = guided("baccarat-world", BANKER_WINS * 3, seat_1={})
    ride(room, 1500, 1000, 500)
    assert "The $15 on spot 2 has win 3 of 3." in follow(room, "Pay $135")
    assert follow(room, "Move") == (
        "Banker wins, 8 over 2. The $10 on spot 1 has win 2 of 3, and moves to spot 2. "
        "The $5 in the circle has win 1 of 3, and moves to spot 1. "
        "Riders are moved from your right."
    )
    assert follow(room, "Clear") == "What you moved at seat 1 rides on."
    assert "has moved already" in room.mark("advance", seat=1, spot="world_banker").why


@pytest.mark.parametrize(
    ("version", "until", "says"),
    [
        (1, "Take", "Take the $10 on spot 1 and the $5 in the circle."),
        (2, "Clear", "Tie: World Banker stays put at seat 1."),
    ],
)
def test_a_tie_takes_riders_or_leaves_them(version, until, says):
    room = guided("baccarat-world", BANKER_WINS + TIE, {"world_version": version}, seat_1={})
    ride(room, 1000, 500)
    assert says in follow(room, until)


def test_riders_go_on_into_a_new_shoe():
    room = guided("baccarat-world", BANKER_WINS, seat_1={"world_banker": 500})
    room.table = replace(room.table, shoe=replace(room.table.shoe, cut=0, rounds_past_cut=1))
    assert "riders go on into the new shoe" in follow(room, "Clear")
    assert "go on into this shoe" in follow(room, "Burn")


@pytest.mark.parametrize(
    ("game", "cards", "rules", "spots", "says"),
    [
        ("tie-max", "KS 9H 2D KC", {}, "player banker_max", "Max 8–9: Banker Max pushes"),
        ("baccarat", TIE, {}, "player banker", "Tie: Player and Banker push"),
        (
            "baccarat",
            "KS KH 6D KC 7S",
            {"base": "ez"},
            "banker",
            "Banker wins with a three-card 7: Banker pushes",
        ),
        ("blackjack", "AS AH KD KC", {}, "main", "Equal totals: Main pushes"),
    ],
)
def test_clearing_names_each_push_and_its_cause(game, cards, rules, spots, says):
    room = guided(game, cards, rules, seat_2=dict.fromkeys(spots.split(), 500))
    if game == "blackjack":
        follow(room, "Offer")
        room.step("offer_insurance")
        room.act(2, "decline")
    assert (
        follow(room, "Clear") == f"{says} at seat 2. A push goes back to its player as you clear."
    )


def pay(seat, spot, amount):
    return step("pay", seat=seat, spot=spot, amount=amount)


@pytest.mark.parametrize(
    ("until", "wrong", "says"),
    [
        ("Close", step("deal", to="player"), "Betting is still open."),
        ("Call 2", step("deal", to="player"), "Both totals are called before any third card."),
        ("Call 2", step("call_total", hand="banker", total=8), "Player's total is called first."),
        ("Call 2", pay(5, "banker", 1900), "Nothing is settled until the winner is called."),
        (
            "Take",
            pay(5, "banker", 1900),
            "Seat 6's losing Tie wager is still down: losers are taken before winners are paid.",
        ),
        ("Take", step("take", seat=5, spot="tie"), "There is no wager there."),
        ("Pay $19", step("take", seat=6, spot="tie"), "Seat 6's Tie wager is settled already."),
        ("Pay $19", pay(2, "banker", 950), "Seat 5 is to the right of seat 2"),
        ("Pay $19", pay(5, "lucky_8_banker", 300), "At one seat, a main wager is paid before"),
        ("Pay $19", step("clear"), "Seat 5's winning Banker wager is not paid."),
        ("Pay $19", step("call_max", max=4), "That call comes once the hand is over"),
        ("Call Max", pay(2, "banker_max", 300), "Call the Max first."),
    ],
)
def test_a_baccarat_step_is_told_what_was_wrong_with_it(until, wrong, says):
    room = guided(
        "lucky-8",
        BANKER_WINS,
        {"bonuses": ["max"]},
        seat_6={"tie": 500},
        seat_5={"banker": 2000, "lucky_8_banker": 100},
        seat_2={"banker": 1000, "banker_max": 100},
    )
    follow(room, until)
    assert room.mark(**wrong).why.startswith(says)


@pytest.mark.parametrize(
    ("until", "wrong", "says"),
    [
        ("Peek", pay(1, "high_tie", 300), "High Tie waits for the peek: settling it now could"),
        ("Peek", pay(1, "buster", 200), "Buster depends on the dealer's finished hand"),
        ("Peek", step("offer_insurance"), "Insurance is offered only under an ace."),
        ("Peek", step("reveal"), "The hole card stays down"),
        ("Peek", step("call_total", hand=1, total=16), "Nobody plays before the peek."),
        ("Call 16", step("peek"), "You have peeked already."),
        ("Call 16", step("deal", to=3), "Seat 1 plays before seat 3"),
        ("Call 16", pay(3, "main", 750), "A blackjack is paid with the other hands"),
    ],
)
def test_a_blackjack_step_is_told_what_was_wrong_with_it(until, wrong, says):
    bets = {"main": 500, "high_tie": 100, "buster": 100}
    room = guided(
        "high-tie", "8S AS KD 8H KH 7C", {"bonuses": ["buster"]}, seat_1=bets, seat_3={"main": 500}
    )
    follow(room, until)
    assert room.mark(**wrong).why.startswith(says)


def test_the_order_of_settlement_has_only_the_rules_that_bear_on_it():
    room = guided("high-tie", "8S 6D 8H 7C", seat_1={"main": 500, "high_tie": 100})
    assert follow(room, "Pay $3").endswith("before the hands. Winners are paid from your right.")


@pytest.mark.parametrize(
    ("decks", "cards", "wrong", "misprint"),
    [
        (1, "AS 6D KH 7C", pay(1, "high_tie", 200), True),
        (1, "8S 6D 8H 7C", pay(1, "high_tie", 100), True),
        (1, "8S 6D 2S 7C", step("take", seat=1, spot="high_tie"), True),
        (1, "AS 6D KH 7C", pay(1, "high_tie", 500), False),
        (2, "AS 6D KH 7C", pay(1, "high_tie", 200), False),
    ],
)
def test_following_the_printed_one_deck_pays_is_told_of_the_misprint(decks, cards, wrong, misprint):
    room = guided("high-tie", cards, {"decks": decks}, seat_1={"main": 500, "high_tie": 100})
    follow(room, "Pay")
    mark = room.mark(**wrong)
    assert (mark.grade, "printed" in mark.why) == ("wrong", misprint)


def everything_said(table):
    steps = [Peek(), Reveal(), Clear()]
    for hand in "dealer", *(seat.number for seat in table.seats):
        steps += Deal(hand), CallTotal(hand, 17, "soft")
    for wager in table.wagers:
        steps += Take(wager.seat, wager.spot), Pay(wager.seat, wager.spot, 100)
    return training.coaching(table), [marking.mark_step(table, one) for one in steps]


def test_nothing_that_the_coach_says_depends_on_a_hole_card_that_is_down():
    """Each round is dealt twice, with two hole cards, until a peek or a turn tells them apart."""
    rules = {"bonuses": ["buster", "21-plus-3"], "blackjack_paid": "at-once"}
    chance, compared = Random(1), 0
    for seed in range(30):
        table = Classroom("high-tie", "", rules, level="guided", bots=3, shuffle=seeded(seed)).table
        while not (
            table.play and dealer.due(table)[0].step == Deal("dealer") and table.play.dealer
        ):
            table = dealer.perform(table, dealer.due(table)[0].step).table
        shoe, pair = table.shoe, []
        for hole in chance.sample(["AS", "KD", "6C", "2H"], 2):
            cards = (*shoe.cards[: shoe.dealt], hole, *shoe.cards[shoe.dealt + 1 :])
            stacked = replace(table, shoe=replace(shoe, cards=cards))
            pair.append(dealer.perform(stacked, Deal("dealer")).table)
        while pair[0].call == pair[1].call and not pair[0].play.revealed:
            assert everything_said(pair[0]) == everything_said(pair[1])
            compared += 1
            if waiting := turns.waiting(pair[0]):
                act = Act(chance.choice(list(waiting[0].costs)))
                pair = [turns.act(one, waiting[0].seat, act, 10**9).table for one in pair]
            else:
                pair = [dealer.perform(one, dealer.due(one)[0].step).table for one in pair]
    assert compared > 300


def test_a_step_that_was_shown_stays_coached_at_another_level():
    room = guided("baccarat", "KS 4H 2D QC 7S 5S")
    follow(room, "Call 2")
    follow(room, "card to Banker")
    room.do(DEE, "take_dealer_place", level="test")
    room.step("call_total", hand="player", total=9)
    assert training.coaching(room.table)["words"] == "Deal a card to Banker"
    room.step("deal", to="banker")
    assert training.coaching(room.table) is None


def test_a_table_test_shows_nothing_to_one_who_asks_to_be_guided():
    room = Classroom("baccarat", level="guided", course=Course("Test", DEE, "test", ((),)))
    for level in "guided", "practice":
        room.do(DEE, "take_dealer_place", level=level)
        assert training.coaching(room.table) is None
