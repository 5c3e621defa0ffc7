"""Limits on how often something may be tried, counted in the database."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import F, QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac

from accounts.models import Tally, User
from config.client_address import client_address
from config.prepared_queries import prepared

SIGN_IN_MINUTES = 10
FAILURES_PER_NAME_AND_ADDRESS = 10
FAILURES_PER_NAME = 50
FAILURES_PER_ADDRESS = 3000
KNOWN_BROWSER_COOKIE = "known_browser"


@dataclass(frozen=True)
class Limit:
    key: str
    most: int
    seconds: int

    def count(self) -> int:
        """Count one event, and return how many there have been in this period."""
        now, key = timezone.now(), _digest(self.key)
        fresh = Tally(key=key, expires_at=now + timedelta(seconds=self.seconds))
        with transaction.atomic():
            Tally.objects.filter(key=key, expires_at__lte=now).delete()
            Tally.objects.bulk_create([fresh], ignore_conflicts=True)
            Tally.objects.filter(key=key).update(count=F("count") + 1)
            return Tally.objects.filter(key=key).values_list("count", flat=True).first() or 1


def allow(key: str, limit: int, seconds: int) -> bool:
    """Count one event, and say whether it is within the limit for its period."""
    return Limit(key, limit, seconds).count() <= limit


def any_reached(limits: list[Limit]) -> bool:
    most = {_digest(limit.key): limit.most for limit in limits}
    return any(count >= most[key] for key, count in _counts(timezone.now(), *most))


@prepared
def _counts(now: datetime, *keys: str) -> QuerySet[Tally, tuple[str, int]]:
    return Tally.objects.filter(key__in=keys, expires_at__gt=now).values_list("key", "count")


def sign_in_limits(request: HttpRequest, username: str) -> list[Limit]:
    """The limits that a failed sign-in counts against.

    A class shares one address, so the tight limit is on one name at one address. A browser that
    has signed in to the account before is counted apart: a classmate's guesses cannot shut it out.
    """
    name, address = User.normalize_username(username), client_address(request)
    if constant_time_compare(request.COOKIES.get(KNOWN_BROWSER_COOKIE, ""), _browser_mark(name)):
        limits = {f"known browser {name}": FAILURES_PER_NAME_AND_ADDRESS}
    else:
        limits = {
            f"pair {address} {name}": FAILURES_PER_NAME_AND_ADDRESS,
            f"name {name}": FAILURES_PER_NAME,
            f"address {address}": FAILURES_PER_ADDRESS,
        }
    return [Limit(f"sign-in {key}", most, SIGN_IN_MINUTES * 60) for key, most in limits.items()]


def remember_browser(request: HttpRequest, response: HttpResponse, user: User) -> None:
    response.set_cookie(
        KNOWN_BROWSER_COOKIE,
        _browser_mark(user.username),
        max_age=timedelta(days=365),
        path="/accounts/",
        secure=request.is_secure(),
        httponly=True,
        samesite="Lax",
    )


def forget_expired() -> None:
    Tally.objects.filter(expires_at__lte=timezone.now()).delete()


def _browser_mark(username: str) -> str:
    return salted_hmac("known browser", username, algorithm="sha256").hexdigest()


def _digest(key: str) -> str:
    # Keys are hashed because they hold IP addresses and typed usernames, which are sometimes
    # passwords typed into the wrong field.
    return salted_hmac("tally", key, algorithm="sha256").hexdigest()
