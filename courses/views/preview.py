"""A variant as a student gets it. Answers are marked, and nothing is stored."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_http_methods

from accounts.access import teacher_required
from courses import designs, marks, sheets, tasks
from courses.forms.sheet import read_sheet
from courses.models import Feedback
from courses.views.access import taught_assignment
from courses.views.assignments import assignment_page
from drives.answer_sheet.intake import Intake, ShownIntake, brings_table
from drives.answer_sheet.rows import asked_hint


@require_http_methods(["GET", "POST"])
@teacher_required
def preview(request: HttpRequest, assignment_id: int, number: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    editions = assignment.variants.filter(number=number).order_by("retired", "-edition")
    variant = get_object_or_404(editions[:1])
    solution = tasks.solve_variant(assignment, variant)
    typed = read_sheet(request.POST, assignment.asked).answers
    answers = {name: typed.get(name, "") for name in assignment.asked}
    intake = Intake(request, solution, f"preview {variant.pk}", assignment.asked, guarded=True)
    answers |= intake.receive(answers)
    # The hints taken so far travel in the form.
    taken = [*request.POST.getlist("taken"), *filter(None, [asked_hint(request.POST)])]
    hints = {name: taken.count(name) for name in assignment.asked if name in taken}
    mark = None
    if request.method == "POST" and "hint" not in request.POST and not brings_table(request):
        mark = marks.assess(solution, answers, marks.Rubric.of(assignment), penalty=0)
    sheet = sheets.answer_sheet(
        assignment,
        solution,
        answers,
        mark.marked if mark else None,
        Feedback(assignment.feedback),
        hints,
    )
    return assignment_page(
        request,
        "preview",
        assignment,
        variant=variant,
        solution=designs.worked_from(solution, answers),
        sheet=sheet,
        intake=sheet.grid and (intake.shown() if request.method == "POST" else ShownIntake()),
        mark=mark,
        taken=taken,
    )
