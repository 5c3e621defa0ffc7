"""A class of two, and the lecture's first exercise set to it."""

import pytest

from courses import assignments
from courses.classes import create_course
from courses.roster.enrolling import join
from courses.roster.reading import Listed
from drives import service
from tests.courses.homework import EXERCISE, QUESTIONS, TABLE, Desk, hours_from_now


@pytest.fixture
def course(teacher, student, classmate):
    made = create_course(teacher, "МС-21/2", "Europe/Belgrade")
    for user in (student, classmate):
        join(made, user, Listed(user.first_name, user.last_name, user.student_id))
    return made


@pytest.fixture
def unpublished(course):
    return assignments.create_assignment(course, EXERCISE)


@pytest.fixture
def assignment(course):
    """Published, due tomorrow. `student` has the lecture's own numbers."""
    made = course.assignments.create(
        title=EXERCISE["title"],
        document=EXERCISE,
        catalog=service.snapshot_catalog(),
        questions=QUESTIONS,
        due_at=hours_from_now(24),
    )
    assignments.use_table(made, TABLE)
    assignments.publish(made)
    return made


@pytest.fixture
def desk(client_of, student, assignment):
    return Desk(client_of(student), student, assignment)


@pytest.fixture
def office(client_of, teacher):
    """The teacher's browser."""
    return client_of(teacher)
