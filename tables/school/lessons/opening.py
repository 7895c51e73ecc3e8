"""Opening a trainee's own tables: one to practise at, or one with a stacked shoe."""

import secrets
from collections.abc import Callable, Mapping, Sequence
from datetime import timedelta
from random import Random

from django.db import transaction
from django.utils import timezone

from tables import models
from tables.games import house
from tables.games.cards import Cards
from tables.games.players.bots import choose_bets
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.state.shoe import Shuffle, Shuffled
from tables.games.state.trainee import Course, Level, Training
from tables.games.table import Timing
from tables.live import inputs, state
from tables.live.opening import NewTable, prepare_table, store_table
from tables.lobby import games
from tables.school.lessons import shifts, table_test
from tables.school.lessons.catalog import Lesson
from tables.school.lessons.stacked import stored
from tables.school.lessons.staging import Staged, stage

#: Only the bots' decisions and the house's cover keep this pace. The trainee sets the rest.
TIMING = Timing("fast")
MOST_TABLES_A_DAY = 200
_CROWD = 4

_Log = Callable[[models.Table], None]


def practice_table(player: models.Player, rules: Rules) -> models.Table:
    """Return the trainee's practice table for these rules, and open it if need be.

    It is the same table each time, so that its link and its shoe go on.
    """
    own = player.private_tables.filter(training=True, game=rules.game, course=None)
    for row in own.filter(klass=None, closed=False):
        if state.decode(row.game, row.state).rules == rules:
            return row
    name = f"{player.name}’s table"
    return store_table(_prepare(player, rules, name, Training(), inputs.shuffle))


def class_table(enrolment: models.Enrolment, rules: Rules) -> models.Table:
    """Open a trainee's practice table at which classmates may sit."""
    return store_table(prepare_class_table(enrolment, rules))


def prepare_class_table(enrolment: models.Enrolment, rules: Rules) -> NewTable:
    """Shuffle and set up a class table without storing it, so that no transaction waits for it."""
    player = enrolment.player
    name = f"{player.name}’s table"
    return _prepare(player, rules, name, Training(), inputs.shuffle, enrolment.klass_id)


def lesson_table(
    player: models.Player,
    rules: Rules,
    lesson: Lesson,
    luck: Random,
    assignment: models.Assignment | None = None,
) -> models.Course:
    """Open a table whose shoe is stacked with one of the school's own lessons."""
    runs = luck.sample(lesson.runs, len(lesson.runs)) if lesson.mixed else lesson.runs
    specs = [spec for run in runs for spec in run]
    rounds = stage(rules, specs, lesson.crowd, "practice", luck)
    course = models.Course(player=player, name=lesson.title, lesson=lesson.slug)
    return _open_lesson(course, rules, rounds, assignment)


def stacked_table(
    player: models.Player,
    lesson: models.StackedLesson,
    assignment: models.Assignment | None = None,
    log: _Log | None = None,
) -> models.Course:
    """Open a table whose shoe is stacked with an operator's lesson.

    `log` is called with the new table, in the transaction that stores it.
    """
    course = models.Course(player=player, name=lesson.name, lesson=f"stacked-{lesson.pk}")
    rules = games.read(lesson.game, lesson.rules)
    return _open_lesson(course, rules, stored(lesson), assignment, log)


def _open_lesson(
    row: models.Course,
    rules: Rules,
    rounds: Sequence[Staged],
    assignment: models.Assignment | None,
    log: _Log | None = None,
    events: shifts.Rounds = (),
) -> models.Course:
    """Open a lesson's table. With a pass mark, the trainee cannot choose to be shown each step."""
    row.assignment = assignment
    if assignment and assignment.pass_marks["accuracy"]:
        row.pass_marks = {"rounds": len(rounds), **assignment.pass_marks}
    return _open_course(row, rules, rounds, "practice" if row.pass_marks else None, log, events)


