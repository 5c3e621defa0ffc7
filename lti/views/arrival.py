"""Where a launch leads once its person is signed in."""

from contextlib import suppress

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST

from accounts.access import SignedInRequest
from accounts.models import User
from courses import assignments
from courses.forms.classes import CourseForm
from courses.models import Assignment
from courses.refusal import RefusalError
from drives import gallery, service
from lti import classes, handshake, keys, people, teaching
from lti.models import Launch, Link
from lti.site import OwnAddresses
from lti.views.frames import frameable


@require_http_methods(["GET", "POST"])
@login_required
@never_cache
def arrive(request: SignedInRequest, launch_id: int) -> HttpResponse:
    launch = handshake.recent().filter(pk=launch_id, user=request.user).first()
    if launch is None:
        return _stop(request, _("This page is too old. Open the activity in Moodle again."), 404)
    message, link = launch.message, classes.link_of(launch)
    try:
        if message.person.is_instructor:
            return _teach(request, launch, link) if link else _choose_class(request, launch)
        if message.person.is_learner and not message.choosing:
            return _study(request, launch, link)
    except RefusalError as refusal:
        return _stop(request, str(refusal), 403)
    return _stop(request, _("Your role in this Moodle course does not open this page."), 403)


def _stop(request: HttpRequest, reason: str, status: int) -> HttpResponse:
    return render(request, "lti/stopped.html", {"reason": reason}, status=status)


def _study(request: SignedInRequest, launch: Launch, link: Link | None) -> HttpResponse:
    assignment = None
    if link:
        classes.update_link(link, launch)
        classes.admit(link, request.user, launch.message.person)
        if assignment := classes.assignment_for(link, launch):
            classes.update_activity(link, launch, assignment)
    if assignment is None or assignment.published_at is None:
        return _stop(request, _("Your teacher has not published this assignment yet."), 200)
    return redirect("courses:task", assignment.pk)


def _choose_class(request: SignedInRequest, launch: Launch) -> HttpResponse:
    own, chosen = classes.linkable_by(request.user), request.POST.get("course", "")
    form = CourseForm(request.POST or None, initial={"name": launch.message.context_title[:120]})
    if chosen or form.is_valid():
        with suppress(IntegrityError):  # a colleague has just linked the course
            if chosen:
                classes.connect(launch, get_object_or_404(own, pk=_number(chosen)))
            else:
                name, zone = form.cleaned_data["name"], form.cleaned_data["time_zone"]
                classes.connect_new(launch, request.user, name, zone)
        return redirect("lti:arrive", launch.pk)
    context = {
        "form": form,
        "own": own,
        "title": launch.message.context_title,
        "can_join": people.can_be_joined(request.user),
    }
    return render(request, "lti/choose_class.html", context)


def _teach(request: SignedInRequest, launch: Launch, link: Link) -> HttpResponse:
    teaching.record(link, request.user, has_role=True, as_of=launch.created_at)
    if not teaching.roles_of(request.user).filter(link=link).exists():
        raise RefusalError(_("Your role in this Moodle course does not open this page."))
    classes.update_link(link, launch)
    is_choosing = launch.message.choosing is not None
    assignment = None if is_choosing else classes.assignment_for(link, launch)
    original = None if is_choosing else _original(request.user, launch)
    if assignment is None and request.method == "POST":
        try:
            assignment = _chosen(request, link, original)
        except RefusalError as refusal:
            messages.error(request, str(refusal))
    if assignment is None:
        context = {
            "course": link.course,
            "assignments": link.course.assignments.defer("document", "variation").order_by("-pk"),
            "original": original,
            "schemes": service.own_schemes(request).only("title", "updated"),
            "examples": gallery.EXAMPLES,
        }
        return render(request, "lti/choose_assignment.html", context)
    if not is_choosing:
        classes.update_activity(link, launch, assignment)
        return redirect(assignment)
    if not launch.frame:
        return _answer_page(request, launch, assignment)
    launch.chosen = assignment
    launch.save(update_fields=["chosen"])
    messages.success(request, _("The assignment is chosen. Save the activity in Moodle's window."))
    return redirect(assignment)


def _original(user: User, launch: Launch) -> Assignment | None:
    """What the activity opened in the course that it was copied from, if the user teaches that."""
    return Assignment.objects.filter(
        pk=launch.message.assignment_id or 0, course__teachers=user
    ).first()


def _chosen(request: HttpRequest, link: Link, original: Assignment | None) -> Assignment:
    if "assignment" in request.POST:
        return get_object_or_404(link.course.assignments, pk=_number(request.POST["assignment"]))
    if "copy" in request.POST and original:
        return assignments.copy_to(original, link.course)
    source = service.get_source(request, request.POST.get("source", ""))
    return assignments.create_assignment(
        link.course,
        source.document,
        source.catalog,
        source.title,
        as_design="as_design" in request.POST,
    )


def _number(typed: object) -> int:
    return int(str(typed)) if str(typed).isdecimal() and len(str(typed)) < 19 else 0


@csrf_exempt  # the frame has no cookies, and shows its secret instead
@require_POST
@never_cache
def answer(request: HttpRequest) -> HttpResponse:
    """Moodle takes the teacher's choice only from its own frame, which asks here until it is made.

    204 means "not yet", and 205 that the window opened a task, so there is nothing to wait for.
    """
    launches = handshake.recent().filter(frame=handshake.digest(request.POST.get("secret", "")))
    launch = launches.order_by("pk").last()
    if launch and launch.chosen:
        return _answer_page(request, launch, launch.chosen)
    return HttpResponse(status=205 if launch and not launch.message.choosing else 204)


def _answer_page(request: HttpRequest, launch: Launch, assignment: Assignment) -> HttpResponse:
    from lti.protocol import deep_links

    choosing, own = launch.message.choosing, OwnAddresses.of(request)
    assert choosing
    return frameable(
        request,
        launch.platform.origins if launch.frame else [],
        "answer",
        targets=launch.platform.origins,
        address=choosing.return_url,
        token=deep_links.answer(launch, assignment, keys.current(), own.launch),
    )
