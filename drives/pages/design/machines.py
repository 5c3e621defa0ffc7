"""The working machines as a course project states them."""

from dataclasses import dataclass

from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import MACHINES


@dataclass(frozen=True, slots=True)
class MachineKind:
    """`machine` and the keys are the scheme format's. Of `either`, exactly one is given."""

    name: Text
    machine: str
    needed: tuple[str, ...]
    either: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        return self.either + self.needed + self.optional


_DRUM = ("velocity", "diameter")
MACHINE_KINDS = {
    "belt": MachineKind(msg("Belt conveyor"), "conveyor", _DRUM, ("force", "torque")),
    "chain": MachineKind(
        msg("Chain conveyor"), "conveyor", ("velocity", "teeth", "pitch"), ("force", "torque")
    ),
    "sloping": MachineKind(
        msg("Sloping conveyor"),
        "conveyor",
        ("mass", "friction", *_DRUM),
        optional=("angle",),
    ),
    "hoist": MachineKind(MACHINES["hoist"], "hoist", ("mass", *_DRUM), optional=("counterweight",)),
    "travel": MachineKind(MACHINES["travel"], "travel", ("mass", "friction", *_DRUM)),
    "fan": MachineKind(MACHINES["fan"], "fan", ("flow", "pressure", "speed")),
    "pump": MachineKind(MACHINES["pump"], "pump", ("flow", "pressure", "speed")),
    "shaft": MachineKind(MACHINES["shaft"], "shaft", ("speed",), ("power", "torque")),
}
