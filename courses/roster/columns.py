"""Finds which columns of a table hold the names, IDs and addresses: by heading, or else by look."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, zip_longest

from catalogs.spreadsheets import Sheet, SheetRow
from catalogs.spreadsheets.cells import tidy_rows
from catalogs.spreadsheets.errors import HEADER_ROWS
from catalogs.spreadsheets.header import row_at
from courses.names import NameOrder
from courses.roster import groups, look
from courses.roster.headings import NAME_ROLES, Role, detail_of, role_of
from courses.roster.look import mostly, texts_in
from drives.calc.quantities.alphabets import fold

_STATED = {Role.LAST_FIRST: NameOrder.LAST_FIRST, Role.FIRST_LAST: NameOrder.FIRST_LAST}
_NO_HEADER = SheetRow(0, ())
_ABOVE_GRADES = re.compile("classaverage|openclassroom|otkrytklass|srednjajaocenka|srednijball")
_MOODLE_PARTICIPANT = re.compile(r"[^\W\d]{5,} \d+")


@dataclass(frozen=True)
class ColumnRoles:
    rows: Sequence[SheetRow]  # those under the header
    names: tuple[int, ...]  # the places of a name's parts
    student_id: int | None
    email: int | None
    order: NameOrder | None = None  # what the headings say
    is_certain: bool = False  # the first and the last name each have a heading
    header: SheetRow = _NO_HEADER


@dataclass(frozen=True)
class _Header:
    sheet: Sheet
    row: SheetRow
    places: Mapping[Role, Sequence[int]]

    @cached_property
    def rows(self) -> list[SheetRow]:
        """The rows below. Those under a later header, as of another group or another section of a
        report, have their cells moved to this header's columns.
        """
        rows: list[SheetRow] = []
        sources: list[int | None] | None = None
        for row in (row for row in self.sheet.rows if row.number > self.row.number):
            if row.cells == self.row.cells or self._is_another(row):
                sources = None if row.cells == self.row.cells else self._sources(row)
                if rows and sum(map(bool, rows[-1].cells)) == 1 and sources:
                    rows.pop()  # its title
            elif sources:
                rows += tidy_rows([(row.number, [row.cell(place) for place in sources])])
            else:
                rows.append(row)
        return rows

    def _is_another(self, row: SheetRow) -> bool:
        if len(row.cells) < 2 or re.search(r"[\d@]", "".join(row.cells)):
            return False
        own = {self.row.cells[at] for role in NAME_ROLES for at in self.places.get(role, ())}
        roles = {role_of(text) for text in row.cells if text} - {None}
        is_headed = len(roles) > 1 or (len(self.places) > 1 and bool(own & set(row.cells)))
        return is_headed and bool(roles & set(NAME_ROLES))

    def _sources(self, other: SheetRow) -> list[int | None]:
        def likeness(text: str) -> object:
            role = role_of(text)
            return Role.NAME if role in _STATED else role or fold(text)

        places = {likeness(text): at for at, text in reversed(list(enumerate(other.cells))) if text}
        return [places.get(likeness(text)) for text in self.row.cells]


def find_layout(sheets: Sequence[Sheet], number: int | None = None) -> tuple[Sheet, ColumnRoles]:
    """The sheet with the most telling header or, failing any header, the longest.

    `number` is the header's row, where the teacher has named it.
    """
    headers = [
        _header(sheet, row)
        for sheet in sheets
        for row in _possible_headers(sheet)
        if number in (None, row.number)
    ]
    headers.sort(key=lambda header: len(header.places), reverse=True)
    for header in headers:
        if header.places and (layout := _by_headings(header)):
            return header.sheet, replace(layout, header=header.row)
    longest = max(sheets, key=lambda sheet: len(sheet.rows))
    classroom = _above_grades(longest)
    top = (classroom or _top_by_look(longest)) if number is None else row_at(longest, number)
    rows = [row for row in longest.rows if row.number > top.number and any(map(fold, row.cells))]
    return longest, replace(
        _by_look(rows), header=top, order=NameOrder.LAST_FIRST if classroom else None
    )


def _possible_headers(sheet: Sheet) -> list[SheetRow]:
    """Each of the top rows alone, then as the lower half of a header with merged cells."""
    top = sheet.rows[:HEADER_ROWS]
    merged, halves = [], set()
    for upper, lower in pairwise(top):
        has_name = any(role_of(each) in NAME_ROLES for each in lower.cells)
        is_surely_half = sum(bool(role_of(each) or detail_of(each)) for each in lower.cells) > 1
        if sum(map(bool, upper.cells)) > 1 and (has_name or is_surely_half):
            cells = zip_longest(lower.cells, upper.cells, fillvalue="")
            merged.append(SheetRow(lower.number, tuple(a or b for a, b in cells)))
            if is_surely_half and not re.search(r"[\d@]", "".join(lower.cells)):
                halves.add(upper.number)
    return [*(row for row in top if row.number not in halves), *merged]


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
        for role in NAME_ROLES
        if (places := header.places.get(role))
    }
    if not named:
        return _under_unknown_heading(header)
    role, whole = next(iter(named.items()))
    if not any(look.has_letters(row.cell(whole)) for row in rows) and len(header.places) == 1:
        return None if rows or len(headings) > 1 else ColumnRoles([], (whole,), None, None)
    if len(header.places) == 1 and _is_no_header(header, whole):
        return None
    if header.sheet.delimiter == "," and len(named) == 1:
        rows = [_rejoined(row, whole, len(headings)) for row in rows]
    student_id, email = _id_place(header, rows), header.places.get(Role.EMAIL, [None])[0]
    if halves := _halves(named, rows):
        return ColumnRoles(rows, halves, student_id, email, NameOrder.FIRST_LAST, True)
    # One heading may be merged over the columns of a name's parts.
    names = look.name_places(rows, whole, lambda place: not header.row.cell(place))
    return ColumnRoles(rows, names, student_id, email, _STATED.get(role))


def _is_no_header(header: _Header, place: int) -> bool:
    """Whether "Student" is a title over wider rows, or the first name of "Student", "01"."""
    rows, headings = header.rows, header.row.cells
    if len(headings) == 1:
        return header.sheet.delimiter != "," and mostly([row.cells[1:] for row in rows], bool)
    return bool(rows) and rows[0].cell(place) == headings[place]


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
    repeats = [set(row.cell(half).split()) < set(row.cell(either).split()) for row in rows]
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
        return min(stated, key=lambda place: _doubts_about_id(header, rows, place))
    plain = (
        at for at in look.id_like(rows) if mostly(texts_in(rows, at), look.PLAINLY_ID.fullmatch)
    )
    return next((at for at in plain if at not in header.places.get(Role.LOGIN, ())), None)


def _doubts_about_id(header: _Header, rows: Sequence[SheetRow], place: int) -> tuple[bool, ...]:
    """Moodle's attendance report has its own number under "Student ID", beside "ID number"."""
    return (
        look.counts_rows(rows, place),
        place in header.places.get(Role.BARE_ID, ()),
        not texts_in(rows, place),
        fold(header.row.cells[place]) not in ("idnumber", "individualnyjnomer"),
    )


