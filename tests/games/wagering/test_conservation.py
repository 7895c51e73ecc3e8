"""Under any commands, chips are conserved and no bankroll is negative."""

from collections import Counter
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)
from msgspec.structs import replace

from tables.games.blackjack.decisions import ACTIONS
from tables.games.cards import DECK
from tables.games.house import wakes_at
from tables.games.refusal import Refusal
from tables.games.state.events import (
    DealerCalled,
    RoundEnded,
    WagerPlaced,
    WagerReturned,
    WagerSettled,
)
from tables.games.state.shoe import Shuffled
from tables.live import state
from tests.support.house import BANKROLL, House
from tests.support.shoes import seeded

PLAYERS = (1, 2, 3, 4, 5, 6)
players = st.sampled_from(PLAYERS)
amounts = st.sampled_from([500, 100, 700, 1200, 10000, 40000, 0, -500, 550, 10**20])


#: Ways to play a hand: the first of these actions that is on offer.
TIMID = ("decline", "stand", *ACTIONS)
GREEDY = ("insure", "split", "hit", *ACTIONS)


def choices(**rules):
    return st.fixed_dictionaries({name: st.sampled_from(values) for name, values in rules.items()})


BACCARAT = {
    "base": ["commission", "commission-free", "ez"],
    "commission_rounding": ["exact", "quarter"],
    "aggregate_limit": [None, 777],
    "bonus_needs_main": [True, False],
}
RULES = {
    "tie-max": choices(**BACCARAT, max_spots=[4, None]),
    "baccarat-world": choices(**BACCARAT, world_version=[1, 2]),
    "lucky-8": choices(**BACCARAT, paytable=["L8-1", "L8-3"]),
    "high-tie": choices(
        decks=[4, 6],
        paytable=["v1-recommended", "v2", "v3"],
        blackjack_pays=["3:2", "6:5"],
        surrender=[True, False],
        resplit_aces=[True, False],
        blackjack_paid=["at-the-end", "at-once"],
        aggregate_limit=[None, 777],
    ),
}


def all_pairs(number):
    """Twos with a few aces, so that hands split and draw until a single deck is gone."""
    shuffle = seeded(number)
    low = tuple(("A" if card[0] == "A" else "2") + card[1] for card in DECK)
    return lambda cards: shuffle(low if cards == DECK else cards)


