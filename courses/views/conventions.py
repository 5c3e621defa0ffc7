"""The page on which a teacher sets the notation and the method of a class."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import teacher_required
from courses.views.access import taught_course
from drives.forms.conventions import ConventionsForm
from drives.forms.units import with_units


@require_http_methods(["GET", "POST"])
@teacher_required
def conventions(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    posted = with_units(request.POST) if request.method == "POST" else None
    form = ConventionsForm(course.conventions, posted)
    if form.is_valid():
        course.conventions = form.conventions()
        course.save(update_fields=["conventions"])
        messages.success(request, _("The conventions are saved."))
        return redirect("courses:conventions", course_id)
    context = {"course": course, "form": form}
    return render(request, "courses/conventions.html", context, status=422 if posted else 200)
