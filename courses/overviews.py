"""The lists on the first pages, each in a fixed number of queries."""

from collections import defaultdict

from django.db.models import Avg, Count, F, Q, QuerySet

from accounts.models import User
from courses.models import Assignment, Attempt, Course, Work
from courses.standing import Standing


def courses_taught(teacher: User) -> QuerySet[Course]:
    students = Count("enrolments", filter=Q(enrolments__removed=False))
    return teacher.courses_taught.annotate(student_count=students).order_by("-pk")


def courses_attended(student: User) -> list[tuple[Course, list[Standing]]]:
    """Each class with its assignments: those still to do first, the soonest due at the top."""
    work = (
        Work.objects.filter(enrolment__user=student, enrolment__removed=False)
        .select_related("assignment__course")
        .defer("assignment__document", "assignment__variation")
        .order_by(F("assignment__due_at").asc(nulls_last=True), "assignment")
    )
    standings = defaultdict(list)
    for standing in sorted(map(Standing, work), key=lambda each: not each.can_submit):
        standings[standing.work.assignment.course_id].append(standing)
    courses = Course.objects.filter(enrolments__user=student, enrolments__removed=False)
    return [(course, standings[course.pk]) for course in courses.order_by("-pk")]


def assignments_of(course: Course) -> QuerySet[Assignment]:
    present = Q(work__enrolment__removed=False)
    return course.assignments.annotate(
        submitted=Count("work", filter=present & Q(work__attempts_used__gt=0)),
        mean=Avg("work__score", filter=present),
    ).order_by("-pk")


def attempts_in(assignments: QuerySet[Assignment]) -> int:
    return Attempt.objects.filter(work__assignment__in=assignments).count()
