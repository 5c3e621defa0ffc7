"""A class's Moodle page: which marks have arrived, and the class list."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.access import teacher_required
from courses.refusal import RefusalError
from courses.views.access import taught_course, user_of
from lti import classes
from lti.failures import PlatformError
from lti.marks import queue
from lti.models import Link

_MOST_NAMED = 30


def _taught_link(request: HttpRequest, course_id: int) -> Link:
    links = Link.objects.select_related("course", "platform")
    return get_object_or_404(links, course=taught_course(request, course_id))


@require_safe
@teacher_required
def overview(request: HttpRequest, course_id: int) -> HttpResponse:
    link = _taught_link(request, course_id)
    context = {
        "course": link.course,
        "link": link,
        "activities": queue.progress_of(link),
        "unopened": link.course.assignments.filter(lti_activities=None).exclude(published_at=None),
    }
    return render(request, "lti/course.html", context)


@require_POST
@teacher_required
def send(request: HttpRequest, course_id: int) -> HttpResponse:
    link = _taught_link(request, course_id)
    (queue.send_all_again if "all" in request.POST else queue.send_again)(link=link)
    messages.success(request, _("The marks are being sent. Reload this page in a moment."))
    return redirect("lti:course", course_id)


@require_POST
@teacher_required
def fetch(request: HttpRequest, course_id: int) -> HttpResponse:
    link = _taught_link(request, course_id)
    if not (link.members_url and link.platform.is_active):
        return redirect("lti:course", course_id)
    try:
        fetched = classes.fetch_list(link)
    except PlatformError as error:
        messages.error(request, error.explanation)
    except RefusalError as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("Students added: %(count)d.") % {"count": fetched.added})
        if absent := fetched.absent:
            names = ", ".join(map(str, absent[:_MOST_NAMED])) + "…" * (len(absent) > _MOST_NAMED)
            text = _("In this class, but no longer students of the Moodle course: %(names)s")
            messages.warning(request, text % {"names": names})
    if not link.course.teachers.contains(user_of(request)):
        messages.info(request, _("Open any of this class's activities in Moodle to go on."))
        return redirect("courses:index")
    return redirect("lti:course", course_id)


@require_http_methods(["GET", "POST"])
@teacher_required
def disconnect(request: HttpRequest, course_id: int) -> HttpResponse:
    link = _taught_link(request, course_id)
    if request.method == "GET":
        return render(request, "lti/disconnect.html", {"course": link.course})
    classes.disconnect(link)
    messages.success(request, _("The class is disconnected from Moodle."))
    return redirect("courses:course", course_id)
