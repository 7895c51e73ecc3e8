import json
import re

import pytest
from django.core.management import CommandError

from tests.games.test_cases import CASES, FILE
from tests.support.hands import BANKER_WINS, PLAYER_WINS, act, bet, blackjack
from tests.support.server import Server

SCENARIO = {
    "name": "Café table",
    "game": "baccarat-world",
    "cards": "K♠ 9♥ 7♦ 10♣",
    "rounds": [[bet(1, "banker", 1000), bet(1, "world_banker", 500), bet(1, "tie", 1)]],
}
TEXT = json.dumps(SCENARIO, ensure_ascii=False, indent=2)
NO_ROADS = {"big_eye_boy": "", "small_road": "", "cockroach_pig": ""}
REPORT = {
    "rounds": [
        {
            "settled": [{"seat": 1, "spot": "banker", "amount": 1000, "net": 950}],
            "refused": [
                {
                    "index": 2,
                    "code": "bad_amount",
                    "message": "A wager is whole dollars, and $0.01 is not.",
                }
            ],
            "riding": [{"seat": 1, "spot": "world_banker", "stage": 1, "amount": 500}],
        }
    ],
    "roads": NO_ROADS,
}


@pytest.fixture
def play(run, tmp_path):
    def deal(content, *flags):
        if not isinstance(content, bytes):
            content = (content if isinstance(content, str) else json.dumps(content)).encode()
        (tmp_path / "hands.json").write_bytes(content)
        return run("play", tmp_path / "hands.json", *flags)[0]

    return deal


def test_play_reads_standard_input_and_touches_no_data_folder(tmp_path):
    done = Server(tmp_path / "data").run("play", "-", "--json", stdin=TEXT)
    assert (done.returncode, done.stderr, json.loads(done.stdout)) == (0, "", REPORT)
    assert not (tmp_path / "data").exists()


def test_a_file_of_scenarios_gets_a_line_of_json_or_a_story_for_each(run):
    reports = [json.loads(line) for line in run("play", FILE, "--json")[0].splitlines()]
    assert ["roads" in report for report in reports] == [c["game"] != "high-tie" for c in CASES]
    reports_in_words = run("play", FILE)[0]
    assert all(f": {case['name']}\n" in reports_in_words for case in CASES)


def test_a_person_is_told_each_card_each_call_and_why_each_wager_won(play):
    lines = [line.strip() for line in play(SCENARIO).splitlines()]
    assert lines[:3] == ["Baccarat World: Café table", "", "Round 1"]
    assert "Command 2 is refused: A wager is whole dollars, and $0.01 is not." in lines
    assert "TC to Banker" in lines
    [paid] = [line for line in lines if line.startswith("Seat 1 wins $9.50 on Banker.")]
    assert "less $0.50 commission" in paid
    assert "Seat 1's $5 World Banker rides on tracking spot 1." in lines


def test_the_derived_roads_are_reported(play):
    cards = BANKER_WINS * 2 + PLAYER_WINS + BANKER_WINS * 2
    scenario = {"game": "tie-max", "cards": cards, "rounds": [[]] * 5}
    roads = NO_ROADS | {"big_eye_boy": "BB", "small_road": "R"}
    assert json.loads(play(scenario, "--json"))["roads"] == roads
    assert "Roads: big eye boy BB, small road R" in play(scenario)


def test_the_reconstructed_paytable_is_labelled(play):
    cards, rules = blackjack("KS 9D", dealer="KH 8C"), {"paytable": "v1-additional", "decks": 1}
    rounds = [[bet(1, "main", 500), act(1, "stand")]]
    assert "Reconstructed" in play(
        {"game": "high-tie", "rules": rules, "cards": cards, "rounds": rounds}
    )


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(TEXT.encode("utf-8-sig"), id="a byte-order mark"),
        pytest.param(TEXT.encode("utf-16"), id="UTF-16"),
        pytest.param(TEXT.encode("utf-16-be"), id="UTF-16 with no mark"),
        pytest.param(TEXT.replace("\n", "\r\n") + "\r\n\r\n\x1a", id="DOS line ends"),
        pytest.param(TEXT.replace("\n", "\r"), id="old Mac line ends"),
        pytest.param(re.sub("K♠.*♣", BANKER_WINS, TEXT).encode("cp1252"), id="Windows-1252"),
        pytest.param(TEXT.encode().replace("é".encode(), b"\xe9"), id="one stray byte"),
        pytest.param(re.sub(r"(: \d+)", r"\1.0", TEXT), id="whole numbers with a point"),
        pytest.param(f"[{TEXT}]", id="a list of scenarios"),
    ],
)
def test_a_file_means_the_same_however_it_was_saved(play, content):
    assert play(content, "--json") == json.dumps(REPORT) + "\n"
    assert "Café table" in play(content)


@pytest.mark.parametrize("recase", [str.upper, str.title])
def test_names_may_be_in_any_case(play, recase):
    scenario = json.dumps(SCENARIO | {"rules": {"base": "commission"}}, ensure_ascii=False)
    assert json.loads(play(recase(scenario), "--json")) == REPORT


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (" \n", "The file holds no scenario."),
        (f"{json.dumps(SCENARIO)}\n# next", 'Line 2, column 1, at "# next", is not valid JSON'),
        ('{"game": "tie-max', "is not valid JSON: Unterminated string."),
        ('{"name": "表x"}'.encode("cp932"), "The file is not in UTF-8"),
        ("[" * 100_000, "nested too deep"),
        ("5", "That is not a scenario"),
        ({"game": "tie-max", "cards": ""}, "missing required field `rounds`"),
        (SCENARIO | {"game": "poker"}, 'There is no game "poker". Choose tie-max'),
        (SCENARIO | {"Game": "lucky-8"}, '"game" is given twice'),
        (SCENARIO | {"rules": {"decks": 7}}, 'decks cannot be "7". Choose 8 or 6.'),
        (SCENARIO | {"cards": "KS 1H"}, 'Card 2, "1H", is not a card'),
        (SCENARIO | {"rounds": [[], []]}, "Round 2: The cards ran out."),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_a_file_that_cannot_be_dealt_gets_one_line_that_names_the_cause(play, content, cause):
    with pytest.raises(CommandError, match=re.escape(cause)) as error:
        play(content)
    assert "\n" not in str(error.value)


def test_a_file_that_cannot_be_read_is_named(run, tmp_path):
    with pytest.raises(CommandError, match=r"Cannot read .*missing\.json: No such file"):
        run("play", tmp_path / "missing.json")


def test_no_more_is_read_than_shows_that_a_file_is_too_large(run, tmp_path, monkeypatch):
    with (tmp_path / "huge.json").open("w+") as huge:
        huge.truncate(60 * 2**20)
        monkeypatch.setattr("sys.stdin", huge)
        for file in (huge.name, "-"):
            with pytest.raises(CommandError, match="The file is over 50 MB, the limit"):
                run("play", file)
        assert huge.buffer.tell() == 50 * 2**20 + 1


def test_a_command_that_makes_no_sense_is_refused_and_the_next_is_tried(play):
    commands = [5, {}, {"seat": 1, "type": "wag"}, bet(1, "banker", "500"), bet(1, "banker", 500)]
    [dealt] = json.loads(play(SCENARIO | {"rounds": [commands]}, "--json"))["rounds"]
    codes = [refused["code"] for refused in dealt["refused"]]
    assert codes == ["bad_command", "unknown_command", "unknown_command", "bad_amount"]
    assert [wager["net"] for wager in dealt["settled"]] == [475]
