"""The part of a table that a solution read, with the cell or the row that it took."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Argument, Text, msg
from drives.calc.schema.sizing_keys import STAGE_LIMITS
from drives.calc.sizing import tooth_advice
from drives.calc.sizing.duty import DutyFactor
from drives.calc.sizing.reducer_rows import ReducerChoice
from drives.calc.sizing.service_tables import START_BANDS, OperatingFactor, class_name
from drives.calc.sizing.site import SiteFactor
from drives.calc.sizing.standard_series import StageCount
from drives.calc.sizing.tooth_rounding import ToothPair
from drives.calc.solution import Solution, Step
from drives.render.voice import Voice

_SIZES_AROUND = 2
_DASH = "–"


@dataclass(frozen=True, slots=True)
class Cell:
    text: Text
    chosen: bool = False


@dataclass(frozen=True, slots=True)
class Extract:
    """The first cell of each row heads it."""

    caption: Text
    headings: tuple[Text, ...]
    rows: tuple[tuple[Cell, ...], ...]


def extracts(solution: Solution) -> Iterator[Extract]:
    for step in solution.steps:
        match step.expression:
            case SiteFactor() as table:
                yield _site(solution, table)
            case DutyFactor() as table:
                yield _duty(step, table)
            case OperatingFactor() as table:
                yield _service(solution, table)
            case StageCount() as table:
                yield _stages(solution, step, table)
            case ReducerChoice() as table:
                yield _sizes(solution, step, table)
    for pair in solution.layout.elements.values():
        chosen = tooth_advice.chosen_pair(pair.id, solution.values)
        if chosen and (others := tooth_advice.alternatives(pair, solution.values)):
            yield _teeth(solution, pair.id, chosen, others)


def without_tabulated_notes(solution: Solution) -> Solution:
    """Documents list a pair's alternatives in a note; a page has a table of them in its place."""
    kept = (each for each in solution.messages if not tooth_advice.lists_alternatives(each))
    return replace(solution, messages=tuple(kept))


def _text(value: Argument) -> Text:
    return value if isinstance(value, Text) else msg("{value}", value=value)


def _row(*values: Argument, chosen: bool = False, column: int | None = None) -> tuple[Cell, ...]:
    """With ``column``, only that one of the cells after the heading is marked."""
    return tuple(
        Cell(_text(value), chosen and column in (None, place))
        for place, value in enumerate(values, -1)
    )


def _site(solution: Solution, table: SiteFactor) -> Extract:
    row, column = table.place(solution.values)
    factors = {(each.altitude, each.temperature): each.factor for each in table.rows}
    coldest, *warmer = (f"{each:g}" for each in table.temperatures)
    columns = [f"<{coldest}", *(f"{coldest}–{each}" for each in warmer[:1]), *warmer[1:]]
    return Extract(
        msg("Altitude and temperature factor"),
        tuple(map(_text, ("°C", *columns))),
        tuple(
            _row(
                Amount(altitude, Kind.ALTITUDE, exact=True),
                *(factors.get((altitude, each), _DASH) for each in table.temperatures),
                chosen=place == row,
                column=column,
            )
            for place, altitude in enumerate(table.altitudes)
        ),
    )


def _duty(step: Step, table: DutyFactor) -> Extract:
    amounts = (Amount(row.amount or 0, table.kind, exact=True) for row in table.rows)
    cells = (Cell(_text(row.factor), row.factor == step.value) for row in table.rows)
    return Extract(
        msg("Duty factor"),
        (msg("Duty type"), *map(_text, amounts)),
        ((Cell(_text(table.duty)), *cells),),
    )


def _service(solution: Solution, table: OperatingFactor) -> Extract:
    row, column, band = table.place(solution.values)
    load_class = table.classes[row]
    factors = {
        (each.hours_per_day, each.starts_band): each.factor
        for each in table.rows
        if each.load_class == load_class
    }
    return Extract(
        msg("Factor for class {name}", name=class_name(load_class)),
        (msg("Starts an hour"), *(_text(Amount(each, Kind.HOURS, True)) for each in table.columns)),
        tuple(
            _row(
                starts,
                *(factors.get((hours, place + 1), _DASH) for hours in table.columns),
                chosen=place == band,
                column=column,
            )
            for place, starts in enumerate(START_BANDS)
        ),
    )


def _stages(solution: Solution, step: Step, table: StageCount) -> Extract:
    column = list(STAGE_LIMITS).index(table.column_used(solution.values))
    return Extract(
        msg("Largest ratio for each number of stages"),
        (msg("Number of stages"), *STAGE_LIMITS.values()),
        tuple(
            _row(
                row.stages,
                *(getattr(row, each) for each in STAGE_LIMITS),
                chosen=row.stages == step.value,
                column=column,
            )
            for row in table.rows
        ),
    )


def _sizes(solution: Solution, step: Step, choice: ReducerChoice) -> Extract:
    fitting = choice.fitting(solution.values)
    middle = fitting.index(round(step.value))
    torque = solution.values.get(f"{step.quantity.owner}.torque")
    rows = []
    for place in fitting[max(middle - _SIZES_AROUND, 0) : middle + _SIZES_AROUND + 1]:
        size = choice.candidates.rows[place]
        verdict = msg("too small") if place < step.value else msg("larger than needed")
        rows.append(
            _row(
                size.designation,
                Amount(size.nominal_torque, Kind.TORQUE, exact=True),
                round(size.nominal_torque / torque, 2) if torque else _DASH,
                msg("chosen") if place == step.value else verdict,
                chosen=place == step.value,
            )
        )
    headings = (msg("Designation"), _text("T_2N"), _text("f_BD"), msg("Remarks"))
    return Extract(msg("Neighbouring sizes of this ratio"), headings, tuple(rows))


def _teeth(solution: Solution, name: str, chosen: ToothPair, others: list[ToothPair]) -> Extract:
    voice = Voice.of(solution.scheme)
    distance = solution.values.get(f"{name}.actual_centre_distance", 0)
    for_each_tooth = distance / (chosen.driver + chosen.driven)

    def row(pair: ToothPair) -> tuple[Cell, ...]:
        fitted = (pair.driver + pair.driven) * for_each_tooth
        return _row(
            f"{pair.driver}/{pair.driven}",
            voice.number(pair.ratio, Kind.RATIO),
            round(pair.deviation, 2) + 0.0,
            *([voice.number(fitted, Kind.LENGTH)] if distance else []),
            pair.marks,
            chosen=pair is chosen,
        )

    ratio = voice.sign(solution.plan.model.quantities[f"{name}.ratio"].symbol).letter
    signs = ["z_1/z_2", ratio, f"Δ{ratio}, %"]
    if distance:
        signs.append(f"a, {voice.unit(Kind.LENGTH)}")
    headings = (*map(_text, signs), msg("Remarks"))
    return Extract(msg("The nearest tooth numbers"), headings, tuple(map(row, [chosen, *others])))
