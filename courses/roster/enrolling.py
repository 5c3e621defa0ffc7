"""Puts students in a class, from a list or by its code, and never the same one twice."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.students import create_student
from courses.models import Claim, Course, Enrolment
from courses.names import id_key, name_key
from courses.refusal import RefusalError
from courses.roster import claims
from courses.roster.reading import Listed
from courses.roster.resetting import listed_by
from courses.variants.pool import hand_out_all

_EDITED = ("first_name", "last_name", "student_id", "id_key", "name_key", "sort_key", "removed")


class StudentIdError(RefusalError):
    """An error that is shown on the student ID field."""


@dataclass(frozen=True)
class Match:
    """A student of a list, and their line in the class if they have one."""

    student: Listed
    enrolment: Enrolment | None

    @property
    def is_new(self) -> bool:
        return self.enrolment is None or self.enrolment.removed

    @property
    def name_differs(self) -> bool:
        return self.enrolment is not None and not _same_name(self.student, self.enrolment)


def _same_name(student: Listed, enrolment: Enrolment) -> bool:
    """Names agree when one has all the other's words: a patronymic is often left out."""
    typed = set(name_key(student.first_name, student.last_name).split())
    listed = set(enrolment.name_key.split())
    return typed == listed or len(typed & listed) == min(len(typed), len(listed)) > 1


def match(students: Sequence[Listed], enrolments: Iterable[Enrolment]) -> list[Match]:
    """Pair students with lines by ID and, where one of the two has no ID, by name."""
    by_id: dict[str, Enrolment] = {}
    by_name: dict[str, list[Enrolment]] = defaultdict(list)
    for enrolment in sorted(enrolments, key=lambda each: (each.removed, each.pk)):
        if enrolment.id_key:
            by_id.setdefault(enrolment.id_key, enrolment)
        by_name[enrolment.name_key].append(enrolment)
    found = [by_id.get(id_key(student.student_id)) for student in students]
    taken = set(found)
    for place, student in enumerate(students):
        if found[place] is None:
            namesakes = (
                each
                for each in by_name[name_key(student.first_name, student.last_name)]
                if each not in taken and not (each.student_id and student.student_id)
            )
            found[place] = next(namesakes, None)
            taken.add(found[place])
    return [Match(*pair) for pair in zip(students, found, strict=True)]


@transaction.atomic
def import_students(course: Course, teacher: User, students: Sequence[Listed]) -> int:
    """Add those who are not in the class yet, and say how many they were."""
    course.lock()
    matches = match(students, course.enrolments.all())
    added = sum(each.is_new for each in matches)
    _check_room(course, added)
    for each in matches:
        if each.enrolment:
            _complete(each.enrolment, each.student)
    strangers = [each.student for each in matches if each.enrolment is None]
    # A student whom this teacher has listed before keeps the one account.
    earlier = listed_by(teacher).exclude(user__enrolments__course=course).exclude(student_id="")
    one_for_each = {line.user_id: line for line in earlier.order_by("-removed", "pk")}
    Enrolment.objects.bulk_create(
        _new_line(course, teacher, each) for each in match(strangers, one_for_each.values())
    )
    hand_out_all(course)
    return added


def _complete(enrolment: Enrolment, student: Listed) -> None:
    before = (enrolment.removed, enrolment.student_id, enrolment.email)
    after = (False, enrolment.student_id or student.student_id, enrolment.email or student.email)
    if before != after:
        enrolment.removed, enrolment.student_id, enrolment.email = after
        enrolment.save()


def _new_line(course: Course, teacher: User, earlier: Match) -> Enrolment:
    student = earlier.student
    line = _line(course, student)
    if earlier.enrolment and student.student_id and not earlier.name_differs:
        line.user_id = earlier.enrolment.user_id
    else:
        line.user = create_student(made_by=teacher, **asdict(student))
    line.made_account = True
    return line


def _line(course: Course, student: Listed) -> Enrolment:
    line = Enrolment(course=course, **asdict(student))
    line.set_keys()
    return line


@transaction.atomic
def join(course: Course, user: User, student: Listed) -> None:
    """Join by the class's code. `courses.roster.claims` says what happens to a listed name."""
    course.lock()
    if own := course.enrolments.filter(user=user).first():
        if own.removed:
            raise RefusalError(_("Your teacher took you off this class. Ask them to put you back."))
        return
    line = _line(course, student)
    alike = Q(name_key=line.name_key) | (Q(id_key=line.id_key) & ~Q(id_key=""))
    similar = list(course.students().filter(alike).select_related("user"))
    place = _place_meant(student, similar)
    if place and place.id_key and place.id_key == line.id_key:
        if claims.is_empty(place):
            claims.take(place, user)
            return
        line.student_id = ""  # it stays the place's
    _check_room(course, 1)
    line.user = user
    line.made_account = user.enrolments.filter(
        made_account=True, course__teachers__in=course.teachers.all()
    ).exists()
    line.save()
    if place:
        place.claims.create(own_line=line, typed_id=student.student_id)
    hand_out_all(course)


def _place_meant(student: Listed, similar: Sequence[Enrolment]) -> Enrolment | None:
    """The listed student, yet to sign in, whom a newcomer with this name and ID may be."""
    key = id_key(student.student_id)
    for line in similar:
        if key and line.id_key == key:
            if line.is_unclaimed and _same_name(student, line):
                return line
            raise StudentIdError(
                _(
                    "The class already has a student with this ID. If that is you, write your name "
                    "as it is on the class list, or ask your teacher how to sign in."
                )
            )
    namesakes = [line for line in similar if line.is_unclaimed]
    place = min(namesakes, key=lambda line: bool(line.id_key), default=None)
    if place and place.id_key and not key:
        raise StudentIdError(_("This name is on the class list. Enter your student ID too."))
    return place


def _check_room(course: Course, newcomers: int) -> None:
    if course.students().count() + newcomers > settings.MAX_STUDENTS_PER_CLASS:
        raise RefusalError(
            _("A class can have at most %(limit)d students.")
            % {"limit": settings.MAX_STUDENTS_PER_CLASS}
        )


@transaction.atomic
def save_line(enrolment: Enrolment) -> None:
    """Store a corrected line, or one that was taken off the list or put back."""
    course = enrolment.course
    course.lock()
    key = id_key(enrolment.student_id)
    others = course.students().filter(id_key=key).exclude(pk=enrolment.pk)
    if key and not enrolment.removed and others.exists():
        raise RefusalError(_("Another student of this class has this ID."))
    # The account is not saved: the line may have changed hands since it was read.
    enrolment.save(update_fields=_EDITED)
    if enrolment.removed:
        waiting = Claim.objects.exclude(own_line=None)
        waiting.filter(Q(place=enrolment) | Q(own_line=enrolment)).delete()
    _check_room(course, 0)
    hand_out_all(course)
