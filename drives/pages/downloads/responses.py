"""A document as a download."""

import re
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from drives.render.documents.typesetter import NoTypesetterError

_Arguments = ParamSpec("_Arguments")
_View = Callable[Concatenate[HttpRequest, _Arguments], HttpResponse]

_MEDIA_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "html": "text/html; charset=utf-8",
    "svg": "image/svg+xml; charset=utf-8",
    "tex": "text/plain; charset=utf-8",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_LONGEST_NAME = 80


def attachment(content: bytes, title: str, extension: str) -> HttpResponse:
    """The file is named after the title, in characters that every system allows."""
    stem = "-".join(re.findall(r"\w+", title))[:_LONGEST_NAME].strip("-") or "drive"
    response = HttpResponse(content, content_type=_MEDIA_TYPES[extension])
    disposition = content_disposition_header(as_attachment=True, filename=f"{stem}.{extension}")
    response["Content-Disposition"] = disposition or "attachment"
    return response


def uses_typesetter(view: _View[_Arguments]) -> _View[_Arguments]:
    """Where Typst is not installed, the view answers with a page that says what to do instead."""

    @wraps(view)
    def guarded(
        request: HttpRequest, /, *args: _Arguments.args, **kwargs: _Arguments.kwargs
    ) -> HttpResponse:
        try:
            return view(request, *args, **kwargs)
        except NoTypesetterError:
            context = {
                "layout": "base.html",
                "status": 501,
                "title": _("This site cannot make PDF or Word files"),
                "advice": _(
                    "They need the Typst package, which is not available for ARM or 32-bit "
                    "Windows. Go back and print the page from your browser, or run Shaftwise "
                    "with an x64 build of Python."
                ),
            }
            return render(request, "errors/error.html", context, status=501)

    return guarded
