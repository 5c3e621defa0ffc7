import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drives.calc.quantities.kinds import Kind
from drives.calc.schema import key_table, sizing_keys
from drives.calc.solution import Solution
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from tests.drives.calc.sizing.drives_to_solve import output, said, solved

NAMES = {
    "catalog": ["dkm-worm", "gost-worm", "gost-cylindrical"],
    "designation": ["DKM063", "mine"],
    "application": ["crane"],
    "duty": [{"type": f"S{number}"} for number in (1, 2, 3, 8, 9)] + [{"minutes": 0}],
}
NUMBERS = {Kind.EFFICIENCY: [0.9], Kind.COUNT: [1, 3, 20, 61], Kind.ANGLE: [0, 12, 90]}
CORE = {"ratio", "efficiency", "driver_teeth", "driven_teeth", "inertia", "internal", "split"}


def some_of(offered, ours):
    def values(key):
        if key.form == "flag":
            return [True]
        return NAMES.get(key.name) or list(key.options or NUMBERS.get(key.kind, [0.5, 4, 30, 900]))

    entries = [
        (k.name, value) for k in offered if k in ours or k.name in CORE for value in values(k)
    ]
    return st.lists(st.sampled_from(entries), max_size=5).map(dict)


@settings(max_examples=80)
@given(
    some_of(key_table.MOTOR_KEYS, sizing_keys.MOTOR_KEYS),
    st.sampled_from([{}, {"speed": 1400}, {"catalog": "4A", "synchronous_speed": 1500}]),
    some_of(key_table.element_keys("reducer"), sizing_keys.ELEMENT_KEYS),
    some_of(key_table.element_keys("helical"), sizing_keys.ELEMENT_KEYS),
    some_of(key_table.GROUP_KEYS, sizing_keys.GROUP_KEYS),
    st.sampled_from(
        [{}, {"torque": 0}, {"torque": 90, "speed": 12}, {"machine": "hoist", "mass": 80}]
    ),
)
def test_any_mix_of_keys_is_solved_or_explained(motor, source, reducer, pair, group, load):
    solution = solved(
        {**motor, **source},
        {"id": "R", "type": "reducer", **reducer},
        {"id": "Z", "type": "helical", **pair},
        output(**load),
        groups=[{"id": "G", "elements": ["Z"], **group}],
    )
    assert solution.status == "solved" or said(solution, "error") or solution.missing
    assert not {"nan", "inf"} & set(said(solution).split())
    if isinstance(solution, Solution):
        assert worksheet(solution, Voice()).wanted


def whole_drive(**extra):
    parts = {
        "motor": {
            "speed": 1400,
            "rated_power": 4,
            "inertia": 0.01,
            "altitude": 1200,
            "run_time": 3,
            "rest_time": 7,
        },
        "R": {
            "catalog": "dkm-worm",
            "ratio": 20,
            "hours_per_day": 8,
            "starts_per_hour": 20,
            "minutes_per_hour": 30,
            "output_wheel_diameter": 60,
            "inertia": 1,
        },
        "Z": {"target_ratio": 3.15, "centre_distance": 125, "module": 2, "mesh_efficiency": 0.99},
    }
    for name, value in extra.items():
        owner, key = name.split(".")
        parts[owner][key] = value
    elements = (
        {"id": "R", "type": "reducer", **parts["R"]},
        {"id": "Z", "type": "spur", **parts["Z"]},
    )
    return solved(parts["motor"], *elements, output(torque=500))


def test_every_result_may_be_given_back_without_changing_anything():
    values = whole_drive().values
    offered = {
        key.name
        for key in (*sizing_keys.MOTOR_KEYS, *sizing_keys.ELEMENT_KEYS)
        if key.form == "quantity"
    }
    offered |= {"driver_teeth", "driven_teeth", "ratio"}
    names = [
        n for n in values if n.split(".")[0] in ("motor", "R", "Z") and n.split(".")[1] in offered
    ]
    assert len(names) > 30
    for name in names:
        again = whole_drive(**{name: values[name]})
        assert again.status == "solved", (name, said(again))
        shared = again.values.keys() & values.keys()
        assert {n: again.values[n] for n in shared} == pytest.approx(
            {n: values[n] for n in shared}
        ), name
