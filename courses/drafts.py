"""Answers that were saved but not submitted: keeping them, finding them and marking them."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from accounts.models import User
from config.prepared_queries import prepared
from courses import marks, tasks
from courses.models import Attempt, Draft, Work
from courses.standing import Standing

FIELDS = ("draft", "draft_saved_at", "has_unsubmitted")  # of the work: what `write` changes


@dataclass(frozen=True)
class Waiting:
    """A student's saved answers that only a teacher can still have marked."""

    draft: Draft
    is_after_close: bool


def write(work: Work, answers: Mapping[str, str], arrived_at: datetime) -> None:
    """Change the draft of locked work, which the caller then saves."""
    if all(work.draft.get(name, "") == text for name, text in answers.items()):
        return
    # Requests can overtake one another, and late answers must not get an earlier one's time.
    now = max(arrived_at, work.draft_saved_at or arrived_at)
    if Standing(work, now).has_closed and _has_draft_from_before_close(work):
        # What is typed after the close must not replace what was there in time.
        if is_due(work):
            _mark(_present(work), None)
        else:
            _present(work).save()
    work.draft = {**work.draft, **answers}
    work.draft_saved_at = now
    check_unsubmitted(work)


def set_aside(work: Work) -> None:
    """Store unsubmitted answers and clear the sheet for a new variant. `work` must be locked."""
    if work.has_unsubmitted:
        _present(work).save()
    work.draft, work.draft_saved_at, work.has_unsubmitted = {}, None, False


def take_over(main: Work, second: Work) -> None:
    """Give `main` the drafts of `second`, which it is about to absorb with all its attempts."""
    own, other = (
        {name: text for name, text in each.draft.items() if text} for each in (main, second)
    )
    if main.variant_id == second.variant_id and own | other == other | own:
        times = filter(None, (main.draft_saved_at, second.draft_saved_at))
        main.draft, main.draft_saved_at = own | other, max(times, default=None)
    else:
        set_aside(second)
    attempts = main.attempts_used + second.attempts_used
    for each in (main, second):
        each.drafts.filter(attempts_before=each.attempts_used).update(attempts_before=attempts)
    second.drafts.update(work=main)


def of(work: Work) -> list[Draft]:
    """Every unsubmitted sheet, the latest first. The one that is on the page now is not stored."""
    earlier = sorted(work.drafts.all(), key=lambda draft: -draft.pk)
    return [_present(work), *earlier] if work.has_unsubmitted else earlier


def _present(work: Work) -> Draft:
    return Draft(
        work=work,
        variant_id=work.variant_id,
        answers=work.draft,
        saved_at=work.draft_saved_at,
        attempts_before=work.attempts_used,
    )


def _asked(work: Work, answers: Mapping[str, str]) -> dict[str, str]:
    return {name: answers.get(name, "") for name in work.assignment.asked}


def check_unsubmitted(work: Work) -> None:
    """Recompute `has_unsubmitted` after the draft or attempts change. `work` must be locked."""
    draft = _asked(work, work.draft)
    submitted = _submitted_answers(work.pk, work.variant_id) if work.attempts_used else []
    is_submitted = any(_asked(work, answers) == draft for answers in submitted)
    work.has_unsubmitted = any(draft.values()) and not is_submitted


@prepared
def _submitted_answers(work_id: int, variant_id: int) -> QuerySet[Attempt, dict[str, str]]:
    attempts = Attempt.objects.filter(work=work_id, variant=variant_id)
    return attempts.values_list("answers", flat=True)


def is_after_close(draft: Draft) -> bool:
    return draft.saved_at is not None and Standing(draft.work, draft.saved_at).has_closed


def _has_draft_from_before_close(work: Work) -> bool:
    return work.has_unsubmitted and not is_after_close(_present(work))


def can_be_marked(draft: Draft) -> bool:
    """Whether the student can no longer submit it."""
    return draft.variant_id != draft.work.variant_id or not Standing(draft.work).can_submit


def waiting(work: QuerySet[Work]) -> list[Waiting]:
    """Return each student's latest draft since their last attempt that they can no longer submit. A
    draft saved before the close is preferred.
    """
    kept = Draft.objects.filter(work=OuterRef("pk"), attempts_before=OuterRef("attempts_used"))
    past_due = Q(has_unsubmitted=True, assignment__due_at__lt=timezone.now())
    candidates = work.filter(past_due | Exists(kept), overridden=False, enrolment__removed=False)
    found = []
    for each in candidates.prefetch_related("assignment__course", "drafts"):
        own = [
            Waiting(draft, is_after_close(draft))
            for draft in of(each)
            if draft.attempts_before == each.attempts_used and can_be_marked(draft)
        ]
        if own and not Standing(each).is_finished:
            found.append(min(own, key=lambda entry: entry.is_after_close))
    return found


@transaction.atomic
def mark(work: Work, key: str, teacher: User) -> bool:
    """Make an attempt of the draft with this key. False if there is none, or none any more."""
    work.lock()
    for draft in of(work):
        if draft.key == key and can_be_marked(draft):
            _mark(draft, teacher)
            return True
    return False


def mark_all(work: QuerySet[Work], teacher: User) -> int:
    """Mark the waiting drafts that were saved before the close, and count them."""
    in_time = [each.draft for each in waiting(work) if not each.is_after_close]
    return sum(mark(draft.work, draft.key, teacher) for draft in in_time)


def _mark(draft: Draft, teacher: User | None) -> None:
    """The attempt dates from the draft's last change, which decides the late penalty."""
    work, assignment, now = draft.work, draft.work.assignment, timezone.now()
    saved_at = draft.saved_at or min(assignment.due_at or now, now)
    answers = _asked(work, draft.answers)
    solution = tasks.solve_variant(assignment, draft.variant)
    penalty = Standing(work, saved_at).penalty
    result = marks.assess(solution, answers, marks.Rubric.of(assignment), penalty)
    work.attempts_used += 1
    work.drafts_marked += 1
    result.work, result.author = work, teacher
    result.attempt = Attempt.objects.create(
        work=work,
        variant=draft.variant,
        number=work.attempts_used,
        token=f"draft {work.attempts_used}",  # a page's token has no space
        answers=answers,
        submitted_at=saved_at,
        from_draft=True,
    )
    result.save()
    if draft.pk:
        draft.delete()
    check_unsubmitted(work)
    marks.settle(work)


def is_due(work: Work) -> bool:
    """Whether the draft should now be submitted automatically because the assignment closed."""
    if not (work.assignment.submits_drafts and work.has_unsubmitted):
        return False
    standing = Standing(work)
    is_over = standing.has_closed and not standing.is_finished
    return is_over and _has_draft_from_before_close(work) and bool(work.assignment.published_at)


def submit_if_closed(work: Work) -> None:
    """Submit the draft of closed work, where the teacher chose that.

    Nothing runs at the moment of the close, so this is called before anyone reads or changes the
    work. The result is the same whenever that is.
    """
    if is_due(work):
        with transaction.atomic():
            work.lock()
            if is_due(work):
                _mark(_present(work), None)


def submit_closed(work: QuerySet[Work]) -> None:
    candidates = work.filter(
        has_unsubmitted=True, assignment__submits_drafts=True, assignment__due_at__lt=timezone.now()
    )
    for each in candidates.prefetch_related("assignment__course"):
        submit_if_closed(each)
