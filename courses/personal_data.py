"""This app's part of "download my data" and of deleting an account."""

from typing import Any

from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from courses import drafts, marks
from courses.models import Course, Enrolment, Feedback, Work
from courses.roster import claims
from courses.standing import Standing

_SETTINGS = ("title", "instructions", "document", "variation", "questions", "opens_at", "due_at")


def export(user: User) -> dict[str, Any]:
    return {
        "attended": [_attended(each) for each in user.enrolments.order_by("pk")],
        "taught": [
            {"name": course.name, "assignments": list(course.assignments.values(*_SETTINGS))}
            for course in user.courses_taught.order_by("pk")
        ],
    }


def _attended(enrolment: Enrolment) -> dict[str, Any]:
    drafts.submit_closed(enrolment.work.all())
    work = enrolment.work.select_related("assignment__course", "variant").order_by("pk")
    return {
        "name": enrolment.course.name,
        "listed_as": str(enrolment),
        "student_id": enrolment.student_id,
        "assignments": [_work(each) for each in work if Standing(each).has_opened],
    }


def _work(work: Work) -> dict[str, Any]:
    """No more than the student's own page shows: a download must not give feedback away."""
    standing = Standing(work)
    attempts = []
    comment = ""
    for mark in marks.standing_marks(work=work).select_related("attempt__variant"):
        if mark.attempt is None:
            comment = mark.comment
            continue
        attempts.append(
            {
                "submitted_at": mark.attempt.submitted_at,
                "givens": mark.attempt.variant.givens,
                "answers": mark.attempt.answers,
                "mark": mark.score if standing.feedback >= Feedback.SCORE else None,
                "verdicts": mark.marked.verdicts if standing.feedback >= Feedback.LINES else None,
            }
        )
    return {
        "title": work.assignment.title,
        "due_at": standing.due_at,
        "draft": work.draft,
        "earlier_drafts": [
            {"saved_at": each.saved_at, "givens": each.variant.givens, "answers": each.answers}
            for each in work.drafts.select_related("variant").order_by("pk")
        ],
        "hints": work.hints,
        "attempts": attempts,
        "mark": work.score if standing.shows_score else None,
        "comment": comment,
    }


def _taught_alone(user: User) -> QuerySet[Course]:
    alone = Course.objects.annotate(staff=Count("teachers")).filter(staff=1).values("pk")
    return user.courses_taught.filter(pk__in=alone)


def objection(user: User) -> str | None:
    courses = _taught_alone(user).filter(enrolments__isnull=False).distinct().order_by("pk")
    if not courses:
        return None
    return _(
        "You are the only teacher of: %(classes)s. Add a co-teacher or delete the class first."
    ) % {"classes": ", ".join(course.name for course in courses)}


def erase(user: User) -> None:
    claims.give_back_all(user)
    _taught_alone(user).delete()
