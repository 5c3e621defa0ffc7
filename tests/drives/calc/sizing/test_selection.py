import numpy as np
import pytest

from drives.calc.planning.validity import sound
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from tests.drives.calc.sizing.drives_to_solve import output, reason, said, solved, with_reducer

WORM = {"id": "R", "type": "reducer", "catalog": "dkm-worm", "service_factor": 1.25}


def chosen(catalog, ratio, torque, **keys):
    return with_reducer(torque, catalog=catalog, ratio=ratio, **{"service_factor": 1.25, **keys})


@pytest.mark.parametrize(
    ("catalog", "ratio", "torque", "size"),
    [
        ("gost-cylindrical", 20, 504, "1Ц2У-125"),
        ("gost-cylindrical", 20, 505, "1Ц2У-160"),
        ("gost-cylindrical", 6.3, 300, "1ЦУ-160"),
        ("gost-cylindrical", 40, 900, "1Ц2У-160"),
        ("gost-cylindrical", 41, 200, "1Ц3У-160"),
        ("gost-worm", 40, 136, "2Ч-80"),
        ("gost-worm", 40, 138, "Ч-80"),
        ("dkm-worm", 30, 131, "DKM063"),
        ("dkm-worm", 40, 131, "DKM075"),
        ("dkm-worm", 29.2, 131, "DKM063"),
    ],
)
def test_the_smallest_size_of_a_fitting_ratio_is_chosen(catalog, ratio, torque, size):
    assert chosen(catalog, ratio, torque).choices == {"R": size}


def test_the_choice_says_why_the_next_smaller_size_fails():
    solution = chosen("gost-cylindrical", 21, 400)
    assert "1Ц2У-100, carries only 315 N·m" in reason(solution, "R.designation")
    assert solution.values["R.permitted_service_factor"] == pytest.approx(630 / 400)
    assert solution.values["R.catalog_ratio"] == 20


@pytest.mark.parametrize(
    ("catalog", "ratio", "torque", "limit"),
    [
        ("gost-cylindrical", 7.1, 400, "6.3, 8"),
        ("gost-cylindrical", 250, 400, "200"),
        ("dkm-worm", 35, 100, "30, 40"),
        ("gost-worm", 40, 1500, "1Ч-160, carries 1480 N·m"),
    ],
)
def test_where_no_size_will_do_the_limit_is_named(catalog, ratio, torque, limit):
    solution = chosen(catalog, ratio, torque)
    assert solution.choices == {}
    assert limit in said(solution, "error")


def test_a_far_oversized_reducer_gets_a_warning():
    assert "oversized" in said(chosen("gost-cylindrical", 20, 100), "warning")
    assert said(chosen("gost-cylindrical", 20, 253)) == ""


def test_a_named_size_is_checked_and_not_replaced():
    solution = with_reducer(400, designation="1Ц2У-100")
    assert solution.choices == {"R": "1Ц2У-100"}
    assert "too small" in said(solution, "warning")


def test_an_unknown_catalog_is_refused_with_the_nearest_name():
    assert "gost-worm" in said(with_reducer(catalog="gost-wrom"))


def test_a_choice_with_no_service_data_says_that_it_took_one():
    solution = with_reducer(600, catalog="gost-cylindrical")
    assert solution.choices == {"R": "1Ц2У-125"}
    assert "service factor of 1" in said(solution, "warning")


@pytest.mark.parametrize("efficiency", [None, "catalog"])
def test_an_open_ratio_and_efficiency_come_from_the_speeds_and_the_row(efficiency):
    solution = solved(
        {"speed": 1400}, {**WORM, "efficiency": efficiency}, output(speed=35, torque=150)
    )
    assert (solution.status, solution.choices, said(solution)) == ("solved", {"R": "DKM075"}, "")
    assert solution.values["motor.torque"] == pytest.approx(150 / 40 / 0.72)


def test_from_a_known_input_each_row_is_tried_with_its_own_efficiency():
    # 4.3 · 40 · 1.25 = 215 before losses: DKM063 must carry 148 > 141, DKM075 155 < 216.
    solution = solved({"speed": 1400, "torque": 4.3}, {**WORM, "ratio": 40}, output())
    assert solution.choices == {"R": "DKM075"}
    assert solution.values["S.torque"] == pytest.approx(4.3 * 40 * 0.72)


