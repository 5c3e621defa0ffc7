"""The steps of `lti.handshake` as routes, and this site's public keys."""

import logging
import secrets
from urllib.parse import urlencode

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import (
    require_GET,
    require_http_methods,
    require_POST,
    require_safe,
)

from accounts.models import User
from accounts.views.entry import enter
from lti import classes, handshake, keys, people, teaching
from lti.failures import LaunchError, PlatformError
from lti.message import text
from lti.models import Launch, Platform
from lti.site import OwnAddresses
from lti.views.frames import frameable, has_own_window

_IDS = ("iss", "client_id", "lti_deployment_id")
_HINTS = ("login_hint", "lti_message_hint")  # given back to the platform unchanged

logger = logging.getLogger(__name__)


@require_safe
@never_cache
def public_keys(request: HttpRequest) -> HttpResponse:
    if Platform.objects.exists():
        keys.current()
    return JsonResponse({"keys": keys.published()})


@csrf_exempt
@require_http_methods(["GET", "POST"])
@never_cache
def login(request: HttpRequest) -> HttpResponse:
    data = request.POST or request.GET
    asked = {name: text(data[name]) for name in _IDS if name in data}
    asked |= {name: str(data[name])[:8000] for name in _HINTS if name in data}
    try:
        platform = handshake.platform_for(asked)
        if not asked.get("login_hint"):
            raise LaunchError("The request has no login hint.")
    except LaunchError as error:
        return _refused(request, error, Platform.objects.filter(issuer=asked.get("iss")).first())
    if not has_own_window(request):
        secret, address = secrets.token_urlsafe(32), f"{request.path}?own_window=1&"
        return frameable(
            request,
            platform.origins,
            "open_window",
            secret=secret,
            here=address + urlencode(asked),
            elsewhere=address + urlencode(asked | {"frame": handshake.digest(secret)}),
        )
    # The frame gets the teacher's choice, so a link from anywhere else must not name one.
    is_from_frame = request.headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"
    frame = text(request.GET.get("frame"), 64) if is_from_frame else ""
    begun = handshake.begin(platform, asked, OwnAddresses.of(request).launch, frame)
    response = HttpResponseRedirect(begun.address)
    response.set_cookie(
        begun.cookie,
        begun.secret,
        max_age=handshake.LOGIN_LIFETIME,
        path="/lti/",
        secure=request.is_secure(),
        httponly=True,
        samesite="Lax",
    )
    return response


@csrf_exempt
@require_POST
@never_cache
def launch(request: HttpRequest) -> HttpResponse:
    try:
        if "error" in request.POST:
            raise LaunchError(f"The platform answered {text(request.POST['error'], 60)!r}.")
        ticket = handshake.accept(request.POST.get("state", ""), request.POST.get("id_token", ""))
    except (LaunchError, PlatformError) as error:
        return _refused(request, error)
    return HttpResponseRedirect(reverse("lti:enter", args=[ticket]), status=303)


@require_GET
@never_cache
def enter_site(request: HttpRequest, ticket: str) -> HttpResponse:
    try:
        launch = handshake.redeem(ticket, request.COOKIES)
        user = people.account_of(launch.platform.issuer, launch.message.person)
        if not user.is_active:
            raise LaunchError("The account is deactivated.")
    except LaunchError as error:
        return _refused(request, error)
    language = launch.message.language
    with translation.override(language or translation.get_language()):
        response = _sign_in(request, launch, user)
    response.delete_cookie(handshake.cookie_name(launch.nonce), path="/lti/")
    if language:
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            language,
            max_age=settings.LANGUAGE_COOKIE_AGE,
            secure=request.is_secure(),
            samesite="Lax",
        )
    return response


def _sign_in(request: HttpRequest, launch: Launch, user: User) -> HttpResponse:
    person, link = launch.message.person, classes.link_of(launch)
    launch.user = user
    launch.save(update_fields=["user"])
    if link and not person.is_instructor:
        teaching.record(link, user, has_role=False, as_of=launch.created_at)
    destination = reverse("lti:arrive", args=[launch.pk])
    if people.needs_password(user):
        if request.user != user:
            logout(request)
            messages.info(request, _("A teacher's account needs its password, also from Moodle."))
        return HttpResponseRedirect(destination)
    may_be_listed = link and person.is_learner and classes.may_be_listed(link, user)
    if may_be_listed and people.can_be_joined(user):
        destination = f"{reverse('lti:join')}?{urlencode({'next': destination})}"
    return enter(request, user, destination)


def _refused(
    request: HttpRequest, error: Exception, platform: Platform | None = None
) -> HttpResponse:
    logger.warning("Refused a launch: %s", error)
    is_down = isinstance(error, PlatformError)
    return frameable(
        request,
        platform.origins if platform else [],
        "refused",
        status=503 if is_down else 400,
        detail=error.explanation if isinstance(error, PlatformError) else str(error),
    )
