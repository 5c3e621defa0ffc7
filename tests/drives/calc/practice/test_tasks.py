import hashlib
import json
import random
from functools import cache

import pytest

from drives.calc import marking
from drives.calc.practice import (
    LAST_NUMBER,
    TOPICS,
    TaskKey,
    figures,
    make_task,
    possible_mistakes,
    task_for,
)
from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog

KINDS = [(slug, level) for slug in TOPICS for level in (1, 2, 3)]
every_kind = pytest.mark.parametrize(("topic", "level"), KINDS)


@cache
def documents(topic, level):
    return [make_task(TaskKey(topic, level, number)) for number in range(1, 151)]


@cache
def solutions(topic, level):
    return [solve_document(each, shipped_catalog()) for each in documents(topic, level)[:20]]


@every_kind
def test_every_task_is_solved_with_no_warning_and_no_note(topic, level):
    for solution in solutions(topic, level):
        # That a worm is not self-locking is one of its results.
        notes = [each for each in solution.messages if "self-locking" not in each.text.template]
        notes = [each for each in notes if "only speeds" not in each.text.template]
        assert (solution.status, notes) == ("solved", [])
        assert set(solution.wanted) <= {line.id for line in marking.lines_of(solution)}
        assert not set(solution.wanted) & set(solution.givens)
        if "motor.effort" in solution.values:
            assert 80 < solution.values["motor.effort"] < 300
        elif (topic, level) != ("epicyclic", 3):
            assert 0.7 < solution.values["motor.power"] < 25


@every_kind
def test_the_right_answers_to_four_digits_are_marked_correct(topic, level):
    for solution in solutions(topic, level)[:3]:
        values, labels = solution.values, solution.labels
        answers = {
            name: labels.get(name) or float(f"{values[name]:.4g}") for name in solution.wanted
        }
        assert marking.mark(solution, answers).verdicts == dict.fromkeys(answers, "correct")


@every_kind
def test_the_givens_are_round_and_the_tasks_differ(topic, level):
    texts = [json.dumps(each) for each in documents(topic, level)]
    numbers = set()
    for text in texts:
        json.loads(text, parse_float=numbers.add, parse_int=numbers.add)
    assert max(len(number.replace(".", "").strip("0")) for number in numbers) <= 3
    assert len(set(texts)) > 0.98 * len(texts)


@pytest.mark.parametrize("level", [1, 2, 3])
def test_rounding_cannot_change_the_motor_or_the_reducer(level):
    catalog = shipped_catalog()
    powers = {row.power for row in catalog.motor_series("4A")}
    for solution in solutions("motor-choice", level):
        need = solution.values["motor.required_power"] / solution.values.get("motor.duty_factor", 1)
        assert min(abs(need / power - 1) for power in powers) > 0.02
    for solution in solutions("reducer-choice", level):
        need, nominal = solution.values["R.design_torque"], solution.values["R.nominal_torque"]
        assert 1.02 < nominal / need < 1.98


def test_the_figures_agree_with_the_catalogs():
    catalog = shipped_catalog()
    for kind, efficiencies in figures.EFFICIENCIES.items():
        assert all(each in catalog.efficiency_span(kind) for each in efficiencies), kind
    for starts, efficiencies in figures.WORMS.values():
        assert all(each in catalog.efficiency_range("worm", str(starts)) for each in efficiencies)
    for kind, ratios in figures.RATIOS.items():
        usual = catalog.ratio_range(kind) or catalog.ratio_range("v_belt")
        assert kind == "friction" or usual.low <= min(ratios) <= max(ratios) <= usual.high


def test_a_link_gives_the_same_task_for_ever():
    """If this fails, links that students have saved now lead to other tasks. Undo the change."""
    for kinds, digest in (
        (KINDS[:18], "49e049b962d0b9e1"),
        (KINDS[18:33], "5a1921429bf6cdbe"),
        (KINDS[33:42], "9ca3376f0269601c"),
    ):
        tasks = json.dumps([documents(*kind) for kind in kinds], sort_keys=True)
        assert hashlib.sha256(tasks.encode()).hexdigest()[:16] == digest


@pytest.mark.parametrize(
    "key",
    [("gears", 1, 1), ("branches", 0, 1), ("branches", 4, 1), ("branches", 1, LAST_NUMBER + 1)],
)
def test_there_is_no_task_outside_the_topics_levels_and_numbers(key):
    with pytest.raises(LookupError):
        make_task(TaskKey(*key))


@pytest.mark.parametrize("code", marking.MISTAKE_CODES)
def test_a_task_is_found_for_every_mistake_that_marking_names(code):
    key = task_for(KINDS, {code: 1}, random.Random(1))
    assert code in possible_mistakes(make_task(key))


def test_a_task_for_a_mistake_has_what_that_mistake_needs():
    def found(code, kinds=KINDS):
        return make_task(task_for(kinds, {code: 1}, random.Random(2)))

    assert found("mass_for_weight", [("one-path", 3)])["elements"][-1]["machine"] == "hoist"
    assert "catalog" in found("motor_rounded_down")["motor"]
    assert sum("torque" in each for each in found("torques_added")["elements"]) > 1
