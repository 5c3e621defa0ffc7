"""Template tags of the calculator pages."""

from collections import Counter

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from drives.calc.solution import Refusal, Solution
from drives.render.formats import solution_html as markup
from drives.render.formats.text import VERDICTS
from drives.render.voice import Voice
from drives.render.worksheet.blocks import Block
from drives.render.worksheet.lines import Scribe

_TONES = {"passed": "good", "failed": "bad", "unchecked": "warn"}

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
        '<ul class="statements">{}</ul>{}<p class="text-warn">{}</p>',
        markup.statements(Block("answer", "", lines), solution),
        _verdicts(scribe),
        markup.sentence(scribe.voice.say(warnings[0])) if warnings else "",
    )


def _verdicts(scribe: Scribe) -> SafeString:
    """How the checks came out, so that an answer with unchecked limits does not look approved."""
    limits = (limit for chapter in scribe.solution.chapters for limit in chapter.limits)
    counts: Counter[str] = Counter(scribe.limit(limit).verdict for limit in limits)
    tags = (
        (tone, scribe.voice.say(VERDICTS[verdict]), counts[verdict])
        for verdict, tone in _TONES.items()
        if counts[verdict]
    )
    return format_html(
        '<p class="calculator-verdicts">{}</p>',
        format_html_join(" ", '<span class="tag tag-{}">{}: {}</span>', tags),
    )
