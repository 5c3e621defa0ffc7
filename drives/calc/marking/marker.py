"""From a sheet of typed texts to verdicts and mistakes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import le

import numpy as np

from drives.calc.marking.answers import Answer, identify, read_answer
from drives.calc.marking.choices import as_chosen
from drives.calc.marking.deviation import markable
from drives.calc.marking.diagnosis import Diagnosis, diagnose
from drives.calc.marking.directions import judge_directions
from drives.calc.marking.methods import Method, Methods, methods_of
from drives.calc.marking.results import Marking, Verdict
from drives.calc.marking.verdicts import Walk, is_right
from drives.calc.marking.wording import word
from drives.calc.modelling.expressions import Values
from drives.calc.quantities.reading import UnreadableError, ask_which
from drives.calc.quantities.text import Text
from drives.calc.solution import Solution

DEFAULT_TOLERANCE = 0.01
LARGEST_TOLERANCE = 0.5
_MOST_WRONG_TO_REREAD = 12


@dataclass(frozen=True, slots=True)
class _Account:
    """The verdicts and diagnosis of a sheet, assuming that the student used one method."""

    walk: Walk
    diagnosis: Diagnosis

    @property
    def wrong(self) -> list[str]:
        return [name for name in self.walk.wrong if name not in self.diagnosis.consequences]

    @property
    def faults(self) -> tuple[int, int]:
        """How many lines are wrong or in question, and how many wrong ones nothing explains."""
        explained = {finding.answer.id for finding in self.diagnosis.findings}
        return len(self.wrong) + len(self.walk.questions), len(set(self.wrong) - explained)

    def verdicts(self) -> dict[str, Verdict]:
        verdicts = dict(self.walk.verdicts)
        verdicts.update(dict.fromkeys(self.diagnosis.consequences, "carried"))
        # A physically impossible value counts as carried only if a mistake was identified.
        if not self.diagnosis.findings:
            verdicts.update(dict.fromkeys(self.walk.impossible, "wrong"))
        return verdicts


def mark(
    solution: Solution, sheet: Mapping[str, object], tolerance: float = DEFAULT_TOLERANCE
) -> Marking:
    """Raises UnknownAnswerError if the sheet has an id that the solution does not."""
    solution = markable(solution) or solution
    answers: list[Answer] = []
    verdicts: dict[str, Verdict] = {}
    notes: dict[str, Text] = {}
    for name, typed in sheet.items():
        try:
            answer = read_answer(solution, name, typed)
        except UnreadableError as error:
            verdicts[name], notes[name] = "unreadable", error.text
            continue
        verdicts[name] = "blank"
        if answer:
            answers.append(answer)

    methods = methods_of(solution.plan)
    with np.errstate(all="ignore"):
        quantities = [answer for answer in answers if answer.kind is not None]
        account = _best_account(solution, methods, quantities, tolerance)
    turning = {answer.id: round(answer.value) for answer in answers if answer.kind is None}
    judged = account.verdicts() | (judge_directions(solution.layout, turning) if turning else {})
    for answer in account.walk.questions:
        assert answer.alternative is not None and answer.kind is not None
        notes[answer.id] = ask_which(answer.value, answer.alternative, answer.kind)
    return Marking(
        _in_order(solution, account.walk.method, judged, verdicts),
        notes,
        tuple(answer.id for answer in account.walk.questions),
        tuple(word(solution, finding) for finding in account.diagnosis.findings),
        tolerance,
    )


def _in_order(
    solution: Solution,
    method: Method,
    judged: Mapping[str, Verdict],
    every: Mapping[str, Verdict],
) -> dict[str, Verdict]:
    if len(judged) == len(every):
        return dict(judged)
    verdicts, last = {**judged, **every, **judged}, len(method.places)
    order = sorted(verdicts, key=lambda name: method.places.get(identify(solution, name)[0], last))
    return {name: verdicts[name] for name in order}


def _best_account(
    solution: Solution, methods: Methods, answers: Sequence[Answer], tolerance: float
) -> _Account:
    """Mark by the lecturer's method, unless another method explains the answers better."""

    def misses(values: Values) -> set[str]:
        return {a.id for a in answers if not is_right(a, a.value, values[a.name], tolerance)}

    right = as_chosen(solution, {answer.name: answer.value for answer in answers}, misses)

    def account(method: Method) -> _Account:
        walk = Walk(methods, method, right, answers, tolerance)
        if walk.questions:
            # If later lines go on from "1,500" as 1.5, then that is what was meant.
            literal = Walk(methods, method, right, answers, tolerance, asking=False)
            if len(literal.wrong) <= len(walk.wrong):
                walk = literal
        return _Account(walk, diagnose(walk))

    best = account(methods.lecturers)
    if not _leaves_doubt(best):
        return best
    for method in methods.others():
        other = account(method)
        shorter = _blames_unprinted(best) and other.walk.detours < best.walk.detours
        no_worse = all(map(le, other.faults, best.faults))
        if no_worse and (other.faults != best.faults or shorter):
            best = other
    return best


def _leaves_doubt(account: _Account) -> bool:
    wrong, unexplained = account.faults
    if wrong != 1:
        return 1 < wrong <= _MOST_WRONG_TO_REREAD
    if unexplained and account.walk.recovered:  # the student may have worked from the other end
        return True
    return account.walk.left_the_method and (bool(unexplained) or _blames_unprinted(account))


def _blames_unprinted(account: _Account) -> bool:
    """Return whether a wrong answer is for a quantity that the worked solution does not print.

    Such a quantity has no fixed place in the order, so the student may have found it last.
    """
    wrong, printed = account.wrong, account.walk.methods.printed
    return any(each.id in wrong and each.name not in printed for each in account.walk.answers)
