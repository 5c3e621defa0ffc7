"""The conventions that a class sets for its members' new schemes."""

from typing import Any

from django.db.models import Q

from accounts.models import User
from courses.models import Course


def set_by_classes(user: User) -> dict[str, Any]:
    """Where two of the user's classes set the same convention, the newer class decides."""
    member = Q(enrolments__user=user, enrolments__removed=False) | Q(teachers=user)
    own = Course.objects.filter(pk__in=Course.objects.filter(member).values("pk"))
    found: dict[str, Any] = {}
    for conventions in own.order_by("created_at", "pk").values_list("conventions", flat=True):
        found |= conventions
    return found
