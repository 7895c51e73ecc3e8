"""Finding a roster's headings, as spreadsheets and learning systems word them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from tables.games.refusal import Refusal, quoted
from tables.pit.files.sheets import TOP_ROWS, Row

#: Each column's headings, without spaces or accents.
_HEADINGS = {
    "name": "name names displayname lastfirst lastnamefirstname firstlast firstandlastname "
    "firstnamelastname nombrecompleto nomcomplet nom naam",
    "first": "first firstname firstnames givenname givennames forename forenames fname "
    "vorname prenom nombre voornaam",
    "last": "last lastname surname familyname lname nachname nomdefamille apellido apellidos "
    "achternaam",
    "email": "email emails mail emailaddress emailid emailadresse courriel correo "
    "correoelectronico",
}
_ROLES = {heading: role for role, headings in _HEADINGS.items() for heading in headings.split()}
_WHO = "student|trainee|learner|participant|attendee|employee|pupil|dealer"
_QUALIFIERS = re.compile(f"^(?:(?:{_WHO})s?|your|full|legal|work|school|primary|contact)+")
_NOUNS = {"name": "name", "first": "first name", "last": "last name", "email": "email"}
_LONGEST = 60


class Headings(NamedTuple):
    """A row that may be a roster's headings, and what its columns seem to hold."""

    row: Row
    #: For each role (`name`, `first`, `last` or `email`), the columns whose headings suggest it.
    claims: dict[str, list[int]]

    @property
    def weight(self) -> tuple[int, int]:
        """How likely this is to be the row of headings, as a key to sort by.

        A title such as "Trainees" may pass for a heading, but the real row scores higher.
        """
        plain = sum(_normalized(cell) in _ROLES for cell in self.row.cells)
        return len(self.claims), plain

    def columns(self) -> dict[str, int]:
        """Returns each role's column. Refuses two columns for one role, or half of a name."""
        for role, (first, *others) in self.claims.items():
            if others:
                both = f"{quoted(self.row.cell(first))} and {quoted(self.row.cell(others[0]))}"
                raise Refusal(
                    "bad_headings",
                    f"Row {self.row.number} has two columns for the {_NOUNS[role]}, {both}. "
                    "Rename or delete one.",
                )
        if "name" not in self.claims and not {"first", "last"} <= self.claims.keys():
            has, lacks = ("first", "last") if "first" in self.claims else ("last", "first")
            raise Refusal(
                "bad_headings",
                f"Row {self.row.number} has a column for the {has} name but none for the {lacks}. "
                f'Add one headed "{lacks.title()} name", or head whole names "Name".',
            )
        return {role: columns[0] for role, columns in self.claims.items()}


def find(rows: Iterable[Row]) -> Headings | None:
    """Finds the likeliest row of headings near the top. It must head a column of names."""
    found = (Headings(row, _claims(row)) for row in islice(rows, TOP_ROWS))
    named = (headings for headings in found if headings.claims.keys() - {"email"})
    return max(named, key=lambda headings: headings.weight, default=None)


def _normalized(cell: str) -> str:
    if len(cell) > _LONGEST:
        return ""
    unbracketed = re.sub(r"\(.*?\)", "", unicodedata.normalize("NFKD", cell).casefold())
    return re.sub(r"[\W_]", "", unbracketed)


def _claims(row: Row) -> dict[str, list[int]]:
    """Returns the best columns for each role.

    A plain heading beats a qualified one such as "Full name", which beats one such as "Student".
    """
    ranked: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for column, heading in enumerate(map(_normalized, row.cells[:1000])):
        if heading in _ROLES:
            ranked[_ROLES[heading]][0].append(column)
        elif role := _ROLES.get(_QUALIFIERS.sub("", heading)):
            ranked[role][1].append(column)
        elif re.fullmatch(f"(?:{_WHO})s?", heading):
            ranked["name"][2].append(column)
    claims = {role: columns[min(columns)] for role, columns in ranked.items()}
    first = claims.get("first")
    # The Spanish "Nombre" is a first name beside a surname, but a whole name by itself.
    if (
        first
        and _normalized(row.cell(first[0])) == "nombre"
        and not claims.keys() & {"last", "name"}
    ):
        claims["name"] = claims.pop("first")
    return claims
