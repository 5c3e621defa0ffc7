"""The class list: importing it, correcting it, and letting its students sign in."""

from functools import partial

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.access import teacher_required
from accounts.links import issue_reset_link
from catalogs.table_preview import Preview
from courses.forms.classes import EnrolmentForm
from courses.models import Course, Enrolment
from courses.refusal import RefusalError
from courses.roster import claims, enrolling, resetting
from courses.roster.comparing import compare
from courses.views.access import taught_course, taught_enrolment, user_of


@require_safe
@teacher_required
def students(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    unchecked = list(claims.of_course(course))
    waiting = _yet_to_sign_in(request, course).count()
    listed = resetting.listed_by(user_of(request)).filter(course=course, removed=False)
    unused = listed.filter(user__last_login=None, user__is_active=True).count()
    context = {
        "course": course,
        "claims": unchecked,
        "taken": [claim for claim in unchecked if claim.own_line is None],
        "students": course.students().select_related("user"),
        "removed": course.enrolments.filter(removed=True).order_by("sort_key", "pk"),
        "waiting": waiting,
        "waiting_elsewhere": unused - waiting,
    }
    return render(request, "courses/students.html", context)


@require_http_methods(["GET", "POST"])
@teacher_required
def import_list(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    preview = Preview(request, partial(compare, course=course))
    if not preview.is_shown:
        preview.form.fields["text"].label = _("Or paste the list")
        return render(request, "courses/roster.html", {"course": course, "preview": preview})
    leaving = {int(pk) for pk in request.POST.getlist("leaving") if pk.isdecimal() and len(pk) < 19}
    context = {
        "heading": _("Check the list"),
        "course": course,
        "preview": preview,
        "leaving": leaving,
    }
    if read := preview.confirmed:
        try:
            steps = enrolling.import_students(
                course, user_of(request), read.students, read.answers, leaving
            )
        except RefusalError as refusal:
            context["refusal"] = str(refusal)
        else:
            added = sum(step.adds for step in steps)
            messages.success(request, _("Students added: %(count)d.") % {"count": added})
            return redirect("courses:students", course_id)
    return render(request, "courses/roster_preview.html", context)


@require_http_methods(["GET", "POST"])
@teacher_required
def student(request: HttpRequest, enrolment_id: int) -> HttpResponse:
    form = EnrolmentForm(request.POST or None, instance=taught_enrolment(request, enrolment_id))
    if form.is_valid():
        try:
            enrolling.save_line(form.instance)
        except RefusalError as refusal:
            form.add_error("student_id", str(refusal))
        else:
            return redirect("courses:students", form.instance.course_id)
    enrolment = taught_enrolment(request, enrolment_id)
    context = {
        "course": enrolment.course,
        "enrolment": enrolment,
        "form": form,
        "work": enrolment.work.select_related("assignment__course").order_by("assignment"),
        "may_reset": _may_reset(request, enrolment),
    }
    return render(request, "courses/student.html", context)


@require_POST
@teacher_required
def membership(request: HttpRequest, enrolment_id: int) -> HttpResponse:
    enrolment = taught_enrolment(request, enrolment_id)
    enrolment.removed = request.POST.get("action") == "remove"
    try:
        enrolling.save_line(enrolment)
    except RefusalError as refusal:
        messages.error(request, str(refusal))
    return redirect("courses:students", enrolment.course_id)


@require_POST
@teacher_required
@never_cache
def sign_in_sheet(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    return _slips(request, course, list(_yet_to_sign_in(request, course).select_related("user")))


@require_POST
@teacher_required
@never_cache
def reset_link(request: HttpRequest, enrolment_id: int) -> HttpResponse:
    enrolment = taught_enrolment(request, enrolment_id)
    if not _may_reset(request, enrolment):
        raise PermissionDenied
    return _slips(request, enrolment.course, [enrolment])


def _slips(request: HttpRequest, course: Course, enrolments: list[Enrolment]) -> HttpResponse:
    with transaction.atomic():
        links = [issue_reset_link(each.user, user_of(request)) for each in enrolments]
    context = {
        "course": course,
        "slips": [
            (enrolment, link, request.build_absolute_uri(link.path))
            for enrolment, link in zip(enrolments, links, strict=True)
        ],
        "address": request.build_absolute_uri(reverse("accounts:enter_code")),
    }
    return render(request, "courses/sign_in_sheet.html", context)


def _may_reset(request: HttpRequest, enrolment: Enrolment) -> bool:
    return not enrolment.removed and resetting.may_reset(enrolment.user, user_of(request))


def _yet_to_sign_in(request: HttpRequest, course: Course) -> QuerySet[Enrolment]:
    resettable = resetting.resettable_by(user_of(request)).values("user")
    return course.students().filter(user__in=resettable, user__last_login=None)
