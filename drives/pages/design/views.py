"""The guided design's pages. A step posts its form, and goes on to an address that holds it."""

from dataclasses import replace

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from config.redirects import redirect_page
from drives import service
from drives.calc.design.adopting import as_task
from drives.calc.design.task import DesignError, solved
from drives.calc.schema.notation_keys import BY_SHAFT, WORKING, in_working
from drives.calc.schema.scheme import Document, InvalidSchemeError
from drives.calc.schema.scheme_reader import read_scheme
from drives.course_conventions import of_writing, remember_changes, starting_from, usual_conventions
from drives.pages.design import panels
from drives.pages.design.progress import PARAMETER, Progress
from drives.pages.design.start_forms import OWN_LAYOUT, StartForms
from drives.pages.design.steps import ORDER, STEPS, stepper
from drives.pages.design.unit_questions import answered, questions
from drives.pages.design.wording import Context
from drives.pages.downloads.views import respond
from drives.render.voice import Voice

_SCHEMES_OFFERED = 10


@require_http_methods(["GET", "HEAD", "POST"])
def start(request: HttpRequest) -> HttpResponse:
    earlier = Progress.from_token(request.GET.get(PARAMETER, ""))
    asked = []
    if request.method == "POST":
        forms = StartForms(answered(request.POST))
        if forms.is_valid() and not (asked := list(questions(forms.bound))):
            progress = forms.progress(earlier)
            if earlier is None:
                progress = replace(progress, document=_as_project(request, progress.document))
            return redirect(progress.url(ORDER[1]))
    else:
        forms = StartForms(earlier.typed or None if earlier else None)
    context = {
        "forms": forms,
        "questions": asked,
        "layouts": panels.layout_tiles(get_language()),
        "own_layout": OWN_LAYOUT,
        "schemes": service.own_schemes(request).only("title")[:_SCHEMES_OFFERED],
        "stepper": stepper(earlier, ""),
    }
    status = 422 if asked or forms.has_errors() else 200
    return render(request, "design/start.html", context, status=status)


@require_safe
def from_scheme(request: HttpRequest, reference: str) -> HttpResponse:
    source = service.get_source(request, reference)
    task = as_task(source.document, source.catalog)
    return redirect(Progress(_as_project(request, task, keeps_method=True)).url(ORDER[1]))


def _as_project(request: HttpRequest, task: Document, *, keeps_method: bool = False) -> Document:
    """A design goes shaft by shaft, unless the user's course or the task says otherwise."""
    usual = {WORKING.name: BY_SHAFT} | usual_conventions(request)
    return starting_from(of_writing(usual) if keeps_method else usual, task)


@require_http_methods(["GET", "HEAD", "POST"])
def step(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in STEPS:
        raise Http404
    progress = Progress.from_token(request.GET.get(PARAMETER, ""))
    if progress is None:
        messages.info(request, _("That address holds no design. Start one here."))
        return redirect("design:start")
    progress = replace(progress, document=in_working(progress.document, request.GET.get("working")))
    form = STEPS[slug].form(progress, answered(request.POST) if request.method == "POST" else None)
    asked = list(questions([form])) if form.is_valid() else []
    context: Context = {
        "step": STEPS[slug],
        "questions": asked,
        "form": form,
        "stepper": stepper(progress, slug),
    }
    try:
        if form.is_valid() and not asked:
            return _go_on(request, progress, form.applied(), slug)
    except service.LimitError as error:
        form.add_error(None, str(error))
    except InvalidSchemeError as error:
        form.add_error(None, [Voice.of().say(problem.text) for problem in error.problems])
    try:
        context |= STEPS[slug].panel(progress) | {"survey": progress.task.survey}
        context["glance"] = panels.glance(progress, slug)
    except DesignError as error:
        context["obstacles"] = [Voice.of().say(text) for text in error.texts]
    status = 422 if asked or form.errors else 200
    return render(request, f"design/{slug}.html", context, status=status)


def _go_on(request: HttpRequest, before: Progress, progress: Progress, slug: str) -> HttpResponse:
    read_scheme(progress.document)
    remember_changes(request, before.document, progress.document)
    go = request.POST.get("go", "")
    place = ORDER.index(slug) + {"next": 1, "back": -1}.get(go, 0)
    if place < len(ORDER) and go != "check":
        return redirect(progress.url(ORDER[place]))
    if (designed := _designed(progress)) is None:
        return redirect(progress.url(slug))
    if go != "check":
        return redirect(service.create_scheme(request, designed))
    scheme = service.create_scheme(request, designed, solution_hidden=True)
    return redirect_page(request, reverse("self_check:sheet", args=[scheme.pk]))


@require_safe
@never_cache
def document(request: HttpRequest, token: str) -> HttpResponse:
    """Serve a document of the design in the URL path. The download menu uses the query string."""
    progress = Progress.from_token(token)
    if progress is None or (designed := _designed(progress)) is None:
        raise Http404
    return respond(request, solved(designed, progress.task.catalog), designed["title"])


def _designed(progress: Progress) -> Document | None:
    try:
        result = progress.result
    except DesignError:
        return None
    return result and {"title": progress.title, **result}
