"""Reads a file from standard input, and writes its tables as JSON on standard output."""

import json
import re
import sys
from collections.abc import Iterable

from catalogs.unpacking.grids import RefusedError, UnpackedTable
from catalogs.unpacking.markup import read_markup
from catalogs.unpacking.memory import limit_memory
from catalogs.unpacking.word import read_word

_FIGURE = re.compile(r"[-−]?\d[\d .,]*")


def main() -> None:
    limit_memory()
    kind, *limits = sys.argv[1:]
    result: object
    try:
        result = _within_limits(_grids(kind, sys.stdin.buffer.read()), *map(int, limits))
    except RefusedError as error:
        result = str(error)
    json.dump(result, sys.stdout)


def _grids(kind: str, data: bytes) -> Iterable[UnpackedTable]:
    if kind == "workbook":
        # Its library is missing on some platforms, where the other kinds must still be read.
        from catalogs.unpacking.workbooks import read_workbook

        return read_workbook(data)
    return read_word(data) if kind == "word" else read_markup(data.decode())


def _within_limits(
    grids: Iterable[UnpackedTable], max_rows: int, max_columns: int, max_characters: int
) -> list[object]:
    sheets: list[object] = []
    characters = 0
    for grid in grids:
        merges = []
        for top, left, bottom, right in grid.merges:
            if 0 <= top < len(grid.rows) and 0 <= left < len(grid.rows[top]):
                bottom, right = min(bottom, len(grid.rows) - 1), min(right, max_columns - 1)
                area = (bottom - top + 1) * max(1, right - left + 1)
                characters += area * (len(str(grid.rows[top][left])) + 1)
                if characters > max_characters:
                    raise RefusedError("size")
                _fill_down(grid, top, left, bottom)
                merges.append((top + grid.first_number, left, bottom + grid.first_number, right))
        rows = []
        for number, cells in enumerate(grid.rows, start=grid.first_number):
            while cells and cells[-1] == "":
                cells.pop()
            if cells:
                rows.append((number, cells))
            # One long string can be shared by every cell of a small file.
            characters += sum(len(str(cell)) + 1 for cell in cells)
            if len(rows) > max_rows:
                raise RefusedError("rows")
            if len(cells) > max_columns:
                raise RefusedError("columns")
            if characters > max_characters:
                raise RefusedError("size")
        if rows:
            sheets.append((grid.name, rows, merges))
    return sheets


def _fill_down(grid: UnpackedTable, top: int, left: int, bottom: int) -> None:
    """Only from a row of figures: a heading that is merged over the row of units is no value."""
    first = grid.rows[top]
    if bottom > top and any(
        isinstance(cell, int | float) or (grid.holds_only_text and _FIGURE.fullmatch(cell.strip()))
        for cell in first
    ):
        for row in grid.rows[top + 1 : bottom + 1]:
            row += [""] * (left + 1 - len(row))
            row[left] = first[left]
