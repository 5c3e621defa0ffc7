import re
from xml.etree import ElementTree

import pytest
import typst

from drives.calc.modelling.layout import lay_out
from drives.calc.schema.scheme_reader import read_scheme
from drives.render.diagram import Embedding, describe_drive, kinematic_diagram
from drives.render.voice import Voice
from tests.drives.render.diagram.reading_back import shapes_of
from tests.drives.render.diagram.sample_drives import (
    belt_and_gearbox,
    chain_conveyor,
    element,
    scheme,
    solved,
)


def diagram(document, embedding=None):
    solution = solved(document)
    return kinematic_diagram(solution.layout, Voice(), solution.values, embedding)


def task_figure(document):
    return kinematic_diagram(lay_out(read_scheme(document)), Voice())


def arrows(svg):
    """By shaft: whether its arrow points up, as on a shaft that turns anticlockwise."""
    return {shape.owner: shape.flipped for shape in shapes_of(svg) if shape.kind == "arrow"}


def texts(svg):
    return {shape.text for shape in shapes_of(svg) if shape.kind == "text"}


def test_a_belt_keeps_the_direction_and_each_gear_pair_reverses_it():
    assert arrows(diagram(belt_and_gearbox())) == {1: False, 2: False, 3: True, 4: False}


def test_a_crossed_belt_reverses_the_direction_and_internal_teeth_keep_it():
    document = scheme(
        element("K", "flat_belt", crossed=True),
        element("A", "spur", internal=True),
        element("B", "bevel"),
        motor={"direction": "ccw"},
    )
    assert arrows(diagram(document)) == {1: True, 2: False, 3: False}


def test_the_labels_are_the_subscripts_of_the_solution():
    assert texts(diagram(belt_and_gearbox())) == {
        *("M 3~", "K1", "K2", "Z1", "Z2", "Z3", "Z4", "S1", "S2", "R"),
        *("I", "II", "III", "IV"),
    }
    assert "(C)" in texts(diagram(chain_conveyor())), "the chain's ratio is i_C"


def test_the_task_figure_does_not_depend_on_what_is_to_be_found():
    other = belt_and_gearbox()
    other["groups"][0]["ratio"] = 15
    assert diagram(other) != diagram(belt_and_gearbox())
    assert task_figure(other) == task_figure(belt_and_gearbox())


def test_the_task_figure_does_not_tell_which_way_shafts_turn():
    svg = task_figure(belt_and_gearbox())
    assert arrows(svg) == {}
    assert "clockwise" not in svg


def test_the_description_walks_through_the_drive():
    solution = solved(belt_and_gearbox())
    assert describe_drive(solution.layout, Voice(), solution.values) == [
        "The motor turns shaft I.",
        "Flat belt drive K: K1 on shaft I drives K2 on shaft II.",
        "Spur gear pair Z12: Z1 on shaft II drives Z2 on shaft III.",
        "Output S1 is on shaft III.",
        "Spur gear pair Z34: Z3 on shaft III drives Z4 on shaft IV.",
        "Output S2 is on shaft IV.",
        "The housing of gearbox R holds Z12, Z34.",
        "Turning clockwise, seen from the left: I, II, IV.",
        "Turning anticlockwise, seen from the left: III.",
    ]


@pytest.mark.parametrize(
    ("language", "first"),
    [("ru", "Двигатель вращает вал I."), ("sr", "Мотор покреће вратило I.")],
)
def test_the_description_is_translated(language, first):
    assert describe_drive(solved(scheme()).layout, Voice(language))[0] == first


@pytest.mark.parametrize("embedding", [None, Embedding(element_link=lambda name: '?a="&b=<')])
def test_names_stay_text(embedding):
    name = '<b>"x"&{y}'
    root = ElementTree.fromstring(diagram(scheme(element("A", "spur", driver=name)), embedding))
    assert name in ["".join(node.itertext()) for node in root.iter() if node.tag.endswith("text")]


def test_in_a_page_each_part_is_one_node_and_nothing_is_styled_inline():
    embedding = Embedding(
        highlight=frozenset({"Z34"}),
        highlight_shafts=frozenset({2}),
        element_link=lambda name: None if name == "R" else f"/edit/{name}",
        shaft_link=lambda number: f"/add/{number}",
    )
    svg = diagram(belt_and_gearbox(), embedding)
    items = [
        node for node in ElementTree.fromstring(svg).iter() if "dg-item" in node.get("class", "")
    ]
    names = [node.get("data-element") or node.get("data-shaft") for node in items]
    assert names == ["R", "1", "2", "3", "4", "motor", "K", "Z12", "S1", "Z34", "S2"]
    assert [node.get("href") for node in items][:2] == [None, "/add/1"]
    assert [node.get("href") for node in items if "is-lit" in node.get("class")] == [
        "/add/2",
        "/edit/Z34",
    ]
    assert not re.search(r"style|#[0-9a-f]{3}", svg)


def test_two_diagrams_on_a_page_share_no_id():
    first, second = (diagram(scheme(), Embedding(prefix=prefix)) for prefix in "ab")
    assert set(re.findall(' id="(.*?)"', first)).isdisjoint(re.findall(' id="(.*?)"', second))


def test_typst_letters_the_diagram_without_system_fonts():
    pdf = typst.compile(
        b'#image(bytes(sys.inputs.svg), format: "svg")',
        sys_inputs={"svg": diagram(belt_and_gearbox())},
        ignore_system_fonts=True,
    )
    assert b"LibertinusSerif" in pdf
