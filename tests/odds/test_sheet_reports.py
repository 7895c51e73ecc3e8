"""Analyses, exports, effects, the counter and the simulation follow any sheet, or say why not."""

import csv
import json
from concurrent.futures import ThreadPoolExecutor
from io import StringIO
from threading import Event

import pytest

from tables.games.cards import RANKS
from tables.games.catalog import read_rules
from tables.games.refusal import Refusal
from tables.odds import export, paytables, printed_edges
from tables.odds.analysis import analyse
from tables.odds.cache import BuildCache
from tables.odds.composition import composition
from tables.odds.exact.examples import example
from tables.odds.exact.pricing import Pricer
from tables.odds.exact.trees import counting
from tables.odds.removal import effects_of_removal
from tables.odds.simulation import cores, counter, measuring
from tables.odds.simulation.measuring import simulate
from tests.odds import walks
from tests.odds.shoes import all_but
from tests.support.sheets import rules_with, sheet

DENSE = sheet('player.how_many("hearts") > banker.how_many("hearts")', pays='"2 to 1"')


@pytest.fixture(autouse=True)
def one_core(monkeypatch):
    monkeypatch.setattr(cores, "cores", lambda: 1)


@pytest.fixture
def little_work(monkeypatch):
    """Enough to count a wager on two cards, and not one on six."""
    monkeypatch.setattr(counting, "WAGER_STEPS", 8 * 10**6)


def mine(rules, **given):
    return next(w for w in analyse(rules, **given).wagers if w.odds.spot.name == "mine")


def test_an_estimate_is_near_the_exact_edge_and_labelled_everywhere(request):
    rules = rules_with(DENSE)
    exact = mine(rules).odds
    assert (exact.estimated, exact.standard_error) == (False, None)
    request.getfixturevalue("little_work")
    analysis, found = analyse(rules), mine(rules)
    assert found.odds.estimated
    assert abs(found.odds.house_edge - exact.house_edge) < 4 * found.odds.standard_error
    by_the_book = found.odds.standard_deviation / found.odds.combinations**0.5
    assert found.odds.standard_error == pytest.approx(by_the_book, rel=0.01)
    assert "an estimate" in found.notes[0]
    wagers = export.analysis_json(analysis)["wagers"]
    assert [name for name, wager in wagers.items() if wager.get("estimated")] == ["mine"]
    assert wagers["mine"]["standard_error"] == found.odds.standard_error
    rows = csv.DictReader(StringIO(export.as_csv(export.analysis_rows(analysis))))
    assert {row["spot"] for row in rows if row["estimated"] == "yes"} == {"mine"}


@pytest.mark.usefixtures("little_work")
def test_an_estimate_is_never_used_as_an_exact_figure():
    rules = read_rules("baccarat", {"bonuses": [{"sheet": DENSE}, "pairs"]})
    with pytest.raises(Refusal, match="too many deals"):
        Pricer(rules).edges(composition(rules))
    effects = effects_of_removal(rules)
    assert [bonus.spot.name for bonus in effects] == ["player_pair", "banker_pair"]
    assert "too rough" in export.as_csv(export.effects_rows(rules, (), effects))
    played = simulate(rules, 2, seed=1)
    assert [wager.spot.name for wager in played.wagers if wager.exact is None] == ["mine"]
    assert any("too many deals" in note for note in played.notes)
    with pytest.raises(Refusal, match="too rough"):
        counter.run(counter.plan(rules_with(DENSE), 1, None, 1))


@pytest.mark.usefixtures("little_work")
def test_an_estimated_wager_has_examples_or_says_that_it_found_none():
    whens = 'player.are("QH QH") and banker.pair', "both.suited", 'both.all("7D")'
    rules = rules_with(sheet(*whens))
    spot = rules.spots["mine"]
    assert mine(rules).odds.estimated
    assert walks.line_hit(spot, example(rules, spot, 1)) == 1
    with pytest.raises(Refusal, match="there may still be one"):
        example(rules, spot, 2)


@pytest.mark.parametrize("game", ["baccarat", "blackjack"])
def test_a_game_with_no_bonus_is_priced_and_has_nothing_to_count(game):
    rules = read_rules(game, {})
    assert {wager.odds.spot.name for wager in analyse(rules).wagers} == set(rules.spots) - {"main"}
    assert paytables.rules_that_matter(game)[0] == "decks"
    assert not any(paytable.spot.bonus for paytable in paytables.paytables(game))
    for study in effects_of_removal, lambda rules: counter.run(counter.plan(rules, 1, None, 1)):
        with pytest.raises(Refusal, match="has no bonus wager"):
            study(rules)


def test_removing_a_card_unseen_leaves_a_wager_on_the_draws_unchanged_on_average():
    rules = read_rules("blackjack", {"bonuses": ["buster"]})
    [buster] = effects_of_removal(rules)
    by_recursion = {"A": -0.0011787, "2": 0.0028604, "9": -0.0003966, "K": 0.0000883}
    assert {n: buster.by_rank[n] for n in by_recursion} == pytest.approx(by_recursion, abs=1e-7)
    assert sum(buster.by_rank[name] for name in RANKS) == pytest.approx(0, abs=1e-9)


