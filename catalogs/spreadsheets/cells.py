"""Rows of trimmed text: what every kind of file is turned into."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest

from catalogs.spreadsheets import errors

_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]"
)
# Excel's way to keep leading zeros in a CSV file.
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


class WorkbookNumber(str):
    """A cell that a workbook held as a number, so its point is surely a decimal point."""

    __slots__ = ()


@dataclass(frozen=True)
class SheetRow:
    number: int
    cells: tuple[str, ...]

    @property
    def numbers_the_columns(self) -> bool:
        """Printed tables have a row of 1, 2, 3 under their headings."""
        return len(self.cells) > 2 and all(text == str(at) for at, text in enumerate(self.cells, 1))

    def cell(self, place: int | None) -> str:
        return self.cells[place] if place is not None and 0 <= place < len(self.cells) else ""


@dataclass(frozen=True)
class Merge:
    """Cells joined into one: row numbers and places in the row, the last ones included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Sheet:
    """A workbook's sheet, or one table of a document, named by its caption.

    A merged cell's text is in its first column. It is repeated downwards if it starts in a row of
    figures, as one power for several motors does; a heading over a row of units is not.
    """

    name: str
    rows: tuple[SheetRow, ...]
    delimiter: str = ""
    merges: tuple[Merge, ...] = ()

    @cached_property
    def width(self) -> int:
        return max((len(row.cells) for row in self.rows), default=0)

    def turned(self) -> "Sheet":
        """Rows and columns exchanged, without titles and footnotes that stand alone in a row."""
        rows = [row.cells for row in self.unmerged().rows]
        rows = [cells for cells in rows if len(set(cells) - {""}) > 1] or rows
        if len(rows) > errors.MAX_COLUMNS:
            raise errors.too_many_columns()
        return Sheet(self.name, tidy_rows(enumerate(zip_longest(*rows, fillvalue=""), start=1)))

    def unmerged(self) -> "Sheet":
        """The same sheet with each merged cell's text in every place that the cell covers."""
        rows = {row.number: list(row.cells) for row in self.rows}
        numbers = list(rows)
        for merge in self.merges:
            first = rows.get(merge.top, [])
            if merge.left >= len(first) or not first[merge.left]:
                continue
            covered = numbers[bisect_left(numbers, merge.top) : bisect_right(numbers, merge.bottom)]
            for cells in (rows[number] for number in covered):
                cells += [""] * (merge.right + 1 - len(cells))
                cells[merge.left : merge.right + 1] = [first[merge.left]] * (
                    merge.right + 1 - merge.left
                )
        filled = tuple(SheetRow(number, tuple(cells)) for number, cells in rows.items())
        return Sheet(self.name, filled, self.delimiter)


def tidy_rows(numbered: Iterable[tuple[int, Sequence[str]]]) -> tuple[SheetRow, ...]:
    """Trim the cells and drop the empty rows, stopping as soon as a limit is passed."""
    rows: list[SheetRow] = []
    for number, raw in numbered:
        if not any(raw):
            continue
        cells = [_tidy(cell) if cell else "" for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > errors.MAX_COLUMNS:
            raise errors.too_many_columns()
        if cells:
            rows.append(SheetRow(number, tuple(cells)))
        if len(rows) > errors.MAX_ROWS + errors.HEADER_ROWS:
            raise errors.too_many_rows()
    return tuple(rows)


def _tidy(cell: str) -> str:
    if isinstance(cell, WorkbookNumber):
        return cell
    text = unicodedata.normalize("NFC", " ".join(_INVISIBLE.sub("", cell).split()))
    formula = _TEXT_FORMULA.fullmatch(text)
    return formula[1].strip() if formula else text
