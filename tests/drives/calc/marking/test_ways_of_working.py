"""Columns that are worked from the load, and lines that go over a whole stage with its bearings."""

import pytest

from tests.drives.calc.marking.tasks import PROJECT, codes, flawless, marked
from tests.drives.calc.solving import changed, drive

# The shafts turn at 1440, 576, 144 and 48 rpm, and the last takes 800 N·m, which is 4.021 kW.
# Back from there the torques are 292.8, 76.22 and 32.42 N·m,
# and the powers 4.415, 4.598 and 4.889 kW.
THREE_STAGES = drive(
    {"designation": "АИР112M4", "rated_power": 5.5, "speed": 1440},
    ("K", "v_belt", {"ratio": 2.5, "efficiency": 0.95}),
    ("B1", "bearings", {"efficiency": 0.99}),
    ("Z", "helical", {"ratio": 4, "efficiency": 0.97}),
    ("B2", "bearings", {"efficiency": 0.99}),
    ("L", "chain", {"efficiency": 0.92}),
    ("B3", "bearings", {"efficiency": 0.99}),
    ("S", "output", {"torque": 800, "speed": 48}),
)
FROM_A_CATALOG = THREE_STAGES | {"motor": {"catalog": "AIR", "synchronous_speed": 1500}}


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize(
    ("sheet", "code"),
    [
        # 800 / (3 · 0.99), and then / (4 · 0.97 · 0.99)
        ({"B2.torque": "269,4", "B1.torque": "70,13", "B3.torque": "800"}, "efficiency_skipped"),
        # 800 · 0.92 · 0.99 / 3
        ({"B2.torque": "242,9", "B1.torque": "63,24", "B3.torque": "800"}, "efficiency_inverted"),
        # 800 / (2.5 · 0.92 · 0.99), with the belt's ratio
        ({"B2.torque": "351,3", "B1.torque": "91,46", "B3.torque": "800"}, "wrong_quantity"),
        # 4.021 / 0.99, and then / (0.97 · 0.99)
        ({"B2.power": "4,062", "B1.power": "4,230", "B3.power": "4,021"}, "efficiency_skipped"),
        # 48 / 3, and then · 4
        ({"Z.speed": "16,00", "K.speed": "64,00", "L.speed": "48"}, "ratio_inverted"),
    ],
)
def test_a_slip_on_the_way_back_from_the_load_is_blamed_where_it_was_made(sheet, code, strict):
    slipped, carried, sound = sheet
    found = marked(THREE_STAGES, sheet, strict=strict)
    assert codes(found) == {slipped: code}
    assert found.verdicts == {slipped: "wrong", carried: "carried", sound: "correct"}


def test_right_work_from_the_load_is_flawless():
    sheet = {"B3.torque": "800", "B2.torque": "292,8", "B1.torque": "76,22", "B1.power": "4,598"}
    assert flawless(marked(THREE_STAGES, sheet))


@pytest.mark.parametrize(
    ("second", "third", "code"),
    [
        ("304,9", "833,1", "efficiency_skipped"),  # 76.22 · 4
        ("73,19", "200,0", "ratio_skipped"),  # 76.22 · 0.97 · 0.99
        ("183,0", "500,0", "wrong_quantity"),  # 76.22 · 2.5 · 0.97 · 0.99
    ],
)
def test_a_torque_that_is_found_from_the_one_before(second, third, code):
    sheet = {"B1.torque": "76,22", "B2.torque": second, "B3.torque": third}
    found = marked(THREE_STAGES, {"B1.power": "4,598", "B2.power": "4,415"} | sheet)
    assert codes(found) == {"B2.torque": code}


def test_a_worm_taken_to_have_one_start():
    task = drive(
        {"speed": 1440, "power": 4},
        ("W", "worm", {"driver_teeth": 2, "driven_teeth": 42, "efficiency": 0.8}),
        ("S", "output", {}),
    )
    assert codes(marked(task, {"W.ratio": "42", "W.speed": "34,29"})) == {
        "W.ratio": "wrong_quantity"
    }


