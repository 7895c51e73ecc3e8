"""A drill's rounds: asking, marking, and favouring the topics that a trainee gets wrong."""

import os
import re
import subprocess
import sys
from base64 import urlsafe_b64decode
from collections import Counter
from datetime import UTC, datetime, timedelta
from html import unescape
from random import Random
from types import SimpleNamespace

import pytest
from django.test import Client

from tables.games.catalog import GAMES, read_rules
from tables.games.trainees.marking import SKILLS
from tables.models import Mark
from tables.school.drills import labels, levels, pages, rounds
from tables.school.drills.answers import read
from tables.school.drills.catalog import drills
from tables.school.drills.question import Topic
from tables.school.drills.weighting import Try, weights
from tests.support.browsing import enrol
from tests.support.server import CHECKOUT

THIRD_CARD = "/school/lucky-8/drills/third-card/"
#: Every stake is $65, so a win at this table is $32.50 where Banker wins with 6.
PAYOUTS = "/school/lucky-8/drills/payouts/?min_bet=6500&max_bet=6500&base=commission-free"
BONUS_PAYOUTS = "/school/lucky-8/drills/bonus-payouts/"
ODD_TABLES = [
    ("tie-max", {"max_spots": 1, "base": "ez", "tie_max_paytable": "3", "aggregate_limit": 1}),
    ("baccarat-world", {"world_version": 2, "base": "commission-free", "max_bet": 10**11}),
    ("lucky-8", {"lucky_8_sides": "banker", "min_bet": 100, "max_bet": 100, "max_bonus": 100}),
    ("high-tie", {"decks": 1, "paytable": "v1-additional", "min_bet": 100, "max_bet": 100}),
    ("high-tie", {"paytable": "v2", "surrender": True, "blackjack_pays": "6:5"}),
    ("high-tie", {"decks": 2, "paytable": "v3", "dealer_hits_soft_17": False, "max_spots": 1}),
]


@pytest.fixture(autouse=True)
def clock(monkeypatch, settings):
    settings.SECRET_KEY = "seeded"
    monkeypatch.setattr(pages, "chance", Random(8))
    clock = SimpleNamespace(time=datetime(2026, 3, 1, tzinfo=UTC))
    monkeypatch.setattr(rounds, "timezone", SimpleNamespace(now=lambda: clock.time))
    return clock


def send(client, page, answer=None, level=None):
    """Submit the page's form, as htmx does."""
    address, ticket = (re.search(f'{at}="(.*?)"', page.text) for at in ("hx-post", '"round" value'))
    form = {"round": ticket and ticket[1], "answer": answer, "level": level}
    given = {name: value for name, value in form.items() if value is not None}
    return client.post(unescape(address[1]), given, headers={"HX-Request": "true"})


def until_the_answer_is(amount, client, address):
    page = client.get(address)
    for _ in range(rounds.QUESTIONS):
        if (page := send(client, page)).context["question"].right == (amount,):
            return page
        page = send(client, page, "0")
    raise AssertionError(f"No question of the round came to {amount}.")


def key(page, right):
    question = page.context["question"]
    return next(c.key for c in question.choices if (c.label in question.right) == right)


def check_every_topic(drill, rules, chance):
    topics = [t for level in range(len(drill.levels) or 1) for t in levels.topics(drill, level + 1)]
    assert len({topic.name for topic in topics}) == len(topics) > 0
    for topic in topics:
        question = topic.ask(chance)
        typed = [choice.key for choice in question.choices] or question.right
        assert set(question.right) <= {read(question, answer) for answer in typed}
        assert len({choice.label for choice in question.choices}) == len(question.choices)
        assert len(set(typed)) == len(typed)
        shown = Counter(card for hand in question.felt.hands for card in hand.cards if card)
        assert max(shown.values(), default=0) <= rules.decks
        label = labels.label(topic.name, rules)
        assert len(label) <= 100
        assert (labels.topic_of(label), labels.rules_of(label).game) == (topic.name, rules.game)


@pytest.mark.parametrize(("game", "given"), ODD_TABLES)
def test_every_topic_can_be_asked_and_answered_under_unusual_rules(game, given):
    rules, chance = read_rules(game, given), Random(3)
    for drill in drills(rules):
        check_every_topic(drill, rules, chance)


def test_every_skill_has_a_drill_but_those_that_need_a_table():
    drilled = {drill.skill for game in GAMES for drill in drills(read_rules(game, {}))}
    assert drilled == set(SKILLS) - {"shift", "calls", "protection", "rulings"}


def test_a_stranger_gives_a_name_and_comes_back_to_the_same_rules(db, client):
    page = client.get(PAYOUTS, follow=True)
    assert (page.request["PATH_INFO"], page.context["next"]) == ("/join/", PAYOUTS)
    swap = client.post(PAYOUTS, headers={"HX-Request": "true"})
    assert swap["HX-Redirect"] == page.redirect_chain[0][0]


