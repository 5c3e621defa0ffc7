from math import atan, cos, degrees, pi, radians, sin, tan

import pytest

from tests.drives.calc.marking.tasks import marked, verdicts
from tests.drives.calc.stages.pairs import problem

ALL = {"sizes": True, "efficiency": 0.97}
GEARS = {"driver_teeth": 23, "driven_teeth": 70, "module": 4} | ALL
MOTOR = {"torque": 100, "speed": 1000}
HELICAL = problem("helical", GEARS | {"helix_angle": 17}, MOTOR)
OVERLOADED = problem("spur", GEARS, MOTOR, drive={"application_factor": 1.35})
BEVEL = problem("bevel", GEARS, MOTOR)
WORM = problem("worm", GEARS | {"driver_teeth": 2, "diameter_factor": 12.5}, MOTOR)
PULLEYS = {"driver_diameter": 160, "driven_diameter": 400, "centre_distance": 900}
BELT = problem("flat_belt", PULLEYS | ALL | {"friction": 0.3}, MOTOR)
V_BELT = problem("v_belt", PULLEYS | ALL, MOTOR)
CHAIN = problem(
    "chain",
    ALL | {"driver_teeth": 23, "driven_teeth": 70, "pitch": 19.05, "centre_distance": 800},
    MOTOR,
)

HELIX, CONE = radians(17), atan(23 / 70)
HELICAL_FORCE = 200000 * cos(HELIX) / 92
BEVEL_FORCE = 200000 / (92 * (1 - 0.285 / 2))

# Each wrong number is worked by hand, with the mistake in it.
SLIPS = [
    ("normal_for_transverse_module", HELICAL, "driver_diameter", 4 * 23),
    ("normal_for_transverse_module", HELICAL, "tangential_force", 200000 / 92),
    ("normal_for_transverse_module", HELICAL, "centre_distance", 4 * 93 / 2),
    ("outer_for_mean_diameter", BEVEL, "tangential_force", 200000 / 92),
    ("outer_for_mean_diameter", BEVEL, "velocity", pi * 92 / 60),
    ("diameter_for_radius", HELICAL, "tangential_force", HELICAL_FORCE / 2),
    ("diameter_for_radius", BELT, "length", 1800 + pi * 280 / 2 + 120**2 / 3600),
    ("degrees_for_radians", HELICAL, "axial_force", HELICAL_FORCE * tan(17)),
    ("degrees_for_radians", BEVEL, "driver_cone_angle", CONE),
    ("degrees_for_radians", BELT, "tight_tension", 1250),
    ("degrees_for_radians", CHAIN, "driver_diameter", 19.05 / sin(180 / 23)),
    ("sine_for_cosine", BEVEL, "radial_force", BEVEL_FORCE * tan(radians(20)) * sin(CONE)),
    ("sine_for_cosine", HELICAL, "driver_diameter", 92 / sin(HELIX)),
    ("worm_ratio_from_diameters", WORM, "ratio", 70 / 12.5),
    ("worm_ratio_from_diameters", WORM, "speed", 1000 * 12.5 / 70),
    ("overload_skipped", OVERLOADED, "tangential_force", 200000 / 92),
]


@pytest.mark.parametrize(("code", "task", "key", "value"), SLIPS)
def test_a_slip_in_a_stage_is_named(code, task, key, value):
    found = marked(task, {f"Z.{key}": f"{value:.5g}"})
    assert [(each.code, each.elements) for each in found.mistakes][:1] == [(code, ("Z",))]


def test_forces_from_a_wrong_diameter_are_carried():
    force = 200000 / 92
    sheet = {
        "Z.driver_diameter": 92,
        "Z.tangential_force": force,
        "Z.axial_force": force * tan(HELIX),
    }
    assert verdicts(HELICAL, sheet) == ["wrong", "carried", "carried"]


def test_an_angle_may_be_written_in_degrees_and_minutes():
    assert degrees(CONE) == pytest.approx(18 + 11 / 60, abs=0.01)
    assert verdicts(BEVEL, {"Z.driver_cone_angle": "18°11′"}) == ["correct"]


def test_the_other_neighbouring_length_and_number_of_links_are_right_too():
    # The belt comes out 2695.6 mm long, and the chain with 131.8 links.
    assert (
        verdicts(V_BELT, {"Z.standard_length": 2800, "Z.actual_centre_distance": 952.6})
        == ["correct"] * 2
    )
    assert verdicts(CHAIN, {"Z.links": 130}) == ["correct"]
    assert verdicts(CHAIN, {"Z.links": 131}) == ["wrong"]
