import math

import numpy as np
import pytest

from drives.calc.planning import validity
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.solver import plan_for
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.retyping import misprint
from tests.drives.calc.solving import case, changed, drive, exercise_one, lines, solved

LOSSLESS = ("R", "reducer", {"efficiency": 1})


def direct(motor, load, **conventions):
    return solved(drive(motor, LOSSLESS, ("S", "output", load), conventions=conventions))


@pytest.mark.parametrize(
    ("load", "name", "expected"),
    [
        ({"machine": "hoist", "mass": 1000, "velocity": 0.5}, "power", 4.905),
        ({"machine": "hoist", "mass": 1000, "counterweight": 400}, "force", 5886),
        ({"machine": "hoist", "power": 4.905, "velocity": 0.5}, "mass", 1000),
        ({"machine": "hoist", "mass": 100, "diameter": 400}, "torque", 196.2),
        ({"machine": "travel", "mass": 2000, "friction": 0.05, "velocity": 2}, "power", 1.962),
        ({"machine": "conveyor", "mass": 100, "friction": 0.3}, "force", 294.3),
        ({"machine": "conveyor", "mass": 100, "friction": 0.2, "angle": 30}, "force", 660.4142),
        ({"machine": "conveyor", "velocity": 1, "diameter": 500}, "speed", 120 / math.pi),
        ({"machine": "conveyor", "velocity": 1, "speed": 60}, "diameter", 1000 / math.pi),
        ({"machine": "conveyor", "velocity": 0.5, "teeth": 10, "pitch": 100}, "speed", 30),
        ({"machine": "fan", "flow": 3, "pressure": 800}, "power", 2.4),
        ({"machine": "pump", "flow": "36 m³/h", "pressure": "2 bar"}, "power", 2),
    ],
)
def test_a_machine_asks_what_its_formula_says(load, name, expected):
    result = direct({"speed": 1450}, load)
    assert result["values"][f"S.{name}"] == pytest.approx(expected)
    assert max(map(misprint, lines(result))) <= 1


def test_gravity_is_a_convention():
    values = direct({}, {"machine": "hoist", "mass": 100}, gravity=10)["values"]
    assert values["S.force"] == 1000


@pytest.mark.parametrize(
    ("power", "overload", "designation"),
    [(3, 0, "4A100S4"), (3.01, 0, "4A100L4"), (3.14, 0.05, "4A100S4"), (3.16, 0.05, "4A100L4")],
)
def test_the_smallest_motor_that_suffices_is_chosen(power, overload, designation):
    motor = {"catalog": "4A", "synchronous_speed": 1500}
    result = direct(motor, {"power": power, "speed": 100}, overload=overload)
    assert (result["status"], result["choices"]) == ("solved", {"motor": designation})


@pytest.mark.parametrize(
    ("motor", "speed"),
    [
        ({"catalog": "AIR", "synchronous_speed": 1000}, 960),
        ({"catalog": "4A", "synchronous_speed": 1000, "slip": 0.04}, 960),
        ({"catalog": "4A", "speed": 970}, 970),
        ({"designation": "4А112МА6У3"}, 955),
        ({"designation": "Mine", "rated_power": 3, "speed": 940}, 940),
    ],
)
def test_the_motors_speed_is_the_catalogs_unless_one_is_given(motor, speed):
    values = direct(motor, {"power": 2.9, "speed": 100})["values"]
    assert (values["motor.speed"], values["motor.rated_power"]) == pytest.approx((speed, 3))


def test_with_torque_loads_each_motor_is_tried_at_its_own_speed():
    # 74 N·m take 5.81 kW at 750 rpm, but 5.58 at 720: too much for 5.5 kW either way.
    # 72 N·m take 5.65 kW at 750 rpm, and only 5.43 at that motor's 720.
    motor = {"catalog": "4A", "synchronous_speed": 750}
    for torque, designation in (74, "4A160S8"), (72, "4A132M8"):
        result = solved(drive(motor, ("S", "output", {"torque": torque})))
        assert result["choices"] == {"motor": designation}


def test_a_branching_drive_gets_a_motor():
    motor = {"motor.speed": None, "motor.catalog": "4A", "motor.synchronous_speed": 750}
    result = solved(changed(exercise_one(), motor))
    assert result["choices"] == {"motor": "4A160S8"}
    assert result["values"]["motor.required_power"] == pytest.approx(6.5254 * 730 / 750, rel=1e-4)


