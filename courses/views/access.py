"""Fetches what a URL names. To anyone who has no part in it, it does not exist."""

from typing import cast

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from accounts.models import User
from courses.models import Assignment, Course, Enrolment, Work

_WHOLE_TASK = Work.objects.select_related("assignment__course", "variant").defer(
    "assignment__variation",
    "assignment__created_at",
    "assignment__published_at",
    "assignment__course__created_at",
)
_DRAFT = (
    Work.objects.select_for_update(of=["self"], no_key=True)
    .select_related("assignment", "variant")
    .only(
        "draft", "solution_seen", "variant__number", "assignment__questions", "assignment__opens_at"
    )
)


def user_of(request: HttpRequest) -> User:
    return cast(User, request.user)


def taught_course(request: HttpRequest, course_id: int) -> Course:
    return get_object_or_404(Course, pk=course_id, teachers=request.user)


def taught_enrolment(request: HttpRequest, enrolment_id: int) -> Enrolment:
    enrolments = Enrolment.objects.select_related("course", "user")
    return get_object_or_404(enrolments, pk=enrolment_id, course__teachers=request.user)


def taught_assignment(request: HttpRequest, assignment_id: int) -> Assignment:
    assignments = Assignment.objects.select_related("course")
    return get_object_or_404(assignments, pk=assignment_id, course__teachers=request.user)


def taught_work(request: HttpRequest, work_id: int) -> Work:
    work = Work.objects.select_related("assignment__course", "enrolment", "variant")
    return get_object_or_404(work, pk=work_id, assignment__course__teachers=request.user)


def own_work(request: HttpRequest, assignment_id: int) -> Work:
    return _own(_WHOLE_TASK, request, assignment_id)


def own_draft(request: HttpRequest, assignment_id: int) -> Work:
    """Locked, with only what saving a draft reads: it is the commonest request of all."""
    return _own(_DRAFT, request, assignment_id)


def _own(work: QuerySet[Work], request: HttpRequest, assignment_id: int) -> Work:
    own = work.filter(
        assignment=assignment_id, enrolment__user=request.user.pk, enrolment__removed=False
    )
    for found in own:
        return found
    raise Http404
