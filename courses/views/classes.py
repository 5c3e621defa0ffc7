"""A teacher's class: its first page, its settings and its teachers."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.access import teacher_required
from courses import classes, overviews, time_zones
from courses.forms.classes import CodeForm, CoTeacherForm, CourseForm
from courses.refusal import RefusalError
from courses.views.access import taught_course, user_of
from courses.views.confirming import open_question

_USUAL_ZONES = {"sr": "Europe/Belgrade", "sr-latn": "Europe/Belgrade", "ru": "Europe/Moscow"}


@require_safe
@login_required
def index(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    context = {
        "taught": overviews.courses_taught(user) if user.is_teacher else [],
        "attended": overviews.courses_attended(user),
        "form": CodeForm(),
    }
    return render(request, "courses/index.html", context)


@require_http_methods(["GET", "POST"])
@teacher_required
def create(request: HttpRequest) -> HttpResponse:
    zone = _USUAL_ZONES.get(get_language(), "UTC")
    form = CourseForm(request.POST or None, initial={"time_zone": zone})
    if form.is_valid():
        try:
            return redirect(classes.create_course(user_of(request), **form.cleaned_data))
        except RefusalError as refusal:
            form.add_error(None, str(refusal))
    return render(request, "courses/course_new.html", {"form": form})


@require_safe
@teacher_required
def course(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    waiting = overviews.drafts_waiting(course)
    context = {
        "course": course,
        "assignments": [(each, waiting[each.pk]) for each in overviews.assignments_of(course)],
        "student_count": course.students().count(),
    }
    return render(request, "courses/course.html", context)


@require_http_methods(["GET", "POST"])
@teacher_required
def settings(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    form = CourseForm(request.POST or None, instance=taught_course(request, course_id))
    if form.is_valid():
        move, choice = time_zones.Move(course, form.instance), request.POST.get("times")
        if times := move.times():
            warnings = move.warnings()
            question = open_question(
                request, [*map(str, times), *warnings], choice in ("clock", "moment")
            )
            if question:
                asking = {"times": times, "warnings": warnings, "question": question}
                return render(
                    request, "courses/time_zone.html", {"course": course, "form": form, **asking}
                )
        move.save(keep_clock_times=choice == "clock")
        messages.success(request, _("The class is saved."))
        return redirect("courses:settings", course_id)
    context = {
        "course": course,
        "form": form,
        "teachers": course.teachers.order_by("last_name", "username"),
        "teacher_form": CoTeacherForm(course),
    }
    return render(request, "courses/course_settings.html", context)


@require_POST
@teacher_required
def add_teacher(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    form = CoTeacherForm(course, request.POST)
    if form.is_valid():
        course.teachers.add(form.cleaned_data["teacher"])
    else:
        messages.error(request, _("Choose a teacher from the list."))
    return redirect("courses:settings", course_id)


@require_POST
@teacher_required
def remove_teacher(request: HttpRequest, course_id: int, teacher_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    teacher = get_object_or_404(course.teachers, pk=teacher_id)
    try:
        classes.remove_teacher(course, teacher)
    except RefusalError as refusal:
        messages.error(request, str(refusal))
    else:
        if teacher == request.user:
            return redirect("courses:index")
    return redirect("courses:settings", course_id)


@require_http_methods(["GET", "POST"])
@teacher_required
def delete(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    if request.method == "POST":
        course.delete()
        messages.success(request, _("The class is deleted."))
        return redirect("courses:index")
    context = {"doomed": course, "attempts": overviews.attempts_in(course.assignments.all())}
    return render(request, "courses/delete.html", context)
