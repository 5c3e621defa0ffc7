"""What sort of statement a relation is."""

from enum import Enum, auto


class Law(Enum):
    """The outline and the marking use these to tell the ways of working a task apart.

    A new relation is a ``FORMULA`` unless it opens another route through the drive. Mistakes are
    looked for by a relation's shape, so it needs no law of its own to be diagnosed.
    """

    FORMULA = auto()
    DEFAULT = auto()  # a value that is assumed because none is given
    TABLE = auto()  # a value that is read from a table or from a catalog's row
    MOTOR_CHOICE = auto()
    SIMULTANEOUS = auto()  # several relations, solved together by a search

    # Two names for one value.
    ALIAS = auto()
    SAME_SHAFT = auto()
    POWER_HANDOVER = auto()  # one element takes all the power of its shaft
    TORQUE_HANDOVER = auto()
    POWER_BASIS = auto()  # the shafts start from the required or the rated power

    # One element or one shaft at a time.
    STAGE_SPEED = auto()  # n₂ = n₁ / u
    STAGE_POWER = auto()  # P₂ = P₁ · η
    STAGE_TORQUE = auto()  # T₂ = T₁ · u · η
    POWER_JUNCTION = auto()  # a shaft's power is the sum of its branches'
    TORQUE_JUNCTION = auto()
    ANGULAR_SPEED = auto()  # ω = π · n / 30
    TORQUE = auto()  # P = T · ω

    # Over a gearbox, or over the whole path from the motor.
    GROUP_POWER = auto()
    PATH_POWER = auto()
    PATH_TORQUE = auto()
    SECOND_WAY = auto()
    TOTAL_RATIO = auto()
    REQUIRED_RATIO = auto()
    DRIVE_EFFICIENCY = auto()


EQUALITIES = frozenset(
    (Law.ALIAS, Law.SAME_SHAFT, Law.POWER_HANDOVER, Law.TORQUE_HANDOVER, Law.POWER_BASIS)
)
