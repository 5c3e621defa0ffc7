"""The quantities that a task could ask for, as the ticks under "What to find"."""

from typing import NamedTuple

from django.utils.html import format_html
from django.utils.translation import gettext as _

from drives.calc.modelling.model import part_name
from drives.calc.solution import Solution
from drives.pages.workbench.edited_parts import address_of, find_part
from drives.pages.workbench.editor import Editor
from drives.render.formats import mathml
from drives.render.worksheet.lines import Scribe


class Tick(NamedTuple):
    quantity: str
    label: str
    is_ticked: bool


def ticks_by_part(editor: Editor, solution: Solution | None) -> list[tuple[str, list[Tick]]]:
    if solution is None:
        return [(_("What to find"), [Tick(name, name, True) for name in editor.scheme.wanted])]
    voice = editor.voice
    scribe, model = Scribe(solution, voice), solution.plan.model
    ticked = {model.aliases.get(name, name) for name in solution.scheme.wanted}
    offered = set(model.answers)
    for owner in model.parts:
        part = find_part(editor.document, address_of(owner))
        offered.update(f"{owner}.{key.name}" for key in (part.keys if part else ()))
    by_part: dict[str, list[Tick]] = {owner: [] for owner in model.parts}
    for name, quantity in model.quantities.items():
        if name in ticked or (name in offered and name not in model.given):
            symbol = mathml.math(scribe.asked(name).left)
            label = format_html("{} {}", symbol, voice.say(quantity.label))
            by_part[quantity.owner].append(Tick(name, label, name in ticked))
    return [
        (voice.say(part_name(model.parts[owner])), ticks)
        for owner, ticks in by_part.items()
        if ticks
    ]
