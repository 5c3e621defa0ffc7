"""The gradebook and its exports."""

from collections.abc import Iterable
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from accounts.access import teacher_required
from courses import answer_export, exports, gradebook, overviews
from courses.forms.gradebook import MoodleForm
from courses.forms.marks import GradingForm
from courses.grading import Display
from courses.models import Assignment
from courses.moodle_file import MoodleFile, moodle_file
from courses.views.access import taught_assignment, taught_course
from drives.pages.downloads.responses import attachment

_CELLS_A_PAGE = 30_000


@require_safe
@teacher_required
def table(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    columns = gradebook.columns_of(course)
    pages = Paginator(course.students(), _CELLS_A_PAGE // (len(columns) + 3))
    page = pages.get_page(request.GET.get("page"))
    waiting = overviews.drafts_waiting(course)
    students: Any = page.object_list
    context = {
        "course": course,
        "columns": columns,
        "rows": gradebook.rows_of(students, columns),
        "page": page,
        "display": Display.of(course),
        "most_points": sum(column.points for column in columns),
        "is_weighted": len({column.points for column in columns}) > 1,
        "with_drafts": [each for each in columns if waiting[each.pk]],
    }
    return render(request, "courses/gradebook.html", context)


@require_safe
@teacher_required
def export(request: HttpRequest, course_id: int, kind: str) -> HttpResponse:
    course = taught_course(request, course_id)
    columns = gradebook.columns_of(course)
    rows = gradebook.rows_of(course.students(), columns)
    if kind == "moodle":
        content = exports.moodle_csv(_moodle_file(request, columns, rows))
        return attachment(content, f"{course.name} Moodle", "csv")
    return _spreadsheet(
        kind, course.name, *exports.gradebook_table(columns, rows, Display.of(course))
    )


@require_safe
@teacher_required
def export_answers(request: HttpRequest, assignment_id: int, kind: str) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    name = _("Answers: %(title)s") % {"title": assignment.title}
    return _spreadsheet(kind, name, answer_export.headings(), answer_export.rows(assignment))


def _spreadsheet(
    kind: str, name: str, headings: list[str], rows: Iterable[list[exports.Value]]
) -> HttpResponse:
    if kind == "xlsx":
        return attachment(exports.workbook(name, headings, rows), name, "xlsx")
    return attachment(exports.spreadsheet_csv(headings, rows), name, "csv")


@require_http_methods(["GET", "POST"])
@teacher_required
def grading(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    assignments = list(course.assignments.only("title", "points", "course").order_by("pk"))
    form = GradingForm(request.POST or None, course, assignments)
    if form.is_valid():
        shown = form.cleaned_data["marks_shown"]
        gradebook.save_grading(course, shown, form.chosen_scale, form.points())
        return redirect("courses:gradebook", course_id)
    return render(request, "courses/grading.html", {"course": course, "form": form})


@require_safe
@teacher_required
def moodle(request: HttpRequest, course_id: int) -> HttpResponse:
    """What the file for Moodle will hold, and who is left out of it."""
    course = taught_course(request, course_id)
    columns = gradebook.columns_of(course)
    file = _moodle_file(request, columns, gradebook.rows_of(course.students(), columns))
    choices: dict[str, Any] = {
        "assignment": [column.pk for column in file.columns],
        "match_by": file.match_by,
    }
    context = {
        "course": course,
        "file": file,
        "form": MoodleForm(columns, initial=choices),
        "query": urlencode(choices, doseq=True),
    }
    return render(request, "courses/moodle_file.html", context)


def _moodle_file(
    request: HttpRequest, columns: list[Assignment], rows: list[gradebook.StudentMarks]
) -> MoodleFile:
    form = MoodleForm(columns, request.GET)
    form.full_clean()
    asked = form.cleaned_data
    return moodle_file(columns, rows, asked.get("assignment", ()), asked.get("match_by"))
