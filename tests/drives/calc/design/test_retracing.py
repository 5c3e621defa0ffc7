import pytest

from drives.calc.design.adopting import as_task
from drives.calc.design.amending import amended
from drives.calc.design.candidates import find_candidates
from drives.calc.design.layouts import Branch, compose
from drives.calc.design.retracing import chosen_values, retrace
from drives.calc.design.splits import finished
from drives.calc.design.task import read_task, solved
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.solver import solve_document
from drives.pages.workbench import tree
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import case, exercise_one

CATALOG = shipped_catalog()


def designed(stages, changes=None):
    document = compose([Branch(stages, {"power": 3, "speed": 60})])
    task = read_task(amended(document, {"motor.catalog": "4A", **(changes or {})}), CATALOG)
    [candidate] = [each for each in find_candidates(task) if each.synchronous_speed == 1000]
    return finished(task, candidate.document, candidate.splits[0])


def test_a_design_marks_what_it_chose_and_not_what_the_task_fixed():
    assert designed(("v_belt", "helical"))["chosen"] == ["motor.synchronous_speed", "Z.ratio"]
    assert designed(("v_belt", "helical"), {"Z.ratio": 4})["chosen"] == ["motor.synchronous_speed"]


def test_an_efficiency_that_follows_from_the_split_is_a_choice_too():
    assert "W.efficiency" in designed(("worm",))["chosen"]


def test_designing_again_opens_the_choices():
    document = as_task(designed(("v_belt", "worm")), CATALOG)
    [worm] = [each for each in document["elements"] if each["type"] == "worm"]
    assert "chosen" not in document
    assert ("ratio" in worm, worm["efficiency"]) == (False, "catalog")


def test_the_marks_follow_a_renamed_element_and_ignore_a_removed_value():
    document = designed(("v_belt", "helical"))
    document = tree.spelled_out(document, read_scheme(document))
    tree.rename(document, "Z", "G")
    del document["motor"]["synchronous_speed"]
    assert chosen_values(read_scheme(tree.compact(document))) == ("G.ratio",)


def test_the_lectures_conveyor_is_retraced_to_its_range_and_its_other_motors():
    found = retrace(solved(case("chain-conveyor-1500")["scheme"], CATALOG))
    [demand] = found.task.demands
    assert (demand.reach.low, demand.reach.high) == (4, 800)
    assert [each.synchronous_speed for each in found.rivals] == [750, 1000, 3000]


def test_an_exercise_has_no_choices():
    solution = solved(exercise_one(), CATALOG)
    assert (chosen_values(solution.scheme), retrace(solution)) == ((), None)


@pytest.mark.parametrize("marks", ["motor.speed", [1], {"a": 1}])
def test_marks_that_are_no_list_of_ids_are_refused_at_their_key(marks):
    outcome = solve_document(exercise_one() | {"chosen": marks}, CATALOG)
    assert (outcome.status, outcome.messages[0].quantities) == ("invalid", ("chosen",))
