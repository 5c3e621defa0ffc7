import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drives.calc.design.amending import amended
from drives.calc.design.candidates import find_candidates, recommend, settled
from drives.calc.design.layouts import LAYOUTS, STAGE_KINDS, Branch, compose
from drives.calc.design.splits import METHODS, finished
from drives.calc.design.task import DesignError, read_task, solved
from drives.render.voice import Voice
from drives.shipped_catalog import shipped_catalog

CATALOG = shipped_catalog()
LECTURE = {
    "M.efficiency": 0.995,
    "R.efficiency": 0.96,
    "L.efficiency": 0.9,
    "B.efficiency": 0.99,
    "conventions.speed_basis": "synchronous",
}


def task_of(stages, changes=None, *branches, **machine):
    document = compose([Branch(stages, machine), *branches])
    return read_task(amended(document, {"motor.catalog": "4A", **(changes or {})}), CATALOG)


def by_speed(task, method=""):
    return {each.synchronous_speed: each for each in find_candidates(task, method)}


def solution_of(task, candidate, place=0):
    return solved(finished(task, candidate.document, candidate.splits[place]), CATALOG)


def said(texts):
    return " ".join(map(Voice().say, texts))


@pytest.mark.parametrize(
    ("speed", "motor", "reducer", "chain"),
    [
        (750, "4A112MA8", 25, 3),
        (1000, "4A100L6", 40, 2.5),
        (1500, "4A90L4", 40, 3.75),
        (3000, "4A80B2", 100, 3),
    ],
)
def test_the_lectures_motors_and_picks_are_listed(speed, motor, reducer, chain):
    task = task_of(("reducer", "chain"), LECTURE, power=1.5, speed=10)
    candidate = by_speed(task)[speed]
    place = [split.ratios["R"] for split in candidate.splits].index(reducer)
    solution = solution_of(task, candidate, place)
    assert solution.status == "solved"
    assert solution.choices == {"motor": motor}
    assert solution.values["L.ratio"] == pytest.approx(chain)
    assert solution.values["motor.required_power"] == pytest.approx(1.76, abs=0.005)


@pytest.mark.parametrize(
    ("speed", "fitting"),
    [(1, [750]), (10, [750, 1000, 1500, 3000]), (100, [750, 1000, 1500, 3000]), (500, [3000])],
)
def test_the_range_of_motor_speeds_is_the_lectures_table(speed, fitting):
    task = task_of(("reducer", "chain"), LECTURE, power=1.5, speed=speed)
    values = task.survey.values
    assert (values["S.lowest_ratio"], values["S.highest_ratio"]) == (4, 800)
    assert values["S.highest_motor_speed"] == 800 * speed
    assert [each for each in task.synchronous_speeds if task.fit(each) == "recommended"] == fitting


@pytest.mark.parametrize(
    ("stages", "speed", "recommended", "reason"),
    [
        (("reducer", "chain"), 10, 1500, "best balance"),
        (("v_belt", "helical"), 45, 1000, "best balance"),
        (("v_belt", "helical"), 30, 750, "Only this motor"),
        (("v_belt", "helical"), 22, 750, "comes nearest"),
        (("v_belt", "helical"), 14, 750, "only motor"),
    ],
)
def test_one_motor_is_recommended_with_the_reason(stages, speed, recommended, reason):
    task = task_of(stages, power=3, speed=speed)
    best, why = recommend(task, find_candidates(task))
    assert best.synchronous_speed == recommended
    assert reason in said([why])


def test_a_two_stage_reducer_is_preferred_to_one_of_three_while_the_chain_stays_in_range():
    task = task_of(("reducer", "chain"), LECTURE, power=1.5, speed=10)
    assert by_speed(task)[1500].splits[0].ratios == pytest.approx({"R": 40, "L": 3.75})


def test_the_slowest_motor_is_not_told_to_be_slower():
    candidates = by_speed(task_of(("helical",), power=3, speed=10))
    assert said(candidates[750].obstacles).endswith("Add a stage.")
    assert said(candidates[1000].obstacles).endswith("take a slower motor.")


