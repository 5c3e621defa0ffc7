from decimal import Decimal

import pytest
from django.urls import reverse

from courses import assignments, marks
from courses.classes import create_course
from courses.roster.enrolling import import_students
from courses.roster.reading import Listed
from tests.courses.homework import EXERCISE


@pytest.fixture
def logged(caplog, django_capture_on_commit_callbacks):
    def run(action):
        caplog.clear()
        with django_capture_on_commit_callbacks(execute=True):
            action()
        return [f"{each.name}: {each.getMessage()}" for each in caplog.records]

    return run


@pytest.mark.parametrize(
    ("name", "shown"), [("student", "'student'"), ("s3cret", "an unknown name")]
)
def test_a_failed_sign_in_is_logged_without_what_was_typed(client, student, logged, name, shown):
    form = {"username": name, "password": "wrong"}
    assert logged(lambda: client.post(reverse("accounts:sign_in"), form)) == [
        f"accounts.audit: Failed sign-in as {shown} from 127.0.0.1"
    ]


def test_a_change_of_role_is_logged_and_other_changes_are_not(student, logged):
    assert logged(student.save) == []
    student.is_teacher = True
    assert logged(student.save) == ["accounts.audit: 'student' is now teacher"]


def test_a_new_co_teacher_and_a_changed_mark_are_logged(teacher, other_teacher, logged):
    course = create_course(teacher, "M-21")
    assert logged(lambda: course.teachers.add(other_teacher)) == [
        f"courses.audit: User {other_teacher.pk} now teaches class {course.pk}"
    ]
    import_students(course, teacher, [Listed("Student", "01")])
    assignment = assignments.create_assignment(course, EXERCISE)
    assignments.publish(assignment)
    work = assignment.work.get()
    marks.override(work, teacher, Decimal(40), "")
    assert logged(lambda: marks.override(work, teacher, Decimal(55), "")) == [
        f"courses.audit: A mark on work {work.pk} changed from 40.0 to 55, by 'teacher'"
    ]
