"""Registering a platform, and the one-time addresses with which one can register itself."""

import logging
import secrets
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from courses.refusal import RefusalError
from lti import keys
from lti.failures import PlatformError
from lti.handshake import digest
from lti.models import Invitation, Platform
from lti.site import OwnAddresses

INVITATION_LIFETIME = timedelta(days=7)
_REGISTERED = ("deployment_ids", "keys_url", "token_url", "login_url", "token_audience")

logger = logging.getLogger(__name__)


def invite(administrator: User) -> str:
    """A new code, which cancels the earlier ones."""
    code = secrets.token_urlsafe(24)
    Invitation.objects.all().delete()
    Invitation.objects.create(
        digest=digest(code),
        issued_by=administrator,
        expires_at=timezone.now() + INVITATION_LIFETIME,
    )
    return code


def invitations_with(code: str) -> QuerySet[Invitation]:
    """Like any one-time link, it works only while its issuer has the right to issue it."""
    return Invitation.objects.filter(
        digest=digest(code),
        expires_at__gt=timezone.now(),
        issued_by__is_superuser=True,
        issued_by__is_active=True,
    )


def register_invited(code: str, own: OwnAddresses, address: str, token: str) -> Platform:
    """The code is used up first, so that it works once, and is given back after a failure."""
    invitation = invitations_with(code).first()
    if invitation is None or not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        raise RefusalError(_("This registration address has been used, or has expired."))
    try:
        return register(own, address, token)
    except PlatformError:
        invitation.save()
        raise


def register(own: OwnAddresses, address: str, token: str) -> Platform:
    from lti.protocol import registration

    keys.current()  # some platforms read the key while they register a tool
    found = registration.register(own, address, token)
    platform, _is_new = Platform.objects.update_or_create(
        issuer=found.issuer,
        client_id=found.client_id,
        defaults={name: getattr(found, name) for name in _REGISTERED} | {"keys_fetched_at": None},
    )
    logger.info("The platform %r is registered", platform.issuer)
    return platform
