"""A task may ask which way a part turns. That belongs to the layout, and is no quantity."""

from __future__ import annotations

from collections.abc import Iterable

from drives.calc.marking.directions import DIRECTION_WORDS, SUFFIX
from drives.calc.modelling.model import part_name
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import Part
from drives.calc.solution import Solution
from drives.render.typeset import Upright
from drives.render.voice import Voice
from drives.render.worksheet.lines import Line


def turning_parts(solution: Solution, asked: Iterable[str]) -> list[Part]:
    """The parts whose direction is among the asked ids."""
    owners = (name.removesuffix(SUFFIX) for name in asked if name.endswith(SUFFIX))
    return [solution.plan.model.parts[name] for name in owners if name in solution.layout.shaft_of]


def direction_line(solution: Solution, part: Part, voice: Voice, *, answered: bool) -> Line:
    direction = solution.layout.shaft_of[part.id].direction
    return Line(
        part.id + SUFFIX,
        part.id,
        Upright(voice.say(part_name(part))),
        result=Upright(voice.say(DIRECTION_WORDS[direction]) if answered and direction else "?"),
        reason=voice.say(msg("Direction of rotation")),
        sign=":",
    )
