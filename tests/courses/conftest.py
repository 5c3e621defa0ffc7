"""A class of two, and the lecture's first exercise set to it."""

from datetime import timedelta

import pytest
from django.utils import timezone

from courses import assignments
from courses.classes import create_course
from courses.roster.enrolling import join
from courses.roster.reading import Listed
from tests.courses.homework import EXERCISE, QUESTIONS, TABLE, Desk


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
def assignment(unpublished):
    """Published, due tomorrow. `student` has the lecture's own numbers."""
    assignments.use_table(unpublished, TABLE)
    unpublished.questions = QUESTIONS
    unpublished.due_at = timezone.now() + timedelta(days=1)
    assignments.publish(unpublished)
    return unpublished


@pytest.fixture
def desk(client_of, student, assignment):
    return Desk(client_of(student), student, assignment)


@pytest.fixture
def office(client_of, teacher):
    """The teacher's browser."""
    return client_of(teacher)
