import csv
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from python_calamine import CalamineWorkbook

from courses import assignments
from courses.roster.enrolling import import_students
from courses.roster.reading import Listed
from tests.courses.homework import BELT_SLIP, change, hours_from_now, text_of, url


@pytest.fixture
def marked(desk, teacher):
    """One mark of 52.8, and a student with an awkward name and ID."""
    change(desk.assignment, due_at=hours_from_now(-1), late_days=1, late_penalty=12)
    desk.submit(BELT_SLIP)
    import_students(desk.assignment.course, teacher, [Listed("@Ђ", "=1+1", "007")])
    return desk.assignment.course


def rows(response, delimiter):
    assert response.content.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=delimiter))


def test_the_students_page_the_gradebook_and_the_workbook_agree(marked, desk, office):
    assert "52.8 %" in text_of(desk.page())
    assert "0001/2025 52.8 52.8" in text_of(office.get(url("gradebook", marked)))
    response = office.get(url("export_xlsx", marked))
    book = CalamineWorkbook.from_filelike(io.BytesIO(response.content))
    assert book.get_sheet_by_name("МС-21-2").to_python() == [
        ["Last name", "First name", "Student ID", "Homework 1", "Mean"],
        ["01", "Student", "0001/2025", 52.8, 52.8],
        ["02", "Student", "0002/2025", "", ""],
        ["=1+1", "@Ђ", "007", "", ""],
    ]
    assert response["Content-Disposition"].endswith("%D0%9C%D0%A1-21-2.xlsx")


@pytest.mark.parametrize(
    ("language", "delimiter", "mark"), [("en", ",", "52.8"), ("ru", ";", "52,8")]
)
def test_the_csv_suits_excel_in_the_teachers_language(marked, office, language, delimiter, mark):
    table = rows(office.get(url("export_csv", marked), HTTP_ACCEPT_LANGUAGE=language), delimiter)
    assert table[1][2:] == ['="0001/2025"', mark, mark]
    assert table[3][:3] == ["'=1+1", "'@Ђ", '="007"']


def another(assignment, **dates):
    made = assignments.copy_to(assignment, assignment.course)
    assignments.publish(made)
    change(made, **dates)
    return made


def test_the_mean_leaves_out_what_is_not_open_or_not_yet_due(marked, assignment, office):
    another(assignment, opens_at=hours_from_now(5))
    another(assignment, due_at=hours_from_now(5))
    assert rows(office.get(url("export_csv", marked)), ",")[1][3:] == ["52.8", "", "", "52.8"]


def test_work_missing_at_the_close_is_zero_on_the_page_and_in_the_files(
    marked, assignment, office, classmate
):
    closed = another(assignment, due_at=hours_from_now(-5), late_days=0)
    closed.work.filter(enrolment__user=classmate).update(extended_to=hours_from_now(5))
    table = rows(office.get(url("export_csv", marked)), ",")
    assert table[1][3:] == ["52.8", "0", "26.4"]
    assert table[2][3:] == ["", "", ""]
    assert "0001/2025 52.80 26.4" in text_of(office.get(url("gradebook", marked)))


def test_the_csv_for_moodle_has_bare_ids_and_no_two_headings_alike(marked, assignment, office):
    change(assignment, late_days=0)
    another(assignment, due_at=hours_from_now(-5))
    table = rows(office.get(url("export_moodle", marked), HTTP_ACCEPT_LANGUAGE="sr"), ",")
    assert [line[2:] for line in table] == [
        ["ID number", "Homework 1", "Homework 1 (2)"],
        ["0001/2025", "52.8", "0"],
        ["0002/2025", "0", "0"],
        ["007", "0", "0"],
    ]


def test_moodle_gets_no_empty_cell_and_the_page_names_who_is_left_out(
    marked, assignment, office, teacher
):
    import_students(marked, teacher, [Listed("Without", "Number")])
    another(assignment, due_at=hours_from_now(5))
    assert rows(office.get(url("export_moodle", marked)), ",")[1:] == [
        ["Student", "01", "0001/2025", "52.8"]
    ]
    page = text_of(office.get(url("moodle_file", marked)))
    assert "of their own. Number Without." in page
    assert "in Moodle. 02 Student; =1+1 @Ђ." in page


def test_moodle_can_find_students_by_an_address_that_is_theirs_alone(marked, assignment, office):
    change(assignment, late_days=0)
    marked.enrolments.update(email="group@example.edu")
    marked.enrolments.filter(student_id="007").update(email="own@example.edu")
    query = {"match_by": "email", "assignment": assignment.pk}
    assert [line[2:] for line in rows(office.get(url("export_moodle", marked), query), ",")] == [
        ["ID number", "Email address", "Homework 1"],
        ["007", "own@example.edu", "0"],
    ]


@pytest.mark.parametrize("name", ["'", "History", "[a]:*?\\" * 15])
def test_a_class_exports_whatever_its_name(course, office, name):
    course.name = name
    course.save()
    assert office.get(url("export_xlsx", course)).content.startswith(b"PK")


@pytest.mark.parametrize("page", ["gradebook", "export_csv", "course", "students", "results"])
def test_a_larger_class_takes_no_more_queries(marked, assignment, office, teacher, page):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            office.get(url(page, assignment if page == "results" else marked))
        return len(captured)

    before = queries()
    import_students(marked, teacher, [Listed("Student", f"{n}") for n in range(10, 20)])
    assignments.publish(assignments.copy_to(assignment, marked))
    assert queries() == before
