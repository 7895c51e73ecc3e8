"""Trainees' work: the courses that they take, and the marks that they get."""

from django.db import models

from tables.models.classes import Assignment
from tables.models.player import Player
from tables.models.table import Table


class Course(models.Model):
    """A trainee's attempt at a lesson or a table test. Each has a table to itself."""

    table = models.OneToOneField(Table, models.PROTECT, primary_key=True)
    player = models.ForeignKey(Player, models.PROTECT, related_name="courses")
    name = models.CharField(max_length=60)
    #: The lesson's slug. Empty for a table test.
    lesson = models.CharField(max_length=40)
    rounds = models.PositiveSmallIntegerField()
    #: For a table test, the pass marks when it began. See `tables.school.lessons.table_test`.
    pass_marks = models.JSONField(null=True)
    assignment = models.ForeignKey(Assignment, models.PROTECT, null=True, related_name="courses")
    finished = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class Mark(models.Model):
    """One of a trainee's steps at a table, or one answer in a drill."""

    player = models.ForeignKey(Player, models.PROTECT, related_name="marks", db_index=False)
    #: Null in a drill.
    table = models.ForeignKey(Table, models.PROTECT, null=True, related_name="marks")
    round = models.PositiveIntegerField(null=True)
    #: In a drill, the kind of question, so that those that were missed come up again.
    topic = models.CharField(max_length=100, default="")
    #: A key of `tables.games.trainees.marking.SKILLS`.
    skill = models.CharField(max_length=20)
    #: `right`, `wrong`, `hint`, or `house` for a round that the house had to finish.
    grade = models.CharField(max_length=10)
    #: The coach was showing the step, so it counts toward no score and no pass mark.
    guided = models.BooleanField(db_default=False, default=False)
    #: The time taken since the step came due or the question was asked. Null if it is not timed.
    milliseconds = models.BigIntegerField(null=True)
    #: For a right step at a table, its kind.
    step = models.CharField(max_length=20, default="")
    did = models.TextField()
    why = models.TextField()
    #: Cents that a wrong settlement would have cost the house; below zero, a player.
    cost = models.BigIntegerField(default=0)
    #: The same for a command or an answer that is sent again, so that it is marked once.
    key = models.CharField(max_length=32)
    created = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(name="one_mark_a_try", fields=["player", "key"])]

    def __str__(self) -> str:
        return f"{self.skill}: {self.grade}"
