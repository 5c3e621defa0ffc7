"""Epicyclic trains, against the motion of their pitch points and against hand arithmetic."""

# ruff: noqa: E501

from itertools import permutations

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.drives.calc.retyping import misprint
from tests.drives.calc.solving import changed, drive, lines, solved

MEMBERS = ("first", "second", "carrier")
SIMPLE = {"first_teeth": 20, "second_teeth": 80}


def train(wanted=(), motor=None, load=None, more=None, **keys):
    return drive(
        {"speed": 1000} if motor is None else motor,
        ("E", "epicyclic", keys),
        ("S", "output", load or {}),
        wanted=[name if "." in name else f"E.{name}" for name in wanted],
        **more or {},
    )


def found(document):
    result = solved(document)
    assert result["status"] == "solved", (result["messages"], result["missing"])
    assert max(map(misprint, lines(result)), default=0) <= 1
    return [result["values"][name] for name in document["wanted"]]


@st.composite
def trains(draw):
    source, target, third = draw(st.permutations(MEMBERS))
    keys = {
        "input": source,
        "output": target,
        "first_internal": draw(st.booleans()),
        "second_internal": draw(st.booleans()),
        "first_teeth": draw(st.integers(50, 120)),
        "second_teeth": draw(st.integers(50, 120)),
        "planet_teeth": draw(st.integers(12, 40)),
        "second_planet_teeth": draw(st.integers(12, 40)),
        f"{third}_speed": draw(st.sampled_from([0, 0, 137, -211])),
    }
    ahead = keys["planet_teeth"] * keys["second_teeth"]
    assume(ahead != keys["second_planet_teeth"] * keys["first_teeth"])
    return keys


@settings(max_examples=60)
@given(trains())
def test_no_mesh_of_a_random_train_slips(keys):
    """Seen from the carrier, both wheels of a mesh pass the same number of teeth in a minute."""
    wanted = [f"{member}_speed" for member in (*MEMBERS, "planet")]
    result = solved(train(wanted, **keys))
    assume("stands still" not in "".join(result["messages"]))
    first, second, carrier, planet = (result["values"][f"E.{name}"] for name in wanted)
    for speed, wheel, step in ((first, "first", "planet"), (second, "second", "second_planet")):
        passed = (speed - carrier) * keys[f"{wheel}_teeth"]
        sense = 1 if keys[f"{wheel}_internal"] else -1
        assert sense * (planet - carrier) * keys[f"{step}_teeth"] == pytest.approx(passed, abs=1e-5)
    driven = result["values"][f"E.{keys['output']}_speed"]
    assert result["values"][f"E.{keys['input']}_speed"] == pytest.approx(1000)
    assert result["values"]["S.speed"] == pytest.approx(abs(driven))
    assert result["directions"]["S"] == ("cw" if driven > 0 else "ccw")


@settings(max_examples=20)
@given(st.integers(12, 60), st.integers(61, 200))
def test_a_held_ring_agrees_with_the_planetary_stage(sun, ring):
    motor, shared = {"speed": 1450, "power": 4}, ("S.speed", "S.torque", "E.ratio")
    ours = solved(train((), motor, first_teeth=sun, second_teeth=ring, efficiency=0.97))
    keys = {"sun_teeth": sun, "ring_teeth": ring, "efficiency": 0.97}
    theirs = solved(drive(motor, ("E", "planetary", keys), ("S", "output", {})))
    assert [ours["values"][n] for n in shared] == pytest.approx(
        [theirs["values"][n] for n in shared]
    )
    assert ours["directions"] == theirs["directions"]


