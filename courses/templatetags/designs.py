"""What the pages of an assignment show of a design task."""

from typing import Any

from django import template

from courses.designs import shown_choices
from courses.table_extracts import extracts_for
from drives.calc.choosing import ChosenDesign
from drives.calc.solution import Solution
from drives.render.voice import Voice

register = template.Library()


@register.filter
def as_stated(solution: Solution) -> Solution:
    """The task without the values that the student is to choose."""
    return solution.task.stated if isinstance(solution, ChosenDesign) else solution


@register.inclusion_tag("courses/design/choices.html")
def design_choices(solution: Solution) -> dict[str, Any]:
    if not isinstance(solution, ChosenDesign):
        return {}
    chosen = [name in solution.own for name in solution.task.ids]
    return {"choices": shown_choices(solution) if any(chosen) else [], "is_design": True}


@register.inclusion_tag("courses/design/tables.html")
def task_tables(solution: Solution) -> dict[str, Any]:
    if not isinstance(solution, ChosenDesign):
        return {}
    return {"tables": extracts_for(solution, Voice.of(solution.scheme).about(solution))}
