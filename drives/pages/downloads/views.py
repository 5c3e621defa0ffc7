from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from config.errors import refusal
from drives import service
from drives.calc.solution import Refusal, Solution
from drives.pages.downloads.forms import DocumentForm
from drives.pages.downloads.responses import attachment, uses_typesetter
from drives.render.documents.formats import FORMATS, REPORT_FORMATS
from drives.render.documents.printout import Content, printout
from drives.render.documents.report.chapter import report
from drives.render.voice import Voice


@require_safe
@never_cache
def document(request: HttpRequest, reference: str) -> HttpResponse:
    source = service.get_source(request, reference)
    solution = service.solve_source(source)
    return respond(request, solution, source.title, solution_hidden=source.solution_hidden)


@uses_typesetter
def respond(
    request: HttpRequest, solution: Solution | Refusal, title: str, *, solution_hidden: bool = False
) -> HttpResponse:
    """The document that the menu asks for, of a stored scheme or of any other."""
    form = DocumentForm(request.GET)
    if not form.is_valid() or not isinstance(solution, Solution):
        return refusal(request, 400)
    task_only = solution_hidden or form.cleaned_data["task_only"]
    content: Content = "task" if task_only else "solution"
    voice, byline, extension = Voice.of(solution.scheme), form.byline(), form.cleaned_data["to"]
    if form.asks_for_report():
        framed = form.cleaned_data["frame"]
        chapter = report(solution, voice, byline, title=title, framed=framed, content=content)
        return attachment(REPORT_FORMATS[extension](chapter), chapter.title, extension)
    paper = printout(solution, voice, byline, title=title, content=content)
    return attachment(FORMATS[extension](paper), paper.title, extension)
