"""The school's classes: their trainees, their assignments, and the lessons that operators build."""

from django.db import models

from tables.models.player import Player


class Class(models.Model):
    """A group of trainees. Other models call it `klass`, since `class` is a keyword."""

    name = models.CharField(max_length=60, unique=True)
    #: What a trainee types, or follows a link with, to join.
    code = models.CharField(max_length=16, unique=True)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class Enrolment(models.Model):
    """A trainee's membership of a class."""

    klass = models.ForeignKey(Class, models.PROTECT, related_name="enrolments", db_index=False)
    player = models.ForeignKey(Player, models.PROTECT, related_name="enrolments")
    #: The name as the roster gives it, which may be longer than a name at a table.
    name = models.CharField(max_length=200)
    email = models.CharField(max_length=254, default="")
    #: Signed into the trainee's sign-in link, so that changing it ends the old link. Empty for
    #: someone who joined by the code with a bankroll of their own: no link may sign in as them.
    link_salt = models.CharField(max_length=32, default="")
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="enrolled_once", fields=["klass", "player"])]

    def __str__(self) -> str:
        return self.name


class Removal(models.Model):
    """A trainee who was removed from a class, and whom its code does not let back in."""

    klass = models.ForeignKey(Class, models.PROTECT, related_name="removals", db_index=False)
    player = models.ForeignKey(Player, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    email = models.CharField(max_length=254, default="")
    #: Whether they had a sign-in link, and so get a new one if they are let back in.
    had_link = models.BooleanField()
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="removed_once", fields=["klass", "player"])]

    def __str__(self) -> str:
        return self.name


class StackedLesson(models.Model):
    """A lesson that an operator built by choosing each round's cards and bets."""

    name = models.CharField(max_length=60)
    author = models.ForeignKey(Player, models.PROTECT, related_name="+")
    #: The slug of a game or a house game.
    game = models.CharField(max_length=30)
    #: The table rules, as `tables.lobby.games.changes` gives them.
    rules = models.JSONField(default=dict)
    #: For each round, `{"cards": [...], "bets": [[seat, spot, amount], ...]}`.
    rounds = models.JSONField()
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class Assignment(models.Model):
    """A lesson, stacked lesson, drill, table test or shift test that has been set for a class."""

    class Kind(models.TextChoices):
        LESSON = "lesson"
        STACKED = "stacked"
        DRILL = "drill"
        TEST = "test"
        SHIFT = "shift"

    klass = models.ForeignKey(Class, models.PROTECT, related_name="assignments")
    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=120)
    #: The slug of a game or a house game.
    game = models.CharField(max_length=30)
    #: The table rules, as `tables.lobby.games.changes` gives them.
    rules = models.JSONField(default=dict)
    #: The slug of the lesson or the drill.
    slug = models.CharField(max_length=40, default="")
    stacked = models.ForeignKey(StackedLesson, models.PROTECT, null=True)
    pass_marks = models.JSONField(default=dict)
    withdrawn = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name
