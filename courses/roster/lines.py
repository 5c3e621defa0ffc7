"""Reads any table that has a row for each student: a class list, or a list of marks."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from catalogs.spreadsheets import Corrections, Sheet, SheetRow, Understanding
from catalogs.spreadsheets.errors import matched_twice, shortened
from catalogs.spreadsheets.understanding import (
    Choices,
    Oriented,
    ShownRow,
    sheet_note,
    shown_columns,
    side_by_side,
)
from courses.names import NameOrder, guess_order, own_order, split_name
from courses.roster import groups, look
from courses.roster.columns import ColumnRoles, find_layout
from courses.roster.entries import Entry, read_entries
from courses.roster.headings import role_of
from courses.roster.meanings import Meaning, begins_group, guessed_meanings, meaning_choices

_NAME_MEANINGS = (Meaning.NAME, Meaning.FIRST_NAME, Meaning.LAST_NAME)


@dataclass(frozen=True, slots=True)
class Listed:
    first_name: str
    last_name: str
    student_id: str = ""
    email: str = ""
    variant: int | None = None

    def __str__(self) -> str:
        return f"{self.last_name} {self.first_name}".strip()


@dataclass(frozen=True)
class StudentRow:
    """A row that names a student, or one that was left out and can be ticked."""

    student: Listed
    shown: ShownRow
    row: SheetRow
    places: Mapping[str, int]

    def cell(self, meaning: str) -> str:
        return self.row.cell(self.places.get(meaning))


@dataclass(frozen=True)
class Extra:
    """The column that a table holds beside the students. `find` gets the places that are free."""

    choice: tuple[str, str]
    find: Callable[[ColumnRoles, Sequence[int]], int | None]


@dataclass(frozen=True)
class _Guess:
    table: Oriented
    roles: ColumnRoles  # of the first group
    header: SheetRow
    rows: Sequence[SheetRow]
    meanings: Mapping[int, str]


def read_lines(
    sheets: Sequence[Sheet], corrections: Corrections, extra: Extra, order: NameOrder | None = None
) -> tuple[Understanding, list[StudentRow]]:
    """`order` settles names that have no heading each."""
    guess = _guess(sheets, corrections, extra)
    width = look.width_of([guess.header, *guess.rows])
    choices: Choices = [*meaning_choices(), extra.choice]
    meanings = corrections.meanings(guess.meanings, choices, width)
    columns = shown_columns(guess.header.cells, meanings, width)
    understanding = Understanding(guess.table, guess.header.number, choices, columns)
    understanding.notes += sheet_note(sheets, guess.table)
    ways = [("kept", _("As they were read")), ("swapped", _("Swapped"))]
    swap = corrections.ask("set-names", _("First and last names"), ways, "kept")
    if set(_NAME_MEANINGS) & set(meanings.values()):
        understanding.settings.append(swap)
    lines: list[StudentRow] = []
    parts = list(side_by_side(meanings, width, begins_group))
    for index, (span, own) in enumerate(parts):
        places = {meaning: place for place, meaning in own.items()}
        if index and not places.keys() & {*_NAME_MEANINGS, Meaning.STUDENT_ID}:
            understanding.faults.append(matched_twice())
        roles = _roles(guess, places)
        entries = list(read_entries(roles, places, span))
        for entry, way in zip(entries, _orders(entries, roles, order), strict=True):
            shown = ShownRow.of(entry.row, index, span)
            shown.is_used = corrections.is_ticked(shown.key, not entry.why_left_out)
            shown.remark = "" if shown.is_used else entry.why_left_out
            student = _student(entry, way.opposite if swap.answer == "swapped" else way)
            lines.append(StudentRow(student, shown, entry.row, places))
    understanding.rows += (line.shown for line in lines)
    understanding.notes += _other_names(guess, meanings)
    return understanding, lines


def _guess(sheets: Sequence[Sheet], corrections: Corrections, extra: Extra) -> _Guess:
    """A list is read across only where its first column, and no row, holds the headings."""
    tables = corrections.orientations(sheets, turned=False)
    guess = _guess_among(tables, corrections, extra) if tables else None
    if guess and (_known_headings(guess) > 1 or "turned" in corrections.chosen):
        return guess
    turned = corrections.orientations(sheets, turned=True)
    if guess is None:
        return _guess_among(turned, corrections, extra)
    headed = [
        each for each in turned if len(set(map(role_of, each.sheet.rows[0].cells)) - {None}) > 1
    ]
    return _guess_among(headed, corrections, extra) if headed else guess


def _known_headings(guess: _Guess) -> int:
    return sum(bool(role_of(text)) for text in guess.header.cells if text)


def _guess_among(tables: Sequence[Oriented], corrections: Corrections, extra: Extra) -> _Guess:
    sheet, roles = find_layout([table.sheet for table in tables], corrections.header)
    table = next(each for each in tables if each.sheet is sheet)
    parts = groups.parts_of(sheet)
    if len(parts) == 1:
        return _Guess(table, roles, roles.header, roles.rows, _meanings(roles, extra))
    found = [(start, find_layout([part], corrections.header)[1]) for start, part in parts]
    meanings = {
        start + place: meaning
        for start, each in found
        for place, meaning in _meanings(each, extra).items()
    }
    number = found[0][1].header.number
    headings = [""] * sheet.width
    for start, each in found:
        headings[start : start + len(each.header.cells)] = each.header.cells
    rows = [row for row in sheet.rows if row.number > number]
    return _Guess(table, found[0][1], SheetRow(number, tuple(headings)), rows, meanings)


def _meanings(roles: ColumnRoles, extra: Extra) -> dict[int, str]:
    found = guessed_meanings(roles)
    width = look.width_of([roles.header, *roles.rows])
    place = extra.find(roles, [at for at in range(width) if at not in found])
    return found if place is None else found | {place: extra.choice[0]}


def _roles(guess: _Guess, places: Mapping[str, int]) -> ColumnRoles:
    """One group's columns. What the teacher has matched by hand is certain."""
    whole, first, last = (places.get(meaning) for meaning in _NAME_MEANINGS)
    roles = replace(
        guess.roles,
        rows=guess.rows,
        header=guess.header,
        student_id=places.get(Meaning.STUDENT_ID),
        email=places.get(Meaning.EMAIL),
    )
    if first is not None and last is not None:
        is_guessed = all(guess.meanings.get(places[each]) == each for each in _NAME_MEANINGS[1:])
        if is_guessed and not roles.is_certain:
            return replace(roles, names=tuple(sorted((first, last))))
        return replace(roles, names=(first, last), order=NameOrder.FIRST_LAST, is_certain=True)
    names = tuple(place for place in (whole, last, first) if place is not None)[:1]
    return replace(
        roles, names=names, order=None if roles.is_certain else roles.order, is_certain=False
    )


def _orders(
    entries: Sequence[Entry], layout: ColumnRoles, order: NameOrder | None
) -> list[NameOrder]:
    if settled := layout.order if layout.is_certain else order:
        return [settled] * len(entries)
    usual = guess_order([each.name for each in entries if not each.why_left_out], layout.order)
    return [own_order(entry.name) or usual for entry in entries]


def _student(entry: Entry, order: NameOrder) -> Listed:
    if len(entry.parts) < 2:
        first, last = split_name(entry.name, order)
    else:
        first, last = entry.parts if order is NameOrder.FIRST_LAST else reversed(entry.parts)
    if not last:
        first, last = "", first
    return Listed(first, last, entry.student_id, entry.email)


def _other_names(guess: _Guess, meanings: Mapping[int, str]) -> Iterator[str]:
    if not set(_NAME_MEANINGS) & set(meanings.values()):
        return
    for place in look.whole_names(guess.rows):
        heading = guess.header.cell(place)
        if place not in meanings and (not heading or groups.is_group_title(heading)):
            text = _(
                "Column %(number)d is not used, but seems to hold names too, such as “%(name)s”."
            )
            yield text % {
                "number": place + 1,
                "name": shortened(look.texts_in(guess.rows, place)[-1]),
            }
