"""A class list beside the class: who is new, who has left, and what the teacher must be asked."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalogs.spreadsheets import Corrections, Question, Sheet, Understanding
from courses.models import Course, Enrolment
from courses.roster import importing
from courses.roster.importing import ImportOutcome, ImportStep
from courses.roster.lines import Listed, StudentRow
from courses.roster.matching import Match
from courses.roster.reading import read_roster

_SAME, _OTHER, _LATER = "same", "other", "later"


@dataclass(frozen=True)
class Comparison:
    understanding: Understanding
    students: Sequence[Listed]
    answers: importing.Answers
    steps: Sequence[ImportStep]
    absent: Sequence[Enrolment]

    @property
    def new_count(self) -> int:
        return sum(step.adds for step in self.steps)

    @property
    def joiner_count(self) -> int:
        return sum(step.match.is_joiner for step in self.steps)

    @property
    def near_count(self) -> int:
        return sum(step.match.is_near and not step.match.is_joiner for step in self.steps)

    @property
    def is_other_group(self) -> bool:
        """Whether the list names nobody of the class, so that nobody need have left."""
        return all(step.match.enrolment is None for step in self.steps)


def compare(sheets: Sequence[Sheet], corrections: Corrections, course: Course) -> Comparison:
    roster = read_roster(sheets, corrections)
    matches = importing.matches_in(course, roster.students)
    answers = {}
    for place, (line, found) in enumerate(zip(roster.lines, matches, strict=True)):
        if found.enrolment and found.needs_answer:
            question = _question(line, found, found.enrolment, corrections)
            roster.understanding.questions.append(question)
            if question.answer in (_SAME, _OTHER):
                answers[place, found.enrolment.pk] = question.answer == _SAME
    steps = importing.plan(matches, answers)
    for line, step in zip(roster.lines, steps, strict=True):
        if not line.shown.tone:
            line.shown.remark, line.shown.tone = _status(step)
    absent = [] if roster.understanding.faults else importing.absent_from(course, steps)
    return Comparison(roster.understanding, roster.students, answers, steps, absent)


def _question(
    line: StudentRow, found: Match, known: Enrolment, corrections: Corrections
) -> Question:
    by_address = not (found.student.student_id or known.student_id)
    values = {
        "row": line.shown.number,
        "listed": _described(found.student, by_address),
        "known": _described(known, by_address),
        "username": known.user.username,
    }
    key = f"{line.shown.key}-{known.pk}"
    choices = [(_SAME, _("The same person")), (_OTHER, _("Another person"))]
    if found.is_joiner:
        text = _("Row %(row)d: is %(listed)s the account %(username)s, which joined as %(known)s?")
        choices.append((_LATER, _("Decide later")))
        return corrections.ask(f"joiner-{key}", text % values, choices, _LATER)
    if found.has_same_id:
        choices[1] = (_OTHER, _("Another person: leave this row out"))
    text = _("Row %(row)d: is %(listed)s the student whom the class has as %(known)s?")
    return corrections.ask(f"near-{key}", text % values, choices)


def _described(person: Listed | Enrolment, by_address: bool) -> str:
    mark = person.email if by_address else person.student_id
    return f"{person} ({mark})" if mark else str(person)


def _status(step: ImportStep) -> tuple[str, str]:
    return {
        ImportOutcome.NEW: (pgettext("student", "New"), "accent"),
        ImportOutcome.KNOWN: (_("Already in the class"), ""),
        ImportOutcome.CORRECTED: (_("Already in the class"), ""),
        ImportOutcome.RESTORED: (_("Will be put back"), "accent"),
        ImportOutcome.UNCHECKED: (_("To be checked"), "warn"),
        ImportOutcome.CLAIMED: (_("To be checked"), "warn"),
        ImportOutcome.HELD_BACK: (_("See the question"), "warn"),
    }[step.outcome]
