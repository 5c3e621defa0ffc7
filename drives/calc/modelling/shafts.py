"""Which quantities are a shaft's speed, power and torque.

Quantity ids name elements, but a course project speaks of shafts. This is the one place that says
which id stands for which cell of the shaft table.
"""

from __future__ import annotations

from dataclasses import dataclass

from drives.calc.modelling.layout import Layout, Shaft
from drives.calc.modelling.relations import Quantity
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import POWER, Symbol, Word, symbol
from drives.calc.quantities.text import Text, msg


@dataclass(frozen=True, slots=True)
class ShaftColumn:
    kind: Kind
    symbol: Symbol
    title: Text


# The columns of the shaft table, in their order, by the key of the quantities that stand in each.
SHAFT_COLUMNS = {
    "speed": ShaftColumn(Kind.SPEED, symbol("n"), msg("Speed")),
    "angular_speed": ShaftColumn(Kind.ANGULAR_SPEED, symbol("ω"), msg("Angular speed")),
    "power": ShaftColumn(Kind.POWER, symbol(POWER), msg("Power")),
    "torque": ShaftColumn(Kind.TORQUE, symbol("T"), msg("Torque")),
}
LOAD_KEYS = ("power", "power_in", "torque", "torque_in")
_DRIVING_SIDE = ("speed_in", "power_in", "torque_in")
_DRIVEN_SIDE = (*SHAFT_COLUMNS, "actual_speed")


@dataclass(frozen=True, slots=True)
class ShaftQuantities:
    """One row of the shaft table, as quantity ids.

    ``power`` and ``torque`` are read after the shaft's bearings, and are the only ones that a
    solution by shaft prints. On a shaft without bearings the ids before and after are the same.
    """

    shaft: Shaft
    # The shaft's source, then the bearings and other losses that all of its power passes.
    parts: tuple[str, ...]

    @property
    def speed(self) -> str:
        return f"{self.parts[0]}.speed"

    @property
    def angular_speed(self) -> str:
        return f"{self.parts[0]}.angular_speed"

    @property
    def power(self) -> str:
        return f"{self.parts[-1]}.power"

    @property
    def torque(self) -> str:
        return f"{self.parts[-1]}.torque"

    @property
    def torque_before_bearings(self) -> str:
        return f"{self.parts[0]}.torque"

    @property
    def cells(self) -> dict[str, str]:
        """The ids by the keys of ``SHAFT_COLUMNS``."""
        ids = (self.speed, self.angular_speed, self.power, self.torque)
        return dict(zip(SHAFT_COLUMNS, ids, strict=True))


def shaft_quantities(layout: Layout) -> tuple[ShaftQuantities, ...]:
    """A row for each shaft, in the order of ``layout.shafts``."""
    return tuple(ShaftQuantities(shaft, _parts(layout, shaft)) for shaft in layout.shafts)


def shaft_of(layout: Layout, quantity: Quantity) -> Shaft | None:
    """The shaft on which a speed, a power or a torque is read. None for any other quantity."""
    if quantity.key in _DRIVING_SIDE and quantity.owner in layout.elements:
        return layout.shaft_of[layout.elements[quantity.owner].after]
    return layout.shaft_of.get(quantity.owner) if quantity.key in _DRIVEN_SIDE else None


def shaft_name(shaft: Shaft) -> Text:
    """What a sentence calls a shaft: "Shaft 2"."""
    if isinstance(shaft.label, Word):
        return msg("Motor's shaft")
    return msg("Shaft {shaft}", shaft=shaft.label)


def _parts(layout: Layout, shaft: Shaft) -> tuple[str, ...]:
    parts = [shaft.source]
    while len(children := layout.children[parts[-1]]) == 1:
        if not layout.elements[children[0]].traits.is_shaft_loss:
            break
        parts.append(children[0])
    return tuple(parts)
