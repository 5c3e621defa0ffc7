"""What is most likely meant when givens conflict.

Each guess is a change to the document. It is offered only if solving with it removes the error.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum, auto

from drives.calc.physics.approach import demands_speed
from drives.calc.physics.totals import USUAL_DEVIATION, WIDEST_DEVIATION
from drives.calc.planning.precedence import by_precedence
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Mention, Text, msg
from drives.calc.remedies.offers import Case, Changes, Offer, Remedy, restated
from drives.calc.schema import motor_ids
from drives.calc.schema.magnitudes import bare_number, measured, other_readings
from drives.calc.schema.scheme import Element
from drives.calc.solution import Solution

_MOST_REMEDIES = 3
_MOST_DROPS = 5
_MOST_SUSPECTS = 16
_LARGE_SCHEME = 40  # elements; each trial of a larger one is planned anew, so few are made
_LARGEST_DEVIATION = 10
_DEMANDED_SPEED = ("speed", "angular_speed", "velocity")


class _Likelihood(IntEnum):
    """The likeliest first."""

    MISREAD = auto()  # the same number, read another way, agrees with the rest
    USUAL_PRACTICE = auto()
    SURPLUS = auto()
    UNUSUAL = auto()  # it brings a warning
    LAST_RESORT = auto()  # it leaves the task incomplete


@dataclass(frozen=True, slots=True)
class _Guess:
    likelihood: _Likelihood
    explanation: Text
    remedy: Remedy


def likely_meanings(case: Case) -> Iterator[Offer]:
    """One offer, for the first error. Once that is mended, the next gets its own."""
    if case.solution.status != "contradictory":
        return
    conflict = _Conflict(case)
    guesses = [
        *conflict.misreadings(),
        *conflict.rated_power(),
        *conflict.deviations(),
        *conflict.drops(),
    ]
    guesses.sort(key=lambda each: each.likelihood)
    if guesses:
        # Where the meaning is fairly clear, one other way out is enough.
        count = 2 if guesses[0].likelihood < _Likelihood.SURPLUS else _MOST_REMEDIES
        remedies = tuple(each.remedy for each in guesses[:count])
        yield Offer("conflict", remedies, guesses[0].explanation)


def _count(solution: Solution, level: str) -> int:
    return sum(message.level == level for message in solution.messages)


class _Conflict:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.solution = solution = case.solution
        self.stated = case.stated()
        error = next(each for each in solution.messages if each.level == "error")
        givens = [name for name in error.quantities if name in self.stated]
        self.involved = set(givens)
        # Results come before what describes the drive, as they are the likelier to be surplus.
        self.suspects = by_precedence(solution.plan.model, givens)[::-1]
        del self.suspects[1 if len(solution.scheme.elements) > _LARGE_SCHEME else _MOST_SUSPECTS :]

    def misreadings(self) -> Iterator[_Guess]:
        for name in self.suspects:
            for meant, value, explanation in self._other_readings(name):
                trial = self._mended({name: value})
                if trial and not self._warns_more(trial):
                    label = msg("Take {quantity} = {value}", quantity=Mention(name), value=meant)
                    yield _Guess(_Likelihood.MISREAD, explanation, Remedy(label, {name: value}))

    def _other_readings(self, name: str) -> Iterator[tuple[Text | Amount, object, Text]]:
        key, stated = self.stated[name]
        number = bare_number(key, stated)
        if not number:
            return
        for unit in other_readings(key, number):
            explanation = msg(
                "The values agree if {quantity} is in {unit}.", quantity=Mention(name), unit=unit
            )
            yield measured(number, unit), restated(number, unit), explanation
        if key.kind is Kind.RATIO and number < 1:
            inverse = float(f"{1 / number:.4g}")
            explanation = msg(
                "{quantity} seems to be upside down: a ratio is the driver's speed over the "
                "driven speed.",
                quantity=Mention(name),
            )
            yield Amount(inverse, Kind.RATIO, True), inverse, explanation

    def rated_power(self) -> Iterator[_Guess]:
        """A task names the power on the motor's plate, and the load decides how much is used."""
        if motor_ids.POWER not in self.involved:
            return
        power, rated = (
            self.solution.values[motor_ids.POWER],
            self.solution.values.get(motor_ids.RATED_POWER),
        )
        changes: Changes = {
            motor_ids.POWER: None,
            motor_ids.RATED_POWER: self.stated[motor_ids.POWER][1],
        }
        if motor_ids.RATED_POWER in self.stated and rated != power:
            return
        if (trial := self._mended(changes)) is None:
            return
        motors = (row for series in self.case.catalog.motors.values() for row in series)
        is_standard = any(math.isclose(row.power, power) for row in motors)
        suffices = trial.values.get(motor_ids.REQUIRED_POWER, 0) <= power
        amount = Amount(float(f"{power:.4g}"), Kind.POWER, True)
        yield _Guess(
            _Likelihood.USUAL_PRACTICE if is_standard or suffices else _Likelihood.UNUSUAL,
            msg(
                "{value} is most likely the motor's rated power. The power that the motor "
                "actually delivers follows from the load.",
                value=amount,
            ),
            Remedy(msg("Take {value} as the rated power", value=amount), changes),
        )

    def deviations(self) -> Iterator[_Guess]:
        """Standard ratios never give the required speed exactly."""
        for output in self._demanding_outputs():
            name = f"{output.id}.allowed_deviation"
            trial = self._mended({name: USUAL_DEVIATION})
            missed = trial.values.get(f"{output.id}.speed_deviation") if trial else None
            if missed is None or abs(missed) > _LARGEST_DEVIATION:
                continue
            allowed = max(math.ceil(abs(missed)), round(100 * USUAL_DEVIATION))
            amount = Amount(allowed, Kind.PERCENT, True)
            is_usual = allowed / 100 <= WIDEST_DEVIATION
            yield _Guess(
                _Likelihood.USUAL_PRACTICE if is_usual else _Likelihood.UNUSUAL,
                msg(
                    "The speed of output {id} is most likely the required one. With every "
                    "ratio given, the actual speed may deviate from it a little.",
                    id=output.id,
                ),
                Remedy(
                    msg("Let the speed deviate by up to {value}", value=amount),
                    {name: allowed / 100},
                ),
            )

    def _demanding_outputs(self) -> list[Element]:
        """The outputs whose required speed is part of the conflict."""
        return [
            each
            for each in self.solution.scheme.elements
            if each.is_output and demands_speed(each)
            if any(f"{each.id}.{key}" in self.suspects for key in _DEMANDED_SPEED)
        ]

    def drops(self) -> Iterator[_Guess]:
        open_stages = self._open_stages() if self._demanding_outputs() else []
        # One efficiency of many is seldom the value that was not meant.
        others = [
            name
            for name in self.suspects
            if self.stated[name][0].kind is not Kind.EFFICIENCY or name == self.suspects[0]
        ]
        for name in list(dict.fromkeys([*open_stages, *others]))[:_MOST_DROPS]:
            if (trial := self._mended({name: None})) is None:
                continue
            kind = self.solution.plan.model.quantities[name].kind
            value = Amount(float(f"{self.solution.values[name]:.6g}"), kind, True)
            label = msg("Leave out {quantity} = {value}", quantity=Mention(name), value=value)
            likelihood, explanation = self._judge_drop(name, trial, name in open_stages)
            yield _Guess(likelihood, explanation, Remedy(label, {name: None}))

    def _open_stages(self) -> list[str]:
        """The ratios of belts and chains among the suspects."""
        elements = self.solution.scheme.elements
        ratios = {f"{each.id}.ratio" for each in elements if each.traits.is_wrapped}
        return [name for name in self.suspects if name in ratios]

    def _judge_drop(
        self, name: str, trial: Solution, is_open_stage: bool
    ) -> tuple[_Likelihood, Text]:
        if trial.plan.lacking > self.solution.plan.lacking:
            return _Likelihood.LAST_RESORT, msg(
                "No drive has all these values. One of them is probably mistyped, or in the "
                "wrong box."
            )
        likelihood = _Likelihood.UNUSUAL if self._warns_more(trial) else _Likelihood.SURPLUS
        if is_open_stage:
            return likelihood, msg(
                "The given ratios do not give the required speed. Usually the ratio of a belt "
                "or chain is left open, and is found from the total ratio."
            )
        return likelihood, msg(
            "One value too many is given: {quantity} follows from the others. Either it is "
            "what the task asks for, or a value is mistyped.",
            quantity=Mention(name),
        )

    def _mended(self, changes: Changes) -> Solution | None:
        trial = self.case.tried(changes)
        has_fewer = trial and _count(trial, "error") < _count(self.solution, "error")
        return trial if has_fewer else None

    def _warns_more(self, trial: Solution) -> bool:
        return _count(trial, "warning") > _count(self.solution, "warning")