def test_a_ratio_from_the_synchronous_speed_is_not_taken_for_a_standard_one():
    task = changed(FROM_A_CATALOG, {"S.speed": 47.62})  # 1500 / 47.62 = 31.5 = 2.5 · 4 · 3.15
    found = marked(task, {"drive.ratio": "31,5", "L.ratio": "3,15", "K.speed": "600"})
    assert codes(found) == {"drive.ratio": "synchronous_for_rated"}


def test_the_speed_of_a_wrong_motor_may_come_from_another_edition_of_the_catalog():
    found = marked(FROM_A_CATALOG, {"motor.designation": "АИР100L4", "motor.speed": "1400"})
    assert codes(found) == {"motor.designation": "motor_rounded_down"}
    assert found.verdicts["motor.speed"] == "carried"


def test_a_slip_in_the_total_does_not_pass_as_the_quotient_of_rounded_powers():
    # Two pairs of bearings give 0.8309 for 0.8226, and 4.021 / 4.84 gives that too.
    sheet = {"drive.efficiency": "0,831", "motor.required_power": "4,84", "B2.torque": "290000 N·m"}
    assert codes(marked(THREE_STAGES, sheet))["drive.efficiency"] == "efficiency_skipped"


def test_a_ratio_from_whole_teeth_is_the_students_own_and_its_deviation_is_told():
    # 76 / 25 = 3.04 for the chain's 3, so the last shaft turns at 144 / 3.04 = 47.37 rpm.
    found = marked(THREE_STAGES, {"drive.ratio": "30", "L.ratio": "3,04", "L.speed": "47,37"})
    assert flawless(found)
    assert [each.code for each in found.remarks] == ["own_value", "speed_deviation"]


def test_the_machines_shaft_may_have_the_loads_power_where_the_others_have_the_motors():
    # 5.5 · 0.95 · 0.99 = 5.173, and then · 0.97 · 0.99
    found = marked(THREE_STAGES, {"B1.power": "5,173", "B2.power": "4,967", "B3.power": "4,021"})
    assert flawless(found)
    assert [each.code for each in found.remarks] == ["from_rated_power"]


def test_a_misread_given_is_found_from_three_digits_on_a_full_sheet():
    # 60000 · 1.1 / (π · 345) for a drum of 315 mm
    sheet = {"S.power": "3,52", "S.speed": "60,9", "drive.ratio": "23,5", "K.ratio": "4,70"}
    assert codes(marked(PROJECT, sheet)) == {"S.speed": "miscopied"}


def test_a_speed_in_ukrainian_units():
    assert flawless(marked(THREE_STAGES, {"K.speed": "576 об/хв", "Z.speed": "144 хв⁻¹"}))


def test_a_digit_that_is_wrong_only_on_paper():
    sheet = {"K.speed": "536", "Z.speed": "144", "B1.torque": "76,2", "B2.torque": "293"}
    assert codes(marked(THREE_STAGES, sheet)) == {"K.speed": "miscopied"}


def test_inch_pounds_written_as_foot_pounds():
    # 3200 N at a radius of 157.5 mm is 504 N·m, or 4461 in·lb.
    sheet = {"S.power": "3.52", "S.torque": "4461 ft*lb"}
    assert codes(marked(PROJECT, sheet)) == {"S.torque": "unit_scale"}


def test_six_digits_tell_a_coupling_from_two_pairs_of_bearings():
    # 0.96 · 0.97 · 0.99³ = 0.903542, and 0.96 · 0.97 · 0.98 · 0.99 = 0.903450
    for total, code in (("0.903542", "efficiency_skipped"), ("0.903450", "bearings_miscounted")):
        assert codes(marked(PROJECT, {"drive.efficiency": total})) == {"drive.efficiency": code}


def test_a_named_motors_synchronous_speed_is_known_without_being_stated():
    # 9550 · 3.975 / 1500
    sheet = {"motor.required_power": "3,975", "motor.torque": "25,31"}
    assert codes(marked(PROJECT, sheet)) == {"motor.torque": "synchronous_for_rated"}
