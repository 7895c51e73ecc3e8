"""The report against the wagers themselves, after real play through the write path."""

from collections import defaultdict
from contextlib import suppress
from datetime import UTC, date, datetime
from random import Random

import pytest

from tables.games.actions.operator_commands import ChangeSettings, Close, Void
from tables.games.catalog import GAMES, read_rules
from tables.games.refusal import Refusal
from tables.games.table import Timing
from tables.live.jobs import RunOperatorCommand
from tables.models import Course, Round, Takings, Wager
from tables.pit.reports import prices
from tables.pit.reports.hold import BAND_DEVIATIONS
from tables.pit.reports.report import Report
from tables.pit.reports.scope import Scope
from tests.support.hands import BANKER_WINS, PLAYER_WINS, TIE, blackjack
from tests.support.pit import Pit
from tests.support.tables import open_stacked

pytestmark = pytest.mark.django_db
#: The day on which a `Pit`'s clock starts.
DAY = date(2023, 11, 14)
EVER = date.min, date.max
A_DAY = 24 * 3600 * 1000


def run_operator_command(pit, table, operator, command):
    [answer] = pit.commit(
        RunOperatorCommand(table.pk, operator.pk, command, "test", "test")
    ).answers
    assert not isinstance(answer, Refusal), answer


def change_settings(pit, table, operator, bots=0, **rules):
    command = ChangeSettings(read_rules(table.game, rules), Timing("instant"), bots, False)
    run_operator_command(pit, table, operator, command)


def play_at_random(pit, table, player, rounds, chance):
    last = pit.view(table)["round"] + rounds
    while (view := pit.view(table))["round"] < last:
        if view["turn"]:
            [mine] = [asked for asked in view["turn"]["decisions"] if asked["seat"] == 1]
            pit.do(table, player, "act", action=chance.choice(mine["actions"]))
            continue
        for spot in (view["spots"][0], chance.choice(view["spots"])):
            with suppress(Refusal):
                pit.do(table, player, "bet", spot=spot["spot"], amount=chance.choice([500, 1300]))
        pit.do(table, player, "ready")


def amounts(hold):
    return [hold.wagers, hold.wagered, hold.won]


def by_wager(**scope):
    return {row.name: row.hold for row in Report(Scope(*EVER, **scope)).rows("wager")}


def test_every_breakdown_equals_the_sum_of_the_wagers():
    pit, chance = Pit(), Random(1)
    ada = pit.guest()
    # A push and a rider in baccarat. In blackjack, a bonus is lost and then the round is voided.
    cards = dict.fromkeys(GAMES, TIE + BANKER_WINS)
    cards["high-tie"] = blackjack("2S 9D", dealer="7H 9C")
    tables = {game: open_stacked(game, game, cards=cards[game]) for game in GAMES}
    for table in tables.values():
        pit.do(table, ada, "sit", seat=1)
    pit.play(tables["high-tie"], ada, main=1000, high_tie=200)
    run_operator_command(pit, tables["high-tie"], ada, Void(1, "A card fell."))
    pit.play(tables["baccarat-world"], ada, banker=500)
    pit.play(tables["baccarat-world"], ada, world_banker=300)
    for limit in 20000, 30000:
        for table in tables.values():
            change_settings(pit, table, ada, bots=3, max_bet=limit)
            play_at_random(pit, table, ada, 5, chance)
        pit.now += A_DAY
    for table in tables.values():
        run_operator_command(pit, table, ada, Close())

    settled = Wager.objects.filter(status="settled").select_related("table", "player")
    assert settled.filter(net=0).exists()
    assert settled.filter(round=2, closed_round__gt=2, spot="world_banker").exists()
    assert Wager.objects.filter(status="returned", spot="main", round=1).exists()
    assert Takings.objects.values("table", "terms").distinct().count() >= 8
    ended = {(dealt.table_id, dealt.number): dealt.ended for dealt in Round.objects.all()}
    for who, bots in ("both", (True, False)), ("people", (False,)), ("bots", (True,)):
        sums = defaultdict(lambda: defaultdict(lambda: [0, 0, 0]))
        for wager in settled.filter(player__bot__in=bots):
            rules = read_rules(wager.table.game, {})
            keys = {
                "table": (wager.table.name, rules.title),
                "game": (rules.title, ""),
                "wager": (rules.spots[wager.spot].label, rules.title),
                "day": (str(ended[wager.table_id, wager.closed_round].date()), ""),
            }
            for by, key in keys.items():
                for place, added in enumerate([1, wager.amount, -wager.net]):
                    sums[by][key][place] += added
        assert (len(sums["game"]), len(sums["day"])) == (len(GAMES), 2)
        report = Report(Scope(*EVER, who=who))
        for by, expected in sums.items():
            assert {(row.name, row.game): amounts(row.hold) for row in report.rows(by)} == expected
        assert vars(report.running()[-1][1]) == pytest.approx(vars(report.total()))


