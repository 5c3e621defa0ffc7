"""The few pages that a platform may frame. They use no cookie and show nothing of an account."""

from collections.abc import Sequence
from typing import Any, cast

from csp.constants import NONE, SELF
from csp.decorators import csp_replace
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.clickjacking import xframe_options_exempt


def frameable(
    request: HttpRequest,
    origins: Sequence[str],
    template: str,
    *,
    status: int = 200,
    targets: Sequence[str] = (),
    **context: Any,
) -> HttpResponse:
    """A page that only `origins` may frame. Its forms may also be sent to `targets`."""

    def page(request: HttpRequest) -> HttpResponse:
        return render(request, f"lti/{template}.html", context, status=status)

    policy = {"frame-ancestors": list(origins) or [NONE], "form-action": [SELF, *targets]}
    view = xframe_options_exempt(page) if origins else page
    return cast(HttpResponse, csp_replace(policy)(view)(request))


def has_own_window(request: HttpRequest) -> bool:
    """Old browsers, and any over plain HTTP, do not say. They get the page that opens a window."""
    destination = request.headers.get("Sec-Fetch-Dest")
    return destination == "document" if destination else "own_window" in request.GET
