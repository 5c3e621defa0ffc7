"""Finds which columns of a table hold the names, IDs and addresses: by heading, or else by look."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from django.utils.translation import gettext as _

from catalogs import spreadsheets
from catalogs.spreadsheets import Sheet, SheetRow
from catalogs.spreadsheets.errors import HEADER_ROWS
from courses.names import NameOrder
from courses.roster import look
from courses.roster.headings import Role, role_of
from courses.roster.look import cell, mostly, texts_in
from drives.calc.quantities.alphabets import fold

_STATED = {Role.LAST_FIRST: NameOrder.LAST_FIRST, Role.FIRST_LAST: NameOrder.FIRST_LAST}
_NAMES = (*_STATED, Role.NAME, Role.LAST_NAME, Role.FIRST_NAME)
_MOODLE_PARTICIPANT = re.compile(r"[^\W\d]{5,} \d+")


@dataclass(frozen=True)
class ColumnRoles:
    rows: Sequence[SheetRow]  # those under the header
    names: tuple[int, ...]  # the places of a name's parts
    student_id: int | None
    email: int | None
    order: NameOrder | None = None  # what the headings say
    is_certain: bool = False  # the first and the last name each have a heading
    name_heading: str = ""


@dataclass(frozen=True)
class _Header:
    sheet: Sheet
    row: SheetRow
    places: Mapping[Role, Sequence[int]]

    @property
    def rows(self) -> list[SheetRow]:
        """A header that comes again, as on each printed page, is not data."""
        header = self.row
        below = (row for row in self.sheet.rows if row.number > header.number)
        return [row for row in below if row.cells != header.cells]


def find_layout(sheets: Sequence[Sheet]) -> tuple[Sheet, ColumnRoles]:
    """The sheet with the most telling header or, failing any header, the longest."""
    headers = [_header(sheet, row) for sheet in sheets for row in _possible_headers(sheet)]
    headers.sort(key=lambda header: len(header.places), reverse=True)
    for header in headers:
        if header.places and (layout := _by_headings(header)):
            return header.sheet, layout
    longest = max(sheets, key=lambda sheet: len(sheet.rows))
    return longest, _by_look(longest)


def _possible_headers(sheet: Sheet) -> list[SheetRow]:
    """Each of the top rows alone, then as the lower half of a header with merged cells."""
    top = sheet.rows[:HEADER_ROWS]
    merged = [
        SheetRow(
            lower.number,
            tuple(a or b for a, b in zip_longest(lower.cells, upper.cells, fillvalue="")),
        )
        for upper, lower in pairwise(top)
        if sum(map(bool, upper.cells)) > 1 and any(role_of(each) in _NAMES for each in lower.cells)
    ]
    return [*top, *merged]


def _header(sheet: Sheet, row: SheetRow) -> _Header:
    places: dict[Role, list[int]] = {}
    for place, heading in enumerate(row.cells):
        if heading and (role := role_of(heading)):
            places.setdefault(role, []).append(place)
    return _Header(sheet, row, places)


def _by_headings(header: _Header) -> ColumnRoles | None:
    """None where the row only looks like a header: it is a title, or a student."""
    rows, headings = header.rows, header.row.cells
    named = {
        role: max(places, key=lambda place: mostly(texts_in(rows, place), look.has_letters))
        for role in _NAMES
        if (places := header.places.get(role))
    }
    if not named:
        return _under_unknown_heading(header)
    role, whole = next(iter(named.items()))
    if not any(look.has_letters(cell(row, whole)) for row in rows) and len(header.places) == 1:
        return None if rows or len(headings) > 1 else ColumnRoles([], (whole,), None, None)
    if len(header.places) == 1 and _is_no_header(header, whole):
        return None
    if headings.count(headings[whole]) > 1:
        reason = _("two columns have this heading.")
        raise spreadsheets.TableError(
            spreadsheets.cell_message(header.row.number, headings[whole], reason)
        )
    if header.sheet.delimiter == "," and len(named) == 1:
        rows = [_rejoined(row, whole, len(headings)) for row in rows]
    student_id, email = _id_place(header, rows), header.places.get(Role.EMAIL, [None])[0]
    if halves := _halves(named, rows):
        return ColumnRoles(
            rows, halves, student_id, email, NameOrder.FIRST_LAST, True, headings[halves[1]]
        )
    # One heading may be merged over the columns of a name's parts.
    names = look.name_places(rows, whole, lambda place: not cell(header.row, place))
    return ColumnRoles(rows, names, student_id, email, _STATED.get(role), False, headings[whole])


def _is_no_header(header: _Header, place: int) -> bool:
    """Whether "Student" is a title over wider rows, or the first name of "Student", "01"."""
    rows, headings = header.rows, header.row.cells
    if len(headings) == 1:
        return header.sheet.delimiter != "," and mostly([row.cells[1:] for row in rows], bool)
    return cell(rows[0], place) == headings[place]


def _under_unknown_heading(header: _Header) -> ColumnRoles | None:
    rows, headings = header.rows, header.row.cells
    if not rows or len(headings) == 1 or any(each[:1].isdigit() for each in headings):
        return None
    known = {place for places in header.places.values() for place in places}
    start = next((at for at in look.name_like(rows) if at not in known), None)
    names = () if start is None else look.name_places(rows, start, lambda place: place not in known)
    return ColumnRoles(
        rows, names, _id_place(header, rows), header.places.get(Role.EMAIL, [None])[0]
    )


def _halves(named: Mapping[Role, int], rows: Sequence[SheetRow]) -> tuple[int, int] | None:
    """The first and the last name's places. A plain "Name" is whichever the other is not."""
    either = named.get(Role.NAME)
    first, last = named.get(Role.FIRST_NAME, either), named.get(Role.LAST_NAME, either)
    if first is None or last is None or first == last:
        return None
    half = last if first == either else first
    repeats = [set(cell(row, half).split()) < set(cell(row, either).split()) for row in rows]
    return None if either in (first, last) and mostly(repeats, bool) else (first, last)


