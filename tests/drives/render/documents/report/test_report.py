import io
import re
import zipfile

import docx
import pypdfium2
import pytest

from drives import gallery
from drives.calc.design.amending import amended
from drives.calc.design.candidates import find_candidates
from drives.calc.design.layouts import Branch, compose
from drives.calc.design.splits import finished
from drives.calc.design.starting_sizes import starting_sizes, with_sizes
from drives.calc.design.task import read_task
from drives.render.documents import Byline
from drives.render.documents.formats import REPORT_FORMATS
from drives.render.documents.report.chapter import report
from drives.render.voice import Voice
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import case, changed, drive, exercise_one
from tests.drives.render.documents.samples import (
    MARKUP,
    OFFICE,
    docx_body,
    long_drive,
    pdf_pages,
    pdf_text,
    pdf_text_edges,
    solution_of,
    text_of,
)

STUDENT = Byline("Студент 01", "М-21", "7", "Преподаватель 01", "Кафедра 5")
MILLIMETRE = 72 / 25.4


def written(document, extension="docx", language="en", byline=STUDENT, **options):
    solution = solution_of(document)
    voice = Voice.of(solution.scheme, language)
    return REPORT_FORMATS[extension](report(solution, voice, byline, **options))


def read(document, language="en", **options):
    """The Word file's text, a line for each paragraph and for each row of a table."""
    lines = []
    for block in docx_body(written(document, "docx", language, **options))[0]:
        rows = block.findall("w:tr", OFFICE)
        cells = (" | ".join(map(text_of, row.findall("w:tc", OFFICE))) for row in rows)
        lines += cells if rows else [text_of(block)]
    return "\n".join(lines)


def lecture(speed=1500):
    """1.5 kW at 10 rpm, through a reducer and a chain."""
    return case(f"chain-conveyor-{speed}")["scheme"]


def designed(speed=1500, **machine):
    """3.52 kW at 70.03 rpm. The belt takes 2 to 5 and the gears 3 to 5: 420.2 to 1751 rpm."""
    conveyor = {"machine": "conveyor", "force": 3200, "velocity": 1.1, "diameter": 300, **machine}
    document = amended(compose([Branch(("v_belt", "helical"), conveyor)]), {"motor.catalog": "4A"})
    task = read_task(document, shipped_catalog())
    [candidate] = [each for each in find_candidates(task) if each.synchronous_speed == speed]
    return finished(task, candidate.document, candidate.splits[0])


def sized(*stages):
    conveyor = {"machine": "conveyor", "force": 3200, "velocity": 1.1, "diameter": 300}
    document = amended(compose([Branch(stages, conveyor)]), {"motor.catalog": "4A"})
    task = read_task(document, shipped_catalog())
    [candidate] = [each for each in find_candidates(task) if each.synchronous_speed == 1000]
    document = finished(task, candidate.document, candidate.splits[0])
    solution = solution_of(document)
    return with_sizes(task, document, solution, starting_sizes(solution))


def test_sized_stages_close_with_tables_and_drawings_and_leave_the_task_as_it_was_set():
    text = read(sized("helical", "chain"), "ru")
    task, _, rest = text.partition("\n1.2 ")
    assert re.findall(r"(?m)\| (\d.*)$", task) == ["3200 Н", "1,1 м/с", "300 мм"]
    assert "отклонение" not in task
    for stage in ("Косозубая", "Цепная"):
        assert re.search(rf"Таблица \d – {stage} передача.*Рисунок \d – {stage}", rest, re.S)
    chain = rest.partition("Цепная передача: размеры и силы")[2]
    assert "диаметр ведущей звёздочки" in chain
    assert "цепной передачи" not in chain.partition("Таблица")[0]
    assert all(each in chain for each in ("ГОСТ 13568", "ГОСТ 6636"))
    # Whole teeth cannot meet the speed exactly.
    assert "точно" not in re.findall(r"\w+", rest)
    torques = re.search(r"Крутящие моменты\n(.*?)\n1\.\d+ ", rest, re.S)[1]
    assert re.findall(r"на валу (\w+)", torques) == ["двигателя", "2", "3", "4"]


def test_a_load_cycle_has_its_graph_and_says_which_load_serves_what():
    steps = [{"torque_share": 1, "time": 2}, {"torque_share": 0.6, "time": 5}]
    text = read(designed(load_steps=steps))
    assert "chosen for the equivalent load, and the shafts are calculated for the full" in text
    assert re.search(r"Figure 2 shows the load cycle.*\nFigure 2 – Graph of the load", text, re.S)


