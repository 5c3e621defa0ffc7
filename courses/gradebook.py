"""Every student's mark on every published assignment, in three queries."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from typing import NamedTuple

from django.db.models import QuerySet

from courses.models import Assignment, Course, Enrolment, Work
from courses.standing import Standing


class Cell(NamedTuple):
    work_id: int | None = None
    score: Decimal | None = None
    overridden: bool = False
    missing: bool = False  # nothing was submitted before the close, so the score is zero


@dataclass(frozen=True, slots=True)
class StudentMarks:
    student: Enrolment
    cells: tuple[Cell, ...]

    @property
    def mean(self) -> Decimal | None:
        """Over the marks there are. Work that can still be handed in is left out."""
        scores = [cell.score for cell in self.cells if cell.score is not None]
        return to_tenths(sum(scores) / Decimal(len(scores))) if scores else None


def to_tenths(score: Decimal) -> Decimal:
    return score.quantize(Decimal("0.1"), ROUND_HALF_UP)


def columns_of(course: Course) -> list[Assignment]:
    published = course.assignments.exclude(published_at=None)
    return list(published.defer("document", "variation").order_by("published_at", "pk"))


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
            work_id, Decimal(0) if missing else score, overridden, missing
        )
    return [
        StudentMarks(
            student, tuple(cells.get((student.pk, column.pk), Cell()) for column in columns)
        )
        for student in students.select_related("user")
    ]
