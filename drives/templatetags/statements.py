"""The task statement, for any page that shows a task."""

from collections.abc import Sequence

from django import template
from django.utils.html import format_html

from drives.calc.solution import Refusal, Solution
from drives.render.documents.statement import statement
from drives.render.voice import Voice

register = template.Library()


@register.simple_tag
def task_statement(solution: Solution | Refusal, asked: Sequence[str] | None = None) -> str:
    if not isinstance(solution, Solution):
        return ""
    text = statement(solution, Voice.of(solution.scheme), asked)
    return format_html('<div class="prose">{}</div>', text.html())
