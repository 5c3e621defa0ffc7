import pytest

from drives.calc.modelling.layout import lay_out
from drives.calc.schema.element_types import ELEMENT_TYPES
from drives.calc.schema.machine_types import MACHINE_TYPES
from drives.calc.schema.scheme_reader import read_scheme
from drives.render.diagram import kinematic_diagram
from drives.render.voice import Voice
from tests.drives.render.diagram.draughting_rules import faults
from tests.drives.render.diagram.random_trees import random_scheme
from tests.drives.render.diagram.reading_back import shapes_of, view_box
from tests.drives.render.diagram.sample_drives import TEXTBOOK, element, scheme


def drawn(document):
    layout = lay_out(read_scheme(document))
    return layout, kinematic_diagram(layout, Voice(), values={})


def kinds(svg):
    return [shape.kind for shape in shapes_of(svg)]


@pytest.mark.parametrize("branching", [0.05, 0.25, 0.6])
@pytest.mark.parametrize("size", [4, 9, 20])
def test_nothing_overlaps_in_random_trees(size, branching):
    for seed in range(120 // size):
        assert faults(*drawn(random_scheme(seed, size, branching))) == [], f"seed {seed}"


def test_nothing_overlaps_in_a_tree_of_the_largest_size():
    assert faults(*drawn(random_scheme(1, 200))) == []


@pytest.mark.parametrize("housed", [False, True])
@pytest.mark.parametrize("kind", ELEMENT_TYPES)
def test_seven_of_a_kind_fit_on_the_motors_shaft(kind, housed):
    elements = [element(f"E{place}x", kind, after="motor") for place in range(7)]
    groups = [{"id": "H", "elements": [each["id"] for each in elements]}]
    housed = housed and kind != "output"
    assert faults(*drawn(scheme(*elements, groups=groups if housed else ()))) == []


@pytest.mark.parametrize("machine", MACHINE_TYPES)
@pytest.mark.parametrize("stage", ["spur", "worm"])
def test_every_machine_fits_on_a_level_and_on_an_upright_shaft(machine, stage):
    layout, svg = drawn(scheme(element("A", stage), element("S", "output", machine=machine)))
    assert faults(layout, svg) == []
    assert kinds(svg).count("output") == 1


def test_an_empty_scheme_is_a_motor_and_its_shaft():
    layout, svg = drawn(scheme())
    assert faults(layout, svg) == []
    assert {"motor", "shaft"} <= set(kinds(svg))


@pytest.mark.parametrize("name", TEXTBOOK)
def test_a_textbook_drive_fits_a_phone_with_no_makeshift(name):
    layout, svg = drawn(TEXTBOOK[name])
    left, top, right, bottom = view_box(svg)
    assert faults(layout, svg) == []
    assert 16 * 360 / (right - left) >= 11, "lettering in px, on a 390 px screen with margins"
    assert 0.5 < (right - left) / (bottom - top) < 2
    assert not {"phantom", "junction"} & set(kinds(svg))


def test_a_long_train_folds_into_a_block():
    _, svg = drawn(scheme(*(element(f"E{place}x", "spur") for place in range(30))))
    left, top, right, bottom = view_box(svg)
    assert 0.5 < (right - left) / (bottom - top) < 2


@pytest.mark.parametrize("gears", [2, 3, 4])
def test_a_pinion_is_drawn_once_however_many_gears_it_drives(gears):
    pairs = [element(f"E{place}x", "spur", driver="z1", after="motor") for place in range(gears)]
    layout, svg = drawn(scheme(*pairs))
    assert faults(layout, svg) == []
    assert (kinds(svg).count("disc"), kinds(svg).count("phantom")) == (gears + 1, 0)


def test_a_gearboxs_shafts_lie_in_both_its_walls():
    shapes = shapes_of(drawn(TEXTBOOK["belt and gearbox"])[1])
    (housing,) = (shape for shape in shapes if shape.kind == "housing")
    for shaft in (2, 3, 4):
        bearings = [each for each in shapes if each.kind == "bearing" and each.shaft == shaft]
        middles = sorted((each.box[0] + each.box[2]) / 2 for each in bearings)
        assert middles == [housing.box[0], housing.box[2]]


@pytest.mark.parametrize(("kind", "turns"), [("bevel", True), ("worm", True), ("helical", False)])
def test_bevel_and_worm_pairs_turn_the_axis(kind, turns):
    shapes = shapes_of(drawn(scheme(element("A", kind)))[1])
    lines = [shape for shape in shapes if shape.kind == "shaft" and shape.shaft == 2]
    assert {line.width == 0 for line in lines} == {turns}


def test_wheel_sizes_follow_the_ratio():
    def proportion(ratio):
        shapes = shapes_of(drawn(scheme(element("A", "spur", ratio=ratio)))[1])
        driver, driven = (shape.height for shape in shapes if shape.kind == "disc")
        return driven / driver

    proportions = [proportion(ratio) for ratio in (0.2, 0.5, 1, 1.5, 2, 4, 8)]
    assert proportions == sorted(set(proportions))
    assert proportions[1:5] == pytest.approx([0.5, 1, 1.5, 2], rel=0.1)


def test_the_rules_notice_a_shaft_through_another_shafts_wheel():
    layout, svg = drawn(TEXTBOOK["belt and gearbox"])
    gear = next(each for each in shapes_of(svg) if each.kind == "disc" and each.shaft == 4)
    stray = f'class="dg-shaft" d="M{gear.box[0] - 3} {gear.box[3] - 9}h22M'
    (fault,) = faults(layout, svg.replace('class="dg-shaft" d="M', stray, 1))
    assert "<shaft  of 1" in fault
    assert "<disc  of Z34" in fault
