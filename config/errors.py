"""Error pages, in the user's language. htmx gets one sentence, which it shows over the form."""

import logging
import random
import sys
from functools import cache

from django.core.exceptions import DisallowedHost, RequestDataTooBig
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

EXPLANATIONS = {
    400: (
        _("The request could not be read"),
        _("Check the address, or go back and try again."),
    ),
    401: (
        _("Your sign-in has expired"),
        _("What you typed is still here. Sign in, then come back to this tab and try again."),
    ),
    403: (
        _("This page is not open to you"),
        _("It needs another account, or a role that yours does not have."),
    ),
    404: (
        _("There is no such page"),
        _("The address may be mistyped, or the page was deleted or belongs to another account."),
    ),
    405: (
        _("This address cannot be opened by itself"),
        _("It belongs to a form. Go back, and send the form from its page."),
    ),
    413: (_("That is too large"), _("Go back and send a smaller file, or less text.")),
    429: (_("Too many requests"), _("Wait a minute, then try again.")),
    500: (
        _("Something went wrong on the server"),
        _("Your saved work is safe. Try again, and tell the administrator if it keeps happening."),
    ),
    503: (
        _("The site is busy or restarting"),
        _("Your saved work is safe. Try again in a few seconds."),
    ),
}
STALE_FORM = _("The form was not sent")
# Spread out, so that those who were turned away together do not come back together.
RETRY_SECONDS = range(3, 11)

logger = logging.getLogger(__name__)


def wants_fragment(request: HttpRequest) -> bool:
    return "HTTP_HX_REQUEST" in request.META


def sentence(text: str | Promise, status: int) -> HttpResponse:
    """A plain-text error response. The page shows it above the form and leaves the form as is."""
    return HttpResponse(
        str(text),
        status=status,
        content_type="text/plain; charset=utf-8",
        headers={"HX-Reswap": "none"},
    )


def refusal(request: HttpRequest, status: int) -> HttpResponse:
    response = _respond(request, status, *EXPLANATIONS[status])
    if status in (429, 503):
        response["Retry-After"] = "60" if status == 429 else "5"
    return response


def turned_away(request: HttpRequest) -> HttpResponse:
    """For a request that an overloaded site did not begin. The browser or our script repeats it."""
    response = HttpResponse(status=503)
    if not wants_fragment(request):
        response.content = _crowded_page(translation.get_language_from_request(request))
    response["Refresh"] = response["Retry-After"] = random.choice(RETRY_SECONDS)
    response["Cache-Control"] = "no-store"
    # `serve` logs one warning a minute. Django would log an error for each request.
    response._has_been_logged = True  # type: ignore[attr-defined]
    return response


@cache
def _crowded_page(language: str) -> str:
    with translation.override(language):
        return render_to_string("errors/crowded.html")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        host = request.headers.get("Host")
        logger.warning("Refused the address %r. Behind a proxy, set SHAFTWISE_URL.", host)
    return refusal(request, 413 if isinstance(exception, RequestDataTooBig) else 400)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, 403)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    # A scheme that was open a moment ago is not found once its owner's session has ended.
    is_edit = wants_fragment(request) and request.method == "POST" and hasattr(request, "user")
    if is_edit and not request.user.is_authenticated and request.session.is_empty():
        return refusal(request, 401)
    return refusal(request, 404)


def server_error(request: HttpRequest) -> HttpResponse:
    database_is_away = isinstance(sys.exception(), OperationalError | InterfaceError)
    return refusal(request, 503 if database_is_away else 500)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in from another tab invalidates the CSRF token of every open form. Offer to resend
    the form, but only if the Origin header shows that it came from this site.
    """
    is_ours = request.headers.get("Origin") == f"{request.scheme}://{request.get_host()}"
    if is_ours and wants_fragment(request):
        get_token(request)  # sets the cookie, from which the next try takes its token
        advice = _("The page was out of date, or cookies are off. Try again.")
        return _respond(request, 403, STALE_FORM, advice)
    fields = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name != "csrfmiddlewaretoken"
    ]
    can_resend = is_ours and not request.FILES
    if can_resend and fields and not any("password" in name for name, _value in fields):
        advice = _("The page was out of date. What you typed is kept: you can send it again.")
        return _respond(request, 403, STALE_FORM, advice, resend=fields)
    advice = _("The page is out of date, or cookies are off. Reload the page and try again.")
    return _respond(request, 403, STALE_FORM, advice)


def _respond(
    request: HttpRequest, status: int, title: Promise, advice: Promise, **more: object
) -> HttpResponse:
    # Some refusals come before the middleware that chooses the language.
    with translation.override(translation.get_language_from_request(request)):
        if wants_fragment(request):
            return sentence(f"{title}. {advice}", status)
        context = {"status": status, "title": title, "advice": advice, **more}
        if status in (403, 404, 405) and hasattr(request, "user"):
            page = render_to_string("errors/error.html", context | {"layout": "base.html"}, request)
        else:
            page = render_to_string("errors/error.html", context | {"layout": "errors/bare.html"})
        return HttpResponse(page, status=status)
