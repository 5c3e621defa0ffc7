import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from courses import tasks
from courses.variants import spacing
from courses.variants.drawing import draw, without_warnings
from courses.variants.screening import Batch
from courses.variants.suggestions import suggest_variation
from courses.variants.variation import Listing, Span, Variation
from drives import gallery
from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog
from tests.courses.homework import EXERCISE


def solved(document):
    return solve_document(document, shipped_catalog())


def warnings(solution):
    return {message.quantities for message in solution.messages if message.level == "warning"}


def alike(answers, tolerance=0.01):
    """Which rows pass for which, by the definition."""
    one, other = answers[:, None], answers[None, :]
    close = (abs(one - other) <= tolerance * np.maximum(abs(one), abs(other))).all(axis=2)
    return close & ~np.eye(len(answers), dtype=bool)


@pytest.mark.parametrize("example", gallery.EXAMPLES, ids=lambda example: example.slug)
def test_every_example_gives_200_students_their_own_answers_with_no_setting_touched(example):
    task = solved(example.document)
    finals = tasks.finals_of(task, [name for name, _weight in tasks.usual_questions(task)])
    drawn = draw(task, suggest_variation(task), finals, 0.01, 600, seed=1)
    rows = without_warnings(task, drawn, 200) if task.plan.model.advisers else drawn.rows()[:200]
    batch = Batch.of_rows(task, rows)
    assert len(rows) == 200
    assert not alike(np.array([batch.column(name) for name in finals]).T).any()
    solutions = [tasks.with_givens(task, row) for row in rows[::5]]
    assert {solution.status for solution in solutions} == {"solved"}
    assert set().union(*map(warnings, solutions)) <= warnings(task)


def test_values_for_which_no_motor_exists_are_left_out():
    task = solved(gallery.find("chain-conveyor").document)
    variation = Variation({"S.power": Listing((1.5, 3.0, 5000.0))})
    rows = draw(task, variation, ["motor.required_power"], 0.01, 3).rows()
    assert sorted(row["S.power"] for row in rows) == [1.5, 3]


def test_a_ratio_that_pushes_another_out_of_its_range_is_left_out():
    # With 2.5 in the first stage, a total of 50 leaves 20 to one spur pair.
    variation = Variation({"R.ratio": Listing((8.0, 10.0, 50.0))})
    rows = draw(solved(EXERCISE), variation, ["motor.power"], 0.01, 3).rows()
    assert sorted(row["R.ratio"] for row in rows) == [8, 10]


def test_narrow_ranges_give_other_givens_even_where_the_answers_are_alike():
    variation = Variation({"S1.torque": Span(440, 442, 0.5)})
    taken = [{"S1.torque": 441.0}]
    rows = draw(solved(EXERCISE), variation, ["motor.power"], 0.01, 30, taken=taken).rows()
    assert sorted(row["S1.torque"] for row in rows) == [440, 440.5, 441.5, 442]


def test_as_many_answers_are_kept_apart_as_the_range_holds():
    # 100 · (1 / 0.99)^k stays under 200 up to k = 68.
    variation = Variation({"S1.torque": Span(100, 200, 0.01)})
    torques = draw(solved(EXERCISE), variation, ["S1.power"], 0.01, 60).columns["S1.torque"]
    assert len(torques) == 60
    assert not alike(torques[:, None]).any()


def test_a_range_has_round_values_and_both_ends():
    assert Span(0.1, 0.4, 0.1).values().tolist() == [0.1, 0.2, 0.3, 0.4]


@settings(max_examples=30)
@given(st.integers(0, 2**32), st.integers(1, 3), st.integers(0, 5))
def test_spacing_agrees_with_comparing_every_pair(seed, finals, fixed):
    answers = np.random.default_rng(seed).uniform(1, 1.1, (60, finals))
    points = spacing.points_of(list(answers.T), [False] * finals, 0.01)
    pairs = alike(answers)
    assert spacing.count_alike(points) == pairs.any(axis=1).sum()
    chosen = spacing.spread(points, fixed, 60)
    assert not pairs[np.ix_(chosen, [*range(fixed), *chosen])].any()
