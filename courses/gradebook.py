"""Every student's mark on every published assignment, in three queries."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from django.db.models import QuerySet

from courses.models import Assignment, Course, Enrolment, Work


class Cell(NamedTuple):
    work_id: int | None = None
    score: Decimal | None = None
    overridden: bool = False


@dataclass(frozen=True, slots=True)
class Row:
    student: Enrolment
    cells: tuple[Cell, ...]

    @property
    def mean(self) -> Decimal | None:
        """Over all the assignments, with missing work as zero."""
        scores = [cell.score for cell in self.cells if cell.score is not None]
        return to_tenths(sum(scores) / Decimal(len(self.cells))) if scores else None


def to_tenths(score: Decimal) -> Decimal:
    return score.quantize(Decimal("0.1"), ROUND_HALF_UP)


def columns_of(course: Course) -> list[Assignment]:
    published = course.assignments.exclude(published_at=None)
    return list(published.only("title", "course").order_by("published_at", "pk"))


def rows_of(students: QuerySet[Enrolment], columns: Sequence[Assignment]) -> list[Row]:
    work = Work.objects.filter(enrolment__in=students.values("pk")).values_list(
        "enrolment", "assignment", "pk", "score", "overridden"
    )
    cells = {(each[0], each[1]): Cell(*each[2:]) for each in work}
    return [
        Row(student, tuple(cells.get((student.pk, column.pk), Cell()) for column in columns))
        for student in students.select_related("user")
    ]
