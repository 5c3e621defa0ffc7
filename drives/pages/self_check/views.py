from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import SafeString
from django.views.decorators.http import require_http_methods, require_safe

from config.errors import wants_fragment
from config.redirects import redirect_page
from drives import gallery, service
from drives.answer_sheet.checking import Checked, check
from drives.answer_sheet.intake import ShownIntake, brings_table
from drives.answer_sheet.task_figure import task_of
from drives.calc import marking
from drives.calc.design.amending import amended
from drives.calc.schema.scheme import Document
from drives.calc.solution import Solution
from drives.course_conventions import of_writing, starting_from, usual_conventions
from drives.pages.design.unit_questions import answered, questions
from drives.pages.practice import storage
from drives.pages.practice.history import Entry
from drives.pages.self_check.project_form import ProjectForms
from drives.render.diagram import Embedding, kinematic_diagram
from drives.render.voice import Voice

_RECENT_SCHEMES = 6


@require_safe
def start(request: HttpRequest) -> HttpResponse:
    recent = service.own_schemes(request).only("title", "updated").order_by("-updated")
    context = {"examples": gallery.EXAMPLES, "schemes": recent[:_RECENT_SCHEMES]}
    return render(request, "self_check/start.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def sheet(request: HttpRequest, reference: str) -> HttpResponse:
    source = service.get_source(request, reference)
    outcome = service.solve_source(source)
    solution = marking.markable(outcome)
    context: dict[str, object] = {
        "source": source,
        "solution": solution or outcome,
        "example": gallery.find(reference),
    }
    # An incomplete task will do, as far as it goes.
    if solution is None or not marking.lines_of(solution):
        return render(request, "self_check/not_ready.html", context)
    checked = check(request, solution, reference)
    _record_mistakes(request, checked)
    if request.method == "POST" and not wants_fragment(request):
        return redirect(f"{request.path}#{checked.anchor}")
    context |= {"checked": checked, "task": task_of(solution, checked.sheet.highlight)}
    return render(request, "self_check/sheet.html", context)


def _record_mistakes(request: HttpRequest, checked: Checked) -> None:
    marked = checked.marked
    if checked.fresh and marked and marked.mistakes and not marked.scheme_question:
        codes = tuple(each.code for each in marked.likeliest)
        storage.record(request, Entry(checked.draft_key, codes))


@require_http_methods(["GET", "HEAD", "POST"])
def project(request: HttpRequest) -> HttpResponse:
    """The short way in for a course project: its task and its shaft table on one page."""
    data = None
    if request.method == "POST":
        data = answered(request.POST) | {"left_out": request.POST.getlist("left_out")}
    forms = ProjectForms(data, is_sent=data is not None and "redraw" not in data)
    asked = list(questions(forms.bound)) if forms.is_valid() else []
    faults: list[str] = []
    if forms.is_valid() and not asked:
        try:
            address = _open_project(request, forms.document())
        except _UnusableTaskError as error:
            faults = list(error.args)
        else:
            return redirect_page(request, address)
    drawing = kinematic_diagram(forms.choices.layout, Voice.of(), None, Embedding(prefix="task"))
    context = {
        "forms": forms,
        "questions": asked,
        "faults": faults,
        "drawing": SafeString(drawing),
        "intake": ShownIntake(text=request.POST.get("table-text", "")),
    }
    status = 422 if asked or faults or forms.has_errors() else 200
    return render(request, "self_check/project.html", context, status=status)


class _UnusableTaskError(Exception):
    """Its arguments are the reasons, in the active language."""


def _open_project(request: HttpRequest, document: Document) -> str:
    """Store the task, mark the table that came with it, and return the address of its sheet."""
    document = starting_from(of_writing(usual_conventions(request)), document)
    outcome = service.solve_document(document)
    solution = marking.markable(outcome)
    if solution is None:
        voice = Voice.of().about(outcome) if isinstance(outcome, Solution) else Voice.of()
        errors = (each.text for each in outcome.messages if each.level == "error")
        raise _UnusableTaskError(*map(voice.say, errors))
    try:
        scheme = service.create_scheme(request, document, solution_hidden=True)
    except service.LimitError as error:
        raise _UnusableTaskError(str(error)) from None
    if brings_table(request):
        checked = check(request, solution, str(scheme.pk))
        _record_mistakes(request, checked)
        reading = checked.intake and checked.intake.reading
        if reading and reading.shaft_numbers:
            # From here on, the drawing and the messages number the shafts as the student does.
            scheme.document = amended(
                document, {"conventions.shaft_numbers": reading.shaft_numbers}
            )
            scheme.save(update_fields=["document"])
    return reverse("self_check:sheet", args=[scheme.pk]) + "#check"
