"""Joining a class by its code, its link or its QR code."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts import throttle
from accounts.access import teacher_required
from config.client_address import client_address
from courses import classes
from courses.forms.classes import CodeForm, EnrolmentForm, SlipForm
from courses.models import Course
from courses.models.classes import new_join_code
from courses.refusal import RefusalError
from courses.roster import claims, enrolling
from courses.views.access import taught_course, user_of

_WRONG_CODES_PER_ACCOUNT = 60
_WRONG_CODES_PER_ADDRESS = 10_000


@require_http_methods(["GET", "POST"])
@teacher_required
def invitation(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    if request.method == "POST":
        action = request.POST.get("action")
        course.joining_open = action != "close"
        if action == "renew":
            course.join_code = new_join_code()
        course.save(update_fields=["joining_open", "join_code"])
        return redirect("courses:invitation", course_id)
    link = request.build_absolute_uri(reverse("courses:join", args=[course.join_code]))
    context = {
        "course": course,
        "link": link,
        "address": request.build_absolute_uri(reverse("courses:index")),
    }
    return render(request, "courses/invitation.html", context)


@require_http_methods(["GET", "POST"])
@login_required
def enter_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(request.POST or None)
    if form.is_valid():
        try:
            return redirect("courses:join", _course_to_join(request, form.data["code"]).join_code)
        except RefusalError as refusal:
            form.add_error("code", str(refusal))
    return render(request, "courses/enter_code.html", {"form": form})


@require_http_methods(["GET", "POST"])
def join(request: HttpRequest, code: str) -> HttpResponse:
    if not request.user.is_authenticated:
        return render(request, "courses/join.html")
    user = user_of(request)
    try:
        course = _course_to_join(request, code)
    except RefusalError as refusal:
        context = {"form": CodeForm(), "refusal": refusal}
        return render(request, "courses/enter_code.html", context, status=404)
    if course.teachers.filter(pk=user.pk).exists():
        return redirect(course)
    if _awaits_confirmation(request, course):
        return _confirmation_page(request, course)
    if course.students().filter(user=user).exists():
        return redirect("courses:index")
    initial = {name: getattr(user, name) for name in EnrolmentForm.base_fields}
    form = EnrolmentForm(request.POST or None, initial=initial)
    if form.is_valid():
        try:
            enrolling.join(course, user, form.student())
        except enrolling.StudentIdError as refusal:
            form.add_error("student_id", str(refusal))
        except RefusalError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("You have joined %(course)s.") % {"course": course})
            return redirect(
                request.path if _awaits_confirmation(request, course) else "courses:index"
            )
    return render(request, "courses/join.html", {"course": course, "form": form})


def _awaits_confirmation(request: HttpRequest, course: Course) -> bool:
    return course.claims().filter(own_line__user=user_of(request)).exists()


def _confirmation_page(request: HttpRequest, course: Course) -> HttpResponse:
    # A second click on "Join the class" arrives here too, with no code.
    form = SlipForm(request.POST if "code" in request.POST else None)
    if form.is_valid():
        try:
            claims.prove(course, user_of(request), form.cleaned_data["code"])
        except RefusalError as refusal:
            form.add_error("code", str(refusal))
        else:
            messages.success(request, _("Your place on the class list is confirmed."))
            return redirect("courses:index")
    return render(request, "courses/join_unconfirmed.html", {"course": course, "form": form})


def _course_to_join(request: HttpRequest, code: str) -> Course:
    limits = [
        throttle.Limit(f"join {request.user.pk}", _WRONG_CODES_PER_ACCOUNT, 3600),
        throttle.Limit(f"join from {client_address(request)}", _WRONG_CODES_PER_ADDRESS, 3600),
    ]
    if throttle.any_reached(limits):
        raise RefusalError(_("You have tried too many codes. Try again in an hour."))
    course = classes.find_by_code(code)
    if course is None or not course.joining_open:
        for limit in limits:
            limit.count()
        raise RefusalError(
            _("No class is open to join with this code. Check it with your teacher.")
        )
    return course
