"""Merges two enrolments of the same person, keeping the work of both."""

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.students import delete_unused
from courses import drafts, marks
from courses.models import Claim, Enrolment, Work
from courses.refusal import RefusalError
from courses.variants.pool import hand_out_all


@transaction.atomic
def merge(kept: Enrolment, other: Enrolment, account: User) -> None:
    """Keep the name and ID of `kept`, for `account`, which is one of the two lines' accounts."""
    course = kept.course
    course.lock()
    lines = course.enrolments.select_related("user").in_bulk([kept.pk, other.pk])
    by_account = {line.user_id: line for line in lines.values()}
    if len(lines) != 2 or account.pk not in by_account:
        raise RefusalError(_("The class list has changed meanwhile. Look at it again."))
    kept, other = lines[kept.pk], lines[other.pk]
    chosen = by_account.pop(account.pk)
    [spare] = by_account.values()
    was_present = not (kept.removed and other.removed)
    made_account, spare_account = chosen.made_account, spare.user

    displaced = _settle_claims(kept, other)
    _gather_work(kept, other, chosen)
    _keep_set_variants(kept, other)
    other.delete()
    kept.user, kept.made_account, kept.removed = account, made_account, not was_present
    kept.student_id, kept.email = kept.student_id or other.student_id, kept.email or other.email
    kept.joined_by_code &= other.joined_by_code
    if kept.listed_variant is None:
        kept.listed_variant = other.listed_variant
    kept.set_keys()
    rivals = course.students().filter(id_key=kept.id_key).exclude(pk=kept.pk)
    if kept.id_key and was_present and rivals.exists():
        raise RefusalError(_("Another student of this class has this ID."))
    kept.save()
    if not spare_account.enrolments.exists():
        spare_account.links.filter(issued_by__is_superuser=False).delete()
    for unused in (spare_account, *displaced):
        forget_if_unlisted(unused)
    hand_out_all(course)


def forget_if_unlisted(account: User) -> None:
    """Delete an account that nobody has used, once no class has a place for it."""
    if not account.enrolments.exists() and not account.displaced_by.exists():
        delete_unused(account)


def _settle_claims(kept: Enrolment, other: Enrolment) -> list[User]:
    """Merging confirms who holds the two lines. Gives the accounts that they had displaced."""
    both = (kept, other)
    taken = Claim.objects.filter(place__in=both, own_line=None)
    displaced = [claim.displaced for claim in taken if claim.displaced]
    taken.delete()
    Claim.objects.filter(own_line__in=both, place__in=both).delete()
    other.claims.update(place=kept)
    return displaced


def _gather_work(kept: Enrolment, other: Enrolment, chosen: Enrolment) -> None:
    """Leave `kept` with one row for each assignment."""
    rows = Work.objects.filter(enrolment__in=(kept, other)).order_by("pk")
    drafts.submit_closed(rows)
    by_assignment: dict[int, list[Work]] = {}
    for work in rows.select_for_update(no_key=True):
        by_assignment.setdefault(work.assignment_id, []).append(work)

    def progress(work: Work) -> tuple[bool, ...]:
        has_begun = bool(work.attempts_used or any(work.draft.values()))
        return has_begun, has_begun and work.enrolment_id == chosen.pk, work.task_seen

    for pair in by_assignment.values():
        pair.sort(key=lambda work: (progress(work), work.enrolment_id == kept.pk), reverse=True)
        main = pair[0]
        for second in pair[1:]:
            _absorb(main, second)
        main.enrolment = kept
        marks.settle(main)


def _keep_set_variants(kept: Enrolment, other: Enrolment) -> None:
    for assignment in kept.course.assignments.exclude(set_variants={}).only(
        "set_variants", "course"
    ):
        if (number := assignment.set_variants.pop(str(other.pk), None)) is not None:
            assignment.set_variants.setdefault(str(kept.pk), number)
            assignment.save(update_fields=["set_variants"])


def _absorb(main: Work, second: Work) -> None:
    _chain_teachers_marks(main, second)
    drafts.take_over(main, second)
    _move_attempts(main, second)
    main.drafts_marked += second.drafts_marked
    drafts.check_unsubmitted(main)
    second.marks.update(work=main)
    second.allowances.update(work=main)
    main.extra_attempts = max(main.extra_attempts, second.extra_attempts)
    main.extended_to = max(filter(None, (main.extended_to, second.extended_to)), default=None)
    main.hints = {
        name: max(main.hints.get(name, 0), second.hints.get(name, 0))
        for name in main.hints | second.hints
    }
    if main.variant_id == second.variant_id:
        main.solution_seen |= second.solution_seen
    second.delete()


def _chain_teachers_marks(main: Work, second: Work) -> None:
    """Only one teacher's mark can stand: the later one, unless that was withdrawn."""
    standing = list(marks.standing_marks(work__in=(main, second), attempt=None))
    if len(standing) == 2:
        earlier, later = sorted(standing, key=lambda mark: (mark.score is not None, mark.pk))
        later.work.marks.filter(attempt=None, supersedes=None).update(supersedes=earlier)


def _move_attempts(main: Work, second: Work) -> None:
    """Number the attempts of both in the order in which they were submitted."""
    attempts = [*main.attempts.all(), *second.attempts.all()]
    main.attempts_used = len(attempts)
    main.attempts.update(number=F("number") + len(attempts))
    attempts.sort(key=lambda attempt: (attempt.submitted_at, attempt.pk))
    tokens = {attempt.token for attempt in attempts if attempt.work_id == main.pk}
    for number, attempt in enumerate(attempts, start=1):
        if attempt.work_id != main.pk and attempt.token in tokens:
            attempt.token = f"merged-{attempt.pk}"
        attempt.work, attempt.number = main, number
        attempt.save(update_fields=["work", "number", "token"])
