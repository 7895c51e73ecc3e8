import csv
import json
import subprocess
import sys
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from tables.games.cards import DECK
from tables.management import odds_reports
from tests.support.server import CHECKOUT, PATIENCE, THIRDCARD, environment


def run(*args, stderr=None):
    out = StringIO()
    call_command(*args, stdout=out, stderr=stderr)
    return out.getvalue()


def test_odds_prints_json_and_needs_no_data_folder(tmp_path):
    folder = tmp_path / "never-made"
    done = subprocess.run(
        [*THIRDCARD, "odds", "lucky-8", "--rule", "decks=6", "--json"],
        capture_output=True,
        cwd=CHECKOUT,
        env=environment(folder),
        timeout=PATIENCE,
    )
    assert json.loads(done.stdout)["wagers"]["banker"]["house_edge"] == pytest.approx(
        0.010558, 1e-4
    )
    assert not done.stderr
    assert not folder.exists()


def test_odds_shows_people_each_outcome_and_the_sheets_misprint():
    text = " ".join(run("odds", "high-tie", "--rule", "decks=2", "--effects").split())
    assert "High Tie: house edge 6.4754%" in text
    assert "Suited pair 1,071,408 0.00970874 4 to 1 +3.8835%" in text
    assert "prints 6.823%, but the exact edge is 6.4754%. The printed edge belongs" in text
    assert "when one card is removed" in text


def test_removed_cards_may_be_typed_loosely_and_in_several_parts():
    report = json.loads(run("odds", "tie-max", "--removed", "ks,10♥", "--removed", "3D", "--json"))
    assert (report["removed"], report["cards"]) == (["KS", "TH", "3D"], 413)


def test_the_csv_holds_whole_counts_and_returns_that_add_up_to_the_edge():
    rows = list(csv.DictReader(StringIO(run("odds", "baccarat-world", "--csv"))))
    world = [row for row in rows if row["spot"] == "world_banker"]
    assert int(world[0]["combinations"]) == 2_292_252_566_437_888**3
    assert sum(float(row["return"]) for row in world) == pytest.approx(
        -float(world[0]["house_edge"])
    )


def test_simulate_reports_a_drawn_seed_that_repeats_the_run():
    first = json.loads(run("simulate", "lucky-8", "--rounds", "50", "--json"))
    again = run("simulate", "lucky-8", "--rounds", "50", "--json", "--seed", str(first["seed"]))
    assert json.loads(again) == first
    assert first["wagers"]["banker"]["standard_error"] > 0
    assert first["wagers"]["banker"]["exact_house_edge"] == pytest.approx(0.010579, 1e-4)


def test_one_round_is_reported_without_a_standard_error():
    text = " ".join(run("simulate", "high-tie", "--rounds", "1", "--seed", "1").split())
    assert "1 round, dealt to the cut card, seed 1" in text
    assert "% – 6.1911% –" in text


def test_a_long_run_reports_its_progress_apart_from_its_results(monkeypatch):
    monkeypatch.setattr(odds_reports, "_QUIET_SECONDS", 0)
    stderr = StringIO()
    args = ("simulate", "lucky-8", "--counter", "--shoes", "2", "--cut", "26", "--seed", "1")
    report = json.loads(run(*args, "--json", stderr=stderr))
    assert stderr.getvalue() == "2 of 2 shoes\n"
    assert (report["cut"], list(report["wagers"])) == (26, ["lucky_8_player", "lucky_8_banker"])
    assert "Lucky 8 Banker, through the shoe" in run(*args)


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["odds", "poker"], 'no game "poker"'),
        (["odds", "lucky-8", "--rule", "decks=7"], 'decks cannot be "7"'),
        (["odds", "lucky-8", "--removed", "KS 1X"], 'Card 2, "1X", is not a card'),
        (["odds", "lucky-8", "--removed", "KS " * 9], "Cannot remove 9 of KS"),
        (["odds", "high-tie", "--rule", "decks=1", "--removed", " ".join(DECK[5:])], "leaves 5"),
        (["simulate", "lucky-8", "--rounds", "0"], '"0" is not a whole number'),
        (["simulate", "lucky-8", "--cut", "20"], "go with --counter"),
        (["simulate", "lucky-8", "--counter", "--rounds", "5"], "give --shoes"),
        (["simulate", "lucky-8", "--counter", "--cut", "500"], "not 500"),
    ],
)
def test_bad_input_gets_one_line_that_names_the_cause(args, cause):
    with pytest.raises(CommandError, match=cause) as refusal:
        run(*args)
    assert "\n" not in str(refusal.value)


def test_the_site_loads_without_numpy(tmp_path):
    script = (
        "import sys, casino.asgi, casino.urls, django.urls; django.urls.reverse('odds');"
        "sys.exit('numpy' in sys.modules)"
    )
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, cwd=CHECKOUT, env=environment(tmp_path), timeout=PATIENCE)
    assert done.returncode == 0
