"""Finds the columns of the shaft table that may have been worked from the load to the motor.

A slip leaves a run of lines that are all off by one factor. It was made at the run's first line if
the student began at the motor, and at its last line if they began at the load.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from drives.calc.marking.answers import Answer
from drives.calc.marking.spans import column_of, has_same_error
from drives.calc.marking.verdicts import Walk
from drives.calc.modelling.shafts import shaft_of
from drives.calc.quantities.kinds import Kind
from drives.calc.schema.element_types import Family


class Run(NamedTuple):
    blamed: Answer
    last: Answer  # the line that is nearest to the load
    # 2 if a later shaft is right again, and 1 if only the load's is, which a student may have found
    # from the task's own figures.
    evidence: int


def runs_from_the_motor(walk: Walk) -> Iterator[Run]:
    """The runs of several lines that have no sound line before them, and stop short of the load."""
    for blamed in walk.troubled if len(walk.model.layout.ends) == 1 else ():
        column = column_of(walk, blamed.kind)
        paths = {line.id: path for line, path in column}
        alike = [line for line, _ in column if has_same_error(walk, line, blamed)]
        if blamed not in alike or len(paths[blamed.id]) == len(paths[alike[-1].id]):
            continue
        start, end = len(paths[alike[0].id]), len(paths[alike[-1].id])
        has_sound_start = any(0 < len(path) < start for path in paths.values())
        after = [line for line, path in column if len(path) > end]
        is_right_after = all(walk.verdicts[line.id] == "correct" for line in after)
        if has_sound_start or not is_right_after or _is_at_the_load(walk, alike[-1]):
            continue
        torques = column_of(walk, Kind.TORQUE) if blamed.kind is Kind.POWER else []
        if any(has_same_error(walk, line, blamed) for line, _ in torques):
            later = (line for line, path in torques if len(path) > end)
            after += [line for line in later if walk.verdicts[line.id] == "correct"]
        yield Run(blamed, alike[-1], max((_evidence(walk, line) for line in after), default=0))


def begins_astray(backwards: Walk, forwards: Walk) -> bool:
    """Whether a walk supposes that the student began at the load with a power that is not the
    load's, although they have that one right.
    """
    carried = (a for a in backwards.troubled if forwards.verdicts[a.id] == "carried")
    blames_the_load = any(
        each.kind in (Kind.POWER, Kind.TORQUE) and _is_at_the_load(forwards, each)
        for each in carried
    )
    return blames_the_load and _ends_astray(forwards)


def _ends_astray(walk: Walk) -> bool:
    layout, column = walk.model.layout, column_of(walk, Kind.POWER)
    load = next((a for a, _ in column if a.name == f"{layout.ends[0]}.power"), None)
    if load is None or len(layout.ends) > 1 or walk.verdicts[load.id] != "correct":
        return False
    way = layout.path(layout.ends[0])
    return any(
        walk.verdicts[line.id] == "carried"
        and line.id not in walk.coarse
        and all(each.is_output or each.family is Family.LOSS for each in way[len(path) :])
        for line, path in column
    )


def _evidence(walk: Walk, sound: Answer) -> int:
    if not _is_at_the_load(walk, sound):
        return 2
    # Whichever way the shafts are worked, the load's own power and speed are found first.
    is_the_loads = sound.id.rpartition(".")[0] in walk.model.layout.ends
    return int(sound.kind is Kind.TORQUE or not is_the_loads)


def _is_at_the_load(walk: Walk, line: Answer) -> bool:
    layout, quantity = walk.model.layout, walk.model.quantities.get(line.name)
    return quantity is not None and shaft_of(layout, quantity) == layout.shaft_of[layout.ends[0]]
