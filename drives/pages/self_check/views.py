from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from drives import gallery, service
from drives.answer_sheet.checking import check
from drives.answer_sheet.task_figure import task_of
from drives.calc import marking
from drives.calc.solution import Solution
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
    solution = service.solve_source(source)
    context: dict[str, object] = {
        "source": source,
        "solution": solution,
        "example": gallery.find(reference),
    }
    if not isinstance(solution, Solution) or not _can_be_marked(solution):
        return render(request, "self_check/not_ready.html", context)
    checked = check(request, solution, reference)
    if checked.fresh and checked.marked and checked.marked.mistakes:
        codes = tuple(each.code for each in checked.marked.likeliest)
        storage.record(request, Entry(checked.draft_key, codes))
    if request.method == "POST" and not request.headers.get("HX-Request"):
        return redirect(f"{request.path}#{checked.anchor}")
    context |= {"checked": checked, "task": task_of(solution, checked.sheet.highlight)}
    return render(request, "self_check/sheet.html", context)


def _can_be_marked(solution: Solution) -> bool:
    """An incomplete task will do, as far as it goes."""
    return solution.status != "contradictory" and bool(marking.lines_of(solution))
