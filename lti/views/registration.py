"""Dynamic Registration, which a platform opens in a frame of its administrator's page.

It needs a one-time code in the address, or this site's administrator in a window of its own.
"""

from collections.abc import Callable, Sequence
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_http_methods

from accounts.access import administrator_required
from courses.refusal import RefusalError
from lti import platforms
from lti.addresses import origin_of
from lti.failures import PlatformError
from lti.message import text
from lti.models import Platform
from lti.site import OwnAddresses
from lti.views.frames import frameable

Register = Callable[[OwnAddresses, str, str], Platform]


@csrf_exempt  # a frame has no cookies, and shows the code instead
@require_http_methods(["GET", "POST"])
@never_cache
def register(request: HttpRequest) -> HttpResponse:
    origin, code = origin_of(_configuration_url(request)), request.GET.get("code")
    framers = [origin] if origin else []
    if code is None and request.headers.get("Sec-Fetch-Dest") != "iframe":
        return _as_administrator(request)
    if code is None:
        return frameable(request, framers, "register", needs_window=True)
    if not platforms.invitations_with(code).exists():
        problem = _("This registration address has been used, or has expired.")
        return frameable(request, framers, "register", status=403, problem=problem)
    return _confirm(request, framers, partial(platforms.register_invited, code), has_session=False)


@administrator_required
@csrf_protect
def _as_administrator(request: HttpRequest) -> HttpResponse:
    return _confirm(request, [], platforms.register, has_session=True)


def _confirm(
    request: HttpRequest, framers: Sequence[str], register: Register, *, has_session: bool
) -> HttpResponse:
    address = _configuration_url(request)
    page = partial(frameable, request, framers, "register")
    if not origin_of(address):
        problem = _("Enter this address in Moodle, under “Manage tools”. Moodle must use HTTPS.")
        return page(status=400, problem=problem)
    if request.method == "GET":
        return page(origin=origin_of(address), has_session=has_session)
    token = text(request.GET.get("registration_token"), 8000)
    try:
        platform = register(OwnAddresses.of(request), address, token)
    except PlatformError as error:
        return page(status=400, problem=error.explanation)
    except RefusalError as refusal:
        return page(status=403, problem=str(refusal))
    return page(platform=platform, origin=origin_of(address))


def _configuration_url(request: HttpRequest) -> str:
    return request.GET.get("openid_configuration", "")
