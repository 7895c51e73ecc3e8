import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from tables import models
from tables.games.actions.operator_commands import Void
from tables.live.audit.balances import audit
from tables.live.jobs import RunOperatorCommand
from tests.support.hands import BANKER_WINS
from tests.support.pit import Pit
from tests.support.tables import open_stacked


@pytest.fixture(autouse=True)
def played_round(db):
    """A win, a loss, a wager taken back, and one that rides."""
    pit, table = Pit(), open_stacked("world", "baccarat-world", cards=BANKER_WINS)
    ada = pit.seated(table, tie=500)
    pit.do(table, ada, "remove", spot="tie")
    pit.play(table, ada, banker=1000, player=500, world_banker=300)


def test_honest_books_balance(run):
    assert [" ".join(line.split()) for line in run("audit")[0].splitlines()] == [
        "Bankrolls: 1. Wagers: 4.",
        "Rounds dealt again: 1.",
        "Chips granted $5,000",
        "In players' hands $5,001.50",
        "On the felts $3",
        "Won by the house -$4.50",
        "The books balance.",
    ]


@pytest.mark.parametrize(
    ("tampering", "fault"),
    [
        ("UPDATE tables_bankroll SET balance = balance + 1", "in hand; the ledger says $5,001.50"),
        ("UPDATE tables_bankroll SET in_play = 0", "in play; open wagers come to $3"),
        ("UPDATE tables_ledgerentry SET amount = 1 WHERE kind = 'grant'", "does not follow"),
        ("DELETE FROM tables_ledgerentry WHERE amount = 0", "disagrees with its ledger entries"),
        ("UPDATE tables_wager SET net = 1000 WHERE net = 950", "disagrees with its ledger entries"),
        ("UPDATE tables_wager SET spot = 'tie' WHERE status = 'open'", "felt disagrees"),
        ("UPDATE tables_table SET state = replace(state, ':300,', ':900,')", "felt disagrees"),
        ("UPDATE tables_table SET state = 'lost'", "state cannot be read"),
        ("DELETE FROM tables_seat", "disagrees with its seats"),
        ("UPDATE tables_shoe SET salt = 'other'", "shoe 1 does not match its fingerprint"),
        ("UPDATE tables_shoe SET cards = replace(cards, '9H', '8H')", "its shoe does not deal"),
        ("UPDATE tables_shoe SET cards = replace(cards, '9H', '6H')", "not paid as its cards say"),
        ("UPDATE tables_round SET opening = 'lost'", "round 1 cannot be dealt again"),
        ("UPDATE tables_round SET events = '[]'", "record that disagrees with its wagers"),
        ("DELETE FROM tables_round", "round 1, of which it has no record"),
        ("UPDATE tables_takings SET net = 1 WHERE net = 950", "takings on banker disagree"),
        ("DELETE FROM tables_takings WHERE spot = 'player'", "takings on player disagree"),
    ],
)
def test_books_that_were_tampered_with_fail_and_the_fault_is_named(capsys, tampering, fault):
    with connection.cursor() as cursor:
        cursor.execute(tampering)
    with pytest.raises(CommandError, match="The books do not balance"):
        call_command("audit")
    assert fault in capsys.readouterr().out


def test_an_overpayment_that_was_hidden_in_every_book_is_caught_by_dealing_again():
    win = models.LedgerEntry.objects.get(amount=1950)
    stored = models.Round.objects.get()
    for event in stored.events:
        if event.get("net") == 950:
            event["net"] = 1000
    stored.save()
    with connection.cursor() as cursor:
        for tampering in (
            "tables_wager SET net = 1000 WHERE net = 950",
            "tables_takings SET net = 1000 WHERE net = 950",
            "tables_bankroll SET balance = balance + 50",
            f"tables_ledgerentry SET amount = 2000 WHERE id = {win.pk}",
            f"tables_ledgerentry SET balance = balance + 50 WHERE id >= {win.pk}",
        ):
            cursor.execute(f"UPDATE {tampering}")
    assert audit().faults == ["Table world's round 1 was not paid as its cards say."]


@pytest.mark.parametrize(("game", "spot"), [("tie-max", "banker"), ("high-tie", "main")])
def test_a_round_passes_in_progress_and_voided_at_any_point(game, spot):
    pit, table = Pit(), open_stacked("slow", game, pace="normal", bots=3, decision_seconds=1)
    ben = pit.seated(table, "Ben")
    for seconds in range(16):
        while pit.view(table)["phase"] != "betting":
            pit.wait(1)
        pit.play(table, ben, **{spot: 500})
        number = pit.view(table)["round"]
        pit.wait(seconds)
        assert audit().faults == []
        pit.commit(RunOperatorCommand(table.pk, ben.pk, Void(number, "A card fell."), "Voided", ""))
    ends = [stored.events[-1] for stored in table.rounds.all()]
    assert sum(end["void"] for end in ends) > 5
    assert audit().faults == []
