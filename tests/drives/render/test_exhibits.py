"""The tables and drawings that close a stage's section, on the page and in each document."""

import io
import math
import re
import zipfile
from xml.etree import ElementTree

import pytest

from drives.render.documents.formats import FORMATS
from drives.render.documents.printout import printout
from drives.render.documents.report.chapter import report
from drives.render.documents.report.content import Picture, Table
from drives.render.exhibits import Drawing, Summary
from drives.render.formats import solution_html
from drives.render.formats.text import plain_worksheet
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from tests.drives.calc.solving import changed, drive
from tests.drives.calc.stages.pairs import problem, solution_of

ALL = {"sizes": True, "efficiency": 0.96}
BELT = {"driver_diameter": 140, "driven_diameter": 355, "centre_distance": 550, "friction": 0.3}
GEARS = {"driver_teeth": 23, "driven_teeth": 82, "module": 2.5, "helix_angle": 12}
CHAIN = {"driver_teeth": 23, "driven_teeth": 68, "designation": "16B", "centre_distance": 1000}
DRIVE = drive(
    {"power": 5.5, "speed": 1445},
    ("K", "v_belt", BELT | ALL),
    ("Z", "helical", GEARS | ALL),
    ("L", "chain", CHAIN | ALL),
    ("S", "output", {}),
    drive={"shear_stress": 20, "application_factor": 1.25},
)
HOSTILE = "<b>&x"


def exhibits(document, kind):
    blocks = worksheet(solution_of(document), Voice()).blocks
    return [each for block in blocks for each in block.exhibits if isinstance(each, kind)]


def test_the_stages_follow_the_shaft_table_and_each_closes_with_its_sizes():
    text = plain_worksheet(worksheet(solution_of(DRIVE), Voice()), Voice())
    headings = re.findall(r"^(?:Shaft table|Diameters of.*|.*sizes and forces|Answer)$", text, re.M)
    assert [each.split()[0] for each in headings] == [
        *("Shaft", "V-belt", "Helical", "Chain", "Diameters", "Answer")
    ]
    # 2.5 · 23 / cos 12° and 2.5 · 82 / cos 12°
    assert re.search(r"Pitch diameters,\smm +d_1; d_2 +58\.78; 209\.58", text)


def test_a_scheme_without_sizes_has_no_exhibit_and_neither_has_a_contradictory_one():
    assert not exhibits(problem("helical", GEARS, {"power": 5, "speed": 960}), Summary | Drawing)
    assert not exhibits(changed(DRIVE, {"K.centre_distance": 100}), Summary | Drawing)


@pytest.mark.parametrize(("friction", "locks"), [(0.09, "no"), (0.11, "yes")])
def test_a_worms_table_says_whether_it_locks(friction, locks):
    worm = {"driver_teeth": 1, "diameter_factor": 10, "reduced_friction": friction}
    [summary] = exhibits(problem("worm", worm), Summary)
    assert summary.rows[-1] == (("Self-locking",), (), (locks,))


def test_a_belt_is_drawn_to_scale():
    [drawing] = exhibits(problem("flat_belt", BELT), Drawing)
    circles = ElementTree.fromstring(drawing.markup()).findall(".//{*}circle")
    (left, small), (right, large) = ((float(c.get("cx")), float(c.get("r"))) for c in circles)
    assert [2 * small / 140, 2 * large / 355] == pytest.approx([(right - left) / 550] * 2, rel=0.01)
    wrap = 180 - 2 * math.degrees(math.asin(215 / 1100))
    assert f"α = {wrap:.2f}°." in drawing.description


@pytest.mark.parametrize(("hand", "way"), [("right", "to the right"), ("left", "to the left")])
def test_the_drawing_says_in_words_where_each_force_points(hand, way):
    [drawing] = exhibits(problem("helical", GEARS | ALL | {"hand": hand}, {"torque": 50}), Drawing)
    assert {f"F_a1 points {way}.", "F_t1 points towards the viewer."} <= {*drawing.description}


@pytest.mark.parametrize("kind", ["helical", "bevel", "worm", "chain"])
def test_a_wheels_name_stays_text(kind):
    sizes = {"chain": CHAIN, "worm": GEARS | {"diameter_factor": 10}}.get(kind, GEARS)
    solution = solution_of(problem(kind, sizes | ALL | {"driver": HOSTILE}, {"torque": 50}))
    page = solution_html.worked_blocks(worksheet(solution, Voice()).blocks, solution, Voice())
    assert ("<svg" in page, "&lt;b&gt;&amp;x" in page, HOSTILE in page) == (True, True, False)


def test_every_document_has_the_tables_and_those_with_pictures_the_drawings():
    solution = solution_of(DRIVE)
    paper = printout(solution, Voice())
    word = zipfile.ZipFile(io.BytesIO(FORMATS["docx"](paper)))
    html = FORMATS["html"](paper).decode()
    for text in (html, FORMATS["tex"](paper).decode(), word.read("word/document.xml").decode()):
        assert text.index("Shaft table") < text.index("Chain drive L: main parameters")
    assert html.count("<svg") == sum("media/" in name for name in word.namelist()) == 4
    assert FORMATS["pdf"](paper).startswith(b"%PDF")
    items = report(solution, Voice()).items
    captions = [each.caption for each in items if isinstance(each, Table | Picture)]
    assert "Figure 3 – Helical gear pair Z: the forces in the mesh" in captions
    assert any(each.endswith("V-belt drive K: main parameters") for each in captions)
