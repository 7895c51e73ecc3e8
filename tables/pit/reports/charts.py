"""The report's charts: the small plots in each row, and the running hold over the days."""

from collections.abc import Sequence
from datetime import date
from math import ceil
from typing import NamedTuple

from tables.pit.reports.hold import BAND_DEVIATIONS, Hold
from tables.web.charts import chart

#: A row's plot runs this many standard deviations either side of the expected hold.
_SPAN = 4
_MOST_DAYS_DRAWN = 120


class Marks(NamedTuple):
    """The positions and lengths of what is drawn for one row, in percent of a plot's width."""

    wagered: float
    won: float
    #: Where the bar of the house's win starts: left of `zero` for a loss.
    won_from: float
    zero: float
    band_from: float
    band_to: float
    band: float
    actual: float


def marks(holds: Sequence[Hold]) -> list[Marks]:
    """Lays out the plots of each row.

    All amounts share one scale. Each hold is scaled to its own band, or else long shots would dwarf
    the rest.
    """
    least = min([0, *(hold.won for hold in holds)])
    scale = 100 / (max([1, *(hold.wagered for hold in holds)]) - least)
    band = 100 * BAND_DEVIATIONS / _SPAN
    return [
        Marks(
            wagered=round(hold.wagered * scale, 2),
            won=round(abs(hold.won) * scale, 2),
            won_from=round((min(hold.won, 0) - least) * scale, 2),
            zero=round(-least * scale, 2),
            band_from=round(50 - band / 2, 2),
            band_to=round(50 + band / 2, 2),
            band=round(band, 2),
            actual=round(50 + 50 * max(-1, min(1, _bands_off(hold) * BAND_DEVIATIONS / _SPAN)), 2),
        )
        for hold in holds
    ]


def _bands_off(hold: Hold) -> float:
    """How far the actual hold is from the expected: -1 at the band's foot, and 1 at its top.

    Each side is measured separately, because the top is nearer when it is capped at 100%.
    """
    if hold.actual is None or hold.expected is None:
        return 0
    end = hold.high if hold.actual > hold.expected else hold.low
    return (hold.actual - hold.expected) / (abs((end or 0) - hold.expected) or 1)


def running_chart(running: Sequence[tuple[date, Hold]], narrow: bool) -> bytes:
    """Draws the running hold with its expected value and its band, as SVG."""
    days = [(day, hold) for day, hold in running if hold.priced]
    # Days are sampled from the end, so that the last point is always the report's own total.
    step = max(1, ceil(len(days) / _MOST_DAYS_DRAWN))
    days = list(reversed(days[::-step]))
    plot = chart(
        "Line",
        width=380 if narrow else 1180,
        height=240,
        margin=10,
        margin_right=24,
        dots_size=3,
        show_minor_x_labels=False,
        x_labels_major_count=4 if narrow else 8,
        truncate_label=-1,
        value_formatter=lambda share: f"{round(share * 100, 2):g}%",
    )
    plot.config.style.colors = ("#6fb1ff", "#6fb1ff", "#c9a7ff", "#e3bf6f")
    plot.x_labels = [f"{day.day} {day:%b}" for day, _ in days]
    dashed = {"show_dots": False, "stroke_style": {"dasharray": "5, 4"}}
    plot.add("Top of the band", [hold.high for _, hold in days], **dashed)
    plot.add("Foot of the band", [hold.low for _, hold in days], **dashed)
    plot.add("Expected", [hold.expected for _, hold in days], show_dots=False)
    plot.add("Actual", [hold.actual for _, hold in days])
    return bytes(plot.render())
