"""An element's efficiency: given, unknown, or the middle of the catalog's range."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from drives.calc.catalog import tables
from drives.calc.modelling import sections, subscripts
from drives.calc.modelling.expressions import Choice, Expression, Number, Ref, Value, Values
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Layout
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import RecommendedRange
from drives.calc.physics.approach import Approach
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.symbols import OWN, symbol
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element, InvalidSchemeError, Problem

_STARTS = (1, 2, 3, 4)
_USUAL_STARTS = 2

_Adopted = dict[tuple[str, tables.Range], Ref]  # the first element to take each row of the table


def contribute(model: Model, approach: Approach) -> None:
    adopted: _Adopted = {}
    for element in model.layout.elements.values():
        _declare(model, element, adopted)


def _declare(model: Model, element: Element, adopted: _Adopted) -> None:
    sign = symbol("η", subscripts.stage(model.layout, element.id))
    if element.is_output:
        sign = symbol("η", element.id, ",", OWN)
        model.default(element, "efficiency", sign, 1, msg("An output has no loss."))
        return
    from_catalog = "efficiency" in element.settings
    section = sections.ADOPTED if from_catalog else sections.POWER_FORWARD
    efficiency = model.declare(element, "efficiency", sign, section)
    model.show(efficiency)
    if from_catalog:
        _adopt(model, element, efficiency, adopted)
        return
    model.suggest(efficiency)
    model.answer(efficiency)
    if by_starts := _by_starts(model, element):
        model.ranges[efficiency.id] = RecommendedRange(
            by_starts.column("low"), by_starts.column("high")
        )
    elif span := _recommended(model, element):
        model.ranges[efficiency.id] = RecommendedRange(Number(span.low), Number(span.high))


def _stated_variant(element: Element) -> str:
    if element.family is Family.BEARINGS:
        return str(element.settings.get("bearing", ""))
    if element.has("enclosed") and element.family is not Family.WORM:
        return "enclosed" if element.settings["enclosed"] else "open"
    return ""


def table_variant(element: Element, layout: Layout) -> str:
    """Which of its type's rows an element takes. A stage in a gearbox is enclosed."""
    return _stated_variant(element) or ("enclosed" if element.id in layout.group_of else "")


def _recommended(model: Model, element: Element) -> tables.Range | None:
    if variant := _stated_variant(element):
        return model.catalog.efficiency_range(element.type, variant)
    return model.catalog.efficiency_span(element.type)


def _adopt(model: Model, element: Element, efficiency: Ref, adopted: _Adopted) -> None:
    name = part_name(element)
    if by_starts := _by_starts(model, element):
        model.rule(efficiency, by_starts, Law.TABLE, name, Rank.ADOPTED)
        return
    variant = table_variant(element, model.layout)
    reason = msg("{element}: the middle of the table's range.", element=name)
    if element.family is Family.WORM:
        variant = str(_USUAL_STARTS)
        reason = msg(
            "{element}: the middle of the table's range, taking a worm of 2 starts.",
            element=name,
        )
    span = model.catalog.efficiency_range(element.type, variant)
    if span is None:
        text = msg("The catalog has no efficiency for this type. Give a number.")
        raise InvalidSchemeError(Problem(text, element.id, "efficiency"))
    first = adopted.setdefault((element.type, span), efficiency)
    if first is not efficiency and not element.traits.transmits:
        reason = msg("{element}: the same row of the table.", element=name)
        model.rule(efficiency, first, Law.TABLE, reason, Rank.ADOPTED)
        return
    middle: Expression = (Number(span.low) + span.high) / 2
    if span.low == span.high:
        middle, reason = Number(span.low), msg("{element}: the table's value.", element=name)
    model.rule(efficiency, middle, Law.TABLE, reason, Rank.ADOPTED)


def _by_starts(model: Model, element: Element) -> WormEfficiency | None:
    if element.family is not Family.WORM or not element.has("driver_teeth"):
        return None
    rows = [model.catalog.efficiency_range("worm", str(starts)) for starts in _STARTS]
    found = tuple(row for row in rows if row)
    if len(found) < len(rows):
        return None
    return WormEfficiency(part_name(element), model.ref(element.id, "driver_teeth"), found)


@dataclass(frozen=True, slots=True)
class WormEfficiency(Choice):
    """One figure of the table's row for a worm's starts."""

    element: Text
    starts: Ref
    rows: tuple[tables.Range, ...]
    figure: str = "middle"

    def column(self, figure: str) -> WormEfficiency:
        return WormEfficiency(self.element, self.starts, self.rows, figure)

    def operands(self) -> tuple[Expression, ...]:
        return (self.starts,)

    def evaluate(self, values: Values) -> Value:
        figures = [getattr(row, self.figure) for row in self.rows]
        # More starts than the table has: nothing to adopt, but its last row still advises.
        beyond = np.nan if self.figure == "middle" else None
        return np.interp(self.starts.evaluate(values), _STARTS, figures, right=beyond)

    def explain(self, values: Values, value: float) -> Text:
        starts = round(values[self.starts.id])
        return msg(
            "{element}: the middle of the table's range, {low} to {high}, for z₁ = {starts}.",
            element=self.element,
            low=Amount(self.rows[starts - 1].low, Kind.EFFICIENCY, exact=True),
            high=Amount(self.rows[starts - 1].high, Kind.EFFICIENCY, exact=True),
            starts=starts,
        )

    def refuse(self, values: Values) -> Text:
        return msg("The table reaches only to worms of 4 starts. Give the efficiency as a number.")
