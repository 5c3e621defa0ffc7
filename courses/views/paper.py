"""An assignment as files: the task sheets and the key for a test on paper, and its variants."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import teacher_required
from courses.models import Assignment, Enrolment
from courses.paper_sheets import handout
from courses.variants import listing
from courses.views.access import taught_assignment
from drives.pages.downloads.responses import attachment, uses_typesetter
from drives.render.documents import Byline, Handout, answer_key_pdf, task_sheets_pdf
from drives.render.voice import Voice


@require_safe
@teacher_required
@uses_typesetter
def task_sheets(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    sheets = _sheets(request, assignment)
    content = task_sheets_pdf(sheets, Voice.of(sheets[0].solution.scheme), assignment.title)
    return attachment(content, assignment.title, "pdf")


@require_safe
@teacher_required
@uses_typesetter
def key(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    sheets = _sheets(request, assignment)
    title = assignment.title
    if assignment.is_design:
        title = _("%(title)s: one possible design for each variant") % {"title": title}
    content = answer_key_pdf(sheets, Voice.of(sheets[0].solution.scheme), title)
    return attachment(content, _("Key: %(title)s") % {"title": assignment.title}, "pdf")


@require_safe
@teacher_required
def variant_workbook(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    return attachment(listing.variant_workbook(assignment), assignment.title, "xlsx")


def _sheets(request: HttpRequest, assignment: Assignment) -> list[Handout]:
    """One for each student once they have their variants; until then, one for each variant."""
    work = assignment.current_work().select_related("enrolment", "variant")
    holders = [
        (_named(each.enrolment), each.variant)
        for each in work.order_by("enrolment__sort_key", "pk")
    ]
    holders = holders or [("", each) for each in assignment.current_variants()]
    return [
        handout(assignment, variant, Byline(name, assignment.course.name, str(variant.number)))
        for name, variant in Paginator(holders, listing.SHEETS_A_FILE).get_page(
            request.GET.get("part")
        )
    ]


def _named(student: Enrolment) -> str:
    """With the ID, so that namesakes get their own sheets."""
    return ", ".join(filter(None, (str(student), student.student_id)))
