"""The sentences that state a motor's or a machine's givens.

A sentence is used when every key that it names is given and not yet stated, so the fuller ones
stand first. A key that has no sentence here is stated by its label.
"""

from __future__ import annotations

from drives.calc.quantities.text import Text, msg

_DRUM = (
    msg("Its driving sprocket has {teeth} teeth, and the chain's pitch is {pitch}."),
    msg("The diameter of its drum is {diameter}."),
)
_SHAFT = (
    msg("The output {tag} takes a power of {power} at {speed}."),
    msg("The output {tag} takes a power of {power} at {angular_speed}."),
    msg("The output {tag} takes a torque of {torque} at {speed}."),
    msg("The output {tag} takes a torque of {torque} at {angular_speed}."),
    msg("The output {tag} takes a power of {power}."),
    msg("The output {tag} takes a torque of {torque}."),
    msg("The output {tag} must turn at {speed}."),
    msg("The output {tag} must turn at {angular_speed}."),
)

# By the sort of part: those that may open its description, and those that may only follow one.
OPENING: dict[str, tuple[Text, ...]] = {
    "motor": (
        msg("The crank has a radius of {crank_radius}, and the force on its handle is {effort}."),
        msg("The crank has a radius of {crank_radius}."),
        msg("The force on the crank's handle is {effort}."),
        msg("The motor delivers {power} at {speed}."),
        msg("The motor delivers {power} at {angular_speed}."),
        msg("The motor delivers a torque of {torque} at {speed}."),
        msg("The motor is rated at {rated_power} and turns at {speed}."),
        msg("The motor turns at {speed}."),
        msg("The motor turns at {angular_speed}."),
        msg("The motor delivers {power}."),
        msg("The motor delivers a torque of {torque}."),
        msg("The motor's synchronous speed is {synchronous_speed}, and its slip is {slip}."),
        msg("The motor's synchronous speed is {synchronous_speed}."),
        msg("The motor works at an altitude of {altitude}, in air at {ambient}."),
        msg("The motor is to be chosen with a reserve factor of {reserve}."),
        msg("During run-up the motor gives a mean torque of {run_up_torque}."),
        msg("The drive must come up to speed in {run_up_time}."),
    ),
    "drive": (
        msg(
            "The service life in years is {years}; the drive works for a share of {yearly_use} "
            "of the year and {daily_use} of the day."
        ),
    ),
    "reducer": (
        msg("The reducer {tag} runs {hours_per_day} a day, with {starts_per_hour} starts an hour."),
    ),
    "shaft": _SHAFT,
    "hoist": (
        msg("The hoist {tag} lifts a load of {mass} at {velocity}."),
        msg("The hoist {tag} lifts a load of {mass}."),
        msg("The hoist {tag} pulls its rope with a force of {force} at {velocity}."),
    ),
    "travel": (
        msg("The travel drive {tag} moves a mass of {mass} at {velocity}."),
        msg("The travel drive {tag} moves a mass of {mass}."),
    ),
    "conveyor": (
        msg("The conveyor {tag} pulls with a force of {force} at {velocity}."),
        msg("The conveyor {tag} carries a mass of {mass} at {velocity}."),
        msg("The conveyor {tag} needs a torque of {torque} and runs at {velocity}."),
        msg("The conveyor {tag} pulls with a force of {force}."),
        msg("The conveyor {tag} runs at {velocity}."),
    ),
    "screw": (
        msg("The screw {tag} overcomes an axial force of {force} at {velocity}."),
        msg("The screw {tag} lifts a load of {mass} at {velocity}."),
        msg("The screw {tag} overcomes an axial force of {force}."),
        msg("The screw {tag} lifts a load of {mass}."),
        msg("The nut of the screw {tag} moves at {velocity}."),
    ),
    "rack": (
        msg("The rack {tag} overcomes a force of {force} at {velocity}."),
        msg("The rack {tag} moves a mass of {mass} at {velocity}."),
        msg("The rack {tag} overcomes a force of {force}."),
        msg("The rack {tag} moves at {velocity}."),
    ),
    "fan": (msg("The fan {tag} delivers a flow of {flow} at a pressure of {pressure}."),),
    "pump": (msg("The pump {tag} delivers a flow of {flow} at a pressure of {pressure}."),),
}