def test_a_fixed_belt_leaves_the_reducer_either_the_remainder_or_a_deviation():
    # 4A100L4 turns at 1430 rpm: 1430 / 175 / 2 = 4.086, and with 4 the output turns 2.14 % fast.
    task = task_of(("v_belt", "helical"), {"K.ratio": 2}, power=3, speed=175)
    exact = solution_of(task, by_speed(task, "reducer")[1500])
    assert exact.values["Z.ratio"] == pytest.approx(4.0857, abs=1e-4)
    standard = solution_of(task, by_speed(task, "standard")[1500])
    assert standard.values["Z.ratio"] == 4
    assert standard.values["S.speed_deviation"] == pytest.approx(2.143, abs=1e-3)


@pytest.mark.parametrize(
    ("stages", "rule", "fast"),
    [
        (("helical", "helical"), "equal", math.sqrt(16)),
        (("helical", "helical"), "developed", math.sqrt(1.3 * 16)),
        (("bevel", "helical"), "bevel", 0.25 * 16),
    ],
)
def test_a_rule_shares_out_the_reducers_standard_ratio(stages, rule, fast):
    task = task_of(stages, {"R.split": rule}, power=3, speed=90)
    candidate = by_speed(task)[1500]
    assert candidate.splits[0].ratios == pytest.approx({"R": 16, "Z12": fast, "Z34": 16 / fast})
    assert solution_of(task, candidate).values["Z12.ratio"] == pytest.approx(fast)


def test_the_fast_stage_takes_the_larger_of_two_ratios():
    task = task_of(("helical", "helical"), power=3, speed=80)
    assert all(each.ratios["Z12"] >= each.ratios["Z34"] for each in by_speed(task)[1500].splits)


def test_a_motor_that_cannot_start_the_load_gives_way_to_the_next():
    # About 13.7 kW is needed. At start 4A160S4 gives 1.4 · 15 = 21 kW's worth, under 1.7 · 13.7.
    candidate = by_speed(task_of(("v_belt", "helical"), power=12.3, speed=100, starting_load=1.7))[
        1500
    ]
    assert candidate.solution.choices == {"motor": "4A160M4"}
    assert "4A160S4 has the power, but cannot start" in said([candidate.note])


@pytest.mark.parametrize(
    ("stage", "owner", "ratio", "efficiency"),
    [
        ("worm", "W", 14, 0.875),  # four starts: 0.85 to 0.90
        ("worm", "W", 16, 0.725),
        ("worm", "W", 28, 0.725),
        ("worm", "W", 31.5, 0.675),
        ("reducer", "R", 6.3, 0.97),
        ("reducer", "R", 40, 0.94),  # 0.96² to 0.98²
        ("reducer", "R", 45, 0.91),
    ],
)
def test_the_efficiency_of_a_worm_or_a_bought_reducer_follows_its_ratio(
    stage, owner, ratio, efficiency
):
    task = task_of((stage, "chain"), {f"{owner}.ratio": ratio}, power=1, speed=1420 / ratio / 3)
    solution = solution_of(task, by_speed(task)[1500])
    assert solution.values[f"{owner}.efficiency"] == efficiency
    assert solution.messages == ()


def test_a_split_with_a_less_efficient_worm_takes_a_larger_motor():
    # The rest is 0.99 · 0.9 · 0.9925³ = 0.8711, so 1.35 kW needs 2.138 kW through a worm of two
    # starts and 2.296 kW through one of a single start.
    task = task_of(("worm", "chain"), power=1.35, speed=17)
    offered = by_speed(task)[1500]
    for code, motor, required in (("25", "4A90L4", 2.138), ("40", "4A100S4", 2.296)):
        candidate = settled(task, offered, code=code)
        solution = solved(finished(task, candidate.document, candidate.split(code)), CATALOG)
        assert (solution.choices["motor"], solution.values["W.ratio"]) == (motor, float(code))
        assert solution.values["motor.required_power"] == pytest.approx(required, abs=1e-3)


