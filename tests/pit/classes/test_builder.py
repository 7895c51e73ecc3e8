"""Building a lesson, and dealing what was built."""

from io import BytesIO
from random import Random

import pytest
from django.test import Client

from tables.games.actions.steps import Clear
from tables.games.baccarat.hand import points, total
from tables.games.cards import DECK
from tables.games.catalog import GAMES, read_rules
from tables.games.dealing import dealer
from tables.games.presets.tie_max import the_max
from tables.games.state.events import CourseFinished, WagerSettled
from tables.games.state.trainee import Course
from tables.models import Action, StackedLesson
from tables.pit.classes import builder, draft
from tables.school.lessons import moments, stacked
from tables.school.lessons.opening import stacked_shuffle
from tests.support.classroom import DEE, Classroom
from tests.support.operators import make_operator, sign_in
from tests.support.shoes import seeded

TABLES = [
    ("tie-max", {"base": "ez", "tie_max_paytable": "3"}),
    ("baccarat-world", {"world_version": 2}),
    ("lucky-8", {}),
    ("high-tie", {"surrender": True}),
    ("high-tie", {"paytable": "v3", "decks": 1, "blackjack_pays": "6:5"}),
]


def deal(game, given, parts):
    """Each round's cards and settlements at a real table, which must be those of the preview."""
    rules = read_rules(game, given)
    rounds = [staged for _, staged in draft.rounds(rules, parts)]
    course = Course("A lesson", DEE, None, tuple(staged.bets for staged in rounds))
    room = Classroom(
        game, rules=given, course=course, shuffle=stacked_shuffle(rules, rounds, seeded())
    )
    dealt = []
    while not room.events_of(CourseFinished):
        step, play = dealer.due(room.table)[0].step, room.table.play
        fields = {name: getattr(step, name) for name in step.__struct_fields__}
        room.step(step.__struct_config__.tag, **fields)
        if isinstance(step, Clear):
            seen = sum(len(settled) for _, settled in dealt)
            dealt.append((play, room.events_of(WagerSettled)[seen:]))
    previews = stacked.preview(rules, rounds)
    for (_, settled), preview in zip(dealt, previews, strict=True):
        promised = [(wager.seat, wager.spot, wager.net, wager.why) for _, wager in preview.settled]
        assert [(wager.seat, wager.spot, wager.net, wager.why) for wager in settled] == promised
    return dealt


def picked(game, given, menu):
    rows = moments.menus(read_rules(game, given))[menu].rows
    return [draft.Part(seed, one.name) for _, row in rows for seed, one in enumerate(row)]


@pytest.mark.parametrize(("game", "given"), TABLES)
def test_every_row_of_a_bonus_paytable_can_be_picked_and_is_paid(game, given):
    dealt = deal(game, given, picked(game, given, 0))
    paid = {(wager.spot, wager.outcome) for _, settled in dealt for wager in settled}
    for spot in read_rules(game, given).spots.values():
        rows = {(spot.name, line.outcome) for line in spot.lines if line.odds or not spot.rides}
        assert not spot.bonus or rows | {(spot.name, None)} <= paid


def test_every_winner_can_be_picked_with_every_max_and_a_bot_collects():
    dealt = deal(*TABLES[0], picked(*TABLES[0], 1))
    sides = [(side, value) for side in ("player", "banker") for value in range(1, 10)]
    wanted = sides + [("tie", value) for value in range(10)]
    assert [(play.coup.winner, the_max(play.coup)) for play, _ in dealt] == wanted
    assert all(any(w.spot.endswith("max") and w.outcome for w in paid) for _, paid in dealt)


def test_every_cell_of_the_drawing_table_can_be_picked():
    found = []
    for _, (cards, _) in draft.rounds(read_rules("lucky-8", {}), picked("lucky-8", {}, 2)[:-2]):
        player, banker = total(cards[0:4:2]), total(cards[1:4:2])
        found.append((banker, points(cards[4]) if player <= 5 else None))
    assert found == [(banker, third) for banker in range(8) for third in [*range(10), None]]


@pytest.mark.parametrize(("game", "given"), TABLES[3:])
def test_blackjacks_moments_still_come_about_in_another_order(game, given):
    parts = picked(game, given, 1)[::-1]
    dealt = dict(zip((part.moment for part in parts), deal(game, given, parts), strict=True))
    assert any(wager.spot == "insurance" and wager.net > 0 for wager in dealt["Insurance wins"][1])
    assert sum(hand.split_ace for hand in dealt["Split aces"][0].hands) >= 2


@pytest.mark.parametrize(("game", "crowd"), [("tie-max", 3), ("high-tie", 1), ("high-tie", 5)])
def test_given_cards_are_dealt_in_their_order_beside_picked_hands(game, crowd):
    rules, cards = read_rules(game, {}), tuple(Random(1).sample(DECK * 2, 104))
    parts, left = draft.split(rules, cards, crowd, Random(2))
    assert (*" ".join(part.cards for part in parts).split(), *left) == cards
    assert len(deal(game, {}, [picked(game, {}, 0)[0], *parts])) == len(parts) + 1


