"""Fetches the object that a URL names, or raises 404 if the user has no access to it.

Drafts that are due for automatic submission are submitted here, so that every page and export
includes their marks.
"""

from typing import cast

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from accounts.models import User
from courses import drafts
from courses.models import Assignment, Course, Enrolment, Work

_WHOLE_TASK = Work.objects.select_related("assignment__course", "variant").defer(
    "assignment__variation",
    "assignment__set_variants",
    "assignment__created_at",
    "assignment__published_at",
    "assignment__course__created_at",
)
_DRAFT = (
    Work.objects.select_for_update(of=["self"], no_key=True)
    .select_related("assignment__course", "variant")
    .only(
        *drafts.FIELDS,
        *("solution_seen", "attempts_used", "extended_to", "variant__number", "variant__edition"),
        *("assignment__questions", "assignment__opens_at", "assignment__due_at"),
        *("assignment__late_days", "assignment__course__time_zone"),
    )
)


def user_of(request: HttpRequest) -> User:
    return cast(User, request.user)


def taught_course(request: HttpRequest, course_id: int) -> Course:
    course = get_object_or_404(Course, pk=course_id, teachers=request.user)
    drafts.submit_closed(Work.objects.filter(assignment__course=course))
    return course


def taught_enrolment(request: HttpRequest, enrolment_id: int) -> Enrolment:
    enrolments = Enrolment.objects.select_related("course", "user")
    enrolment = get_object_or_404(enrolments, pk=enrolment_id, course__teachers=request.user)
    drafts.submit_closed(enrolment.work.all())
    return enrolment


def taught_assignment(request: HttpRequest, assignment_id: int) -> Assignment:
    assignments = Assignment.objects.select_related("course")
    assignment = get_object_or_404(assignments, pk=assignment_id, course__teachers=request.user)
    drafts.submit_closed(assignment.work.all())
    return assignment


def taught_work(request: HttpRequest, work_id: int) -> Work:
    work = Work.objects.select_related("assignment__course", "enrolment", "variant")
    found = get_object_or_404(work, pk=work_id, assignment__course__teachers=request.user)
    drafts.submit_if_closed(found)
    return found


def own_work(request: HttpRequest, assignment_id: int) -> Work:
    work = _own(_WHOLE_TASK, request, assignment_id)
    drafts.submit_if_closed(work)
    return work


def own_draft(request: HttpRequest, assignment_id: int) -> Work:
    """Locked, with only what saving a draft reads: it is the commonest request of all."""
    return _own(_DRAFT, request, assignment_id)


def _own(work: QuerySet[Work], request: HttpRequest, assignment_id: int) -> Work:
    own = work.filter(
        assignment=assignment_id,
        assignment__published_at__isnull=False,
        enrolment__user=request.user.pk,
        enrolment__removed=False,
    )
    for found in own:
        return found
    raise Http404
