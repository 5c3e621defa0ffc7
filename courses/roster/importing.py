"""Decides what importing a list does with each of its students."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from courses.models import Course, Enrolment
from courses.roster.lines import Listed
from courses.roster.matching import Match, match

# Whether a student, by their place in the list, is the one on the line with this id.
Answers = Mapping[tuple[int, int], bool]


class ImportOutcome(Enum):
    KNOWN = auto()  # the line is theirs
    RESTORED = auto()
    CORRECTED = auto()  # the line is theirs, and takes the list's name and ID
    UNCHECKED = auto()  # a joiner gave this name and ID, and keeps them until the teacher decides
    NEW = auto()
    CLAIMED = auto()  # new, and a joiner who may be this student waits for the teacher's decision
    HELD_BACK = auto()


@dataclass(frozen=True)
class ImportStep:
    match: Match
    outcome: ImportOutcome

    @property
    def adds(self) -> bool:
        line = self.match.enrolment
        is_back = self.outcome is ImportOutcome.CORRECTED and line is not None and line.removed
        return is_back or self.outcome in (
            ImportOutcome.NEW,
            ImportOutcome.CLAIMED,
            ImportOutcome.RESTORED,
        )


def matches_in(course: Course, students: Sequence[Listed]) -> list[Match]:
    """Those who wait for a listed place are not compared: that place stands for them."""
    return match(students, course.enrolments.filter(own_claim=None).select_related("user"))


def plan(matches: Sequence[Match], answers: Answers) -> list[ImportStep]:
    return [
        ImportStep(
            each, _outcome(each, answers.get((place, each.enrolment.pk if each.enrolment else 0)))
        )
        for place, each in enumerate(matches)
    ]


def _outcome(found: Match, is_same: bool | None) -> ImportOutcome:
    if found.enrolment is None:
        return ImportOutcome.NEW
    if not found.needs_answer:
        return ImportOutcome.RESTORED if found.enrolment.removed else ImportOutcome.KNOWN
    if is_same:
        return ImportOutcome.CORRECTED
    if found.is_joiner and is_same is None:
        return (
            ImportOutcome.UNCHECKED
            if found.has_same_id and not found.is_near
            else ImportOutcome.CLAIMED
        )
    # Two listed students cannot share an ID, and an unanswered doubt must make no false student.
    is_held = is_same is None or (found.has_same_id and not found.is_joiner)
    return ImportOutcome.HELD_BACK if is_held else ImportOutcome.NEW


def absent_from(course: Course, steps: Sequence[ImportStep]) -> list[Enrolment]:
    """The students of the class whom the list does not name."""
    named = {step.match.enrolment for step in steps if step.outcome is not ImportOutcome.NEW}
    return [line for line in course.students().filter(own_claim=None) if line not in named]
