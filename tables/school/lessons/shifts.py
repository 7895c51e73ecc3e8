"""Lessons on a shift, and the shift test: what is staged in each round, and the pass marks.

Their shoes are fair. Only what the bots and the floor do is staged, by `games.shift.staging`.
"""

from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import NamedTuple

from msgspec.structs import replace

from tables.games.rules import Rules
from tables.games.shift import conduct, irregularities
from tables.games.shift.staging import CONDUCT, LOOK_ALIKES
from tables.models import Mark
from tables.school.lessons import table_test
from tables.school.lessons.table_test import Setting, Standard

#: What comes in each round.
Rounds = tuple[tuple[str, ...], ...]


class ShiftLesson(NamedTuple):
    """A short shift, from its open to its close, on one subject."""

    slug: str
    title: str
    about: str
    staged: Rounds
    #: It marks commission, in a game that has any.
    marked: bool = False


def _one_a_round(*names: str) -> Rounds:
    return tuple((name,) for name in names)


LESSONS = (
    ShiftLesson(
        "shift-cash",
        "Cash and chips",
        "Open the tray, and then buy-ins, change and a colour-up.",
        (("buy_in",), ("buy_in", "change"), ("colour_up",)),
    ),
    ShiftLesson(
        "shift-tray",
        "Fills and credits",
        "Prove the chips against the slip. Not every slip is right.",
        _one_a_round("wrong_fill", "credit", "fill"),
    ),
    ShiftLesson(
        "shift-tips",
        "Tips, commission and relief",
        "Tips, bets for the dealer, any marked commission, and a change of dealers.",
        (("tip",), ("dealer_bet",), ("dealer_bet",), ("dealer_change",), ("pay_commission",)),
        marked=True,
    ),
    ShiftLesson(
        "shift-conduct",
        "Players’ conduct",
        "Scan the layout before each deal, and remember the stakes. Some oddities are lawful.",
        _one_a_round(
            *conduct.BEFORE_THE_DEAL[:2], "at_maximum", *conduct.KINDS[2:-1], "missed_maximum"
        ),
    ),
    ShiftLesson(
        "shift-irregularities",
        "Irregularities",
        "Stop, touch nothing, call the floor, and carry out its ruling.",
        _one_a_round(*[irregularities.ANY] * 3, irregularities.RELIEF, *[irregularities.ANY] * 3),
    ),
    ShiftLesson(
        "shift-problem-gambling",
        "Problem gambling",
        "Listen to your players. Tell a supervisor of the signs, and only of those.",
        _one_a_round("small_talk", "problem_gambling", "small_talk"),
    ),
)

#: Each setting that counts events, and what is staged for it.
_EVENTS = {
    Setting("buy_ins", "Buy-ins", 2, 0, 10): "buy_in",
    Setting("changes", "Changes", 1, 0, 10): "change",
    Setting("colour_ups", "Colour-ups", 1, 0, 10): "colour_up",
    Setting("fills", "Fills", 1, 0, 10): "fill",
    Setting("dealer_bets", "Bets for the dealer", 1, 0, 10): "dealer_bet",
}
_INCIDENTS = {
    Setting("irregularities", "Irregularities", 2, 0, 10): irregularities.ANY,
    Setting("conduct", "Events of conduct", 3, 0, 10): CONDUCT,
}
#: Each setting that limits a kind of wrong step, by the `Lapse` that it counts.
_LAPSES = {
    "false_alarm": Setting("false_alarms", "False alarms", 1, 0, 99),
    "signed_wrong_slip": Setting("wrong_slips", "Wrong slips signed", 0, 0, 99),
    "skipped_approval": Setting("skipped_approvals", "Approvals skipped", 0, 0, 99),
    "mended_alone": Setting("mended_alone", "Errors mended alone", 0, 0, 99),
}
SETTINGS = (
    table_test.SETTINGS[0]._replace(default=20),
    *_EVENTS,
    *_INCIDENTS,
    *table_test.SETTINGS[1:],
    Setting("call_accuracy", "Calls right, %", 90, 0, 100),
    Setting("events_caught", "Events caught, %", 80, 0, 100),
    *(setting._replace(label=f"{setting.label}, at most") for setting in _LAPSES.values()),
)


def lesson(slug: str) -> ShiftLesson | None:
    return next((lesson for lesson in LESSONS if lesson.slug == slug), None)


def rules_for(rules: Rules, marked: bool = False) -> Rules:
    """Return these rules with a tray and bets for the dealer. Any boxes are put to use."""
    changes: dict[str, object] = {"tray": True, "dealer_bets": True}
    boxes = rules.design is not None and rules.design.commission_boxes
    if (marked or boxes) and any(line.commission for s in rules.own_spots for line in s.lines):
        changes["commission_collected"] = "marked"
    return replace(rules, **changes)


def test_rounds(settings: Mapping[str, int], luck: Random) -> Rounds:
    """Spread a test's events over its rounds. A round has one incident at most, or a look-alike."""
    count = settings["rounds"]
    rounds: list[list[str]] = [[] for _ in range(count)]
    incidents = [
        name for setting, name in _INCIDENTS.items() for _ in range(settings[setting.name])
    ]
    alike = [name for name in LOOK_ALIKES if name != "dealer_bet"] if incidents else []
    # The last rounds stay free for any incident that the cards put off.
    early = range(min(count, max(count - 2, len(incidents))))
    for place, name in zip(luck.sample(early, len(early)), incidents + alike, strict=False):
        rounds[place].append(name)
    chores = [name for setting, name in _EVENTS.items() for _ in range(settings[setting.name])]
    places = luck.sample(range(count), count)
    for number, name in enumerate(chores):
        rounds[places[number % count]].append(name)
    return tuple(map(tuple, rounds))


def standards(settings: Mapping[str, int], marks: Sequence[Mark]) -> Iterator[Standard]:
    """Judge the marks against a table test's pass marks, and a shift test's if it is one."""
    yield from table_test.standards(settings, marks)
    if "call_accuracy" not in settings:
        return
    counts = sum(mark.step == "count_tray" for mark in marks)
    yield Standard("Counts of the tray, to open and close", "2", str(counts), counts >= 2)
    calls = [mark.grade == "right" for mark in marks if mark.skill == "calls"]
    yield from table_test.share("Calls right", calls, settings["call_accuracy"])
    # A round has one event at most. It is caught if the first step about it is right.
    first: dict[int | None, bool] = {}
    for mark in marks:
        if mark.skill == "protection" and mark.step != "false_alarm":
            first.setdefault(mark.round, mark.grade == "right")
    yield from table_test.share("Events caught", list(first.values()), settings["events_caught"])
    for lapse, setting in _LAPSES.items():
        made, most = sum(mark.step == lapse for mark in marks), settings[setting.name]
        yield Standard(
            setting.label, f"At most {most}" if most else "None", str(made), made <= most
        )
