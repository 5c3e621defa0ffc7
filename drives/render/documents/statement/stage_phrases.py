"""What a statement says about a stage's sizes, and how it asks for sizes and forces."""

from __future__ import annotations

from collections.abc import Mapping

from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family

_DISTANCE = msg("The centre distance of {part} is {centre_distance}.")

# By family. A sentence is used if the stage has all the keys that it names, and none is yet stated.
SENTENCES: Mapping[Family, tuple[Text, ...]] = {
    Family.CYLINDRICAL: (
        msg("The normal module of {part} is {module}, and the helix angle is {helix_angle}."),
        msg("The profile shifts of {part} are {driver_shift} and {driven_shift}."),
    ),
    Family.BEVEL: (
        msg("The outer module of {part} is {module}, and the face width is {face_width}."),
        msg("The outer module of {part} is {module}, and the face width factor is {width_factor}."),
    ),
    Family.WORM: (
        msg(
            "The module of {part} is {module}, and the worm's diameter factor is {diameter_factor}."
        ),
        msg("The reduced coefficient of friction is {reduced_friction}."),
        msg(
            "The housing has a cooling area of {housing_area}, and a heat transfer coefficient "
            "of {heat_transfer}."
        ),
    ),
    Family.BELT: (
        _DISTANCE,
        msg("The coefficient of friction is {friction}, and the groove angle is {groove_angle}."),
        msg("The coefficient of friction between the belt and the pulleys is {friction}."),
        msg("The tension of the tight side is {tight_tension}."),
        msg(
            "One belt can transmit {belt_rating}, with the factors {wrap_factor} for the wrap "
            "angle and {length_factor} for the length."
        ),
    ),
    Family.CHAIN: (_DISTANCE, msg("The number of links in the chain is {links}.")),
}
OF_THE_DRIVE = (
    msg("The working machine's application factor is {application_factor}."),
    msg("The allowed shear stress of the shafts is {shear_stress}."),
)
CHAIN = msg("In {part}, the chain is of type {name}.")
FRICTION_FROM_TABLE = msg("Take the friction of {part} from the table, by the sliding velocity.")


def _for_both(key: str, phrase: Text) -> dict[str, Text]:
    return {f"driver_{key}": phrase, f"driven_{key}": phrase}


def _on_both(key: str, phrase: Text) -> dict[str, Text]:
    return {key: phrase, f"driven_{key}": phrase}


# These are translated as objects of "find".
OBJECTS = {
    **_for_both("tip_diameter", msg("the tip diameter {sign}")),
    **_for_both("root_diameter", msg("the root diameter {sign}")),
    **_for_both("base_diameter", msg("the base diameter {sign}")),
    **_for_both("mean_diameter", msg("the mean diameter {sign}")),
    **_for_both("cone_angle", msg("the pitch cone angle {sign}")),
    **_for_both("shift", msg("the profile shift {sign}")),
    **_on_both("tangential_force", msg("the tangential force {sign}")),
    **_on_both("radial_force", msg("the radial force {sign}")),
    **_on_both("axial_force", msg("the axial force {sign}")),
    "module": msg("the module {sign}"),
    "helix_angle": msg("the helix angle {sign}"),
    "working_centre_distance": msg("the working centre distance {sign}"),
    "cone_distance": msg("the cone distance {sign}"),
    "face_width": msg("the face width {sign}"),
    "lead_angle": msg("the lead angle {sign}"),
    "sliding_velocity": msg("the sliding velocity {sign}"),
    "temperature_rise": msg("the oil's temperature rise {sign}"),
    "length": msg("the length {sign}"),
    "standard_length": msg("the standard length {sign}"),
    "wrap_angle": msg("the wrap angle {sign}"),
    "tight_tension": msg("the tight side's tension {sign}"),
    "slack_tension": msg("the slack side's tension {sign}"),
    "initial_tension": msg("the initial tension {sign}"),
    "shaft_load": msg("the load on the shafts {sign}"),
    "belts": msg("the number of belts {sign}"),
    "computed_links": msg("the computed number of links {sign}"),
    "links": msg("the number of links {sign}"),
    "safety_factor": msg("the safety factor {sign}"),
    "least_shaft_diameter": msg("the least shaft diameter {sign}"),
    "shaft_diameter": msg("the standard shaft diameter {sign}"),
}
