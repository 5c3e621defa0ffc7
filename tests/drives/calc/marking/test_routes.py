"""Sheets that are worked in another order, or in another unit, than the solution."""

from drives import gallery
from tests.drives.calc.marking.tasks import CONVEYOR, TWO_OUTPUTS, marked, verdicts
from tests.drives.calc.solving import drive


def test_a_design_may_be_worked_back_from_the_load():
    before_the_gears = 4 * 0.97  # where it should divide
    sheet = {
        "motor.required_power": 4.341,
        "S.power": 4,
        "Z.power": 4,
        "Z.power_in": before_the_gears,
        "K.power": before_the_gears,
        "motor.power": before_the_gears / 0.95,
    }
    assert verdicts(CONVEYOR, sheet) == [*["correct"] * 3, "wrong", "carried", "carried"]
    mistake = marked(CONVEYOR, sheet).mistakes[0]
    assert (mistake.code, mistake.elements) == ("efficiency_inverted", ("Z",))


def test_a_wrong_angular_speed_is_carried_into_the_torque_and_the_next_shaft():
    sheet = {
        "K.speed": 267.9,
        "K.angular_speed": 267.9,
        "Z12.speed": 107.1,
        "Z12.angular_speed": 267.9 / 2.5,
        "K.power": 6.264,
        "K.torque": 6264 / 267.9,
    }
    expected = ["correct", "wrong", "correct", "carried", "correct", "carried"]
    assert verdicts(TWO_OUTPUTS, sheet) == expected


def test_a_roundabout_route_does_not_excuse_a_slip_when_nothing_before_it_is_wrong():
    layout = gallery.find("two-stage-tooth-layout").document
    sheet = {"R.ratio": 1450 / 92, "Z12.power": round(5.5 * 0.98**2, 3)}
    assert verdicts(layout, sheet)[1] == "wrong"


def test_digits_are_not_swapped_with_a_zero_that_the_task_does_not_show():
    """1.18 as 1.108 would give 1.30 here."""
    task = drive(
        {"speed": 1000},
        ("R", "reducer", {"ratio": 28, "efficiency": 0.85}),
        ("S", "output", {"power": 1.18}),
    )
    assert marked(task, {"motor.power": "1,30"}).mistakes == ()
    assert marked(task, {"motor.power": 1.81 / 0.85}).mistakes[0].code == "digits_swapped"


def test_a_missing_load_is_a_forgotten_branch_before_it_is_a_wrong_unit():
    assert marked(TWO_OUTPUTS, {"motor.power": "5,25"}).mistakes[0].code == "branch_forgotten"


def test_a_wrong_unit_is_found_in_a_torque_that_passes_by_an_earlier_slip():
    sheet = {"Z.speed": 965, "S.speed": 47.75, "S.power": 4, "S.torque": 9_550_000 * 4 / 47.75}
    found = {each.line: each.code for each in marked(CONVEYOR, sheet).likeliest}
    assert found["S.torque"] == "unit_scale"
