"""The task that stands beside an answer sheet: its drawing and its givens, nothing computed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.safestring import SafeString

from drives.calc.modelling.layout import lay_out
from drives.calc.solution import Solution
from drives.render.diagram import Embedding, kinematic_diagram
from drives.render.formats import solution_html
from drives.render.voice import Voice
from drives.render.worksheet.blocks import given_block
from drives.render.worksheet.lines import Scribe


@dataclass(frozen=True, slots=True)
class TaskFigure:
    drawing: SafeString
    given: SafeString
    conventions: SafeString
    # The settings that send the student to a catalog or a table.
    motor: Mapping[str, Any]
    reducer: Mapping[str, Any] | None


def task_of(solution: Solution, highlight: frozenset[str] = frozenset()) -> TaskFigure:
    voice = Voice.of(solution.scheme)
    given = given_block(Scribe(solution, voice))
    embedding = Embedding(prefix="task", highlight=highlight)
    settings = (element.settings for element in solution.scheme.elements)
    return TaskFigure(
        SafeString(kinematic_diagram(lay_out(solution.scheme), voice, None, embedding)),
        solution_html.statements(given, solution),
        solution_html.remarks(given),
        solution.scheme.motor.settings,
        next((each for each in settings if "catalog" in each), None),
    )
