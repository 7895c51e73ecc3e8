"""Charts, as SVG in the site's colours."""

from collections.abc import Sequence
from math import ceil
from typing import Any

from tables.games.money import DOLLAR, dollars


def chart(kind: str, **options: Any) -> Any:
    """Return an empty pygal chart of the named kind, such as "Line", in the site's style."""
    # Imported here, so that the server's start doesn't wait for it.
    import pygal
    from pygal.style import Style

    style = Style(
        background="transparent",
        plot_background="transparent",
        foreground="#b9b4a6",
        foreground_strong="#f3eee0",
        foreground_subtle="#39423f",
        guide_stroke_color="#2a3230",
        major_guide_stroke_color="#39423f",
        colors=("#e3bf6f", "#6fb1ff", "#ff8a80", "#7fd6a4", "#c9a7ff", "#f3eee0"),
        font_family="system-ui, sans-serif",
        label_font_size=14,
        major_label_font_size=14,
        title_font_size=14,
        legend_font_size=14,
        opacity="1",
        dot_opacity="1",
        stroke_opacity="1",
        stroke_width=2,
    )
    # Without an empty `js`, pygal would link to a script of its own on another site.
    defaults = {"js": [], "width": 720, "height": 260, "show_legend": False, "max_scale": 6}
    return getattr(pygal, kind)(style=style, **defaults | options)


def bankroll_chart(line: Sequence[int], narrow: bool) -> bytes:
    """Draw a bankroll, given in cents round by round, as SVG. `narrow` suits a phone."""
    plot = chart(
        "Line",
        width=340 if narrow else 900,
        height=220 if narrow else 260,
        margin=10,
        show_dots=False,
        x_title="Rounds",
        show_minor_x_labels=False,
        x_labels_major_every=ceil(len(line) / (4 if narrow else 10)),
        truncate_label=-1,
        value_formatter=lambda value: dollars(round(value * DOLLAR)),
    )
    plot.x_labels = [str(number) for number in range(len(line))]
    plot.add("Bankroll", [cents / DOLLAR for cents in line])
    return bytes(plot.render())