# For a machine that none of those fits.
_BARE_DRUM = (msg("The drum of {part} has a diameter of {diameter}."),)
_FRICTION = msg("The coefficient of friction is {friction}.")
_SLOPE = msg("Its slope is {angle}, and the coefficient of friction is {friction}.")
_OWN_LOSS = msg("The efficiency of {part} itself is {machine_efficiency}.")
_TACKLE = (
    msg(
        "The load hangs in a tackle of ratio {falls}, and the efficiency of the tackle and the "
        "drum is {machine_efficiency}."
    ),
    msg("The load hangs in a tackle of ratio {falls}."),
)
_THREAD = (
    msg("The thread has a lead of {lead} and a mean diameter of {diameter}."),
    msg("The thread has a pitch of {pitch}, and its number of starts is {starts}."),
    msg("The thread has a lead of {lead}."),
    msg("The thread has a pitch of {pitch}."),
    msg("The thread's mean diameter is {diameter}."),
    msg("The thread angle is {thread_angle}, and the coefficient of friction is {friction}."),
    _FRICTION,
    _OWN_LOSS,
)
_PINION = (
    msg("The pinion has {teeth} teeth of module {module}."),
    msg("The pinion's diameter is {diameter}."),
    _OWN_LOSS,
)
ALONE: dict[str, tuple[Text, ...]] = {
    "hoist": (*_BARE_DRUM, *_TACKLE, _OWN_LOSS),
    "conveyor": (*_BARE_DRUM, _OWN_LOSS),
    "screw": _THREAD,
    "rack": _PINION,
}

_TURNING = msg("Its shaft turns at {speed}.")
FOLLOWING: dict[str, tuple[Text, ...]] = {
    "hoist": (
        msg("The counterweight has a mass of {counterweight}."),
        *_DRUM,
        _TURNING,
        *_TACKLE,
        _OWN_LOSS,
    ),
    "travel": (
        _FRICTION,
        msg("The diameter of its wheels is {diameter}."),
        _TURNING,
        msg("The arm of rolling friction is {rolling_arm}."),
        msg(
            "The wheels' journals have a diameter of {journal_diameter} and a coefficient of "
            "friction of {journal_friction}."
        ),
        _OWN_LOSS,
    ),
    "conveyor": (_SLOPE, _FRICTION, *_DRUM, _TURNING, _OWN_LOSS),
    "screw": (*_THREAD, _TURNING),
    "rack": (_SLOPE, _FRICTION, *_PINION, _TURNING),
    "reducer": (msg("The load class is {load_class}."),),
    "fan": (_TURNING, _OWN_LOSS),
    "pump": (_TURNING, _OWN_LOSS),
}

# For several plain outputs that are each given this key and nothing else.
TOGETHER = {
    "power": msg("The outputs take the powers {givens}."),
    "torque": msg("The outputs take the torques {givens}."),
}
REDUCER_SERIES = {
    "gost-cylindrical": msg("The reducer {tag} is to be a cylindrical one, of the GOST series."),
    "gost-worm": msg("The reducer {tag} is to be a worm reducer of the GOST series."),
    "dkm-worm": msg("The reducer {tag} is to be a worm reducer of the DKM series."),
}
SPLITS = {
    "equal": msg("Divide the ratio of {part} equally between its stages."),
    "developed": msg(
        "Divide the ratio of {part} as for a developed layout: multiply it by {factor}, "
        "and give the fast stage the square root of that."
    ),
    "bevel": msg("Divide the ratio of {part} so that the bevel stage takes {factor} of it."),
}
SERIES = {
    "ratio_series": msg("Standardise the ratio of {part} to the series {name}."),
    "torque_series": msg("Take the nominal torque of {part} from the series {name}."),
}
DIRECTIONS = {
    "cw": msg("Seen from the left, the motor turns clockwise."),
    "ccw": msg("Seen from the left, the motor turns anticlockwise."),
}
CYCLES = {
    "torque": msg(
        "The load of {part} changes in steps: its torque is {loads}, for times in the "
        "proportion {times}."
    ),
    "power": msg(
        "The load of {part} changes in steps: its power is {loads}, for times in the "
        "proportion {times}."
    ),
}
# What a task asks for, translated as objects of "find".
OBJECTS = {
    **dict.fromkeys(
        ("first_teeth", "second_teeth", "planet_teeth", "second_planet_teeth"),
        msg("the number of teeth {sign}"),
    ),
    **dict.fromkeys(("first_speed", "second_speed"), msg("the central wheel's speed {sign}")),
    "carrier_speed": msg("the carrier's speed {sign}"),
    "planet_speed": msg("the planet's speed {sign}"),
    "rope_force": msg("the force in the rope {sign}"),
    "lead_angle": msg("the lead angle {sign}"),
    "machine_efficiency": msg("the efficiency {sign}"),
    "effort": msg("the force on the handle {sign}"),
    "total_inertia": msg("the total moment of inertia {sign}"),
    "run_up_time": msg("the run-up time {sign}"),
    "run_up_torque": msg("the mean run-up torque {sign}"),
    "design_power": msg("the power with the reserve {sign}"),
    "equivalent_power": msg("the equivalent power {sign}"),
    "life": msg("the service life in hours {sign}"),
}
