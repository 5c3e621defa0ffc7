"""The working machines that an output can be. Forms, the design and statements read this table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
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
    # Its own words for keys that it shares with other machines. A form never folds these away.
    labels: Mapping[str, Text] = field(default_factory=dict, compare=False)


_OWN_LOSS = "machine_efficiency"
_DRUM = ("velocity", "diameter")
_LINEAR = ("mass", "force", *_DRUM, "teeth", "pitch", _OWN_LOSS)
_FLUID = ("flow", "pressure")
_THREAD = ("diameter", "friction", "thread_angle")
ROLLING_KEYS = ("rolling_arm", "journal_diameter", "journal_friction")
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
        keys=(*_LINEAR, "counterweight", "falls", "rope_force"),
        designs=(
            DesignForm("hoist", ("mass", *_DRUM), optional=("counterweight", "falls", _OWN_LOSS)),
        ),
        between_bearings=True,
    ),
    MachineType(
        "travel",
        Motion.LINEAR,
        msg("Travel drive"),
        (msg("the travel drive {tag}"), msg("the travel drives {tag}")),
        keys=(*_LINEAR, "friction", *ROLLING_KEYS),
        designs=(
            DesignForm("travel", ("mass", "friction", *_DRUM)),
            DesignForm(
                "rolling", ("mass", *_DRUM, *ROLLING_KEYS), name=msg("Travel drive on rails")
            ),
        ),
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
        "screw",
        Motion.LINEAR,
        msg("Power screw"),
        (msg("the power screw {tag}"), msg("the power screws {tag}")),
        keys=(
            *("mass", "force", "velocity", "lead", "pitch", "starts", *_THREAD),
            *(_OWN_LOSS, "lead_angle", "friction_angle"),
        ),
        designs=(
            DesignForm(
                "screw",
                ("velocity", "lead", "diameter", "friction"),
                ("force", "mass"),
                ("thread_angle",),
            ),
        ),
        between_bearings=True,
        labels={
            "mass": msg("Lifted mass"),
            "force": msg("Axial force"),
            "diameter": msg("Thread's mean diameter"),
            "pitch": msg("Thread's pitch"),
        },
    ),
    MachineType(
        "rack",
        Motion.LINEAR,
        msg("Rack and pinion"),
        (msg("the rack and pinion {tag}"), msg("the racks and pinions {tag}")),
        keys=(*_LINEAR, "friction", "angle", "module"),
        designs=(DesignForm("rack", ("velocity", "teeth", "module"), _PULL, (_OWN_LOSS,)),),
        labels={
            "diameter": msg("Pinion's diameter"),
            "teeth": msg("Pinion's teeth"),
            "pitch": msg("Circular pitch"),
        },
    ),
    MachineType(
        "fan",
        Motion.FLUID,
        msg("Fan"),
        (msg("the fan {tag}"), msg("the fans {tag}")),
        keys=(*_FLUID, _OWN_LOSS),
        designs=(DesignForm("fan", (*_FLUID, "speed"), optional=(_OWN_LOSS,)),),
    ),
    MachineType(
        "pump",
        Motion.FLUID,
        msg("Pump"),
        (msg("the pump {tag}"), msg("the pumps {tag}")),
        keys=(*_FLUID, _OWN_LOSS),
        designs=(DesignForm("pump", (*_FLUID, "speed"), optional=(_OWN_LOSS,)),),
    ),
)

MACHINE_TYPES = {each.code: each for each in _TYPES}


def machines_with(key: str) -> tuple[str, ...]:
    """The machines that have this key of their own."""
    return tuple(each.code for each in _TYPES if key in each.keys)
