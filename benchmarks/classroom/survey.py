"""Sets the simulated student random tasks, and counts how often the marking gets it right."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from random import Random

from benchmarks.classroom.student import Habits, Motor, Slip, Student
from benchmarks.classroom.tasks import SORTS, Document, random_task
from drives.calc import marking, solver
from drives.calc.marking import Marking
from drives.calc.solution import Solution
from drives.shipped_catalog import shipped_catalog

NAMED_AND_MARKED_ONCE = "full sheet: named first, at the right element, and marked once"
SPARSE_ONCE = "half of the lines left out: marked once"
AMONG_THREE = "final answers only: among the first three"
TWO_SLIPS = "two slips on a full sheet: both marked and both named"
RIGHT_WORK = "right work: nothing marked wrong"
RANDOM_CERTAIN = "random wrong final answer: a diagnosis stated as certain"
RANDOM_ANY = "random wrong final answer: any diagnosis offered"
_MOVED = 0.02

Sheet = Mapping[str, float | str]


@dataclass
class Survey:
    tried: Counter[str] = field(default_factory=Counter)
    met: Counter[str] = field(default_factory=Counter)
    misses: defaultdict[str, list[object]] = field(default_factory=lambda: defaultdict(list))

    def count(self, measure: str, met: bool, case: object = None) -> None:
        self.tried[measure] += 1
        self.met[measure] += met
        if not met and case:
            self.misses[measure].append(case)

    def share(self, measure: str) -> float:
        return self.met[measure] / self.tried[measure]


def motors() -> list[Motor]:
    rows = shipped_catalog().motor_series("4A") or ()
    return [Motor(r.designation, r.power, r.synchronous_speed, r.rated_speed) for r in rows]


def typed(lines: Sheet) -> dict[str, str]:
    return {
        name: value if isinstance(value, str) else f"{value:.10g}".replace(".", ",")
        for name, value in lines.items()
    }


def survey(tasks: int, seed: int) -> Survey:
    found, random = Survey(), Random(seed)
    for number in range(tasks):
        task = random_task(random, SORTS[number % len(SORTS)])
        solution = solver.solve_document(task, shipped_catalog())
        if isinstance(solution, Solution) and solution.status == "solved":
            _Lesson(found, random, task, solution).hold()
    return found


class _Lesson:
    def __init__(self, found: Survey, random: Random, task: Document, solution: Solution) -> None:
        self.found, self.random, self.task, self.solution = found, random, task, solution
        self.habits = Habits(
            pi=random.choice((3.14, math.pi)),
            constant=random.choice((9549, 9550, None)),
            torques_by_ratio=random.random() < 0.3,
        )
        self.motors = motors()
        self.right = self.work()

    def work(self, *slips: Slip) -> Student:
        return Student(self.task, self.motors, self.habits, slips)

    def mark(self, lines: Sheet) -> Marking:
        return marking.mark(self.solution, typed(lines))

    def some(self, lines: Sheet) -> Sheet:
        return {name: value for name, value in lines.items() if self.random.random() < 0.5}

    def finals(self, student: Student) -> Sheet:
        return {name: student.lines[name] for name in student.finals}

    def moves(self, lines: Sheet, before: Sheet | None = None) -> bool:
        """Whether some line is 2 % or more from where it was."""
        pairs = ((value, (before or self.right.lines).get(name)) for name, value in lines.items())
        return any(
            abs(new / old - 1) >= _MOVED
            if isinstance(new, (int, float)) and isinstance(old, (int, float))
            else new != old
            for new, old in pairs
        )

    def draw(self, fits: Callable[[Slip, Student], bool]) -> tuple[Slip, Student] | None:
        """Each sort of mistake is as likely as any other, however many chances it has."""
        codes = sorted({each.code for each in self.right.chances})
        for _ in range(20):
            code = self.random.choice(codes)
            slip = self.random.choice([each for each in self.right.chances if each.code == code])
            student = self.work(slip)
            if _is_possible(student) and fits(slip, student):
                return slip, student
        return None

    def hold(self) -> None:
        for lines in (self.right.lines, self.some(self.right.lines), self.finals(self.right)):
            self.found.count(RIGHT_WORK, not _wrong(self.mark(lines)), (self.task, lines))
        for _ in range(3):
            self._one_slip()
            self._final_answers()
            self._random_answer()
        self._two_slips()

    def _shows(self, slip: Slip, student: Student) -> bool:
        return self.moves({slip.line: student.lines[slip.line]})

    def _one_slip(self) -> None:
        if not (drawn := self.draw(self._shows)):
            return
        slip, student = drawn
        marked = self.mark(student.lines)
        met = _wrong(marked) == [slip.line] and _names(marked.mistakes[:1], slip)
        self.found.count(NAMED_AND_MARKED_ONCE, met, (self.task, slip, student.lines))
        if self.moves(lines := self.some(student.lines)):
            once = len(_wrong(self.mark(lines))) == 1
            self.found.count(SPARSE_ONCE, once, (self.task, slip, lines))

    def _final_answers(self) -> None:
        if drawn := self.draw(lambda _, student: self.moves(self.finals(student))):
            slip, lines = drawn[0], self.finals(drawn[1])
            met = _names(self.mark(lines).mistakes[:3], slip)
            self.found.count(AMONG_THREE, met, (self.task, slip, lines))

    def _random_answer(self) -> None:
        name = self.right.finals[0]
        factor = math.exp(self.random.choice((-1, 1)) * self.random.uniform(_MOVED, math.log(2)))
        mistakes = self.mark(
            {name: float(f"{float(self.right.lines[name]) * factor:.4g}")}
        ).mistakes
        self.found.count(RANDOM_CERTAIN, any(each.certain for each in mistakes))
        self.found.count(RANDOM_ANY, bool(mistakes))

    def _two_slips(self) -> None:
        first, second = self.draw(self._shows), self.draw(self._shows)
        if not first or not second or first[0].line == second[0].line:
            return
        both = self.work(first[0], second[0])
        for (slip, _), (_, other) in ((first, second), (second, first)):
            line = {slip.line: both.lines[slip.line]}
            if not (_is_possible(both) and self.moves(line) and self.moves(line, other.lines)):
                return
        marked, slips = self.mark(both.lines), (first[0], second[0])
        met = set(_wrong(marked)) == {slip.line for slip in slips}
        met &= all(_names(marked.mistakes, slip) for slip in slips)
        self.found.count(TWO_SLIPS, met, (self.task, slips, both.lines))


def _is_possible(student: Student) -> bool:
    """A student who came to a negative power would not hand it in."""
    return all(isinstance(value, str) or value > 0 for value in student.lines.values())


def _wrong(marked: Marking) -> list[str]:
    return [name for name, verdict in marked.verdicts.items() if verdict == "wrong"]


def _names(mistakes: Iterable[marking.Mistake], slip: Slip) -> bool:
    return any(each.code == slip.code and slip.element in each.elements for each in mistakes)
