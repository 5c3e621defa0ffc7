"""Finds a table's header, and names the cells under it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from catalogs.spreadsheets import errors
from catalogs.spreadsheets.cells import Sheet, SheetRow
from drives.calc.quantities.alphabets import fold

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise

_BEFORE_UNIT = re.compile(r"[,(\[]")


@dataclass(frozen=True)
class Column:
    """A column to look for. Where several headings fit, the earlier of `names` wins."""

    key: str
    label: "_StrOrPromise"
    names: tuple[str, ...]
    required: bool = False


@dataclass(frozen=True)
class Record:
    number: int
    cells: Mapping[str, str]

    def __getitem__(self, key: str) -> str:
        return self.cells.get(key, "")


@dataclass(frozen=True)
class Table:
    sheet: str
    headings: Mapping[str, str]
    unused: tuple[str, ...]
    records: tuple[Record, ...]
    delimiter: str


def best_header(
    sheets: Sequence[Sheet], columns: Sequence[Column], number: int | None = None
) -> tuple[Sheet, SheetRow, dict[str, int]]:
    """The row with this number or else that names the most columns, and their places in it."""
    names = {column.key: [fold(name) for name in (*column.names, column.key)] for column in columns}
    required = {column.key for column in columns if column.required}
    return max(
        (
            (sheet, row, _places(row, names))
            for sheet in sheets
            for row in (
                sheet.rows[: errors.HEADER_ROWS] if number is None else [row_at(sheet, number)]
            )
        ),
        key=lambda found: (len(required & found[2].keys()), len(found[2])),
    )


def row_at(sheet: Sheet, number: int) -> SheetRow:
    return next((row for row in sheet.rows if row.number == number), SheetRow(number, ()))


def check_required(columns: Sequence[Column], header: SheetRow, places: Mapping[str, int]) -> None:
    absent = [column for column in columns if column.required and column.key not in places]
    if absent or not places:
        raise _no_header(header if places else None, absent or columns)


def rows_under(sheet: Sheet, header: SheetRow) -> list[SheetRow]:
    """A header that comes again, as on each printed page, is not data."""
    return [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]


def _places(row: SheetRow, names: Mapping[str, Sequence[str]]) -> dict[str, int]:
    """Which cell names which column: first by whole headings, then without their units."""
    cells = [cell[:100] for cell in row.cells]
    places: dict[str, int] = {}
    for spellings in (
        [fold(cell) for cell in cells],
        [fold(_BEFORE_UNIT.split(cell)[0]) for cell in cells],
    ):
        free = {
            spelling: place
            for place, spelling in reversed(list(enumerate(spellings)))
            if spelling and place not in places.values()
        }
        for key, accepted in names.items():
            name = next((name for name in accepted if name in free), None)
            if key not in places and name is not None:
                places[key] = free.pop(name)
    return places


def table_under(sheet: Sheet, header: SheetRow, places: Mapping[str, int]) -> Table:
    for place in places.values():
        if header.cell(place) and header.cells.count(header.cells[place]) > 1:
            raise _repeated(header, header.cells[place])
    rows = rows_under(sheet, header)
    if len(rows) > errors.MAX_ROWS:
        raise errors.too_many_rows()
    if sheet.delimiter == "," and header.cells:
        rows = [_without_stray_commas(row, len(header.cells)) for row in rows]
    records = [
        Record(
            row.number,
            {key: row.cell(at) for key, at in places.items()},
        )
        for row in rows
    ]
    filled = tuple(record for record in records if any(record.cells.values()))
    if not filled:
        raise errors.TableError(_("There are no rows under the header."))
    return Table(
        sheet=sheet.name,
        headings={key: header.cell(place) or str(place + 1) for key, place in places.items()},
        unused=tuple(
            cell for place, cell in enumerate(header.cells) if cell and place not in places.values()
        ),
        records=filled,
        delimiter=sheet.delimiter,
    )


def _without_stray_commas(row: SheetRow, width: int) -> SheetRow:
    if len(row.cells) <= width:
        return row
    if width == 1:
        joint = "," if row.cells[1][:1].isdigit() else ", "
        return SheetRow(row.number, (joint.join(row.cells),))
    raise errors.too_many_cells(row.number)


def _repeated(header: SheetRow, heading: str) -> errors.TableError:
    return errors.TableError(
        errors.cell_message(header.number, heading, _("two columns have this heading."))
    )


def _no_header(nearest: SheetRow | None, absent: Iterable[Column]) -> errors.NoHeaderError:
    values = {"columns": ", ".join(f"“{column.label}”" for column in absent)}
    if nearest is None:
        return errors.NoHeaderError(
            _("No header was found. Put a row above the data that names the columns: %(columns)s.")
            % values
        )
    return errors.NoHeaderError(
        _("The header in row %(row)d lacks these columns: %(columns)s.")
        % (values | {"row": nearest.number})
    )