def test_a_forward_task_states_each_given_once():
    train = read(case("stepped-planet")["scheme"], "ru")
    assert "Числа зубьев:" not in train
    assert len(re.findall("(?i)положительн", train)) == 1
    winch = read(case("hand-winch")["scheme"], "ru")
    assert winch.count("g = 9,81") == 1
    assert not re.search("двигател|рукоятки рукоятки|Рекомендуемые", winch)


def test_the_task_holds_the_machines_data_and_none_of_the_choices():
    task = read(designed()).partition("\n1.2 ")[0]
    assert re.findall(r"(?m)\| (\d.*)$", task) == ["3200 N", "1.1 m/s", "300 mm"]
    assert not re.search(r"1500|4A|0\.9\d|[iu]\S* = ", task)


def test_a_ratio_that_the_task_fixes_stays_in_the_task():
    document = lecture() | {"chosen": ["motor.synchronous_speed"]}
    assert re.search(r"Ratio of the reducer \| \S+ \| 40\n", read(document).partition("\n1.2 ")[0])


def test_the_range_and_the_four_motors_are_the_lectures():
    text = read(lecture())
    assert re.search(r"=2⋅2=4\..*=200⋅4=800\..*=40(\.0+)? rpm.*=8000 rpm", text, re.S)
    rows = re.findall(r"(?m)^4[AА]\S+ \| 2\.2 \| (\d+) \| \d+ \| (\d+) ", text)
    assert rows == [("3000", "300"), ("1500", "150"), ("1000", "100"), ("750", "75")]


def test_it_says_why_this_motor_and_this_split():
    text = read(designed())
    assert "3000 rpm the total ratio is above the range" in text
    assert "750 and 1000 rpm a motor is larger" in text
    assert "We take the motor 4A100L4" in text
    assert re.search(r"helical gear pair we take \S+ = 4\.5 from the standard series", text)
    assert re.search(r"V-belt drive is not bound.*= 4\.538, lies in .* range of 2 to 5", text, re.S)


def test_a_motor_outside_the_range_is_not_said_to_be_inside_it():
    text = read(designed(3000))
    assert "3000 rpm, though the total ratio is outside" in text
    assert "but can still be built" in text


@pytest.mark.parametrize("example", gallery.EXAMPLES, ids=lambda example: example.slug)
def test_numbers_run_in_order_and_the_text_names_each_thing_before_it_appears(example):
    text = read(example.document, "ru")
    formulas = re.findall(r"(?m)\| \((\d+)\)$", text)
    assert formulas == [str(each) for each in range(1, len(formulas) + 1)] != []
    for caption, mention in (("Таблица", "таблиц[еу]"), ("Рисунок", "рисунке")):
        captions = list(re.finditer(rf"(?m)^{caption} (\d+) – ", text))
        assert [int(each[1]) for each in captions] == list(range(1, len(captions) + 1)) != []
        assert all(re.search(rf"{mention} {each[1]}\b", text[: each.start()]) for each in captions)
    body, _, sources = text.partition("Список использованных источников")
    cited = dict.fromkeys(re.findall(r"\[(\d+)\]", body))
    assert list(cited) == re.findall(r"(?m)^(\d+) ", sources)
    assert not re.search(r"\?|[Вв]ведите|[Зз]адайте|\b(the|of)\b", text)


def test_a_legend_follows_a_symbols_first_use_and_no_other():
    text = read(designed(), "ru")
    assert "| (1)\nгде F – тяговое усилие конвейера, Н;\nv – скорость ленты (цепи), м/с.\n" in text
    assert len(re.findall(r"(?m)^(где )?v – ", text)) == 1


def test_one_sentence_names_what_was_not_checked():
    keys = {"ratio": 20, "efficiency": 0.96, "catalog": "gost-cylindrical", "service_factor": 1.2}
    text = read(drive({"speed": 1450}, ("R", "reducer", keys), ("S", "output", {"torque": 400})))
    assert text.count("not checked") == 1
    assert not re.search(r"\?|Enter", text)


