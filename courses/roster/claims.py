"""Joining by the class code under a listed student's name.

Classmates know each other's names and IDs, so a matching name and ID take over a listed student's
enrolment (a "place") only if it holds no work, and the teacher can undo that. Any other takeover
needs the student's one-time code or the teacher's confirmation.
"""

from collections.abc import Collection

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts import links
from accounts.models import User
from accounts.students import create_student
from courses import marks
from courses.models import Claim, Course, Enrolment, Work
from courses.refusal import RefusalError
from courses.roster.merging import forget_if_unlisted, merge
from courses.roster.resetting import NOTHING_DONE, filled_work
from courses.variants.pool import hand_out_all


def is_empty(place: Enrolment) -> bool:
    """Locks the place's work, so that no mark arrives between this answer and its use."""
    list(place.work.select_for_update(no_key=True).order_by("pk").values("pk"))
    return not filled_work().filter(enrolment=place).exists()


def take(place: Enrolment, user: User) -> None:
    """Give the enrolment to `user`, keeping the imported account so that this can be undone. The
    caller holds the class's lock.
    """
    displaced = place.user
    place.claims.create(displaced=displaced, typed_id=place.student_id)
    place.user, place.made_account = user, False
    place.save()
    if not displaced.enrolments.exists():
        # Its slip would lead to an account with no class.
        displaced.is_active = False
        displaced.save(update_fields=["is_active"])


def of_course(course: Course) -> QuerySet[Claim]:
    claims = course.claims().select_related("place__user", "own_line__user", "displaced")
    return claims.order_by("place__sort_key", "pk")


@transaction.atomic
def decide(course: Course, claim_ids: Collection[str], *, confirmed: bool) -> None:
    """Claims that were settled meanwhile are passed over."""
    course.lock()
    for pk in [pk for pk in course.claims().values_list("pk", flat=True) if str(pk) in claim_ids]:
        if claim := of_course(course).filter(pk=pk).first():
            (_confirm if confirmed else _reject)(claim)


def _confirm(claim: Claim) -> None:
    if not claim.can_be_confirmed:
        raise RefusalError(_("The class list has changed meanwhile. Look at it again."))
    claim.delete()
    if claim.own_line:
        merge(claim.place, claim.own_line, claim.own_line.user)
    elif claim.displaced:
        forget_if_unlisted(claim.displaced)


def _reject(claim: Claim) -> None:
    claim.delete()
    if claim.own_line is None:
        _give_back(claim.place, claim.displaced)


def _give_back(place: Enrolment, displaced: User | None) -> None:
    """Whoever took the place is taken off the class, and what they did there goes with them."""
    course, taker = place.course, place.user
    place.user, place.made_account = _account_for(place, displaced), True
    place.save()
    takers_line = course.enrolments.create(
        user=taker,
        first_name=place.first_name,
        last_name=place.last_name,
        removed=True,
        joined_by_code=True,
    )
    rows = place.work.select_for_update(no_key=True).order_by("pk")
    for work in rows.exclude(NOTHING_DONE):
        work.enrolment = takers_line
        work.save(update_fields=["enrolment"])
        if not work.attempts_used:
            _return_teachers_part(work, place)
    hand_out_all(course)
    # A listed student who shares the account with another class may have joined this one again.
    if second := course.enrolments.filter(user=displaced).exclude(pk=place.pk).first():
        merge(place, second, second.user)


def _account_for(place: Enrolment, displaced: User | None) -> User:
    """The displaced account, unless it is deleted or has a line in the class already."""
    if displaced is None or displaced.enrolments.filter(course=place.course).exists():
        return create_student(
            made_by=place.course.teachers.earliest("pk"),
            first_name=place.first_name,
            last_name=place.last_name,
            student_id=place.student_id,
            email=place.email,
        )
    if displaced.is_unused:
        displaced.is_active = True
        displaced.save(update_fields=["is_active"])
    return displaced


def _return_teachers_part(work: Work, place: Enrolment) -> None:
    """Move marks and extensions back to the listed student. The claimant made no attempt, so the
    teacher did not mean them for the claimant.
    """
    fresh = place.work.create(
        assignment_id=work.assignment_id,
        variant_id=work.variant_id,
        extra_attempts=work.extra_attempts,
        extended_to=work.extended_to,
    )
    work.marks.update(work=fresh)
    work.allowances.update(work=fresh)
    work.extra_attempts, work.extended_to = 0, None
    for each in (work, fresh):
        marks.settle(each)


@transaction.atomic
def give_back_all(user: User) -> None:
    """Return the enrolments that `user` took over, so that deleting the account keeps them."""
    for claim in Claim.objects.filter(place__user=user, own_line=None).order_by("place__course"):
        decide(claim.place.course, [str(claim.pk)], confirmed=False)


@transaction.atomic
def prove(course: Course, user: User, code: str) -> None:
    """Move to `user` the places of the unused account that this one-time code opens."""
    refusal = RefusalError(
        _("This code does not work. Check it, or ask your teacher for a new one.")
    )
    link = links.find(code)
    listed = link.user if link else None
    if link is None or listed is None:
        raise refusal
    for each in Course.objects.filter(enrolments__user=listed).order_by("pk"):
        each.lock()
    places = listed.enrolments.filter(removed=False).select_related("user")
    if not any(place.course_id == course.pk and place.is_unclaimed for place in places):
        raise refusal
    try:
        links.spend(link)
    except links.SpentLinkError:
        raise refusal from None
    for place in places:
        own_line = user.enrolments.filter(course=place.course_id).first()
        if own_line is None:
            place.user, place.made_account = user, False
            place.save()
        elif not own_line.removed:
            merge(place, own_line, user)
    if remaining := User.objects.filter(pk=listed.pk).first():
        forget_if_unlisted(remaining)
