"""What a card room makes for itself: the sheets that it publishes, and its house games."""

from django.db import models

from tables.models.player import Player


class _Sheets(models.QuerySet["PublishedSheet"]):
    def newest(self) -> "_Sheets":
        """The latest version of each sheet."""
        later = PublishedSheet.objects.filter(
            sheet_id=models.OuterRef("sheet_id"), version__gt=models.OuterRef("version")
        )
        return self.exclude(models.Exists(later))


class PublishedSheet(models.Model):
    """One version of a sheet from the workshop. It is never changed or deleted."""

    #: The `id` in its text, which all its versions share.
    sheet_id = models.CharField(max_length=40)
    #: Counts from 1.
    version = models.PositiveIntegerField()
    text = models.TextField()
    author = models.ForeignKey(Player, models.PROTECT, related_name="+")
    created = models.DateTimeField(auto_now_add=True)

    objects = _Sheets.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_sheet_a_version", fields=["sheet_id", "version"])
        ]

    def __str__(self) -> str:
        return f"{self.sheet_id}, version {self.version}"


class HouseGame(models.Model):
    """A table's rules and bonuses, saved under a name. They never change once it is saved."""

    #: It stands wherever a game's own slug does: in addresses, assignments and built lessons.
    slug = models.SlugField(max_length=30, primary_key=True)
    name = models.CharField(max_length=40)
    #: The game in the catalog that it is made from.
    game = models.CharField(max_length=30)
    #: The whole of its `Rules` as JSON, with its sheets' text.
    rules = models.TextField()
    author = models.ForeignKey(Player, models.PROTECT, related_name="+")
    #: It is in no list of games, but its tables, assignments and reports go on.
    withdrawn = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="one_house_game_a_name", fields=["name"], condition=models.Q(withdrawn=False)
            )
        ]

    def __str__(self) -> str:
        return f"{self.name} (withdrawn)" if self.withdrawn else self.name
