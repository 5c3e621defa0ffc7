"""Fetches what a URL names. To anyone who has no part in it, it does not exist."""

from typing import cast

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from accounts.models import User
from courses.models import Assignment, Course, Enrolment, Work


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
    return get_object_or_404(
        Work.objects.select_related("assignment__course", "variant"),
        assignment=assignment_id,
        enrolment__user=request.user,
        enrolment__removed=False,
    )
