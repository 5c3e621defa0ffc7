import pytest

from drives.calc.design.candidates import find_candidates, recommend
from drives.calc.design.splits import finished
from drives.calc.design.starting_sizes import starting_sizes, with_sizes
from drives.calc.design.task import read_task
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import drive
from tests.drives.calc.stages.pairs import said, solution_of

LAYOUTS = [
    (("v_belt", "helical"), 95),
    (("flat_belt", "spur", "chain"), 31),
    (("bevel", "helical", "chain"), 27),
    (("worm", "chain"), 17),
    (("timing_belt", "worm"), 23),
    (("helical", "spur"), 71),
]


@pytest.mark.parametrize("power", [0.6, 4, 20])
@pytest.mark.parametrize(("kinds", "speed"), LAYOUTS)
def test_the_starting_sizes_give_every_stage_its_forces_without_a_warning(kinds, speed, power):
    stages = [(f"E{place}", kind, {"efficiency": "catalog"}) for place, kind in enumerate(kinds)]
    load = ("S", "output", {"power": power, "speed": speed})
    task = read_task(drive({"catalog": "4A"}, *stages, load), shipped_catalog())
    candidate, _reason = recommend(task, find_candidates(task))
    document = finished(task, candidate.document, candidate.split(""))
    plain = solution_of(document)
    sized = solution_of(with_sizes(task, document, plain, starting_sizes(plain)))
    assert (sized.status, said(sized, "warning")) == ("solved", said(plain, "warning"))
    assert sized.choices == plain.choices
    assert sized.values["E1.speed" if len(kinds) == 2 else "E2.speed"] == pytest.approx(
        speed, rel=0.04
    )
    for name, kind, _keys in stages:
        assert sized.values[f"{name}.tangential_force"] > 0
        assert sized.values[f"{name}.shaft_diameter"] < 160
        assert kind != "chain" or sized.values[f"{name}.safety_factor"] > 7
