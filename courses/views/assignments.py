"""Setting an assignment: choosing the task, its numbers, questions and rules, and publishing it."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import teacher_required
from catalogs.table_preview import Preview
from courses import assignments, consequences, designs, overviews, remarking, tasks
from courses.allowances import Numbers
from courses.forms.assignments import CopyForm, PublishForm, QuestionsForm, RulesForm
from courses.forms.variation import VariationForm
from courses.models import Assignment, VariantRule
from courses.refusal import RefusalError
from courses.variant_tables.reading import read_solvable
from courses.variants import pool
from courses.variants.changes import changes_by
from courses.variants.listing import paper_parts, variant_table
from courses.variants.review import review_of
from courses.variants.variation import Variation
from courses.views.access import taught_assignment, taught_course, user_of
from courses.views.confirming import open_question
from drives import gallery, service


def assignment_page(
    request: HttpRequest, template: str, assignment: Assignment, **context: Any
) -> HttpResponse:
    context |= {
        "assignment": assignment,
        "course": assignment.course,
        "parts": paper_parts(assignment),
    }
    return render(request, f"courses/{template}.html", context)


@require_http_methods(["GET", "POST"])
@teacher_required
def create(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    if request.method == "POST":
        source = service.get_source(request, request.POST.get("source", ""))
        try:
            return redirect(
                assignments.create_assignment(
                    course,
                    source.document,
                    source.catalog,
                    source.title,
                    as_design="as_design" in request.POST,
                )
            )
        except RefusalError as refusal:
            messages.error(request, str(refusal))
    context = {
        "course": course,
        "schemes": service.own_schemes(request).only("title", "updated"),
        "examples": gallery.EXAMPLES,
    }
    return render(request, "courses/assignment_new.html", context)


@require_http_methods(["GET", "POST"])
@teacher_required
def overview(request: HttpRequest, assignment_id: int) -> HttpResponse:
    """Shows every variant, and publishes."""
    form = PublishForm(request.POST or None, taught_assignment(request, assignment_id))
    if form.is_valid():
        if not form.instance.published_at:
            reopened = assignments.publish(form.instance)
            messages.success(request, _("The assignment is published."))
            report_new_numbers(request, reopened)
        return redirect(form.instance)
    assignment = taught_assignment(request, assignment_id)
    review = review_of(assignment)
    variant = assignment.current_variants()[0]
    return assignment_page(
        request,
        "assignment",
        assignment,
        form=form,
        variant=variant,
        solution=tasks.solve_variant(assignment, variant),
        review=review,
        behind=pool.with_earlier_values(assignment),
        table=variant_table(assignment, review),
        has_listed_variants=not assignment.published_at
        and assignment.variant_rule == VariantRule.ORDER
        and assignment.course.students().exclude(listed_variant=None).exists(),
        student_count=assignment.course.students().count(),
    )


@require_http_methods(["GET", "POST"])
@teacher_required
def numbers(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    if "correct" in request.POST:
        text = _("Students who now have the corrected values: %(count)d.")
        messages.success(request, text % {"count": assignments.pass_on_corrections(assignment)})
        return redirect(assignment)
    task, variation = tasks.solve_task(assignment), Variation.from_json(assignment.variation)
    preview = Preview(request, partial(read_solvable, task=task), _has_table(request))
    if table := preview.confirmed:
        assignments.use_table(assignment, table.rows, table.numbers)
        return redirect(assignment)
    if preview.is_shown:
        context = {"heading": _("Check the variants"), "preview": preview, "assignment": assignment}
        if (table := preview.result) and not table.understanding.obstacles:
            context["changes"] = changes_by(assignment, table.rows, table.numbers)
        return render(request, "courses/variants_preview.html", context)
    form = VariationForm(None if _has_table(request) else request.POST or None, task, variation)
    if form.is_valid():
        try:
            assignments.redraw(assignment, Variation(form.choices), form.cleaned_data["count"])
            return redirect(assignment)
        except RefusalError as refusal:
            form.add_error(None, str(refusal))
    return assignment_page(
        request, "numbers", assignment, form=form, preview=preview, variation=variation
    )


def _has_table(request: HttpRequest) -> bool:
    return bool(request.POST.keys() & {"upload", "state"})


@require_http_methods(["GET", "POST"])
@teacher_required
def questions(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    task = tasks.solve_questions(assignment)
    form = QuestionsForm(
        request.POST or None, assignment, tasks.lines_of(task, tasks.askable(task))
    )
    if form.is_valid():
        assignment.questions = designs.with_choices(task, form.questions())
        return _saved(request, assignment, ["questions"])
    return assignment_page(request, "questions", assignment, form=form)


@require_http_methods(["GET", "POST"])
@teacher_required
def rules(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    form = RulesForm(request.POST or None, taught_assignment(request, assignment_id))
    question = None
    if form.is_valid():
        question = open_question(request, consequences.of_rules(assignment, form.instance))
        if not question:
            return _saved(request, form.instance, list(form.fields))
    return assignment_page(request, "rules", assignment, form=form, question=question)


def _saved(request: HttpRequest, assignment: Assignment, fields: list[str]) -> HttpResponse:
    reopened = assignments.save_rules(assignment, fields)
    messages.success(request, _("The assignment is saved."))
    report_new_numbers(request, reopened)
    if remarking.count_outdated(assignment):
        return redirect("courses:remark", assignment.pk)
    return redirect(assignment)


def report_new_numbers(request: HttpRequest, reopened: list[Numbers]) -> None:
    if count := reopened.count(Numbers.NEW):
        text = _("Students who had seen the solution and now have new numbers: %(count)d.")
        messages.info(request, text % {"count": count})
    if count := reopened.count(Numbers.NO_OTHERS):
        text = _("Students who had seen the solution and have no other variant to get: %(count)d.")
        messages.warning(request, text % {"count": count})


@require_http_methods(["GET", "POST"])
@teacher_required
def unpublish(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    if request.method == "POST":
        assignments.unpublish(assignment)
        messages.success(request, _("Students no longer see the assignment."))
        return redirect(assignment)
    work = assignment.current_work()
    return assignment_page(
        request,
        "unpublish",
        assignment,
        opened=work.filter(task_seen=True).count(),
        submitted=work.filter(attempts_used__gt=0).count(),
    )


@require_http_methods(["GET", "POST"])
@teacher_required
def copy(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    form = CopyForm(request.POST or None, user_of(request))
    if form.is_valid():
        try:
            return redirect(assignments.copy_to(assignment, form.cleaned_data["course"]))
        except RefusalError as refusal:
            form.add_error(None, str(refusal))
    return assignment_page(request, "copy", assignment, form=form)


@require_http_methods(["GET", "POST"])
@teacher_required
def delete(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    if request.method == "POST":
        assignment.delete()
        messages.success(request, _("The assignment is deleted."))
        return redirect(assignment.course)
    attempts = overviews.attempts_in(Assignment.objects.filter(pk=assignment_id))
    return render(request, "courses/delete.html", {"doomed": assignment, "attempts": attempts})
