"""Any quantity may be the unknown; too few givens and too many are both said plainly."""

import pytest

from tests.drives.calc.solving import changed, drive, exercise_one, lines, solved

GEARS = ("Z", "spur", {"ratio": 4, "efficiency": 0.97})


def values_of(document):
    result = solved(document)
    assert result["status"] in ("solved", "incomplete"), result["messages"]
    return result["values"]


def test_an_output_takes_what_the_input_power_leaves():
    values = values_of(changed(exercise_one(), {"S2.torque": None, "motor.power": 6.5254}))
    assert values["S2.torque"] == pytest.approx(210, rel=1e-4)


def test_a_ratio_follows_from_two_speeds():
    values = values_of(changed(exercise_one(), {"K.ratio": None, "S1.speed": 100}))
    assert values["K.ratio"] == pytest.approx(750 / 100 / 2.5)


def test_an_efficiency_follows_from_two_powers():
    document = drive({"power": 5}, ("Z", "spur", {}), ("S", "output", {"power": 4.8}))
    assert values_of(document)["Z.efficiency"] == pytest.approx(0.96)


def test_the_motors_speed_follows_from_its_power_and_the_output_torques():
    values = values_of(changed(exercise_one(), {"motor.speed": None, "motor.power": 6.5254}))
    assert values["motor.speed"] == pytest.approx(750, rel=1e-4)


def test_torques_need_no_speed():
    result = solved(changed(exercise_one(), {"motor.speed": None}))
    torque = (440 + 210 / (2 * 0.98)) / (2.5 * 0.98) / (2.8 * 0.96)
    assert result["values"]["motor.torque"] == pytest.approx(torque)
    assert (result["status"], result["missing"][0]) == ("incomplete", "motor.speed")
    assert "motor.power" not in result["values"]


def test_speeds_need_no_efficiency():
    result = solved(changed(exercise_one(), {"K.efficiency": None, "Z34.efficiency": None}))
    assert result["values"]["S2.speed"] == pytest.approx(750 / 2.8 / 5)
    assert result["missing"][:2] == ["K.efficiency", "Z34.efficiency"]


def test_a_scheme_is_solved_once_what_it_asks_for_is_known():
    document = changed(exercise_one(), {"K.efficiency": None}) | {"wanted": ["S2.speed"]}
    assert solved(document)["status"] == "solved"


def test_a_ring_of_relations_is_solved_by_a_formula():
    # 100 N·m at the motor feed 60 N·m and 2 kW: so 40 N·m carry 2 kW, at 50 rad/s.
    document = drive(
        {"torque": 100},
        ("S1", "output", {"power": 1}),
        ("S2", "output", {"torque": 60}),
        ("S3", "output", {"power": 1}),
    )
    result = solved(document)
    assert result["values"]["motor.angular_speed"] == pytest.approx(50)
    assert next(line for line in lines(result) if line.startswith("n_m")).count(" = ") == 3


def test_two_loads_follow_from_the_motors_power_and_the_drives_efficiency():
    # a + b = 9 and a + b / 0.8 = 10.
    document = drive(
        {"power": 10, "speed": 1000},
        ("A", "output", {}),
        ("Z", "spur", {"ratio": 3, "efficiency": 0.8}),
        ("B", "output", {}),
        drive={"efficiency": 0.9},
    )
    values = values_of(document)
    assert (values["A.power"], values["B.power"]) == pytest.approx((5, 4))


def test_a_group_stands_in_for_its_unknown_stages():
    document = drive(
        {"speed": 1000},
        ("A", "spur", {}),
        ("B", "spur", {}),
        ("S", "output", {"power": 4.7}),
        groups=[{"id": "R", "elements": ["A", "B"], "ratio": 10, "efficiency": 0.94}],
    )
    values = values_of(document)
    assert (values["S.speed"], values["motor.power"]) == pytest.approx((100, 5))
    assert "A.speed" not in values


def test_a_conflict_names_its_givens_and_its_size():
    result = solved(drive({"speed": 1000}, GEARS, ("S", "output", {"speed": 260})))
    assert result["status"] == "contradictory"
    assert result["messages"] == [
        "S.speed is given as 260 rpm, but from motor.speed, Z.ratio it is 250.00 rpm. "
        "They disagree by 4 %."
    ]


@pytest.mark.parametrize(("speed", "status"), [(251.2, "solved"), (251.3, "contradictory")])
def test_givens_may_disagree_by_half_a_per_cent(speed, status):
    document = drive({"speed": 1000}, GEARS, ("S", "output", {"speed": speed, "power": 1}))
    result = solved(document)
    assert result["status"] == status
    assert result["values"]["S.speed"] == speed
    assert result["values"]["S.speed_check"] == 250


@pytest.mark.parametrize(
    ("changes", "culprit"),
    [
        ({"K.efficiency": None, "motor.power": 6}, "K.efficiency"),
        ({"S2.torque": None, "motor.power": 4}, "Z34.power_in"),
    ],
)
def test_a_value_that_cannot_be_is_a_contradiction(changes, culprit):
    result = solved(changed(exercise_one(), changes))
    assert result["status"] == "contradictory"
    assert culprit in result["messages"][0]
    assert "motor.power" in result["messages"][0]
    assert culprit not in result["values"]


def test_an_idle_output_takes_no_power():
    values = values_of(changed(exercise_one(), {"S2.torque": 0}))
    assert values["motor.power"] == pytest.approx(440 * 750 / 7 / 9549 / 0.98 / 0.96)


def test_an_empty_scheme_asks_for_the_motor():
    result = solved({"format": 1})
    assert (result["status"], result["missing"]) == ("incomplete", ["motor.speed", "motor.power"])


def test_two_hundred_elements_in_a_row_are_solved():
    stages = [(f"Z{n}", "spur", {"ratio": 2, "efficiency": 0.98}) for n in range(199)]
    result = solved(drive({"speed": 1000, "power": 5}, *stages, ("S", "output", {})))
    assert result["status"] == "solved"
    assert result["values"]["S.speed"] == pytest.approx(1000 / 2**199, rel=1e-9, abs=0)
    assert result["values"]["S.power"] == pytest.approx(5 * 0.98**199)


def test_a_large_system_with_no_short_formula_is_searched():
    # 70 loads of 1 N·m and one of 30 kW at the far end: 100 N·m leave 30 N·m for it, at 1000 rad/s.
    shafts = []
    for n in range(70):
        shafts += [(f"B{n}", "bearings", {"efficiency": 1}), (f"S{n}", "output", {"torque": 1})]
    ends = [(name, "output", {"power": 15}) for name in ("A", "B")]
    document = drive({"torque": 100}, ("C", "output", {"power": 0}), *shafts, *ends)
    assert values_of(document)["motor.angular_speed"] == pytest.approx(1000)
