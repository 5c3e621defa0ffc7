"""Every attempt of an assignment, with a row for each of its lines."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from courses import sheets, tasks
from courses.exports import Value
from courses.models import Assignment


def headings() -> list[str]:
    return [
        _("Last name"),
        _("First name"),
        _("Student ID"),
        _("Variant"),
        _("Attempt"),
        pgettext("time", "Submitted"),
        _("Quantity"),
        _("Student's answer"),
        _("Right answer"),
        _("Unit"),
        _("Verdict"),
        _("Mistake"),
        _("Weight"),
        _("Attempt's mark, %"),
    ]


def rows(assignment: Assignment) -> Iterator[list[Value]]:
    submitted = assignment.current_work().filter(attempts_used__gt=0)
    for work in submitted.select_related("enrolment", "variant").order_by(
        "enrolment__sort_key", "pk"
    ):
        student = work.enrolment
        for each in reversed(
            sheets.attempts_of(work, tasks.solve_variant(assignment, work.variant))
        ):
            attempt, weights = each.attempt, each.mark.rubric["weights"]
            when = attempt.submitted_at.astimezone(assignment.course.zone)
            for answer in each.answers:
                yield [
                    student.last_name,
                    student.first_name,
                    student.student_id,
                    Decimal(attempt.variant.number),
                    Decimal(attempt.number),
                    when.strftime("%Y-%m-%d %H:%M"),
                    answer.line.label,
                    answer.typed,
                    answer.line.value,
                    answer.line.unit,
                    answer.verdict_word,
                    answer.mistake,
                    Decimal(str(weights.get(answer.line.id, 0))),
                    each.mark.score,
                ]
