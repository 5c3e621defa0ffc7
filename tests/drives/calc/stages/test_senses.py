"""The senses of rotation and of the forces, against mechanics."""

import numpy as np
import pytest

from drives.calc.stages.senses import senses
from tests.drives.calc.solving import drive
from tests.drives.calc.stages.pairs import problem, solution_of

DOWN = np.array([0, -1, 0])
# From each kind of driven gear's axis to the mesh.
TO_MESH = {"spur": -DOWN, "helical": -DOWN, "worm": -DOWN, "bevel": np.array([-1, 0, 0])}


def wheels(document):
    layout = solution_of(document).layout
    return senses(layout, layout.elements["Z"])


@pytest.mark.parametrize("direction", ["cw", "ccw"])
@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("spur", {}),
        ("bevel", {}),
        *((kind, {"hand": hand}) for kind in ("helical", "worm") for hand in ("left", "right")),
        ("helical", {"internal": True}),
    ],
)
def test_the_forces_balance_hold_the_driver_back_and_are_normal_to_the_teeth(kind, keys, direction):
    driver, driven = wheels(problem(kind, keys, {"direction": direction}))
    pushes = [np.sum([*wheel.forces.values()], axis=0) for wheel in (driver, driven)]
    assert not (pushes[0] + pushes[1]).any()
    rims = (
        np.cross(driver.spin, DOWN),
        np.cross(driven.spin, DOWN if "internal" in keys else TO_MESH[kind]),
    )
    assert (pushes[0] @ rims[0], pushes[1] @ rims[1]) == (-1, 1)
    assert pushes[0] @ DOWN < 0
    for wheel, push, outwards in zip((driver, driven), pushes, (DOWN, -DOWN), strict=True):
        if wheel.hand and not ("internal" in keys and wheel is driven):
            # A right-hand helix advances along an axis as it turns about it.
            axis = np.abs(wheel.spin)
            assert push @ (wheel.hand * axis + np.cross(axis, outwards)) == 0


def test_a_pair_turns_as_the_stages_before_it_say_unless_it_is_told():
    def spin(before, **keys):
        return wheels(drive({}, ("A", before, {}), ("Z", "helical", keys)))[0].spin.x

    assert (spin("spur"), spin("v_belt"), spin("bevel"), spin("bevel", rotation="ccw")) == (
        -1,
        1,
        1,
        -1,
    )
