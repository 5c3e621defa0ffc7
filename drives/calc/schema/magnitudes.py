"""Everyday sizes of givens. A number far outside them was probably meant in another unit."""

from __future__ import annotations

import math
from dataclasses import dataclass

from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.quantities.text import Text, msg
from drives.calc.quantities.unit_choices import OTHER_UNITS, in_unit
from drives.calc.schema.key import Key

# In standard units, for a key of this kind whose name ends so. The first row that fits applies.
_EVERYDAY = (
    (Kind.SPEED, "", 0, 30_000),
    (Kind.FORCE, "", 100, 1e6),
    (Kind.POWER, "", 0.02, 200),
    (Kind.TORQUE, "", 5, 1e5),
    (Kind.LENGTH, "diameter", 5, 1e4),
    (Kind.LENGTH, "distance", 5, 1e4),
    (Kind.LENGTH, "pitch", 0.5, 1e3),
    (Kind.VELOCITY, "velocity", 0.005, 15),
    (Kind.MASS, "", 20, 1e6),
    (Kind.FLOW, "", 1e-5, 50),
    (Kind.PRESSURE, "", 30, 1e8),
)
_ANY = (-math.inf, math.inf)
_MOTOR_TORQUE = (0.05, 5000)


@dataclass(frozen=True, slots=True)
class UnitDoubt:
    """A number with no unit that is unusual in the standard one, and usual in the ``likely``."""

    value: float
    kind: Kind
    likely: tuple[Text, ...]
    is_small: bool

    @property
    def question(self) -> Text:
        words = (
            msg("{value} is unusually small. Did you mean {meant}?")
            if self.is_small
            else msg("{value} is unusually large. Did you mean {meant}?")
        )
        return words.filled(
            value=Amount(self.value, self.kind, True), meant=measured(self.value, self.likely[0])
        )

    def answers(self) -> list[tuple[Text, Text]]:
        """Each unit that may be meant, with its button's label. The last is the standard one."""
        standard = self.kind.unit
        assert standard is not None
        keep = msg("No, {value} is right", value=measured(self.value, standard))
        return [*((unit, measured(self.value, unit)) for unit in self.likely), (standard, keep)]


def measured(number: float, unit: Text) -> Text:
    return msg("{number} {unit}", number=number, unit=unit)


def is_everyday(key: Key, value: float) -> bool:
    low, high = _everyday(key)
    return low <= value <= high


def other_readings(key: Key, number: float) -> list[Text]:
    """The other units in which this number would be an everyday value of the key."""
    if key.kind is None or _everyday(key) == _ANY:
        return []
    return [
        unit
        for unit in OTHER_UNITS.get(key.kind, ())
        if is_everyday(key, _converted(number, unit, key.kind))
    ]


def unit_doubt(key: Key, stated: object) -> UnitDoubt | None:
    """``stated`` is what a box or a document holds. Naming the unit there settles the doubt."""
    number = bare_number(key, stated)
    if not number or key.kind is None or is_everyday(key, number):
        return None
    likely = tuple(other_readings(key, number))
    return UnitDoubt(number, key.kind, likely, number < _everyday(key)[0]) if likely else None


def bare_number(key: Key, stated: object) -> float | None:
    """The number, unless it has a unit or already raises the question of "1,500"."""
    if key.kind is None or not isinstance(stated, (str, int, float)):
        return None
    if not isinstance(stated, str):
        return stated
    try:
        reading = read_quantity(stated, key.kind)
    except UnreadableError:
        return None
    return None if reading.unit or reading.question else reading.value


def _converted(number: float, unit: Text, kind: Kind) -> float:
    return read_quantity(in_unit(f"{number:.15e}", unit), kind, check_range=False).value


def _everyday(key: Key) -> tuple[float, float]:
    if key.kind is Kind.TORQUE and key.name == "torque" and not key.types:
        return _MOTOR_TORQUE
    for kind, ending, low, high in _EVERYDAY:
        if key.kind is kind and key.name.endswith(ending):
            return low, high
    return _ANY
