"""A program that turns the workbook on standard input into JSON on standard output.

The workbook library lays a sheet out as one block of memory, and ends the whole process when it
cannot: one stray cell in a sheet's far corner is enough. So it runs here, apart from the server.
"""

import contextlib
import ctypes
import io
import json
import os
import re
import sys
import threading
import time
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree.ElementTree import Element, parse

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

MEMORY_BYTES = 256 * 1024 * 1024
MAX_SHEETS = 50

Place = tuple[int, int]
Padded = tuple[str, int, int, int]  # the sheet's name, row and column from 0, number of digits

_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_FORMAT = re.compile(rb'min-integer-digits="([2-9]|1\d)"')
_ODS_PARTS = {"content.xml", "styles.xml"}
_MOST_REPEATS = 250


def _limit_memory() -> None:
    """Only Linux enforces a limit for us, so a thread also watches how much has been taken."""
    ceiling = _peak_memory() + MEMORY_BYTES
    threading.Thread(target=_exit_above, args=[ceiling], daemon=True).start()
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (2 * MEMORY_BYTES, 2 * MEMORY_BYTES))


def _exit_above(ceiling: int) -> None:
    while _peak_memory() <= ceiling:
        time.sleep(0.002)
    os._exit(1)


def _peak_memory() -> int:
    """The most bytes that this process has held."""
    if sys.platform == "win32":
        # PROCESS_MEMORY_COUNTERS is two 32-bit numbers and eight sizes, the last the peak commit.
        counters = (ctypes.c_size_t * (8 // ctypes.sizeof(ctypes.c_size_t) + 8))()
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.psapi.GetProcessMemoryInfo(this_process, counters, ctypes.sizeof(counters))
        return int(counters[-1])
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def _xml(archive: zipfile.ZipFile, name: str) -> Element:
    # Parsed from a stream, piece by piece, so that the thread that watches memory gets its turns.
    with archive.open(name) as stream:
        return parse(stream).getroot()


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


def _padded_cells(data: bytes) -> Iterator[Padded]:
    """Find cells that store 7 but display 007, as IDs do. The library does not report formats."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = set(archive.namelist())
        if {"xl/styles.xml", "xl/workbook.xml"} <= names:
            yield from _padded_in_xlsx(archive)
        elif any(_ODS_FORMAT.search(archive.read(part)) for part in names & _ODS_PARTS):
            yield from _padded_in_ods(_xml(archive, "content.xml"))


def _padded_in_xlsx(archive: zipfile.ZipFile) -> Iterator[Padded]:
    styles = _xml(archive, "xl/styles.xml")
    formats = {
        each.get("numFmtId"): len(code)
        for each in styles.iterfind("{*}numFmts/*")
        if re.fullmatch("0{2,20}", code := each.get("formatCode", ""))
    }
    if not formats:
        return
    widths = {
        str(place): formats.get(style.get("numFmtId"))
        for place, style in enumerate(styles.iterfind("{*}cellXfs/*"))
    }
    relations = _xml(archive, "xl/_rels/workbook.xml.rels")
    targets = {each.get("Id"): each.get("Target", "") for each in relations}
    for sheet in _xml(archive, "xl/workbook.xml").iterfind("{*}sheets/*"):
        path = "xl/" + targets[sheet.get(_RELATION)].removeprefix("/xl/")
        for cell in _xml(archive, path).iterfind("{*}sheetData/*/{*}c"):
            address = re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", ""))
            if address and (width := widths.get(cell.get("s", "0"))):
                yield sheet.get("name", ""), int(address[2]) - 1, _column(address[1]), width


def _column(letters: str) -> int:
    return sum((ord(each) - 64) * 26**power for power, each in enumerate(reversed(letters))) - 1


def _padded_in_ods(content: Element) -> Iterator[Padded]:
    for table in content.iter(f"{_TABLE}table"):
        name, top = table.get(f"{_TABLE}name", ""), 0
        for row in table.iter(f"{_TABLE}table-row"):
            left = 0
            for cell in row:
                repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
                if re.fullmatch(r"0\d{1,19}", shown := "".join(cell.itertext()).strip()):
                    columns = range(left, left + min(repeats, _MOST_REPEATS))
                    yield from ((name, top, column, len(shown)) for column in columns)
                left += repeats
            top += int(row.get(f"{_TABLE}number-rows-repeated", 1))


def _pad(grid: list[list[Any]], start: Place, cells: Iterable[Padded]) -> None:
    for _sheet, top, left, digits in cells:
        row, column = top - start[0], left - start[1]
        if 0 <= row < len(grid) and 0 <= column < len(grid[row]):
            value = grid[row][column]
            if isinstance(value, int | float) and value % 1 == 0:
                grid[row][column] = f"{value:0{digits}.0f}"


def _convert(data: bytes, max_rows: int, max_columns: int, max_characters: int) -> object:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    padded = list(_padded_cells(data))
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
        _pad(grid, sheet.start, (cell for cell in padded if cell[0] == about.name))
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