def test_a_failed_check_and_an_unfinished_task_are_not_hidden():
    assert "is not met" in read(changed(exercise_one(), {"motor.rated_power": 5.5}))
    assert "too few" in read(changed(exercise_one(), {"S2.torque": None}))
    assert "contradict one another" in read(changed(exercise_one(), {"motor.power": 3}))


def test_the_task_alone_holds_no_result():
    text = read(exercise_one(), content="task")
    assert "440" in text
    assert not re.search(r"6\.525|267\.9", text)


def test_the_pdf_has_form_2_on_its_first_sheet_and_form_2a_on_the_others():
    first, *later = pdf_pages(written(lecture(), "pdf", "ru", framed=True))
    details = ("Разраб. Студент 01", "Преподаватель 01", "Кафедра 5, М-21", "Н. контр.", "Листов")
    assert all(each in first for each in details)
    assert all("ДМ 07.00.00 ПЗ" in each and "Разраб." not in each for each in later)


def test_no_text_runs_into_a_title_block():
    pages = pypdfium2.PdfDocument(written(designed(), "pdf", "ru", framed=True))
    for place, page in enumerate(pages):
        top = (20 if place else 45) * MILLIMETRE
        gap = page.get_textpage().get_text_bounded(bottom=top + 1, top=top + 5 * MILLIMETRE)
        assert not gap.strip()


def test_word_has_the_standards_page_its_title_blocks_and_native_equations():
    content = written(lecture(), "docx", "ru", framed=True)
    document = docx.Document(io.BytesIO(content))
    [section], style = document.sections, document.styles["Body Text"]
    assert [round(each.mm) for each in (section.left_margin, section.right_margin)] == [30, 15]
    assert (style.font.name, style.font.size.pt) == ("Times New Roman", 14)
    assert style.paragraph_format.line_spacing == 1.5
    assert round(style.paragraph_format.first_line_indent.mm, 1) == 12.5
    for footer, rows in ((section.first_page_footer, 8), (section.footer, 3)):
        [block] = footer.tables
        assert [round(row.height.mm) for row in block.rows] == [5] * rows
        assert round(sum(column.width.mm for column in block.columns)) == 185
    assert section.first_page_footer.tables[0].cell(3, 2).text == "Студент 01"
    fractions = docx_body(content).iterfind(".//m:oMath/m:f", OFFICE)
    assert ["150", "40"] in [[*map(text_of, each)] for each in fractions]


@pytest.mark.parametrize(
    ("language", "words"),
    [("sr", "Табела 1 – Полазни подаци"), ("sr-latn", "Slika 1 – "), ("en", "Figure 1 – ")],
)
def test_without_the_frame_the_details_stand_above_the_chapter(language, words):
    content = written(lecture(), "pdf", language)
    text = pdf_text(content)
    assert words in text
    assert text.index("Студент 01") < text.index("1.1")
    assert "00.00" not in text


def test_users_text_stays_text_and_stays_in_its_cell():
    byline = Byline(MARKUP, "Ш" * 100, "W" * 100, "Ш" * 100, "Ш " * 50, MARKUP)
    document = exercise_one() | {"title": "W" * 200}
    content = written(document, "pdf", "ru", byline, framed=True)
    assert MARKUP in pdf_text(content).replace("\u200b", "")
    left, right = pdf_text_edges(content)
    assert (left > 19.9, right > 4.9) == (True, True)
    word = zipfile.ZipFile(io.BytesIO(written(document, "docx", "ru", byline, framed=True)))
    assert any(b"&lt;b&gt;" in word.read(each) for each in word.namelist() if "footer" in each)


@pytest.mark.parametrize("document", [long_drive(40), {"format": 1}], ids=["long", "motor alone"])
def test_nothing_runs_into_the_margins(document):
    left, right = pdf_text_edges(written(document, "pdf", "ru"))
    assert left > 29
    assert right > 13


@pytest.mark.parametrize(("rated", "remark"), [(5.5, False), (7.5, True)])
def test_a_rated_power_beside_the_designation_gets_a_line_only_if_it_is_wrong(rated, remark):
    """The catalog has 4A112M4 at 5.5 kW."""
    motor = {"designation": "4A112M4", "rated_power": rated}
    task = drive(
        motor, ("Z", "spur", {"ratio": 4, "efficiency": 0.97}), ("S", "output", {"power": 4})
    )
    text = read(task)
    assert "4A112M4" in text
    assert ("As a check" in text) is ("Check calculations" in text) is remark
