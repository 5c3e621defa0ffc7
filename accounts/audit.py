"""Log lines for failed sign-ins and for changes of role."""

import logging
from collections.abc import Mapping
from functools import partial
from typing import Any

from django.db import transaction
from django.http import HttpRequest

from accounts.models import User

logger = logging.getLogger(__name__)

_ROLES = {"is_active": "active", "is_teacher": "teacher", "is_superuser": "administrator"}


def log_failed_sign_in(
    credentials: Mapping[str, Any], request: HttpRequest | None = None, **signal: Any
) -> None:
    """A name that no account has is not logged: it may be a password in the wrong box."""
    name = User.normalize_username(credentials.get("username") or "")
    shown = repr(name) if User.objects.filter(username=name).exists() else "an unknown name"
    address = request.META.get("REMOTE_ADDR") if request else None
    logger.warning("Failed sign-in as %s from %s", shown, address)


def log_changed_roles(
    instance: User, raw: bool, using: str, update_fields: frozenset[str] | None, **signal: Any
) -> None:
    if raw or (update_fields is not None and update_fields.isdisjoint(_ROLES)):
        return
    stored = User.objects.using(using).filter(pk=instance.pk).values(*_ROLES)
    before: Mapping[str, Any] = (stored.first() if instance.pk else None) or {"is_active": True}
    for field, role in _ROLES.items():
        if (has_it := getattr(instance, field)) != before.get(field, False):
            change = "now" if has_it else "no longer"
            line = partial(logger.info, "%r is %s %s", instance.username, change, role)
            transaction.on_commit(line, using)
