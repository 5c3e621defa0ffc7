"""Whose account a platform's person has. Names and e-mail addresses are never matched."""

import logging
from typing import Any

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from accounts import personal_data
from accounts.models import User
from accounts.students import create_student
from courses.models import Allowance, Claim, Course, Enrolment, Mark
from courses.refusal import RefusalError
from courses.roster.merging import merge
from drives.models import Scheme
from lti.marks import queue
from lti.message import Person
from lti.models import Identity, Launch

logger = logging.getLogger(__name__)


def account_of(issuer: str, person: Person) -> User:
    known = User.objects.filter(
        lti_identities__issuer=issuer, lti_identities__subject=person.subject
    )
    if user := known.first():
        return user
    try:
        with transaction.atomic():
            user = create_student(
                made_by=None,
                first_name=person.first_name,
                last_name=person.last_name,
                student_id=person.student_id,
                email=person.email,
            )
            Identity.objects.create(issuer=issuer, subject=person.subject, user=user)
            return user
    except IntegrityError:
        return known.get()  # another tab was first


def needs_password(user: User) -> bool:
    """A platform's word is not enough for an account that has rights over the site."""
    return user.is_teacher and user.has_usable_password()


def can_be_joined(user: User) -> bool:
    """Whether a platform made this account, and nothing else leads to it."""
    return not (user.has_usable_password() or user.is_teacher) and user.lti_identities.exists()


@transaction.atomic
def join(made: User, account: User) -> None:
    """Move a platform's person to `account`, whose password they have just given."""
    courses = Course.objects.filter(enrolments__user=made).order_by("pk")
    for course in courses:
        course.lock()
    issuers = list(made.lti_identities.values_list("issuer", flat=True))
    if not issuers or account.lti_identities.filter(issuer__in=issuers).exists():
        raise RefusalError(_("That account is already joined to another Moodle user."))
    # Merging two lines confirms their claims, which only a teacher may do.
    if Claim.objects.filter(place__user__in=(made, account), place__course__in=courses).exists():
        raise RefusalError(_("Your teacher has yet to confirm your place on the class list."))
    made.lti_identities.update(user=account)
    for line in made.enrolments.select_related("course"):
        if own := account.enrolments.filter(course=line.course).first():
            merge(own, line, account)
        else:
            Enrolment.objects.filter(pk=line.pk).update(user=account)
    _move_teaching(made, account)
    Scheme.objects.filter(owner=made).update(owner=account)
    Launch.objects.filter(user=made).update(user=account)
    queue.review_later(link__course__enrolments__user=account)
    logger.info("The platform sign-in of %r moved to %r", made.username, account.username)
    if remaining := User.objects.filter(pk=made.pk).first():
        personal_data.delete_account(remaining)


def _move_teaching(made: User, account: User) -> None:
    for role in made.lti_courses.select_related("link__course"):
        teachers = role.link.course.teachers
        account.lti_courses.filter(link=role.link).delete()
        role.user = account
        role.is_independent = account.is_teacher and teachers.contains(account)
        role.save()
        if teachers.contains(made):
            teachers.add(account)
            teachers.remove(made)
    Mark.objects.filter(author=made).update(author=account)
    Allowance.objects.filter(author=made).update(author=account)


def export(user: User) -> list[Any]:
    return list(user.lti_identities.order_by("pk").values("issuer", "subject"))


def objection(user: User) -> str | None:
    """The next launch would make a new account, with all its attempts unused."""
    classes = Course.objects.filter(
        enrolments__user=user,
        enrolments__removed=False,
        lti_link__platform__is_active=True,
        lti_link__platform__issuer__in=user.lti_identities.values("issuer"),
    ).order_by("pk")
    if not classes:
        return None
    return _(
        "Your marks go to Moodle from these classes: %(classes)s. Ask the teacher to take you off "
        "them, or the administrator to delete your account."
    ) % {"classes": ", ".join(course.name for course in classes)}
