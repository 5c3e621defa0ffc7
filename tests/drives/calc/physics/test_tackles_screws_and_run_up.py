"""Machines, the motor's reserve and run-up, and load cycles. The figures are worked by hand."""

import math

import pytest

from tests.drives.calc.retyping import misprint
from tests.drives.calc.solving import changed, drive, lines, solved

GAMMA, RHO = math.atan(14 / (math.pi * 36.5)), math.atan(0.1 / math.cos(math.pi / 12))
REDUCER = ("R", "reducer", {"ratio": 20, "efficiency": 0.9})


def with_load(motor=None, stage=REDUCER, more=None, **load):
    return drive(
        {"speed": 1000} if motor is None else motor, stage, ("S", "output", load), **more or {}
    )


def found(document, *wanted):
    result = solved(document | {"wanted": list(wanted)})
    assert result["status"] == "solved", (wanted, result["messages"], result["missing"])
    assert max(map(misprint, lines(result)), default=0) <= 1
    return [result["values"][name] for name in wanted]


HOIST = with_load(machine="hoist", mass=2000, diameter=400, falls=3, machine_efficiency=0.9)
SCREW = with_load(
    machine="screw", force=20_000, pitch=7, starts=2, diameter=36.5, friction=0.1, thread_angle=30
)
RACK = with_load(machine="rack", force=3000, teeth=20, module=4)
TROLLEY = with_load(
    machine="travel",
    mass=10_000,
    diameter=400,
    rolling_arm=0.5,
    journal_diameter=100,
    journal_friction=0.02,
)
PUMP = with_load(machine="pump", flow=0.02, pressure=200_000, machine_efficiency=0.8)
WINCH = changed(HOIST, {"motor.speed": None, "motor.crank_radius": 400})
RUN_UP = with_load({"speed": 1000, "inertia": 0.1, "run_up_torque": 80}, torque=900, inertia=160)
LIFE = with_load(power=1, more={"drive": {"years": 5, "yearly_use": 0.8, "daily_use": 0.25}})
RESERVE = with_load({"speed": 1000, "reserve": 1.2}, power=4.5)
ROPE = 2000 * 9.81 / (3 * 0.9)
RUN_UP_TIME = 0.5 * 1000 * math.pi / 30 / (80 - 50)

# A task, one of its results, and the givens that this result can stand in for.
TASKS = [
    (HOIST, "S.rope_force", ROPE, "S.mass S.falls S.machine_efficiency"),
    (HOIST, "S.velocity", math.pi * 0.4 * 50 / 60 / 3, "S.falls S.diameter R.ratio motor.speed"),
    (HOIST, "motor.torque", ROPE * 0.2 / 18, "S.mass S.falls S.machine_efficiency S.diameter"),
    (HOIST, "motor.power", ROPE * math.pi * 0.4 * 50 / 60 / 900, "S.mass S.falls S.diameter"),
    (
        WINCH,
        "motor.effort",
        ROPE * 0.2 / 18 / 0.4,
        "S.mass motor.crank_radius R.ratio R.efficiency",
    ),
    (SCREW, "S.velocity", 50 * 0.014 / 60, "S.pitch S.starts motor.speed"),
    (SCREW, "S.lead_angle", math.degrees(GAMMA), "S.pitch S.starts S.diameter"),
    (
        SCREW,
        "S.machine_efficiency",
        math.tan(GAMMA) / math.tan(GAMMA + RHO),
        "S.friction S.thread_angle S.pitch S.diameter",
    ),
    (SCREW, "S.torque", 365 * math.tan(GAMMA + RHO), "S.force S.friction S.pitch S.diameter"),
    (RACK, "S.velocity", math.pi * 0.08 * 50 / 60, "S.teeth S.module"),
    (RACK, "S.torque", 120, "S.force S.teeth S.module"),
    (
        TROLLEY,
        "S.force",
        98_100 * (1 + 2) / 400,
        "S.mass S.diameter S.rolling_arm S.journal_diameter S.journal_friction",
    ),
    (PUMP, "S.power", 5, "S.flow S.pressure S.machine_efficiency"),
    (RUN_UP, "motor.total_inertia", 0.5, "motor.inertia S.inertia R.ratio"),
    (
        RUN_UP,
        "motor.run_up_time",
        RUN_UP_TIME,
        "motor.run_up_torque motor.inertia S.inertia S.torque motor.speed R.efficiency",
    ),
    (LIFE, "drive.life", 8760, "drive.years drive.yearly_use drive.daily_use"),
    (RESERVE, "motor.design_power", 6, "motor.reserve S.power R.efficiency"),
]


@pytest.mark.parametrize(("task", "result", "value", "givens"), TASKS, ids=[t[1] for t in TASKS])
def test_each_relation_works_in_every_direction(task, result, value, givens):
    assert found(task, result) == pytest.approx([value])
    stated = solved(task)["values"]
    for name in givens.split():
        turned = changed(task, {name: None, result: value})
        assert found(turned, name) == pytest.approx([stated[name]]), name


def test_the_machines_efficiency_is_not_in_the_drives_total():
    assert found(HOIST, "drive.efficiency") == [0.9]


def test_ids_are_there_when_wanted_with_none_of_their_keys_given():
    plain = with_load({"speed": 1000, "inertia": 0.1}, machine="hoist", mass=100, diameter=400)
    wanted = ("S.rope_force", "motor.total_inertia", "motor.design_power")
    power = 981 * math.pi * 0.4 * 50 / 60 / 900
    assert found(plain, *wanted) == pytest.approx([981, 0.1 + 100 * 0.01**2, power])