def test_an_unknown_game_drill_or_rule_is_refused(ada, client):
    assert client.get("/school/craps/drills/totals/").status_code == 404
    assert client.get("/school/lucky-8/drills/insurance/").status_code == 404
    page = client.get(THIRD_CARD, {"base": "<b>"})
    assert page.status_code == 400
    assert "base cannot be &quot;&lt;b&gt;&quot;" in page.text


def test_a_drill_at_other_limits_leads_back_to_the_games_page_at_the_usual_ones(ada, client):
    back = client.get(PAYOUTS).context["game_page"]
    assert (back, client.get(back).status_code) == ("/school/lucky-8/?base=commission-free", 200)


def test_limits_too_long_for_a_mark_are_not_taken_for_the_usual_ones():
    usual = read_rules("lucky-8", {})
    own = usual.read(dict.fromkeys(("min_bet", "max_bet", "min_bonus", "max_bonus"), 10**10))
    label = labels.label("Tie (8 to 1), odd stake", own)
    assert label != labels.label("Tie (8 to 1), odd stake", usual)
    assert (labels.topic_of(label), labels.rules_of(label)) == ("Tie (8 to 1), odd stake", usual)


def test_a_round_is_ten_questions_and_its_summary_explains_the_misses(ada, client, clock):
    page, missed = client.get(THIRD_CARD), []
    for number in range(1, 11):
        page = send(client, page)
        assert f"{number} of 10" in page.text
        clock.time += timedelta(seconds=number)
        right = number not in (2, 7)
        missed += [] if right else [page.context["question"].why]
        page = send(client, page, key(page, right))
        assert ("✓ Right" in page.text) == right
        clock.time += timedelta(minutes=1)
    summary = unescape(send(client, page).text)
    assert "8 of 10 right" in summary
    assert "5.5 seconds a question" in summary
    assert (summary.count("You said"), [why in summary for why in missed]) == (2, [True, True])
    marks = Mark.objects.filter(player=ada, skill="drawing", table=None).order_by("pk")
    assert [mark.milliseconds for mark in marks] == list(range(1000, 11_000, 1000))
    assert [mark.why for mark in marks if mark.grade == "wrong"] == missed


def summary_after(client, address, right, level=None):
    """Do a round of a drill on amounts, with so many answers right."""
    page = send(client, client.get(address), level=level)
    for number in range(rounds.QUESTIONS):
        answer = page.context["question"].right[0] if number < right else "0.01"
        page = send(client, send(client, page, answer))
    return page


def test_a_good_round_leads_to_the_next_level_and_the_record_chooses_it_next_time(ada, client):
    def chosen(address=BONUS_PAYOUTS):
        return re.search(r'name="level" value="(\d)" checked', client.get(address).text)[1]

    assert "Level 2" not in summary_after(client, BONUS_PAYOUTS, 8).text
    assert chosen() == "1"
    assert "Level 2: The cards" in summary_after(client, BONUS_PAYOUTS, 9).text
    assert chosen() == "2"
    assert "10 of 10 right at level 2" in summary_after(client, BONUS_PAYOUTS, 10, level=2).text
    assert (chosen(), chosen(f"{BONUS_PAYOUTS}?paytable=L8-3")) == ("3", "2")
    assert "Level 4" not in summary_after(client, BONUS_PAYOUTS, 10, level=3).text
    assert chosen() == "3"
    stored = Mark.objects.order_by("pk").values_list("topic", flat=True)
    assert list(map(levels.level_of, stored)) == [1] * 20 + [2] * 10 + [3] * 10


def test_a_round_keeps_its_level_and_one_that_the_drill_lacks_is_refused(ada, client):
    asked = send(client, client.get(BONUS_PAYOUTS), level=3)
    assert send(client, asked, level=1).context["question"] == asked.context["question"]
    for address, level in (BONUS_PAYOUTS, "4"), (BONUS_PAYOUTS, "x"), (THIRD_CARD, "2"):
        page = client.post(address, {"level": level})
        assert (page.status_code, "Level cannot be" in page.text) == (400, True)


def test_the_first_answer_stands(ada, client, clock):
    asked = send(client, client.get(THIRD_CARD))
    send(client, asked, key(asked, False))
    clock.time += timedelta(seconds=5)
    assert "You said" in send(client, asked, key(asked, True)).text
    assert list(Mark.objects.values_list("grade", "milliseconds")) == [("wrong", 0)]


