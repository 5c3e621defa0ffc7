"""A table that has been read and checked, and is not stored yet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogs import spreadsheets
from catalogs.importing.cells import CellReader
from catalogs.importing.columns import HEADINGS
from catalogs.importing.rows import read_motor, read_reducer
from catalogs.spreadsheets import Corrections, Sheet, Understanding, header
from catalogs.spreadsheets.errors import matched_twice
from catalogs.spreadsheets.understanding import (
    Oriented,
    ShownRow,
    listed,
    sheet_note,
    shown_columns,
)
from drives.calc.quantities.alphabets import designation_key, fold

_READERS = {"motor": read_motor, "reducer": read_reducer}
_TOTALS = {fold(word) for word in ("total", "sum", "укупно", "свега", "итого", "всего")}
_SPEED_COLUMNS = {"rated_speed", "synchronous_speed", "poles"}


@dataclass(frozen=True)
class Draft:
    kind: str
    rows: list[dict[str, Any]]
    understanding: Understanding

    @property
    def notes(self) -> list[str]:
        return self.understanding.notes


def read_draft(sheets: Sequence[Sheet]) -> Draft:
    """The motors or the reducers of these sheets, or a TableError. The header says which."""
    draft = understand_draft(sheets, Corrections())
    draft.understanding.check()
    return draft


def understand_draft(sheets: Sequence[Sheet], corrections: Corrections) -> Draft:
    tables = [
        each for way in (False, True) for each in corrections.orientations(sheets, turned=way)
    ]
    columns = {kind: [each.column() for each in headings] for kind, headings in HEADINGS.items()}
    # Only reducers have a ratio.
    ratio = [each for each in columns["reducer"] if each.key == "ratio_min"]
    has_ratio = header.best_header([each.sheet for each in tables], ratio, corrections.header)[2]
    kinds = [("motor", _("Motors")), ("reducer", _("Reducers"))]
    asked = corrections.ask("set-kind", _("The table holds"), kinds, kinds[bool(has_ratio)][0])
    kind = asked.answer

    sheet, top, places = header.best_header(
        [each.sheet for each in tables], columns[kind], corrections.header
    )
    table = next(each for each in tables if each.sheet is sheet)
    choices = [(each.key, capfirst(str(each.label))) for each in columns[kind]]
    meanings = corrections.meanings({at: key for key, at in places.items()}, choices, sheet.width)
    shown = shown_columns(top.cells, meanings, sheet.width)
    understanding = Understanding(table, top.number, choices, shown, settings=[asked])
    understanding.notes += sheet_note(sheets, table)
    understanding.rows += map(ShownRow.of, header.rows_under(sheet, top))
    draft = Draft(kind, [], understanding)
    try:
        _read_rows(draft, _table(kind, table, top, meanings), corrections)
    except spreadsheets.TableError as error:
        understanding.faults += error.messages
    return draft


def _table(
    kind: str, table: Oriented, top: spreadsheets.SheetRow, meanings: Mapping[int, str]
) -> spreadsheets.Table:
    places = {key: place for place, key in meanings.items()}
    if len(places) < len(meanings):
        raise spreadsheets.TableError(matched_twice())
    header.check_required([each.column() for each in HEADINGS[kind]], top, places)
    if kind == "motor" and not _SPEED_COLUMNS & places.keys():
        raise spreadsheets.TableError(
            _("The table needs a column with the rated speed, the synchronous speed or the poles.")
        )
    return header.table_under(table.sheet, top, places)


def _read_rows(draft: Draft, table: spreadsheets.Table, corrections: Corrections) -> None:
    cells = CellReader(table, HEADINGS[draft.kind])
    records = {record.number: record for record in cells.records}
    first_seen: dict[tuple[Any, ...], int] = {}
    captions = []
    for shown in draft.understanding.rows:
        record = records.get(shown.number)
        is_caption = record is None or _is_caption_or_total(record)
        shown.is_used = record is not None and corrections.is_ticked(shown.key, not is_caption)
        if record and is_caption and not shown.is_used:
            captions.append(shown.number)
        if record is None or not shown.is_used:
            continue
        shown.reading = record["designation"]
        try:
            row = _READERS[draft.kind](cells, record)
            _refuse_repeat(cells, record, row, first_seen)
            draft.rows.append(row)
        except spreadsheets.TableError as error:
            shown.faults += error.messages
    if not any(shown.is_used for shown in draft.understanding.rows):
        raise spreadsheets.TableError(_("There are no rows under the header."))
    draft.notes.extend(_notes(table, draft.rows, captions))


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


def _notes(table: spreadsheets.Table, rows: list[dict[str, Any]], captions: list[int]) -> list[str]:
    notes = []
    if table.unused:
        notes.append(_("Columns that are not used: %(list)s.") % {"list": listed(table.unused)})
    if captions:
        notes.append(
            _("Rows left out as they have no figures: %(list)s.") % {"list": listed(captions)}
        )
    if rows and "rated_speed" in rows[0]:
        if "synchronous_speed" not in table.headings:
            notes.append(_("Synchronous speeds were worked out for mains of 50 Hz."))
        if any(row["rated_speed"] == row["synchronous_speed"] for row in rows):
            notes.append(_("Motors with no rated speed are taken to turn at the synchronous one."))
    return notes
