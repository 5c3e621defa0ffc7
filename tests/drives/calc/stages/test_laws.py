"""What must hold for any sizes: forces balance, F·v is the power, and results give back givens."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drives.calc.schema import stage_keys
from tests.drives.calc.retyping import misprint
from tests.drives.calc.solving import lines, solved
from tests.drives.calc.stages.pairs import answers, problem, said, solution_of

MOTORS = st.fixed_dictionaries({"power": st.floats(0.5, 50), "speed": st.floats(300, 3000)})
TEETH = {"driver_teeth": st.integers(17, 40), "driven_teeth": st.integers(41, 120)}
GEARS = TEETH | {"module": st.floats(1, 10), "efficiency": st.floats(0.9, 1)}
PULLEYS = {
    "driver_diameter": st.floats(80, 200),
    "driven_diameter": st.floats(220, 600),
    "centre_distance": st.floats(700, 2000),
    "friction": st.floats(0.15, 0.5),
}
LINKED = TEETH | {"pitch": st.floats(8, 20), "centre_distance": st.floats(700, 2000)}
STAGES = {
    "spur": GEARS,
    "helical": GEARS | {"helix_angle": st.floats(5, 35)},
    "bevel": GEARS,
    "worm": {
        "driver_teeth": st.integers(1, 4),
        "driven_teeth": st.integers(28, 80),
        "module": st.floats(2, 10),
        "diameter_factor": st.floats(8, 20),
        "reduced_friction": st.floats(0.02, 0.1),
    },
    "flat_belt": PULLEYS,
    "v_belt": PULLEYS | {"mass_per_metre": st.floats(0.05, 0.6)},
    "timing_belt": LINKED,
    "chain": LINKED,
}
# Results from which a textbook asks for the stage's givens and the motor's power again.
GIVEN_BACK = {
    "spur": "ratio centre_distance driver_tip_diameter radial_force",
    "helical": "driver_diameter driven_diameter transverse_module driver_root_diameter axial_force",
    "bevel": "driver_cone_angle cone_distance mean_module axial_force",
    "worm": "ratio centre_distance lead_angle driven_tip_diameter driven_diameter efficiency "
    "radial_force",
    "flat_belt": "ratio velocity length tight_tension slack_tension",
    "v_belt": "ratio velocity wrap_angle centrifugal_tension tension_ratio shaft_load",
    "timing_belt": "ratio driver_diameter driven_teeth length tangential_force",
    "chain": "ratio driver_teeth velocity computed_links tangential_force",
}
quickly = settings(max_examples=12, deadline=None)


def drawn(data, kind):
    return data.draw(st.fixed_dictionaries(STAGES[kind])), data.draw(MOTORS)


@pytest.mark.parametrize("kind", STAGES)
@quickly
@given(data=st.data())
def test_the_tangential_force_times_the_velocity_is_the_power(kind, data):
    keys, motor = drawn(data, kind)
    force, velocity = answers(kind, keys, motor, "tangential_force velocity")
    assert force * velocity == pytest.approx(1000 * motor["power"])


@pytest.mark.parametrize("kind", ["spur", "helical", "bevel", "worm"])
@quickly
@given(data=st.data())
def test_the_forces_on_the_two_gears_balance(kind, data):
    keys, motor = drawn(data, kind)
    names = [
        f"{side}{way}_force"
        for side in ("", "driven_")
        for way in ("tangential", "radial", "axial")
    ]
    t1, r1, a1, t2, r2, a2 = answers(kind, keys, motor, " ".join(names))
    opposed = {"bevel": (t2, a2, r2), "worm": (a2, r2, t2)}.get(kind, (t2, r2, a2))
    assert (t1, r1, a1) == pytest.approx(opposed)
    if kind != "worm":
        # Without friction the whole force is normal to the flank.
        helix = math.radians(keys.get("helix_angle", 0))
        assert math.hypot(t1, r1, a1) == pytest.approx(
            t1 / math.cos(math.radians(20)) / math.cos(helix)
        )


@quickly
@given(data=st.data())
def test_a_worm_loses_what_friction_takes_at_the_sliding_velocity(data):
    keys, motor = drawn(data, "worm")
    wanted = "tangential_force axial_force lead_angle sliding_velocity heat_loss"
    tangential, axial, lead, sliding, lost = answers("worm", keys, motor, wanted)
    pressing = axial * math.cos(math.radians(lead)) + tangential * math.sin(math.radians(lead))
    assert keys["reduced_friction"] * pressing * sliding == pytest.approx(1000 * lost)


@pytest.mark.parametrize("kind", STAGES)
@quickly
@given(data=st.data())
def test_results_given_back_recover_the_givens(kind, data):
    keys, motor = drawn(data, kind)
    keys.pop("efficiency", None)
    names = GIVEN_BACK[kind].split()
    results = dict(zip(names, answers(kind, keys, motor, GIVEN_BACK[kind]), strict=True))
    sought = [key for key in keys if key not in results]
    found = answers(kind, results, {"speed": motor["speed"]}, " ".join((*sought, "motor.power")))
    assert found == pytest.approx([*(keys[key] for key in sought), motor["power"]], rel=1e-5)


WHOLE = {
    "helical": {
        "driver_teeth": 19,
        "driven_teeth": 61,
        "module": 3,
        "helix_angle": 12,
        "driver_shift": 0.3,
    },
    "bevel": {"driver_teeth": 19, "driven_teeth": 61, "module": 3},
    "worm": {
        "driver_teeth": 2,
        "driven_teeth": 41,
        "module": 5,
        "diameter_factor": 10,
        "friction": 0.04,
        "housing_area": 1,
        "heat_transfer": 15,
    },
    "v_belt": {
        "driver_diameter": 140,
        "driven_diameter": 400,
        "centre_distance": 600,
        "friction": 0.25,
        "mass_per_metre": 0.2,
        "belt_rating": 2.5,
        "thickness": 8,
    },
    "timing_belt": {
        "driver_teeth": 22,
        "driven_teeth": 60,
        "pitch": 8,
        "centre_distance": 400,
        "initial_tension": 900,
        "belt_rating": 9,
    },
    "chain": {"driver_teeth": 21, "driven_teeth": 62, "designation": "12B", "centre_distance": 800},
    "friction": {"driver_diameter": 140, "driven_diameter": 400, "friction": 0.2},
}


@pytest.mark.parametrize("kind", WHOLE)
def test_every_key_can_be_wanted_and_given_back_beside_the_rest(kind):
    keys = [key.name for key in stage_keys.PAIR_KEYS if kind in key.types and key.kind]
    motor = {"power": 5.5, "speed": 1440}
    values = answers(kind, WHOLE[kind], motor, " ".join(keys))
    assert max(map(misprint, lines(solved(problem(kind, WHOLE[kind], motor, " ".join(keys)))))) <= 1
    for key, value in zip(keys, values, strict=True):
        again = solution_of(problem(kind, WHOLE[kind] | {key: value}, motor, " ".join(keys)))
        assert again.status == "solved", (key, said(again))
        assert [again.values[f"Z.{each}"] for each in keys] == pytest.approx(values), key
