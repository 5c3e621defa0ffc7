"""The conventions that a new scheme starts with: its author's last ones, and those of the class."""

from collections.abc import Callable, Mapping
from typing import Any

from django.http import HttpRequest

from accounts.models import User
from drives.calc.schema import notation_keys
from drives.calc.schema.key_table import CONVENTION_KEYS
from drives.calc.schema.scheme import Document
from drives.models import RememberedConventions

Conventions = dict[str, Any]

_KEYS = {key.name: key for key in CONVENTION_KEYS}
# These only say how a solution is written, so they may be put on a task without changing it.
WRITING_KEYS = (_KEYS["notation"], *notation_keys.CONVENTION_KEYS)
METHOD_KEYS = tuple(
    _KEYS[name] for name in ("torque_constant", "power_basis", "speed_basis", "overload", "gravity")
)
# What a course settles once. The other conventions, such as neglecting losses, belong to one task.
COURSE_KEYS = (*WRITING_KEYS, *METHOD_KEYS)
_IN_SESSION = "conventions"

_class_sources: list[Callable[[User], Conventions]] = []


def register_class_source(source: Callable[[User], Conventions]) -> None:
    """``source(user)`` gives the conventions that the user's classes set."""
    _class_sources.append(source)


def usual_conventions(request: HttpRequest) -> Conventions:
    """What a class sets goes before what its member last chose."""
    usual = _remembered(request)
    if isinstance(request.user, User):
        for source in _class_sources:
            usual |= source(request.user)
    return usual


def of_writing(conventions: Mapping[str, Any]) -> Conventions:
    return {key.name: conventions[key.name] for key in WRITING_KEYS if key.name in conventions}


def starting_from(usual: Mapping[str, Any], document: Mapping[str, Any]) -> Document:
    """The document with these conventions, wherever it states none of its own."""
    conventions = {**usual, **(document.get("conventions") or {})}
    return {**document, "conventions": conventions} if conventions else dict(document)


def remember_changes(request: HttpRequest, before: Document, after: Document) -> None:
    """Keep the conventions that the user has just changed in a scheme, for the next one."""
    old, new = (each.get("conventions") or {} for each in (before, after))
    changes = {
        key.name: new.get(key.name, key.default)
        for key in COURSE_KEYS
        if new.get(key.name, key.default) != old.get(key.name, key.default)
    }
    if changes:
        kept = _remembered(request) | changes
        _store(request, {name: value for name, value in kept.items() if value is not None})


def _remembered(request: HttpRequest) -> Conventions:
    if not isinstance(request.user, User):
        return dict(request.session.get(_IN_SESSION, {}))
    return export_conventions(request.user)


def _store(request: HttpRequest, conventions: Conventions) -> None:
    if isinstance(request.user, User):
        RememberedConventions.objects.update_or_create(
            user=request.user, defaults={"values": conventions}
        )
    else:
        request.session[_IN_SESSION] = conventions


def claim_conventions(request: HttpRequest | None, user: User, **_signal: object) -> None:
    """On sign-in, move what was chosen without an account into the account."""
    if request is not None and (chosen := request.session.pop(_IN_SESSION, None)):
        values = export_conventions(user) | chosen
        RememberedConventions.objects.update_or_create(user=user, defaults={"values": values})


def export_conventions(user: User) -> Conventions:
    stored = RememberedConventions.objects.filter(user=user).values_list("values", flat=True)
    return dict(stored.first() or {})
