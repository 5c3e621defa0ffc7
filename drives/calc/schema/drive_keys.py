"""The keys of the motor's reserve and run-up, a hand crank, the service life and losses."""

from __future__ import annotations

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.schema.key import Key
from drives.calc.schema.scheme import Part

_CHOICE = msg("Choosing the motor")
_RUN_UP = msg("Run-up")
_CRANK = msg("Hand crank in place of the motor")
_LIFE = msg("Service life")

RESERVE_KEYS = (
    Key(
        "reserve",
        msg("Reserve factor"),
        Kind.FACTOR,
        default=1,
        topic=_CHOICE,
        hint=msg("The motor is chosen for this many times the required power."),
    ),
    Key("design_power", msg("Power with the reserve"), Kind.POWER, topic=_CHOICE),
)
RUN_UP_KEYS = (
    Key("total_inertia", msg("Total moment of inertia"), Kind.INERTIA, topic=msg("Inertia")),
    Key("run_up_torque", msg("Mean torque during run-up"), Kind.TORQUE, topic=_RUN_UP),
    Key("run_up_time", msg("Run-up time"), Kind.SECONDS, topic=_RUN_UP),
)
CRANK_KEYS = (
    Key("crank_radius", msg("Crank's radius"), Kind.LENGTH, topic=_CRANK),
    Key("effort", msg("Force on the handle"), Kind.FORCE, topic=_CRANK),
)
LIFE_KEYS = (
    Key("years", msg("Service life in years"), Kind.FACTOR, topic=_LIFE),
    Key("yearly_use", msg("Share of the year in use"), Kind.PORTION, default=1, topic=_LIFE),
    Key(
        "daily_use",
        msg("Share of the day in use"),
        Kind.PORTION,
        default=1,
        topic=_LIFE,
        hint=msg("One shift of 8 hours is 0.33."),
    ),
    Key("life", msg("Service life in hours"), Kind.HOURS, topic=_LIFE),
)
LOSS_CONVENTION_KEYS = (
    Key(
        "lossless",
        msg("No losses"),
        form="flag",
        hint=msg("Every efficiency that is not stated is 1."),
    ),
    Key(
        "inertia_losses",
        msg("Losses during run-up"),
        form="flag",
        topic=_RUN_UP,
        hint=msg("Each inertia is divided by the efficiency on the way to it."),
    ),
)


def is_crank(part: Part) -> bool:
    """Whether the part is a hand crank in the motor's place."""
    return part.has("crank_radius", "effort")
