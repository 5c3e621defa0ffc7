"""Puts the cells of a table back under their headings, where saving or pasting has shifted them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from catalogs.spreadsheets import Sheet, SheetRow
from courses.variant_tables import vocabulary
from courses.variant_tables.figures import counts_on, has_figures, is_figure, names_numbers
from courses.variant_tables.headings import is_unit, words_of


def mended(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Each table, unmerged, with the rows of the tables that continue it on later pages."""
    whole = [_realigned(sheet) if sheet.delimiter else sheet.unmerged() for sheet in sheets]
    start = 0
    for index, sheet in enumerate(whole[1:], start=1):
        first = whole[start]
        if not _continues(sheet, first):
            start = index
            continue
        last = first.rows[-1].number
        more = (SheetRow(last + row.number, row.cells) for row in sheet.rows)
        whole[start] = Sheet(first.name, (*first.rows, *more))
    return whole


def _continues(sheet: Sheet, first: Sheet) -> bool:
    if sheet.name:
        return bool(vocabulary.CONTINUED.search(words_of(sheet.name)))
    labels = [[row.cells[0] for row in each.rows[: len(sheet.rows)]] for each in (sheet, first)]
    is_alike = sheet.rows[0].cells == first.rows[0].cells or labels[0] == labels[1]
    return is_alike and sheet.rows != first.rows


def _realigned(sheet: Sheet) -> Sheet:
    rows = _with_units_rejoined(sheet.rows) if sheet.delimiter == "," else list(sheet.rows)
    rows = [row for row in rows if "".join(row.cells).strip("-:=+ ")] or rows  # ruled lines
    for place, (row, below) in enumerate(pairwise(rows)):
        if len(below.cells) == len(row.cells) + 1 and _lacks_first_cell(
            row, rows[place + 1 : place + 4]
        ):
            rows[place] = SheetRow(row.number, ("", *row.cells))
    return replace(sheet, rows=tuple(rows))


def _lacks_first_cell(row: SheetRow, below: Sequence[SheetRow]) -> bool:
    """Word leaves out a cell that is merged with the one above when a table is copied."""
    if not has_figures(below[0]) or not row.cells[0]:
        return False
    if has_figures(row):
        return counts_on(row.cells) and not is_figure(below[0].cells[0])
    return (
        len(row.cells) > 1
        and not names_numbers(row.cells[0])
        and counts_on([each.cells[0] for each in below if has_figures(each)])
    )


def _with_units_rejoined(rows: Sequence[SheetRow]) -> list[SheetRow]:
    """Commas part the cells, and "F, кН" was not put in quotation marks."""
    first = rows[0].cells
    if len(first) == 2 and is_unit(first[1]) and len(first[1]) > 1:
        # One column, whose numbers have decimal commas.
        joined = (SheetRow(row.number, (",".join(row.cells),)) for row in rows[1:])
        return [SheetRow(rows[0].number, (", ".join(first),)), *joined]
    width = min((len(row.cells) for row in rows if has_figures(row)), default=0)
    return [_rejoined(row, width) if len(row.cells) > width else row for row in rows]


def _rejoined(row: SheetRow, width: int) -> SheetRow:
    cells = [row.cells[0]]
    for before, cell in pairwise(row.cells):
        if (
            is_unit(cell)
            and before
            and not is_figure(before)
            and ", " not in cells[-1]
            and not names_numbers(before)
        ):
            cells[-1] += f", {cell}"
        else:
            cells.append(cell)
    return SheetRow(row.number, tuple(cells)) if len(cells) == width else row
