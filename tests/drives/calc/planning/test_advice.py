"""What to give next: following the advice always gives what it promised."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.random_drives import drives
from tests.drives.calc.solving import changed, drive


def solve(document):
    return solve_document(document, shipped_catalog())


def test_two_unknown_efficiencies_are_two_values():
    task = drive(
        {"speed": 1500, "power": 10},
        ("Z12", "spur", {"ratio": 2}),
        ("Z34", "spur", {"ratio": 3}),
        ("S", "output", {}),
        wanted=["S.torque"],
    )
    assert (solve(task).lacking, solve(task).missing) == (2, ("Z12.efficiency", "Z34.efficiency"))
    task = changed(task, {"Z12.efficiency": 0.98})
    assert solve(task).lacking == 1
    assert "Z34.efficiency" in solve(task).missing


@settings(max_examples=60, deadline=None)
@given(drives(most=5), st.randoms(use_true_random=True))
def test_any_value_that_is_offered_brings_the_solution_one_value_nearer(built, random):
    left_out = random.sample(built.givens, random.randint(1, min(4, len(built.givens))))
    task = changed(built.document, dict.fromkeys(left_out))
    if random.random() < 0.7:
        owner = random.choice(["motor", *built.outputs])
        task["wanted"] = [f"{owner}.{random.choice(['torque', 'power', 'speed'])}"]
    solution = solve(task)
    assume(solution.status == "incomplete")
    while solution.status == "incomplete":
        assert solution.missing
        for name in solution.missing:
            after = solve(changed(task, {name: built.truth[name]}))
            assert after.status != "contradictory"
            assert after.lacking == solution.lacking - 1, name
        name = random.choice(solution.missing)
        task = changed(task, {name: built.truth[name]})
        solution = solve(task)