@pytest.mark.parametrize(("source", "target"), list(permutations(MEMBERS, 2)))
def test_with_no_losses_the_power_that_enters_leaves(source, target):
    more = {"conventions": {"lossless": True}}
    motor = {"speed": 1000, "torque": 50}
    document = train(
        ["S.torque", "S.speed"], motor, more=more, input=source, output=target, **SIMPLE
    )
    torque, speed = found(document)
    assert torque * speed == pytest.approx(50 * 1000)


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        # Teeth from the ratio, from speeds and from the common axis.
        (train(["second_teeth", "planet_teeth"], ratio=5, first_teeth=16), [64, 24]),
        (train(["first_teeth", "second_teeth"], ratio=5, planet_teeth=24), [16, 64]),
        (train(["first_teeth"], load={"speed": 250}, second_teeth=72), [24]),
        (train(["second_teeth"], output="second", second_speed=-250, first_teeth=20), [80]),
        (train(["second_planet_teeth"], first_teeth=50, planet_teeth=20, second_teeth=105), [35]),
        (train(["planet_teeth"], first_internal=True, second_internal=False, first_teeth=80, second_teeth=20), [30]),
        (train(["second_planet_teeth", "second_teeth"], ratio=2.2, first_teeth=50, planet_teeth=20), [35, 105]),
        # The input's speed, from any other.
        (train(["motor.speed"], {}, carrier_speed=200, **SIMPLE), [1000]),
        (train(["motor.speed"], {}, second_speed=-100, carrier_speed=120, **SIMPLE), [1000]),
        (train(["motor.speed"], {}, input="carrier", planet_speed=-500, **SIMPLE), [300]),
        (train(["speed"], {}, first_speed=1000, **SIMPLE), [200]),
        # The third member: held when nothing says otherwise, else found.
        (train(["second_speed", "carrier_speed"], **SIMPLE), [0, 200]),
        (train(["second_speed"], carrier_speed=120, **SIMPLE), [-100]),
        (train(["second_speed"], load={"speed": 120}, **SIMPLE), [-100]),
        (train(["carrier_speed"], second_speed=-500, **SIMPLE), [-200]),
        (train(["carrier_speed"], output="second", second_speed=-100, **SIMPLE), [120]),
        (train(["second_teeth"], first_teeth=20, second_speed=-100, carrier_speed=120), [80]),
        (train(["second_speed", "carrier_speed"], planet_speed=-1400 / 3, **SIMPLE), [-100, 120]),
        # A member that stands still is the held one, and power passes.
        (train(["S.torque"], {"torque": 10}, second_speed=0, efficiency=0.9, **SIMPLE), [45]),
        (train(["carrier_speed"], first_speed=0, **SIMPLE), [800]),
        (train(["second_speed"], carrier_speed=0, **SIMPLE), [-250]),
        # Only a sun and a planet: the arm turns at 150 rpm (Khurmi, Theory of Machines, ex. 13.4).
        (train(["planet_speed"], {"speed": 150}, input="carrier", output="second", first_teeth=36, planet_teeth=45), [270]),
        (train(["planet_speed"], {"speed": 150}, input="carrier", output="second", first_teeth=36, planet_teeth=45, first_speed=-300), [510]),
        (train(["planet_speed"], ratio=5), [-1000 / 3]),
        # Two external wheels: 1 / (1 − 101·99 / (100·100)) = 10 000.
        (train(["ratio"], input="carrier", second_internal=False, first_teeth=100, planet_teeth=101, second_planet_teeth=100, second_teeth=99), [10_000]),
        (train(["first_speed"], input="carrier", second_internal=False, first_teeth=100, second_teeth=101), [-10]),
        (train(["speed", "planet_speed"], bevel=True, first_teeth=24, planet_teeth=12), [500, 1000]),
        (train(["carrier_speed"], bevel=True, second_speed=600), [800]),
    ],
)  # fmt: skip
def test_any_quantity_may_be_the_unknown(document, expected):
    assert found(document) == pytest.approx(expected)


def test_the_solution_writes_the_signs():
    assert lines(solved(train(["speed"], **SIMPLE)))[:2] == [
        "i_ab(H) = −z_b / z_a = −80 / 20 = −4",
        "i_E = 1 − i_ab(H) = 1 − (−4) = 5",
    ]


def test_with_three_members_turning_only_speeds_are_found():
    motor = {"speed": 1000, "power": 4}
    result = solved(train((), motor, second_speed=100, efficiency=0.97, **SIMPLE))
    assert result["status"] == "solved"
    assert result["values"]["S.speed"] == pytest.approx(280)
    assert not {"S.power", "S.torque"} & result["values"].keys()
    assert "only speeds" in result["notes"][0]


@pytest.mark.parametrize(
    ("keys", "level", "words"),
    [
        ({"planets": 4}, "notes", "20 + 80 = 100 is divisible"),
        ({"planets": 3}, "messages", "These numbers of planets fit: 2, 4."),
        ({"planets": 5}, "messages", "would touch"),  # 50·sin 36° is under 30 + 2
        ({"planets": 3, "planet_teeth": 40, "second_planet_teeth": 20}, "notes", "/ 20 = 180 is"),
    ],
)
def test_it_says_whether_the_planets_can_be_assembled(keys, level, words):
    assert words in " ".join(solved(train(["speed"], **SIMPLE, **keys))[level])


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({"E.input": "first", "E.output": "first"}, "invalid", "must be different"),
        ({"E.output": "carrier", "E.carrier_speed": 0}, "invalid", "stand still"),
        ({"E.first_speed": -5, "motor.speed": None}, "contradictory", "must be over 0"),
        ({"E.bevel": True, "E.second_planet_teeth": 9}, "invalid", "one step"),
        ({"E.second_speed": -250}, "contradictory", "stands still"),
        ({"E.second_internal": False, "E.second_teeth": 20}, "contradictory", "turn together"),
        ({"E.carrier_speed": 300}, "contradictory", "disagree"),
    ],
)
def test_an_impossible_train_is_explained(changes, status, words):
    result = solved(changed(train(["speed"], **SIMPLE), changes))
    assert result["status"] == status
    assert words in " ".join(result["messages"])


def test_an_empty_train_asks_for_one_value():
    assert "E.ratio" in solved(train(["speed"]))["missing"]
    assert {"E.second_teeth", "E.planet_teeth"} <= {
        *solved(train(["speed"], first_teeth=20))["missing"]
    }
