"""The method's rules for each choice.

A reason holds no numbers but the student's own and the tables', so it gives no answer away.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from drives.calc.catalog.tables import MotorRow
from drives.calc.choosing.open_task import OpenTask
from drives.calc.choosing.picks import Picks, solved_with
from drives.calc.design.candidates import Candidate
from drives.calc.design.task import Demand, fit_within
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema import motor_ids
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.sizing.lookup import exactly
from drives.calc.sizing.ratio_bands import Stage

_SAME_RATIO = 0.005


@dataclass(frozen=True, slots=True)
class Fault:
    id: str  # of the choice
    code: str
    title: Text
    reason: Text
    is_carried: bool = False  # the choice suits the student's own earlier result, which is wrong


def faults_of(
    task: OpenTask, own: Picks, whole: Picks, written: Mapping[str, float]
) -> dict[str, Fault]:
    """The first rule that each of the ``own`` choices breaks.

    ``whole`` has a value for every choice, and ``written`` holds the student's other numbers.
    """
    found: dict[str, Fault] = {}
    faults = (
        *_efficiencies(task, own),
        *_motor(task, own, whole, written),
        *_ranges(task, own),
        *(each for demand in task.design.demands for each in _series(task, own, demand)),
        *(each for demand in task.design.demands for each in _total(task, own, demand, written)),
    )
    for fault in faults:
        found.setdefault(fault.id, fault)
    return found


def _efficiencies(task: OpenTask, own: Picks) -> Iterator[Fault]:
    for choice in task.efficiencies:
        if choice.id in own and own.numbers[choice.id] not in choice.span:
            low, high = (
                exactly(end, Kind.EFFICIENCY) for end in (choice.span.low, choice.span.high)
            )
            reason = msg("The table gives {low} to {high}.", low=low, high=high)
            if low == high:
                reason = msg("The table gives {value}.", value=low)
            yield Fault(
                choice.id, "efficiency_out_of_range", msg("Outside the table's range"), reason
            )


def _motor(
    task: OpenTask, own: Picks, whole: Picks, written: Mapping[str, float]
) -> Iterator[Fault]:
    row = own.motor
    if row is None:
        return
    if row.synchronous_speed not in task.synchronous_speeds:
        asked = exactly(task.synchronous_speeds[0], Kind.SPEED)
        reason = msg("The task asks for a synchronous speed of {speed}.", speed=asked)
        yield Fault(motor_ids.DESIGNATION, "motor_speed_unfit", msg("Unsuitable speed"), reason)
    kin = [each for each in task.motors if each.synchronous_speed == row.synchronous_speed]
    smaller = next((each for each in reversed(kin) if each.power < row.power), None)
    need = written.get(motor_ids.REQUIRED_POWER, math.nan)
    suits_written = (smaller.power if smaller else 0) < need <= row.power
    trial, power = _tried(task, whole, row), exactly(row.power, Kind.POWER)
    if trial.faults:
        title, reason = msg("Motor too small"), trial.faults[0]
        if _load(trial) > 100:
            reason = msg("Its {power} does not cover the required power.", power=power)
        yield Fault(
            motor_ids.DESIGNATION,
            "motor_rounded_down",
            title,
            reason,
            suits_written and _load(trial) > 100,
        )
    elif smaller and not (other := _tried(task, whole, smaller)).faults and _load(other) <= 100:
        reason = msg(
            "A smaller motor of this speed has enough power, so {power} is more than is needed.",
            power=power,
        )
        yield Fault(
            motor_ids.DESIGNATION, "motor_oversized", msg("Motor too large"), reason, suits_written
        )
    if trial.speed and task.design.fit(trial.speed) == "impossible":
        yield Fault(
            motor_ids.DESIGNATION,
            "motor_speed_unfit",
            msg("Unsuitable speed"),
            _unfit(task, trial.speed),
        )


def _tried(task: OpenTask, whole: Picks, row: MotorRow) -> Candidate:
    """The task with these efficiencies and this motor, and with its ratios still open."""
    efficiencies = {each.id: whole.numbers[each.id] for each in task.efficiencies}
    solution = solved_with(task, Picks(efficiencies, row))
    return Candidate(row.synchronous_speed, task.document, solution)


def _load(trial: Candidate) -> float:
    return trial.solution.values.get(f"{MOTOR_ID}.load", 0)


def _unfit(task: OpenTask, speed: float) -> Text:
    demands = task.design.demands
    if any(speed / each.speed > each.reach.largest for each in demands):
        return msg("These stages cannot give so large a total ratio. Take a slower motor.")
    return msg("These stages cannot give so small a total ratio. Take a faster motor.")


def _ranges(task: OpenTask, own: Picks) -> Iterator[Fault]:
    for stage in task.stages:
        band, ratio = stage.band, own.numbers.get(stage.ratio_id)
        if band and ratio and fit_within(band, ratio) == "impossible":
            reason = msg(
                "This stage is built for ratios from {smallest} to {largest}, and {low} to {high} "
                "is recommended.",
                **{
                    end: exactly(round(getattr(band, end), 6), Kind.RATIO) for end in band.__slots__
                },
            )
            yield Fault(
                stage.ratio_id, "ratio_out_of_range", msg("Outside the table's range"), reason
            )


def takes_remainder(task: OpenTask, demand: Demand) -> bool:
    """Whether a gearbox may have an odd ratio: only if no open drive can take the remainder."""
    return all(each.is_fixed or each.id in task.standard_ratios for each in demand.stages)


def _series(task: OpenTask, own: Picks, demand: Demand) -> Iterator[Fault]:
    odd: list[tuple[Stage, float]] = []
    for stage in demand.stages:
        series, ratio = task.standard_ratios.get(stage.id), own.numbers.get(stage.ratio_id)
        if series and ratio and all(abs(ratio / each - 1) > _SAME_RATIO for each in series):
            odd.append((stage, ratio))
    for stage, ratio in odd[:-1] if takes_remainder(task, demand) else odd:
        nearest = sorted(task.standard_ratios[stage.id], key=lambda each: abs(each - ratio))[:2]
        reason = msg(
            "The nearest standard ratios are {ratios}.",
            ratios=tuple(exactly(each, Kind.RATIO) for each in sorted(nearest)),
        )
        yield Fault(stage.ratio_id, "ratio_not_standard", msg("Not a standard ratio"), reason)


def _total(
    task: OpenTask, own: Picks, demand: Demand, written: Mapping[str, float]
) -> Iterator[Fault]:
    """The stage that could have taken the remainder gets the blame."""
    chosen = [each for each in demand.stages if not each.is_fixed]
    is_whole = all(each.ratio_id in own for each in chosen) and (own.motor or not task.motors)
    if not chosen or not is_whole:
        return
    values = solved_with(task, own).values
    total, needed = (
        values.get(f"{demand.output}.{key}") for key in ("total_ratio", "required_ratio")
    )
    if total and needed and not _is_near(total, needed, demand):
        reason = msg(
            "Your ratios multiply to {total}. The machine then misses its speed by more than "
            "{allowed}.",
            total=Amount(total, Kind.RATIO),
            allowed=exactly(round(100 * demand.tolerance, 6), Kind.PERCENT),
        )
        blamed = max(reversed(chosen), key=lambda each: each.id not in task.standard_ratios)
        is_carried = _is_near(total, written.get(f"{demand.output}.required_ratio", 0), demand)
        title = msg("The ratios do not give the total ratio")
        yield Fault(blamed.ratio_id, "ratios_do_not_multiply", title, reason, is_carried)


def _is_near(total: float, needed: float, demand: Demand) -> bool:
    """Courses take the deviation of the speed or that of the ratio, and either will do."""
    return abs(total - needed) <= demand.tolerance * max(total, needed) * (1 + 1e-9)
