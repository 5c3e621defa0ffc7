"""The table of the shafts: ratio, efficiency, speed, power and torque of each."""

from __future__ import annotations

import math
from dataclasses import dataclass

from drives.calc.modelling.layout import Shaft
from drives.calc.modelling.model import part_name
from drives.calc.modelling.shafts import SHAFT_COLUMNS, shaft_quantities
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import RATIO, Word, symbol
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import MOTOR_ID
from drives.render.typeset import Sign
from drives.render.worksheet.lines import Scribe

UNKNOWN = "–"
_ARROWS = {1: "↻", -1: "↺", None: UNKNOWN}
_AFTER_LOSSES = Word("net", "iz", "п")
_TITLES_AFTER_LOSSES = {
    "power": msg("Power after the shaft's own losses"),
    "torque": msg("Torque after the shaft's own losses"),
}


@dataclass(frozen=True, slots=True)
class Column:
    sign: Sign | None  # None: the title stands in the heading
    unit: str
    title: str


@dataclass(frozen=True, slots=True)
class ShaftRow:
    shaft: Shaft
    source: str  # in words: what drives the shaft
    cells: tuple[str, ...]
    label: str  # the shaft's name under the scheme's numbering


@dataclass(frozen=True, slots=True)
class ShaftTable:
    """Each row begins with the shaft's label and its source; ``columns`` head the cells."""

    title: str
    shaft_heading: str
    columns: tuple[Column, ...]
    rows: tuple[ShaftRow, ...]
    note: str


def shaft_table(scribe: Scribe) -> ShaftTable | None:
    """None while no shaft has a known speed, power or torque."""
    solution, voice = scribe.solution, scribe.voice
    layout, values = solution.layout, solution.values
    runs = [row.parts for row in shaft_quantities(layout)]
    columns: list[Column] = []
    cells: list[list[str]] = []

    def add(sign: Sign | None, kind: Kind, title: Text, column: list[str]) -> None:
        if any(cell != UNKNOWN for cell in column):
            columns.append(Column(sign, voice.unit(kind), voice.say(title)))
            cells.append(column)

    def read(key: str, place: int) -> list[str]:
        names = (f"{run[place]}.{key}" for run in runs)
        return [scribe.spelled(name) if name in values else UNKNOWN for name in names]

    def efficiency(run: tuple[str, ...]) -> str:
        names = [f"{name}.efficiency" for name in run if name != MOTOR_ID]
        if not names or not all(name in values for name in names):
            return UNKNOWN
        if len(names) == 1:
            return scribe.spelled(names[0])
        return voice.number(math.prod(values[name] for name in names), Kind.EFFICIENCY)

    ratios = (scribe.quantity(f"{name}.ratio").symbol.letter for name in layout.elements)
    add(voice.sign(symbol(next(ratios, RATIO))), Kind.RATIO, msg("Ratio"), read("ratio", 0))
    add(
        voice.sign(symbol("η")),
        Kind.EFFICIENCY,
        msg("Efficiency"),
        [efficiency(run) for run in runs],
    )
    described = len(columns)
    note = ""
    for key, column in SHAFT_COLUMNS.items():
        entering = read(key, 0)
        leaving = read(key, -1) if key in _TITLES_AFTER_LOSSES else entering
        first = leaving if layout.by_shaft else entering
        add(voice.sign(column.symbol), column.kind, column.title, first)
        if leaving != first:
            sign = voice.sign(symbol(column.symbol.letter, _AFTER_LOSSES))
            add(sign, column.kind, _TITLES_AFTER_LOSSES[key], leaving)
            note = voice.say(
                msg(
                    "The second column of power and of torque is read after the shaft's bearings "
                    "and other losses, which its efficiency includes."
                )
            )
    if len(columns) == described:
        return None
    if solution.scheme.motor.has("direction") and any(each.direction for each in layout.shafts[1:]):
        add(None, Kind.NUMBER, msg("Direction"), [_ARROWS[s.direction] for s in layout.shafts])
    parts = solution.plan.model.parts
    rows = tuple(
        ShaftRow(shaft, voice.say(part_name(parts[shaft.source])), row, voice.shaft(shaft))
        for shaft, row in zip(layout.shafts, zip(*cells, strict=True), strict=True)
    )
    return ShaftTable(
        voice.say(msg("Shaft table")), voice.say(msg("Shaft")), tuple(columns), rows, note
    )