def test_givens_that_settle_the_efficiency_come_before_the_row():
    solution = solved({"speed": 1400, "torque": 5}, {**WORM, "ratio": 40}, output(torque=150))
    assert solution.status == "solved"
    assert solution.values["R.efficiency"] == pytest.approx(0.75)


def test_the_motor_and_the_reducer_are_chosen_together():
    # 250 N·m at 47 rpm is 1.230 kW; through DKM090 at 0.78 it takes 1.577 kW.
    motor = {"catalog": "4A", "synchronous_speed": 1500}
    solution = solved(motor, WORM, output(speed=47, torque=250))
    assert solution.choices == {"motor": "4A90L4", "R": "DKM090"}


def test_a_worm_unit_is_never_given_a_cylindrical_units_efficiency():
    assert chosen("gost-worm", 40, 200, efficiency="catalog").values["R.efficiency"] == 0.725


def verdicts(solution):
    block = next(b for b in worksheet(solution, Voice()).blocks if b.code == "shaft_ends")
    return [line.verdict for line in block.lines if line.verdict]


def test_a_check_that_lacks_a_figure_is_not_checked():
    assert verdicts(chosen("dkm-worm", 30, 131)) == ["unchecked"] * 5


def test_each_check_passes_or_fails_once_its_figures_are_there():
    typed = {"input_axial_force": 200, "input_axial_limit": 200, "input_radial_limit": 900}
    solution = chosen("dkm-worm", 30, 131, output_radial_force=3800, thermal_power=0.7, **typed)
    assert verdicts(solution) == ["unchecked", "passed", "failed", "unchecked", "passed"]
    assert "radial force on the output shaft" in said(solution, "warning")


@pytest.mark.parametrize(
    ("wheel", "teeth", "factor"),
    [
        ("gear", 16, 1.15),
        ("gear", 17, 1),
        ("sprocket", 12, 1.4),
        ("sprocket", 13, 1.25),
        ("sprocket", 19, 1.25),
        ("sprocket", 20, 1),
        ("sprocket", None, 1.4),
        ("v_belt", None, 1.75),
        ("flat_belt", None, 2.5),
    ],
)
def test_the_radial_force_is_the_tangential_one_times_the_wheels_factor(wheel, teeth, factor):
    solution = with_reducer(output_wheel=wheel, output_wheel_teeth=teeth, output_wheel_diameter=200)
    assert solution.values["R.output_radial_force"] == pytest.approx(4000 * factor)


def test_the_wheels_of_neighbouring_transmissions_load_the_shaft_ends():
    values = solved(
        {"speed": 2800, "torque": 5},
        {"id": "K", "type": "v_belt", "ratio": 2, "efficiency": 0.95, "driver_diameter": 100},
        {**WORM, "ratio": 20, "efficiency": 0.8},
        {"id": "L", "type": "chain", "ratio": 2, "driver_teeth": 15, "driver_diameter": 152},
    ).values
    assert values["R.input_radial_force"] == pytest.approx(95 * 1.75)
    assert values["R.output_radial_force"] == pytest.approx(2000 * 1.25)


def test_every_look_up_takes_an_array_of_variants():
    motor = {"speed": 1400, "inertia": 0.01, "altitude": 1200, "run_time": 3, "rest_time": 7}
    reducer = {**WORM, "service_factor": None, "hours_per_day": 8, "starts_per_hour": 20}
    solution = solved(motor, reducer, output(speed=35, torque=150, inertia=8))
    varied = {
        "S.torque": np.array([150, 150, 9000]),
        "S.speed": np.array([35, 70, 35]),
        "R.hours_per_day": np.array([8, 24, 8]),
        "motor.altitude": np.array([900, 3000, 900]),
        "motor.run_time": np.array([1, 7, 1]),
    }
    values = solution.plan.evaluate({**solution.scheme.givens(), **varied})
    assert list(sound(solution.plan, values)) == [True, True, False]
    assert list(values["R.service_factor"][:2]) == [1.2, 1.5]
    assert list(values["R.nominal_torque"][:2]) == [216, 340]
    assert list(values["motor.site_factor"][:2]) == [1, 0.86]
    assert list(values["motor.duty_factor"][:2]) == [1.4, 1.1]
