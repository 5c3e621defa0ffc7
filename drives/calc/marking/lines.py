"""The lines that an answer sheet can ask for."""

from __future__ import annotations

from dataclasses import dataclass

from drives.calc.marking import directions
from drives.calc.marking.answers import identify
from drives.calc.modelling.sections import CHECKS, Section
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.solution import Solution

DIRECTIONS = Section("directions", msg("Directions of rotation"), 300)


@dataclass(frozen=True, slots=True)
class SheetLine:
    id: str
    owner: str
    kind: Kind | None  # None: a direction of rotation
    section: Section
    final: bool  # the task asks for it


def lines_of(solution: Solution) -> tuple[SheetLine, ...]:
    """The worked solution's lines in its order, then the outputs' directions if they matter."""
    wanted = set(solution.wanted)
    lines = [
        SheetLine(step.id, step.quantity.owner, step.quantity.kind, step.section, step.id in wanted)
        for step in solution.steps
        if not step.is_check
    ]
    if solution.scheme.motor.has("direction"):
        known = directions.known_directions(solution.layout)
        lines += [
            SheetLine(name + directions.SUFFIX, name, None, DIRECTIONS, final=True)
            for name in solution.layout.outputs
            if name + directions.SUFFIX in known
        ]
    return tuple(lines)


def line_for(solution: Solution, answer_id: str) -> SheetLine:
    """For any id that can be answered, whether or not the worked solution has a line for it."""
    name, kind = identify(solution, answer_id)
    owner, quantity = answer_id.rpartition(".")[0] or answer_id, solution.quantity(name)
    section = quantity.section if quantity else CHECKS if kind else DIRECTIONS
    return SheetLine(answer_id, owner, kind, section, name in solution.wanted)
