"""Changing the variants of a published assignment."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from courses import assignments
from courses.classes import create_course
from courses.roster.enrolling import join
from courses.roster.reading import Listed
from courses.variants.variation import Listing, Variation
from tests.courses.homework import BELT_SLIP, RIGHT, correct, form_of, text_of, url


@pytest.fixture
def upload(assignment, office):
    def post(*rows, heading="Вариант;S1.torque"):
        file = SimpleUploadedFile("table.csv", "\n".join([heading, *rows]).encode())
        preview = office.post(url("numbers", assignment), {"upload": "", "file": file})
        return correct(office, preview, confirm="")

    return post


def table(assignment):
    return {each.number: each.givens["S1.torque"] for each in assignment.current_variants()}


def held(assignment, user):
    variant = assignment.work.get(enrolment__user=user).variant
    return variant.number, variant.givens["S1.torque"]


@pytest.mark.parametrize(
    ("heading", "rows"),
    [
        ("Вариант;S1.torque", ["1;440", "2;650", "3;800"]),
        ("Вариант;S1.torque", ["3;800", "1;440", "2;650"]),
        ("№;Variant;S1.torque", ["1;3;800", "2;1;440", "3;2;650"]),
        ("Вариант;S1.torque", ["Вариант 3;800", "1.;440", "2,0E+00;650"]),
        ("S1.torque", ["440", "650", "800"]),
    ],
)
def test_a_corrected_table_keeps_every_number_and_every_students_row(
    desk, upload, classmate, heading, rows
):
    desk.page()
    upload(*rows, heading=heading)
    assert table(desk.assignment) == {1: 440, 2: 650, 3: 800}
    assert held(desk.assignment, desk.student) == (1, 440)
    assert held(desk.assignment, classmate) == (2, 650)


def test_a_student_who_has_begun_keeps_the_old_values_and_nobody_gets_that_row(
    desk, upload, outsider, office
):
    desk.submit(BELT_SLIP)
    page = text_of(upload("1;450", "2;600", "3;800"))
    assert f"earlier values of their variant: {desk.work.enrolment}" in page
    join(desk.assignment.course, outsider, Listed("Late", "Joiner"))
    assert held(desk.assignment, desk.student) == (1, 440)
    assert held(desk.assignment, outsider) == (3, 800)
    assert "450" in text_of(office.get(url("preview", desk.assignment, 1)))


def test_the_teacher_passes_a_correction_on_and_an_old_page_spends_no_attempt(desk, upload, office):
    desk.submit(BELT_SLIP)
    desk.autosave(RIGHT)
    old_page = desk.tab()
    overview = upload("1;450", "2;600", "3;800")
    office.post(url("numbers", desk.assignment), form_of(overview, "//form[@id='correct']"))
    assert held(desk.assignment, desk.student) == (1, 450)
    assert desk.submit({"K.speed": "1"}, old_page).status_code == 409
    assert (desk.work.attempts_used, desk.work.score) == (1, 60)
    assert desk.work.drafts.get().answers == RIGHT
    assert "Your numbers changed" in text_of(desk.page())


def test_undoing_a_correction_leaves_nobody_with_earlier_values(desk, upload):
    desk.page()
    upload("1;450", "2;600", "3;800")
    assert "earlier values" not in text_of(upload("1;440", "2;600", "3;800"))
    assert desk.assignment.variants.count() == 3


def test_only_the_student_whose_row_is_gone_gets_another(desk, upload, classmate):
    upload("2;600", "3;800")
    assert held(desk.assignment, desk.student) == (3, 800)
    assert held(desk.assignment, classmate) == (2, 600)


def test_rows_without_numbers_are_known_by_their_values(desk, upload):
    upload("300", "440", "600", "800", heading="S1.torque")
    assert table(desk.assignment) == {1: 440, 2: 600, 3: 800, 4: 300}


def test_a_renumbered_table_gives_nobody_the_values_that_another_keeps(desk, upload, classmate):
    desk.page()
    upload("1;300", "2;440", "3;600")
    assert held(desk.assignment, desk.student) == (1, 440)
    assert held(desk.assignment, classmate) == (3, 600)


def test_a_table_numbered_from_zero_puts_no_two_students_on_one_row(desk, upload, classmate):
    upload("0;440", "1;600")
    assert held(desk.assignment, desk.student) == (1, 600)
    assert held(desk.assignment, classmate) == (0, 440)


def test_a_tables_own_numbers_are_used_and_copied(assignment, upload, teacher):
    upload("0;300", "7;500")
    copy = assignments.copy_to(assignment, create_course(teacher, "Other"))
    assert table(assignment) == table(copy) == {0: 300, 7: 500}


@pytest.mark.parametrize(
    ("second", "reason"), [("1;500", "an earlier row has"), (";500", "must be a whole number")]
)
def test_a_repeated_or_missing_number_is_refused(assignment, upload, second, reason):
    page = text_of(upload("1;300", second))
    assert "Row 3, column “Вариант”" in page
    assert reason in page
    assert table(assignment) == {1: 440, 2: 600, 3: 800}


def test_drawing_again_keeps_the_numbers_and_repeats_nobodys_values(desk, classmate):
    desk.page()
    assignments.redraw(desk.assignment, Variation({"S1.torque": Listing((440.0, 900.0))}))
    assert held(desk.assignment, desk.student) == (1, 440)
    assert held(desk.assignment, classmate) == (2, 900)
