"""From a platform's login request to a launch that is known to be this browser's.

1. Login. The browser gets a secret in a cookie. Its hash is the nonce, which goes to the platform
   by itself and inside the signed state.
2. Launch. The platform's token is checked and stored under that nonce, once. A post from another
   site brings no cookies, so whoever posted it is redirected with a one-time ticket.
3. Entry. That request brings the cookie. Only the ticket and the cookie together sign anyone in:
   the first shows who posted the token, and the second who asked for it.
"""

import hashlib
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from urllib.parse import urlencode

from django.core import signing
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from lti.addresses import origin_of
from lti.failures import LaunchError
from lti.message import Message
from lti.models import Launch, Platform

LOGIN_LIFETIME = timedelta(minutes=10)
LAUNCH_LIFETIME = timedelta(hours=2)  # for a teacher to choose an assignment
_SALT = "lti.handshake"


@dataclass(frozen=True)
class Login:
    address: str
    cookie: str
    secret: str


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def cookie_name(nonce: str) -> str:
    """One for each launch, so that several tabs can launch at once."""
    return f"lti_{nonce[:12]}"


def platform_for(login: Mapping[str, str]) -> Platform:
    platforms = Platform.objects.filter(issuer=login.get("iss", ""), is_active=True).order_by("-pk")
    client, deployment = login.get("client_id"), login.get("lti_deployment_id")
    for platform in platforms.filter(client_id=client) if client else platforms:
        if client or not deployment or deployment in platform.deployment_ids.split():
            return platform
    raise LaunchError("No platform with this platform ID and client ID is switched on.")


def begin(platform: Platform, login: Mapping[str, str], launch_url: str, frame: str) -> Login:
    secret = secrets.token_urlsafe(32)
    nonce = digest(secret)
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": launch_url,
        "state": signing.dumps([platform.pk, nonce, frame], salt=_SALT),
        "nonce": nonce,
    } | {name: login[name] for name in ("login_hint", "lti_message_hint") if name in login}
    joint = "&" if "?" in platform.login_url else "?"
    return Login(platform.login_url + joint + urlencode(query), cookie_name(nonce), secret)


def accept(state: str, token: str) -> str:
    """Check and store a launch, and return its ticket."""
    try:
        platform_id, nonce, frame = signing.loads(state, salt=_SALT, max_age=LOGIN_LIFETIME)
        platform = Platform.objects.get(pk=platform_id, is_active=True)
    except (signing.BadSignature, Platform.DoesNotExist):
        raise LaunchError("The state is unknown or too old.") from None
    from lti.protocol.tokens import verified_claims

    claims = verified_claims(platform, token)
    if claims.get("nonce") != nonce:
        raise LaunchError("The nonce is wrong.")
    message, ticket = Message.read(claims), secrets.token_urlsafe(32)
    if message.choosing and origin_of(message.choosing.return_url) not in platform.origins:
        raise LaunchError("The return address is not one of the platform's.")
    try:
        with transaction.atomic():
            Launch.objects.create(
                platform=platform,
                nonce=nonce,
                ticket=digest(ticket),
                frame=frame,
                claims=message.to_json(),
            )
    except IntegrityError:
        raise LaunchError("This launch was used before.") from None
    return ticket


def redeem(ticket: str, cookies: Mapping[str, str]) -> Launch:
    """The ticket is used up even if the cookie is wrong."""
    since = timezone.now() - LOGIN_LIFETIME
    launch = recent().filter(ticket=digest(ticket), created_at__gt=since).first()
    if launch is None or not Launch.objects.filter(ticket=launch.ticket).update(ticket=""):
        raise LaunchError("This launch was used before.")
    if digest(cookies.get(cookie_name(launch.nonce), "")) != launch.nonce:
        raise LaunchError("The launch began in another browser, or cookies are off.")
    return launch


def recent() -> QuerySet[Launch]:
    since = timezone.now() - LAUNCH_LIFETIME
    launches = Launch.objects.filter(created_at__gt=since, platform__is_active=True)
    return launches.select_related("platform")


def forget_old() -> None:
    Launch.objects.filter(created_at__lte=timezone.now() - LAUNCH_LIFETIME).delete()