def test_a_motor_of_ones_own_is_the_only_candidate_and_is_checked():
    own = {"motor.catalog": None, "motor.rated_power": 3, "motor.speed": 960}
    [candidate] = find_candidates(task_of(("v_belt", "helical"), own, power=3, speed=80))
    assert math.prod(candidate.splits[0].ratios.values()) == pytest.approx(12)
    assert "too small" in said(candidate.faults)


def test_a_motor_of_ones_own_may_miss_the_speed_with_standard_ratios():
    own = {"motor.catalog": None, "motor.rated_power": 4, "motor.speed": 960}
    task = task_of(("helical",), own, power=3, speed=245)
    solution = solution_of(task, find_candidates(task)[0])
    assert (solution.status, solution.values["S.actual_speed"]) == ("solved", 240)


@pytest.mark.parametrize(
    ("stages", "machine", "method", "advice"),
    [
        (("helical",), {"power": 3, "speed": 10}, "", "at most 8. Add a stage"),
        (("reducer",), {"power": 3, "speed": 1000}, "", "at least 2. Take a stage out"),
        ((), {"power": 3, "speed": 1200}, "", "fixed at 1. Add a stage"),
        (("helical",), {"power": 3, "speed": 337}, "standard", "within 4 %"),
        (("helical",), {"power": 300, "speed": 400}, "", "largest motor of 1500 rpm has 90 kW"),
    ],
)
def test_where_nothing_fits_it_says_why_and_what_would_help(stages, machine, method, advice):
    candidate = by_speed(task_of(stages, **machine), method)[1500]
    assert candidate.splits == ()
    assert advice in said(candidate.obstacles)


def test_a_task_without_the_outputs_speed_is_refused():
    with pytest.raises(DesignError) as refusal:
        task_of(("helical",), machine="conveyor", force=3000, velocity=1)
    assert "Give the speed and the load of output S" in said(refusal.value.texts)


def test_a_second_output_on_the_reducers_shaft_settles_the_shared_stages():
    second = Branch((), {"power": 1, "speed": 120}, fork=2)
    task = task_of(("v_belt", "helical", "chain"), None, second, power=2, speed=40)
    values = solution_of(task, by_speed(task)[1500]).values
    assert values["S2.actual_speed"] == pytest.approx(120, rel=1e-3)
    assert values["L.ratio"] == pytest.approx(3, rel=1e-3)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_usual_layout_can_be_designed_without_a_warning(layout):
    stages = LAYOUTS[layout].stages
    [demand] = task_of(stages, power=3, speed=1).demands
    task = task_of(stages, power=3, speed=1430 / math.sqrt(demand.reach.low * demand.reach.high))
    solution = solution_of(task, recommend(task, find_candidates(task))[0])
    assert (solution.status, solution.messages) == ("solved", ())


def branches(most_stages):
    stages = st.lists(st.sampled_from(list(STAGE_KINDS)), max_size=most_stages).map(tuple)
    machines = st.fixed_dictionaries({"power": st.floats(0.2, 9), "speed": st.floats(8, 400)})
    return st.builds(Branch, stages, machines, fork=st.integers(0, 3))


@settings(max_examples=20)
@given(branches(3), st.lists(branches(2), max_size=2), st.sampled_from(["", *METHODS]))
def test_every_listed_split_is_a_solved_scheme_that_meets_its_speeds(first, others, method):
    task = task_of(first.stages, None, *others, **first.machine)
    for candidate in find_candidates(task, method):
        assert bool(candidate.splits) != bool(candidate.obstacles)
        if candidate.splits:
            solution = solution_of(task, candidate, -1)
            assert solution.status == "solved"
            for demand in task.demands:
                ratios = (solution.values[stage.ratio_id] for stage in demand.stages)
                assert candidate.speed / math.prod(ratios) == pytest.approx(demand.speed, rel=0.041)