def test_a_rank_has_no_effect_if_the_dealer_could_run_out_without_it():
    rules = read_rules("blackjack", {"bonuses": ["buster"]})
    [buster] = effects_of_removal(rules, all_but(rules, "2S 4S 4S 4S 5S KS KS"))
    assert [name for name in RANKS if buster.by_rank[name] is not None] == ["2"]


def test_the_counter_studies_a_sheet_unless_that_would_take_too_long():
    generous = sheet("dealer.busts", game="blackjack", pays='"5 to 2"')
    rules = rules_with(generous, game="blackjack", decks=1)
    [(spot, exposure)] = counter.run(counter.plan(rules, 4, 12, 1)).bonuses
    assert (spot.name, exposure.per_shoe.size) == ("mine", 4)
    assert 0 < exposure.overall.favourable < exposure.overall.rounds
    with pytest.raises(Refusal, match=r"Ask for at most [\d,]+ shoes"):
        counter.run(counter.plan(rules, 10**8, None, 1))


RIDER = sheet("player.natural", "player.wins", spot="ride", wager="in_a_row = 2")
BUSTS = sheet("hand.total > 16 and dealer.busts", "dealer.count > 3", game="blackjack")


@pytest.mark.parametrize(
    ("game", "bonuses"),
    [
        ("baccarat", [{"sheet": RIDER}, "dragon-bonus", "max"]),
        ("blackjack", [{"sheet": BUSTS}, "buster", "21-plus-3"]),
    ],
)
def test_the_simulation_settles_sheets_near_their_exact_edges(game, bonuses):
    played = simulate(read_rules(game, {"bonuses": bonuses}), 600, seed=1)
    off = [abs(wager.errors_off) for wager in played.wagers if wager.spot.bonus]
    assert len(off) >= len(bonuses)
    assert max(off) < 4


def test_a_rider_that_always_pushes_does_not_keep_the_simulation_going(monkeypatch):
    monkeypatch.setattr(measuring, "_MOST_TO_PLAY_OUT", 5)
    rules = rules_with(sheet("both.count > 3", wager="in_a_row = 2", pays='"push"'))
    played = simulate(rules, 2, seed=1)
    assert played.wagers[-1].wagers == 0
    assert any(note.startswith("Mine's exact edge treats hands") for note in played.notes)
    assert "is a push" in mine(rules).notes[0]


def test_the_notes_say_what_a_combination_is_for_the_dealers_draws():
    analysis = analyse(read_rules("blackjack", {"bonuses": ["buster"]}))
    assert "next four cards, suits included, unless" in analysis.notes[0]
    assert "next 15 cards" in analysis.wagers[0].notes[0]


def test_any_sheets_printed_edge_is_compared_unless_the_pays_are_the_houses_own():
    text = sheet("player.pair", wager='printed_edge = "10.36%"', pays='"11 to 1"')
    assert mine(rules_with(text)).sheet_says == "The sheet prints 10.36%, which agrees."
    assert mine(rules_with(text, decks=6)).misprinted
    own = mine(rules_with(text, own_pays="mine.1=12"))
    assert (own.printed, own.odds.rows[0].odds) == (None, 12)


def test_the_findings_are_those_of_the_approved_sheets():
    found = [(rules.paytable, rules.decks) for rules, _ in printed_edges.misprinted()]
    first = [("v1-recommended", 1), ("v1-recommended", 2), ("v1-additional", 1), ("v2", 6)]
    assert found == [*first, *(("v3", decks) for decks in (1, 2, 4, 6, 8))]


def test_exports_name_a_sheet_by_its_id_and_keep_its_text_from_being_a_formula():
    analysis = analyse(rules_with(sheet("player.pair").replace("Row 1", "=1+1")))
    assert json.loads(json.dumps(export.analysis_json(analysis)))["rules"]["bonuses"] == ["mine"]
    rows = csv.DictReader(StringIO(export.as_csv(export.analysis_rows(analysis))))
    assert [row["outcome"] for row in rows if row["spot"] == "mine"] == ["'=1+1", "Loses"]


def test_one_build_serves_all_who_wait_for_it_and_holds_up_no_other():
    kept, started, finish, builds = BuildCache(2), Event(), Event(), []

    def slow():
        builds.append(started.set())
        finish.wait(60)
        return "slow"

    with ThreadPoolExecutor(2) as pool:
        asked = [pool.submit(kept.get, 1, slow) for _ in range(2)]
        started.wait(60)
        assert kept.get(2, lambda: "quick") == "quick"
        assert not any(future.done() for future in asked)
        finish.set()
    assert ([future.result() for future in asked], len(builds)) == (["slow"] * 2, 1)
    kept.get(3, lambda: "third")
    assert kept.get(2, lambda: "built again") == "built again"
