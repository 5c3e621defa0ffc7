"""What a change of rules would do to students at once, in sentences for the teacher to confirm."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from datetime import datetime
from enum import Enum, auto

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from courses import drafts
from courses.clock import spell_time
from courses.models import Assignment, Course, Work
from courses.standing import Standing


class _Effect(Enum):
    CLOSES = auto()
    SOLUTION_OPENS = auto()
    BECOMES_LATE = auto()
    DRAFT_SUBMITTED = auto()
    TASK_OPENS = auto()
    NEW_NUMBERS = auto()


def of_rules(present: Assignment, proposed: Assignment) -> list[str]:
    if present.published_at is None:
        return []
    pairs = ((work, changed(work, assignment=proposed)) for work in present.current_work())
    return [*on_students(pairs), *_moved_times(present, proposed)]


def of_allowance(work: Work, extended_to: datetime | None, extra_attempts: int) -> list[str]:
    """Return warnings only for reducing a student's time or attempts. Granting more needs none."""
    proposed = changed(work, extended_to=extended_to, extra_attempts=extra_attempts)
    effects = set(_effects(Standing(work), Standing(proposed))) - {_Effect.NEW_NUMBERS}
    sentences = _sentences(Counter(effects))
    before, after = Standing(work).due_at, Standing(proposed).due_at
    if before and after and after < before:
        sentences += _moved(_("Due"), before, after, work.assignment.course)
    return sentences


def changed(work: Work, **fields: object) -> Work:
    """Return a copy of `work` with these fields changed, to preview a change. It is never saved."""
    proposed = copy(work)
    for name, value in fields.items():
        setattr(proposed, name, value)
    return proposed


def on_students(pairs: Iterable[tuple[Work, Work]]) -> list[str]:
    """Describe a change's effects, given each student's work as a (before, after) pair."""
    now = timezone.now()
    standings = ((Standing(before, now), Standing(after, now)) for before, after in pairs)
    return _sentences(Counter(effect for pair in standings for effect in _effects(*pair)))


def fingerprint(sentences: Sequence[str]) -> str:
    """Ties a confirmation to what the teacher was shown."""
    return hashlib.sha256("\n".join(sentences).encode()).hexdigest()


def _effects(before: Standing, after: Standing) -> Iterator[_Effect]:
    if before.can_submit and not after.can_submit:
        yield _Effect.CLOSES
    if after.solution_is_open and not before.solution_is_open:
        yield _Effect.SOLUTION_OPENS
    if after.can_submit and after.is_late and not before.is_late:
        yield _Effect.BECOMES_LATE
    if drafts.is_due(after.work) and not drafts.is_due(before.work):
        yield _Effect.DRAFT_SUBMITTED
    if after.has_opened and not before.has_opened:
        yield _Effect.TASK_OPENS
    if after.needs_new_numbers:
        yield _Effect.NEW_NUMBERS


def _sentences(counts: Counter[_Effect]) -> list[str]:
    return [
        _wording(each, counts[each]) % {"count": counts[each]} for each in _Effect if counts[each]
    ]


def _wording(effect: _Effect, count: int) -> str:
    return {
        _Effect.CLOSES: ngettext(
            "The assignment closes at once for %(count)d student.",
            "The assignment closes at once for %(count)d students.",
            count,
        ),
        _Effect.SOLUTION_OPENS: ngettext(
            "The solution opens at once for %(count)d student.",
            "The solution opens at once for %(count)d students.",
            count,
        ),
        _Effect.BECOMES_LATE: ngettext(
            "Attempts become late for %(count)d student.",
            "Attempts become late for %(count)d students.",
            count,
        ),
        _Effect.DRAFT_SUBMITTED: ngettext(
            "The saved answers of %(count)d student are submitted at once.",
            "The saved answers of %(count)d students are submitted at once.",
            count,
        ),
        _Effect.TASK_OPENS: ngettext(
            "The task opens at once for %(count)d student.",
            "The task opens at once for %(count)d students.",
            count,
        ),
        _Effect.NEW_NUMBERS: ngettext(
            "%(count)d student has seen the solution and gets new numbers.",
            "%(count)d students have seen the solution and get new numbers.",
            count,
        ),
    }[effect]


def _moved_times(present: Assignment, proposed: Assignment) -> list[str]:
    course = present.course
    moved = _moved(_("Opens"), present.opens_at, proposed.opens_at, course)
    moved += _moved(_("Due"), present.due_at, proposed.due_at, course)
    if present.late_days or proposed.late_days:
        moved += _moved(_("Closes"), present.closes_at, proposed.closes_at, course)
    return moved


def _moved(
    label: str, before: datetime | None, after: datetime | None, course: Course
) -> list[str]:
    old, new = (spell_time(when, course) if when else _("not set") for when in (before, after))
    return [] if old == new else [f"{label}: {old} → {new}"]
