"""Turns verdicts into marks. A mark is never changed: a later one supersedes it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from typing import Any, Self

from django.db import transaction
from django.db.models import QuerySet

from accounts.models import User
from config.prepared_queries import prepared, update_row
from courses.grading import to_tenths
from courses.models import Assignment, Mark, Work
from courses.signals import work_settled
from drives.calc import marking
from drives.calc.choosing import ChosenDesign
from drives.calc.marking import Marking
from drives.calc.quantities.reading import read_quantity
from drives.calc.solution import Solution


@dataclass(frozen=True)
class Rubric:
    """All that a mark depends on, besides the answers and the clock."""

    tolerance: float  # per cent
    carried_credit: int  # per cent
    weights: Mapping[str, float]

    @classmethod
    def of(cls, assignment: Assignment) -> Self:
        weights = dict(assignment.questions)
        return cls(float(assignment.tolerance), assignment.carried_credit, weights)

    def within(self, earlier: "Rubric") -> Self:
        """Return the rubric for an older attempt, without the questions that were added later."""
        shared = {name: weight for name, weight in self.weights.items() if name in earlier.weights}
        return replace(self, weights=shared if any(shared.values()) else earlier.weights)

    def score(self, verdicts: Mapping[str, str], penalty: int) -> Decimal:
        credit = {"correct": 100, "carried": self.carried_credit}
        weights = {name: Decimal(str(weight)) for name, weight in self.weights.items()}
        earned = sum(weight * credit.get(verdicts[name], 0) for name, weight in weights.items())
        return to_tenths(earned * (100 - penalty) / Decimal(100 * sum(weights.values())))


def assess(solution: Solution, answers: Mapping[str, str], rubric: Rubric, penalty: int) -> Mark:
    """A mark that is not stored yet. This is the slow part, so hold no lock over it."""
    mark_lines = partial(_mark_lines, tolerance=rubric.tolerance / 100)
    if isinstance(solution, ChosenDesign):
        marked = solution.mark(answers, mark_lines)
    else:
        marked = mark_lines(solution, answers)
    return Mark(
        score=rubric.score(marked.verdicts, penalty),
        penalty=penalty,
        rubric=vars(rubric),
        marking=marking.to_json(marked),
    )


def _mark_lines(solution: Solution, answers: Mapping[str, str], tolerance: float) -> Marking:
    marked = marking.mark(solution, answers, tolerance, strict=True)
    if marked.questions:
        # The marker asks "Was 1500 meant?" only when 1500 is correct, so showing the question would
        # reveal the answer without using an attempt. Accept that reading instead.
        meant = {name: _other_reading(solution, name, answers[name]) for name in marked.questions}
        marked = marking.mark(solution, {**answers, **meant}, tolerance, strict=True)
    return marked


def _other_reading(solution: Solution, name: str, typed: str) -> float | None:
    quantity = solution.quantity(name)
    assert quantity
    return read_quantity(typed, quantity.kind, check_range=False).alternative


def standing_marks(**where: Any) -> QuerySet[Mark]:
    return Mark.objects.filter(successor=None, **where).order_by("attempt__number", "pk")


@prepared
def _scored_marks(work_id: int) -> QuerySet[Mark]:
    return standing_marks(work=work_id).exclude(score=None)


def settle(work: Work) -> None:
    """Save locked work with its mark: the teacher's if there is one, else the best attempt's."""
    marks = _scored_marks(work.pk)
    by_teacher = [mark for mark in marks if mark.attempt_id is None]
    scores = [mark.score for mark in by_teacher or marks if mark.score is not None]
    work.overridden = bool(by_teacher)
    work.score = max(scores, default=None)
    work.all_right = any(is_all_right(mark) for mark in marks if mark.attempt_id)
    update_row(work)
    work_settled.send(Work, work=work)


def is_all_right(mark: Mark) -> bool:
    weights = mark.rubric["weights"]
    return all(mark.marked.verdicts[name] == "correct" for name in weights if weights[name])


@transaction.atomic
def override(work: Work, teacher: User, score: Decimal | None, comment: str) -> None:
    """Set the mark for the whole work or, with no score, go back to the attempts' marks."""
    work.lock()
    earlier = standing_marks(work=work, attempt=None).first()
    if earlier is None or (earlier.score, earlier.comment) != (score, comment):
        Mark.objects.create(
            work=work, supersedes=earlier, score=score, comment=comment, author=teacher
        )
    settle(work)
