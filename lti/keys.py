"""This site's signing key. It is in the database, so all processes and every backup have it."""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from lti.models import SigningKey

# Longer than anything that the old key has signed stays valid.
OVERLAP = timedelta(hours=1)


def current() -> SigningKey:
    return SigningKey.objects.order_by("number").last() or _make(1)


def rotate() -> None:
    previous = current()
    _make(previous.number + 1)
    SigningKey.objects.filter(number__lt=previous.number).delete()


def published() -> list[dict[str, Any]]:
    keys = list(SigningKey.objects.order_by("-number")[:2])
    is_recent = keys and timezone.now() - keys[0].created_at < OVERLAP
    return [key.public_jwk for key in (keys if is_recent else keys[:1])]


def _make(number: int) -> SigningKey:
    """If two processes make the same key at once, both go on with the one that was stored."""
    from lti.protocol.tool import new_key

    private_pem, public_jwk = new_key()
    made = {"private_pem": private_pem, "public_jwk": public_jwk}
    return SigningKey.objects.get_or_create(number=number, defaults=made)[0]
