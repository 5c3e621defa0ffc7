"""The shaft table of an answer sheet: a row for each shaft, and a box for n, ω, P and T."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from drives.answer_sheet.boxes import AnswerRow
from drives.calc.choosing.directions import where_loads_are_taken
from drives.calc.modelling.model import part_name
from drives.calc.modelling.shafts import SHAFT_COLUMNS, shaft_name, shaft_quantities
from drives.render.formats import mathml
from drives.render.worksheet.lines import Scribe


@dataclass(frozen=True, slots=True)
class GridColumn:
    symbol: str  # MathML
    letter: str
    unit: str
    title: str


@dataclass(frozen=True, slots=True)
class GridCell:
    box: AnswerRow | None
    given: str  # shown in the place of a box that the sheet does not ask for


@dataclass(frozen=True, slots=True)
class GridRow:
    code: str  # the id of the shaft's source
    label: str
    source: str
    cells: tuple[GridCell, ...]

    @property
    def annotated(self) -> list[AnswerRow]:
        """The boxes that have something to be said about them under the row."""
        boxes = (cell.box for cell in self.cells if cell.box)
        return [box for box in boxes if box.has_notes or box.hints]


@dataclass(frozen=True, slots=True)
class ShaftGrid:
    columns: tuple[GridColumn, ...]
    rows: tuple[GridRow, ...]
    note: str

    @property
    def hintable(self) -> list[AnswerRow]:
        boxes = (cell.box for row in self.rows for cell in row.cells)
        return [box for box in boxes if box and box.next_hint]


def cell_captions(scribe: Scribe) -> Iterator[tuple[str, str]]:
    """Each cell's id, with its name in words: "Shaft II: power"."""
    say = scribe.voice.say
    for row in shaft_quantities(scribe.solution.layout):
        for key, name in row.cells.items():
            yield name, f"{say(shaft_name(row.shaft))}: {say(SHAFT_COLUMNS[key].title).lower()}"


def shaft_grid(scribe: Scribe, boxes: Mapping[str, AnswerRow]) -> ShaftGrid:
    """A column is left out if none of its cells has a box."""
    voice, model = scribe.voice, scribe.solution.plan.model
    shafts = shaft_quantities(scribe.solution.layout)
    columns = {
        key: column
        for key, column in SHAFT_COLUMNS.items()
        if any(row.cells[key] in boxes for row in shafts)
    }

    def cell(name: str) -> GridCell:
        return GridCell(boxes.get(name), scribe.spelled(name) if name in model.given else "")

    return ShaftGrid(
        tuple(
            GridColumn(
                mathml.math(voice.sign(column.symbol)),
                voice.symbol(column.symbol),
                voice.unit(column.kind),
                voice.say(column.title),
            )
            for column in columns.values()
        ),
        tuple(
            GridRow(
                row.shaft.source,
                voice.shaft(row.shaft),
                voice.say(part_name(model.parts[row.shaft.source])),
                tuple(cell(row.cells[key]) for key in columns),
            )
            for row in shafts
        ),
        voice.say(note) if (note := where_loads_are_taken(scribe.solution.layout)) else "",
    )
