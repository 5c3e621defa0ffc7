import re

import pytest

from benchmarks.classroom import survey
from drives.calc import marking
from drives.calc.marking import mark
from drives.calc.solver import solve_document
from drives.render.voice import Voice
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.marking.tasks import (
    CONVEYOR,
    HOIST,
    KNOWN_INPUT,
    PROJECT,
    TWO_OUTPUTS,
    TWO_OUTPUTS_RIGHT,
    marked,
    solution_of,
)
from tests.drives.calc.marking.test_drive_mistakes import DRIVE_SLIPS
from tests.drives.calc.marking.test_stage_slips import SLIPS as STAGE_SLIPS
from tests.drives.calc.solving import changed, drive

LOSSY_BEARINGS = changed(KNOWN_INPUT, {"B1.efficiency": 0.985, "B2.efficiency": 0.97})
LOSSY_STAGES = changed(KNOWN_INPUT, {"K.efficiency": 0.87})
LOSSY_BRANCH = changed(TWO_OUTPUTS, {"Z34.efficiency": 0.85})
SLIPPING_BELT = drive(
    {"speed": 150},
    ("K", "flat_belt", {"driver_diameter": 750, "driven_diameter": 450, "slip": 0.02}),
    ("S", "output", {}),
)

# Each wrong number is worked by hand, with the mistake in it.
SLIPS = [
    ("ratio_inverted", "K", TWO_OUTPUTS, {"K.speed": 750 * 2.8}),
    ("ratio_inverted", "K", TWO_OUTPUTS, {"motor.power": 6.5254 * 2.8**2}),
    ("ratio_inverted", "K", SLIPPING_BELT, {"K.ratio": 750 / 450 / 0.98}),
    ("ratio_inverted", "W", KNOWN_INPUT, {"S.speed": 1500 * 3 * 4}),
    ("efficiency_skipped", "Z34", TWO_OUTPUTS, {"motor.power": 4.937 + 1.178}),
    ("efficiency_inverted", "Z", CONVEYOR, {"motor.required_power": 4 * 0.95 * 0.97}),
    ("ratio_skipped", "W", KNOWN_INPUT, {"S.speed": 1500 / 3}),
    ("group_ratio_for_stage", "Z34", TWO_OUTPUTS, {"Z34.ratio": 5}),
    ("group_ratio_for_stage", "Z34", TWO_OUTPUTS, {"Z34.ratio": 2, "S2.speed": 107.14 / 5}),
    ("efficiency_inverted", "W", KNOWN_INPUT, {"S.power": 9.405 / 0.8 * 0.99}),
    ("efficiency_inverted", "K", TWO_OUTPUTS, {"K.power": 6.264, "motor.power": 6.264 * 0.96}),
    ("efficiency_skipped", "K", KNOWN_INPUT, {"S.torque": 569.0 / 0.95}),
    ("efficiency_twice", "K", CONVEYOR, {"motor.required_power": 4 / 0.95**2 / 0.97}),
    ("bearings_miscounted", "B2", LOSSY_BEARINGS, {"S.power": 10 * 0.95 * 0.8}),
    ("losses_added", "S", LOSSY_STAGES, {"S.power": 10 * (1 - 0.13 - 0.01 - 0.2 - 0.01)}),
    ("branch_forgotten", "S2", TWO_OUTPUTS, {"motor.power": 4.937 / 0.98 / 0.96}),
    (
        "other_branch_losses",
        "S1",
        LOSSY_BRANCH,
        {"motor.power": (4.937 + 1.178) / 0.85 / 0.98 / 0.96},
    ),
    ("torques_added", "Z12", TWO_OUTPUTS, {"Z12.torque": 440 + 210}),
    (
        "wrong_shaft",
        "S2",
        TWO_OUTPUTS,
        {"S2.speed": 53.57, "S2.power": 210 * 107.14 / 9549},
    ),
    ("rad_per_s_for_rpm", "S1", TWO_OUTPUTS, {"S1.power": 440 * 11.22 / 9549}),
    ("rad_per_s_for_rpm", "S2", TWO_OUTPUTS, {"motor.power": 6.5254 * 9.549}),
    ("rad_per_s_as_ten_rpm", "S", CONVEYOR, {"S.speed": 10 * 2 * 1 / 0.4}),
    ("unit_scale", "S", KNOWN_INPUT, {"B2.torque": 569.0, "S.torque": 569_000}),
    ("unit_scale", "S", CONVEYOR, {"motor.required_power": 4341}),
    ("diameter_for_radius", "S", HOIST, {"S.speed": 31.83 / 2}),
    ("mass_for_weight", "S", HOIST, {"S.power": 500 * 0.5 / 1000}),
    ("synchronous_for_rated", "motor", CONVEYOR, {"K.ratio": 1000 / 47.75 / 5}),
    ("motor_rounded_down", "motor", CONVEYOR, {"motor.designation": "4A112MB6"}),
    ("motor_rounded_down", "motor", CONVEYOR, {"motor.rated_power": 4}),
    ("motor_oversized", "motor", CONVEYOR, {"motor.designation": "4A132M6"}),
    ("digits_swapped", "K", TWO_OUTPUTS, {"K.speed": 276.9}),
    ("digits_swapped", "S1", TWO_OUTPUTS, {"S1.power": 404 * 107.14 / 9549}),
    ("miscopied", "K", TWO_OUTPUTS, {"K.speed": 867.9}),
    ("miscopied", "K", TWO_OUTPUTS, {"K.speed": 26.79}),
    ("miscopied", "S", PROJECT, {"S.speed": 60000 * 1.1 / 3.1416 / 815}),
    ("wrong_quantity", "W", KNOWN_INPUT, {"B1.power": 9.405, "W.power": 9.405 * 0.95}),
    ("formula_inverted", "S", HOIST, {"S.speed": 60 * 3.1416 * 0.3 / 0.5}),
    ("formula_inverted", "K", KNOWN_INPUT, {"K.power": 9.5, "K.torque": 500 / 9.5 / 9549}),
    ("bearings_miscounted", "B2", PROJECT, {"drive.efficiency": 0.96 * 0.97 * 0.98 * 0.99}),
    ("bearings_miscounted", "B2", LOSSY_STAGES, {"drive.efficiency": 0.87 * 0.8 * 0.99**5}),
    ("ratios_do_not_multiply", "K", CONVEYOR, {"K.ratio": 2.5}),
    ("ratios_do_not_multiply", "K", CONVEYOR, {"drive.ratio": 20.21, "K.ratio": 20.21 - 5}),
    ("wrong_motor", "motor", CONVEYOR, {"motor.designation": "4A112M4"}),
    ("arithmetic", "K", KNOWN_INPUT, {"K.power": "10 · 0,95 = 9,15"}),
    ("wrong_formula", "K", KNOWN_INPUT, {"K.power": "10 · 0,95 · 1,37 = 13,02"}),
]


