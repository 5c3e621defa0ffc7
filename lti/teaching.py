"""A platform's instructor teaches that course's class, and is no teacher anywhere else."""

from datetime import datetime, timedelta

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from lti.models import Instructor, Link

# Someone who is taken off a course launches no more, so the platform may never say so.
ROLE_LIFETIME = timedelta(days=7)

# A route's argument, and the way from the class to what it names.
_SUBJECTS = {
    "course_id": "pk",
    "assignment_id": "assignments",
    "enrolment_id": "enrolments",
    "work_id": "assignments__work",
}
# These make accounts, open them, or hand the class to others.
_FOR_SITE_TEACHERS = {
    "courses:import",
    "courses:sign_in_sheet",
    "courses:reset_link",
    "courses:add_teacher",
    "courses:remove_teacher",
    "lti:disconnect",
}


@transaction.atomic
def record(link: Link, user: User, *, has_role: bool, as_of: datetime) -> None:
    """Follow what the platform said at that time, unless it has said something since."""
    role = link.instructors.filter(user=user).first()
    if role is None and not has_role:
        return
    link.course.lock()
    teachers = link.course.teachers
    role = link.instructors.filter(user=user).first() or Instructor(
        link=link,
        user=user,
        as_of=as_of,
        is_independent=user.is_teacher and teachers.contains(user),
    )
    if role.as_of > as_of:
        return
    had_role = bool(role.has_role)
    role.has_role, role.as_of = has_role, as_of
    role.save()
    if has_role:
        teachers.add(user)
    elif had_role and not role.is_independent:
        teachers.remove(user)


def roles_of(user: User) -> QuerySet[Instructor]:
    return user.lti_courses.filter(
        has_role=True, link__platform__is_active=True, link__course__teachers=user
    )


def admits(request: HttpRequest) -> bool:
    """For `accounts.access`: whether this teachers' page is about the user's own class."""
    route, user = request.resolver_match, request.user
    if route is None or not user.is_authenticated or route.view_name in _FOR_SITE_TEACHERS:
        return False
    where = {
        f"link__course__{way}": route.kwargs[name]
        for name, way in _SUBJECTS.items()
        if name in route.kwargs
    }
    if route.namespace not in ("courses", "lti") or not where:
        return False
    role = roles_of(user).filter(**where).first()
    if role and timezone.now() - role.as_of > ROLE_LIFETIME:
        messages.info(request, _("Open any of this class's activities in Moodle to go on."))
        return False
    return role is not None


def forbids_reset(user: User, teacher: User) -> bool:
    """For `accounts.links`: a teacher's password link must not open another teacher's class."""
    return user.lti_courses.filter(has_role=True).exists()
