"""A stage's own drawing: the forces on a pair of gears, or a belt or a chain to scale."""

from __future__ import annotations

from collections.abc import Set

from drives.calc.schema.scheme import Element
from drives.calc.solution import Solution
from drives.render.exhibits import Drawing
from drives.render.stage_drawings.gear_forces import gear_forces
from drives.render.stage_drawings.wrapped import wrapped_drive
from drives.render.voice import Voice


def drawing_of(
    solution: Solution, voice: Voice, pair: Element, written: Set[str]
) -> Drawing | None:
    """None where there is nothing to draw. ``written`` has the ids that the solution prints."""
    if pair.traits.is_wrapped:
        return wrapped_drive(solution, voice, pair, written)
    has_forces = any(
        f"{pair.id}.{side}{way}_force" in written
        for side in ("", "driven_")
        for way in ("tangential", "radial", "axial")
    )
    return gear_forces(solution, voice, pair) if pair.traits.is_gear_pair and has_forces else None
