"""Where the pit's forms differ on purpose from what Django's own fields would do."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import QueryDict

from tables.games.refusal import Refusal
from tables.pit.classes.forms import AssignmentForm, BuilderForm, RemovalForm, RosterForm
from tables.pit.forms import AdjustmentForm
from tables.pit.reports.scope import Scope, read_scope


def refusal_of(form):
    with pytest.raises(Refusal) as raised:
        form.cleaned()
    return raised.value


@pytest.mark.parametrize(
    ("query", "says"),
    [
        ("amount=x&why=", "not an amount"),
        ("amount=0&why=", "A reason cannot be empty."),
        ("amount=0&why=a%00", "A reason cannot hold control characters."),
        ("amount=0&why=Test", "Adjust by $0.01 to $1,000,000."),
    ],
)
def test_only_the_first_error_is_raised_and_in_our_own_words(query, says):
    assert says in refusal_of(AdjustmentForm(QueryDict(query))).message


@pytest.mark.parametrize(("value", "ticked"), [("on", True), ("false", True), ("", False)])
def test_any_value_ticks_a_checkbox(value, ticked):
    assert RemovalForm({"why": "Left", "new_code": value}).cleaned()["new_code"] is ticked


def test_text_is_kept_as_sent_and_a_button_counts_even_with_no_value():
    cleaned = BuilderForm(QueryDict("name=a&name=+b%00&save=&remove=0&earlier=01")).cleaned()
    assert (cleaned["name"], cleaned["save"], cleaned["add"]) == (" b\0", True, False)
    assert (cleaned["pick"], cleaned["remove"], cleaned["earlier"]) == (None, 0, None)


def test_an_empty_file_is_left_for_its_parser_but_a_file_with_typed_rows_is_refused():
    files = {"file": SimpleUploadedFile("empty.csv", b"")}
    assert RosterForm({"rows": " ", "file-clear": "on"}, files).cleaned()["content"] == b""
    assert refusal_of(RosterForm({"rows": "Name"}, files)).code == "two_sources"


def test_pass_marks_are_checked_only_for_the_kinds_that_are_ticked():
    offered, marks = {"drill": ["totals"], "test": ["test"]}, "drill-answers=5&test-rounds=x"
    form = AssignmentForm(QueryDict(f"drill=totals&{marks}"), offered)
    assert form.pass_marks("drill") == {"accuracy": 90, "answers": 5}
    assert (
        refusal_of(AssignmentForm(QueryDict(f"test=test&{marks}"), offered)).code == "bad_setting"
    )


def test_a_scope_is_read_back_from_its_own_query():
    scope = Scope(date(2026, 3, 1), date(2026, 3, 31), game="tie-max", who="bots")
    assert read_scope(scope.query) == scope
