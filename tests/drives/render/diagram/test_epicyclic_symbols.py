from itertools import permutations

import pytest

from tests.drives.render.diagram.draughting_rules import faults
from tests.drives.render.diagram.sample_drives import element, scheme
from tests.drives.render.diagram.test_layout import drawn

WHEELS = [
    {},
    {"stepped_planet": True},
    {"stepped_planet": True, "second_internal": False},
    {"stepped_planet": True, "first_internal": True},
    {"bevel": True},
]


@pytest.mark.parametrize("wheels", WHEELS, ids=str)
def test_every_form_has_a_symbol_of_its_own_that_keeps_the_rules(wheels):
    pictures = set()
    for source, target in permutations(("first", "second", "carrier"), 2):
        for turns in (False, True):
            train = element("E", "epicyclic", input=source, output=target, third_turns=turns)
            layout, svg = drawn(
                scheme(element("Z", "bevel"), train | wheels, element("S", "output"))
            )
            assert faults(layout, svg) == []
            pictures.add(svg)
    assert len(pictures) == 12


@pytest.mark.parametrize(
    "machine",
    [{"machine": "hoist", "falls": 2}, {"machine": "screw"}, {"machine": "rack"}],
    ids=str,
)
def test_a_crank_and_the_machines_keep_the_rules(machine):
    document = scheme(element("Z", "spur"), element("S", "output", **machine))
    layout, svg = drawn(document | {"motor": {"crank_radius": 300}})
    assert faults(layout, svg) == []
    assert "M 3~" not in svg
