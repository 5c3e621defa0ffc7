"""When a request arrived, and which requests go first while the site is overloaded."""

from collections.abc import Callable
from datetime import datetime
from enum import Enum, auto
from functools import lru_cache
from typing import TypeVar

from django.conf import settings
from django.http import HttpRequest
from django.urls import Resolver404, resolve
from django.utils import timezone

from config.errors import wants_fragment

# Keys of `request.META`, which `serve` sets. No header can set them.
ARRIVED_AT = "shaftwise.arrived_at"
IS_TURNED_AWAY = "shaftwise.is_turned_away"
_LONGEST_PATH = 200  # no view with a rule has a longer one, and paths are kept in memory


class Urgency(Enum):
    ANSWERS = auto()  # submissions and drafts, which go first
    MUST_WAIT = auto()  # what cannot try again by itself, such as a form with a password or a file
    RETURNING = auto()  # turned away later than a newcomer, so that those who have begun can finish
    NEWCOMER = auto()


Rule = Callable[[HttpRequest], Urgency | None]
View = TypeVar("View", bound=Callable[..., object])

_rules: dict[Callable[..., object], Rule] = {}


def urgent(rule: Rule) -> Callable[[View], View]:
    """A view's outermost decorator. `rule` sees no session, user or body, and may return None."""

    def register(view: View) -> View:
        _rules[view] = rule
        return view

    return register


def urgency_of(request: HttpRequest) -> Urgency:
    if request.path_info.startswith(str(settings.STATIC_URL)):
        return Urgency.MUST_WAIT
    rule = _rule_at(request.path_info[:_LONGEST_PATH])
    if rule and (urgency := rule(request)):
        return urgency
    if request.method == "POST" and not wants_fragment(request):
        return Urgency.MUST_WAIT
    has_session = settings.SESSION_COOKIE_NAME in request.COOKIES
    return Urgency.RETURNING if has_session else Urgency.NEWCOMER


@lru_cache(maxsize=256)
def _rule_at(path: str) -> Rule | None:
    try:
        return _rules.get(resolve(path).func)
    except Resolver404:
        return None


def arrival_time(request: HttpRequest) -> datetime:
    """When the whole request had reached the server, however long it then waited for its turn."""
    return request.META.get(ARRIVED_AT) or timezone.now()
