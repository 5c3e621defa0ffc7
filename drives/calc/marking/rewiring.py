"""Whether a sheet with wrong lines fits the same elements, connected another way.

Planning a scheme is slow. So each other connection is first screened by a rough estimate of its
speeds and powers, and only one that passes is solved.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from drives.calc.marking.answers import Answer
from drives.calc.marking.mistake_rules import RPM_PER_RAD_S
from drives.calc.marking.sentences import sentence
from drives.calc.modelling.layout import Layout
from drives.calc.modelling.model import part_name
from drives.calc.modelling.shafts import shaft_quantities
from drives.calc.physics.approach import demands_speed
from drives.calc.planning.planner import Plan
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text
from drives.calc.schema.scheme import MOTOR_ID, InvalidSchemeError
from drives.calc.solution import Solution
from drives.calc.solver import solve

_MOST_ELEMENTS = 24
_MOST_SOLVED = 2
_CLOSE = 0.001  # the relative error, beyond the last digit's, of a line that fits
_CLOSE_IN_COMPANY = 0.005  # the same where several lines must fit together

_Drivers = dict[str, str]  # what drives each element


class _Wiring(NamedTuple):
    drivers: _Drivers  # each element after its driver
    code: str
    parts: Mapping[str, str]  # the ids that its question names


def scheme_question(
    solution: Solution, answers: Sequence[Answer], wrong: Sequence[str]
) -> Text | None:
    layout = solution.layout
    numbers = [each for each in answers if each.id and each.kind is not Kind.CHOICE]
    if not wrong or not numbers or len(layout.elements) > _MOST_ELEMENTS:
        return None
    numbers.sort(key=lambda each: each.id not in wrong)  # most connections fail at once on these
    slack = _CLOSE if len(numbers) == 1 else _CLOSE_IN_COMPANY
    plausible = (
        each for each in _wirings(solution.plan) if _may_fit(solution, each, numbers, wrong)
    )
    for _, wiring in zip(range(_MOST_SOLVED), plausible, strict=False):
        values = _solved(solution, wiring.drivers)
        if all(each.is_rounded_from(values.get(each.id, 0), slack) for each in numbers):
            parts = solution.plan.model.parts
            return sentence(
                wiring.code, **{k: part_name(parts[v]) for k, v in wiring.parts.items()}
            )
    return None


@lru_cache(maxsize=32)
def _wirings(plan: Plan) -> tuple[_Wiring, ...]:
    layout = plan.model.layout
    return (*_moved(layout), *_exchanged(layout))


def _wiring(drivers: _Drivers, code: str, **parts: str) -> _Wiring:
    order = [MOTOR_ID]
    for name in order:
        order += [each for each, driver in drivers.items() if driver == name]
    return _Wiring({name: drivers[name] for name in order[1:]}, code, parts)


def _moved(layout: Layout) -> Iterator[_Wiring]:
    """Yield each branch moved to a neighbouring shaft."""
    drivers = {name: each.after for name, each in layout.elements.items()}
    for name, element in layout.elements.items():
        if len(layout.children[element.after]) == 1:
            continue
        own = layout.shaft_of[element.after]
        for row in shaft_quantities(layout):
            other, shaft = row.parts[-1], row.shaft
            feeds = [layout.shaft_of[drivers.get(each.source, MOTOR_ID)] for each in (own, shaft)]
            near = shaft != own and (shaft == feeds[0] or own == feeds[1] or feeds[0] == feeds[1])
            if near and all(each.id != name for each in layout.path(other)):
                yield _wiring({**drivers, name: other}, "other_driver", element=name, driver=other)


def _exchanged(layout: Layout) -> Iterator[_Wiring]:
    """Yield each stage exchanged with one of the two before it."""
    for name, element in layout.elements.items():
        stages = [each.id for each in layout.path(name)[:-1] if each.traits.transmits]
        for other in stages[-2:] if element.traits.transmits else ():
            swap = {name: other, other: name}
            drivers = {
                swap.get(each.id, each.id): swap.get(each.after, each.after)
                for each in layout.elements.values()
            }
            yield _wiring(drivers, "other_order", element=other, other=name)


def _may_fit(
    solution: Solution, wiring: _Wiring, answers: Sequence[Answer], wrong: Sequence[str]
) -> bool:
    estimate, mended = _Estimate(solution, wiring.drivers), False
    for answer in answers:
        try:
            value = estimate.of(*answer.id.rpartition(".")[::2])
        except (KeyError, ZeroDivisionError):  # the task leaves a ratio, a load or a speed unknown
            continue
        if value is not None and not answer.is_rounded_from(value, _CLOSE_IN_COMPANY):
            return False
        mended |= value is not None and answer.id in wrong
    return mended


@dataclass(frozen=True)
class _Estimate:
    solution: Solution
    drivers: _Drivers

    def of(self, owner: str, key: str) -> float | None:
        if key in ("speed", "angular_speed"):
            return self._speeds[owner] / (1 if key == "speed" else RPM_PER_RAD_S)
        if key in ("power", "required_power"):
            return self._powers[owner]
        if key == "torque":
            return 1000 * RPM_PER_RAD_S * self._powers[owner] / self._speeds[owner]
        return self._speeds[MOTOR_ID] / self._speeds[owner] if key == "total_ratio" else None

    def _products(self, key: str) -> dict[str, float]:
        found, values = {MOTOR_ID: 1.0}, self.solution.values
        for name, driver in self.drivers.items():
            found[name] = found[driver] * values[f"{name}.{key}"]
        return found

    @cached_property
    def _speeds(self) -> dict[str, float]:
        layout, ratios, lead = self.solution.layout, self._products("ratio"), MOTOR_ID
        if not self.solution.scheme.motor.has("speed", "angular_speed", "synchronous_speed"):
            lead = next((n for n in layout.outputs if demands_speed(layout.elements[n])), lead)
        motor = self.solution.values[f"{lead}.speed"] * ratios[lead]
        return {name: motor / ratio for name, ratio in ratios.items()}

    @cached_property
    def _powers(self) -> dict[str, float]:
        values, layout = self.solution.values, self.solution.layout
        shares, free = self._products("efficiency"), []
        parts = dict.fromkeys(shares, 0.0)  # of the motor's power, for all that an element drives
        for output in (layout.elements[name] for name in layout.outputs):
            parts[output.id] = values[f"{output.id}.power"] / shares[output.id]
            if not output.has("power", "velocity", "flow"):
                parts[output.id] *= self._speeds[output.id] / values[f"{output.id}.speed"]
            if not output.has("power", "torque", "force", "mass", "flow"):
                free.append(output.id)
        if len(free) == 1:
            parts[free[0]] += values[f"{MOTOR_ID}.power"] - math.fsum(parts.values())
        for name, driver in reversed(self.drivers.items()):
            parts[driver] += parts[name]
        return {name: part * shares[name] for name, part in parts.items()}


def _solved(solution: Solution, drivers: _Drivers) -> Mapping[str, float]:
    scheme = solution.scheme
    # Named wheels would tie a stage to the shaft that it is leaving.
    elements = tuple(
        replace(
            each,
            after=drivers[each.id],
            settings={k: v for k, v in each.settings.items() if k not in ("driver", "driven")},
        )
        if drivers[each.id] != each.after
        else each
        for each in scheme.elements
    )
    try:
        other = solve(replace(scheme, elements=elements), solution.plan.model.catalog)
    except InvalidSchemeError:
        return {}
    return {} if other.status == "contradictory" else other.values
