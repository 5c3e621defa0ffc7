"""Reads the students of a class list, with or without a header."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogs import spreadsheets
from catalogs.spreadsheets import Corrections, Understanding
from catalogs.spreadsheets.understanding import listed
from courses.names import NameOrder, id_key, name_key
from courses.roster.columns import ColumnRoles
from courses.roster.headings import Detail, detail_of
from courses.roster.lines import Extra, Listed, StudentRow, read_lines
from courses.roster.meanings import Meaning
from courses.variant_tables.numbers import variant_numbers

__all__ = ["Listed", "Roster", "read_roster"]

_VARIANT = "variant"
_HAS_LEFT = re.compile(
    r"\b(отчисл|академ\w*\.? отпуск|выбы[лв]|исписан|ispisan|мировање|mirovanje|"
    r"withdrawn|dropped|suspended)",
    re.IGNORECASE,
)
_FIELDS = {
    "first_name": (_("First name"), 150),
    "last_name": (_("Last name"), 150),
    "student_id": (_("Student ID"), 64),
    "email": (_("Email address"), 254),
}


@dataclass(frozen=True)
class Roster:
    understanding: Understanding
    lines: Sequence[StudentRow]  # the ticked ones

    @property
    def students(self) -> tuple[Listed, ...]:
        return tuple(line.student for line in self.lines)


def read_roster(
    sheets: Sequence[spreadsheets.Sheet], corrections: Corrections, order: NameOrder | None = None
) -> Roster:
    extra = Extra((_VARIANT, gettext("Variant")), _variant_column)
    understanding, every = read_lines(sheets, corrections, extra, order)
    is_log = any(detail_of(each.heading) is Detail.LOG for each in understanding.columns)
    lines = _told_apart([line for line in every if line.shown.is_used])
    lines = list(map(_with_variant, _without_repeats(lines, corrections, is_log)))
    _mark_namesakes(lines, understanding)
    _mark_leavers(lines, understanding)
    for line in lines:
        student = line.student
        name = ", ".join(filter(None, (student.last_name, student.first_name)))
        variant = (
            ""
            if student.variant is None
            else gettext("Variant %(number)s") % {"number": student.variant}
        )
        line.shown.reading = " · ".join(filter(None, (name, student.student_id, variant)))
    understanding.note_left_out()
    if any(map(str.isalpha, "".join(str(line.student) for line in lines))):
        _find_faults(lines, understanding)
    else:
        understanding.faults.append(
            gettext(
                "No names were found. Put a row above the list that names its columns, such as "
                "“Last name”, “First name” and “Student ID”."
            )
        )
    return Roster(understanding, lines)


def _variant_column(roles: ColumnRoles, free: Sequence[int]) -> int | None:
    return next((at for at in free if detail_of(roles.header.cell(at)) is Detail.VARIANT), None)


def _with_variant(line: StudentRow) -> StudentRow:
    cell = line.cell(_VARIANT).strip("-–—")
    numbers = variant_numbers(cell)
    if len(numbers) == 1:
        return replace(line, student=replace(line.student, variant=numbers[0]))
    if cell:
        line.shown.remark, line.shown.tone = gettext("The variant is not a number"), "warn"
    return line


def _name(student: Listed) -> str:
    return name_key(student.first_name, student.last_name)


def _told_apart(lines: Sequence[StudentRow]) -> list[StudentRow]:
    """A patronymic's own column is used only for namesakes, whom it helps to tell apart."""
    uses = Counter(_name(line.student) for line in lines)

    def completed(line: StudentRow) -> StudentRow:
        first_name = f"{line.student.first_name} {line.cell(Meaning.PATRONYMIC)}".strip()
        return replace(line, student=replace(line.student, first_name=first_name))

    return [
        completed(line) if uses[_name(line.student)] > 1 and not line.student.student_id else line
        for line in lines
    ]


def _without_repeats(
    lines: Sequence[StudentRow], corrections: Corrections, is_log: bool
) -> Iterator[StudentRow]:
    """Two rows are two people, unless an ID or an address says otherwise. Only in an attendance
    log, which has a row for each time that someone joins, is the name enough.
    """
    seen: dict[tuple[str, str], int] = {}
    for line in lines:
        student, name = line.student, _name(line.student)
        mark = id_key(student.student_id) or student.email.casefold() * ("@" in student.email)
        earlier = seen.get((name, mark)) if mark or is_log else None
        if earlier is None and is_log and not mark:
            earlier = seen.get((name, "*"))
        if earlier is not None and not corrections.is_ticked(line.shown.key, False):
            line.shown.is_used = False
            line.shown.remark = gettext("Repeats row %(row)d") % {"row": earlier}
            continue
        seen.setdefault((name, mark), line.shown.number)
        seen.setdefault((name, "*"), line.shown.number)
        yield line


def _mark_namesakes(lines: Sequence[StudentRow], understanding: Understanding) -> None:
    uses = Counter(_name(line.student) for line in lines)
    alike = [
        line
        for line in lines
        if uses[_name(line.student)] > 1 and not (line.student.student_id or line.student.email)
    ]
    for line in alike:
        line.shown.remark, line.shown.tone = gettext("Namesake"), "warn"
    if alike:
        text = gettext("These rows share a name, and are taken for different people: %(list)s.")
        understanding.notes.append(text % {"list": listed([line.shown.number for line in alike])})


def _mark_leavers(lines: Sequence[StudentRow], understanding: Understanding) -> None:
    """A dean's list may keep those who were expelled or are on leave. The teacher knows best."""
    numbers = []
    for line in lines:
        if _HAS_LEFT.search(" ".join(line.shown.cells)):
            line.shown.remark, line.shown.tone = gettext("May have left"), "warn"
            numbers.append(line.shown.number)
    if numbers:
        text = gettext("These rows say that the student has left or is on leave: %(list)s.")
        understanding.notes.append(text % {"list": listed(numbers)})


def _find_faults(lines: Sequence[StudentRow], understanding: Understanding) -> None:
    owners: dict[str, StudentRow] = {}
    for line in lines:
        student, number, faults = line.student, line.shown.number, line.shown.faults
        if not _name(student).strip():
            place = line.places.get(Meaning.LAST_NAME, line.places.get(Meaning.NAME))
            heading = "" if place is None else understanding.columns[place].heading
            reason = gettext("the name is missing.")
            faults.append(
                spreadsheets.cell_message(number, heading or gettext("Full name"), reason)
            )
            continue
        for field, (label, longest) in _FIELDS.items():
            if len(getattr(student, field)) > longest:
                reason = gettext("it is over %(limit)d characters long.") % {"limit": longest}
                faults.append(spreadsheets.cell_message(number, str(label), reason))
        key = id_key(student.student_id)
        if key and (owner := owners.setdefault(key, line)) is not line:
            reason = gettext("another student, in row %(row)d, has this ID.")
            reason %= {"row": owner.shown.number}
            faults.append(spreadsheets.cell_message(number, gettext("Student ID"), reason))
