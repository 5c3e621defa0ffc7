"""Who holds which line of the class list: checking those who joined, and merging two lines."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from accounts.access import teacher_required
from accounts.forms import posted
from courses.forms.classes import MergeForm, OtherLineForm
from courses.refusal import RefusalError
from courses.roster import claims, merging
from courses.views.access import taught_course, taught_enrolment


@require_POST
@teacher_required
def decide(request: HttpRequest, course_id: int) -> HttpResponse:
    course, action = taught_course(request, course_id), request.POST.get("action")
    if action in ("confirm", "reject"):
        try:
            claims.decide(course, set(request.POST.getlist("claim")), confirmed=action == "confirm")
        except RefusalError as refusal:
            messages.error(request, str(refusal))
        else:
            messages.success(request, _("The class list is saved."))
    return redirect("courses:students", course_id)


@require_http_methods(["GET", "POST"])
@teacher_required
def merge(request: HttpRequest, enrolment_id: int) -> HttpResponse:
    kept = taught_enrolment(request, enrolment_id)
    choice = OtherLineForm(kept, request.GET if "other" in request.GET else None)
    context = {"course": kept.course, "enrolment": kept, "choice": choice}
    if not choice.is_valid():
        return render(request, "courses/merge.html", context)
    other = choice.cleaned_data["other"]
    form = MergeForm([kept, other], posted(request))
    if form.is_valid():
        try:
            merging.merge(kept, other, form.cleaned_data["account"])
        except RefusalError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("The two lines are merged."))
            return redirect("courses:student", kept.pk)
    lines = [
        (line, line.work.select_related("assignment").order_by("assignment"))
        for line in (kept, other)
    ]
    return render(request, "courses/merge.html", context | {"form": form, "lines": lines})
