"""The solution that follows from one set of choices, and the marking of a sheet against it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from itertools import islice

from drives.calc import marking
from drives.calc.catalog.tables import MotorRow
from drives.calc.choosing.open_task import OpenTask
from drives.calc.choosing.picks import Picks, any_picks, proposals, solved_with
from drives.calc.choosing.rules import Fault, faults_of
from drives.calc.marking import Marking, Mistake, SheetLine, Verdict
from drives.calc.marking.answers import read_answer
from drives.calc.marking.lines import line_for
from drives.calc.modelling import sections
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import UnreadableError
from drives.calc.quantities.text import Text, msg
from drives.calc.schema import motor_ids
from drives.calc.solution import Solution

_MOST_PROPOSALS = 24
_LARGEST_RATIO = 1e4
_SECTIONS = {
    "efficiency": sections.REQUIRED_POWER,
    "designation": sections.MOTOR,
    "ratio": sections.RATIOS,
}


@dataclass(frozen=True)
class ChosenDesign(Solution):
    """A solution whose efficiencies, motor and ratios were chosen.

    Where the student has chosen nothing, it has the usual design's value.
    """

    task: OpenTask = field(repr=False)
    usual: Picks = field(repr=False)
    own: Picks = field(default_factory=Picks)
    faults: Mapping[str, Fault] = field(default_factory=dict)
    unread: Mapping[str, Text] = field(default_factory=dict)  # why, by the id of the choice

    def from_answers(self, answers: Mapping[str, str]) -> ChosenDesign:
        """The same task, worked from the choices on this sheet."""
        task = self.task
        own, unread = _read_picks(self, answers)
        written = dict(_numbers(self, {k: v for k, v in answers.items() if k not in task.ids}))
        whole = own.over(_implied(task, written)).over(self.usual)
        faults = faults_of(task, own, whole, written)
        solution = solved_with(task, whole)
        if not self.values.keys() <= solution.values.keys():
            # A catalog has no row for these choices, so the later lines cannot follow them.
            solution = solved_with(task, self.usual)
        return _design(solution, task, self.usual, own, faults, unread)

    def mark(
        self, answers: Mapping[str, str], mark_lines: Callable[[Solution, dict[str, str]], Marking]
    ) -> Marking:
        """Judge the choices by the rules, and let ``mark_lines`` mark all else from them.

        The result has no reasons for the choices, so that it can be stored: see ``explained``.
        """
        design, choices = self.from_answers(answers), self.task.ids
        lines = mark_lines(design, {k: v for k, v in answers.items() if k not in choices})
        verdicts = {name: design.verdict_on(name) for name in answers if name in choices}
        verdicts |= lines.verdicts
        order = {line.id: at for at, line in enumerate(self.lines)}
        in_order = sorted(verdicts, key=lambda name: order.get(name, len(order)))
        return replace(
            lines,
            verdicts={name: verdicts[name] for name in in_order},
            mistakes=tuple(each for each in lines.mistakes if each.line in lines.verdicts),
            # The rules already speak of a motor that is too small and of the speed's deviation.
            remarks=(),
            scheme_question=None,
        )

    @property
    def is_possible(self) -> bool:
        """Whether the search has found any choices that keep every rule."""
        return not faults_of(self.task, self.usual, self.usual, {})

    def verdict_on(self, name: str) -> Verdict:
        if name in self.unread:
            return "unreadable"
        if fault := self.faults.get(name):
            return "carried" if fault.is_carried else "wrong"
        return "correct" if name in self.own else "blank"

    def explained(self, marked: Marking) -> Marking:
        """Add the reason to each choice that the marking of this design's sheet has refused."""
        reasons = (
            Mistake(each.code, (name.rpartition(".")[0],), name, True, each.title, each.reason)
            for name, each in self.faults.items()
            if marked.verdicts.get(name) in ("wrong", "carried")
        )
        notes = {**marked.notes, **self.unread}
        return replace(marked, notes=notes, mistakes=(*reasons, *marked.mistakes))

    @property
    def lines(self) -> list[SheetLine]:
        """The solution's lines with the choices among them, in the order that a student works."""
        lines = [line for line in marking.lines_of(self) if line.id not in self.task.ids]
        for name in self.task.ids:
            section = _SECTIONS[name.rpartition(".")[2]]
            earlier = [
                at + 1
                for at, line in enumerate(lines)
                if line.section.order < section.order
                or (line.section is section and (line.id in self.task.ids or _is_needed(line)))
            ]
            lines.insert(max(earlier, default=0), replace(line_for(self, name), section=section))
        return lines


