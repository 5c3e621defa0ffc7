"""More time and more attempts, with new numbers for whoever has seen the solution."""

from collections.abc import Sequence
from datetime import datetime
from enum import Enum, auto

from django.db import transaction

from accounts.models import User
from courses import marks
from courses.models import Assignment, Mark, Work
from courses.standing import Standing
from courses.variants.pool import give_fresh_variant


class Numbers(Enum):
    KEPT = auto()
    NEW = auto()
    NO_OTHERS = auto()


@transaction.atomic
def grant(
    work: Work,
    teacher: User,
    extended_to: datetime | None = None,
    extra_attempts: int = 0,
    reason: str = "",
) -> Numbers:
    """Set the student's own due time and number of extra attempts, in place of any before."""
    work.assignment.course.lock()
    work.lock()
    if (work.extended_to, work.extra_attempts) != (extended_to, extra_attempts):
        work.allowances.create(
            extended_to=extended_to, extra_attempts=extra_attempts, reason=reason, author=teacher
        )
    work.extended_to, work.extra_attempts = extended_to, extra_attempts
    _lift_penalties(work, teacher)
    marks.settle(work)
    return _reopen(work)


@transaction.atomic
def grant_all(
    work: Sequence[Work],
    teacher: User,
    extended_to: datetime | None = None,
    extra_attempts: int | None = None,
    reason: str = "",
) -> list[Numbers]:
    """Give each student at least this much. Whoever has more keeps it."""
    reopened = []
    for each in work:
        each.assignment.course.lock()
        each.lock()
        later = max(filter(None, (each.extended_to, extended_to)), default=None)
        more = max(each.extra_attempts, extra_attempts or 0)
        reopened.append(grant(each, teacher, later, more, reason))
    return reopened


def _lift_penalties(work: Work, teacher: User) -> None:
    for mark in marks.standing_marks(work=work, penalty__gt=0).select_related("attempt"):
        if mark.attempt and not Standing(work, mark.attempt.submitted_at).is_late:
            Mark.objects.create(
                work=work,
                attempt=mark.attempt,
                supersedes=mark,
                score=marks.Rubric(**mark.rubric).score(mark.marked.verdicts, penalty=0),
                rubric=mark.rubric,
                marking=mark.marking,
                author=teacher,
            )


def _reopen(work: Work) -> Numbers:
    if not Standing(work).needs_new_numbers:
        return Numbers.KEPT
    return Numbers.NEW if give_fresh_variant(work) else Numbers.NO_OTHERS


def reopen_all(assignment: Assignment) -> list[Numbers]:
    """Give new numbers to students who have seen the solution and can submit again under the
    changed rules. The caller holds the class's lock.
    """
    seen = assignment.work.filter(solution_seen=True).select_for_update(no_key=True)
    return [_reopen(work) for work in seen.order_by("pk")]
