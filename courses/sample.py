"""A sample class to look round, with made-up students who make the usual mistakes."""

import random
import secrets
from collections.abc import Callable, Mapping
from datetime import timedelta

from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from courses import assignments, submissions, tasks
from courses.classes import create_course
from courses.models import Assignment, Course, Work
from courses.roster.enrolling import import_students
from courses.roster.reading import Listed
from drives import gallery

TEACHER = "teacher"
STUDENT = "student-01"
_ADDRESS = "teacher@sample.invalid"
_STUDENTS = 24
# An example, the days until it is due, and the share of the class that has done it.
_HOMEWORK = (("belt-and-reducer", -3, 0.9), ("chain-conveyor", 4, 0.6), ("step-up-belts", 11, 0))
# A slip is made by solving the task rightly from one wrong given.
_SLIPS: Mapping[str, Callable[[float], float]] = {
    "efficiency": lambda efficiency: 1,
    "ratio": lambda ratio: 1 / ratio,
}


def is_there() -> bool:
    return User.objects.filter(username=TEACHER, email=_ADDRESS).exists()


@transaction.atomic
def fill() -> str:
    """Make the class unless it is there, and return a new password for all its accounts."""
    if not is_there():
        teacher = User.objects.create_superuser(
            TEACHER, _ADDRESS, first_name="Teacher", last_name="01", is_teacher=True
        )
        course = create_course(teacher, _("Sample class (made-up data)"))
        names = [Listed("", f"Student {n:02}", f"{n:04}/2025") for n in range(1, _STUDENTS + 1)]
        import_students(course, teacher, names)
        for slug, days, share in _HOMEWORK:
            _set_homework(course, slug, days, share)
    password = secrets.token_hex(5)
    sample = User.objects.filter(username=TEACHER) | User.objects.filter(made_by__username=TEACHER)
    sample.update(password=make_password(password), last_login=timezone.now())
    return password


def _set_homework(course: Course, slug: str, days: int, share: float) -> None:
    example = gallery.find(slug)
    assert example
    assignment = assignments.create_assignment(course, example.document)
    assignments.publish(assignment)
    chance = random.Random(slug)
    for work in assignment.work.order_by("enrolment__sort_key"):
        if work.enrolment.user.username == STUDENT:
            # The visitor's own account has one marked attempt to read, and the rest still to do.
            if days < 0:
                submissions.open_task(work)
                _attempt(assignment, work, chance, slips=True)
        elif chance.random() < share:
            submissions.open_task(work)
            _attempt(assignment, work, chance, slips=chance.random() < 0.6)
            if chance.random() < 0.5:
                _attempt(assignment, work, chance, slips=False)
    midnight = timezone.now().replace(hour=23, minute=59, second=0, microsecond=0)
    assignment.due_at = midnight + timedelta(days=days)
    assignment.save()
    if days < 0:
        for attempt_time, work in enumerate(assignment.work.all(), start=1):
            work.attempts.update(submitted_at=assignment.due_at - timedelta(hours=attempt_time))


def _attempt(assignment: Assignment, work: Work, chance: random.Random, *, slips: bool) -> None:
    solution = tasks.solve_variant(assignment, work.variant)
    if slips:
        name = chance.choice([each for each in solution.givens if each.split(".")[1] in _SLIPS])
        wrong = _SLIPS[name.split(".")[1]](solution.values[name])
        solution = tasks.with_givens(solution, {name: wrong})
    known = [name for name in assignment.asked if name in solution.values]
    answers = {line.id: line.value for line in tasks.lines_of(solution, known)}
    submissions.submit(work, submissions.Submission(answers, secrets.token_hex(8)))