def _rejoined(row: SheetRow, place: int, width: int) -> SheetRow:
    """Mend a "Last, First" that a comma-separated file left unquoted."""
    if len(row.cells) != width + 1 or not look.is_name(row.cells[place + 1]):
        return row
    name = ", ".join(row.cells[place : place + 2])
    return SheetRow(row.number, (*row.cells[:place], name, *row.cells[place + 2 :]))


def _id_place(header: _Header, rows: Sequence[SheetRow]) -> int | None:
    stated = [*header.places.get(Role.STUDENT_ID, ())] + [
        place
        for place in header.places.get(Role.BARE_ID, ())
        if not mostly(texts_in(rows, place), _MOODLE_PARTICIPANT.fullmatch)
    ]
    if stated:
        return min(stated, key=lambda place: look.counts_rows(rows, place))
    plain = (
        at for at in look.id_like(rows) if mostly(texts_in(rows, at), look.PLAINLY_ID.fullmatch)
    )
    return next((at for at in plain if at not in header.places.get(Role.LOGIN, ())), None)


def _by_look(sheet: Sheet) -> ColumnRoles:
    """An address has an @, an ID has digits and is nobody else's, and a name has neither."""
    rows = [row for row in sheet.rows if any(map(fold, row.cells))]
    if mostly(rows, lambda row: sum(map(bool, row.cells)) > 1):
        while len(rows) > 1 and _is_title(rows[0]):
            rows.pop(0)
    below = look.id_like(rows[1:])
    if below and look.is_name(cell(rows[0], below[0])):
        rows.pop(0)  # a header in words that are not known
    student_id = next(iter(look.id_like(rows)), None)
    places = range(look.width_of(rows))
    email = next((at for at in places if mostly(texts_in(rows, at), look.is_address)), None)
    lettered = [at for at in places if at != email and mostly(texts_in(rows, at), look.has_letters)]
    if len(places) == 1:
        return ColumnRoles(rows, (0,), None, None)
    start = next(iter(look.name_like(rows) or lettered), None)
    if start is None:
        return ColumnRoles(rows, (), student_id, email)
    if start == student_id:  # names with digits in them
        student_id = next((place for place in look.id_like(rows) if place != start), None)
    names = look.name_places(rows, start, lambda _place: True)
    if student_id == start + 2 and not any(" " in each for each in texts_in(rows, start)):
        names = (start, start + 1)  # one word is no name, so what follows it belongs to it
    return ColumnRoles(rows, names, student_id, email)


def _is_title(row: SheetRow) -> bool:
    filled = [each for each in row.cells if each]
    return len(filled) == 1 or filled[0].endswith(":")
