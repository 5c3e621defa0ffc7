"""What must hold for a drive of any shape."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from drives.calc.planning import validity
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.solver import plan_for
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.random_drives import drives, sensitivity
from tests.drives.calc.retyping import misprint
from tests.drives.calc.solving import changed, lines, solved

randoms = st.randoms(use_true_random=True)


def assert_true_values(result, truth, tolerance=1e-9):
    assert result["status"] == "solved", result["messages"]
    assert {name: result["values"][name] for name in truth} == pytest.approx(truth, rel=tolerance)


def assert_well_written(result):
    stepped = [step["id"] for step in result["steps"]]
    assert len(set(stepped)) == len(stepped)
    for place, step in enumerate(result["steps"]):
        assert set(step["uses"]) <= result["values"].keys() - set(stepped[place:])
        assert misprint(step["text"]) <= 1, step["text"]


@given(drives())
def test_every_value_is_the_one_that_plain_recursion_gives(drive):
    assert_true_values(solved(drive.document), drive.truth)


@given(drives())
def test_the_motor_gives_what_the_outputs_take_and_the_elements_lose(drive):
    values = solved(drive.document)["values"]
    names = [each["id"] for each in drive.document["elements"]]
    lost = sum(values[f"{name}.power_in"] - values[f"{name}.power"] for name in names)
    taken = sum(values[f"{name}.power"] for name in drive.outputs)
    assert values["motor.power"] == pytest.approx(taken + lost)


@given(drives())
def test_the_two_ways_to_the_motors_power_agree(drive):
    assume(len(drive.outputs) > 1)
    result = solved(drive.document)
    assert {"motor.power", "motor.power_second_way"} <= {step["id"] for step in result["steps"]}
    assert result["values"]["motor.power_second_way"] == pytest.approx(drive.truth["motor.power"])


@given(drives(), st.sampled_from(["en", "sr", "ru"]))
def test_every_printed_line_retyped_gives_its_printed_result(drive, language):
    result = solved(drive.document, language)
    assert any(line.count(" = ") == 3 for line in lines(result))
    assert_well_written(result)


@settings(max_examples=300)
@given(drives(), randoms)
def test_hiding_a_given_and_giving_a_result_recovers_it(drive, random):
    hidden = random.choice(drive.givens)
    results = [name for name in drive.truth if name not in drive.givens]
    telling = [name for name in results if abs(sensitivity(drive, hidden, name)) > 0.01]
    # The drive's efficiency can be the same at two speeds or loads, so it need not tell which.
    told = random.choice([name for name in telling if name != "drive.efficiency"])
    result = solved(changed(drive.document, {hidden: None, told: drive.truth[told]}))
    assert_true_values(result, drive.truth, 1e-6)
    assert_well_written(result)


@given(drives(), randoms)
def test_with_givens_left_out_what_is_found_is_true_and_what_is_asked_for_helps(drive, random):
    hidden = random.sample(drive.givens, random.randint(1, 3))
    document = changed(drive.document, dict.fromkeys(hidden))
    for _ in hidden:
        result = solved(document)
        assert result["status"] == "incomplete"
        found = result["values"].keys() & drive.truth.keys()
        assert all(result["values"][name] == pytest.approx(drive.truth[name]) for name in found)
        asked = random.choice(result["missing"])
        document = changed(document, {asked: drive.truth[asked]})
    assert_true_values(solved(document), drive.truth, 1e-6)


@given(drives(), randoms)
def test_an_extra_given_is_a_check_if_it_agrees_and_a_conflict_if_not(drive, random):
    extra = random.choice([name for name in drive.truth if name not in drive.givens])
    agreeing = solved(changed(drive.document, {extra: drive.truth[extra] * 0.996}))
    assert agreeing["status"] == "solved", agreeing["messages"]
    assert any(step["id"].endswith("_check") for step in agreeing["steps"])
    conflicting = solved(changed(drive.document, {extra: drive.truth[extra] * 0.98}))
    assert conflicting["status"] == "contradictory"
    assert extra in conflicting["messages"][0]


@settings(max_examples=30)
@given(drives())
def test_a_plan_gives_many_variants_at_once(drive):
    scheme = read_scheme(drive.document)
    plan = plan_for(scheme, shipped_catalog())
    speeds = np.array([500.0, 1000.0, 3000.0])
    values = plan.evaluate({**scheme.givens(), "motor.speed": speeds})
    for name in drive.outputs:
        expected = speeds / drive.truth[f"{name}.total_ratio"]
        assert values[f"{name}.speed"] == pytest.approx(expected)
    assert validity.sound(plan, values).all()
