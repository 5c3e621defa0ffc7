"""Finds which columns of a table hold the names, IDs and addresses: by heading, or else by look."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import TypeVar

from django.utils.translation import gettext as _

from catalogs import tables
from catalogs.tables import Row, Sheet
from catalogs.tables.errors import HEADER_ROWS
from courses.roster.headings import Role, role_of
from courses.roster.names import NameOrder, is_patronymic

_STATED = {Role.LAST_FIRST: NameOrder.LAST_FIRST, Role.FIRST_LAST: NameOrder.FIRST_LAST}
_NAMES = (*_STATED, Role.NAME, Role.LAST_NAME, Role.FIRST_NAME)
_PLAINLY_ID = re.compile(r"\D{0,4}\d+\s?/\s?((19|20)\d\d|[23]\d)|0\d{2,5}")
_MOODLE_PARTICIPANT = re.compile(r"[^\W\d]{5,} \d+")
_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Layout:
    rows: Sequence[Row]  # those under the header
    names: tuple[int, ...]  # the places of a name's parts
    student_id: int | None
    email: int | None
    order: NameOrder | None = None  # what the headings say
    is_certain: bool = False  # the first and the last name each have a heading
    name_heading: str = ""


@dataclass(frozen=True)
class _Header:
    sheet: Sheet
    row: Row
    places: Mapping[Role, Sequence[int]]

    @property
    def rows(self) -> list[Row]:
        """A header that comes again, as on each printed page, is not data."""
        header = self.row
        below = (row for row in self.sheet.rows if row.number > header.number)
        return [row for row in below if row.cells != header.cells]


def cell(row: Row, place: int | None) -> str:
    return row.cells[place] if place is not None and place < len(row.cells) else ""


def find_layout(sheets: Sequence[Sheet]) -> tuple[Sheet, Layout]:
    """The sheet with the most telling header or, failing any header, the longest."""
    headers = [_header(sheet, row) for sheet in sheets for row in _possible_headers(sheet)]
    headers.sort(key=lambda header: len(header.places), reverse=True)
    for header in headers:
        if header.places and (layout := _by_headings(header)):
            return header.sheet, layout
    longest = max(sheets, key=lambda sheet: len(sheet.rows))
    return longest, _by_look(longest)


def _possible_headers(sheet: Sheet) -> list[Row]:
    """Each of the top rows alone, then as the lower half of a header with merged cells."""
    top = sheet.rows[:HEADER_ROWS]
    merged = [
        Row(
            lower.number,
            tuple(a or b for a, b in zip_longest(lower.cells, upper.cells, fillvalue="")),
        )
        for upper, lower in pairwise(top)
        if sum(map(bool, upper.cells)) > 1 and any(role_of(each) in _NAMES for each in lower.cells)
    ]
    return [*top, *merged]


def _header(sheet: Sheet, row: Row) -> _Header:
    places: dict[Role, list[int]] = {}
    for place, heading in enumerate(row.cells):
        if heading and (role := role_of(heading)):
            places.setdefault(role, []).append(place)
    return _Header(sheet, row, places)


def _by_headings(header: _Header) -> Layout | None:
    """None where the row only looks like a header: it is a title, or a student."""
    rows, headings = header.rows, header.row.cells
    named = {
        role: max(places, key=lambda place: _mostly(_column(rows, place), _has_letters))
        for role in _NAMES
        if (places := header.places.get(role))
    }
    if not named:
        return _under_unknown_heading(header)
    role, whole = next(iter(named.items()))
    if not any(_has_letters(cell(row, whole)) for row in rows) and len(header.places) == 1:
        return None if rows or len(headings) > 1 else Layout([], (whole,), None, None)
    if len(header.places) == 1 and _is_no_header(header, whole):
        return None
    if headings.count(headings[whole]) > 1:
        reason = _("two columns have this heading.")
        raise tables.TableError(tables.cell_message(header.row.number, headings[whole], reason))
    if header.sheet.delimiter == "," and len(named) == 1:
        rows = [_rejoined(row, whole, len(headings)) for row in rows]
    student_id, email = _id_place(header, rows), header.places.get(Role.EMAIL, [None])[0]
    if halves := _halves(named, rows):
        return Layout(
            rows, halves, student_id, email, NameOrder.FIRST_LAST, True, headings[halves[1]]
        )
    # One heading may be merged over the columns of a name's parts.
    names = _name_places(rows, whole, lambda place: not cell(header.row, place))
    return Layout(rows, names, student_id, email, _STATED.get(role), False, headings[whole])


def _is_no_header(header: _Header, place: int) -> bool:
    """Whether "Student" is a title over wider rows, or the first name of "Student", "01"."""
    rows, headings = header.rows, header.row.cells
    if len(headings) == 1:
        return header.sheet.delimiter != "," and _mostly([row.cells[1:] for row in rows], bool)
    return cell(rows[0], place) == headings[place]


def _under_unknown_heading(header: _Header) -> Layout | None:
    rows, headings = header.rows, header.row.cells
    if not rows or len(headings) == 1 or any(each[:1].isdigit() for each in headings):
        return None
    known = {place for places in header.places.values() for place in places}
    start = next((at for at in _name_like(rows) if at not in known), None)
    names = () if start is None else _name_places(rows, start, lambda place: place not in known)
    return Layout(rows, names, _id_place(header, rows), header.places.get(Role.EMAIL, [None])[0])


def _halves(named: Mapping[Role, int], rows: Sequence[Row]) -> tuple[int, int] | None:
    """The first and the last name's places. A plain "Name" is whichever the other is not."""
    either = named.get(Role.NAME)
    first, last = named.get(Role.FIRST_NAME, either), named.get(Role.LAST_NAME, either)
    if first is None or last is None or first == last:
        return None
    half = last if first == either else first
    repeats = [set(cell(row, half).split()) < set(cell(row, either).split()) for row in rows]
    return None if either in (first, last) and _mostly(repeats, bool) else (first, last)


