"""A calculator answers one question, so it leaves out the lines about the rest of the drive."""

from __future__ import annotations

from dataclasses import replace

from drives.calc.modelling import sections
from drives.calc.planning.propagation import leading_to
from drives.calc.solution import Solution

_OF_THE_DRIVE = (
    sections.MACHINE,
    sections.RATIOS,
    sections.SPEEDS,
    sections.OUTPUT_POWER,
    sections.POWER_BACK,
    sections.POWER_FORWARD,
    sections.SECOND_WAY,
    sections.TORQUES,
)


def to_the_point(solution: Solution) -> Solution:
    """Of the drive's speeds, powers and torques, only those that the question or a check uses."""
    needed = list(solution.wanted)
    for chapter in solution.chapters:
        needed += (side for limit in chapter.limits for side in (limit.value, limit.limit))
        if chapter.section not in _OF_THE_DRIVE:
            needed += (move.id for move in chapter.moves)
    kept = {move.id for move in leading_to(solution.plan.moves, needed)}
    chapters = (
        replace(each, equations=(), moves=tuple(move for move in each.moves if move.id in kept))
        for each in solution.chapters
    )
    return replace(solution, chapters=tuple(chapters))
