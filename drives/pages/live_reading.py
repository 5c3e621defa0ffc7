"""Tells any page's quantity box how its text is read, while it is being typed."""

from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from accounts.access import open_during_tests
from drives.calc.quantities.kinds import KINDS
from drives.forms.fields import reading_note
from drives.forms.units import text_of
from drives.render.voice import Voice


@open_during_tests
@require_safe
def reading(request: HttpRequest) -> JsonResponse:
    kind = KINDS.get(request.GET.get("kind", ""))
    if kind is None:
        raise Http404
    tone, words = reading_note(text_of(request.GET, "text") or "", kind, Voice.of())
    return JsonResponse({"tone": tone, "words": words})