def rounded(sheet):
    return {name: v if isinstance(v, str) else float(f"{v:.4g}") for name, v in sheet.items()}


def said(task, mistake, language="en"):
    solution = solution_of(task)
    return Voice.of(solution.scheme, language).about(solution).say(mistake.text)


@pytest.mark.parametrize(("code", "element", "task", "sheet"), SLIPS)
def test_the_mistake_is_named_first_and_the_answer_is_not_given_away(code, element, task, sheet):
    result = marked(task, rounded(sheet))
    first = result.mistakes[0]
    assert (first.code, element in first.elements) == (code, True)
    assert first.line == result.first_wrong == list(sheet)[-1]
    solution = solution_of(task)
    for mistake in result.mistakes:
        text = said(task, mistake)
        if first.line in solution.labels:
            assert solution.labels[first.line] not in text
        else:
            numbers = map(float, re.findall(r"(?<![\w.-])\d+(?:\.\d+)?", text))
            assert pytest.approx(solution.values[first.line], rel=0.01) not in numbers


def test_every_code_has_a_case_above():
    elsewhere = {"too_few_digits", "other_convention"}  # test_digits.py and test_conventions.py
    covered = {each[0] for each in (*SLIPS, *STAGE_SLIPS, *DRIVE_SLIPS)}
    assert covered | elsewhere == set(marking.MISTAKE_CODES)