class AnyCommands(RuleBasedStateMachine):
    def __init__(self, game, rules, shuffle, first_rounds, reached):
        super().__init__()
        self.game, self.rules, self.shuffle = game, rules, shuffle
        self.first_rounds, self.reached = first_rounds, reached
        self.house = None

    @initialize(
        data=st.data(),
        shoe=st.integers(0, 999),
        pace=st.sampled_from(["instant", "normal"]),
        bankrolls=st.lists(st.sampled_from([BANKROLL, 1700, 600]), min_size=6, max_size=6),
    )
    def open_a_table(self, data, shoe, pace, bankrolls):
        rules = data.draw(self.rules)
        self.house = House(self.game, rules=rules, pace=pace, shuffle=self.shuffle(shoe))
        self.granted = dict(zip(PLAYERS, bankrolls, strict=True))
        self.house.bankrolls.update(self.granted)
        self.spots = list(self.house.table.rules.spots)
        for preference in self.first_rounds:
            self.everyone_bets_and_is_ready(shoe, 500)
            self.play_on(preference, 60)

    def attempt(self, player, command, **fields):
        before = self.house.table
        try:
            self.house.do(player, command, **fields)
        except Refusal:
            assert self.house.table is before

    @rule(player=players, seat=st.integers(1, 8))
    def sit(self, player, seat):
        self.attempt(player, "sit", seat=seat)

    @rule(player=players)
    def leave(self, player):
        self.attempt(player, "leave")

    @rule(player=players, spot=st.integers(0, 6), amount=amounts)
    def bet(self, player, spot, amount):
        self.attempt(player, "bet", spot=self.spots[spot % len(self.spots)], amount=amount)

    @precondition(lambda self: self.house.table.wagers)
    @rule(which=st.integers(0, 40))
    def take_back(self, which):
        table = self.house.table
        wager = table.wagers[which % len(table.wagers)]
        self.attempt(table.seat(wager.seat).player, "remove", spot=wager.spot, stage=wager.stage)

    @rule(player=players, action=st.sampled_from(ACTIONS), amount=st.none() | amounts)
    def act_out_of_the_blue(self, player, action, amount):
        self.attempt(player, "act", action=action, amount=amount)

    @rule(player=players, count=st.integers(0, 5))
    def ask_for_bots(self, player, count):
        self.attempt(player, "bots", count=count)

    @rule(bonus=st.integers(0, 6), amount=st.sampled_from([500, 700]))
    def everyone_bets_and_is_ready(self, bonus, amount):
        for player, seat in zip(PLAYERS, self.house.table.rules.seats, strict=False):
            self.attempt(player, "sit", seat=seat)
            self.attempt(player, "bet", spot=self.spots[0], amount=amount)
            spot = self.spots[(bonus + player) % len(self.spots)]
            self.attempt(player, "bet", spot=spot, amount=500)
        for player in PLAYERS:
            self.attempt(player, "ready")

    @precondition(lambda self: self.house.table.play)
    @rule(preference=st.permutations(ACTIONS), decisions=st.sampled_from([60, 1, 5]))
    def play_on(self, preference, decisions):
        for _ in range(decisions):
            while self.house.table.play and not self.house.view["turn"]:
                self.house.wait(1)
            if turn := self.house.view["turn"]:
                decision = turn["decisions"][0]
                action = min(decision["actions"], key=preference.index)
                self.house.act(self.house.table.seat(decision["seat"]).player, action)

    @rule(player=players, present=st.booleans())
    def come_or_go(self, player, present):
        self.house.attend(player, present)

    @rule(seconds=st.sampled_from([20, 0.7, 4, 130]))
    def wait(self, seconds):
        self.house.wait(seconds)

    @rule()
    def restart(self):
        table = self.house.table
        stored = state.decode(self.game, state.encode(table))
        shoe = Shuffled(table.shoe.cards, table.shoe.salt)
        assert replace(stored, shoe=replace(stored.shoe, **shoe._asdict())) == table
        self.house.restart()

    @invariant()
    def chips_are_conserved_and_no_bankroll_is_negative(self):
        house, on_felt = self.house, Counter()
        for wager in house.table.wagers:
            assert wager.amount > 0
            on_felt[house.table.seat(wager.seat).player] += wager.amount
        for player, in_hand in house.bankrolls.items():
            assert in_hand >= 0
            granted = self.granted.get(player, BANKROLL)
            assert in_hand + on_felt[player] == granted + house.won[player]

    @invariant()
    def a_round_in_progress_always_has_a_deadline(self):
        table = self.house.table
        assert wakes_at(table) is not None or (table.phase, table.wagers) == ("betting", ())

    def teardown(self):
        """Once everyone has gone, each wager has left the felt exactly once."""
        if house := self.house:
            for player in PLAYERS:
                with suppress(Refusal):
                    house.do(player, "leave")
            house.wait(1000)
            assert (house.table.seats, house.table.wagers, wakes_at(house.table)) == ((), (), None)
            closed = sorted(event.wager for event in house.events_of(WagerSettled | WagerReturned))
            assert closed == sorted({event.wager for event in house.events_of(WagerPlaced)})
            assert all(event.net >= -event.amount for event in house.events_of(WagerSettled))
            self.reached.update(call.words for call in house.events_of(DealerCalled))
            self.reached["rounds"] += len(house.events_of(RoundEnded))


def run(game, rules, shuffle=seeded, first_rounds=(TIMID,), examples=40):
    """What the runs reached, so that a test can tell that they were not idle."""
    reached = Counter()

    @seed(2016)
    def machine():
        return AnyCommands(game, rules, shuffle, first_rounds, reached)

    limits = settings(
        max_examples=examples,
        stateful_step_count=40,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(machine, settings=limits)
    return reached


@pytest.mark.parametrize("game", RULES)
def test_chips_are_conserved_under_any_commands(game):
    assert run(game, RULES[game])["rounds"] >= 40


@pytest.mark.parametrize(
    ("first_rounds", "call"),
    [((TIMID, GREEDY), "Shuffling the discards"), ((GREEDY,), "This round is void")],
)
def test_chips_are_conserved_when_a_single_deck_runs_out_in_mid_round(first_rounds, call):
    rules = choices(decks=[1], resplit_aces=[True, False])
    assert run("high-tie", rules, all_pairs, first_rounds, examples=12)[call] > 0
