"""Pages that act on many students of an assignment at once: variants, marks and extensions."""

from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import teacher_required
from catalogs.table_preview import Preview
from courses import allowances, mark_tables
from courses.forms.dealing import DealForm
from courses.forms.marks import CommentForm, ExtensionsForm, PaperMarksForm
from courses.models import Assignment, Work
from courses.standing import Standing
from courses.variants import dealing, pool
from courses.views.access import taught_assignment, user_of
from courses.views.assignments import assignment_page, report_new_numbers
from courses.views.confirming import open_question


@require_http_methods(["GET", "POST"])
@teacher_required
def variants(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    deals, numbers = dealing.deals_of(assignment), set(pool.numbers_of(assignment))
    form = DealForm(request.POST or None, assignment, deals, numbers)
    question = None
    if form.is_valid():
        rule, by_hand = form.cleaned_data["rule"], form.by_hand()
        question = open_question(request, dealing.consequences(assignment, rule, by_hand))
        if not question:
            dealing.deal(assignment, rule, by_hand)
            messages.success(request, _("The assignment is saved."))
            return redirect("courses:dealing", assignment_id)
    failing = sum(each.rule_fails for each in deals)
    return assignment_page(
        request, "dealing", assignment, form=form, question=question, failing=failing
    )


@require_http_methods(["GET", "POST"])
@teacher_required
def enter_marks(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    form = PaperMarksForm(request.POST or None, assignment, _listed_work(assignment))
    if form.is_valid():
        mark_tables.enter_marks(form.scores, user_of(request), form.cleaned_data["comment"])
        return _entered(request, assignment, len(form.scores))
    return assignment_page(request, "enter_marks", assignment, form=form)


@require_http_methods(["GET", "POST"])
@teacher_required
def import_marks(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    preview = Preview(request, partial(mark_tables.read_marks, assignment=assignment))
    if not preview.is_shown:
        return assignment_page(request, "import_marks", assignment, preview=preview)
    form = CommentForm(request.POST if preview.is_pressed else None, initial=request.POST.dict())
    if (table := preview.confirmed) and form.is_valid():
        mark_tables.enter_marks(table.scores, user_of(request), form.cleaned_data["comment"])
        return _entered(request, assignment, len(table.scores))
    context = {
        "heading": _("Check the marks"),
        "assignment": assignment,
        "preview": preview,
        "form": form,
    }
    return render(request, "courses/marks_preview.html", context)


def _entered(request: HttpRequest, assignment: Assignment, count: int) -> HttpResponse:
    messages.success(request, _("Marks entered: %(count)d.") % {"count": count})
    return redirect("courses:results", assignment.pk)


@require_http_methods(["GET", "POST"])
@teacher_required
def extend(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    form = ExtensionsForm(request.POST or None, assignment)
    if form.is_valid():
        terms = dict(form.cleaned_data)
        chosen = list(terms.pop("work").order_by("pk"))
        reopened = allowances.grant_all(chosen, user_of(request), **terms)
        text = _("Students who now have more time or attempts: %(count)d.")
        messages.success(request, text % {"count": len(chosen)})
        report_new_numbers(request, reopened)
        standings = [Standing(work) for work in chosen]
        if count := sum(each.has_closed or not each.attempts_left for each in standings):
            text = _("Of them, still out of time or out of attempts: %(count)d.")
            messages.warning(request, text % {"count": count})
        return redirect("courses:results", assignment_id)
    ticked = set(request.POST.getlist("work"))
    rows = [(Standing(work), str(work.pk) in ticked) for work in _listed_work(assignment)]
    return assignment_page(request, "extend", assignment, form=form, rows=rows)


def _listed_work(assignment: Assignment) -> list[Work]:
    work = assignment.current_work().select_related("enrolment", "variant")
    return list(
        work.defer("draft", "hints", "variant__givens").order_by("enrolment__sort_key", "pk")
    )
