"""Servers that come and go, work that is tried twice, and what is cleared away."""

import logging
from datetime import timedelta

import pytest
from django.db import connection

from casino.logs import RedactingFormatter
from tables import models
from tables.games.actions.operator_commands import Mute
from tables.games.catalog import read_rules
from tables.live.audit.balances import audit
from tables.live.cluster import sweep
from tables.live.inputs import moment
from tables.live.jobs import Adjust, Admit, Attend, Reopen, Resume, RunOperatorCommand, Tick
from tables.live.write import batch
from tables.school.lessons.opening import practice_table
from tests.support.hands import blackjack
from tests.support.house import BANKROLL
from tests.support.pit import chips
from tests.support.tables import open_stacked


@pytest.fixture
def table(db):
    return open_stacked("21", "high-tie", cards=blackjack("KS 8D", dealer="KH 7C"))


@pytest.fixture
def ada(pit, table):
    """It is her turn, with 15 seconds on the clock. She is connected through server 1."""
    player = pit.seated(table)
    pit.commit(Attend(table.pk, player.pk, True, server=1))
    pit.play(table, player, main=500)
    return player


def tick_on(server, pit, table):
    batch.commit([Tick(table.pk)], {}, pit.now, server=server)
    return table.rounds.get().ended is not None


def test_after_an_outage_longer_than_the_clock_a_player_has_a_whole_one(pit, table, ada):
    pit.now += 60_000
    pit.commit(Resume(table.pk), Tick(table.pk))
    assert pit.view(table)["clock"] == {"ends_at": pit.now + 15_000, "seconds": 15}


def test_time_is_called_by_a_players_own_server(pit, table, ada):
    pit.now += 15_000
    assert (tick_on(2, pit, table), tick_on(1, pit, table)) == (False, True)


def test_another_server_calls_time_in_the_end(pit, table, ada):
    pit.now += 23_000
    assert tick_on(2, pit, table)


def test_when_a_server_is_lost_only_those_with_no_other_are_away(pit, table, ada):
    ben = pit.seated(table, "Ben", 2)
    pit.commit(*(Attend(table.pk, ben.pk, True, server) for server in (1, 2)))
    pit.now += 16_000
    jobs = sweep.to_reopen({2}, in_use=False, paused=False)
    assert jobs == [Reopen(table.pk, frozenset({1}))]
    pit.commit(*jobs)
    view = pit.view(table)
    assert [bool(seat["held_until"]) for seat in view["seats"]] == [True, False]
    assert view["clock"]["ends_at"] == pit.now + 15_000
    assert sweep.to_reopen({2}, in_use=False, paused=False) == []


def test_a_table_paused_by_a_fault_notes_who_comes_and_does_not_ask_again(pit, table, ada):
    assert pit.commit(Reopen(table.pk, frozenset({1}))).frames[0].away == (ada.pk,)
    models.Table.objects.update(paused=True, version=100)
    report = pit.commit(Attend(table.pk, ada.pk, True, server=2))
    assert (report.answers, report.frames[0].away, table.presences.get().server) == ([100], (), 2)


def test_a_batch_whose_commit_went_unanswered_can_be_tried_again(pit, table):
    boss = pit.guest("Boss")
    jobs = [
        Admit("Ben", "hash"),
        Adjust(boss.pk, boss.pk, 700, "A prize"),
        RunOperatorCommand(table.pk, boss.pk, Mute(boss.pk, True), "Muted", ""),
    ]
    assert pit.commit(*jobs).answers == pit.commit(*jobs).answers
    assert chips(boss) == (BANKROLL + 700, 0)
    assert (models.Action.objects.count(), models.Player.objects.count()) == (2, 2)


def test_a_batch_uses_no_pipeline_since_postgresql_would_not_time_it_out(pit, table):
    def note(execute, sql, params, many, context):
        pipelined.append(many and connection.vendor == "postgresql")
        return execute(sql, params, many, context)

    pipelined, other, boss = [], open_stacked("other", "tie-max"), pit.guest().pk
    with connection.execute_wrapper(note):
        pit.commit(
            *(RunOperatorCommand(t.pk, boss, Mute(boss, True), "", "") for t in (table, other))
        )
    assert set(pipelined) == {False}
    assert list(models.Table.objects.values_list("version", flat=True)) == [2, 2]


def test_a_practice_table_idle_for_a_week_is_closed_and_its_records_are_kept(pit, table):
    dee, rules = pit.guest("Dee"), read_rules("tie-max", {})
    practice = practice_table(dee, rules)
    models.Table.objects.update(created=moment(pit.now) - timedelta(days=30))
    pit.do(practice, dee, "take_dealer_place")
    pit.do(practice, dee, "dealer", step="close_betting")
    pit.do(practice, dee, "leave_dealer_place")
    pit.wait(6 * 86400)
    assert sweep.idle_practice(moment(pit.now)) == []
    pit.wait(2 * 86400)
    [retire] = sweep.idle_practice(moment(pit.now))
    pit.commit(Attend(practice.pk, dee.pk, True), retire)
    assert not pit.view(practice)["closed"]
    pit.commit(Attend(practice.pk, dee.pk, False), retire)
    assert list(models.Table.objects.filter(closed=True)) == [practice]
    assert (practice.marks.exists(), practice.rounds.count(), audit().faults) == (True, 1, [])
    assert practice_table(dee, rules) != practice


@pytest.mark.parametrize(
    "secret",
    [
        "KS 9H 2D",
        "Zk3vQw-8LmN_pR2sT5uVx7YaB0cDeFgH",
        "ZkavQw-xLmN_pRasTbuVxcYaBdcDeFgHiJkLmNoPqRs",
        "9f86d081884c7d659a2feaa0",
    ],
)
def test_an_error_that_quotes_a_card_or_a_token_is_logged_without_it(secret):
    error = ConnectionRefusedError(f"Failing row contains ({secret})")
    failure = (type(error), error, None)
    record = logging.LogRecord("x", 40, "", 0, "Error: /pit/%s/", (secret,), failure)
    line = RedactingFormatter().format(record)
    assert not [part for part in secret.split() if part in line]
    assert "ConnectionRefusedError: Failing row contains (" in line
