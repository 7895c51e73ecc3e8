"""The floor's part in a shift: watching for the dealers' calls, and ordering fills and credits."""

from datetime import timedelta
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from tables.games.actions import operator_commands
from tables.games.money import dollars
from tables.games.refusal import Refusal, quoted
from tables.games.state import stacks
from tables.live.jobs import RunOperatorCommand
from tables.live.write.writer import writer
from tables.models import Player, Table
from tables.pit.guard import operators_only
from tables.web.forms import Checkbox, Flag, Form, Text, WholeNumber

#: An open floor says every ten seconds that it is watching. That holds for this long.
_WATCH = timedelta(seconds=25)
#: The session's key for an operator who has chosen not to answer calls.
NOT_ANSWERING = "not_answering"
_MOST_CHIPS = 2000


class _WatchForm(Form):
    answering = Checkbox()


class _TrayForm(Form):
    """A button about a tray. `do` is a verb, with the call's number after a colon for an answer."""

    do = Text()
    #: Sent from the floor, to which the operator then goes back.
    floor = Flag()

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        for value in stacks.TRAY_VALUES:
            label = f"The count of {dollars(value)} chips"
            self.fields[f"chips-{value}"] = WholeNumber(
                label, "bad_chips", 0, _MOST_CHIPS, 0, False
            )

    def command(self) -> tuple[operator_commands.OperatorCommand, str]:
        """Returns the command, and the log's words for it."""
        cleaned = self.cleaned()
        verb, _, number = cleaned["do"].partition(":")
        if verb in ("approve", "refuse") and number.isdecimal() and len(number) < 10:
            answer = operator_commands.AnswerFloor(int(number), verb == "approve")
            return answer, f"{'Approved' if answer.approved else 'Refused'} a dealer’s call"
        if verb == "close_shift":
            return operator_commands.CloseShift(), "Closed a shift"
        if verb not in ("fill", "credit"):
            raise Refusal("unknown_action", f"There is no action {quoted(cleaned['do'])}.")
        chips = stacks.read({value: cleaned[f"chips-{value}"] for value in stacks.TRAY_VALUES})
        kind = operator_commands.Fill if verb == "fill" else operator_commands.Credit
        return kind(chips), f"Ordered a {verb} of {stacks.in_words(chips)}"


@require_POST
@operators_only
def watch(request: HttpRequest, operator: Player) -> HttpResponse:
    """Notes whether the operator, whose floor is open, will answer the dealers' calls."""
    answering = _WatchForm(request.POST).cleaned()["answering"]
    if request.session.get(NOT_ANSWERING, False) == answering:
        request.session[NOT_ANSWERING] = not answering
    until = timezone.now() + _WATCH if answering else None
    Player.objects.filter(pk=operator.pk).update(watching_until=until)
    return HttpResponse(status=204)


@require_POST
@operators_only
def act(request: HttpRequest, operator: Player, slug: str) -> HttpResponse:
    """Carries out a button about a table's tray, and logs it."""
    row, form = get_object_or_404(Table, slug=slug), _TrayForm(request.POST)
    command, what = form.command()
    writer.do(RunOperatorCommand(row.pk, operator.pk, command, what, ""))
    return redirect("pit") if form.cleaned()["floor"] else redirect("pit_table", slug)
