"""Problems worked by hand, with one quantity or another as the unknown."""

import pytest

from tests.drives.calc.solving import drive, lines, solved
from tests.drives.calc.stages.pairs import answers, problem, said, solution_of

SPUR = {"driver_teeth": 20, "driven_teeth": 60, "module": 4}
WORM = {"driver_teeth": 2, "driven_teeth": 40, "module": 5, "diameter_factor": 10}
BELT = {"driver_diameter": 200, "driven_diameter": 400}
CHAIN = {"driver_teeth": 20, "driven_teeth": 60, "pitch": 25.4}
MOTOR = {"power": 10, "speed": 1000}


def near(*values):
    return pytest.approx(list(values), rel=1e-3, abs=1e-9)


@pytest.mark.parametrize(
    ("kind", "keys", "motor", "wanted", "expected"),
    [
        ("spur", SPUR | {"tangential_force": 2000}, {"speed": 600}, "motor.power", [5.0265]),
        ("spur", {"driver_teeth": 22, "driver_tip_diameter": 120}, {}, "module", [5]),
        (
            "spur",
            {"ratio": 4, "centre_distance": 250},
            {},
            "driver_diameter driven_diameter",
            [100, 400],
        ),
        ("spur", {"tangential_force": 1000, "radial_force": 466.3}, {}, "pressure_angle", [25]),
        ("spur", SPUR, MOTOR, "pressure_angle axial_force", [20, 0]),
        (
            "spur",
            SPUR | {"internal": True},
            {},
            "centre_distance driven_tip_diameter driven_root_diameter",
            [80, 232, 250],
        ),
        # cos α_w = 160 · cos 20° / 162, so inv α_w = 0.019660 against inv 20° = 0.014904.
        (
            "spur",
            SPUR | {"centre_distance": 162},
            {},
            "driver_shift working_pressure_angle",
            [0.5226, 21.86],
        ),
        (
            "spur",
            SPUR | {"working_centre_distance": 162, "driver_shift": 0.3},
            {},
            "driven_shift",
            [0.2226],
        ),
        (
            "helical",
            SPUR | {"centre_distance": 165},
            {},
            "helix_angle driver_diameter",
            [14.141, 82.5],
        ),
        ("helical", {"tangential_force": 1000, "axial_force": 267.95}, {}, "helix_angle", [15]),
        (
            "bevel",
            {"ratio": 2, "driver_mean_diameter": 100},
            {"torque": 50},
            "radial_force axial_force",
            [325.55, 162.77],
        ),
        ("worm", {"lead_angle": 10, "reduced_friction": 0.05}, {}, "efficiency", [0.7722]),
        ("worm", WORM | {"efficiency": 0.792}, {}, "reduced_friction", [0.05]),
        (
            "worm",
            WORM | {"reduced_friction": 0.05, "churning_factor": 0.95},
            {},
            "efficiency",
            [0.7524],
        ),
        # v_s = 2.670 m/s, where the table's range is 0.0293 to 0.0383.
        ("worm", WORM, MOTOR, "sliding_velocity reduced_friction", [2.670, 0.0338]),
        (
            "worm",
            {"efficiency": 0.8, "heat_transfer": 15, "housing_area": 2, "temperature_rise": 60},
            {},
            "motor.power",
            [9],
        ),
        (
            "flat_belt",
            {"velocity": 10, "wrap_angle": 160, "friction": 0.25, "tight_tension": 2500},
            {},
            "motor.power",
            [12.562],
        ),
        (
            "flat_belt",
            {"velocity": 20, "tension_ratio": 2, "mass_per_metre": 1, "tight_tension": 1400},
            {},
            "slack_tension",
            [900],
        ),
        (
            "flat_belt",
            BELT | {"crossed": True, "centre_distance": 1500},
            {},
            "length wrap_angle",
            [4002.5, 203.07],
        ),
        ("flat_belt", BELT | {"speed": 490}, {"speed": 1000}, "slip", [0.02]),
        ("v_belt", BELT | {"length": 2500}, {}, "centre_distance", [772.29]),
        (
            "v_belt",
            BELT | {"standard_length": 2500},
            {},
            "centre_distance wrap_angle",
            [772.29, 165.12],
        ),
        (
            "v_belt",
            BELT | {"centre_distance": 760},
            {},
            "standard_length actual_centre_distance wrap_angle",
            [2500, 772.29, 165.12],
        ),
        (
            "v_belt",
            {"wrap_angle": 180, "friction": 0.2, "groove_angle": 30},
            {},
            "tension_ratio",
            [11.332],
        ),
        (
            "v_belt",
            {"belt_rating": 2.5, "wrap_factor": 0.95, "length_factor": 1.02},
            MOTOR,
            "belts",
            [5],
        ),
        ("v_belt", {"belt_rating": 2.5, "wrap_factor": 0.9, "belts": 4}, {}, "motor.power", [9]),
        (
            "timing_belt",
            {"driver_teeth": 20, "driven_teeth": 40, "pitch": 5, "centre_distance": 200},
            {},
            "driver_diameter length standard_length",
            [31.831, 551.27, 550],
        ),
        (
            "chain",
            CHAIN | {"links": 120},
            {},
            "centre_distance length driver_diameter",
            [1002.97, 3048, 162.37],
        ),
        (
            "chain",
            {"driver_teeth": 20, "designation": "pr-25.4-60"},
            MOTOR,
            "safety_factor",
            [50.8],
        ),
        (
            "chain",
            {"driver_teeth": 20, "designation": "16B-1", "safety_factor": 30},
            {"speed": 500},
            "motor.power",
            [8.467],
        ),
        ("chain", {"driver_teeth": 20, "ratio": 2, "driven_diameter": 600}, {}, "pitch", [47.075]),
        (
            "friction",
            BELT | {"friction": 0.2},
            MOTOR,
            "centre_distance radial_force",
            [300, 4774.6],
        ),
        # No open belt on these pulleys wraps 200° without an idler.
        ("flat_belt", BELT | {"wrap_angle": 200, "friction": 0.3}, MOTOR, "slack_tension", [516.3]),
    ],
)
def test_a_problem_gives_the_answer_worked_by_hand(kind, keys, motor, wanted, expected):
    assert answers(kind, keys, motor, wanted) == near(*expected)