def _rejoined(row: Row, place: int, width: int) -> Row:
    """Mend a "Last, First" that a comma-separated file left unquoted."""
    if len(row.cells) != width + 1 or not _is_name(row.cells[place + 1]):
        return row
    name = ", ".join(row.cells[place : place + 2])
    return Row(row.number, (*row.cells[:place], name, *row.cells[place + 2 :]))


def _id_place(header: _Header, rows: Sequence[Row]) -> int | None:
    stated = [*header.places.get(Role.STUDENT_ID, ())] + [
        place
        for place in header.places.get(Role.BARE_ID, ())
        if not _mostly(_column(rows, place), _MOODLE_PARTICIPANT.fullmatch)
    ]
    if stated:
        return min(stated, key=lambda place: _counts_rows(rows, place))
    plain = (at for at in _id_like(rows) if _mostly(_column(rows, at), _PLAINLY_ID.fullmatch))
    return next((at for at in plain if at not in header.places.get(Role.LOGIN, ())), None)


def _by_look(sheet: Sheet) -> Layout:
    """An address has an @, an ID has digits and is nobody else's, and a name has neither."""
    rows = [row for row in sheet.rows if any(map(tables.fold, row.cells))]
    if _mostly(rows, lambda row: sum(map(bool, row.cells)) > 1):
        while len(rows) > 1 and _is_title(rows[0]):
            rows.pop(0)
    below = _id_like(rows[1:])
    if below and _is_name(cell(rows[0], below[0])):
        rows.pop(0)  # a header in words that are not known
    student_id = next(iter(_id_like(rows)), None)
    places = range(_width(rows))
    email = next((at for at in places if _mostly(_column(rows, at), _is_address)), None)
    lettered = [at for at in places if at != email and _mostly(_column(rows, at), _has_letters)]
    if len(places) == 1:
        return Layout(rows, (0,), None, None)
    start = next(iter(_name_like(rows) or lettered), None)
    if start is None:
        return Layout(rows, (), student_id, email)
    if start == student_id:  # names with digits in them
        student_id = next((place for place in _id_like(rows) if place != start), None)
    names = _name_places(rows, start, lambda _place: True)
    if student_id == start + 2 and not any(" " in each for each in _column(rows, start)):
        names = (start, start + 1)  # one word is no name, so what follows it belongs to it
    return Layout(rows, names, student_id, email)


