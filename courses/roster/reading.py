"""Reads the students of a class list, with or without a header."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, fields

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogs import spreadsheets
from courses.names import NameOrder, guess_order, id_key, name_key, own_order, split_name
from courses.roster.columns import ColumnRoles, find_layout
from courses.roster.entries import Entry, read_entries

_FIELDS = {
    "first_name": (_("First name"), 150),
    "last_name": (_("Last name"), 150),
    "student_id": (_("Student ID"), 64),
    "email": (_("Email address"), 254),
}
_MOST_FAULTS = 20


@dataclass(frozen=True, slots=True)
class Listed:
    first_name: str
    last_name: str
    student_id: str = ""
    email: str = ""


@dataclass(frozen=True)
class Roster:
    students: tuple[Listed, ...]
    swapped: tuple[Listed, ...]  # the same, with every name taken the other way round
    repeated_rows: tuple[int, ...]
    note_rows: tuple[int, ...]  # totals, signatures and the like
    sheet: str  # which was read, if the workbook has several


def read_roster(sheets: Sequence[spreadsheets.Sheet], order: NameOrder | None = None) -> Roster:
    """Read every student or raise TableError. `order` settles names that have no heading each."""
    sheet, layout = find_layout(sheets)
    entries, notes = read_entries(layout) if layout.names else ([], [])
    if not any(map(str.isalpha, "".join(entry.name for entry in entries))):
        raise spreadsheets.TableError(
            gettext(
                "No names were found. Put a row above the list that names its columns, such as "
                "“Last name”, “First name” and “Student ID”."
            )
        )
    readings = list(zip(entries, _orders(entries, layout, order), strict=True))
    rows = [(entry.row, _student(entry, way)) for entry, way in readings]
    if faults := list(_faults(rows, layout.name_heading or gettext("Full name"))):
        raise spreadsheets.TableError(*faults[:_MOST_FAULTS])
    students: dict[object, Listed] = {}
    swapped, repeated = [], []
    for (entry, way), (number, student) in zip(readings, rows, strict=True):
        if students.setdefault(_identity(student), student) is student:
            swapped.append(_student(entry, way.opposite))
        else:
            repeated.append(number)
    chosen = sheet.name if len(sheets) > 1 else ""
    return Roster(tuple(students.values()), tuple(swapped), tuple(repeated), tuple(notes), chosen)


def as_text(students: Iterable[Listed]) -> str:
    """A list that reads back as these students."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", quoting=csv.QUOTE_ALL)
    writer.writerow(field.name for field in fields(Listed))
    writer.writerows(map(astuple, students))
    return text.getvalue()


def _orders(
    entries: Sequence[Entry], layout: ColumnRoles, order: NameOrder | None
) -> list[NameOrder]:
    if settled := layout.order if layout.is_certain else order:
        return [settled] * len(entries)
    usual = guess_order([entry.name for entry in entries], layout.order)
    return [own_order(entry.name) or usual for entry in entries]


def _student(entry: Entry, order: NameOrder) -> Listed:
    if len(entry.parts) == 1:
        first, last = split_name(entry.name, order)
    else:
        first, last = entry.parts if order is NameOrder.FIRST_LAST else reversed(entry.parts)
    if not last:
        first, last = "", first
    return Listed(first, last, entry.student_id, entry.email)


def _identity(student: Listed) -> object:
    name = name_key(student.first_name, student.last_name)
    return id_key(student.student_id) or (name, student.email.casefold())


def _faults(rows: Sequence[tuple[int, Listed]], name_heading: str) -> Iterator[str]:
    owners: dict[str, tuple[int, str]] = {}
    for number, student in rows:
        name = name_key(student.first_name, student.last_name)
        if not name.strip():
            yield spreadsheets.cell_message(number, name_heading, gettext("the name is missing."))
            continue
        for field, (label, longest) in _FIELDS.items():
            if len(getattr(student, field)) > longest:
                reason = gettext("it is over %(limit)d characters long.") % {"limit": longest}
                yield spreadsheets.cell_message(number, str(label), reason)
        if key := id_key(student.student_id):
            row, owner = owners.setdefault(key, (number, name))
            if owner != name:
                reason = gettext("another student, in row %(row)d, has this ID.") % {"row": row}
                yield spreadsheets.cell_message(number, gettext("Student ID"), reason)
