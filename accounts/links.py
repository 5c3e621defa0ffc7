"""One-time links, used instead of e-mail for the first administrator, invitations and resets."""

import hashlib
import re
import secrets
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from accounts.models import OneTimeLink, User
from drives.calc.quantities.alphabets import latin_look_alike

Purpose = OneTimeLink.Purpose

# A code of 12 of these characters has 59 bits. Characters that look alike on paper are left out.
ALPHABET = "23456789ABCDEFGHJKMNPQRSTVWXYZ"

LIFETIME = timedelta(days=7)
FIRST_SIGN_IN_LIFETIME = timedelta(days=60)

_reset_vetoes: list[Callable[[User, User], bool]] = []


class SpentLinkError(Exception):
    """Another request used the link first."""


@dataclass(frozen=True)
class IssuedLink:
    code: str
    path: str
    expires_at: datetime


def register_reset_veto(forbids: Callable[[User, User], bool]) -> None:
    """`forbids(student, teacher)` is asked whenever a teacher's password link is used."""
    _reset_vetoes.append(forbids)


def issue_reset_link(user: User, issued_by: User) -> IssuedLink:
    """Create a link for setting `user`'s password. The caller decides which students a teacher may
    reset; only an administrator may reset a teacher's password.
    """
    if not _may_reset(user, issued_by):
        raise PermissionDenied
    lifetime = LIFETIME if user.has_usable_password() else FIRST_SIGN_IN_LIFETIME
    with transaction.atomic():
        user.links.all().delete()
        return _issue(Purpose.PASSWORD, lifetime, user=user, issued_by=issued_by)


def invite_teacher(issued_by: User, note: str) -> IssuedLink:
    return _issue(Purpose.TEACHER, LIFETIME, issued_by=issued_by, note=note)


def announce_administrator_link(address: str, **kwargs: Any) -> str | None:
    if _has_administrator():
        return None
    link = _issue(Purpose.ADMINISTRATOR, LIFETIME)
    return (
        "To set homework for a class, make the administrator's account. This link works once:\n"
        f"  {address}{link.path}"
    )


def find(code: str) -> OneTimeLink | None:
    """The link with this code, however it was typed, if it still works."""
    live = OneTimeLink.objects.filter(digest=_digest(code), expires_at__gt=timezone.now())
    link = live.select_related("user", "issued_by").first()
    if link is None or link.issued_by is None:
        return None if _has_administrator() else link
    return link if _is_still_allowed(link.user, link.issued_by) else None


def spend(link: OneTimeLink) -> None:
    """Use the link up. Call this in the transaction that does what the link allows."""
    spent = OneTimeLink.objects.filter(pk=link.pk)
    if link.purpose == Purpose.ADMINISTRATOR:
        spent = OneTimeLink.objects.filter(purpose=Purpose.ADMINISTRATOR)
    if not spent.delete()[0]:
        raise SpentLinkError


def grant_role(link: OneTimeLink, user: User) -> None:
    spend(link)
    user.is_teacher = True
    user.made_by = None
    if link.purpose == Purpose.ADMINISTRATOR:
        user.is_superuser = True
    user.save()


def plain_code(typed: str) -> str:
    return re.sub(r"[^0-9A-Z]", "", latin_look_alike(typed))


def forget_expired() -> None:
    OneTimeLink.objects.filter(expires_at__lte=timezone.now()).delete()


def _issue(purpose: Purpose, lifetime: timedelta, **fields: Any) -> IssuedLink:
    code = "-".join("".join(secrets.choice(ALPHABET) for _ in range(4)) for _ in range(3))
    link = OneTimeLink.objects.create(
        digest=_digest(code), purpose=purpose, expires_at=timezone.now() + lifetime, **fields
    )
    return IssuedLink(code, reverse("accounts:link", args=[code]), link.expires_at)


def _is_still_allowed(user: User | None, issued_by: User) -> bool:
    """A link works only while its issuer still has the right to issue it."""
    if not issued_by.is_active or (user and not user.is_active):
        return False
    if user is None or issued_by.is_superuser:
        return issued_by.is_superuser
    is_forbidden = any(forbids(user, issued_by) for forbids in _reset_vetoes)
    return _may_reset(user, issued_by) and not is_forbidden


def _may_reset(user: User, issued_by: User) -> bool:
    return issued_by.is_superuser or (issued_by.is_teacher and not user.is_teacher)


def _has_administrator() -> bool:
    return User.objects.filter(is_superuser=True, is_active=True).exists()


def _digest(code: str) -> str:
    return hashlib.sha256(plain_code(code).encode()).hexdigest()