def _is_title(row: Row) -> bool:
    filled = [each for each in row.cells if each]
    return len(filled) == 1 or filled[0].endswith(":")


def _name_like(rows: Sequence[Row]) -> list[int]:
    """The columns of words. One that is the same all the way down, a group's name, comes last."""
    places = [place for place in range(_width(rows)) if _mostly(_column(rows, place), _is_name)]
    if len(places) < 3 and not any(" " in each for at in places for each in _column(rows, at)):
        return places
    return sorted(places, key=lambda place: len(rows) > 2 and len(set(_column(rows, place))) == 1)


def _name_places(
    rows: Sequence[Row], start: int, is_free: Callable[[int], bool]
) -> tuple[int, ...]:
    """This column and, if it holds only a part of each name, those that hold the rest."""

    def is_part(place: int) -> bool:
        column = _column(rows, place)
        return is_free(place) and 2 * len(column) > len(rows) and _mostly(column, _is_name)

    def has_patronymics(place: int) -> bool:
        return _mostly(_column(rows, place), lambda text: is_patronymic(text.split()[-1]))

    words = [len(each.split()) for each in _column(rows, start)]
    is_whole = _mostly(words, lambda count: count > 1 + has_patronymics(start))
    if is_whole or not is_part(start + 1):
        return (start,)
    has_three = is_part(start + 2) and (has_patronymics(start + 1) or has_patronymics(start + 2))
    # A patronymic's own column is left out, as it is where it has a heading.
    if has_three and not has_patronymics(start + 2):
        return (start, start + 2)
    return (start, start + 1)


def _id_like(rows: Sequence[Row]) -> list[int]:
    """The columns that tell students apart by something with digits, the likeliest first."""
    students = len({tuple(filter(_is_name, row.cells)) for row in rows})

    def fits(place: int) -> bool:
        column = _column(rows, place)
        return (
            _mostly(column, lambda text: re.search(r"\d", text) and not _is_address(text))
            and len(set(column)) > 0.8 * min(students, len(column))
            and not _counts_rows(rows, place)
        )

    def likeness(place: int) -> tuple[bool, int]:
        column = _column(rows, place)
        return _mostly(column, _PLAINLY_ID.fullmatch), sum(map(str.isdigit, "".join(column)))

    places = filter(fits, range(_width(rows))) if _width(rows) > 1 else ()
    return sorted(places, key=likeness, reverse=True)


def _counts_rows(rows: Sequence[Row], place: int) -> bool:
    """Whether it is a running number, which may start again with each group."""
    numbers = [each.rstrip(".)") for each in _column(rows, place) if each[0].isdigit()]
    if not numbers or not all(re.fullmatch("[1-9][0-9]{0,3}", each) for each in numbers):
        return False
    steps = pairwise([0, *map(int, numbers)])
    return _mostly(list(steps), lambda step: step[1] in (1, step[0] + 1))


def _column(rows: Sequence[Row], place: int) -> list[str]:
    return [text for row in rows if (text := cell(row, place))]


def _width(rows: Sequence[Row]) -> int:
    return max((len(row.cells) for row in rows), default=0)


def _mostly(items: Sequence[_Item], holds: Callable[[_Item], object]) -> bool:
    return 2 * sum(bool(holds(item)) for item in items) > len(items)


def _has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


def _is_address(text: str) -> bool:
    return "@" in text


def _is_name(text: str) -> bool:
    return _has_letters(text) and not re.search(r"[\d@]", text)
