import pytest

from tests.drives.calc.sizing.drives_to_solve import output, said, solved, with_reducer

PAIR = {"id": "Z", "type": "spur", "ratio": 10, "efficiency": 0.9}


def test_a_rotary_load_and_a_hoist_are_referred_to_the_motor():
    solution = solved(
        {"speed": 1420, "inertia": 0.2},
        PAIR,
        output(torque=10, inertia=10),
        {"id": "R", "type": "reducer", "efficiency": 0.85, "after": "motor"},
        output(id="H", machine="hoist", mass=1000, velocity=1.5),
    )
    by_hand = 10 / 10**2 + 91.2 * 1000 * (1.5 / 1420) ** 2
    assert solution.values["motor.reduced_inertia"] == pytest.approx(by_hand, rel=1e-4)
    assert solution.values["R.load_class"] == 2


def test_ratios_suffice_where_no_speed_is_given():
    hoist = output(machine="hoist", mass=500, diameter=400, inertia=3)
    values = solved({}, {**PAIR, "inertia": 1}, hoist).values
    assert values["motor.reduced_inertia"] == pytest.approx((1 + 3 + 500 * 0.2**2) / 100)


def test_a_counterweight_lightens_the_load_but_adds_to_the_inertia():
    hoist = output(machine="hoist", mass=800, counterweight=500, velocity=1)
    solution = solved({"speed": 1000}, PAIR, hoist, conventions={"torque_constant": 9550})
    assert solution.values["motor.reduced_inertia"] == pytest.approx(91.2 * 1300 / 1000**2)


def test_a_mass_alone_adds_a_value_but_no_line():
    solution = solved({"speed": 1000}, PAIR, output(machine="hoist", mass=800, velocity=1))
    assert "motor.reduced_inertia" in solution.values
    assert not [step for step in solution.steps if "inertia" in step.id]


def test_what_turns_with_the_motor_counts_in_full():
    coupling = {"id": "M", "type": "coupling", "efficiency": 0.99, "inertia": 0.04}
    assert solved({}, coupling).values["motor.reduced_inertia"] == 0.04


def test_a_stated_total_may_hold_more_than_the_listed_mass():
    hoist = output(machine="hoist", mass=800, velocity=1)
    assert solved({"speed": 1000, "reduced_inertia": 0.5}, PAIR, hoist).status == "solved"


def test_a_stated_total_must_agree_with_the_listed_inertias():
    motor = {"speed": 1000, "reduced_inertia": 0.5}
    assert solved(motor, PAIR, output(power=1, inertia=10)).status == "contradictory"


@pytest.mark.parametrize(
    ("reduced", "load_class"), [(0, 1), (0.014, 1), (0.0141, 2), (0.21, 2), (0.211, 3), (0.7, 3)]
)
def test_the_load_class_includes_its_upper_limit(reduced, load_class):
    solution = with_reducer(motor={"inertia": 0.07, "reduced_inertia": reduced})
    assert solution.values["R.load_class"] == load_class


def test_over_ten_the_maker_must_be_asked():
    heavy, service = (
        {"inertia": 0.07, "reduced_inertia": 0.71},
        {"hours_per_day": 8, "starts_per_hour": 5},
    )
    solution = with_reducer(motor=heavy, **service)
    assert "R.service_factor" not in solution.values
    assert "= 10. The reducer's maker must be asked" in said(solution, "error")
    assert with_reducer(motor=heavy).status == "solved"
    assert with_reducer(motor=heavy, **service, service_factor=2.2).status == "solved"
