"""Score the trials to find which mistakes reproduce the answers, and how likely each is."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drives.calc.marking.findings import Diagnosis, Finding
from drives.calc.marking.guesses import GUESSED_SHARES
from drives.calc.marking.rounding import inputs_of
from drives.calc.marking.trials import Trials, run_trials
from drives.calc.marking.verdicts import Walk
from drives.calc.marking.windows import closely, leniently
from drives.calc.modelling.expressions import Choice
from drives.calc.quantities.kinds import Kind

_MOST_LINES = 12  # with more wrong lines than this, a student needs a teacher and not a list
_MOST_CODES = 4
_SIGMAS = 2.5  # standard deviations from the centre of a rounding window to its edge
# Costs are minus the logarithm of a likelihood.
_UNEXPLAINED = 8.0  # the cost of a line that a trial does not reproduce at all
_OUT_OF_THE_RUNNING = 5.0
_EQUAL_FIT = 2.0
_EVERY_DIGIT = 1.9  # is taken off the cost of a trial that gives a long number to its last digit
_SIX_DIGITS = 1e-5  # the relative error of a line that is found from others of six digits
_NAMED_SHARE = 0.7  # the assumed share of student mistakes that the usual rules cover
_CERTAINTY = 0.85
_MERE_GUESS = 0.25
_FAR_FETCHED = 0.45  # the least belief in one of the mistakes that can give almost any number
_ALONE = 0.86  # the same for a lone final answer, with no other line to bear the guess out
_SECOND_WITNESS = 50  # a trial is this much likelier for each further wrong line that it gives
_ONLY_ON_PAPER = 4  # a miscopy is this much likelier if the next lines use the right value
# With more unwritten lines than this before a choice, the mistake may be in one of them.
_LINES_OF_A_CHOICE = 3
SLIPS_OF_THE_PEN = ("digits_swapped", "miscopied")
ACCIDENTS = (*SLIPS_OF_THE_PEN, "wrong_quantity", "ratios_do_not_multiply")  # never a habit
_UNSEEN_ZEROS = 0.015  # the least relative error at which a short number may be a precise slip
_SMALL = 0.012  # a relative error that sloppy rounding often reaches


class _Explained(NamedTuple):
    findings: list[Finding]
    later: set[int]  # the later rows that the likeliest trial reproduces too


def diagnose(walk: Walk, *, guessing: bool = True) -> Diagnosis:
    """Try the usual mistakes, and with ``guessing`` the less likely ones for what they leave."""
    rows = [
        row
        for names in (walk.wrong, walk.inexact, _oddly_short(walk))
        for row, (answer, _) in enumerate(walk.followed)
        if answer.id in names
    ]
    rows = sorted(rows[:_MOST_LINES])
    if not rows:
        return Diagnosis()
    usual = _Weighing(walk, rows)
    further = cache(lambda: _Weighing(walk, rows, usual.trials) if guessing else usual)
    explained: dict[int, _Explained | None] = {}
    consequences: set[int] = set()
    for row in rows:
        if row in consequences:
            continue
        found = explained[row] = usual.explain(row)
        if walk.followed[row][0].id in walk.coarse:
            continue
        # One misread given may explain this line and a later one, which nothing usual explains.
        others = {each for each in rows if each > row} - consequences
        if not found or any(not usual.explain(each) for each in others - found.later):
            other = further().explain(row)
            if not found or (other and other.later > found.later):
                found = explained[row] = other
        consequences |= found.later if found else set()
    for row, codes in _likely_repeats(walk, explained):
        explained[row] = further().explain_as(row, codes) or explained[row]
    findings = [each for found in explained.values() if found for each in found.findings]
    later = frozenset(walk.followed[row][0].id for row in consequences)
    origins = frozenset(each.answer.id for each in findings if each.answer.id in walk.coarse)
    return Diagnosis(tuple(findings), later, origins)


def _likely_repeats(
    walk: Walk, explained: Mapping[int, _Explained | None]
) -> Iterator[tuple[int, set[str]]]:
    """Yield each line that is likelier to repeat another line's slip than to hold one of its own.

    A slip of the pen gives way to an earlier line's slip, and any other explanation only to a slip
    that two other lines have.
    """
    likeliest = {row: found.findings[0].code for row, found in explained.items() if found}
    counts = Counter(code for code in likeliest.values() if code not in ACCIDENTS)
    for row, found in explained.items():
        own = {each.code for each in found.findings} if found else set()
        codes = {code for code, count in counts.items() if not found or count > 1}
        if likeliest.get(row) in SLIPS_OF_THE_PEN:
            codes |= {code for other, code in likeliest.items() if other < row and code in counts}
        is_open = walk.followed[row][0].id not in walk.coarse and not (found and found.later)
        if is_open and codes and codes.isdisjoint(own):
            yield row, codes


def _oddly_short(walk: Walk) -> list[str]:
    """Lines that seem coarsely rounded on a sheet of precise ones, and may hold a slip instead."""
    short = (each for each in walk.answers if each.id in walk.coarse and walk.is_precise)
    return [a.id for a in short if abs(a.value / walk.right[a.name] - 1) > _UNSEEN_ZEROS]


class _Weighing:
    def __init__(self, walk: Walk, rows: list[int], usual: Trials | None = None) -> None:
        """Given the run of the usual mistakes, this weighs the less likely ones with them."""
        self.walk, self.rows, self.guessing = walk, rows, usual is not None
        self.trials = run_trials(walk, [walk.followed[row][0] for row in rows], usual)
        self.fit = leniently(walk, self.trials, rows) if usual else closely(walk, self.trials)
        self.costs = np.fmin((self.fit.misfit * _SIGMAS) ** 2 / 2, _UNEXPLAINED)
        self.totals = self.costs[self._witnesses()].sum(axis=0)  # by trial, over the whole sheet
        self.totals -= _EVERY_DIGIT * sum(map(self._gives_every_digit, rows))
        self.weights = np.array([trial.weight for trial in self.trials.trials])
        self.codes = np.array([trial.code for trial in self.trials.trials], dtype=object)
        self.guessed = np.array([code in GUESSED_SHARES for code in self.codes], dtype=bool)
        self._explained: dict[int, _Explained | None] = {}

    def _gives_every_digit(self, row: int) -> NDArray[np.bool_]:
        """A script's five or six digits tell 0.98 from 0.99², which the windows do not."""
        answer, value = self.walk.followed[row]
        gaps = np.abs(self.trials.predicted[row] - value)
        exact: NDArray[np.bool_] = gaps <= max(answer.step, _SIX_DIGITS * abs(value))
        return exact & (answer.digits > 4 and answer.kind is not Kind.CHOICE)

    def _witnesses(self) -> list[int]:
        """The lines that tell trials apart.

        The trials find each torque from its power, so they cannot predict one that the student
        found from the torque before it.
        """
        return [
            row
            for row, (answer, value) in enumerate(self.walk.followed)
            if row in self.rows
            or answer.kind is not Kind.TORQUE
            or self.walk.verdicts[answer.id] != "carried"
            or abs(value - self.trials.unerring[row]) <= self.fit.windows[row]
        ]

    def explain(self, row: int) -> _Explained | None:
        if row not in self._explained:
            self._explained[row] = self._explain(row)
        return self._explained[row]

    def explain_as(self, row: int, codes: Collection[str]) -> _Explained | None:
        """Any fit will do for a slip that the student is known to make."""
        columns = [each for each in self._fitting(row) if self.codes[each] in codes]
        return _Explained(self._findings(row, columns), set()) if columns else None

    def _explain(self, row: int) -> _Explained | None:
        if not (columns := self._fitting(row)):
            return None
        least = _FAR_FETCHED if self.guessed[columns[0]] else _MERE_GUESS
        is_alone = self.guessing and len(self.walk.followed) == 1
        if is_alone and (self.trials.roundings[row] > 2 or self.walk.inexact):
            least = _ALONE
        if self._belief(row, columns) < least:
            return None
        return _Explained(self._findings(row, columns), self._later(row, columns[0]))

    def _later(self, row: int, column: int) -> set[int]:
        trial = self.trials.trials[column]
        if len(trial.changes) > 1 and trial.code != "bearings_miscounted":
            return set()
        later = (each for each in self.rows if each > row and self.fit.misfit[each, column] <= 1)
        return {each for each in later if self._moved(each)[column]}

    def _is_picked(self, name: str) -> bool:
        move = self.walk.method.by_id.get(name)
        return move is not None and isinstance(move.expression, Choice)

    def _moved(self, row: int) -> NDArray[np.bool_]:
        """The trials that make a difference to a line."""
        change = np.abs(self.trials.predicted[row] - self.trials.unerring[row])
        moved: NDArray[np.bool_] = change > self.fit.windows[row]
        return moved

    def _fitting(self, row: int) -> list[int]:
        """Return the plausible trials that reproduce a line, the likeliest first."""
        columns = np.flatnonzero((self.fit.misfit[row] <= 1) & self._moved(row))
        trials, name = self.trials.trials, self.walk.followed[row][0].name
        # Many different mistakes lead to the same table row, so keep only trials that change a
        # choice, or that give a later wrong line too.
        if self._is_picked(name):
            direct = [
                any(map(self._is_picked, trials[each].changes)) or bool(self._later(row, each))
                for each in columns.tolist()
            ]
            columns = columns[np.array(direct, dtype=bool)]
        columns = np.array([at for at in columns.tolist() if self._stands_out(row, at)], dtype=int)
        if not all(trials[each].aside for each in columns):
            columns = columns[[not trials[each].aside for each in columns]]
        if not columns.size:
            return []
        usual = columns[~self.guessed[columns]]
        if (
            usual.size
            and self.totals[usual].min() < self.totals[columns].min() + _OUT_OF_THE_RUNNING
        ):
            columns = usual
        scores = self.totals[columns] - np.log(self.weights[columns])
        order = np.argsort(scores, kind="stable")
        running = self.totals[columns] <= self.totals[columns[order[0]]] + _OUT_OF_THE_RUNNING
        return [int(columns[place]) for place in order if running[place]]

    def _stands_out(self, row: int, column: int) -> bool:
        """Whether a fit says more than that the line's last digits are a little off."""
        answer, trial = self.walk.followed[row][0], self.trials.trials[column]
        gap = abs(answer.value - self.trials.unerring[row])
        if trial.code == "miscopied" and answer.name in trial.changes and gap < 9.5 * answer.step:
            return answer.digits < 3 or answer.name in self.walk.model.given
        if answer.id not in self.walk.inexact or gap > _SMALL * abs(answer.value):
            return True
        if trial.code == "digits_swapped" and answer.name in trial.changes and answer.digits > 3:
            return bool(abs(self.trials.predicted[row, column] - answer.value) <= answer.step)
        if trial.code == "wrong_quantity":  # only another element's efficiency comes so close
            return trial.weight > 1
        return trial.code not in SLIPS_OF_THE_PEN and trial.code != "formula_inverted"

    def _findings(self, row: int, columns: list[int]) -> list[Finding]:
        answer, trials = self.walk.followed[row][0], self.trials.trials
        by_code: dict[str, list[int]] = {}
        for column in columns:
            by_code.setdefault(trials[column].code, []).append(column)
        found = []
        for code, own in by_code.items():
            bound, best = self.totals[own[0]] + _EQUAL_FIT, trials[own[0]]
            equal = [trials[each] for each in own if self.totals[each] <= bound]
            if self.guessed[own[0]]:  # each guess is a story of its own, so tell the likeliest
                equal = [each for each in equal if each.detail == best.detail]
            places = tuple(dict.fromkeys(trial.elements for trial in equal))
            alone = len(by_code) == 1 and len(places) == 1
            certain = alone and self._belief(row, own) >= _CERTAINTY
            if self.guessed[own[0]]:
                certain &= len(own) == len(equal) and len(self.walk.followed) > 2
            effect = float(self.trials.predicted[row, own[0]] / self.trials.unerring[row])
            finding = Finding(code, answer, places, certain, best.detail)
            unusual = self.guessing and (
                best.aside or code == "miscopied" or self.walk.is_roundabout
            )
            found.append(replace(finding, unusual=unusual, effect=effect))
        return found[:_MOST_CODES]

    def _is_passed_over(self, row: int) -> bool:
        """Whether a later line is right, though it would not be if it were found from this one."""
        walk, name = self.walk, self.walk.followed[row][0].name
        written = {answer.name for answer, _ in walk.followed}
        later = (answer for answer, _ in walk.followed[row + 1 :])
        users = [each for each in later if name in inputs_of(walk.method, each.name, written)]
        return walk.recovered and {walk.verdicts[each.id] for each in users} == {"correct"}

    def _belief(self, row: int, columns: list[int]) -> float:
        """Return the probability that one of these trials explains the answer.

        The alternative is a mistake that no rule covers, which could give any value near the right
        one.
        """
        answer = self.walk.followed[row][0]
        if answer.kind is Kind.CHOICE or self._is_picked(answer.name):
            return 1 if self.trials.roundings[row] <= _LINES_OF_A_CHOICE else 0.5
        if not answer.value:
            return 0
        gap = abs(np.log(np.abs(answer.value / self.trials.unerring[row])))
        by_chance = (1 - _NAMED_SHARE) / np.clip(4 * gap, 0.4, 100)
        sigma = self.fit.windows[row] / _SIGMAS / abs(answer.value)
        moved, share = self._moved(row), 0.0
        for column in columns:
            code = self.codes[column]
            rivals = self.codes == code if self.guessed[column] else ~self.guessed
            prior = self.weights[column] / self.weights[moved & rivals].sum()
            prior *= GUESSED_SHARES.get(code, _NAMED_SHARE)
            is_copy = code == "miscopied" and answer.name in self.trials.trials[column].changes
            prior *= _ONLY_ON_PAPER if is_copy and self._is_passed_over(row) else 1
            share += prior * math.exp(-self.costs[row, column])
        share *= _SECOND_WITNESS ** len(self._later(row, columns[0]))
        by_mistake = share / (sigma * math.sqrt(2 * math.pi))
        return float(by_mistake / (by_mistake + by_chance))
