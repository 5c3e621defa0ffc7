import numpy as np
import pytest

from courses.variants.screening import Batch
from courses.variants.suggestions import suggest_choice, suggest_variation
from drives import gallery
from tests.drives.calc.stages.pairs import solution_of


def example(slug):
    return solution_of(gallery.find(slug).document)


@pytest.mark.parametrize(
    ("slug", "name", "values"),
    [
        ("v-belt-tensions", "K.driver_diameter", [90, 100, 112, 125, 140, 160, 180, 200, 224]),
        ("worm-pair-efficiency", "W.module", [4, 5, 6.3, 8, 10]),
        ("helical-pair-forces", "Z.helix_angle", list(range(8, 21))),
    ],
)
def test_a_size_is_varied_among_those_that_are_made(slug, name, values):
    task = example(slug)
    assert list(suggest_choice(task, task.quantity(name)).values()) == values


def test_a_belts_pulleys_and_distance_are_varied_by_default():
    varied = suggest_variation(example("v-belt-tensions")).choices
    assert {"K.driver_diameter", "K.centre_distance", "motor.power"} <= varied.keys()


def test_variants_whose_pulleys_overlap_are_not_handed_out():
    # Pulleys of 140 and 355 mm touch at 247.5 mm.
    batch = Batch.of_columns(
        example("v-belt-tensions"), {"K.centre_distance": np.array([240.0, 400])}, 2
    )
    assert batch.solvable().tolist() == [False, True]
