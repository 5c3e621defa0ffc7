"""The units in which tasks state a quantity, besides the standard one. A box offers these."""

from __future__ import annotations

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.quantities.text import Text, msg

# A unit's English name is also the spelling that a document stores.
OTHER_UNITS: dict[Kind, tuple[Text, ...]] = {
    Kind.SPEED: (msg("rad/s"),),
    Kind.POWER: (msg("W"),),
    Kind.TORQUE: (msg("kN·m"), msg("N·mm")),
    Kind.FORCE: (msg("kN"),),
    Kind.VELOCITY: (msg("m/min"), msg("mm/s")),
    Kind.LENGTH: (msg("m"),),
    Kind.MASS: (msg("t"),),
    Kind.FLOW: (msg("m³/h"), msg("l/s"), msg("l/min")),
    Kind.PRESSURE: (msg("kPa"), msg("MPa"), msg("bar")),
}


def in_unit(number: str, unit: Text) -> str:
    """The text that a box or a document holds for a number in this unit: "3,2 kN"."""
    return f"{number} {unit.template}"


def typed_unit(text: str, kind: Kind) -> str:
    """The usual spelling of the unit that the text names, if it names one."""
    try:
        return read_quantity(text, kind, check_range=False).unit
    except UnreadableError:
        return ""
