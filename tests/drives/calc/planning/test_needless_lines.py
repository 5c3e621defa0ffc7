"""Lines that no lecturer writes, in either working."""

import pytest

from drives import gallery
from drives.calc.solver import solve_document
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.planning.test_by_shaft import blocks
from tests.drives.calc.solving import case, changed, drive, exercise_one


@pytest.fixture(params=["by_element", "by_shaft"])
def solve(request):
    def in_this_working(document):
        document = changed(document, {"conventions.working": request.param})
        return solve_document(document, shipped_catalog())

    return in_this_working


def everything(solution):
    return [line for lines in blocks(solution).values() for line in lines]


def train(idler_again=45, efficiency=0.98):
    first = {"driver_teeth": 20, "driven_teeth": 45, "driver": "z1", "driven": "z2"}
    second = {"driver_teeth": idler_again, "driven_teeth": 30, "driver": "z2", "driven": "z3"}
    return drive(
        {"speed": 900},
        ("A", "spur", first | {"efficiency": efficiency}),
        ("B", "spur", second | {"efficiency": efficiency}),
        ("S", "output", {"power": 100}),
    )


def test_an_idler_is_given_once_and_not_checked_against_itself(solve):
    solution = solve(train())
    assert [line for line in everything(solution) if line.endswith("= 45")] == ["z_2 = 45"]
    assert "i_2-3 = z_3 / z_2 = 30 / 45 = 0.6667" in everything(solution)
    assert not solution.messages


def test_an_idler_with_two_numbers_of_teeth_is_still_a_contradiction(solve):
    solution = solve(train(idler_again=54))
    assert solution.status == "contradictory"
    assert {"z_2 = 45", "z′_2 = 54"} <= set(blocks(solution)["given"])


def test_an_efficiency_of_1_is_in_no_formula_and_earns_no_remark(solve):
    solution = solve(train(efficiency=1))
    worked = {code: lines for code, lines in blocks(solution).items() if code != "given"}
    assert not [line for lines in worked.values() for line in lines if "η" in line]
    assert worked.keys().isdisjoint({"division", "second_way"})
    assert not solution.messages


def test_a_given_angular_speed_is_not_found_again(solve):
    written = blocks(solve(case("worm-from-input-power")["scheme"]))["speeds"]
    assert {"ω_II = ω_m = 151.2 rad/s", "ω_2 = ω_1 = 151.2 rad/s"} & set(written)


def test_a_line_that_comes_back_to_the_task_says_so(solve):
    solution = solve(case("chain-conveyor-1500")["scheme"])
    reasons = {step.id: Voice().about(solution).say(step.reason) for step in solution.steps}
    assert reasons["C.speed"].endswith("It comes back to n_S, as it should.")


def test_a_forward_task_has_no_second_way(solve):
    assert "second_way" not in blocks(solve(gallery.find("worm-from-input").document))


def test_directions_are_shown_only_where_the_task_states_one(solve):
    def titles(document):
        return [each.title for each in worksheet(solve(document), Voice()).table.columns]

    assert "Direction" not in titles(exercise_one())
    assert "Direction" in titles(changed(exercise_one(), {"motor.direction": "ccw"}))


def test_a_helix_angle_is_beta(solve):
    document = drive({"speed": 900}, ("Z", "helical", {"ratio": 3, "helix_angle": 12}))
    assert any(line.startswith("β") for line in blocks(solve(document))["given"])


def test_a_load_cycle_stands_among_the_givens(solve):
    given = blocks(solve(case("stepped-load-worm")["scheme"]))["given"]
    assert given[-2:] == ["k_i = 1; 0.5", "t_i = 15; 48"]


@pytest.mark.parametrize("example", gallery.EXAMPLES, ids=lambda each: each.slug)
def test_no_example_has_a_remark_on_ranges(example):
    solution = solve_document(example.document, shipped_catalog())
    assert not [each for each in solution.messages if "recommended" in each.text.template]


@pytest.mark.parametrize(
    ("stage", "in_a_design", "in_an_exercise"),
    [
        ({"ratio": 2, "efficiency": 0.97}, "note", None),
        ({"ratio": 25, "efficiency": 0.97}, "warning", "warning"),
        ({"ratio": 3.5, "efficiency": 0.92}, "warning", None),
        ({"ratio": 3.5, "efficiency": 0.7}, "warning", "warning"),
    ],
)
def test_a_range_is_remarked_on_where_the_value_is_a_choice_or_a_likely_slip(
    stage, in_a_design, in_an_exercise
):
    def level(motor):
        load = {"power": 1, "speed": 1400 / stage["ratio"]}
        document = drive(motor, ("Z", "spur", stage), ("S", "output", load))
        return next((m.level for m in solve_document(document, shipped_catalog()).messages), None)

    assert (level({"rated_power": 3}), level({})) == (in_a_design, in_an_exercise)


def test_neglected_losses_are_said_once_in_place_of_their_lines(solve):
    document = changed(exercise_one(), {"Z12.efficiency": None, "Z34.efficiency": None})
    solution = solve(changed(document, {"R.losses": "none"}))
    remarks = worksheet(solution, Voice()).given.remarks
    assert "Losses that the task does not state are neglected." in remarks
    assert not [line for line in everything(solution) if "η_1-2" in line]