def _is_needed(line: SheetLine) -> bool:
    """The total ratio is found before it is split."""
    return line.id.endswith(".required_ratio")


def usual_design(task: OpenTask) -> ChosenDesign:
    """The design that the guided search prefers, among those that keep every rule."""
    offered = islice(proposals(task), _MOST_PROPOSALS)
    sound = (each for each in offered if not faults_of(task, each, each, {}))
    picks = next(sound, None) or any_picks(task)
    return _design(solved_with(task, picks), task, picks, Picks(), {}, {})


def _design(
    solution: Solution,
    task: OpenTask,
    usual: Picks,
    own: Picks,
    faults: Mapping[str, Fault],
    unread: Mapping[str, Text],
) -> ChosenDesign:
    solved = {each.name: getattr(solution, each.name) for each in fields(Solution)}
    return ChosenDesign(**solved, task=task, usual=usual, own=own, faults=faults, unread=unread)


def _read_picks(design: ChosenDesign, answers: Mapping[str, str]) -> tuple[Picks, dict[str, Text]]:
    numbers, motor, unread = {}, None, {}
    for name in design.task.ids:
        try:
            if name == motor_ids.DESIGNATION:
                motor = _read_motor(design.task, answers.get(name, ""))
            elif answer := read_answer(design, name, answers.get(name)):
                numbers[name] = _possible(answer.value, answer.kind or Kind.RATIO)
        except UnreadableError as error:
            unread[name] = error.text
    return Picks(numbers, motor), unread


def _possible(value: float, kind: Kind) -> float:
    """No solution can be worked from an efficiency over 1, or from a ratio of 0."""
    if fault := kind.fault(value):
        raise UnreadableError(fault)
    if not 1 / _LARGEST_RATIO < value < _LARGEST_RATIO:
        raise UnreadableError(msg("The number is out of range."))
    return value


def _read_motor(task: OpenTask, typed: str) -> MotorRow | None:
    if not typed.strip():
        return None
    solutions = map(task.at_speed, task.design.synchronous_speeds)
    choosing = next((each for each in solutions if motor_ids.DESIGNATION in each.values), None)
    answer = choosing and read_answer(choosing, motor_ids.DESIGNATION, typed)
    if not answer or math.isnan(answer.value):
        raise UnreadableError(msg("The catalog of this task has no such motor."))
    return task.motors[round(answer.value)]


def _numbers(design: ChosenDesign, answers: Mapping[str, str]) -> Iterator[tuple[str, float]]:
    for name in answers.keys() & design.values.keys():
        try:
            answer = read_answer(design, name, answers[name])
        except UnreadableError:
            continue
        if answer and answer.value > 0:
            yield name, answer.value


def _implied(task: OpenTask, written: Mapping[str, float]) -> Picks:
    """What the shafts' speeds say about a motor or a ratio that was left blank."""
    layout, numbers, motor = task.design.survey.layout, {}, None
    for stage in task.stages:
        if element := layout.elements.get(stage.id):
            driving = written.get(f"{layout.shaft_of[element.after].source}.speed")
            driven = written.get(f"{element.id}.speed")
            if driving and driven and 1 / _LARGEST_RATIO < driving / driven < _LARGEST_RATIO:
                numbers[stage.ratio_id] = float(f"{driving / driven:.4g}")
    need = task.design.survey.values.get(motor_ids.REQUIRED_POWER, 0)
    if speed := written.get(motor_ids.SPEED):
        rows = (row for row in task.motors if row.rated_speed == speed)
        motor = min(rows, key=lambda row: abs(row.power - need), default=None)
    return Picks(numbers, motor)
