"""Publishing a draft as a version that never changes."""

from django.db import IntegrityError, transaction
from django.db.models import QuerySet

from tables.games.refusal import Refusal, quoted
from tables.games.sheets import library
from tables.games.sheets.reading import read_sheet
from tables.games.sheets.sheet import Sheet
from tables.models import Player, PublishedSheet
from tables.pit import guard
from tables.pit.workshop import table_rules, writing
from tables.pit.workshop.draft import Draft
from tables.pit.workshop.faults import salvage

#: The form that opens a table has fields for every sheet, and a form may send only 1,000.
MOST_SHEETS = 150


class Overtaken(Refusal):
    """The refusal of a draft whose id has a version that the operator has not agreed to follow."""

    def __init__(self, message: str, newest: PublishedSheet) -> None:
        super().__init__("overtaken", message)
        self.newest = newest


def text_of(draft: Draft) -> str:
    """Returns a draft's TOML. A form with no id takes the first free one that its title makes.

    An id under which this very text is published counts as free, so that a form that is sent twice
    finds its own sheet.
    """
    form = draft.sheet
    if isinstance(form, str):
        return form
    if form.id.strip():
        return writing.write(form, form.id.strip())
    ids = writing.ids_for(form.title)
    while True:
        if (sheet_id := next(ids)) in library.texts():
            continue
        text, taken = writing.write(form, sheet_id), _versions(sheet_id)
        if not taken.exists() or taken.filter(text=text).exists():
            return text


def followed(draft: Draft, sheet_id: str) -> int:
    """Returns the version of this id that the draft follows, which is 0 for a new sheet."""
    return draft.follows[1] if draft.follows and draft.follows[0] == sheet_id else 0


def publish(operator: Player, draft: Draft) -> PublishedSheet:
    """Stores the draft, unless this very text has been stored since it was begun."""
    try:
        return _publish(operator, draft)
    except IntegrityError:  # Someone took that version first. A second look says who.
        return _publish(operator, draft)


def _publish(operator: Player, draft: Draft) -> PublishedSheet:
    sheet = _finished(text_of(draft))
    if sheet.id in library.texts():
        raise Refusal("id_taken", f"The library has a sheet with the id {sheet.id}. Give another.")
    table_rules.at_table(sheet, table_rules.chosen_rules(sheet, {})).require_room()
    versions, after = _versions(sheet.id), followed(draft, sheet.id)
    newest = versions.last()
    if same := versions.filter(text=sheet.text, version__gte=after).last():
        return same
    if newest:
        _require_follows(sheet, newest, after)
    elif PublishedSheet.objects.filter(version=1).count() >= MOST_SHEETS:
        message = f"There may be {MOST_SHEETS} sheets. Publish this as a new version of an old one."
        raise Refusal("too_many_sheets", message)
    version = newest.version + 1 if newest else 1
    with transaction.atomic():
        guard.log(
            operator,
            f"Published the sheet {sheet.title}",
            old={"version": newest.version} if newest else {},
            new={"id": sheet.id, "version": version},
        )
        return PublishedSheet.objects.create(
            sheet_id=sheet.id, version=version, text=sheet.text, author=operator
        )


def _finished(text: str) -> Sheet:
    """Reads the sheet. What was left blank is asked for, and not refused as a mistake."""
    for path, needs in salvage(text).blanks.items():
        place = ", ".join(
            f"{part} {n + 1}" for part, n in zip(("Wager", "row"), path, strict=False)
        )
        raise Refusal("bad_sheet", f"{place}: {needs}" if place else needs)
    return read_sheet(text)


def _require_follows(sheet: Sheet, newest: PublishedSheet, after: int) -> None:
    theirs = read_sheet(newest.text)
    owner = f"The id {sheet.id} belongs to {quoted(theirs.title, 60)}"
    if theirs.game != sheet.game:
        raise Refusal("id_taken", f"{owner}, which is a {theirs.game} sheet. Give another id.")
    if not after:
        raise Overtaken(
            f"{owner}, by {newest.author.name}. Give another id, or publish this as that sheet’s "
            "next version.",
            newest,
        )
    if after != newest.version:
        raise Overtaken(
            f"{newest.author.name} published version {newest.version} while you were working, and "
            "yours does not have its changes. Look at it before you publish yours.",
            newest,
        )


def _versions(sheet_id: str) -> QuerySet[PublishedSheet]:
    return PublishedSheet.objects.filter(sheet_id=sheet_id).order_by("version")
