"""Whether a number of equally spaced planets can be put into an epicyclic train."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from drives.calc.modelling.expressions import Values
from drives.calc.modelling.model import part_name
from drives.calc.modelling.relations import Message
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import msg
from drives.calc.schema.epicyclic_form import Train, train_of
from drives.calc.schema.scheme import Element

_MOST_SUGGESTED = 12


@dataclass(frozen=True, slots=True)
class _Wheels:
    train: Train
    first: int
    second: int
    first_step: int
    second_step: int

    @property
    def places(self) -> int:
        """The places round the axis where a planet meshes with both wheels: z_a + z_b if simple."""
        crossed = self.first * self.second_step
        crossed -= self.train.basic_sign * self.second * self.first_step
        return abs(crossed) // math.gcd(self.first_step, self.second_step)

    def are_clear(self, planets: int) -> bool:
        """Whether neighbouring planets' tips miss one another, for teeth one module high."""
        if planets == 1 or self.train.bevel:
            return True
        meshes = (
            (self.first, self.first_step, self.train.first_internal),
            (self.second, self.second_step, self.train.second_internal),
        )
        return all(
            (wheel - step if internal else wheel + step) * math.sin(math.pi / planets) > step + 2
            for wheel, step, internal in meshes
        )

    def fit(self, planets: int) -> bool:
        return self.places % planets == 0 and self.are_clear(planets)


def advise(element: Element, values: Values) -> Iterator[Message]:
    train, planets = train_of(element), round(element.settings["planets"])
    teeth = [values.get(f"{element.id}.{key}", math.nan) for key in train.teeth]
    if train.bevel:
        teeth[2] = 1  # the planets' own teeth make no difference
    if not all(each > 0.5 and abs(each - round(each)) < 1e-3 * each for each in teeth):
        return
    wheels = _Wheels(train, *(round(each) for each in (*teeth[:3], teeth[-1])))
    if wheels.places % planets:
        text = msg(
            "{element}: the planets cannot be assembled at equal spacing, because "
            "{condition} = {places} is not divisible by their number, {planets}."
        )
    elif not wheels.are_clear(planets):
        text = msg("{element}: with {planets} planets, neighbours would touch each other.")
    else:
        text = msg(
            "{element}: the planets can be assembled at equal spacing, because "
            "{condition} = {places} is divisible by their number, {planets}."
        )
    text = text.filled(
        element=part_name(element),
        condition=_condition(wheels),
        places=wheels.places,
        planets=planets,
    )
    fitting = tuple(
        Amount(count, Kind.COUNT, exact=True)
        for count in range(2, _MOST_SUGGESTED + 1)
        if wheels.fit(count)
    )
    if fitting and not wheels.fit(planets):
        text = msg("{text} These numbers of planets fit: {counts}.", text=text, counts=fitting)
    yield Message(text, "note" if wheels.fit(planets) else "warning", (f"{element.id}.planets",))


def _condition(wheels: _Wheels) -> str:
    sign = "+" if wheels.train.basic_sign < 0 else "−"
    formula = f"{wheels.first} {sign} {wheels.second}"
    if wheels.train.stepped_planet:
        formula = f"{wheels.first}·{wheels.second_step} {sign} {wheels.second}·{wheels.first_step}"
    common = math.gcd(wheels.first_step, wheels.second_step) if wheels.train.stepped_planet else 1
    if wheels.train.basic_sign > 0:
        formula = f"|{formula}|"
    elif common > 1:
        formula = f"({formula})"
    return f"{formula} / {common}" if common > 1 else formula
