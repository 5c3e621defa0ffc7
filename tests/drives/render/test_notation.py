import json
import random
import re

import pytest

from drives import gallery
from drives.calc.modelling.layout import lay_out
from drives.calc.quantities.alphabets import cyrillic_motor
from drives.calc.solver import solve_document
from drives.render.diagram import kinematic_diagram
from drives.render.documents.statement import statement
from drives.render.formats.text import plain_line, plain_worksheet
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from drives.render.worksheet.lines import Scribe
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.planning.test_by_shaft import belt_and_reducer, blocks, by_shaft
from tests.drives.calc.random_drives import random_drive
from tests.drives.calc.solving import case, changed, drive, lines, solved


def test_a_course_projects_power_lines_are_written_as_russian_reports_write_them():
    assert blocks(by_shaft(belt_and_reducer()), "ru")["power"] == [
        "P_1 = P_тр = 3,980 кВт",
        "P_2 = P_1 · η_рп · η_пк = 3,980 · 0,96 · 0,99 = 3,783 кВт",
        "P_3 = P_2 · η_зп · η_пк = 3,783 · 0,97 · 0,99 = 3,632 кВт",
    ]


def test_equal_bearings_are_given_once_and_unequal_ones_by_their_shafts():
    given = blocks(by_shaft(belt_and_reducer()), "ru")["given"]
    assert [line for line in given if "пк" in line] == ["η_пк = 0,99"]
    given = blocks(by_shaft(changed(belt_and_reducer(), {"B2.efficiency": 0.995})), "ru")["given"]
    assert [line for line in given if "пк" in line] == ["η_пк2 = 0,99", "η_пк3 = 0,995"]


def test_a_gearboxs_stages_are_the_fast_and_the_slow_one():
    solution = solve_document(gallery.find("belt-conveyor").document, shipped_catalog())
    assert blocks(solution, "ru")["ratios"][-1].startswith("u_т = u_ред / u_б")


def test_a_name_in_cyrillic_is_kept():
    document = drive({"speed": 900}, ("ремень", "v_belt", {"ratio": 3}), ("S", "output", {}))
    assert "n_шк2 = n_дв / u_ремень = 900 / 3 = 300,00 об/мин" in lines(solved(document, "ru"))


def with_marked_ids(document):
    """Every id gets letters that no symbol or word has."""
    parts = [*document["elements"], *document.get("groups", ())]
    text = json.dumps(document)
    for part in parts:
        text = re.sub(rf'"{part["id"]}(?=[".])', f'"QQ{part["id"]}', text)
    return json.loads(text)


@pytest.mark.parametrize("working", ["by_element", "by_shaft"])
@pytest.mark.parametrize("example", gallery.EXAMPLES, ids=lambda each: each.slug)
def test_no_latin_id_or_wheel_is_left_in_russian(example, working):
    document = changed(with_marked_ids(example.document), {"conventions.working": working})
    solution = solve_document(document, shipped_catalog())
    assert solution.status == "solved"
    voice = Voice.of(solution.scheme, "ru")
    drawing = kinematic_diagram(lay_out(solution.scheme), voice, solution.values)
    text = " ".join(
        (
            plain_worksheet(worksheet(solution, voice), voice),
            statement(solution, voice).plain(),
            re.sub("<[^>]*>", "", drawing),
        )
    )
    assert "QQ" not in text
    assert not re.findall(r"\b[ZKLz]\d\b|[nPT]′?_[ZKLfz]\d", text)


@pytest.mark.parametrize("seed", range(30))
def test_no_two_printed_quantities_share_a_russian_symbol(seed):
    solution = solve_document(random_drive(random.Random(seed), 9).document, shipped_catalog())
    scribe = Scribe(solution, Voice.of(solution.scheme, "ru"))
    names = {*solution.givens, *(step.id for step in solution.steps)} - {"motor.power_second_way"}
    assert len({scribe.sign(name) for name in names}) == len(names)


@pytest.mark.parametrize(
    ("catalog", "written"),
    [("4A112MB6", "4А112МВ6"), ("4AA50A2", "4АА50А2"), ("АИР90LA8", "АИР90LА8"), ("MA 7", "MA 7")],
)
def test_a_russian_motor_is_written_in_cyrillic(catalog, written):
    assert cyrillic_motor(catalog) == written


def test_the_motor_is_cyrillic_in_the_text_and_keeps_its_catalog_name_for_programs():
    result = solved(case("chain-conveyor-1500")["scheme"], "ru")
    assert "Двигатель: 4А90L4" in lines(result)
    assert result["choices"] == {"motor": "4A90L4"}


def renaming(*pairs):
    return [{"usual": usual, "own": own} for usual, own in pairs]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"power_symbol": "N"}, "N_2 = N_1 · η_рп · η_пк"),
        ({"symbols": renaming(("eta_пк", "eta_п"))}, "P_2 = P_1 · η_рп · η_п"),
        ({"symbols": renaming(("_рп", "_рем"))}, "P_2 = P_1 · η_рем · η_пк"),
        ({"symbols": renaming(("P", "W"), ("P_1", "P_дв"))}, "W_2 = P_дв · η_рп · η_пк"),
    ],
)
def test_a_course_renames_a_symbol_a_letter_or_a_subscript(settings, expected):
    power = blocks(by_shaft(belt_and_reducer(), **settings), "ru")["power"]
    assert power[1].startswith(f"{expected} = ")


def test_a_renamed_letter_heads_the_table_too():
    solution = by_shaft(belt_and_reducer(), symbols=renaming(("T", "M")))
    assert worksheet(solution, Voice()).table.columns[-1].sign.letter == "M"


@pytest.mark.parametrize("typed", ["<b>", "T_", "12", "P_{x}", "torque"])
def test_what_is_no_symbol_is_refused(typed):
    refusal = by_shaft(belt_and_reducer(), symbols=renaming(("T", typed)))
    assert "Write a letter" in Voice().say(refusal.messages[0].text)


def test_serbian_keeps_one_letter_for_the_ratio():
    document = drive(
        {"catalog": "4A"},
        ("R", "reducer", {"efficiency": 0.96, "service_factor": 1.2}),
        ("S", "output", {"power": 3, "speed": 60}),
    )
    for each in (document, *(example.document for example in gallery.EXAMPLES)):
        solution = solve_document(each, shipped_catalog())
        sheet = worksheet(solution, Voice.of(solution.scheme, "sr"))
        text = " ".join(plain_line(line) for block in sheet.blocks for line in block.lines)
        assert len(set(re.findall(r"\bΔ?([iu])_", text))) < 2


def test_a_gearbox_of_three_stages_has_an_intermediate_one():
    stages = [(name, "helical", {"ratio": 3}) for name in "ABC"]
    document = drive({"speed": 900}, *stages, groups=[{"id": "R", "elements": list("ABC")}])
    speeds = blocks(by_shaft(document), "ru")["speeds"]
    assert [line.split()[4] for line in speeds] == ["u_б", "u_пром", "u_т"]
