"""What came of an assignment: the class picture, one student's attempts, and marking again."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import teacher_required
from courses import allowances, consequences, drafts, marks, overviews, remarking, sheets, tasks
from courses.class_picture import picture_of
from courses.forms.assignments import AllowanceForm, OverrideForm
from courses.forms.dealing import OneVariantForm
from courses.models import Work
from courses.standing import Standing
from courses.variants import dealing, pool
from courses.views.access import taught_assignment, taught_work, user_of
from courses.views.assignments import assignment_page
from courses.views.confirming import open_question


@require_http_methods(["GET", "POST"])
@teacher_required
def results(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    if request.method == "POST":
        _report_marked(request, drafts.mark_all(assignment.work.all(), user_of(request)))
        return redirect("courses:results", assignment_id)
    waiting = drafts.waiting(assignment.work.all())
    work = assignment.current_work().select_related("enrolment", "variant")
    return assignment_page(
        request,
        "results",
        assignment,
        picture=picture_of(assignment),
        work=work.defer("draft", "hints", "variant__givens").order_by("enrolment__sort_key", "pk"),
        saved_in_time={each.draft.work_id for each in waiting if not each.is_after_close},
        saved_late={each.draft.work_id for each in waiting if each.is_after_close},
        outdated=remarking.count_outdated(assignment),
    )


@require_http_methods(["GET", "POST"])
@teacher_required
def remark(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    rules = remarking.fingerprint(assignment)
    if request.POST.get("rules") == rules:
        count = remarking.apply(assignment, user_of(request))
        messages.success(request, _("Attempts marked again: %(count)d.") % {"count": count})
        return redirect("courses:results", assignment_id)
    if request.method == "POST":
        messages.warning(request, _("The rules changed meanwhile. Look at this new preview first."))
    changes = remarking.preview(assignment)
    return assignment_page(
        request,
        "remark",
        assignment,
        rules=rules,
        warnings=remarking.warnings(changes),
        attempts=sum(len(change.marks) for change in changes),
        changes=[change for change in changes if change.score != change.work.score],
    )


@require_http_methods(["GET", "POST"])
@teacher_required
def work(request: HttpRequest, work_id: int) -> HttpResponse:
    work, teacher = taught_work(request, work_id), user_of(request)
    action = request.POST.get("action")
    allowance_form = AllowanceForm(request.POST if action == "allow" else None, work)
    is_override = action in ("override", "override_and_next")
    override_form = OverrideForm(request.POST if is_override else None)
    numbers = pool.numbers_of(work.assignment)
    variant_form = OneVariantForm(
        request.POST if action == "variant" else None, work.variant.number, numbers
    )
    before, after = overviews.neighbours_of(work)
    # A redirect with no fragment keeps the form's, which scrolls the messages out of sight.
    saved = redirect(f"{work.get_absolute_url()}#top")
    question = variant_question = None
    if allowance_form.is_valid():
        terms = allowance_form.cleaned_data
        effects = consequences.of_allowance(work, terms.get("extended_to"), terms["extra_attempts"])
        question = open_question(request, effects)
        if not question:
            _report(request, work, allowances.grant(work, teacher, **terms))
            return saved
    if "draft" in request.POST:
        _report_marked(request, drafts.mark(work, request.POST["draft"], teacher))
        return saved
    if override_form.is_valid():
        marks.override(work, teacher, **override_form.cleaned_data)
        if action == "override" or after is None:
            return saved
        messages.success(
            request, _("The mark of %(student)s is set.") % {"student": work.enrolment}
        )
        return redirect(f"{after.get_absolute_url()}#top")
    if variant_form.is_valid():
        change = (
            work.assignment.variant_rule,
            {work.enrolment_id: variant_form.cleaned_data["number"]},
        )
        variant_question = open_question(request, dealing.consequences(work.assignment, *change))
        if not variant_question:
            dealing.deal(work.assignment, *change)
            return saved
    if action == "withdraw":
        marks.override(work, teacher, None, "")
        return saved
    solution = tasks.solve_variant(work.assignment, work.variant)
    attempts = sheets.attempts_of(work, solution)
    return assignment_page(
        request,
        "work",
        work.assignment,
        work=work,
        standing=Standing(work),
        solution=sheets.own_solution(work, solution),
        attempts=attempts,
        drafts=sheets.drafts_of(work, solution),
        question=question,
        hints_taken=sum(work.hints.values()),
        marks=work.marks.select_related("attempt", "author", "successor").order_by("-pk"),
        allowances=work.allowances.select_related("author").order_by("-pk"),
        allowance_form=allowance_form,
        override_form=override_form,
        variant_form=variant_form,
        variant_question=variant_question,
        before=before,
        after=after,
    )


def _report_marked(request: HttpRequest, count: int) -> None:
    messages.success(request, _("Drafts marked: %(count)d.") % {"count": count})


def _report(request: HttpRequest, work: Work, numbers: allowances.Numbers) -> None:
    standing = Standing(work)
    messages.success(request, _("The student's time and attempts are saved."))
    if numbers is allowances.Numbers.NEW:
        messages.info(request, _("The student had seen the solution, so they have new numbers."))
    elif numbers is allowances.Numbers.NO_OTHERS:
        text = _("The student has seen the solution, and there is no other variant to give them.")
        messages.warning(request, text)
    elif standing.has_closed:
        messages.warning(request, _("To submit again, the student also needs more time."))
    elif not standing.attempts_left:
        messages.warning(request, _("To submit again, the student also needs another attempt."))
