import numpy as np
import pytest

from drives.calc.sizing.tooth_rounding import ToothPair, nearest_pairs
from tests.drives.calc.sizing.drives_to_solve import said, step, with_pair


def teeth(solution):
    return solution.values["Z.driver_teeth"], solution.values["Z.driven_teeth"]


@pytest.mark.parametrize(
    ("target", "driver", "driven"),
    [
        (3.15, 19, 60),
        (3.15, 21, 66),
        (2.5, 19, 48),
        (4, 20, 79),
        (3.98, 20, 79),
        (4.02, 20, 79),
        (0.5, 41, 21),
    ],
)
def test_from_a_pinion_the_wheel_is_rounded_to_the_nearest_but_no_whole_ratio(
    target, driver, driven
):
    solution = with_pair(target_ratio=target, driver_teeth=driver)
    assert teeth(solution) == (driver, driven)
    assert solution.values["S.speed"] == pytest.approx(1450 * driver / driven)


@pytest.mark.parametrize(
    ("target", "distance", "module", "helix", "expected"),
    [
        (3.55, 125, 2.5, 12, (21, 74)),  # sum 97.81; 21.498; 74.55
        (3.15, 100, 2, None, (24, 75)),  # sum 100; 24.10; 75.6
        (4, 100, 2, 0, (20, 79)),  # 80 would be a whole ratio
        (4.35, 107, 2, 0, (20, 87)),  # 4.35 · 20 is 87, though a float says 86.999…
        (4.6, 140, 2, 0, (25, 115)),
        (2.8, 160, 3, 15, (27, 75)),  # sum 103.03; 27.11; 75.6
    ],
)
def test_from_a_centre_distance_the_wheel_is_rounded_down(
    target, distance, module, helix, expected
):
    keys = {"centre_distance": distance, "module": module, "helix_angle": helix}
    solution = with_pair(type="helical", target_ratio=target, **keys)
    assert (solution.status, teeth(solution)) == ("solved", expected)


def test_the_actual_ratio_its_deviation_and_the_centre_distance_follow():
    values = with_pair(target_ratio=3.15, centre_distance=100, module=2).values
    assert values["Z.ratio"] == 3.125
    assert values["Z.ratio_deviation"] == pytest.approx(-0.7937, abs=1e-4)
    assert values["Z.actual_centre_distance"] == 99


def test_a_pinion_and_a_module_give_the_centre_distance():
    assert with_pair(target_ratio=3.15, driver_teeth=19, module=2).values["Z.centre_distance"] == 79


def test_a_pinion_in_a_given_centre_distance_leaves_the_rest_to_the_wheel():
    keys = {"type": "helical", "centre_distance": 100, "module": 2, "helix_angle": 10}
    assert teeth(with_pair(driver_teeth=21, **keys)) == (21, 77)  # sum 98.48


def test_an_exact_ratio_divides_the_teeth_without_rounding():
    assert teeth(with_pair(ratio=4, centre_distance=100, module=2)) == pytest.approx((20, 80))


def test_the_helix_angle_is_found_where_all_else_is_given():
    solution = with_pair(
        type="helical", driver_teeth=21, driven_teeth=77, centre_distance=100, module=2
    )
    assert solution.values["Z.helix_angle"] == pytest.approx(11.4783, abs=1e-4)


def test_internal_teeth_fit_by_their_difference():
    assert teeth(with_pair(internal=True, target_ratio=3.5, centre_distance=50, module=2)) == (
        20,
        70,
    )


def test_a_given_wheel_gives_the_pinion():
    assert teeth(with_pair(target_ratio=3.15, driven_teeth=71)) == (23, 71)


@pytest.mark.parametrize("starts", [1, 2])
def test_a_worm_keeps_its_whole_ratio(starts):
    assert with_pair(type="worm", target_ratio=40, driver_teeth=starts).values["Z.ratio"] == 40


@pytest.mark.parametrize(
    ("keys", "limit"),
    [
        ({"target_ratio": 5, "centre_distance": 30, "module": 5}, "at least 5"),
        ({"target_ratio": 3, "driver_teeth": 20, "module": 2, "helix_angle": 90}, "45°"),
        (
            {"driver_teeth": 20, "driven_teeth": 61, "centre_distance": 100, "module": 2},
            "about 3 mm",
        ),
        ({"driver_teeth": 120, "centre_distance": 100, "module": 2}, "cannot be"),
    ],
)
def test_impossible_geometry_names_the_limit(keys, limit):
    solution = with_pair(**keys)
    assert solution.status == "contradictory"
    assert limit in said(solution, "error")


def test_undercut_and_common_factors_are_pointed_out():
    assert "fewer than 17" in said(with_pair(target_ratio=3.15, driver_teeth=16), "warning")
    assert "common factor 3" in said(with_pair(target_ratio=3.15, driver_teeth=21), "note")
    assert said(with_pair(target_ratio=3.15, driver_teeth=17), "warning") == ""


def test_the_nearest_pairs_come_first_and_none_has_a_whole_ratio():
    pairs = nearest_pairs(ToothPair(18, 71, 4))
    assert [(each.driver, each.driven) for each in pairs[:4]] == [
        (20, 79),
        (20, 81),
        (19, 75),
        (19, 77),
    ]


def test_a_teacher_accepts_one_tooth_more_in_place_of_one_fewer():
    solution = with_pair(target_ratio=4, driver_teeth=20)
    assert step(solution, "Z.driven_teeth").expression.alternatives(solution.values) == (81,)


def test_a_target_alone_asks_for_the_pinion():
    assert "Z.driver_teeth" in with_pair(target_ratio=4).missing


def test_teeth_are_rounded_for_an_array_of_variants():
    solution = with_pair(target_ratio=4, centre_distance=100, module=2)
    varied = {**solution.scheme.givens(), "Z.target_ratio": np.array([4, 3.15, 50])}
    found = solution.plan.evaluate(varied)["Z.driven_teeth"]
    np.testing.assert_array_equal(found, [79, 75, np.nan])
