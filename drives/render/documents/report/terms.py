"""A report's words for the quantities whose label and part would not read well together.

Each is a noun phrase in the nominative, without an article.
"""

from __future__ import annotations

from drives.calc.quantities.text import msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.epicyclic_keys import SPEED_KEYS, TEETH_KEYS

ON_A_SHAFT = {
    "speed": msg("speed of shaft {numeral}"),
    "angular_speed": msg("angular speed of shaft {numeral}"),
    "power": msg("power on shaft {numeral}"),
    "torque": msg("torque on shaft {numeral}"),
}
BEFORE_BEARINGS = msg("torque on shaft {numeral} before its bearings' losses")
OF_A_SHAFT_END = {
    "least_shaft_diameter": msg("least diameter of shaft {numeral}"),
    "shaft_diameter": msg("diameter of shaft {numeral}"),
}
# A form's labels call every driver a wheel. `whose` names the stage outside its own section.
_GEARS = {
    "driver_diameter": msg("pitch diameter of the driving gear {whose}"),
    "driven_diameter": msg("pitch diameter of the driven gear {whose}"),
}
OF_WHEELS = {
    Family.CYLINDRICAL: _GEARS,
    Family.BEVEL: _GEARS,
    Family.BELT: {
        "driver_diameter": msg("diameter of the driving pulley {whose}"),
        "driven_diameter": msg("diameter of the driven pulley {whose}"),
        "driver_teeth": msg("number of teeth on the driving pulley {whose}"),
        "driven_teeth": msg("number of teeth on the driven pulley {whose}"),
    },
    Family.CHAIN: {
        "driver_diameter": msg("pitch diameter of the driving sprocket {whose}"),
        "driven_diameter": msg("pitch diameter of the driven sprocket {whose}"),
        "driver_teeth": msg("number of teeth on the driving sprocket {whose}"),
        "driven_teeth": msg("number of teeth on the driven sprocket {whose}"),
    },
    Family.WORM: {
        "driver_teeth": msg("number of starts of the worm {whose}"),
        "driven_teeth": msg("number of teeth on the worm wheel {whose}"),
    },
}
PRELIMINARY_DISTANCE = msg("preliminary centre distance {whose}")
# By a quantity's key, after its machine or its owner where the name holds only for that one.
# `whose` and `which` name the machine only in a drive that has several.
NAMES = {
    "motor.speed": msg("speed of the motor's shaft"),
    "motor.angular_speed": msg("angular speed of the motor's shaft"),
    "motor.power": msg("power on the motor's shaft"),
    "motor.torque": msg("torque on the motor's shaft"),
    "motor.load": msg("load of the motor"),
    "motor.power_second_way": msg("power on the motor's shaft, found from the total efficiencies"),
    "motor.overload_power": msg("power of the motor with the allowed overload"),
    "drive.ratio": msg("total ratio of the drive"),
    "drive.efficiency": msg("total efficiency of the drive"),
    "motor.inertia": msg("moment of inertia of the motor's rotor"),
    "conveyor.force": msg("pull of {part}"),
    "conveyor.velocity": msg("velocity of the belt or chain {whose}"),
    "conveyor.diameter": msg("diameter of the drum {whose}"),
    "conveyor.teeth": msg("number of teeth on the conveyor's sprocket {whose}"),
    "conveyor.pitch": msg("pitch of the pulling chain {whose}"),
    "conveyor.mass": msg("mass of the load {whose}"),
    "hoist.force": msg("lifting force {whose}"),
    "hoist.velocity": msg("lifting velocity {whose}"),
    "hoist.diameter": msg("diameter of the drum {whose}"),
    "hoist.mass": msg("mass of the load {whose}"),
    "hoist.counterweight": msg("mass of the counterweight {whose}"),
    "hoist.machine_efficiency": msg("efficiency of the hoisting gear {whose}"),
    "screw.machine_efficiency": msg("efficiency of {part}"),
    "screw.velocity": msg("velocity of the nut {whose}"),
    "screw.friction": msg("coefficient of friction in the thread {whose}"),
    "output.machine_efficiency": msg("efficiency of {part}"),
    "travel.friction": msg("coefficient of resistance to travel {whose}"),
    "travel.force": msg("resistance to travel {whose}"),
    "travel.diameter": msg("diameter of the wheels {whose}"),
    "output.speed": msg("speed of the shaft of {part}"),
    "output.angular_speed": msg("angular speed of the shaft of {part}"),
    "output.actual_speed": msg("actual speed of the shaft of {part}"),
    "output.power": msg("power on the shaft of {part}"),
    "output.torque": msg("torque on the shaft of {part}"),
    "output.total_ratio": msg("ratio from the motor to {part}"),
    "output.total_efficiency": msg("efficiency from the motor to {part}"),
    "output.motor_share": msg("part of the motor's power that goes to driving {part}"),
    "output.reduced_inertia": msg("referred moment of inertia of {part}"),
    "output.reduced_mass_inertia": msg("referred moment of inertia of the moving mass"),
    "output.required_ratio": msg("required total ratio {which}"),
    "output.lowest_ratio": msg("lowest total ratio {which}"),
    "output.highest_ratio": msg("highest total ratio {which}"),
    "output.lowest_motor_speed": msg("lowest speed of the motor {which}"),
    "output.highest_motor_speed": msg("highest speed of the motor {which}"),
    "element.reduced_inertia": msg("referred moment of inertia of {part}"),
    "element.starts_per_hour": msg("number of starts an hour of {part}"),
    "element.power_in": msg("power that enters {part}"),
}
# These labels say whose they are, or belong to no one part.
WHOLE_LABELS = (
    "gravity",
    "altitude",
    "ambient",
    "site_factor",
    "reduced_inertia",
    "inertia_ratio",
    "starting_demand",
    "speed_deviation",
    "deviation_limit",
    "load_factor",
    "equivalent_power",
    "equivalent_torque",
    "starting_load",
    "reserve",
    "design_power",
    "total_inertia",
    "crank_radius",
    "effort",
    "years",
    "yearly_use",
    "daily_use",
    "life",
    "shear_stress",
    "application_factor",
)
# These are whole too, if their part is the only machine or the only train.
OF_A_MACHINE = (
    *("falls", "rope_force", "rolling_arm", "journal_diameter", "journal_friction"),
    *("lead", "pitch", "starts", "thread_angle", "lead_angle", "friction_angle"),
)
OF_A_TRAIN = (*(key.name for key in (*TEETH_KEYS, *SPEED_KEYS)), "basic_ratio")
