"""The table test: its hands, its pass marks, and the verdict on a trainee's marks."""

from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import NamedTuple

from tables.games.rules import Rules
from tables.models import Mark
from tables.school.lessons.catalog import BONUS, lessons
from tables.school.lessons.staging import HandSpec
from tables.web.forms import Form, WholeNumber


class Setting(NamedTuple):
    """A whole number that can be set for a test or an assignment, with its default and range."""

    name: str
    label: str
    default: int
    least: int
    most: int


#: The two times are those of one college's dealer badge. The rest are ours.
SETTINGS = (
    Setting("rounds", "Rounds", 10, 1, 40),
    Setting("accuracy", "Steps right, %", 97, 0, 100),
    Setting("payout_accuracy", "Payouts right, %", 90, 0, 100),
    Setting("bonus_seconds", "Seconds for a bonus payout", 30, 1, 600),
    Setting("insurance_seconds", "Seconds for insurance", 10, 1, 600),
)


def settings_for(rules: Rules, offered: Sequence[Setting] = SETTINGS) -> list[Setting]:
    """Return the settings to show, without any for a kind of wager that the table lacks."""
    any_bonus = any(spot.bonus for spot in rules.spots.values())
    has = {
        "bonus_seconds": any_bonus,
        "level": any_bonus,
        "insurance_seconds": "insurance" in rules.spots,
    }
    return [setting for setting in offered if has.get(setting.name, True)]


class _SettingsForm(Form):
    def __init__(self, data: Mapping[str, object], offered: Sequence[Setting]) -> None:
        super().__init__(data)
        for name, label, default, least, most in offered:
            self.fields[name] = WholeNumber(
                f"“{label}”", "bad_setting", least, most, default, required=True
            )


def read_settings(
    form: Mapping[str, object], offered: Sequence[Setting] = SETTINGS
) -> dict[str, int]:
    """Read each setting from a form's data, or refuse. One that is left out takes its default."""
    return _SettingsForm(form, offered).cleaned()


def hand_specs(rules: Rules, rounds: int, chance: Random) -> list[HandSpec]:
    """Choose a test's hands, in random order.

    About half are hard ones, from any bonus lesson and the other lessons by turns. The rest are
    ordinary.
    """
    hard = [lesson for lesson in lessons(rules) if lesson.hard]
    bonus = next((lesson for lesson in hard if lesson.slug == BONUS), None)
    others = [lesson for lesson in hard if lesson is not bonus]
    runs: list[Sequence[HandSpec]] = []
    while sum(map(len, runs)) * 2 < rounds:
        lesson = chance.choice(others) if len(runs) % 2 or not bonus else bonus
        runs.append(chance.choice(lesson.runs))
    runs += [(HandSpec(),)] * (rounds - sum(map(len, runs)))
    chance.shuffle(runs)
    return [spec for run in runs for spec in run][:rounds]


class Standard(NamedTuple):
    """One pass mark, and how the trainee did against it."""

    name: str
    needed: str
    achieved: str
    met: bool


def guided_steps(marks: Sequence[Mark]) -> int:
    """Count the steps that the coach showed without being asked for a hint."""
    shown = sum(mark.guided and mark.grade == "right" for mark in marks)
    return max(0, shown - sum(mark.grade == "hint" for mark in marks))


def share(name: str, tries: Sequence[bool], least: int) -> Iterator[Standard]:
    """Judge whether enough of some tries were right, as a percentage, unless there were none."""
    if tries:
        per_mille = 1000 * sum(tries) // len(tries)  # Rounded down, so 100% means no miss.
        achieved = f"{sum(tries)} of {len(tries)} ({per_mille / 10:g}%)"
        yield Standard(name, f"{least}%", achieved, 100 * sum(tries) >= least * len(tries))


def standards(settings: Mapping[str, int], marks: Sequence[Mark]) -> Iterator[Standard]:
    """Judge the marks against each pass mark.

    A pass mark that was not set, or that the hands gave no chance to show, is left out. A hint,
    which only a lesson gives, counts as a miss, and a guided step counts for nothing.
    """
    dealt, rounds = sum(mark.step == "clear" for mark in marks), settings["rounds"]
    yield Standard("Rounds dealt to the end", str(rounds), str(dealt), dealt >= rounds)
    marks = [mark for mark in marks if not mark.guided]
    payouts = [m for m in marks if m.step == "pay" or m.cost or m.skill.endswith("payouts")]
    for name, among, setting in (
        ("Steps right", marks, "accuracy"),
        ("Payouts right", payouts, "payout_accuracy"),
    ):
        tries = [mark.grade == "right" for mark in among if mark.grade != "house"]
        if setting in settings:
            yield from share(name, tries, settings[setting])
    for name, skill, setting in (
        ("Slowest bonus payout", "bonus_payouts", "bonus_seconds"),
        ("Slowest insurance", "insurance", "insurance_seconds"),
    ):
        times = [m.milliseconds for m in marks if m.skill == skill and m.milliseconds]
        if times and setting in settings:
            slowest, most = max(times) / 1000, settings[setting]
            yield Standard(name, f"{most} s", f"{slowest:.1f} s", slowest <= most)
