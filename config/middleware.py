"""Middleware for the content policy, request limits, error responses and session renewal."""

import time
from collections.abc import Callable

from csp.constants import HEADER
from csp.middleware import CSPMiddleware, PolicyParts
from csp.utils import build_policy
from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import resolve_url

from config.admission import IS_TURNED_AWAY
from config.client_address import client_address
from config.errors import refusal, turned_away, wants_fragment
from config.rate_meter import RateMeter

Handler = Callable[[HttpRequest], HttpResponse]


class ContentPolicyMiddleware(CSPMiddleware):
    """django-csp builds its header anew each time, though few responses have one of their own."""

    def __init__(self, get_response: Handler) -> None:
        super().__init__(get_response)
        self._usual = build_policy()

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if settings.DEBUG or self.get_policy_parts(request, response) != PolicyParts():
            return super().process_response(request, response)
        response.setdefault(HEADER, self._usual)
        return response


def request_limits(get_response: Handler) -> Handler:
    meter = RateMeter()

    def is_too_frequent(request: HttpRequest) -> bool:
        address = client_address(request)
        # Check the browser's limit first, so that one runaway tab does not use up the limit of the
        # IP address that the whole class shares.
        if session := request.COOKIES.get(settings.SESSION_COOKIE_NAME):
            if not meter.admits(f"browser {session}", settings.REQUESTS_PER_BROWSER):
                return True
        elif request.method == "POST" and not meter.admits(
            f"newcomer {address}", settings.FIRST_POSTS_PER_ADDRESS
        ):
            return True
        return not meter.admits(f"address {address}", settings.REQUESTS_PER_ADDRESS)

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.META.get(IS_TURNED_AWAY):
            return turned_away(request)
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and int(length) > settings.MAX_REQUEST_BYTES:
            return refusal(request, 413)
        # PostgreSQL can neither store nor search for a NUL.
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return refusal(request, 400)
        if is_too_frequent(request):
            return refusal(request, 429)
        return get_response(request)

    return middleware


def wrong_method_page(get_response: Handler) -> Handler:
    """Django's 405 is a blank page, and a bookmark or a change of language can lead to one."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.status_code != 405:
            return response
        explained = refusal(request, 405)
        explained["Allow"] = response.get("Allow", "")
        return explained

    return middleware


def expired_sign_in(get_response: Handler) -> Handler:
    """htmx would follow a redirect to the sign-in page, and put that in the place of the form."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        destination = response.get("Location", "").partition("?")[0]
        if wants_fragment(request) and destination == resolve_url(settings.LOGIN_URL):
            return refusal(request, 401)
        return response

    return middleware


def session_renewal(get_response: Handler) -> Handler:
    """Extend a session on each day that its user posts, at the cost of one extra write a day."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        session, today = request.session, int(time.time() // 86_400)
        if request.method == "POST" and session.accessed and response.status_code < 500:
            is_due = session.modified or session.get("renewed", today) != today
            if is_due and not session.is_empty():
                session["renewed"] = today
        return response

    return middleware