@pytest.mark.parametrize(
    ("rule", "keys", "teeth"),
    [
        ("hunting", {"target_ratio": 4, "driver_teeth": 15}, [15, 59]),
        ("exact", {"target_ratio": 4, "driver_teeth": 15}, [15, 60]),
        ("exact", {"target_ratio": 4.2, "centre_distance": 100, "module": 2}, [19, 80]),
        ("keep_sum", {"target_ratio": 4.2, "centre_distance": 100, "module": 2}, [19, 81]),
        ("keep_sum", {"driver_teeth": 20, "centre_distance": 100, "module": 2}, [20, 80]),
    ],
)
def test_the_tooth_rule_says_how_the_wheel_is_rounded(rule, keys, teeth):
    assert answers("spur", keys | {"tooth_rule": rule}, {}, "driver_teeth driven_teeth") == teeth


@pytest.mark.parametrize(
    ("kind", "keys", "figures"),
    [
        ("spur", SPUR | {"driver_diameter": 90}, ["90 mm", "80 mm"]),
        (
            "spur",
            {"driver_teeth": 10, "driven_teeth": 40, "module": 2, "driver_shift": 1},
            ["come to a point", "28 mm"],
        ),
        ("bevel", SPUR | {"face_width": 130}, ["130 mm", "126.49 mm"]),
        ("v_belt", BELT | {"centre_distance": 250}, ["overlap", "250 mm", "300 mm"]),
        ("v_belt", BELT | {"centre_distance": 50}, ["overlap", "50 mm"]),
        ("v_belt", BELT | {"length": 1000}, ["too short", "1000 mm", "1575.81 mm"]),
        ("chain", CHAIN | {"links": 50}, ["too short", "50 links"]),
        ("chain", CHAIN | {"designation": "12B"}, ["25.4 mm", "19.05 mm"]),
    ],
)
def test_an_impossible_stage_gets_one_error_that_names_the_values(kind, keys, figures):
    solution = solution_of(problem(kind, keys, MOTOR))
    assert solution.status == "contradictory"
    assert [message.level for message in solution.messages].count("error") == 1
    assert all(figure in said(solution, "error") for figure in figures), said(solution)