def test_a_question_cannot_be_skipped_nor_its_clock_restarted(ada, client, clock):
    asked = send(client, client.get(THIRD_CARD))
    clock.time += timedelta(seconds=9)
    again = send(client, asked)
    assert again.context["question"] == asked.context["question"]
    send(client, again, key(again, True))
    assert Mark.objects.get().milliseconds == 9000


def test_the_page_holds_no_answer_working_or_topic(ada, client):
    page = until_the_answer_is(
        "$55.50", client, "/school/high-tie/drills/payouts/?min_bet=3700&max_bet=3700"
    )
    in_the_clear = re.sub(r'value="[^"]{60,}"', "", page.text)
    assert not re.search(r"55\.?50|wins", in_the_clear)
    ticket = urlsafe_b64decode(page.context["round"].ticket.split(":")[0] + "==").decode()
    assert re.fullmatch(r'\[\[("[0-9a-f]{32}",?)+\],\d+\]', ticket)


@pytest.mark.parametrize("typed", ["32.5", "$32.50", "32,50"])
def test_an_amount_is_marked_by_its_value(ada, client, typed):
    page = until_the_answer_is("$32.50", client, PAYOUTS)
    assert "✓ Right: $32.50" in send(client, page, typed).text


@pytest.mark.parametrize(
    ("address", "typed", "says"),
    [
        (PAYOUTS, '"><b>lots', "is not an amount, so it was not marked"),
        (PAYOUTS, "", "Type dollars and cents"),
        (PAYOUTS, "\0" * 9000, "is not an amount"),
        (THIRD_CARD, "z", "Choose one of the answers"),
    ],
    ids=["markup", "nothing", "noise", "no such choice"],
)
def test_what_cannot_be_read_is_not_marked_and_the_question_stays(
    ada, client, address, typed, says
):
    asked = send(client, client.get(address))
    page = send(client, asked, typed)
    assert says in page.text
    assert "<b>lots" not in page.text
    assert page.context["question"] == asked.context["question"]
    assert not Mark.objects.exists()


def test_a_ticket_is_good_only_for_its_own_trainee_drill_and_rules(ada, client):
    ticket = send(client, client.get(THIRD_CARD)).context["round"].ticket
    bo = Client()
    enrol(bo, "Bo")
    for browser, address, sent in (
        (bo, THIRD_CARD, ticket),
        (client, f"{THIRD_CARD}?decks=6", ticket),
        (client, "/school/lucky-8/drills/winner/", ticket),
        (client, THIRD_CARD, f"é{ticket}"),
    ):
        page = browser.post(address, {"round": sent, "answer": "p"})
        assert (page.status_code, "Start a new one" in page.text) == (400, True)
    assert not Mark.objects.exists()


def test_a_cell_missed_in_one_baccarat_game_comes_up_more_in_another(ada):
    rules, chance = read_rules("tie-max", {}), Random(5)
    [drill] = [drill for drill in drills(rules) if drill.slug == "third-card"]
    weak = "Player has 5"

    def times_asked():
        asked = (rounds.DrillRound(ada, rules, drill).ask(chance) for _ in range(60))
        return sum(question.why.startswith(weak) for question in asked)

    assert times_asked() <= 4
    topic, when = labels.label(weak, read_rules("lucky-8", {})), datetime(2026, 1, 1, tzinfo=UTC)
    Mark.objects.create(player=ada, skill="drawing", topic=topic, grade="wrong", created=when)
    assert times_asked() >= 9


def test_a_miss_pulls_more_than_slowness_and_a_mended_fault_fades():
    topics = [Topic(name, None) for name in ("missed", "slow", "mended", "sound", "untried")]
    tries = [Try("mended", False, 900), *[Try("mended", True, 900), Try("sound", True, 1100)] * 3]
    tries += [Try("missed", False, 900), Try("slow", True, 4000)]
    missed, slow, mended, sound, untried = weights(topics, tries, [])
    assert missed > slow > mended > sound == untried


def test_a_round_moves_on_from_a_topic_and_never_shuts_out_the_sound_ones():
    topics = [Topic(str(name), None) for name in range(40)]
    asked, fresh, *_ = weights(topics, [], ["0"])
    assert asked < fresh / 2
    shares = weights(topics, [Try(str(name), False, 0) for name in range(20)] * 5, [])
    assert sum(shares[20:]) / sum(shares) == pytest.approx(0.2)


def test_the_schools_pages_load_without_numpy_or_pygal():
    script = "import sys, django; django.setup(); import casino.urls; print(*sys.modules)"
    env = os.environ | {"DJANGO_SETTINGS_MODULE": "tests.settings"}
    command = [sys.executable, "-c", script]
    loaded = subprocess.check_output(command, cwd=CHECKOUT, env=env, text=True).split()
    assert "tables.school.progress.pages" in loaded
    assert not {"numpy", "pygal"} & set(loaded)