def test_a_full_sheet_pins_the_mistake_down_and_says_it_with_the_students_number():
    sheet = TWO_OUTPUTS_RIGHT | {"motor.power": "6,013"}
    (mistake,) = marked(TWO_OUTPUTS, sheet).mistakes
    assert (mistake.elements, mistake.certain) == (("K",), True)
    text = said(TWO_OUTPUTS, mistake)
    assert text.startswith("Efficiency applied the wrong way. That is what gives your P_em = 6.013")
    assert "η_K = 0.96" in text
    assert "6,013 кВт" in said(TWO_OUTPUTS, mistake, "ru")


def test_places_that_fit_equally_are_all_listed_and_none_is_certain():
    task = changed(KNOWN_INPUT, {"W.efficiency": 0.95})
    mistake = marked(task, {"S.power": 9.311}).mistakes[0]  # 10 · 0.95 · 0.99²
    assert (mistake.code, set(mistake.elements)) == ("efficiency_skipped", {"K", "W"})
    assert not mistake.certain
    assert "equally well" in said(task, mistake)
    assert marked(task, {"K.power": 9.5, "S.power": 9.311}).mistakes[0].elements == ("W",)


def test_two_separate_slips_are_both_found():
    sheet = {"K.speed": 4500, "W.speed": 1125, "K.power": 9.5, "W.power": 9.405, "S.power": 9.311}
    result = marked(KNOWN_INPUT, sheet)
    assert [name for name, each in result.verdicts.items() if each == "wrong"] == [
        "K.speed",
        "W.power",
    ]
    assert [(each.code, each.elements) for each in result.likeliest] == [
        ("ratio_inverted", ("K",)),
        ("efficiency_skipped", ("W",)),
    ]


def test_one_efficiency_forgotten_everywhere_is_one_slip():
    sheet = {"S1.total_efficiency": 0.98, "S2.total_efficiency": 0.9604, "motor.power": 6.264}
    result = marked(TWO_OUTPUTS, sheet)
    assert sorted(result.verdicts.values()) == ["carried", "carried", "wrong"]
    assert (result.mistakes[0].code, result.mistakes[0].elements) == ("efficiency_skipped", ("K",))


def test_a_number_that_nothing_explains_gets_no_guess():
    result = marked(TWO_OUTPUTS, TWO_OUTPUTS_RIGHT | {"motor.power": "7,431"})
    assert (result.first_wrong, result.mistakes) == ("motor.power", ())


def test_the_simulated_student_is_marked_as_well_as_the_manual_says():
    found = survey.survey(tasks=80, seed=2026)
    assert found.share(survey.RIGHT_WORK) == 1
    assert found.share(survey.NAMED_AND_MARKED_ONCE) >= 0.98
    assert found.share(survey.SPARSE_ONCE) >= 0.98
    assert found.share(survey.AMONG_THREE) >= 0.9
    assert found.share(survey.TWO_SLIPS) >= 0.9
    assert found.share(survey.RANDOM_CERTAIN) < 0.1


@pytest.mark.parametrize(("force", "code"), [("2500", "diameter_for_radius"), ("5", "unit_scale")])
def test_a_relation_that_the_marking_does_not_know_is_diagnosed_by_its_shape(force, code):
    """400 N·m on a wheel of 160 mm gives 2000 · 400 / 160 = 5000 N."""
    reducer = {"ratio": 4, "efficiency": 0.97, "output_wheel": "gear", "output_wheel_diameter": 160}
    task = drive({"speed": 1000}, ("R", "reducer", reducer), ("S", "output", {"torque": 400}))
    solution = solve_document(task, shipped_catalog())
    assert mark(solution, {"R.output_tangential_force": force}).mistakes[0].code == code
