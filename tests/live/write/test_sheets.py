"""A stored table keeps its sheets' text, whatever becomes of the sheet afterwards."""

import secrets

from tables.games.actions.operator_commands import ChangeSettings
from tables.games.catalog import read_rules
from tables.games.table import Timing
from tables.live.audit.balances import audit
from tables.live.jobs import RunOperatorCommand
from tables.models import Takings
from tests.support.hands import PLAYER_WINS, refused
from tests.support.house import BANKROLL
from tests.support.pit import Pit, chips
from tests.support.sheets import sheet
from tests.support.tables import open_stacked

RIDER = sheet("player.wins", wager="in_a_row = 2")


def riding_table(pit, text=RIDER):
    """A table at which Ada's $5 rider has had the first of its two wins."""
    table = open_stacked("own", "baccarat", {"bonuses": [{"sheet": text}]}, PLAYER_WINS * 2)
    ada = pit.seated(table)
    pit.play(table, ada, player=500, mine=500)
    return table, ada


def edit(pit, table, operator, *bonuses):
    command = ChangeSettings(
        read_rules("baccarat", {"bonuses": bonuses}), Timing("instant"), 0, False
    )
    return pit.commit(RunOperatorCommand(table.pk, operator.pk, command, "Edited", "")).answers[0]


def test_a_rider_is_paid_by_the_sheet_that_it_was_placed_under(pit):
    table, ada = riding_table(pit)
    edit(
        pit, table, ada, {"sheet": RIDER.replace("10 to 1", "2 to 1").replace("player.wins", "tie")}
    )
    assert pit.view(table)["spots"][-1]["pays"][0]["odds"] == "2 to 1"
    Pit().play(table, ada, player=500)
    assert chips(ada) == (BANKROLL + 1000 + 5000, 0)
    assert audit().faults == []


def test_a_rider_goes_back_to_its_owner_when_its_sheet_is_taken_off_the_table(pit):
    table, ada = riding_table(pit)
    edit(pit, table, ada, "pairs")
    assert (pit.view(table)["wagers"], chips(ada)) == ([], (BANKROLL + 500, 0))
    assert audit().faults == []


def test_an_edit_cannot_put_more_spots_on_a_felt_than_it_holds(pit):
    table, ada = riding_table(pit)
    with refused("too_many_bonuses"):
        raise edit(pit, table, ada, "pairs", "dragon-bonus", "big-small", "dragon-7")


def test_the_longest_sheet_can_be_stored_in_the_days_takings(pit):
    table, ada = riding_table(pit, f"{RIDER}# {secrets.token_hex(15_000)}")
    pit.play(table, ada, player=500)
    assert dict(Takings.objects.values_list("spot", "wagers")) == {"player": 2, "mine": 1}
