from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from config.errors import wants_fragment
from drives.answer_sheet.checking import check
from drives.answer_sheet.task_figure import task_of
from drives.calc.marking import MISTAKE_CODES, mistake_title
from drives.calc.practice import TOPICS, TaskKey
from drives.calc.quantities.text import Text
from drives.pages.downloads.views import respond
from drives.pages.practice import storage
from drives.pages.practice.forms import WishForm
from drives.pages.practice.history import CLEAN_TASKS, Habit, History
from drives.pages.practice.tasks import PracticeTask, next_task, outcome

_RECENT_TASKS = 6


@require_safe
def start(request: HttpRequest) -> HttpResponse:
    history = storage.history_of(request)
    solved = history.solved()
    topics = [
        (topic, [(n, level, solved[topic.slug, n]) for n, level in enumerate(topic.levels, 1)])
        for topic in TOPICS.values()
    ]
    context = {
        "topics": topics,
        "habits": _habits(history),
        "clean_tasks": CLEAN_TASKS,
        "recent": [(PracticeTask(key), each) for key, each in history.practice().items()][
            :_RECENT_TASKS
        ],
    }
    return render(request, "practice/start.html", context)


@require_safe
@never_cache
def new(request: HttpRequest) -> HttpResponse:
    form = WishForm(request.GET)
    if not form.is_valid():
        raise Http404
    wishes = {name: value or None for name, value in form.cleaned_data.items()}
    return redirect(next_task(storage.history_of(request), **wishes).url)


@require_http_methods(["GET", "HEAD", "POST"])
def task(request: HttpRequest, **key: Any) -> HttpResponse:
    practice = PracticeTask(TaskKey(**key))
    solution = practice.solve()
    checked = check(request, solution, practice.url)
    entry = outcome(practice, solution, checked.marked) if checked.marked else None
    if entry and request.method == "POST":
        storage.record(request, entry)
    if request.method == "POST" and not wants_fragment(request):
        return redirect(f"{request.path}#{checked.anchor}")
    now = entry.mistakes if entry else ()
    habits = _habits(storage.history_of(request)) if now else []
    context = {
        "practice": practice,
        "solution": solution,
        "checked": checked,
        "task": task_of(solution, checked.sheet.highlight),
        "solved": entry and entry.solved,
        "repeated": [
            (each, title) for each, title in habits if each.code in now and each.tasks > 1
        ],
    }
    return render(request, "practice/task.html", context)


@require_safe
def worked(request: HttpRequest, **key: Any) -> HttpResponse:
    practice = PracticeTask(TaskKey(**key))
    context = {"practice": practice, "solution": practice.solve()}
    return render(request, "practice/worked.html", context)


@require_safe
@never_cache
def document(request: HttpRequest, *, solution_hidden: bool, **key: Any) -> HttpResponse:
    practice = PracticeTask(TaskKey(**key))
    solution = practice.solve()
    return respond(request, solution, practice.title, solution_hidden=solution_hidden)


@require_POST
def forget(request: HttpRequest) -> HttpResponse:
    storage.forget(request)
    messages.success(request, _("Your practice history has been cleared."))
    return redirect("practice:start")


def _habits(history: History) -> list[tuple[Habit, Text]]:
    known = (each for each in history.habits() if each.code in MISTAKE_CODES)
    return [(each, mistake_title(each.code)) for each in known]
