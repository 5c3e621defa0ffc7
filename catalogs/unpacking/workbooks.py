"""The visible sheets of an XLSX, XLS or ODS workbook."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree.ElementTree import Element

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from catalogs.unpacking.grids import RefusedError, UnpackedTable, read_xml

MAX_SHEETS = 50

Place = tuple[int, int]
Padded = tuple[str, int, int, int]  # the sheet's name, row and column from 0, number of digits

_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_FORMAT = re.compile(rb'min-integer-digits="([2-9]|1\d)"')
_ODS_PARTS = {"content.xml", "styles.xml"}
_MOST_REPEATS = 250


def _plain(cell: object) -> object:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return cell
    return str(cell)


def _padded_cells(data: bytes) -> Iterator[Padded]:
    """Find cells that store 7 but display 007, as IDs do. The library does not report formats."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = set(archive.namelist())
        if {"xl/styles.xml", "xl/workbook.xml"} <= names:
            yield from _padded_in_xlsx(archive)
        elif any(_ODS_FORMAT.search(archive.read(part)) for part in names & _ODS_PARTS):
            yield from _padded_in_ods(read_xml(archive, "content.xml"))


def _padded_in_xlsx(archive: zipfile.ZipFile) -> Iterator[Padded]:
    styles = read_xml(archive, "xl/styles.xml")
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
    relations = read_xml(archive, "xl/_rels/workbook.xml.rels")
    targets = {each.get("Id"): each.get("Target", "") for each in relations}
    for sheet in read_xml(archive, "xl/workbook.xml").iterfind("{*}sheets/*"):
        path = "xl/" + targets[sheet.get(_RELATION)].removeprefix("/xl/")
        for cell in read_xml(archive, path).iterfind("{*}sheetData/*/{*}c"):
            address = re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", ""))
            if address and (width := widths.get(cell.get("s", "0"))):
                yield sheet.get("name", ""), int(address[2]) - 1, _column(address[1]), width


def _column(letters: str) -> int:
    return sum((ord(each) - 64) * 26**power for power, each in enumerate(reversed(letters))) - 1


def _padded_in_ods(content: Element) -> Iterator[Padded]:
    for name, top, columns, cell in _ods_cells(content):
        if re.fullmatch(r"0\d{1,19}", shown := "".join(cell.itertext()).strip()):
            yield from ((name, top, column, len(shown)) for column in columns)


def _merged_in_ods(data: bytes) -> Iterator[tuple[str, Place, Place]]:
    """The library reports merged cells only for Excel's formats."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" not in archive.namelist() or b"-spanned" not in archive.read(
            "content.xml"
        ):
            return
        for name, top, columns, cell in _ods_cells(read_xml(archive, "content.xml")):
            down, across = (
                int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns")
            )
            if down or across:
                yield name, (top, columns.start), (top + down, columns.start + across)


def _ods_cells(content: Element) -> Iterator[tuple[str, int, range, Element]]:
    for table in content.iter(f"{_TABLE}table"):
        name, top = table.get(f"{_TABLE}name", ""), 0
        for row in table.iter(f"{_TABLE}table-row"):
            left = 0
            for cell in row:
                repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
                yield name, top, range(left, left + min(repeats, _MOST_REPEATS)), cell
                left += repeats
            top += int(row.get(f"{_TABLE}number-rows-repeated", 1))


def _pad(grid: list[list[Any]], start: Place, cells: Iterable[Padded]) -> None:
    for _sheet, top, left, digits in cells:
        row, column = top - start[0], left - start[1]
        if 0 <= row < len(grid) and 0 <= column < len(grid[row]):
            value = grid[row][column]
            if isinstance(value, int | float) and value % 1 == 0:
                grid[row][column] = f"{value:0{digits}.0f}"


def read_workbook(data: bytes) -> Iterator[UnpackedTable]:
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        raise RefusedError("password") from None
    padded, in_ods = list(_padded_cells(data)), list(_merged_in_ods(data))
    for about in workbook.sheets_metadata[:MAX_SHEETS]:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.start is None:
            continue
        rows: list[list[Any]] = sheet.to_python()
        _pad(rows, sheet.start, (cell for cell in padded if cell[0] == about.name))
        for row in rows:
            row[:] = map(_plain, row)
        down, across = sheet.start
        ranges = sheet.merged_cell_ranges or [each[1:] for each in in_ods if each[0] == about.name]
        merges = [
            (top - down, left - across, bottom - down, right - across)
            for (top, left), (bottom, right) in ranges
        ]
        yield UnpackedTable(about.name, rows, merges, first_number=down + 1, holds_only_text=False)
