"""Marks earlier attempts again under the assignment's present rules."""

import hashlib
import json
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from django.db import transaction

from accounts.models import User
from courses import consequences, marks, tasks
from courses.marks import Rubric
from courses.models import Assignment, Mark, Work
from courses.standing import Standing


@dataclass(frozen=True)
class Change:
    work: Work
    marks: list[Mark]  # not stored yet
    score: Decimal | None
    all_right: bool


def fingerprint(assignment: Assignment) -> str:
    """Ties a preview to the rules that it was made under."""
    rules = [vars(Rubric.of(assignment)), assignment.late_penalty, str(assignment.due_at)]
    return hashlib.sha256(json.dumps(rules, sort_keys=True).encode()).hexdigest()


def _marks_by_work(assignment: Assignment) -> dict[Work, list[Mark]]:
    work = {each.pk: each for each in assignment.current_work().select_related("enrolment")}
    found = defaultdict(list)
    standing = marks.standing_marks(work__assignment=assignment, attempt__isnull=False)
    for mark in standing.select_related("attempt__variant"):
        if mark.work_id in work:
            mark.work = work[mark.work_id]
            found[mark.work].append(mark)
    return found


def _terms(assignment: Assignment, mark: Mark) -> tuple[Rubric, int]:
    """Return the rubric and penalty for a re-mark. An attempt that was on time stays on time, even
    if the due time was moved earlier.
    """
    assert mark.attempt
    penalty = Standing(mark.work, mark.attempt.submitted_at).penalty if mark.penalty else 0
    return Rubric.of(assignment).within(Rubric(**mark.rubric)), penalty


def _is_outdated(assignment: Assignment, mark: Mark) -> bool:
    return _terms(assignment, mark) != (Rubric(**mark.rubric), mark.penalty)


def count_outdated(assignment: Assignment) -> int:
    found = _marks_by_work(assignment).values()
    return sum(_is_outdated(assignment, mark) for each in found for mark in each)


def preview(assignment: Assignment) -> list[Change]:
    changes = []
    for work, standing in _marks_by_work(assignment).items():
        now = [_again(assignment, mark) for mark in standing]
        if fresh := [mark for mark in now if mark.pk is None]:
            score = work.score if work.overridden else max(mark.score or 0 for mark in now)
            changes.append(
                Change(work, fresh, Decimal(score or 0), any(map(marks.is_all_right, now)))
            )
    return sorted(changes, key=lambda change: change.work.enrolment.sort_key)


def warnings(changes: list[Change]) -> list[str]:
    """A student whose answers become all right has finished, which may open the solution."""
    return consequences.on_students(
        (each.work, consequences.changed(each.work, all_right=each.all_right)) for each in changes
    )


def _again(assignment: Assignment, mark: Mark) -> Mark:
    if not _is_outdated(assignment, mark):
        return mark
    assert mark.attempt
    solution = tasks.solve_variant(assignment, mark.attempt.variant)
    fresh = marks.assess(solution, mark.attempt.answers, *_terms(assignment, mark))
    fresh.work, fresh.attempt, fresh.supersedes = mark.work, mark.attempt, mark
    return fresh


def apply(assignment: Assignment, teacher: User) -> int:
    """Store the new marks, a student at a time so that submissions need not wait."""
    stored = 0
    for change in preview(assignment):
        with transaction.atomic():
            change.work.lock()
            standing = set(marks.standing_marks(work=change.work).values_list("pk", flat=True))
            for mark in change.marks:
                if mark.supersedes_id in standing:
                    mark.author = teacher
                    mark.save()
                    stored += 1
            marks.settle(change.work)
    return stored
