"""A platform's course as a class: its link, its students and its activities."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from courses.classes import create_course
from courses.models import Assignment, Course, Enrolment
from courses.names import id_key
from courses.refusal import RefusalError
from courses.roster.enrolling import check_class_size
from courses.variants.pool import hand_out_all
from lti import keys, people, teaching
from lti.failures import Failure, PlatformError
from lti.marks import queue
from lti.message import Person
from lti.models import Activity, Identity, Launch, Link

# A slow platform may hold one of a process's threads, and no more: submissions need the others.
_fetching = threading.Lock()


@dataclass(frozen=True)
class Fetched:
    added: int
    absent: list[Enrolment]  # came from the platform, and are no longer its course's students


def link_of(launch: Launch) -> Link | None:
    message = launch.message
    links = launch.platform.links.select_related("course")
    return links.filter(deployment_id=message.deployment_id, context_id=message.context_id).first()


def linkable_by(user: User) -> QuerySet[Course]:
    own = user.courses_taught.filter(lti_link=None).order_by("name")
    return own if user.is_teacher else own.none()


@transaction.atomic
def connect(launch: Launch, course: Course) -> Link:
    message = launch.message
    return launch.platform.links.create(
        deployment_id=message.deployment_id, context_id=message.context_id, course=course
    )


@transaction.atomic
def connect_new(launch: Launch, user: User, name: str, time_zone: str) -> None:
    course = create_course(user, name, time_zone)
    course.joining_open = False
    course.save(update_fields=["joining_open"])
    connect(launch, course).instructors.create(user=user, has_role=True, as_of=launch.created_at)


@transaction.atomic
def disconnect(link: Link) -> None:
    """The class keeps its students and marks, and those teachers who are the site's."""
    link.course.lock()
    link.course.teachers.remove(*link.course.teachers.filter(is_teacher=False))
    link.delete()


def update_link(link: Link, launch: Launch) -> None:
    message = launch.message
    told = (message.context_title, message.members_url or link.members_url)
    if (link.title, link.members_url) != told:
        link.title, link.members_url = told
        link.save(update_fields=["title", "members_url"])


def assignment_for(link: Link, launch: Launch) -> Assignment | None:
    """A copied course's activities still name the old class's assignments, which do not count."""
    message, own = launch.message, link.course.assignments
    named = own.filter(pk=message.assignment_id or 0).first()
    return named or own.filter(lti_activities__resource_id=message.resource_id).first()


def update_activity(link: Link, launch: Launch, assignment: Assignment) -> None:
    message = launch.message
    told = {
        "assignment_id": assignment.pk,
        "title": message.resource_title,
        "scopes": message.scopes,
        "columns_url": message.columns_url,
    } | ({"column_url": message.column_url} if message.column_url else {})
    activity, is_new = link.activities.get_or_create(
        resource_id=message.resource_id, defaults=told | {"as_of": launch.created_at}
    )
    changed = {name: value for name, value in told.items() if getattr(activity, name) != value}
    if changed and activity.as_of <= launch.created_at:
        Activity.objects.filter(pk=activity.pk).update(as_of=launch.created_at, **changed)
        if changed.keys() - {"title"}:
            activity.deliveries.exclude(work__assignment=assignment).delete()
            queue.send_all_again(pk=activity.pk)
    elif is_new:
        queue.review_later(pk=activity.pk)


def may_be_listed(link: Link, user: User) -> bool:
    """Whether this newcomer may already be in the class, under an account of this site."""
    others = link.course.students().exclude(user__lti_identities__issuer=link.platform.issuer)
    return not link.course.enrolments.filter(user=user).exists() and others.exists()


def admit(link: Link, user: User, person: Person) -> None:
    if not link.course.enrolments.filter(user=user).exists():
        _enrol(link, [(user, person)])
    if not link.course.students().filter(user=user).exists():
        raise RefusalError(_("Your teacher took you off this class. Ask them to put you back."))


@transaction.atomic
def _enrol(link: Link, newcomers: Sequence[tuple[User, Person]]) -> int:
    """Give each account a line of its own. A listed student's place is never taken this way."""
    course = link.course
    course.lock()
    present = set(course.enrolments.values_list("user", flat=True))
    taken_ids = set(course.students().values_list("id_key", flat=True))
    lines = []
    for user, person in newcomers:
        if user.pk not in present:
            line = Enrolment(
                course=course,
                user=user,
                first_name=person.first_name,
                last_name=person.last_name or user.username,
                student_id="" if id_key(person.student_id) in taken_ids else person.student_id,
                email=person.email,
            )
            line.set_keys()
            taken_ids.add(line.id_key)
            lines.append(line)
    check_class_size(course.students().count() + len(lines))
    Enrolment.objects.bulk_create(lines)
    hand_out_all(course)
    queue.review_later(link=link)
    return len(lines)


def fetch_list(link: Link) -> Fetched:
    """Add the course's students, and withdraw the instructors whom it no longer has."""
    from lti.protocol.services import members_of

    asked_at, issuer = timezone.now(), link.platform.issuer
    if not _fetching.acquire(blocking=False):
        raise PlatformError(Failure.BUSY)
    try:
        members = members_of(link, keys.current())
    finally:
        _fetching.release()
    # Moodle's list calls a non-editing teacher a learner.
    staff = Identity.objects.filter(issuer=issuer, user__lti_courses__link=link)
    subjects = dict(staff.values_list("user", "subject"))
    learners = [
        each for each in members if each.is_learner and each.subject not in subjects.values()
    ]
    check_class_size(len(learners))
    instructors = {each.subject for each in members if each.is_instructor}
    for role in link.instructors.filter(has_role=True).select_related("user"):
        has_role = subjects.get(role.user_id) in instructors
        teaching.record(link, role.user, has_role=has_role, as_of=asked_at)
    accounts = [(people.account_of(issuer, person), person) for person in learners]
    added, listed = _enrol(link, accounts), {user.pk for user, _person in accounts}
    linked = link.course.students().filter(user__lti_identities__issuer=issuer)
    return Fetched(added, [line for line in linked if line.user_id not in listed])
