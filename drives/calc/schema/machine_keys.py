"""The keys that describe a working machine. ``machine_types`` says which machine has which."""

from __future__ import annotations

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family, types_of
from drives.calc.schema.key import Key
from drives.calc.schema.machine_types import MACHINE_TYPES, PLAIN_SHAFT, machines_with

USUAL_THREAD_ANGLE = 30  # of a trapezoidal thread

_OUTPUT = types_of(Family.OUTPUT)
_SPROCKET = msg("Sprocket in place of a drum")
_ROLLING = msg("Rolling resistance")
_KNOWN = msg("Other known values")


def _key(
    name: str,
    label: Text,
    kind: Kind,
    default: float | None = None,
    topic: Text | None = None,
    hint: Text | None = None,
) -> Key:
    machines = machines_with(name)
    return Key(
        name, label, kind, default=default, types=_OUTPUT, machines=machines, topic=topic, hint=hint
    )


MACHINE_KEYS = (
    Key(
        "machine",
        msg("Machine"),
        form="option",
        options={code: each.name for code, each in MACHINE_TYPES.items()},
        default=PLAIN_SHAFT,
        types=_OUTPUT,
    ),
    _key("mass", msg("Mass"), Kind.MASS),
    _key("counterweight", msg("Counterweight"), Kind.MASS, default=0),
    _key("friction", msg("Coefficient of friction"), Kind.SHARE),
    _key("angle", msg("Slope"), Kind.ANGLE, default=0),
    _key("force", msg("Force"), Kind.FORCE),
    _key("velocity", msg("Velocity"), Kind.VELOCITY),
    _key("lead", msg("Lead"), Kind.LENGTH, hint=msg("The nut's travel in one turn.")),
    _key("diameter", msg("Drum or wheel diameter"), Kind.LENGTH),
    _key(
        "falls",
        msg("Tackle's ratio"),
        Kind.FACTOR,
        default=1,
        hint=msg("The falls that carry the load, for each rope that the drum winds."),
    ),
    _key(
        "thread_angle",
        msg("Thread angle"),
        Kind.ANGLE,
        default=USUAL_THREAD_ANGLE,
        hint=msg("30° for a trapezoidal thread, 0° for a square one."),
    ),
    _key("rolling_arm", msg("Arm of rolling friction"), Kind.LENGTH, topic=_ROLLING),
    _key("journal_diameter", msg("Journal's diameter"), Kind.LENGTH, topic=_ROLLING),
    _key("journal_friction", msg("Friction in the journal"), Kind.SHARE, topic=_ROLLING),
    _key("teeth", msg("Sprocket's teeth"), Kind.COUNT, topic=_SPROCKET),
    _key("module", msg("Module"), Kind.LENGTH),
    _key("pitch", msg("Chain pitch"), Kind.LENGTH, topic=_SPROCKET),
    _key("starts", msg("Starts of the thread"), Kind.COUNT, default=1),
    _key("flow", msg("Flow"), Kind.FLOW),
    _key("pressure", msg("Pressure"), Kind.PRESSURE),
    _key(
        "machine_efficiency",
        msg("Machine's own efficiency"),
        Kind.EFFICIENCY,
        default=1,
        hint=msg("It is not part of the drive's total efficiency."),
    ),
)

# These follow from the keys above, but a task may state them instead.
DERIVED_KEYS = (
    _key("rope_force", msg("Force in the rope"), Kind.FORCE, topic=_KNOWN),
    _key("lead_angle", msg("Lead angle"), Kind.ANGLE, topic=_KNOWN),
    _key("friction_angle", msg("Angle of friction"), Kind.ANGLE, topic=_KNOWN),
)