@pytest.mark.parametrize(
    ("speed", "power", "limit"), [(1500, 100, "90 kW"), (1200, 1, "750, 1000, 1500, 3000")]
)
def test_where_no_motor_fits_the_catalogs_limit_is_named(speed, power, limit):
    result = direct({"catalog": "4A", "synchronous_speed": speed}, {"power": power})
    assert result["status"] == "contradictory"
    assert limit in result["messages"][0]
    assert result["values"]["motor.required_power"] == power


def test_a_named_motor_that_is_too_small_gets_a_warning():
    result = direct({"designation": "4A90L4"}, {"power": 3, "speed": 100})
    assert result["status"] == "solved"
    assert any("too small" in message for message in result["messages"])


def test_a_catalog_without_a_speed_asks_for_one():
    result = direct({"catalog": "4A"}, {"power": 3, "speed": 100})
    assert "motor.synchronous_speed" in result["missing"]


def test_motors_are_chosen_for_many_variants_at_once():
    scheme = read_scheme(case("chain-conveyor-1500")["scheme"])
    plan = plan_for(scheme, shipped_catalog())
    values = plan.evaluate({**scheme.givens(), "S.power": np.array([1.5, 4, 500])})
    assert values["motor.rated_power"][:2].tolist() == [2.2, 5.5]
    assert validity.sound(plan, values).tolist() == [True, True, False]


def test_stepped_loads_of_two_outputs_are_added_before_the_mean_is_taken():
    steps = [{"torque_share": 1, "time": 1}, {"torque_share": 0.5, "time": 3}]
    document = drive(
        {"speed": 1000},
        ("A", "output", {"power": 4, "load_steps": steps}),
        ("B", "output", {"power": 1}),
    )
    values = solved(document)["values"]
    assert values["motor.power"] == 5
    assert values["motor.required_power"] == pytest.approx(math.sqrt((25 + 3 * 9) / 4))


def test_branches_share_the_rated_power_as_their_loads_do():
    document = drive(
        {"speed": 1000, "rated_power": 6},
        ("A", "output", {"power": 1}),
        ("Z", "spur", {"ratio": 3, "efficiency": 0.95}),
        ("B", "output", {"power": 3.8}),
        conventions={"power_basis": "rated"},
    )
    values = solved(document)["values"]
    found = [values[name] for name in ("motor.required_power", "A.power_in", "Z.power", "B.power")]
    assert found == pytest.approx([5, 1.2, 4.8 * 0.95, 3.8])


@pytest.mark.parametrize(
    ("changes", "deviation", "status", "warned"),
    [
        ({"C.ratio": 3.55}, 100 * (1425 / 142 - 10) / 10, "solved", False),
        ({"C.ratio": 4}, -10.9375, "contradictory", True),
        ({"C.ratio": 4, "S.allowed_deviation": 0.05}, -10.9375, "solved", True),
    ],
)
def test_with_every_ratio_fixed_the_speed_may_deviate(changes, deviation, status, warned):
    scheme = changed(case("chain-conveyor-1500")["scheme"], {"conventions.speed_basis": None})
    result = solved(changed(scheme, changes))
    assert result["values"]["S.speed_deviation"] == pytest.approx(deviation)
    assert (result["status"], bool(result["messages"])) == (status, warned)


@pytest.mark.parametrize(("starting_load", "warned"), [(2, False), (2.3, True)])
def test_the_starting_torque_is_checked(starting_load, warned):
    # The 2.2 kW motor starts with twice its rated torque, that of 4.4 kW.
    load = {"power": 2, "speed": 100, "starting_load": starting_load}
    result = direct({"catalog": "4A", "synchronous_speed": 1500}, load, torque_constant=9550)
    assert result["values"]["motor.starting_torque"] == pytest.approx(9550 * 4.4 / 1425)
    assert any("cannot start" in message for message in result["messages"]) == warned


def test_an_output_with_no_load_takes_the_torque_at_its_actual_speed():
    gears = ("Z", "spur", {"ratio": 10, "efficiency": 1})
    output = ("S", "output", {"speed": 102, "allowed_deviation": 0.04})
    values = solved(drive({"speed": 1000, "torque": 5}, gears, output))["values"]
    assert (values["S.actual_speed"], values["S.torque"]) == pytest.approx((100, 50))
