"""Marks and extensions for many students at once, grading, and taking an assignment back."""

import csv
import io
from datetime import timedelta
from decimal import Decimal

import pytest

from catalogs import spreadsheets
from courses import assignments, marks
from courses.roster.enrolling import import_students
from courses.roster.reading import Listed
from tests.courses.homework import (
    BELT_SLIP,
    EXERCISE,
    RIGHT,
    change,
    correct,
    form_of,
    hours_from_now,
    text_of,
    url,
)


def scores(assignment):
    return list(assignment.work.order_by("pk").values_list("score", flat=True))


@pytest.fixture
def enter(assignment, office):
    def post(*typed, **terms):
        address = url("enter_marks", assignment)
        boxes = (f"mark-{work.pk}" for work in assignment.work.order_by("pk"))
        return office.post(
            address, form_of(office.get(address)) | terms | dict(zip(boxes, typed, strict=True))
        )

    return post


@pytest.fixture
def grade(course, office):
    return lambda **fields: office.post(
        url("grading", course), form_of(office.get(url("grading", course))) | fields
    )


def test_a_paper_test_is_entered_in_points_and_an_empty_box_changes_nothing(enter, desk):
    enter("17,5", "85 %", out_of="20")
    enter("", "7/30")
    assert scores(desk.assignment) == [Decimal("87.5"), Decimal("23.3")]
    assert "Set by a teacher: Paper test" in text_of(desk.page())


@pytest.mark.parametrize("typed", ["21", "-1", "x", "1/0"])
def test_one_bad_mark_stores_none_and_loses_none(enter, assignment, typed):
    page = enter("17", typed, out_of="20")
    assert len(page.context["form"].errors) == 1
    assert "17" in form_of(page).values()
    assert scores(assignment) == [None, None]


def test_a_grade_is_entered_and_shown_as_that_grade(enter, grade, desk):
    grade(marks_shown="grades", scale="2-5")
    enter("4", "2")
    assert scores(desk.assignment) == [Decimal("82.5"), 30]
    assert "Your mark4" in text_of(desk.page())


@pytest.mark.parametrize(
    "table",
    [
        "Indeks;Ime i prezime;Zadatak 1;Ukupno (max 20)\n"
        "0002/2025;Student 02;3;10\n0001/2025;Student 01;9;17",
        "Indeks;Poeni /20\n0001/2025;17\n0002/2025;10\n0099/2025;20",
        "Student,SIS User ID,Homework 1 (5501),Total\n  Points Possible,,20.00,\n"
        '"01, Student",0001/2025,17,1\n"02, Student",0002/2025,10,1',
        "First name,Last name,Grade/20.00\n"
        "Student,01,17.00\nStudent,02,10.00\n,Overall average,13.5",
        "Student 01\t85\nStudent 02\t50",
    ],
)
def test_marks_come_from_a_table(assignment, office, table):
    preview = office.post(url("import_marks", assignment), {"text": table})
    assert scores(assignment) == [None, None]
    correct(office, preview, confirm="")
    assert scores(assignment) == [85, 50]


def test_low_marks_with_no_maximum_are_asked_about(assignment, office):
    preview = office.post(
        url("import_marks", assignment), {"text": "ID;Mark\n0001/2025;17\n0002/2025;н/я"}
    )
    assert "how many points a full mark is" in text_of(correct(office, preview, confirm=""))
    correct(office, correct(office, preview, **{"set-out-of": "20"}), confirm="")
    assert scores(assignment) == [85, None]


def test_a_mark_goes_to_no_namesake_unasked(assignment, office, teacher):
    import_students(
        assignment.course, teacher, [Listed("Mira", "Holt", "7"), Listed("Mira", "Holt", "8")]
    )
    preview = office.post(url("import_marks", assignment), {"text": "Name;Mark\nMira Holt;90"})
    assert "which student is Holt Mira?" in text_of(correct(office, preview, confirm=""))
    second = assignment.course.students().get(student_id="8")
    correct(office, preview, confirm="", **{"who-row-2-0": second.pk})
    assert scores(assignment) == [None, None, None, 90]


def test_initials_are_enough_where_they_fit_one_student(assignment, office, teacher):
    import_students(
        assignment.course, teacher, [Listed("Пётр Ильич", "Соснин"), Listed("Олег", "Соснин")]
    )
    preview = office.post(url("import_marks", assignment), {"text": "ФИО;Баллы\nСоснин П.И.;90"})
    correct(office, preview, confirm="")
    assert assignment.work.get(score=90).enrolment.first_name == "Пётр Ильич"


