"""The five checks of a reducer: radial and axial force on both shaft ends, and its heat."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from drives.calc.catalog import tables
from drives.calc.modelling.expressions import Choice, Expression, Ref, Value, Values
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, keys_of, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Limit, Way
from drives.calc.modelling.sections import SHAFT_ENDS
from drives.calc.quantities.symbols import ALLOWED, POWER, Word
from drives.calc.quantities.text import Text, msg
from drives.calc.schema import sizing_keys
from drives.calc.schema.element_types import WHEEL_KINDS
from drives.calc.schema.scheme import Element
from drives.calc.sizing.lookup import cell
from drives.calc.sizing.notation import own
from drives.calc.sizing.reducer_choice import candidates_for, read_row

_ASKING = sizing_keys.names(sizing_keys.CHECK_KEYS, sizing_keys.SIZE_KEYS)
_NUMBERS = {"input": "1", "output": "2"}
_WHEEL = Word("w", "t", "к")
_TANGENTIAL = Way(Rank.FORCES, msg("The torque over the wheel's radius."))
_RADIAL = Way(Rank.FORCES, msg("An estimate from the tangential force."))


def contribute(model: Model, reducer: Element) -> None:
    if not reducer.has(*_ASKING):
        return
    candidates = candidates_for(model.catalog, reducer)

    def check(
        value: Ref, key: str, column: str, letter: str | Word, *subscript: str | Word
    ) -> None:
        limit = _declare(model, reducer, key, letter, *subscript)
        if candidates:
            read_row(model, reducer, candidates, limit, column)
        label = keys_of(reducer)[key].label
        failure = msg(
            "{element}: a limit is exceeded. {limit}.", element=part_name(reducer), limit=label
        )
        reason = msg("{limit}.", limit=label)
        model.limits.append(Limit(value.id, limit.id, reason, failure, SHAFT_ENDS, always=True))

    for side, number in _NUMBERS.items():
        for direction, letter in (("radial", "r"), ("axial", "a")):
            key = f"{side}_{direction}_force"
            force = _declare(model, reducer, key, "F", letter + number)
            if direction == "radial":
                _radial_force(model, reducer, side, force)
            check(force, f"{side}_{direction}_limit", key, "F", letter + number, ",", ALLOWED)
    check(model.ref(reducer.id, "power_in"), "thermal_power", "thermal_power", POWER, "q")
    remark = msg("A check that lacks a figure is not checked. Enter the figure to have it checked.")
    if (SHAFT_ENDS, remark) not in model.remarks:
        model.remarks.append((SHAFT_ENDS, remark))


def _declare(
    model: Model, reducer: Element, key: str, letter: str | Word, *tail: str | Word
) -> Ref:
    return model.declare(reducer, key, own(model, reducer, letter, *tail), SHAFT_ENDS)


def _neighbour(model: Model, reducer: Element, side: str) -> Element | None:
    """The one transmission whose wheel sits right on this shaft end."""
    layout = model.layout
    names = (reducer.after,) if side == "input" else layout.children[reducer.id]
    found = [layout.elements[name] for name in names if name in layout.elements]
    wheels = [each for each in found if each.traits.wheel]
    return wheels[0] if len(wheels) == 1 else None


def _radial_force(model: Model, reducer: Element, side: str, force: Ref) -> None:
    neighbour, number = _neighbour(model, reducer, side), _NUMBERS[side]
    mounted = neighbour.traits.wheel if neighbour else None
    wheel = reducer.settings.get(f"{side}_wheel", mounted.code if mounted else "")

    def size(name: str, letter: str) -> Ref | None:
        theirs = f"{'driven' if side == 'input' else 'driver'}_{name}"
        if reducer.has(f"{side}_wheel_{name}"):
            return _declare(model, reducer, f"{side}_wheel_{name}", letter, _WHEEL, number)
        if neighbour and model.has(f"{neighbour.id}.{theirs}"):
            return model.ref(neighbour.id, theirs)
        return None

    diameter, teeth = size("diameter", "d"), size("teeth", "z")
    if not wheel and not reducer.has(f"{side}_radial_factor", f"{side}_tangential_force"):
        return
    tangential = _declare(model, reducer, f"{side}_tangential_force", "F", "t" + number)
    factor = _declare(model, reducer, f"{side}_radial_factor", "f", "z" + number)
    if diameter:
        torque = model.ref(reducer.id, "torque_in" if side == "input" else "torque")
        if neighbour:
            torque = model.ref(neighbour.id, "torque" if side == "input" else "torque_in")
        model.relate(tangential, 2000 * torque / diameter, Law.FORMULA, _TANGENTIAL)
    rows = [row for row in model.catalog.radial_factors if row.wheel == wheel]
    if rows:
        rows.sort(key=lambda row: row.teeth_below or np.inf)
        table = RadialFactor(WHEEL_KINDS[wheel], teeth, tuple(rows))
        model.rule(factor, table, Law.TABLE, msg("From the table."), Rank.FORCES)
    if force.id not in model.given:
        model.relate(force, tangential * factor, Law.FORMULA, _RADIAL)


@dataclass(frozen=True, eq=False)
class RadialFactor(Choice):
    """Looks up f_z. It is 1 for a wheel with more teeth than any row covers."""

    wheel: Text
    teeth: Ref | None
    rows: tuple[tables.RadialFactor, ...] = field(repr=False)  # the fewest teeth first

    def operands(self) -> tuple[Expression, ...]:
        return (self.teeth,) if self.teeth else ()

    def _place(self, values: Values) -> Value:
        if self.teeth is None:
            return 0
        limits = [row.teeth_below or np.inf for row in self.rows]
        return np.searchsorted(limits, np.round(self.teeth.evaluate(values), 6), side="right")

    def evaluate(self, values: Values) -> Value:
        return cell([*(row.factor for row in self.rows), 1], self._place(values))

    def explain(self, values: Values, value: float) -> Text:
        place = self._place(values)
        if place == len(self.rows):
            return msg(
                "{wheel}: the table adds nothing from {limit} teeth up.",
                wheel=self.wheel,
                limit=self.rows[-1].teeth_below or 0,
            )
        limit = self.rows[place].teeth_below
        if limit is None:
            return msg("From the table: row “{wheel}”.", wheel=self.wheel)
        text = msg("From the table: row “{wheel}, z < {limit}”.", wheel=self.wheel, limit=limit)
        if self.teeth:
            return text
        unknown = msg("Its teeth are not given, so the least favourable row is taken.")
        return msg("{first} {second}", first=text, second=unknown)
