"""A program that turns the workbook on standard input into JSON on standard output.

The workbook library lays a sheet out as one block of memory, and ends the whole process when it
cannot: one stray cell in a sheet's far corner is enough. So it runs here, apart from the server.
"""

import contextlib
import io
import json
import sys
from collections.abc import Iterable
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

MEMORY_BYTES = 512 * 1024 * 1024
MAX_SHEETS = 50

Place = tuple[int, int]


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))


def _plain(cell: object) -> object:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return cell
    return str(cell)


def _fill_merged(
    grid: list[list[Any]], start: Place, merged: Iterable[tuple[Place, Place]]
) -> None:
    """A cell merged downwards, such as one power for several motors, holds in each of its rows.

    Only where it starts in a row of figures: a heading merged over the row of units is no value.
    """
    for (top, left), (bottom, _right) in merged:
        first, column = top - start[0], left - start[1]
        inside = 0 <= first < len(grid) and 0 <= column < len(grid[first])
        if inside and any(isinstance(cell, int | float) for cell in grid[first]):
            for row in grid[first + 1 : bottom - start[0] + 1]:
                row[column] = grid[first][column]


def _convert(data: bytes, max_rows: int, max_columns: int, max_characters: int) -> object:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    characters = 0
    for about in workbook.sheets_metadata[:MAX_SHEETS]:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.start is None:
            continue
        rows = []
        grid = sheet.to_python()
        _fill_merged(grid, sheet.start, sheet.merged_cell_ranges or ())
        for number, raw in enumerate(grid, start=sheet.start[0] + 1):
            cells = [_plain(cell) for cell in raw]
            while cells and cells[-1] == "":
                cells.pop()
            if cells:
                rows.append((number, cells))
            # One long string can be shared by every cell of a small file.
            characters += sum(len(str(cell)) + 1 for cell in cells)
            if len(rows) > max_rows:
                return "rows"
            if len(cells) > max_columns:
                return "columns"
            if characters > max_characters:
                return "size"
        sheets.append((about.name, rows))
    return sheets


def main() -> None:
    _limit_memory()
    try:
        result = _convert(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))
    except PasswordError:
        result = "password"
    json.dump(result, sys.stdout)


if __name__ == "__main__":
    main()
