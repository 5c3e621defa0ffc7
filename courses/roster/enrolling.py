"""Puts students in a class, from a list or by its code, and never the same one twice."""

from collections.abc import Collection, Sequence
from dataclasses import asdict

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.students import create_student
from courses.models import Claim, Course, Enrolment
from courses.names import id_key
from courses.refusal import RefusalError
from courses.roster import claims
from courses.roster.importing import (
    Answers,
    ImportOutcome,
    ImportStep,
    absent_from,
    matches_in,
    plan,
)
from courses.roster.lines import Listed
from courses.roster.matching import is_initials, match, same_name, without_zeros
from courses.roster.resetting import listed_by
from courses.variants.pool import hand_out_all

_EDITED = ("first_name", "last_name", "student_id", "id_key", "name_key", "sort_key", "removed")


class StudentIdError(RefusalError):
    """An error that is shown on the student ID field."""


@transaction.atomic
def import_students(
    course: Course,
    teacher: User,
    students: Sequence[Listed],
    answers: Answers | None = None,
    leaving: Collection[int] = (),
) -> list[ImportStep]:
    """Add those who are not in the class yet, and take off the absent lines with these ids."""
    course.lock()
    steps = plan(matches_in(course, students), answers or {})
    if leaving:
        _take_off([line.pk for line in absent_from(course, steps) if line.pk in leaving])
    check_class_size(course.students().count() + sum(step.adds for step in steps))
    typed_ids = _release_ids(course, steps)
    for step in steps:
        if step.match.enrolment and step.outcome not in (
            ImportOutcome.NEW,
            ImportOutcome.CLAIMED,
            ImportOutcome.HELD_BACK,
        ):
            _complete(step.match.enrolment, step)
    newcomers = [
        step for step in steps if step.outcome in (ImportOutcome.NEW, ImportOutcome.CLAIMED)
    ]
    places = _add(course, teacher, [step.match.student for step in newcomers])
    for step, place in zip(newcomers, places, strict=True):
        if step.outcome is ImportOutcome.CLAIMED and (joiner := step.match.enrolment):
            place.claims.create(
                own_line=joiner, typed_id=typed_ids.get(joiner.pk, joiner.student_id)
            )
    hand_out_all(course)
    return steps


def _take_off(lines: Collection[int]) -> None:
    Enrolment.objects.filter(pk__in=lines).update(removed=True)
    Claim.objects.exclude(own_line=None).filter(Q(place__in=lines) | Q(own_line__in=lines)).delete()


def _release_ids(course: Course, steps: Sequence[ImportStep]) -> dict[int, str]:
    """An ID of the list is the listed student's, whoever else typed it on joining."""
    keeping = (ImportOutcome.KNOWN, ImportOutcome.UNCHECKED, ImportOutcome.CORRECTED)
    owners = {
        id_key(step.match.student.student_id): step.match.enrolment
        if step.outcome in keeping
        else None
        for step in steps
        if step.outcome is not ImportOutcome.HELD_BACK
    }
    joiners = course.students().filter(Q(joined_by_code=True) | Q(own_claim__isnull=False))
    typed = {
        line.pk: line.student_id
        for line in joiners.exclude(id_key="")
        if owners.get(line.id_key, line) != line
    }
    Enrolment.objects.filter(pk__in=typed).update(student_id="", id_key="")
    return typed


def _complete(line: Enrolment, step: ImportStep) -> None:
    student, before = step.match.student, dict(vars(line))
    if step.outcome is ImportOutcome.CORRECTED:
        _correct(line, student)
    if step.outcome is ImportOutcome.UNCHECKED:
        line.claims.create(typed_id=line.student_id)
    line.student_id, line.email = line.student_id or student.student_id, line.email or student.email
    if student.variant is not None:
        line.listed_variant = student.variant
    if line.removed and line.course.students().filter(id_key=id_key(line.student_id)).exists():
        line.student_id = ""  # it was given to someone else meanwhile
    line.removed = line.joined_by_code = False
    if vars(line) != before:
        line.save()


def _correct(line: Enrolment, student: Listed) -> None:
    """Take the list's name and ID, unless they are only shortened forms of the line's."""
    is_shorter = len(str(student)) < len(str(line)) and (
        is_initials(student.first_name) or same_name(student, line)
    )
    if not is_shorter:
        line.first_name, line.last_name = student.first_name, student.last_name
    key = id_key(student.student_id)
    lost_zeros = without_zeros(key) == without_zeros(line.id_key) and len(key) < len(line.id_key)
    if key and not lost_zeros:
        line.student_id = student.student_id
    line.email = student.email or line.email


def _add(course: Course, teacher: User, students: Sequence[Listed]) -> list[Enrolment]:
    # A student whom this teacher has listed before keeps the one account.
    earlier = listed_by(teacher).exclude(user__enrolments__course=course).exclude(student_id="")
    earlier = earlier.filter(joined_by_code=False)
    one_for_each = {line.user_id: line for line in earlier.order_by("-removed", "pk")}
    lines = []
    for found in match(students, one_for_each.values()):
        student, line = found.student, _new_line(course, found.student)
        if found.enrolment and found.has_same_id and not found.is_near:
            line.user_id = found.enrolment.user_id
        else:
            line.user = create_student(
                made_by=teacher,
                first_name=student.first_name,
                last_name=student.last_name,
                student_id=student.student_id,
                email=student.email,
            )
        line.made_account = True
        lines.append(line)
    return Enrolment.objects.bulk_create(lines)


def _new_line(course: Course, student: Listed) -> Enrolment:
    fields = asdict(student)
    line = Enrolment(course=course, listed_variant=fields.pop("variant"), **fields)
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
    line = _new_line(course, student)
    alike = Q(name_key=line.name_key) | (Q(id_key=line.id_key) & ~Q(id_key=""))
    similar = list(course.students().filter(alike).select_related("user"))
    place = _place_meant(student, similar)
    if place and place.id_key and place.id_key == line.id_key:
        if claims.is_empty(place):
            claims.take(place, user)
            return
        line.student_id = ""  # it stays the place's
    check_class_size(course.students().count() + 1)
    line.user, line.joined_by_code = user, True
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
            if line.is_unclaimed and same_name(student, line):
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


def check_class_size(students: int) -> None:
    if students > settings.MAX_STUDENTS_PER_CLASS:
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
    check_class_size(course.students().count())
    hand_out_all(course)
