"""A conveyor's course project in which the student chooses. All figures are worked by hand."""

import lxml.html
import pypdfium2
import pytest

from courses import assignments
from courses.refusal import RefusalError
from drives import gallery
from tests.courses.homework import Desk, change, form_of, text_of, url
from tests.drives.answer_sheet.conveyor import CONVEYOR
from tests.drives.calc.solving import changed

# η = 0.95 · 0.96 · 0.985 · 0.99³ = 0.8716, so P = 3.52 / 0.8716 = 4.038 kW and 4 kW is too little.
CHOICES = {
    "K.efficiency": "0,95",
    "Z.efficiency": "0,96",
    "M.efficiency": "0,985",
    "B1.efficiency": "0,99",
    "motor.designation": "4А132S6",
    "K.ratio": "3,6",
    "Z.ratio": "4",
}
LINES = {
    "S.power": "3,52",
    "S.speed": "66,69",
    "drive.efficiency": "0,8716",
    "motor.required_power": "4,038",
    "S.required_ratio": "14,47",
    "S.speed_deviation": "0,48",
}
TABLE = (
    "Вал;n, об/мин;ω, рад/с;P, кВт;T, Н·м\n1;965;101,05;4,038;39,96\n2;268,06;28,07;3,798;135,3\n"
    "3;67,01;7,018;3,610;514,4\n4;67,01;7,018;3,520;501,6"
)


@pytest.fixture
def design(course, catalogs):
    made = assignments.create_assignment(course, CONVEYOR, as_design=True)
    assignments.use_table(made, [{"S.force": 3200.0}])
    assignments.publish(made)
    return made


@pytest.fixture
def desk(client_of, student, design):
    return Desk(client_of(student), student, design)


def hand_in(desk, **changes):
    desk.submit({"table-text": TABLE}, desk.tab())
    return desk.submit(CHOICES | LINES | changes, desk.tab())


def test_a_scheme_that_leaves_the_motor_open_makes_a_design_with_a_chapters_questions(
    course, catalogs
):
    scheme = CONVEYOR | {"motor": {"catalog": "AIR"}}
    made = assignments.create_assignment(course, scheme)
    assert made.is_design
    assert made.asked[:7] == [
        *("S.power", "S.speed", "drive.efficiency", "motor.required_power"),
        *("motor.designation", "motor.speed", "S.required_ratio"),
    ]
    assert {"K.ratio", "B2.power", "B3.torque", "M.speed"} < set(made.asked)
    assert not {"Z.ratio", "K.efficiency"} & set(made.asked)  # the teacher has settled these
    assert made.current_variants().count() == 30


def test_a_drive_that_no_motor_suits_is_refused(course, catalogs):
    with pytest.raises(RefusalError, match="No motor of the catalog suits"):
        assignments.create_assignment(
            course, changed(CONVEYOR, {"S.velocity": 0.05}), as_design=True
        )


def test_the_task_gives_no_choice_away(desk):
    page = lxml.html.fromstring(desk.page().text)
    assert not page.xpath("//form[@id='sheet']//input[@type='text'][@value!='' or @placeholder]")
    statement = page.find_class("prose")[0].text_content()
    assert "anywhere within its range" in statement
    assert not any(word in statement for word in ("middle", "0.97", "100L4"))


def test_any_choices_that_keep_the_rules_earn_the_full_mark(desk):
    hand_in(desk)
    assert desk.work.score == 100


def test_a_failed_choice_gets_its_reason_and_costs_only_its_own_line(desk):
    # 4A112MB6 has 4 kW at 950 rpm, and every speed below follows from that.
    speeds = {"motor.speed": "950", "K.speed": "263,9", "Z.speed": "65,97", "M.speed": "65,97"}
    desk.submit(CHOICES | speeds | {"motor.designation": "4A112MB6"}, desk.tab())
    verdicts = desk.work.marks.get().marked.verdicts
    assert [name for name in verdicts if verdicts[name] not in ("correct", "blank")] == [
        "motor.designation"
    ]
    assert "4 kW does not cover the required power" in text_of(desk.page())
    assert "4.038" not in desk.page().text


def test_reasons_wait_for_the_feedback_that_the_teacher_allows(desk):
    change(desk.assignment, feedback=2)
    desk.submit({"K.efficiency": "0,99"}, desk.tab())
    assert "is-wrong" in desk.page().text
    assert "The table gives" not in desk.page().text


def test_a_motor_that_the_catalog_lacks_spends_no_attempt(desk):
    response = desk.submit({"motor.designation": "4A999X4"}, desk.tab())
    assert (response.status_code, desk.work.attempts_used) == (422, 0)
    assert "has no such motor" in response.text


def test_the_teacher_sees_the_choices_beside_a_solution_worked_from_them(desk, office):
    hand_in(desk, **{"Z.efficiency": "0,9"})
    page = lxml.html.fromstring(office.get(desk.work.get_absolute_url()).text)
    solution = " ".join(page.xpath("//*[@data-solution]")[0].text_content().split())
    # 3.52 / (0.95 · 0.9 · 0.985 · 0.99³) = 4.308 kW
    assert all(each in solution for each in ("4A132S6", "4.308", "The table gives 0.96 to 0.98"))
    assert "Each pair of bearings" in text_of(office.get(url("results", desk.assignment)))


def test_a_choice_stays_on_the_sheet_when_it_is_unticked(design, office):
    form = form_of(office.get(url("questions", design)))
    del form["ask-Z.ratio"]
    office.post(url("questions", design), form)
    design.refresh_from_db()
    assert dict(design.questions)["Z.ratio"] == 0


def sheet_text(office, assignment):
    pages = pypdfium2.PdfDocument(office.get(url("task_sheets", assignment)).getvalue())
    return " ".join(" ".join(each.get_textpage().get_text_range() for each in pages).split())


def test_a_paper_sheet_has_the_tables_and_an_empty_shaft_table(design, office):
    text = sheet_text(office, design)
    assert all(each in text for each in ("0.95–0.96", "4A132S6", "4A100L4", "Shaft table"))
    assert "4.0" not in text


def test_the_sheet_of_any_task_has_the_tables_that_it_refers_to(course, catalogs, office):
    made = assignments.create_assignment(course, gallery.find("pump-at-altitude").document)
    assignments.use_table(made, [{"motor.altitude": 2000.0}])
    text = sheet_text(office, made)
    assert "Altitude and temperature factor" in text
    assert "Motors by power" in text