def _above_grades(sheet: Sheet) -> SheetRow | None:
    """Google Classroom's sheet has no headings over the names, and "Class average" above them."""
    for row, below in pairwise(sheet.rows[:8]):
        is_first = look.is_address(below.cell(2)) and not look.is_address(row.cell(2))
        if is_first and _ABOVE_GRADES.match(fold(row.cells[0])):
            return SheetRow(row.number, ())
    return None


def _top_by_look(sheet: Sheet) -> SheetRow:
    """The last row above the students: a title, or a header in words that are not known."""
    rows = [row for row in sheet.rows if any(map(fold, row.cells))]
    top = _NO_HEADER
    is_wide = mostly(rows, lambda row: sum(map(bool, row.cells)) > 1)
    while len(rows) > 1 and ((is_wide and _is_title(rows[0])) or _names_groups(rows[0])):
        top = SheetRow(rows.pop(0).number, ())
    below = look.id_like(rows[1:])
    if below and look.is_name(rows[0].cell(below[0])):
        top = rows[0]
    return top


def _by_look(rows: Sequence[SheetRow]) -> ColumnRoles:
    """An address has an @, an ID has digits and is nobody else's, and a name has neither."""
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


def _names_groups(row: SheetRow) -> bool:
    return all(groups.is_group_title(text) for text in row.cells if text)
