"""Marks are stored in per cent. This turns them into points and grades, and back."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from typing import Any, Self

from django.utils.formats import number_format
from django.utils.translation import gettext as _

from courses.models import Course, MarksShown
from courses.refusal import RefusalError

_NUMBER = r"\d{1,6}(?:[.,]\d{1,6})?"
_STEP = re.compile(rf"(.+?)(?:\s*[:=≥]\s*|\s+)({_NUMBER})\s*%?")
_MARK = re.compile(rf"({_NUMBER})\s*(%|/\s*{_NUMBER})?")
_MOST_GRADES, _LONGEST_GRADE = 20, 20


@dataclass(frozen=True)
class Scale:
    """Each grade with the least per cent that earns it, rising from 0."""

    steps: tuple[tuple[str, Decimal], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.steps)

    @classmethod
    def from_json(cls, stored: Sequence[Sequence[Any]]) -> Self:
        return cls(tuple((grade, Decimal(str(least))) for grade, least in stored))

    def to_json(self) -> list[list[Any]]:
        return [[grade, float(least)] for grade, least in self.steps]

    @classmethod
    def from_text(cls, text: str) -> Self:
        """A grade and its least per cent on each line: "B: 80"."""
        steps = []
        for line in filter(None, map(str.strip, re.split(r"[\n;]", text))):
            step = _STEP.fullmatch(line[:100])
            if step is None or len(step[1]) > _LONGEST_GRADE or _decimal(step[2]) > 100:
                reason = _("“%(line)s” is not a grade followed by a per cent from 0 to 100.")
                raise RefusalError(reason % {"line": line[:40]})
            steps.append((step[1], to_tenths(_decimal(step[2]))))
        steps.sort(key=lambda step: step[1])
        if not 2 <= len(steps) <= _MOST_GRADES or steps[0][1]:
            raise RefusalError(_("Give from 2 to 20 grades. The lowest must start at 0."))
        names, starts = {grade.casefold() for grade, _least in steps}, {step[1] for step in steps}
        if min(len(names), len(starts)) < len(steps):
            raise RefusalError(_("No two grades can have the same name or the same per cent."))
        return cls(tuple(steps))

    def to_text(self) -> str:
        return "\n".join(f"{grade}: {figure(least)}" for grade, least in reversed(self.steps))

    def grade(self, score: Decimal | None) -> str:
        earned = [] if score is None else [grade for grade, least in self.steps if least <= score]
        return earned[-1] if earned else ""

    def score(self, typed: str) -> Decimal:
        """The middle of the grade's band, so that grades average as they would on paper."""
        ends = [*(least for _grade, least in self.steps[1:]), Decimal(100)]
        for (grade, least), end in zip(self.steps, ends, strict=True):
            if grade.casefold() == typed.casefold():
                return ((least + end) / 2).quantize(Decimal("0.1"), ROUND_DOWN)
        grades = ", ".join(grade for grade, _least in self.steps)
        raise RefusalError(_("The grades are: %(grades)s.") % {"grades": grades})


SCALES = {
    "5-10": Scale.from_json([["5", 0], ["6", 51], ["7", 61], ["8", 71], ["9", 81], ["10", 91]]),
    "2-5": Scale.from_json([["2", 0], ["3", 60], ["4", 75], ["5", 90]]),
}


def scale_of(course: Course) -> Scale:
    return Scale.from_json(course.grade_scale)


def to_tenths(score: Decimal) -> Decimal:
    return score.quantize(Decimal("0.1"), ROUND_HALF_UP)


def figure(number: Decimal | None) -> str:
    """A mark or a tolerance, without trailing zeros."""
    return "" if number is None else number_format(f"{Decimal(number).normalize():f}")


def points_of(score: Decimal, worth: Decimal) -> Decimal:
    """To the digit that a mark in tenths of a per cent can carry: 23.3 % of 30 is 7."""
    return (score * worth / 100).quantize(Decimal("0.01" if worth <= 10 else "0.1"), ROUND_HALF_UP)


@dataclass(frozen=True)
class Display:
    """How one class shows its marks."""

    shown: str
    scale: Scale

    @classmethod
    def of(cls, course: Course) -> Self:
        return cls(course.marks_shown, scale_of(course))

    def value(self, score: Decimal | None, worth: Decimal) -> Decimal | str | None:
        """What a gradebook's cell holds: a number, or a grade."""
        if score is None or self.shown == MarksShown.PERCENT:
            return score
        return (
            points_of(score, worth) if self.shown == MarksShown.POINTS else self.scale.grade(score)
        )

    def spelled(self, score: Decimal | None, worth: Decimal) -> str:
        value = self.value(score, worth)
        if value is None or isinstance(value, str):
            return value or "—"
        after = "%" if self.shown == MarksShown.PERCENT else f"/\N{NO-BREAK SPACE}{figure(worth)}"
        return f"{figure(value)}\N{NO-BREAK SPACE}{after}"


def read_mark(typed: str, out_of: Decimal) -> Decimal:
    """In per cent, from "17", "85 %" or "17/20"."""
    mark = _MARK.fullmatch(typed.strip())
    if mark is None:
        raise RefusalError(_("“%(text)s” is not a number.") % {"text": typed[:40]})
    if mark[2]:
        out_of = Decimal(100) if mark[2] == "%" else _decimal(mark[2].lstrip("/ "))
    if not out_of or _decimal(mark[1]) > out_of:
        raise RefusalError(_("A mark cannot be over %(most)s.") % {"most": figure(out_of)})
    return to_tenths(_decimal(mark[1]) * 100 / out_of)


def _decimal(text: str) -> Decimal:
    return Decimal(text.replace(",", "."))
