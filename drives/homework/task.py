"""The task that stands beside an answer sheet: its drawing and its givens, nothing computed."""

from __future__ import annotations

from dataclasses import dataclass

from django.utils.safestring import SafeString

from drives import solution_markup
from drives.calc.layout import lay_out
from drives.calc.solution import Solution
from drives.render.diagram import Embedding, kinematic_diagram
from drives.render.lines import Scribe
from drives.render.voice import Voice
from drives.render.worksheet import given_block


@dataclass(frozen=True, slots=True)
class Task:
    drawing: SafeString
    given: SafeString
    conventions: SafeString


def task_of(solution: Solution, highlight: frozenset[str] = frozenset()) -> Task:
    voice = Voice.of(solution.scheme)
    given = given_block(Scribe(solution, voice))
    embedding = Embedding(prefix="task", highlight=highlight)
    return Task(
        SafeString(kinematic_diagram(lay_out(solution.scheme), voice, None, embedding)),
        solution_markup.statements(given, solution),
        solution_markup.remarks(given),
    )
