"""One transaction for a batch, with the database as the truth."""

import pytest
from django.db import IntegrityError, OperationalError, transaction

from tables import models
from tables.games.dealing import dealer
from tables.games.refusal import Refusal
from tables.live.audit.balances import audit
from tables.live.inputs import moment
from tables.live.jobs import Reopen, Tick, TopUp
from tables.live.write import receipts
from tables.live.write.ledger import Ledger
from tables.live.write.writer import Writer
from tests.support.hands import BANKER_WINS, blackjack, refused
from tests.support.house import BANKROLL
from tests.support.pit import Pit, chips
from tests.support.shoes import repeating
from tests.support.tables import open_stacked


@pytest.fixture
def table(db):
    return open_stacked("world", "baccarat-world", {"max_bet": BANKROLL}, BANKER_WINS * 8)


def ledger(player):
    entries = models.LedgerEntry.objects.filter(bankroll=player.pk).order_by("pk")
    return list(entries.values_list("kind", "amount", "balance"))


def codes(report):
    return [answer.code if isinstance(answer, Refusal) else "ack" for answer in report.answers]


def test_every_movement_of_chips_is_in_the_ledger(pit, table):
    ada = pit.seated(table, tie=500, banker=2000)
    pit.do(table, ada, "remove", spot="tie")
    pit.play(table, ada, banker=1000, player=500)
    assert ledger(ada) == [
        ("grant", 500_000, 500_000),
        ("stake", -500, 499_500),
        ("stake", -2000, 497_500),
        ("return", 500, 498_000),
        ("stake", 1000, 499_000),
        ("stake", -500, 498_500),
        ("settlement", 0, 498_500),
        ("settlement", 1950, 500_450),
    ]


def test_a_refusal_does_not_spoil_the_rest_of_its_batch(pit, table):
    ada, ben = pit.guest("Ada"), pit.guest("Ben")
    report = pit.commit(
        pit.order(table, ada, "sit", seat=1),
        pit.order(table, ben, "sit", seat=1),
        pit.order(table, ada, "bet", spot="banker", amount=1000),
        pit.order(table, ada, "ready"),
        pit.order(table, ada, "bet", spot="banker", amount=2000),
    )
    assert codes(report) == ["ack", "seat_taken", "ack", "ack", "ack"]
    assert (len(report.frames), chips(ada)) == (1, (BANKROLL + 950 - 2000, 2000))
    assert audit().faults == []


def test_a_command_sent_twice_in_one_batch_is_done_once(pit, table):
    ada = pit.seated(table, world_banker=500)
    ready = pit.order(table, ada, "ready")
    assert codes(pit.commit(ready, ready)) == ["ack", "ack"]
    assert pit.view(table)["round"] == 2


def test_a_batch_takes_no_more_queries_for_more_commands(pit, table, django_assert_max_num_queries):
    players = [pit.seated(table, f"Guest {seat}", seat) for seat in (1, 2, 3, 5, 6, 7)]
    bets = [
        pit.order(table, player, "bet", spot=spot, amount=500)
        for player in players
        for spot in ("player", "banker", "tie", "world_player", "world_banker")
    ]
    with django_assert_max_num_queries(10):
        assert codes(pit.commit(*bets)) == ["ack"] * 30


def test_a_stale_cache_gives_way_to_the_database(pit, table):
    ada = pit.seated(table, banker=1000)
    Pit().do(table, ada, "ready")
    pit.play(table, ada, banker=1000)
    assert (pit.view(table)["round"], chips(ada)) == (3, (BANKROLL + 1900, 0))


def test_a_batch_that_cannot_be_stored_leaves_no_trace(pit, table, monkeypatch):
    def disk_full(_):
        raise OperationalError("database or disk is full")

    ada = pit.seated(table, banker=1000)
    before, ready = pit.view(table), pit.order(table, ada, "ready")
    with monkeypatch.context() as patch:
        patch.setattr(Ledger, "write", disk_full)
        with pytest.raises(OperationalError):
            pit.commit(ready)
    assert (pit.view(table), Pit().view(table)) == (before, before)
    pit.commit(ready)
    assert chips(ada) == (BANKROLL + 950, 0)


@pytest.mark.parametrize("error", [ZeroDivisionError(), Refusal("wrong_step", "Not that step.")])
def test_a_table_whose_dealer_fails_is_paused_alone_until_a_restart(
    pit, table, monkeypatch, caplog, error
):
    def fail(*_):
        raise error

    other = open_stacked("other", "tie-max")
    ada = pit.seated(table, banker=1000)
    with monkeypatch.context() as patch:
        patch.setattr(dealer, "perform", fail)
        report = pit.commit(pit.order(table, ada, "ready"), pit.order(other, ada, "sit", seat=1))
    assert codes(report) == ["ack", "ack"]
    assert f"Table {table.pk} is paused" in caplog.text
    assert (pit.view(table)["paused"], pit.view(other)["paused"]) == (True, False)
    assert models.Table.objects.get(pk=table.pk).wakes_at is None
    with refused("table_paused"):
        pit.do(table, ada, "leave")
    pit.commit(Reopen(table.pk))
    pit.wait(20)
    assert chips(ada) == (BANKROLL + 950, 0)


