"""Creating classes, finding one by its code, and who teaches it."""

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.links import plain_code
from accounts.models import User
from courses.models import Course
from courses.refusal import RefusalError


@transaction.atomic
def create_course(teacher: User, name: str, time_zone: str = "UTC") -> Course:
    if teacher.courses_taught.count() >= settings.MAX_CLASSES_PER_TEACHER:
        raise RefusalError(
            _("A teacher can have at most %(limit)d classes. Delete an old one first.")
            % {"limit": settings.MAX_CLASSES_PER_TEACHER}
        )
    course = Course.objects.create(name=name, time_zone=time_zone)
    course.teachers.add(teacher)
    return course


def find_by_code(typed: str) -> Course | None:
    # A code read from the board is often typed with the keyboard left in Cyrillic.
    code = plain_code(typed)
    return Course.objects.filter(join_code=code).first()


@transaction.atomic
def remove_teacher(course: Course, teacher: User) -> None:
    course.lock()
    if not course.teachers.exclude(pk=teacher.pk).exists():
        raise RefusalError(_("A class needs at least one teacher."))
    course.teachers.remove(teacher)