def open_table_test(
    player: models.Player,
    rules: Rules,
    settings: Mapping[str, int],
    luck: Random,
    assignment: models.Assignment | None = None,
) -> models.Course:
    """Open a table whose shoe is stacked for a table test with these settings."""
    rounds = stage(
        rules, table_test.hand_specs(rules, settings["rounds"], luck), _CROWD, "test", luck
    )
    course = models.Course(
        player=player, name="Table test", pass_marks=dict(settings), assignment=assignment
    )
    return _open_course(course, rules, rounds, "test")


def shift_lesson_table(
    player: models.Player,
    rules: Rules,
    lesson: shifts.ShiftLesson,
    luck: Random,
    assignment: models.Assignment | None = None,
) -> models.Course:
    """Open a table with a tray, for one of the lessons on a shift."""
    rules = shifts.rules_for(rules, lesson.marked)
    course = models.Course(player=player, name=lesson.title, lesson=lesson.slug)
    rounds = _bots_bets(rules, len(lesson.staged), 3, "practice", luck)
    return _open_lesson(course, rules, rounds, assignment, events=lesson.staged)


def open_shift_test(
    player: models.Player,
    rules: Rules,
    settings: Mapping[str, int],
    luck: Random,
    assignment: models.Assignment | None = None,
) -> models.Course:
    """Open a table with a tray, for a shift test with these settings."""
    rules = shifts.rules_for(rules)
    course = models.Course(
        player=player, name="Shift test", pass_marks=dict(settings), assignment=assignment
    )
    rounds = _bots_bets(rules, settings["rounds"], _CROWD, "test", luck)
    return _open_course(course, rules, rounds, "test", events=shifts.test_rounds(settings, luck))


def _bots_bets(rules: Rules, count: int, crowd: int, level: Level, luck: Random) -> list[Staged]:
    """Return rounds that have bets, and leave their cards to the shoe."""
    seats = luck.sample(rules.seats, crowd)
    return [
        Staged(
            cards=(),
            bets=tuple(
                (seat, bet.spot, bet.amount)
                for seat in seats
                for bet in choose_bets(rules, luck.randrange, level)
            ),
        )
        for _ in range(count)
    ]


def _open_course(
    row: models.Course,
    rules: Rules,
    rounds: Sequence[Staged],
    level: Level | None,
    log: _Log | None = None,
    events: shifts.Rounds = (),
) -> models.Course:
    course = Course(row.name, row.player_id, level, tuple(staged.bets for staged in rounds), events)
    shuffle = stacked_shuffle(rules, rounds, inputs.shuffle)
    klass = row.assignment.klass_id if row.assignment else None
    table = _prepare(row.player, rules, row.name, Training(course=course), shuffle, klass)
    row.rounds = len(rounds)
    with transaction.atomic():
        row.table = store_table(table)
        row.save()
        if log:
            log(row.table)
    return row


def stacked_shuffle(rules: Rules, rounds: Sequence[Staged], shuffle: Shuffle) -> Shuffle:
    """Return a shuffle that deals these rounds first.

    It shuffles fairly, and inserts the rounds' cards straight after those that will be burned.
    """

    def stack(decks: Cards) -> Shuffled:
        fair, salt = shuffle(decks)
        burned = _burned_from(rules, fair)
        staged = (card for one in rounds for card in one.cards)
        return Shuffled((*fair[:burned], *staged, *fair[burned:]), salt)

    return stack


def _burned_from(rules: Rules, cards: Cards) -> int:
    return house.open_table(rules, TIMING, lambda _: Shuffled(cards, "")).table.shoe.burned


def _prepare(
    player: models.Player,
    rules: Rules,
    name: str,
    training: Training,
    shuffle: Shuffle,
    klass: int | None = None,
) -> NewTable:
    today = player.private_tables.filter(created__gt=timezone.now() - timedelta(days=1))
    if today.count() >= MOST_TABLES_A_DAY:
        raise Refusal(
            "too_many_tables", f"You have opened {MOST_TABLES_A_DAY} tables in a day. Try tomorrow."
        )
    slug = secrets.token_hex(12)
    return prepare_table(
        slug,
        rules,
        TIMING,
        name,
        bots=_CROWD,
        host=player.pk,
        klass=klass,
        training=training,
        shuffle=shuffle,
    )
