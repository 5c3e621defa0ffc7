from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from config.errors import refusal
from drives import service
from drives.calc.solution import Solution
from drives.downloads.forms import DocumentForm
from drives.downloads.responses import attachment
from drives.render.documents.formats import FORMATS
from drives.render.documents.printout import printout
from drives.render.voice import Voice


@require_safe
@never_cache
def document(request: HttpRequest, reference: str) -> HttpResponse:
    source = service.get_source(request, reference)
    form, solution = DocumentForm(request.GET), service.solve_source(source)
    if not form.is_valid() or not isinstance(solution, Solution):
        return refusal(request, 400)
    task_only = source.solution_hidden or form.cleaned_data["task_only"]
    paper = printout(
        solution,
        Voice.of(solution.scheme),
        form.byline(),
        title=source.title,
        content="task" if task_only else "solution",
    )
    extension = form.cleaned_data["to"]
    return attachment(FORMATS[extension](paper), paper.title, extension)
