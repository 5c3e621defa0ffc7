from typing import Any
from urllib.parse import parse_qsl

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlsafe_base64_decode, urlsafe_base64_encode
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django.views.decorators.vary import vary_on_headers

from catalogs.pages.contents import TABLE_PAGES
from drives import service
from drives.calc.schema.scheme import Document
from drives.calc.solution import Refusal, Solution
from drives.course_conventions import of_writing, starting_from, usual_conventions
from drives.pages.calculators import contents, motor_work
from drives.pages.calculators.brevity import to_the_point
from drives.pages.calculators.calculator import Calculator
from drives.pages.calculators.duty_drawings import duty_drawings
from drives.pages.calculators.extracts import extracts, without_tabulated_notes
from drives.pages.calculators.forms import CalculatorForm
from drives.pages.downloads.views import respond


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "calculators/index.html", {"chapters": contents.CHAPTERS})


@require_safe
@vary_on_headers("HX-Request")
def page(request: HttpRequest, slug: str) -> HttpResponse:
    calculator = _calculator(slug)
    form = CalculatorForm(calculator, request.GET.dict())
    outcome = _outcome(calculator, _scheme(form))
    context: dict[str, Any] = {
        "calculator": calculator,
        "form": form,
        "folds": form.folds(outcome),
        "solution": outcome,
        "following": next(iter(contents.later(calculator)), None),
        "query_for_next": form.query_for_next(outcome),
    }
    if isinstance(outcome, Solution):
        place = slug, urlsafe_base64_encode(form.query.encode())
        context["solution"] = without_tabulated_notes(outcome)
        context["extracts"] = list(extracts(outcome))
        context["open_url"] = reverse("calculators:open", args=place)
        context["document_url"] = reverse("calculators:document", args=place)
    if calculator is motor_work.DUTY:
        context["duties"] = duty_drawings().values()
        context["duty"] = duty_drawings().get(form.data[motor_work.DUTY_TYPE])
    if getattr(request, "htmx", False):
        return render(request, "calculators/update.html", context)
    context["tables"] = [TABLE_PAGES[each] for each in calculator.tables]
    return render(request, "calculators/page.html", context)


@require_POST
def open_in_builder(request: HttpRequest, slug: str, values: str) -> HttpResponse:
    form, _solution, scheme = _solved(slug, values)
    # The user will extend the drive in the builder, so drop the calculator's single question.
    scheme.pop("wanted")
    scheme = starting_from(of_writing(usual_conventions(request)), scheme)
    try:
        return redirect(service.create_scheme(request, scheme))
    except service.LimitError as error:
        messages.error(request, str(error))
        return redirect(f"{reverse('calculators:page', args=[slug])}?{form.query}")


@require_safe
@never_cache
def document(request: HttpRequest, slug: str, values: str) -> HttpResponse:
    solution = _solved(slug, values)[1]
    return respond(request, solution, solution.scheme.title)


def _calculator(slug: str) -> Calculator:
    if slug not in contents.CALCULATORS:
        raise Http404
    return contents.CALCULATORS[slug]


def _scheme(form: CalculatorForm) -> Document | None:
    entered, calculator = form.entered(), form.calculator
    if entered is None:
        return None
    scheme = calculator.document(entered, service.current_catalog())
    return {**scheme, "title": form.voice.say(calculator.title)}


def _outcome(calculator: Calculator, scheme: Document | None) -> Solution | Refusal | None:
    outcome = service.solve_document(scheme) if scheme else None
    if isinstance(outcome, Solution) and not calculator.drawn:
        return to_the_point(outcome)
    return outcome


def _solved(slug: str, values: str) -> tuple[CalculatorForm, Solution, Document]:
    """Solve from field values in the URL path. The download menu uses the query string."""
    try:
        query = dict(parse_qsl(urlsafe_base64_decode(values).decode(), keep_blank_values=True))
    except ValueError:
        raise Http404 from None
    form = CalculatorForm(_calculator(slug), query)
    scheme = _scheme(form)
    solution = _outcome(form.calculator, scheme)
    if not scheme or not isinstance(solution, Solution):
        raise Http404
    return form, solution, scheme
