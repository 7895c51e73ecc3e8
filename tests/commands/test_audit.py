import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from tests.support.hands import BANKER_WINS
from tests.support.pit import Pit
from tests.support.tables import open_stacked


@pytest.fixture(autouse=True)
def books(db):
    """A win, a loss, a wager taken back, and one that rides."""
    pit, table = Pit(), open_stacked("world", "baccarat-world", cards=BANKER_WINS)
    ada = pit.seated(table, tie=500)
    pit.do(table, ada, "remove", spot="tie")
    pit.play(table, ada, banker=1000, player=500, world_banker=300)


def test_honest_books_balance(run):
    assert [" ".join(line.split()) for line in run("audit")[0].splitlines()] == [
        "Bankrolls: 1. Wagers: 4.",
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
    ],
)
def test_books_that_were_tampered_with_fail_and_the_fault_is_named(capsys, tampering, fault):
    with connection.cursor() as cursor:
        cursor.execute(tampering)
    with pytest.raises(CommandError, match="The books do not balance"):
        call_command("audit")
    assert fault in capsys.readouterr().out
