"""Template tags of the calculator pages."""

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from drives import solution_markup as markup
from drives.calc.solution import Refusal, Solution
from drives.render.lines import Scribe
from drives.render.voice import Voice
from drives.render.worksheet import Block

register = template.Library()
register.filter("with_symbols", markup.sentence)


@register.simple_tag
def answer_at_a_glance(solution: Solution | Refusal | None) -> SafeString:
    """The answer and the first warning, by the boxes, where the worked lines are out of sight."""
    if not isinstance(solution, Solution) or solution.status == "contradictory":
        return SafeString()
    scribe = Scribe(solution, Voice.of(solution.scheme))
    lines = tuple(scribe.stated(name) for name in solution.wanted if name in solution.values)
    if not lines:
        return SafeString()
    warnings = [each.text for each in solution.messages if each.level == "warning"]
    return format_html(
        '<ul class="statements">{}</ul><p class="text-warn">{}</p>',
        markup.statements(Block("answer", "", lines), solution),
        markup.sentence(scribe.voice.say(warnings[0])) if warnings else "",
    )
