"""The sheets' worked examples, and faults that players report in other card games."""

import json
from collections import Counter
from pathlib import Path

import pytest

from tables.games.records import scenario
from tests.support.hands import refusals, settled

FILE = Path(__file__).parent / "cases" / "scenarios.jsonl"
CASES = [json.loads(line) for line in FILE.read_text(encoding="utf-8").splitlines()]


def outcome(dealt):
    net = Counter()
    for seat, spot, won in settled(dealt):
        net[f"{seat}:{spot}"] += won
    return {
        "net": {place: won for place, won in net.items() if won},
        "refused": [index for index, _ in refusals(dealt)],
    }


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_a_worked_example_settles_as_printed(case):
    rounds = scenario.deal(scenario.read_scenario(case))
    assert [outcome(dealt) for dealt in rounds] == case["expect"]


def test_every_game_has_its_worked_examples():
    games = Counter(case["game"] for case in CASES)
    assert games == {"tie-max": 21, "baccarat-world": 14, "lucky-8": 8, "high-tie": 26}