@pytest.mark.parametrize(("friction", "locks"), [(0.1, False), (0.13, True)])
def test_a_screw_is_self_locking_while_its_lead_angle_is_under_the_angle_of_friction(
    friction, locks
):
    notes = " ".join(solved(changed(SCREW, {"S.friction": friction}))["notes"])
    assert ("is self-locking" in notes, "is not self-locking" in notes) == (locks, not locks)


def test_masses_are_referred_through_a_tackle_and_a_screw():
    assert found(WINCH, "motor.reduced_inertia") == pytest.approx([2000 * (0.2 / 3 / 20) ** 2])
    jack = with_load({}, machine="screw", mass=2000, lead=10)
    assert found(jack, "motor.reduced_inertia") == pytest.approx(
        [2000 * (0.01 / math.tau / 20) ** 2]
    )


def test_a_slides_mass_beside_a_screws_force_is_only_an_inertia():
    slide = with_load(machine="screw", mass=200, force=500, lead=10)
    expected = [5 / math.tau, 200 * (0.01 / math.tau / 20) ** 2]
    assert found(slide, "S.torque", "motor.reduced_inertia") == pytest.approx(expected)


def test_an_upright_rack_lifts_the_weight():
    assert found(with_load(machine="rack", mass=100, angle=90), "S.force") == pytest.approx([981])


def test_no_losses_covers_a_worm_with_sizes_but_not_one_with_friction():
    worm = {"driver_teeth": 1, "driven_teeth": 40, "module": 4, "diameter_factor": 10}
    task = with_load({"torque": 10}, ("W", "worm", worm), {"conventions": {"lossless": True}})
    assert found(task, "S.torque") == pytest.approx([400])
    share = 0.1 / math.tan(2 * math.atan(0.1))
    rubbing = changed(task, {"W.reduced_friction": 0.1})
    assert found(rubbing, "S.torque") == pytest.approx([400 * share])


def test_a_hand_winch_is_solved_without_a_speed():
    assert solved(WINCH)["status"] == "solved"


def test_losses_lengthen_the_run_up_but_leave_the_total_inertia():
    task = changed(RUN_UP, {"conventions.inertia_losses": True})
    expected = [RUN_UP_TIME * (0.1 + 0.4 / 0.9) / 0.5, 0.5]
    assert found(task, "motor.run_up_time", "motor.total_inertia") == pytest.approx(expected)


def test_a_flywheel_runs_up_with_no_load_and_no_rotor():
    task = changed(RUN_UP, {"S.torque": None, "motor.inertia": 0, "R.efficiency": None})
    assert found(task, "motor.run_up_time") == pytest.approx([0.4 * 1000 * math.pi / 30 / 80])


def test_the_load_of_a_run_up_is_not_the_rated_torque():
    task = changed(RUN_UP, {"conventions.power_basis": "rated", "motor.rated_power": 7.5})
    assert found(task, "motor.run_up_time") == pytest.approx([RUN_UP_TIME])


@pytest.mark.parametrize("torque", [40, 50])
def test_a_motor_that_is_no_stronger_than_its_load_does_not_start(torque):
    result = solved(changed(RUN_UP, {"motor.run_up_torque": torque}))
    assert "motor.run_up_time" not in result["values"]
    assert "does not start" in result["messages"][0]


def test_a_run_up_asks_for_the_rotors_inertia():
    assert "motor.inertia" in solved(changed(RUN_UP, {"motor.inertia": None}))["missing"]


def test_the_motor_must_cover_the_reserve():
    assert "too small" in solved(changed(RESERVE, {"motor.rated_power": 5.5}))["messages"][0]
    own = changed(RESERVE, {"motor.rated_power": 5.5, "motor.reserve": None})
    assert found(own, "motor.reserve") == pytest.approx([1.1])


def test_no_losses_leaves_alone_what_is_stated_or_asked_for():
    stages = [("K", "v_belt", {"ratio": 2}), REDUCER, ("S", "output", {"power": 1.8})]
    task = drive({"speed": 1000}, *stages, conventions={"lossless": True})
    assert found(task, "motor.power") == pytest.approx([2])
    assert not solved(task)["notes"]
    assert found(changed(task, {"motor.power": 2.5}), "K.efficiency") == pytest.approx([0.8])
    assert found(changed(task, {"drive.efficiency": 0.6}), "motor.power") == pytest.approx([3])


@pytest.mark.parametrize(("key", "full"), [("power", 10), ("torque", 600 * 10 / math.pi)])
def test_a_cycle_may_be_stated_in_powers_or_torques(key, full):
    steps = [{key: full / 2, "time": 4}, {key: full, "time": 3}, {key: 0, "time": 9}]
    task = with_load(load_steps=steps)
    wanted = ("S.power", "S.equivalent_power", "S.load_factor", "motor.required_power")
    assert found(task, *wanted) == pytest.approx([10, 5, 0.5, 5 / 0.9])
    assert found(task, "S.equivalent_torque") == pytest.approx([600 * 5 / math.pi])
    chosen = changed(
        task, {"motor.speed": None, "motor.catalog": "4A", "motor.synchronous_speed": 1000}
    )
    assert solved(chosen)["values"]["motor.rated_power"] == (7.5 if key == "power" else 5.5)


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"load_steps": [{"torque": 5, "time": 1}, {"power": 5, "time": 1}]}, "the same way"),
        ({"load_steps": [{"torque": 5, "power": 5, "time": 1}]}, "exactly one"),
        ({"load_steps": [{"time": 1}]}, "exactly one"),
        ({"load_steps": [{"torque": 0, "time": 1}]}, "over 0"),
        ({"load_steps": [{"torque": 5, "time": 1}], "torque": 8}, "largest step"),
    ],
)
def test_a_cycle_that_cannot_be_read_is_refused(load, words):
    result = solved(with_load(**load))
    assert result["status"] == "invalid"
    assert words in result["messages"][0]
