"""Drafts, hints and attempts. Any of these requests may come twice, late, or from a second tab."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum, auto

from django.db import transaction
from django.utils import timezone

from config.prepared_queries import update_row
from courses import drafts, marks, tasks
from courses.models import Attempt, Mark, Work
from courses.standing import Standing


@dataclass(frozen=True)
class Submission:
    """The data that a page sent. The four fields that may be None hold the state that the page last
    saw, to detect an outdated page. None skips that check.
    """

    answers: Mapping[str, str]
    token: str = ""
    saved: Mapping[str, str] | None = None  # the draft
    variant: int | None = None
    attempts_used: int | None = None
    edition: int | None = None  # of the variant
    arrived_at: datetime = field(default_factory=timezone.now)  # decides whether it is on time


class Outcome(StrEnum):
    STORED = auto()
    REPEATED = auto()
    UNREADABLE = auto()
    EMPTY = auto()
    CHANGED_ELSEWHERE = auto()
    OTHER_NUMBERS = auto()
    REFUSED = auto()


def submit(work: Work, sheet: Submission) -> tuple[Outcome, int | None]:
    """Store an attempt at most once, and return the outcome and its number. If the attempt is not
    accepted, keep the answers as the draft.
    """
    assignment, variant = work.assignment, work.variant
    arrival = Standing(work, sheet.arrived_at)
    rubric = marks.Rubric.of(assignment)
    answers = {name: sheet.answers.get(name, "") for name in assignment.asked}
    mark = marks.assess(tasks.solve_variant(assignment, variant), answers, rubric, 0)
    with transaction.atomic():
        work.lock()
        earlier = list(work.attempts.order_by("number")) if work.attempts_used else []
        for attempt in earlier:
            is_resent = attempt.token == sheet.token or attempt.variant_id == work.variant_id
            if is_resent and attempt.answers == answers:
                return Outcome.REPEATED, attempt.number
        if work.variant_id != variant.pk or _has_other_numbers(work, sheet):
            return Outcome.OTHER_NUMBERS, None
        is_behind = _is_behind(work, sheet, earlier)
        _merge(work, sheet)
        if refusal := _refusal(arrival, mark, is_behind):
            update_row(work, drafts.FIELDS)
            return refusal, None
        work.attempts_used += 1
        work.has_unsubmitted = any(answers[name] != work.draft.get(name, "") for name in answers)
        mark.work, mark.penalty = work, arrival.penalty
        mark.score = rubric.score(mark.marked.verdicts, mark.penalty)
        mark.attempt = Attempt.objects.create(
            work=work,
            variant=variant,
            number=work.attempts_used,
            token=sheet.token,
            answers=answers,
            submitted_at=arrival.now,
        )
        mark.save()
        marks.settle(work)
    return Outcome.STORED, work.attempts_used


def _refusal(standing: Standing, mark: Mark, is_behind: bool) -> Outcome | None:
    verdicts = set(mark.marked.verdicts.values())
    # The close may have opened the solution, but only after these answers were sent.
    was_in_time = _closed_since(standing.work, standing.now) and not standing.is_finished
    if not (standing.can_submit or was_in_time):
        return Outcome.REFUSED
    if is_behind:
        return Outcome.CHANGED_ELSEWHERE
    if "unreadable" in verdicts:
        return Outcome.UNREADABLE
    return Outcome.EMPTY if verdicts == {"blank"} else None


def _closed_since(work: Work, arrived_at: datetime) -> bool:
    """Whether the assignment closed while a request waited for its turn."""
    return Standing(work).has_closed and not Standing(work, arrived_at).has_closed


def _has_other_numbers(work: Work, sheet: Submission) -> bool:
    variant = work.variant
    return sheet.variant not in (None, variant.number) or sheet.edition not in (
        None,
        variant.edition,
    )


def _is_behind(work: Work, sheet: Submission, earlier: list[Attempt]) -> bool:
    """Whether there is an attempt, an answer or a question that the sender has not seen."""
    seen = work.attempts_used if sheet.attempts_used is None else sheet.attempts_used
    if _closed_since(work, sheet.arrived_at):
        # The close may have submitted the draft meanwhile, which is no reason to refuse the sheet.
        seen += sum(attempt.from_draft for attempt in earlier[seen:])
    if seen != work.attempts_used:
        return True
    if any(attempt.token == sheet.token for attempt in earlier):
        return True
    saved = sheet.saved
    return saved is not None and any(
        name not in saved or sheet.answers.get(name, "") == saved[name] != work.draft.get(name, "")
        for name in work.assignment.asked
    )


def _merge(work: Work, sheet: Submission) -> None:
    """Take only the answers that were changed on the sending page: other tabs keep theirs."""
    if work.solution_seen:
        return
    saved = sheet.saved
    typed = sheet.answers.items()
    changed = {name: text for name, text in typed if saved is None or saved.get(name, "") != text}
    drafts.write(work, changed, sheet.arrived_at)


@transaction.atomic
def save_draft(work: Work, sheet: Submission) -> bool:
    work.lock()
    return save_locked_draft(work, sheet)


def save_locked_draft(work: Work, sheet: Submission) -> bool:
    """False where the answers belong to numbers that the student no longer has."""
    if _has_other_numbers(work, sheet):
        return False
    _merge(work, sheet)
    update_row(work, drafts.FIELDS)
    return True


@transaction.atomic
def take_hint(work: Work, quantity: str) -> None:
    work.lock()
    assignment = work.assignment
    if quantity in assignment.asked and Standing(work).can_submit:
        work.hints[quantity] = min(work.hints.get(quantity, 0) + 1, assignment.hints)
        work.save(update_fields=["hints"])


def open_task(work: Work) -> None:
    """From here on the student keeps these numbers, even if the teacher draws others."""
    if not work.task_seen:
        work.task_seen = True
        update_row(work, ["task_seen"])


@transaction.atomic
def open_solution(work: Work) -> bool:
    """Note that the student sees the solution, if they may."""
    work.lock()
    # The teacher may be moving the due time at this very moment.
    work.assignment.refresh_from_db()
    if not Standing(work).solution_is_open:
        return False
    if not work.solution_seen:
        work.solution_seen = True
        work.save(update_fields=["solution_seen"])
    return True