@pytest.fixture
def press(client, olive, monkeypatch):
    """The builder's buttons, one after another."""
    monkeypatch.setattr(builder, "chance", Random(3))
    form = {}

    def button(**fields):
        answer = client.post("/pit/lessons/new/lucky-8/?paytable=L8-2", form | fields)
        if answer.context:
            form["draft"] = answer.context.get("draft", "")
        return answer

    return button


def names(answer):
    return [hand["name"] for hand in answer.context["hands"]]


def test_a_lesson_is_picked_typed_rearranged_and_saved_as_it_was_previewed(press, client):
    eights, tie = "Lucky 8 Player: Double Suited 8", "Tie with Max 5"
    press(pick=tie)
    press(pick="Tie loses")
    press(pick=eights)
    assert names(press(remove=1)) == [tie, eights]
    assert names(press(earlier=1)) == [eights, tie]
    answer = press(add="", file=BytesIO("k♠ 9h\r\n2d kc 5s".encode("utf-16")))
    assert "Left out, as too few for another hand: 5S." in answer.text
    assert "Banker wins, 9 over 2" in answer.text
    saved = press(save="", name="Eights")
    assert press(save="", name="Eights").url == saved.url
    lesson = StackedLesson.objects.get()
    assert lesson.rules == {"paytable": "L8-2"}
    assert lesson.rounds[2]["cards"] == ["KS", "9H", "2D", "KC"]
    shown = client.get(saved.url).context["hands"]
    assert [h["holdings"] for h in shown] == [h["holdings"] for h in answer.context["hands"]]
    assert Action.objects.get().what == "Built the lesson Eights"


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"add": "", "cards": "KS 9H 2D XC"}, "Line 1: &quot;XC&quot; is not a card"),
        ({"add": "", "cards": "KS 9H 2D"}, "run out before the first hand is over"),
        ({"add": "", "cards": "KS 9H 2D KC " * 100}, "at most 100 hands"),
        ({"pick": "Five aces"}, "cannot be dealt under these rules"),
        ({"save": "", "name": " "}, "A name cannot be empty"),
    ],
)
def test_a_refusal_loses_neither_the_hands_nor_what_was_typed(press, fields, cause):
    press(pick="Tie with Max 5")
    answer = press(**fields)
    assert (answer.status_code, names(answer)) == (400, ["Tie with Max 5"])
    assert cause in answer.text
    assert f"{fields.get('cards', '')}</textarea>" in answer.text


def test_only_its_author_sees_a_lessons_cards_but_any_operator_may_deal_or_delete_it(press):
    press(add="", cards="KS 9H 2D KC")
    address, other = press(save="", name="Nine").url, Client()
    sign_in(other, make_operator("Omar"))
    assert "K♠" not in other.get(address).text
    assert other.post(f"{address}deal/").url.startswith("/school/tables/")
    other.post(f"{address}delete/")
    assert not StackedLesson.objects.exists()


def saved(game, parts):
    rounds = draft.to_store(read_rules(game, {}), parts)
    return StackedLesson(game=game, rounds=rounds)


@pytest.mark.parametrize("game", GAMES)
def test_a_saved_lesson_reopens_with_the_very_same_hands_and_wagers(game):
    rules, cards = read_rules(game, {}), tuple(Random(1).sample(DECK, 30))
    lesson = saved(game, [*picked(game, {}, 0), *draft.split(rules, cards, 2, Random(2))[0]])
    parts = draft.read(rules, draft.ticket(rules, draft.reopened(lesson)))
    assert draft.to_store(rules, parts) == lesson.rounds


def test_a_saved_blackjack_moment_still_comes_about_when_it_is_moved():
    lesson = saved("high-tie", [draft.Part(1, "Loss"), draft.Part(2, "Even money")])
    [(play, _)] = deal("high-tie", {}, draft.reopened(lesson)[1:])
    assert "even_money" in [hand.closed_by for hand in play.hands]


def test_only_its_author_edits_a_lesson_and_not_to_anothers_name(press, client):
    press(add="", cards="KS 9H 2D KC")
    press(save="", name="Taken")
    address, other = f"{press(save='', name='Nine').url}edit/", Client()
    form = {"draft": client.get(address).context["draft"], "save": ""}
    assert "has a lesson of that name" in client.post(address, form | {"name": "Taken"}).text
    assert client.post(address, form | {"name": "Nine"}).status_code == 302
    sign_in(other, make_operator("Omar"))
    for answer in other.get(address), other.post(address, form | {"name": "Mine"}):
        assert ("Only Olive" in answer.text, "K♠" in answer.text) == (True, False)
    assert not Action.objects.filter(what__startswith="Edited").exists()
