"""Which students and assignments a file for Moodle's grade import can hold.

Moodle finds students by one column. Where that column is empty, it either stops or gives the row's
marks to the student above. An empty mark erases the grade that Moodle has. So the file holds only
rows that are complete, and the teacher is told who was left out.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy as _

from courses.gradebook import StudentMarks
from courses.models import Assignment, Enrolment

# A spreadsheet takes text that begins with one of these for a formula.
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


class MatchBy(models.TextChoices):
    ID = "id", _("Student ID")
    EMAIL = "email", _("Email address")

    @property
    def heading(self) -> str:
        return "ID number" if self is MatchBy.ID else "Email address"

    def value_of(self, student: Enrolment) -> str:
        return student.student_id if self is MatchBy.ID else student.email or student.user.email


@dataclass(frozen=True)
class MoodleFile:
    match_by: MatchBy
    columns: list[Assignment]
    rows: list[StudentMarks]
    unidentified: list[Enrolment]  # left out: Moodle could not find them
    unmarked: list[Enrolment]  # left out: they can still hand in one of the assignments

    @property
    def keys(self) -> list[MatchBy]:
        """Every column by which Moodle would find all the students in the file."""
        return [
            key
            for key in MatchBy
            if key is self.match_by or len(_identified(self.rows, key)) == len(self.rows)
        ]


def moodle_file(
    columns: Sequence[Assignment],
    rows: Sequence[StudentMarks],
    chosen: Collection[int] = (),
    match_by: MatchBy | None = None,
) -> MoodleFile:
    """By default, match by ID or e-mail, whichever identifies more students, and include the
    assignments in which the most students have a mark.
    """
    match_by = match_by or max(MatchBy, key=lambda key: len(_identified(rows, key)))
    found = _identified(rows, match_by)
    places = [place for place, column in enumerate(columns) if column.pk in chosen]
    places = places or _fullest([row for row in rows if row.student.pk in found])
    complete, unidentified, unmarked = [], [], []
    for row in rows:
        cells = tuple(row.cells[place] for place in places)
        if row.student.pk not in found:
            unidentified.append(row.student)
        elif not cells or any(cell.score is None for cell in cells):
            unmarked.append(row.student)
        else:
            complete.append(StudentMarks(row.student, cells))
    return MoodleFile(
        match_by, [columns[place] for place in places], complete, unidentified, unmarked
    )


def _identified(rows: Sequence[StudentMarks], key: MatchBy) -> set[int]:
    """The students whose value is theirs alone, and can be written in the file as it is."""
    values = {row.student.pk: key.value_of(row.student).casefold() for row in rows}
    uses = Counter(values.values())
    return {
        student
        for student, value in values.items()
        # Moodle takes "0" for an empty cell.
        if value not in ("", "0") and uses[value] == 1 and not value.startswith(FORMULA_STARTS)
    }


def _fullest(rows: Sequence[StudentMarks]) -> list[int]:
    """The places of the assignments in which the most students have a mark."""
    marks = Counter(
        place for row in rows for place, cell in enumerate(row.cells) if cell.score is not None
    )
    return sorted(place for place, count in marks.items() if count == max(marks.values()))