def test_two_marks_for_one_student_are_a_fault(assignment, office):
    preview = office.post(
        url("import_marks", assignment), {"text": "ID;Mark\n0001/2025;70\n0001/2025;90"}
    )
    assert "already has a mark in row 2" in text_of(correct(office, preview, confirm=""))
    correct(office, preview, "row-2-0", confirm="")
    assert scores(assignment) == [90, None]


def test_setting_a_mark_can_lead_to_the_next_student(assignment, office):
    first, second = assignment.work.order_by("pk")
    page = office.post(
        url("work", first),
        {"action": "override_and_next", "score": "5", "comment": "x"},
        follow=True,
    )
    assert (page.context["work"], page.context["before"], page.context["after"]) == (
        second,
        first,
        None,
    )
    assert scores(assignment) == [5, None]


def test_extending_several_takes_nothing_from_one_who_has_more(assignment, office):
    first, second = assignment.work.order_by("pk")
    far = hours_from_now(900)
    assignment.work.filter(pk=first.pk).update(extended_to=far, extra_attempts=5)
    until = hours_from_now(100).astimezone(assignment.course.zone).replace(second=0, microsecond=0)
    data = {
        "work": [first.pk, second.pk],
        "extended_to": f"{until:%Y-%m-%dT%H:%M}",
        "extra_attempts": 1,
    }
    office.post(url("extend", assignment), data)
    allowed = assignment.work.order_by("pk").values_list("extended_to", "extra_attempts")
    assert list(allowed) == [(far, 5), (until, 1)]


def test_a_publication_is_taken_back_and_returns_with_all_work(desk, office):
    desk.submit(BELT_SLIP)
    assignment = desk.assignment
    office.post(url("unpublish", assignment))
    assert (desk.page().status_code, desk.submit(RIGHT).status_code) == (404, 404)
    assert assignment.title not in text_of(desk.client.get(url("index")))
    assert not office.get(url("gradebook", assignment.course)).context["columns"]
    change(
        assignment, due_at=assignment.due_at.replace(second=0, microsecond=0) - timedelta(days=9)
    )
    office.post(url("assignment", assignment), form_of(office.get(url("assignment", assignment))))
    assert "60 %" in text_of(desk.page())
    assert desk.work.variant.number == 1


def test_weights_points_and_a_scale_reach_the_page_and_the_export(desk, grade, office, teacher):
    course, first = desk.assignment.course, desk.assignment
    second = assignments.create_assignment(course, EXERCISE)
    assignments.publish(second)
    desk.submit(BELT_SLIP)
    marks.override(second.work.get(enrolment=desk.work.enrolment), teacher, Decimal(100), "x")
    grade(
        marks_shown="points",
        scale="5-10",
        **{f"points-{first.pk}": "10", f"points-{second.pk}": "30"},
    )
    # 6 of 10 and 30 of 30 are 36 of 40: 90 %, which is one short of a ten.
    [sheet] = spreadsheets.read_bytes(office.get(url("export_xlsx", course)).content)
    assert sheet.rows[1].cells[3:] == ("6", "30", "36", "90", "9")
    assert "0001/2025 630* 36 90 9" in text_of(office.get(url("gradebook", course)))
    assert "6 / 10" in text_of(desk.page())
    assert assignments.create_assignment(course, EXERCISE).points == 30


@pytest.mark.parametrize(
    ("scale", "grades"),
    [
        ("не зачтено 0\nзачтено: 60,5 %", "не зачтено"),
        ("A 90; B=60; F 0", "B"),
        ("A 90\nB 50", None),
        ("A\nF 0", None),
        ("A 0\nB 0", None),
    ],
)
def test_the_teachers_own_scale_is_used_or_refused(desk, grade, scale, grades):
    desk.submit(BELT_SLIP)
    page = grade(marks_shown="grades", scale="own", own_scale=scale)
    if grades:
        assert f"Your mark{grades}" in text_of(desk.page())
    else:
        assert list(page.context["form"].errors) == ["own_scale"]


def test_each_lines_answer_and_verdict_is_exported_as_text(desk, office):
    desk.submit(BELT_SLIP | {"K.speed": "=267,86"})
    content = office.get(url("answers_csv", desk.assignment)).content.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(content)))
    assert [row["Student's answer"] for row in rows] == ["'=267,86", "4,937", "6,264", "6,013"]
    assert [row["Verdict"].lower() for row in rows] == ["correct", "correct", "correct", "wrong"]
    assert (rows[3]["Right answer"], rows[3]["Weight"]) == ("6.525", "2")
    assert rows[3]["Mistake"]