def test_an_unknown_chain_is_refused_with_the_nearest_name():
    assert "“16B”" in said(solution_of(problem("chain", {"designation": "16BB"})))


@pytest.mark.parametrize(("starts", "friction", "locks"), [(1, 0.11, True), (2, 0.11, False)])
def test_a_worm_is_said_to_lock_when_friction_passes_its_lead(starts, friction, locks):
    keys = WORM | {"driver_teeth": starts, "reduced_friction": friction}
    assert ("is self-locking" in said(solution_of(problem("worm", keys, MOTOR)))) is locks


@pytest.mark.parametrize(
    ("keys", "power", "motor"),
    [({}, 5.5, "4A112M4"), ({"reduced_friction": "catalog"}, 4, "4A100L4")],
)
def test_a_worms_own_efficiency_replaces_the_estimate_and_may_change_the_motor(keys, power, motor):
    # 3.3 kW need 4.55 kW at the table's 0.725, and 3.76 kW at the 0.88 of this worm.
    chosen = {"catalog": "4A", "synchronous_speed": 1500}
    load = {"power": 3.3}
    result = solved(problem("worm", WORM | {"efficiency": "catalog"} | keys, chosen, output=load))
    assert (result["values"]["motor.rated_power"], result["choices"]["motor"]) == (power, motor)


@pytest.mark.parametrize(("keys", "force"), [({}, 10000), ({"reduced_friction": 0.05}, 7920)])
def test_neglecting_losses_leaves_a_worm_only_the_friction_that_is_stated(keys, force):
    arguments = "worm", WORM | keys, {"torque": 50}, "driven_tangential_force"
    assert answers(*arguments, conventions={"lossless": True}) == near(force)


def test_an_idler_passes_its_module_and_its_force_on():
    document = drive(
        {"torque": 40},
        ("A", "spur", {"driver_teeth": 20, "driven_teeth": 30, "module": 4, "efficiency": 1}),
        ("B", "spur", {"driver": "Z2", "driven_teeth": 50}),
        wanted=["B.driven_diameter", "B.tangential_force"],
    )
    values = solved(document)["values"]
    assert [values["B.driven_diameter"], values["B.tangential_force"]] == near(200, 1000)


@pytest.mark.parametrize(
    ("motor", "whole", "wanted", "expected"),
    [
        ({"torque": 100}, {"shear_stress": 20}, "motor.shaft_diameter", 30),
        (
            {"torque": 120},
            {"shear_stress": 20, "diameter_series": "sr-school"},
            "motor.shaft_diameter",
            32,
        ),
        ({"torque": 1}, {"shear_stress": 20}, "motor.shaft_diameter", 6.7),
        ({"torque": 60000}, {"shear_stress": 20}, "motor.shaft_diameter", 250),
        ({"shaft_diameter": 40, "speed": 300}, {"shear_stress": 50}, "motor.power", 19.739),
        ({"shaft_diameter": 40, "torque": 500}, {}, "drive.shear_stress", 39.789),
        ({"design_torque": 150, "torque": 100}, {}, "drive.application_factor", 1.5),
    ],
)
def test_a_shaft_is_sized_by_torsion_in_either_direction(motor, whole, wanted, expected):
    assert answers("coupling", {}, motor, wanted, drive=whole) == near(expected)


def test_a_shaft_that_is_too_thin_is_a_warning():
    motor = {"torque": 500, "shaft_diameter": 30}
    solution = solution_of(problem("coupling", {}, motor, drive={"shear_stress": 25}))
    assert "too thin" in said(solution, "warning")


def test_a_student_who_does_not_ask_gets_no_line_of_sizes_or_forces():
    printed = " ".join(lines(solved(problem("spur", SPUR | {"efficiency": 0.98}, MOTOR))))
    assert "F_" not in printed
    assert "d_" not in printed


def test_a_stage_that_is_opened_says_what_it_still_needs():
    solution = solution_of(problem("helical", {"ratio": 3, "module": 2, "sizes": True}, MOTOR))
    assert "give also: “Driver's teeth”, “Helix angle”" in said(solution, "note")
