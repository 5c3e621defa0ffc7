"""Finds a table's headings, its columns of variant numbers, and which way round it lies."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median

from catalogs.spreadsheets import Corrections, Sheet, SheetRow, TableError, read_number
from catalogs.spreadsheets.errors import HEADER_ROWS
from catalogs.spreadsheets.numbers import find_decimal_sign
from catalogs.spreadsheets.understanding import Oriented
from courses.variant_tables import vocabulary
from courses.variant_tables.figures import (
    counts_on,
    has_figures,
    is_caption,
    is_figure,
    names_numbers,
    says_variant,
)
from courses.variant_tables.headings import is_unit, words_of
from courses.variant_tables.matching import HeadingMatch, Matcher
from courses.variant_tables.mending import mended
from courses.variant_tables.numbers import variant_numbers
from drives.calc.quantities.numerals import read_numeral, tidy

VARIANT = "variant"
_MOST_HEADING_ROWS = 4
_SAMPLE_ROWS = 30


@dataclass(frozen=True)
class TableLayout:
    table: Oriented
    heading_rows: Sequence[SheetRow]
    header: int  # the number of the last of them
    rows: Sequence[SheetRow]
    matches: Sequence[HeadingMatch]  # one for each column
    numbering: Sequence[int]  # the places of the variants' numbers: one for each group of columns
    decimal_sign: str

    def heading(self, place: int) -> str:
        return ", ".join(_heading_cells(self.heading_rows, place))

    def typical(self, place: int) -> float | None:
        return _typical(self.rows, place, self.decimal_sign)

    @property
    def merit(self) -> tuple[float, int]:
        filled = [
            each
            for at, each in enumerate(self.matches)
            if each.givens and self.typical(at) is not None
        ]
        sure = {each.given for each in filled} - {""}
        found = len(sure) + bool(filled) / 2
        headings = {self.heading(place) for place in range(len(self.matches))}
        return found, 0 if found else len(headings)


def find_layout(sheets: Sequence[Sheet], corrections: Corrections, matcher: Matcher) -> TableLayout:
    """The first of the tables, turned or not, whose headings name the most givens."""
    whole = mended(sheets)
    tables = [each for way in (False, True) for each in corrections.orientations(whole, turned=way)]
    tables.sort(key=lambda table: table.index)
    layouts = (
        _layout(table, header, matcher)
        for table in tables
        for header in (
            _headers(table.sheet) if corrections.header is None else [corrections.header]
        )
    )
    return max(layouts, key=lambda layout: layout.merit)


def _headers(sheet: Sheet) -> list[int]:
    """The rows of words that have figures right under them."""
    top = sheet.rows[: HEADER_ROWS + 1]
    found = [
        upper.number for upper, lower in pairwise(top) if has_figures(lower) > has_figures(upper)
    ]
    return found or [0 if has_figures(top[0]) else top[0].number]


def _heading_rows(sheet: Sheet, header: int) -> list[SheetRow]:
    """The header and the rows of words directly above it, but for titles."""
    rows: list[SheetRow] = []
    for row in reversed([row for row in sheet.rows if row.number <= header][-_MOST_HEADING_ROWS:]):
        is_apart = has_figures(row) or any(cell.endswith(":") for cell in row.cells)
        if rows and (is_apart or (row.number < rows[0].number - 1 and _is_whole(rows))):
            break
        rows.insert(0, row)
    if sheet.width == 1:
        return rows[-1:]
    return [row for row in rows if not is_caption(row)] or rows[-1:]


def _is_whole(rows: Sequence[SheetRow]) -> bool:
    return any(
        cell and not is_unit(cell) for row in rows if not is_caption(row) for cell in row.cells
    )


def _heading_cells(rows: Sequence[SheetRow], place: int) -> list[str]:
    return list(dict.fromkeys(filter(None, (row.cell(place) for row in rows))))


def _layout(table: Oriented, header: int, matcher: Matcher) -> TableLayout:
    sheet = table.sheet
    heading_rows = _heading_rows(sheet, header)
    rows = [row for row in sheet.rows if row.number > header]
    # In a table that lies across, the units may stand in the last column.
    if units := [
        row for row in rows[-2:] if not has_figures(row) and sum(map(is_unit, row.cells)) > 1
    ]:
        heading_rows, rows = heading_rows + units, [row for row in rows if row not in units]
    figures = (cell for row in rows for cell in row.cells if is_figure(cell))
    sign = find_decimal_sign(figures) or "." * (sheet.delimiter == ",")
    headings = [_heading_cells(heading_rows, place) for place in range(sheet.width)]
    uses = Counter(cell for cells in headings for cell in cells)
    matches = []
    for place, cells in enumerate(headings):
        typical = _typical(rows, place, sign)
        match = matcher.match(cells, typical or 0)
        own = [cell for cell in cells if uses[cell] < 3 or is_unit(cell)]
        if not match.givens and own != cells:
            match = matcher.match(own, typical or 0)  # without a title that spans the columns
        is_numbering = _says_variant(cells[-1:]) and not match.given
        is_text = typical is None and any(row.cell(place) for row in rows if not is_caption(row))
        matches.append(HeadingMatch(match.heading) if is_text or is_numbering else match)
    numbering = list(_numbering(rows, headings, matches))
    for place in numbering:
        matches[place] = HeadingMatch(matches[place].heading)
    return TableLayout(table, heading_rows, header, rows, matches, numbering, sign)


def _typical(rows: Sequence[SheetRow], place: int, decimal_sign: str) -> float | None:
    values = []
    for cell in (row.cell(place) for row in rows[:_SAMPLE_ROWS] if not is_caption(row)):
        try:
            values.append(read_number(cell, decimal_sign=decimal_sign))
        except TableError:
            numeral = read_numeral(tidy(cell[:40])) if is_figure(cell) else None
            values += [numeral.value] if numeral else []
    return median(values) if values else None


def _says_variant(cells: Sequence[str]) -> bool:
    return any(map(says_variant, cells))


def _numbering(
    rows: Sequence[SheetRow], headings: Sequence[Sequence[str]], matches: Sequence[HeadingMatch]
) -> Iterator[int]:
    """Of each run of columns that are no givens, the one that best passes for the numbers."""
    first: int | None = None

    def likeness(place: int) -> int:
        cells = [row.cell(place) for row in rows if row.cell(place) and has_figures(row)]
        numbers = [variant_numbers(cell) for cell in cells]
        if 2 * sum(map(bool, numbers)) < len(numbers) or not any(numbers):
            return 0
        above = [row.cell(place - 1) for row in rows[:_SAMPLE_ROWS]] if place else []
        if _says_variant([*headings[place], *cells[:1]]):
            return 4
        if _says_variant(above) and not any(map(variant_numbers, above)):
            return 3
        is_run = counts_on([cell for cell in cells if variant_numbers(cell)])
        if first is not None:
            return int(is_run and headings[place] == headings[first])
        if any(map(names_numbers, headings[place])):
            return 2
        is_leftmost = not any(each.givens for each in matches[:place])
        is_corner = all(vocabulary.CORNER.search(words_of(cell)) for cell in headings[place][:1])
        is_run |= is_corner and all(numbers) and len(set(cells)) == len(cells)
        return int(is_run and is_leftmost and not matches[place].heading.unit)

    def is_free(place: int) -> bool:
        # "N" over 1, 2, 3 in the first column stands for №.
        return not matches[place].givens or (
            place == 0 and list(headings[0]) in (["N"], ["n"], ["No"]) and _is_count(rows)
        )

    for free, places in groupby(range(len(headings)), key=is_free):
        best = max(places, key=likeness)
        if free and likeness(best):
            first = best if first is None else first
            yield best


def _is_count(rows: Sequence[SheetRow]) -> bool:
    cells = [row.cell(0) for row in rows if has_figures(row)]
    return cells in [
        [str(number) for number in range(start, start + len(cells))] for start in (0, 1)
    ]


def begins_group(meaning: str, so_far: Collection[str]) -> bool:
    return meaning == VARIANT and VARIANT in so_far and len(so_far) > 1
