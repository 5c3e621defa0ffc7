"""A table that has been read and checked, and is not stored yet."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from catalogs import spreadsheets
from catalogs.importing.cells import CellReader
from catalogs.importing.columns import HEADINGS
from catalogs.importing.rows import read_motor, read_reducer
from drives.calc.quantities.alphabets import designation_key, fold

_MOST_FAULTS = 20
_READERS = {"motor": read_motor, "reducer": read_reducer}
_TOTALS = {fold(word) for word in ("total", "sum", "укупно", "свега", "итого", "всего")}
_SPEED_COLUMNS = {"rated_speed", "synchronous_speed", "poles"}


@dataclass(frozen=True)
class Draft:
    kind: str
    rows: list[dict[str, Any]]
    notes: list[str]


def read_draft(sheets: Sequence[spreadsheets.Sheet]) -> Draft:
    """The motors or the reducers of these sheets: the header says which."""
    kind, table = _find_table(sheets)
    cells = CellReader(table, HEADINGS[kind])
    rows: list[dict[str, Any]] = []
    faults: list[str] = []
    captions: list[int] = []
    first_seen: dict[tuple[Any, ...], int] = {}
    for record in cells.records:
        if _is_caption_or_total(record):
            captions.append(record.number)
            continue
        try:
            row = _READERS[kind](cells, record)
            _refuse_repeat(cells, record, row, first_seen)
            rows.append(row)
        except spreadsheets.TableError as error:
            faults.extend(error.messages)
    if len(faults) > _MOST_FAULTS:
        more = _("Further rows with faults: %(count)d.") % {"count": len(faults) - _MOST_FAULTS}
        faults[_MOST_FAULTS:] = [more]
    if faults or not rows:
        raise spreadsheets.TableError(*faults or [_("There are no rows under the header.")])
    return Draft(kind, rows, _notes(table, rows, captions, several_sheets=len(sheets) > 1))


def _find_table(sheets: Sequence[spreadsheets.Sheet]) -> tuple[str, spreadsheets.Table]:
    columns = {kind: [each.column() for each in headings] for kind, headings in HEADINGS.items()}
    try:
        # Only reducers have a ratio.
        spreadsheets.find_table(
            sheets, [each for each in columns["reducer"] if each.key == "ratio_min"]
        )
        kind = "reducer"
    except spreadsheets.NoHeaderError:
        kind = "motor"
    except spreadsheets.TableError:
        kind = "reducer"  # The ratio's column is there; what else is wrong comes out below.
    table = spreadsheets.find_table(sheets, columns[kind])
    if kind == "motor" and not _SPEED_COLUMNS & table.headings.keys():
        raise spreadsheets.TableError(
            _("The table needs a column with the rated speed, the synchronous speed or the poles.")
        )
    return kind, table


def _is_caption_or_total(record: spreadsheets.Record) -> bool:
    has_figures = any(fold(cell) for key, cell in record.cells.items() if key != "designation")
    return not has_figures or fold(record["designation"]) in _TOTALS


def _refuse_repeat(
    cells: CellReader,
    record: spreadsheets.Record,
    row: dict[str, Any],
    first_seen: dict[tuple[Any, ...], int],
) -> None:
    identity = (designation_key(row["designation"]), row.get("ratio_min"), row.get("input_speed"))
    first = first_seen.setdefault(identity, record.number)
    if first != record.number:
        reason = _("“%(name)s” is already in row %(row)d.")
        raise cells.fault(
            record, "designation", reason % {"name": row["designation"], "row": first}
        )


def _notes(
    table: spreadsheets.Table,
    rows: list[dict[str, Any]],
    captions: list[int],
    *,
    several_sheets: bool,
) -> list[str]:
    notes = []
    if several_sheets:
        notes.append(_("Only the sheet “%(sheet)s” was read.") % {"sheet": table.sheet})
    if table.unused:
        notes.append(_("Columns that are not used: %(list)s.") % {"list": _listed(table.unused)})
    if captions:
        notes.append(
            _("Rows left out as they have no figures: %(list)s.") % {"list": _listed(captions)}
        )
    if "rated_speed" in rows[0]:
        if "synchronous_speed" not in table.headings:
            notes.append(_("Synchronous speeds were worked out for mains of 50 Hz."))
        if any(row["rated_speed"] == row["synchronous_speed"] for row in rows):
            notes.append(_("Motors with no rated speed are taken to turn at the synchronous one."))
    return notes


def _listed(items: Sequence[object]) -> str:
    return "; ".join(str(item)[:60] for item in items[:12]) + ("…" if len(items) > 12 else "")
