"""Choosing a reducer's size, and judging how well it fits."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from drives.calc.catalog.tables import Catalog, ReducerRow
from drives.calc.modelling.expressions import SLACK, Expression, Number, Ref, Values
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Message, Way
from drives.calc.modelling.sections import SIZE
from drives.calc.physics.totals import USUAL_DEVIATION
from drives.calc.quantities.alphabets import designation_key
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.symbols import CATALOG, DEVIATION, RATIO, symbol
from drives.calc.quantities.text import Mention, msg
from drives.calc.schema.key_reader import unknown
from drives.calc.schema.scheme import Element, InvalidSchemeError, Problem
from drives.calc.sizing import nominal_torque, reducer_efficiency
from drives.calc.sizing.lookup import exactly
from drives.calc.sizing.notation import own
from drives.calc.sizing.reducer_rows import (
    FROM_ROW,
    CatalogRatio,
    ReducerChoice,
    ReducerRows,
    RowFigure,
)

_RATIO_SERIES = {2: "two-stage", 3: "three-stage"}
_OVERSIZED = 2  # a whole step of a series in which each size doubles the torque
_OTHER_SPEED = 0.15  # how far the input may be from the speed at which the catalog rates a size


def contribute(model: Model, reducer: Element) -> None:
    if not reducer.has("catalog", "designation", "nominal_torque", "permitted_service_factor"):
        return
    nominal = nominal_torque.declare_nominal(model, reducer, model.ref(reducer.id, "torque"))
    candidates = candidates_for(model.catalog, reducer)
    if candidates:
        _choose(model, reducer, candidates, nominal)
    else:
        model.suggest(nominal)
    torque = model.ref(reducer.id, "torque")
    permitted = model.declare(
        reducer, "permitted_service_factor", own(model, reducer, "f", "BD"), SIZE
    )
    reason = msg("The service factor that this size allows.")
    model.state(permitted, nominal / torque, reason, Rank.SIZING)
    model.show(permitted)
    model.answer(permitted)
    model.advisers.append(partial(_oversized, reducer))


def candidates_for(catalog: Catalog, reducer: Element) -> ReducerRows | None:
    """The rows that the reducer may be; None for one that no catalog has."""
    settings = reducer.settings
    rows = tuple(row for series in catalog.reducers.values() for row in series)
    if "catalog" in settings:
        rows = catalog.reducer_series(settings["catalog"]) or ()
        if not rows:
            text = unknown(settings["catalog"], catalog.reducers)
            raise InvalidSchemeError(Problem(text, reducer.id, "catalog"))
    elif "designation" not in settings:
        return None
    if "designation" in settings:
        key = designation_key(settings["designation"])
        named = tuple(row for row in rows if designation_key(row.designation) == key)
        if not named and reducer.has("nominal_torque"):
            return None
        if not named:
            text = msg(
                "{text} For a reducer of your own, give its nominal torque too.",
                text=unknown(settings["designation"], (row.designation for row in rows)),
            )
            raise InvalidSchemeError(Problem(text, reducer.id, "designation"))
        rows = named
    in_order = sorted(rows, key=lambda row: (row.nominal_torque, row.stages or 0, row.size or 0))
    return ReducerRows(tuple(in_order), named="designation" in settings)


def _choose(model: Model, reducer: Element, candidates: ReducerRows, nominal: Ref) -> None:
    name, ratio = reducer.id, model.ref(reducer.id, "ratio")
    label = msg("Designation")
    chosen = model.declare(reducer, "designation", symbol("R", name), SIZE, Kind.CHOICE, label)
    need: Expression = nominal if nominal.id in model.given else model.ref(name, "design_torque")
    if candidates.named:
        need = Number(0)
    model.rule(chosen, ReducerChoice(candidates, ratio, need), Law.FORMULA, FROM_ROW, Rank.SIZING)
    read_row(model, reducer, candidates, nominal, "nominal_torque")
    model.show(chosen)
    model.need(chosen)
    model.answer(chosen, nominal)
    model.ranges.pop(ratio.id, None)  # The catalog's ratios replace the general recommended range.
    reducer_efficiency.contribute(model, reducer, candidates, need)
    _catalog_ratio(model, reducer, candidates, chosen)
    model.advisers.append(partial(_rated_speed, reducer, candidates))


def read_row(
    model: Model, reducer: Element, candidates: ReducerRows, target: Ref, column: str
) -> None:
    figures = tuple(candidates.figures(column))
    if any(figure is not None for figure in figures):
        figure = RowFigure(model.ref(reducer.id, "designation"), figures)
        model.rule(target, figure, Law.TABLE, FROM_ROW, Rank.SIZING)


def _built_ratios(catalog: Catalog, row: ReducerRow) -> tuple[float, ...]:
    if row.ratio_min == row.ratio_max:
        return (row.ratio_min,)
    series = catalog.ratio_series(row.gear_type)
    if row.gear_type == "cylindrical" and row.stages in _RATIO_SERIES:
        series = tuple(
            ratio for name in _RATIO_SERIES.values() for ratio in catalog.ratio_series(name)
        )
    return tuple(ratio for ratio in series if row.ratio_min <= ratio <= row.ratio_max)


def _catalog_ratio(model: Model, reducer: Element, candidates: ReducerRows, chosen: Ref) -> None:
    ratio = model.ref(reducer.id, "ratio")
    built = model.declare(reducer, "catalog_ratio", own(model, reducer, RATIO, CATALOG), SIZE)
    ratios = tuple(_built_ratios(model.catalog, row) for row in candidates.rows)
    reason = msg("The nearest standard ratio at which this size is built.")
    model.rule(built, CatalogRatio(chosen, ratio, ratios), Law.TABLE, reason, Rank.SIZING)
    sign = symbol(DEVIATION, reducer.id)
    deviation = model.declare(reducer, "ratio_deviation", sign, SIZE)
    way = Way(Rank.SIZING, msg("How far the catalog's ratio is from the required one."))
    model.relate(deviation, 100 * (built - ratio) / ratio, Law.FORMULA, way)
    model.show(built, deviation)
    model.advisers.append(partial(_far_ratio, reducer))


def _far_ratio(reducer: Element, values: Values) -> Iterator[Message]:
    name, built = f"{reducer.id}.ratio_deviation", values.get(f"{reducer.id}.catalog_ratio")
    if built and abs(values.get(name, 0)) > 100 * USUAL_DEVIATION * (1 + SLACK):
        text = msg(
            "{element} is built at the ratio {ratio}, which misses the required one by more than "
            "{limit}. Make up the difference in another stage.",
            element=part_name(reducer),
            ratio=exactly(built),
            limit=exactly(100 * USUAL_DEVIATION, Kind.PERCENT),
        )
        yield Message(text, "note", (name,))


def _oversized(reducer: Element, values: Values) -> Iterator[Message]:
    name = f"{reducer.id}.nominal_torque"
    nominal, design = values.get(name), values.get(f"{reducer.id}.design_torque")
    if nominal and design and nominal > _OVERSIZED * design * (1 + SLACK):
        text = msg(
            "{element} is far oversized: {nominal} is {times} times the design torque. "
            "A smaller series would be lighter and cheaper.",
            element=part_name(reducer),
            nominal=Mention(name),
            times=round(nominal / design, 2),
        )
        yield Message(text, "warning", (name,))


def _rated_speed(reducer: Element, candidates: ReducerRows, values: Values) -> Iterator[Message]:
    name = f"{reducer.id}.designation"
    speed = values.get(f"{reducer.id}.speed_in")
    rated = candidates.rows[round(values[name])].input_speed if name in values else None
    if speed and rated and abs(speed / rated - 1) > _OTHER_SPEED:
        text = msg(
            "{element}: the catalog's figures hold for an input speed of {rated}, and here it is "
            "{speed}. Check them with the maker.",
            element=part_name(reducer),
            rated=exactly(rated, Kind.SPEED),
            speed=Amount(speed, Kind.SPEED),
        )
        yield Message(text, "warning" if speed > rated else "note", (name,))
