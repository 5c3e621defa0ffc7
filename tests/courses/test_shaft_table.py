import pytest

from courses import assignments, tasks
from drives import service
from drives.answer_sheet import intake
from drives.answer_sheet.table_reader import read_shaft_table
from tests.courses.homework import Desk, form_of, hours_from_now, url
from tests.drives.answer_sheet.conveyor import ANSWERS, CONVEYOR, table

ASKED = {name: text for name, text in ANSWERS.items() if name != "motor.speed"}


@pytest.fixture
def project(course, client_of, student):
    made = course.assignments.create(
        title="Conveyor",
        document=CONVEYOR,
        catalog=service.snapshot_catalog(),
        questions=[(name, 1) for name in ASKED],
        due_at=hours_from_now(24),
    )
    assignments.use_table(made, [{"S.force": 3200.0}])
    assignments.publish(made)
    return Desk(client_of(student), student, made)


def test_a_pasted_table_fills_the_draft_and_spends_no_attempt(project):
    project.submit({"table-text": table()}, project.tab())
    assert (project.work.draft, project.work.attempts_used) == (ASKED, 0)
    assert "is-correct" not in project.page().text
    project.submit({}, project.tab())
    assert project.work.score == 100


def test_a_pasted_table_earns_no_verdict_on_its_numbers(project):
    far_off = "Shaft;n, rpm;P, kW\n1;11;71\n2;12;72\n3;13;73\n4;14;74"
    project.submit({"table-text": far_off}, project.tab())
    assert "74" in project.work.draft.values()
    assert "fits the task" not in project.page().text


def test_the_teachers_preview_takes_a_table_too(project, office):
    page = office.post(url("preview", project.assignment, 1), {"table-text": table()})
    assert form_of(page, "//form[@id='sheet']")["B2.power"] == "3,628"


def test_a_pasted_table_is_never_compared_with_the_exact_answers(project, monkeypatch):
    powers = []

    def watching(sheets, solution):
        powers.append(solution.values["B2.power"])
        return read_shaft_table(sheets, solution)

    monkeypatch.setattr(intake, "read_shaft_table", watching)
    for _twice in range(2):
        project.submit({"table-text": table()}, project.tab())
    exact = tasks.solve_variant(project.assignment, project.work.variant).values["B2.power"]
    assert powers[0] == powers[1] != exact
    assert powers[0] == pytest.approx(3.628, rel=0.051)
