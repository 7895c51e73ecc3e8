"""The forms that the lobby's pages read."""

from tables.web.forms import Flag, Form, Text


class RefreshForm(Form):
    """The lobby's poll. `seen` is the stamp of the list that the browser already shows."""

    seen = Text(missing=None)


class PrivateTableForm(Form):
    """The request for a private table. `like` is the slug of the table to copy.

    With `sit`, which the lobby sends, the host arrives seated and is shown the invitation.
    """

    like = Text()
    sit = Flag()

    def clean_like(self) -> str:
        """Drop NUL characters, which PostgreSQL cannot be asked for."""
        slug: str = self.cleaned_data["like"]
        return slug.replace("\0", "")


class PageForm(Form):
    """Which page of a list to show. Anything but a number gives the first."""

    page = Text()

    def clean_page(self) -> int:
        try:
            return int(self.cleaned_data["page"])
        except ValueError:
            return 1


class ChartForm(Form):
    """Whether the bankroll chart is drawn for a narrow screen."""

    narrow = Flag()