def test_three_on_banker_swing_as_one_wager_of_their_total():
    pit, table = Pit(), open_stacked("t", "tie-max", cards=BANKER_WINS)
    for player in [pit.seated(table, f"P{seat}", seat, banker=1000) for seat in (1, 2, 3)]:
        pit.do(table, player, "ready")
    banker = by_wager()["Banker"]
    # The published figures for eight decks: an edge of 1.06% and a deviation of 0.93.
    assert banker.expected == pytest.approx(0.0106, abs=5e-5)
    assert (banker.expected - banker.low) / BAND_DEVIATIONS == pytest.approx(0.93, abs=5e-3)
    assert (banker.actual, banker.high) == (-0.95, 1)
    assert (banker.verdict, banker.cautious) == ("Too few rounds", False)


def test_a_banker_who_never_loses_is_below_the_band():
    pit, table = Pit(), open_stacked("t", "tie-max", cards=BANKER_WINS * 30)
    ada = pit.seated(table)
    for _ in range(30):
        pit.play(table, ada, banker=500)
    assert by_wager()["Banker"].verdict == "Below the band"


def test_blackjacks_main_wager_counts_in_the_amounts_but_not_in_the_expected():
    pit = Pit()
    table = open_stacked("t", "high-tie", cards=blackjack("KS 9D", dealer="7H KC"))
    pit.play(table, pit.seated(table), "stand", main=1000, high_tie=200)
    report = Report(Scope(DAY, DAY))
    total = report.total()
    assert (total.wagered, total.won, total.priced, total.actual) == (1200, -800, 200, 1)
    assert total.expected == by_wager()["High Tie"].expected
    assert (by_wager()["Main"].expected, by_wager()["Main"].verdict) == (None, "No exact edge")
    assert report.notes() == [prices.NO_EDGE]


def test_a_rider_is_expected_to_hold_by_its_own_terms_and_one_taken_back_is_left_out():
    pit = Pit()
    table = open_stacked("t", "baccarat-world", cards=BANKER_WINS * 2 + PLAYER_WINS)
    ada = pit.seated(table)
    pit.play(table, ada, world_banker=100)
    change_settings(pit, table, ada, own_pays="world_banker.1=19")
    pit.play(table, ada, world_banker=700)
    pit.do(table, ada, "remove", spot="world_banker", stage=1)
    pit.play(table, ada, world_banker=300)
    world, three_in_a_row = by_wager()["World Banker"], 0.458597**3
    assert amounts(world) == [2, 400, 400]
    expected = 100 * (1 - 10 * three_in_a_row) + 300 * (1 - 20 * three_in_a_row)
    assert world.expected_won == pytest.approx(expected, abs=0.01)
    assert Report(Scope(DAY, DAY)).notes() == [prices.RIDES, prices.OWN_PAYS]


def test_a_lessons_stacked_shoe_is_left_out():
    pit, table = Pit(), open_stacked("t", "tie-max", cards=TIE)
    ada = pit.seated(table)
    Course.objects.create(table=table, player=ada, name="Ties", lesson="ties", rounds=1)
    pit.play(table, ada, tie=500)
    report = Report(Scope(DAY, DAY))
    assert (report.total().wagers, report.rows("table"), report.stacked()) == (0, [], 500)


def test_a_range_takes_in_both_its_days_and_a_table_or_a_game_only_its_own():
    pit = Pit()
    one, other = (open_stacked(game, game, cards=TIE * 3) for game in ("tie-max", "lucky-8"))
    ada = pit.seated(one)
    for day, stake in (1, 500), (2, 700), (3, 1100):
        pit.now = int(datetime(2024, 1, day, 23, 59, 59, tzinfo=UTC).timestamp() * 1000)
        pit.play(one, ada, player=stake)
    pit.play(other, pit.seated(other, "Bo"), player=1300)

    def wagered(first, last, **scope):
        return Report(Scope(date(2024, 1, first), date(2024, 1, last), **scope)).total().wagered

    assert [wagered(1, 2), wagered(2, 3), wagered(4, 5)] == [1200, 3100, 0]
    assert [wagered(2, 3, table=one), wagered(2, 3, game="lucky-8")] == [1800, 1300]