@pytest.mark.django_db(transaction=True)
def test_a_table_that_cannot_be_read_does_not_spoil_the_writers_other_work():
    pit, writer, answers = Pit(), Writer(), {}
    good, bad = open_stacked("good", "tie-max"), open_stacked("bad", "tie-max")
    models.Table.objects.filter(pk=bad.pk).update(state="{}")
    ada = pit.guest()
    for table in (bad, good):
        writer.submit(
            pit.order(table, ada, "sit", seat=1),
            lambda answer, slug=table.slug: answers.update({slug: answer}),
        )
    writer.stop()
    assert (answers["bad"].code, answers["good"]) == ("not_stored", 2)


def test_a_table_with_nobody_at_it_does_no_work(pit):
    table = open_stacked("bots", "baccarat-world", bots=3)
    ada = pit.seated(table, world_banker=500)
    pit.do(table, ada, "leave")
    table.refresh_from_db()
    pit.now += 86_400_000
    [frame] = pit.commit(Tick(table.pk)).frames
    assert (table.wakes_at, frame.wakes_at, frame.version) == (None, None, table.version)


def test_a_world_wager_rides_through_a_shuffle(pit):
    pit.shuffle = repeating(BANKER_WINS, top="AC 2C")
    table = open_stacked("world", "baccarat-world", {"decks": 6}, BANKER_WINS * 77)
    ada = pit.seated(table)
    while not pit.view(table)["shoe"]["cut_card_out"]:
        pit.play(table, ada, banker=500)
    before, _ = chips(ada)
    pit.play(table, ada, world_banker=500)
    view = Pit().view(table)
    assert (view["shoe"]["number"], view["roads"]["bead_plate"]) == (2, [])
    assert [(wager["stage"], wager["amount"]) for wager in view["wagers"]] == [(1, 500)]
    pit.play(table, ada)
    pit.play(table, ada)
    assert (chips(ada), audit().faults) == ((before + 4500, 0), [])


def test_the_record_says_when_the_house_decided(pit):
    table = open_stacked("21", "high-tie", cards=blackjack("6S 5D", dealer="AH 7C", draws="9S"))
    ada = pit.seated(table)
    pit.play(table, ada, "decline", main=500)
    pit.wait(30)
    decided = [event for event in table.rounds.get().events if event["type"] == "decided"]
    assert [(event["action"], event["by"]) for event in decided] == [
        ("decline", "player"),
        ("hit", "house"),
        ("stand", "house"),
    ]


def test_only_someone_who_is_broke_gets_more_chips_and_the_ledger_says_so(pit, table):
    ada = pit.seated(table, player=BANKROLL - 2500)
    assert codes(pit.commit(TopUp(ada.pk))) == ["not_broke"]
    pit.play(table, ada)
    assert codes(pit.commit(TopUp(ada.pk))) == ["not_broke"]
    pit.play(table, ada, player=500)
    assert codes(pit.commit(TopUp(ada.pk), TopUp(ada.pk))) == ["ack", "not_broke"]
    assert ledger(ada)[-1] == ("grant", BANKROLL - 2000, BANKROLL)


def test_a_receipt_is_kept_for_more_than_ten_minutes_but_not_for_ever(pit, table):
    pit.seated(table)
    receipts.clear_old(moment(pit.now + 601_000))
    assert models.Receipt.objects.count() == 1
    receipts.clear_old(moment(pit.now + 3_600_000))
    assert models.Receipt.objects.count() == 0


def test_the_database_itself_refuses_a_negative_bankroll_and_a_second_settlement(pit, table):
    pit.play(table, pit.seated(table), banker=1000)
    again = models.LedgerEntry.objects.values().get(kind="settlement") | {"id": None}
    with pytest.raises(IntegrityError), transaction.atomic():
        models.LedgerEntry.objects.create(**again)
    with pytest.raises(IntegrityError), transaction.atomic():
        models.Bankroll.objects.update(balance=-1)


def test_the_ledger_is_append_only(pit):
    pit.guest()
    entries = models.LedgerEntry.objects.all()
    for change in (entries[0].save, entries[0].delete, entries.delete, entries.update):
        with pytest.raises(TypeError, match="append-only"):
            change()
