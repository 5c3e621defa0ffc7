"""The gradebook and its exports."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.access import teacher_required
from courses import exports, gradebook
from courses.views.access import taught_course
from drives.downloads.responses import attachment

_CELLS_A_PAGE = 30_000


@require_safe
@teacher_required
def table(request: HttpRequest, course_id: int) -> HttpResponse:
    course = taught_course(request, course_id)
    columns = gradebook.columns_of(course)
    pages = Paginator(course.students(), _CELLS_A_PAGE // (len(columns) + 3))
    page = pages.get_page(request.GET.get("page"))
    students: Any = page.object_list
    context = {
        "course": course,
        "columns": columns,
        "rows": gradebook.rows_of(students, columns),
        "page": page,
    }
    return render(request, "courses/gradebook.html", context)


@require_safe
@teacher_required
def export(request: HttpRequest, course_id: int, kind: str) -> HttpResponse:
    course = taught_course(request, course_id)
    columns = gradebook.columns_of(course)
    rows = gradebook.rows_of(course.students(), columns)
    if kind == "xlsx":
        return attachment(exports.workbook(course.name, columns, rows), course.name, "xlsx")
    if kind == "moodle":
        return attachment(exports.moodle_csv(columns, rows), f"{course.name} Moodle", "csv")
    return attachment(exports.spreadsheet_csv(columns, rows), course.name, "csv")
