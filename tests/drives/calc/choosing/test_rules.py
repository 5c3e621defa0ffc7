"""The conveyor needs 3.52 kW at 66.69 rpm, which is 4.038 kW at the motor with these losses."""

import pytest

from drives.calc.choosing import open_task, opened, usual_design, with_every_choice
from drives.calc.design.layouts import LAYOUTS, Branch, compose
from drives.shipped_catalog import shipped_catalog
from tests.drives.answer_sheet.conveyor import CONVEYOR

MACHINE = {"machine": "conveyor", "force": 3200, "velocity": 1.1, "diameter": 315}
SOUND = {
    "K.efficiency": "0,95",
    "Z.efficiency": "0,96",
    "M.efficiency": "98,5 %",
    "B1.efficiency": "0,99",
    "motor.designation": "4A132S6",  # 5.5 kW at 965 rpm, so the total ratio is 14.47
    "K.ratio": "3,6",
    "Z.ratio": "4",
}


def design_of(document, make=with_every_choice):
    catalog = shipped_catalog()
    return usual_design(open_task(make(document, catalog), catalog))


def faults(design, answers):
    worked = design.from_answers(answers)
    return {name: (each.code, worked.verdict_on(name)) for name, each in worked.faults.items()}


@pytest.mark.parametrize(
    ("changes", "name", "code", "verdict"),
    [
        ({"Z.efficiency": "0,95"}, "Z.efficiency", "efficiency_out_of_range", "wrong"),
        ({"motor.designation": "4A112MB6"}, "motor.designation", "motor_rounded_down", "wrong"),
        ({"motor.designation": "4A132M6"}, "motor.designation", "motor_oversized", "wrong"),
        (
            {"motor.designation": "4A112MB6", "motor.required_power": "3,6"},
            *("motor.designation", "motor_rounded_down", "carried"),
        ),
        ({"K.ratio": "7,2", "Z.ratio": "2"}, "K.ratio", "ratio_out_of_range", "wrong"),
        ({"K.ratio": "3,4", "Z.ratio": "4,26"}, "Z.ratio", "ratio_not_standard", "wrong"),
        ({"K.ratio": "3"}, "K.ratio", "ratios_do_not_multiply", "wrong"),
        (
            {"K.ratio": "3", "S.required_ratio": "12"},
            "K.ratio",
            "ratios_do_not_multiply",
            "carried",
        ),
    ],
)
def test_each_rule_refuses_its_own_choice_alone(changes, name, code, verdict):
    assert faults(design_of(CONVEYOR), SOUND | changes) == {name: (code, verdict)}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"K.ratio": "3,5"},  # 3.3 % off
        {"K.ratio": "2,3", "Z.ratio": "6,3"},  # over the recommended 5, but under the largest
        {"motor.designation": "4А112М4У3", "K.ratio": "4,33", "Z.ratio": "5"},
        # With the best efficiencies 3.52 / 0.9221 = 3.817 kW, and the 4 kW motor is right.
        {"K.efficiency": "0,96", "Z.efficiency": "0,98", "M.efficiency": "0,995"}
        | {"B1.efficiency": "0,995", "motor.designation": "4A112MB6"},
    ],
)
def test_choices_within_the_rules_pass(changes):
    assert faults(design_of(CONVEYOR), SOUND | changes) == {}


def test_a_motor_too_fast_for_the_stages_is_refused():
    # The drum needs 5.44 kW at 103 rpm. 2900 / 103 = 28, and one helical pair gives at most 8.
    design = design_of(compose([Branch(("helical",), MACHINE | {"velocity": 1.7})]))
    found = faults(design, {"motor.designation": "4A112M2"})
    assert found == {"motor.designation": ("motor_speed_unfit", "wrong")}


def test_without_an_open_drive_one_stage_may_take_the_remainder():
    design = design_of(compose([Branch(("helical", "spur"), MACHINE)]))
    motor = {"motor.designation": "4A112MB6"}  # 950 / 66.69 = 14.24
    assert faults(design, motor | {"Z12.ratio": "4", "Z34.ratio": "3,61"}) == {}
    found = faults(design, motor | {"Z12.ratio": "4,2", "Z34.ratio": "3,39"})
    assert found == {"Z12.ratio": ("ratio_not_standard", "wrong")}


def test_what_the_task_states_is_no_choice():
    elements = [{k: v for k, v in each.items() if k != "ratio"} for each in CONVEYOR["elements"]]
    design = design_of(CONVEYOR | {"elements": elements}, opened)
    assert (design.task.ids, design.values["motor.speed"]) == (("K.ratio", "Z.ratio"), 1432)


def test_a_blank_ratio_is_taken_from_the_speeds():
    design = design_of(CONVEYOR).from_answers({"motor.speed": "965", "K.speed": "268"})
    assert design.values["K.ratio"] == pytest.approx(3.6, rel=1e-3)
    assert design.verdict_on("K.ratio") == "blank"


@pytest.mark.parametrize("typed", ["0", "-2", "1e9", "x"])
def test_no_solution_is_worked_from_an_impossible_ratio(typed):
    assert (
        design_of(CONVEYOR).from_answers({"K.ratio": typed}).verdict_on("K.ratio") == "unreadable"
    )


@pytest.mark.parametrize("layout", [each for each in LAYOUTS if each != "direct"])
def test_the_usual_design_of_every_layout_keeps_the_rules(layout):
    design = design_of(compose([Branch(LAYOUTS[layout].stages, MACHINE)]))
    answers = {name: str(design.labels.get(name, design.values[name])) for name in design.task.ids}
    assert faults(design, answers) == {}
    assert abs(design.values["S.actual_speed"] / 66.69 - 1) < 0.04
