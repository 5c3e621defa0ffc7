"""Score the trials to find which mistakes reproduce the answers, and how likely each is."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from drives.calc.marking.answers import Answer
from drives.calc.marking.precision import half_unit, significant_digits
from drives.calc.marking.trials import Trials, run_trials
from drives.calc.marking.verdicts import Walk
from drives.calc.modelling.expressions import Choice
from drives.calc.quantities.kinds import Kind

_MOST_LINES = 12  # with more wrong lines than this, a student needs a teacher and not a list
_MOST_CODES = 4
_CONSTANTS = 8e-4  # relative error allowed for rounded constants: π = 3.14, 9550 for 30000/π
_LINE_ROUNDING = 0.4  # One line's relative rounding error is this times 10 ** (1 - digits).
_SIGMAS = 2.5  # standard deviations from the centre of a rounding window to its edge
# Costs are minus the logarithm of a likelihood.
_UNEXPLAINED = 8.0  # the cost of a line that a trial does not reproduce at all
_OUT_OF_THE_RUNNING = 5.0
_EQUAL_FIT = 2.0
_NAMED_SHARE = 0.7  # the assumed share of student mistakes that our rules cover
_CERTAINTY = 0.85
_MERE_GUESS = 0.25
# With more unwritten lines than this before a choice, the mistake may be in one of them.
_LINES_OF_A_CHOICE = 3


@dataclass(frozen=True, slots=True)
class Finding:
    code: str
    answer: Answer
    places: tuple[tuple[str, ...], ...]  # each fits equally well
    certain: bool


@dataclass(frozen=True, slots=True)
class Diagnosis:
    findings: tuple[Finding, ...]  # the likeliest first
    consequences: frozenset[str]  # wrong lines that an earlier line's mistake accounts for


def diagnose(walk: Walk) -> Diagnosis:
    rows = [
        row for row, (answer, _) in enumerate(walk.followed) if walk.verdicts[answer.id] == "wrong"
    ][:_MOST_LINES]
    if not rows:
        return Diagnosis((), frozenset())
    trials = run_trials(walk, [walk.followed[row][0] for row in rows])
    if not trials.trials:
        return Diagnosis((), frozenset())
    written = np.array([value for _, value in walk.followed])
    windows = _windows(walk, trials)
    misfit = np.abs(trials.predicted - written[:, None]) / windows[:, None]
    costs = np.fmin((misfit * _SIGMAS) ** 2 / 2, _UNEXPLAINED)
    weights = np.array([trial.weight for trial in trials.trials])
    weighing = _Weighing(walk, trials, misfit, costs, costs.sum(axis=0), weights, windows)
    by_line: list[list[Finding]] = []
    consequences: set[str] = set()
    for row in rows:
        answer = walk.followed[row][0]
        if answer.id in consequences or not (columns := weighing.fitting(row)):
            continue
        if weighing.belief(row, answer, columns) < _MERE_GUESS:
            continue
        by_line.append(weighing.findings(row, answer, columns))
        best = trials.trials[columns[0]]
        if len(best.changes) == 1 or best.code == "bearings_miscounted":
            later = (each for each in rows if each > row and misfit[each, columns[0]] <= 1)
            consequences.update(walk.followed[each][0].id for each in later)
    ranked = [found[rank] for rank in range(_MOST_CODES) for found in by_line if rank < len(found)]
    return Diagnosis(tuple(ranked), frozenset(consequences))


def _windows(walk: Walk, trials: Trials) -> NDArray[np.float64]:
    """Return each line's window: the largest error that rounding alone could explain.

    It depends on how many significant digits the student writes.
    """
    rounded = [value for answer, value in walk.followed if answer.kind is not Kind.CHOICE]
    digits = min(max((*map(significant_digits, rounded), 3)), 4)
    each_line = _LINE_ROUNDING * 10.0 ** (1 - digits)
    windows = []
    for (answer, value), roundings in zip(walk.followed, trials.roundings, strict=True):
        if answer.kind is Kind.CHOICE:
            windows.append(0.1)
            continue
        unwritten = _CONSTANTS + each_line * math.sqrt(max(roundings - 1, 0))
        window = half_unit(value, digits) + unwritten * abs(value)
        windows.append(min(window, max(walk.tolerance, 2 * _CONSTANTS) * abs(value)) + 1e-15)
    return np.array(windows)


@dataclass(frozen=True, slots=True)
class _Weighing:
    walk: Walk
    trials: Trials
    misfit: NDArray[np.float64]  # error by line and trial, divided by the line's rounding window
    costs: NDArray[np.float64]
    totals: NDArray[np.float64]  # by trial, over the whole sheet
    weights: NDArray[np.float64]
    windows: NDArray[np.float64]

    def _is_picked(self, name: str) -> bool:
        move = self.walk.method.by_id.get(name)
        return move is not None and isinstance(move.expression, Choice)

    def _moved(self, row: int) -> NDArray[np.bool_]:
        """The trials that make a difference to a line."""
        change = np.abs(self.trials.predicted[row] - self.trials.unerring[row])
        moved: NDArray[np.bool_] = change > self.windows[row]
        return moved

    def fitting(self, row: int) -> list[int]:
        """Return the plausible trials that reproduce a line, the likeliest first."""
        columns = np.flatnonzero((self.misfit[row] <= 1) & self._moved(row))
        trials, name = self.trials.trials, self.walk.followed[row][0].name
        # Many different mistakes lead to the same table row, so keep only trials that change a
        # choice.
        if self._is_picked(name):
            direct = [any(map(self._is_picked, trials[each].changes)) for each in columns]
            columns = columns[np.array(direct, dtype=bool)]
        if not all(trials[each].aside for each in columns):
            columns = columns[[not trials[each].aside for each in columns]]
        if not columns.size:
            return []
        scores = self.totals[columns] - np.log(self.weights[columns])
        order = np.argsort(scores, kind="stable")
        running = self.totals[columns] <= self.totals[columns[order[0]]] + _OUT_OF_THE_RUNNING
        return [int(columns[place]) for place in order if running[place]]

    def findings(self, row: int, answer: Answer, columns: list[int]) -> list[Finding]:
        by_code: dict[str, list[int]] = {}
        for column in columns:
            by_code.setdefault(self.trials.trials[column].code, []).append(column)
        found = []
        for code, own in by_code.items():
            bound = self.totals[own[0]] + _EQUAL_FIT
            equal = (self.trials.trials[each] for each in own if self.totals[each] <= bound)
            places = tuple(dict.fromkeys(trial.elements for trial in equal))
            alone = len(by_code) == 1 and len(places) == 1
            certain = alone and self.belief(row, answer, own) >= _CERTAINTY
            found.append(Finding(code, answer, places, certain))
        return found

    def belief(self, row: int, answer: Answer, columns: list[int]) -> float:
        """Return the probability that one of these trials explains the answer.

        The alternative is a mistake that no rule covers, which could give any value near the right
        one.
        """
        if answer.kind is Kind.CHOICE or self._is_picked(answer.name):
            return 1 if self.trials.roundings[row] <= _LINES_OF_A_CHOICE else 0.5
        if not answer.value:
            return 0
        gap = abs(np.log(np.abs(answer.value / self.trials.unerring[row])))
        by_chance = (1 - _NAMED_SHARE) / np.clip(4 * gap, 0.4, 100)
        sigma = self.windows[row] / _SIGMAS / abs(answer.value)
        fit = self.weights[columns] * np.exp(-self.costs[row, columns])
        share = fit.sum() / self.weights[self._moved(row)].sum()
        by_mistake = _NAMED_SHARE * share / (sigma * math.sqrt(2 * math.pi))
        return float(by_mistake / (by_mistake + by_chance))
