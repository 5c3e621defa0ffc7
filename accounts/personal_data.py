"""Download my data, and delete my account. Each app registers its own part."""

from collections.abc import Callable
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import User

ACCOUNT_FIELDS = (
    "username",
    "first_name",
    "last_name",
    "student_id",
    "email",
    "is_teacher",
    "date_joined",
    "last_login",
)


@dataclass(frozen=True)
class DataHolder:
    export: Callable[[User], object]
    erase: Callable[[User], object] | None
    objection: Callable[[User], str | None] | None


_parts: dict[str, DataHolder] = {}


def register(
    name: str,
    *,
    export: Callable[[User], object],
    erase: Callable[[User], object] | None = None,
    objection: Callable[[User], str | None] | None = None,
) -> None:
    """`export` gives what goes under `name` in the download, `erase` deletes what no cascade
    would, and `objection` says why the account cannot be deleted yet."""
    _parts[name] = DataHolder(export, erase, objection)


def export(user: User) -> dict[str, object]:
    account = {field: getattr(user, field) for field in ACCOUNT_FIELDS}
    return {"account": account} | {name: part.export(user) for name, part in _parts.items()}


def objections(user: User) -> list[str]:
    found = [part.objection(user) for part in _parts.values() if part.objection]
    others = User.objects.filter(is_superuser=True, is_active=True).exclude(pk=user.pk)
    if user.is_superuser and not others.exists():
        found.append(_("You are the only administrator. Make someone else one first."))
    return [str(reason) for reason in found if reason]


@transaction.atomic
def delete_account(user: User) -> None:
    for part in _parts.values():
        if part.erase:
            part.erase(user)
    user.delete()
