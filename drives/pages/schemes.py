"""A user's own schemes: listing, making, sharing and deleting them."""

import secrets
import uuid
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from drives import gallery, service
from drives.calc import solver
from drives.calc.catalog.tables import Catalog
from drives.calc.schema.scheme import FORMAT, MAX_FILE_BYTES, InvalidSchemeError
from drives.calc.schema.scheme_reader import MAX_TITLE_LENGTH, read_scheme
from drives.calc.scheme_file import load_document
from drives.course_conventions import of_writing, starting_from, usual_conventions
from drives.models import Scheme
from drives.render.voice import Voice

_PAGE_SIZE = 30


@require_safe
def schemes(request: HttpRequest) -> HttpResponse:
    return _list(request)


@require_POST
def new(request: HttpRequest) -> HttpResponse:
    """Start empty, or from a copy of whatever ``source`` or ``example`` names."""
    hidden = request.POST.get("hide_solution") == "1"
    reference = request.POST.get("source") or request.POST.get("example")
    if not reference:
        return _create(request, _empty_document(request), hidden=hidden)
    source = service.get_source(request, reference)
    document = source.document
    if source.scheme:
        title = _("%(title)s (copy)") % {"title": source.title[: MAX_TITLE_LENGTH - 20]}
        document = document | {"title": title}
    elif gallery.find(reference):
        document = starting_from(of_writing(usual_conventions(request)), document)
    return _create(request, document, source.catalog, hidden=hidden or source.solution_hidden)


@require_POST
def upload(request: HttpRequest) -> HttpResponse:
    file = request.FILES.get("file")
    if file is None:
        return _list(request, [_("Choose a file first.")])
    try:
        document = load_document(file.read(MAX_FILE_BYTES + 1))
        read_scheme(document)
    except InvalidSchemeError as error:
        say = Voice.of().say
        return _list(request, [say(each.text) for each in solver.refusal(error).messages])
    return _create(request, document, hidden=request.POST.get("hide_solution") == "1")


@require_http_methods(["GET", "HEAD", "POST"])
def delete(request: HttpRequest, scheme_id: uuid.UUID) -> HttpResponse:
    scheme = service.get_own_scheme(request, scheme_id)
    if request.method != "POST":
        return render(request, "builder/delete.html", {"scheme": scheme})
    scheme.delete()
    messages.success(request, _("“%(title)s” is deleted.") % {"title": scheme})
    return redirect("builder:schemes")


@require_POST
def share(request: HttpRequest, scheme_id: uuid.UUID) -> HttpResponse:
    scheme = service.get_own_scheme(request, scheme_id)
    row = Scheme.objects.filter(pk=scheme.pk)
    if request.POST.get("shared") == "1":
        row.filter(share_token=None).update(share_token=secrets.token_urlsafe(18))
        return redirect(f"{scheme.get_absolute_url()}?share=1")
    row.update(share_token=None)
    messages.success(request, _("The link is withdrawn. It no longer opens this scheme."))
    return redirect(scheme)


@require_POST
def visibility(request: HttpRequest, scheme_id: uuid.UUID) -> HttpResponse:
    scheme = service.get_own_scheme(request, scheme_id)
    Scheme.objects.filter(pk=scheme.pk).update(solution_hidden=request.POST.get("hidden") == "1")
    return redirect(scheme)


def _empty_document(request: HttpRequest) -> dict[str, Any]:
    usual = usual_conventions(request)
    if usual.get("notation", Voice.of().notation) == "sr":
        # Serbian courses go from torque to power through 9549, not through the angular speed.
        usual.setdefault("torque_constant", 9549)
    return starting_from(usual, {"format": FORMAT, "motor": {}, "elements": []})


def _create(
    request: HttpRequest, document: dict[str, Any], catalog: Catalog | None = None, *, hidden: bool
) -> HttpResponse:
    try:
        scheme = service.create_scheme(request, document, solution_hidden=hidden, catalog=catalog)
    except service.LimitError as error:
        messages.error(request, str(error))
        return redirect("builder:schemes")
    return redirect(scheme)


def _list(request: HttpRequest, upload_errors: list[str] | None = None) -> HttpResponse:
    own = service.own_schemes(request).defer("drafts")
    context = {
        "page": Paginator(own, _PAGE_SIZE).get_page(request.GET.get("page")),
        "upload_errors": upload_errors,
        "kept_days": settings.ANONYMOUS_SCHEME_DAYS,
    }
    return render(request, "builder/schemes.html", context, status=400 if upload_errors else 200)
