"""Every student's mark on every published assignment, in three queries."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet

from courses.grading import Scale, points_of, to_tenths
from courses.models import Assignment, Course, Enrolment, Work
from courses.standing import Standing


class Cell(NamedTuple):
    work_id: int | None = None
    score: Decimal | None = None
    overridden: bool = False
    missing: bool = False  # nothing was submitted before the close, so the score is zero
    worth: Decimal = Decimal(0)  # the points of a full mark


@dataclass(frozen=True, slots=True)
class StudentMarks:
    student: Enrolment
    cells: tuple[Cell, ...]

    @property
    def mean(self) -> Decimal | None:
        """Weighted, over the marks there are. Work that can still be handed in is left out."""
        marked = [(cell.score, cell.worth) for cell in self.cells if cell.score is not None]
        weight = sum(worth for _score, worth in marked)
        return to_tenths(sum(score * worth for score, worth in marked) / weight) if weight else None

    @property
    def points(self) -> Decimal | None:
        earned = [
            points_of(cell.score, cell.worth) for cell in self.cells if cell.score is not None
        ]
        return sum(earned, Decimal(0)) if earned else None


def columns_of(course: Course) -> list[Assignment]:
    published = course.assignments.exclude(published_at=None)
    return list(
        published.defer("document", "variation", "set_variants").order_by("published_at", "pk")
    )


def rows_of(students: QuerySet[Enrolment], columns: Sequence[Assignment]) -> list[StudentMarks]:
    by_id = {column.pk: column for column in columns}

    @cache
    def has_closed(assignment_id: int, extended_to: datetime | None) -> bool:
        return Standing(Work(assignment=by_id[assignment_id], extended_to=extended_to)).has_closed

    work = Work.objects.filter(enrolment__in=students.values("pk"), assignment__in=columns)
    cells = {}
    for enrolment_id, assignment_id, work_id, score, overridden, extended_to in work.values_list(
        "enrolment", "assignment", "pk", "score", "overridden", "extended_to"
    ):
        missing = score is None and has_closed(assignment_id, extended_to)
        cells[enrolment_id, assignment_id] = Cell(
            work_id,
            Decimal(0) if missing else score,
            overridden,
            missing,
            by_id[assignment_id].points,
        )
    return [
        StudentMarks(
            student, tuple(cells.get((student.pk, column.pk), Cell()) for column in columns)
        )
        for student in students.select_related("user")
    ]


@transaction.atomic
def save_grading(course: Course, shown: str, scale: Scale, points: Mapping[int, Decimal]) -> None:
    """No mark changes: each stays in per cent."""
    course.marks_shown, course.grade_scale = shown, scale.to_json()
    course.save(update_fields=["marks_shown", "grade_scale"])
    for assignment_id, worth in points.items():
        course.assignments.filter(pk=assignment_id).update(points=worth)
