from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from drives import gallery, service
from drives.answer_sheet.checking import check
from drives.answer_sheet.task_figure import task_of
from drives.calc import marking
from drives.pages.practice import storage
from drives.pages.practice.history import Entry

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
    marked = checked.marked
    if checked.fresh and marked and marked.mistakes and not marked.scheme_question:
        codes = tuple(each.code for each in marked.likeliest)
        storage.record(request, Entry(checked.draft_key, codes))
    if request.method == "POST" and not request.headers.get("HX-Request"):
        return redirect(f"{request.path}#{checked.anchor}")
    context |= {"checked": checked, "task": task_of(solution, checked.sheet.highlight)}
    return render(request, "self_check/sheet.html", context)
