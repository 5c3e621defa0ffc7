"""The values that someone has chosen for an open task, and the scheme that they make."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from drives.calc.catalog.tables import MotorRow
from drives.calc.choosing.open_task import OpenTask
from drives.calc.design.amending import amended
from drives.calc.design.candidates import find_candidates, recommend
from drives.calc.design.splits import find_splits, methods_for
from drives.calc.design.task import solved
from drives.calc.schema import motor_ids
from drives.calc.schema.scheme import MOTOR_ID, Document
from drives.calc.solution import Solution


@dataclass(frozen=True)
class Picks:
    """Some or all of a task's choices: the efficiencies and ratios by id, and the motor."""

    numbers: Mapping[str, float] = field(default_factory=dict)
    motor: MotorRow | None = None

    def __contains__(self, name: str) -> bool:
        return self.motor is not None if name == motor_ids.DESIGNATION else name in self.numbers

    def over(self, others: Picks) -> Picks:
        return Picks({**others.numbers, **self.numbers}, self.motor or others.motor)


def solved_with(task: OpenTask, picks: Picks) -> Solution:
    return solved(_document(task, picks), task.catalog)


def _document(task: OpenTask, picks: Picks) -> Document:
    changes: dict[str, object] = dict(picks.numbers)
    for choice in task.efficiencies:
        if choice.id in picks:
            changes |= {f"{each.id}.efficiency": changes[choice.id] for each in choice.elements}
    if picks.motor:
        changes[motor_ids.DESIGNATION] = picks.motor.designation
    chosen = list(changes)
    if picks.motor:
        changes[motor_ids.SYNCHRONOUS_SPEED] = None
    # Chosen ratios seldom give the required speed exactly, and a wrong split is still worked out.
    changes |= {f"{each.output}.allowed_deviation": each.tolerance for each in task.design.demands}
    return amended(task.document, changes) | {"chosen": chosen}


def proposals(task: OpenTask) -> Iterator[Picks]:
    """Whole sets of choices as the guided design would make them, the best first."""
    design = task.design
    middles = {each.id: round(design.survey.values[each.id], 6) for each in task.efficiencies}

    def picks(ratios: Mapping[str, float], more: Mapping[str, float], name: str = "") -> Picks:
        numbers = {each.ratio_id: float(f"{ratios[each.id]:.3g}") for each in task.stages}
        motor = next((row for row in task.motors if row.designation == name), None)
        return Picks({**middles, **more, **numbers}, motor)

    if task.motors:
        found = [
            c for c in find_candidates(design) if c.synchronous_speed in task.synchronous_speeds
        ]
        best = recommend(design, found)
        for candidate in [best[0], *found] if best else ():
            built = {f"{each.stage}.efficiency": each.efficiency for each in candidate.builds}
            for split in candidate.splits:
                yield picks(split.ratios, built, candidate.solution.choices[MOTOR_ID])
    elif speed := task.stated.values.get(motor_ids.SPEED):
        for method in methods_for(design):
            yield from (picks(each.ratios, {}) for each in find_splits(design, [speed], method)[0])


def any_picks(task: OpenTask) -> Picks:
    """For a task that no design fits, something that lets its sheet be shown and marked."""
    numbers = {each.id: each.span.middle for each in task.efficiencies}
    numbers |= {each.ratio_id: each.band.high for each in task.stages if each.band}
    return Picks(numbers, task.motors[-1] if task.motors else None)
