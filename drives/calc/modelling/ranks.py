"""The order in which a lecturer prefers the ways of finding a quantity."""

from enum import IntEnum, auto


class Rank(IntEnum):
    """Of all the lines that could be written next, the planner takes the one that is first here."""

    ADOPTED = auto()  # a default, or the middle of a table's range
    DEFINITION = auto()  # within one part: a ratio from teeth, a force from a mass
    GEOMETRY = auto()  # what follows from a pair's finished sizes
    GROUP = auto()

    # From the load straight to the motor, so that the motor can be chosen first.
    DESIGN = auto()

    TOTAL_RATIO = auto()
    STAGE_FROM_TOTAL = auto()
    SPLIT = auto()
    SPEED = auto()
    SPEED_BACK = auto()
    RATIO_FROM_SPEEDS = auto()
    SPEED_OVER_STAGES = auto()

    POWER = auto()
    POWER_OTHER_WAY = auto()
    EFFICIENCY_FROM_POWERS = auto()
    POWER_LEFT_OVER = auto()
    POWER_OVER_STAGES = auto()

    SAME_TORQUE = auto()
    TORQUE = auto()
    TORQUE_FROM_FORCE = auto()

    # Over the whole path from the motor to an output.
    TOTAL_FROM_JUNCTION = auto()
    PATHS = auto()
    PATHS_BY_TOTALS = auto()
    DRIVE_EFFICIENCY = auto()

    # Through torques, which a lecturer uses only where no speed or power is known.
    POWER_FROM_TORQUE = auto()
    END_SPEED_FROM_TORQUE = auto()
    TORQUE_CHAIN = auto()
    FROM_TORQUES = auto()
    GROUP_TORQUE = auto()
    PATH_TORQUE = auto()
    SPEED_FROM_TORQUE = auto()

    # After the shaft table.
    SIZING = auto()  # service factors, the reducer's size, and checks
    FORCES = auto()  # and inertias, from speeds
    FORCES_OTHER_WAY = auto()
    FALLBACK = auto()  # a factor taken as 1, and inertias from ratios
    BACKWARDS = auto()  # a sizing relation, solved for one of its usual givens
    LAST_RESORT = auto()
