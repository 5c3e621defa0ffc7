"""Whose password a teacher may reset. Whoever holds the link sees all that the account sees."""

from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.models import OneTimeLink, User
from courses.models import Course, Draft, Enrolment, Work

_HAS_DRAFTS = Exists(Draft.objects.filter(work=OuterRef("pk")))
NOTHING_DONE = Q(~_HAS_DRAFTS, attempts_used=0, draft={}, hints={}, solution_seen=False)


def filled_work() -> QuerySet[Work]:
    """Work that holds anything of the student's, or a teacher's mark, comment or allowance."""
    has_rows = Q(marks__isnull=False) | Q(allowances__isnull=False)
    return Work.objects.filter(~NOTHING_DONE | has_rows)


def listed_by(teacher: User) -> QuerySet[Enrolment]:
    """The lines of this teacher's classes whose accounts were made from a class list."""
    if not teacher.is_teacher:  # they teach through Moodle, and have no right over accounts
        return Enrolment.objects.none()
    return Enrolment.objects.filter(
        course__teachers=teacher,
        made_account=True,
        user__is_teacher=False,
        user__is_staff=False,
        user__is_superuser=False,
    )


def resettable_by(teacher: User) -> QuerySet[Enrolment]:
    """Current students imported from a class list, unless they are also in a class that this
    teacher does not teach.

    Before the first sign-in, such a class counts only if it holds something of the student's.
    """
    lines = listed_by(teacher).filter(removed=False, user__is_active=True)
    if teacher.is_superuser:
        return lines
    elsewhere = Enrolment.objects.filter(user__in=lines.values("user")).exclude(
        course__teachers=teacher
    )
    filled = filled_work().filter(enrolment__in=elsewhere).values("enrolment")
    private = elsewhere.filter(Q(user__last_login__isnull=False) | Q(pk__in=filled))
    return lines.exclude(user__in=private.values("user"))


def may_reset(user: User, teacher: User) -> bool:
    return resettable_by(teacher).filter(user=user).exists()


def forbids_reset(user: User, teacher: User) -> bool:
    """For `accounts.links`, which asks when a link is used."""
    return user.enrolments.exists() and not may_reset(user, teacher)


def cancel_links(instance: Course, **kwargs: Any) -> None:
    """Before a class is deleted: cancel teachers' links to the students who have no other."""
    others = Enrolment.objects.exclude(course=instance).values("user")
    OneTimeLink.objects.filter(
        user__enrolments__course=instance, issued_by__is_superuser=False
    ).exclude(user__in=others).delete()
