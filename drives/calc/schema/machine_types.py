"""The working machines that an output can be. Forms, the design and statements read this table."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from drives.calc.quantities.text import Text, msg

PLAIN_SHAFT = "shaft"  # the machine of an output that names none


class Motion(Enum):
    ROTARY = auto()  # power is torque times angular speed
    LINEAR = auto()  # force times velocity
    FLUID = auto()  # flow times pressure


@dataclass(frozen=True, slots=True)
class DesignForm:
    """One way in which a course project states a machine. Exactly one of ``either`` is given."""

    code: str
    needed: tuple[str, ...]
    either: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    name: Text | None = None  # None: the machine's own name

    @property
    def keys(self) -> tuple[str, ...]:
        return self.either + self.needed + self.optional


@dataclass(frozen=True, slots=True)
class MachineType:
    code: str
    motion: Motion
    name: Text
    nouns: tuple[Text, Text]  # one and several, in a task's statement; translated in the genitive
    keys: tuple[str, ...]  # besides those that every output has
    designs: tuple[DesignForm, ...]
    between_bearings: bool = False  # in the diagram; otherwise it hangs on the shaft's end


_DRUM = ("velocity", "diameter")
_LINEAR = ("mass", "force", *_DRUM, "teeth", "pitch")
_FLUID = ("flow", "pressure")
_PULL = ("force", "torque")

_TYPES = (
    MachineType(
        PLAIN_SHAFT,
        Motion.ROTARY,
        msg("Turning shaft"),
        (msg("the output {tag}"), msg("the outputs {tag}")),
        keys=(),
        designs=(DesignForm("shaft", ("speed",), ("power", "torque")),),
    ),
    MachineType(
        "hoist",
        Motion.LINEAR,
        msg("Hoist"),
        (msg("the hoist {tag}"), msg("the hoists {tag}")),
        keys=(*_LINEAR, "counterweight"),
        designs=(DesignForm("hoist", ("mass", *_DRUM), optional=("counterweight",)),),
        between_bearings=True,
    ),
    MachineType(
        "travel",
        Motion.LINEAR,
        msg("Travel drive"),
        (msg("the travel drive {tag}"), msg("the travel drives {tag}")),
        keys=(*_LINEAR, "friction"),
        designs=(DesignForm("travel", ("mass", "friction", *_DRUM)),),
    ),
    MachineType(
        "conveyor",
        Motion.LINEAR,
        msg("Conveyor"),
        (msg("the conveyor {tag}"), msg("the conveyors {tag}")),
        keys=(*_LINEAR, "friction", "angle"),
        designs=(
            DesignForm("belt", _DRUM, _PULL, name=msg("Belt conveyor")),
            DesignForm("chain", ("velocity", "teeth", "pitch"), _PULL, name=msg("Chain conveyor")),
            DesignForm(
                "sloping",
                ("mass", "friction", *_DRUM),
                optional=("angle",),
                name=msg("Sloping conveyor"),
            ),
        ),
        between_bearings=True,
    ),
    MachineType(
        "fan",
        Motion.FLUID,
        msg("Fan"),
        (msg("the fan {tag}"), msg("the fans {tag}")),
        keys=_FLUID,
        designs=(DesignForm("fan", (*_FLUID, "speed")),),
    ),
    MachineType(
        "pump",
        Motion.FLUID,
        msg("Pump"),
        (msg("the pump {tag}"), msg("the pumps {tag}")),
        keys=_FLUID,
        designs=(DesignForm("pump", (*_FLUID, "speed")),),
    ),
)

MACHINE_TYPES = {each.code: each for each in _TYPES}


def machines_with(key: str) -> tuple[str, ...]:
    """The machines that have this key of their own."""
    return tuple(each.code for each in _TYPES if key in each.keys)
