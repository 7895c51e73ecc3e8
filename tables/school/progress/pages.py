"""The progress page, and its charts."""

from itertools import islice
from math import ceil
from typing import Any

from django.core import signing
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.dateformat import format as date_format
from django.utils.http import urlencode
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe

from tables.models import Player
from tables.school.progress import advice, skills
from tables.web import charts, identity
from tables.web.forms import Form, Text

_SALT = "progress chart"
_ADVICE_SHOWN = 3


class _ChartForm(Form):
    """A chart's unit, points and labels, as `_figure` signed them."""

    points = Text()

    def clean_points(self) -> Any:
        try:
            return signing.Signer(salt=_SALT).unsign_object(self.cleaned_data["points"])
        except signing.BadSignature:
            raise ValidationError("This site did not make that chart's address.") from None


@require_safe
@never_cache
@identity.needs_player
def page(request: HttpRequest, player: Player) -> HttpResponse:
    """Show the trainee's record in each skill, and what to practise next."""
    records = skills.records(player)
    rules = advice.last_rules(records)
    context = {
        "advice": list(islice(advice.advise(records, rules), _ADVICE_SHOWN)),
        "lately": skills.LATELY,
        "guided": player.marks.filter(guided=True, grade="right").count(),
        "skills": [
            {
                "record": record,
                "link": advice.link(record.skill, rules[record.skill]),
                "aim": advice.target_seconds(record.skill),
                "accuracy": _figure("%", [(run, run.tally.percent) for run in record.runs]),
                "time": _figure(" s", [(run, run.tally.seconds) for run in record.runs]),
            }
            for record in records
        ],
    }
    return render(request, "school/progress.html", context)


def _figure(unit: str, runs: list[tuple[skills.Run, float | None]]) -> dict[str, Any] | None:
    """Return a chart's address and its first and last values, or None if it has no points.

    The address carries the points, so that the marks are added up once for all the charts.
    """
    known = [(run, value) for run, value in runs if value is not None]
    if not known:
        return None
    ends = [known[place][0] for place in sorted({0, len(known) // 2, len(known) - 1})]
    dated = len({run.ended_on for run in ends}) == len(ends) > 1
    labels = [
        (run.ended_at, date_format(run.ended_on, "j M") if dated else f"Try {run.ended_at:,}")
        for run in ends
    ]
    points = [(run.ended_at, value) for run, value in known]
    signed = signing.Signer(salt=_SALT).sign_object([unit, points, labels], compress=True)
    address = f"{reverse('progress_chart')}?{urlencode({'points': signed})}"
    return {"address": address, "first": known[0][1], "last": known[-1][1]}


@require_safe
@cache_control(private=True, max_age=24 * 3600)
def chart(request: HttpRequest) -> HttpResponse:
    """Draw the points that are signed into the address, as SVG."""
    form = _ChartForm(request.GET)
    if not form.is_valid():
        raise Http404
    unit, points, labels = form.cleaned_data["points"]
    top = 100 if unit == "%" else 2 * max(1, ceil(max(value for _, value in points) / 2))
    first, last = points[0][0], points[-1][0]
    plot = charts.chart(
        "XY",
        width=340,
        height=150,
        margin=10,
        margin_right=30,
        range=(0, top),
        xrange=(first, last) if first < last else (0, 2 * last),
        dots_size=3 if first < last else 6,
        truncate_label=-1,
        value_formatter=lambda value: f"{value:g}{unit}",
    )
    plot.y_labels = [0, top // 2, top]
    plot.x_labels = [{"value": tries, "label": label} for tries, label in labels]
    if unit != "%":
        plot.add("", [])  # So that time takes the second of the site's colours.
    plot.add("", [tuple(point) for point in points])
    return HttpResponse(bytes(plot.render()), "image/svg+xml")
