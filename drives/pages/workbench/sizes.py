"""The one control that opens a stage's sizes and forces, and says what they still need."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from drives.calc.design.starting_sizes import Sizes, for_the_same_ratio, starting_sizes
from drives.calc.modelling.opened import DIAMETERS, TEETH
from drives.calc.schema.element_types import ELEMENT_TYPES
from drives.calc.schema.key import Key
from drives.calc.schema.stage_keys import ALL_SIZES, SIZES_AND_FORCES
from drives.calc.solution import Solution
from drives.calc.stages.families import says_what_is_needed
from drives.pages.workbench.edited_parts import EditedPart
from drives.render.voice import Voice

VERB = "standard-sizes"


def is_open(texts: Mapping[str, Any]) -> bool:
    return texts.get(ALL_SIZES) == "yes"


def keys_in_form(part: EditedPart, texts: Mapping[str, Any]) -> tuple[Key, ...]:
    """While the sizes are open, all that defines the stage stands under their heading."""
    if not is_open(texts):
        return part.keys
    traits = ELEMENT_TYPES[part.entry["type"]]
    defining = {*(TEETH if traits.toothed else DIAMETERS), "module"}
    if traits.helical:
        defining.add("helix_angle")
    return tuple(
        replace(key, topic=SIZES_AND_FORCES) if key.name in defining else key for key in part.keys
    )


def opening_button(part: EditedPart, texts: Mapping[str, Any]) -> SafeString:
    if is_open(texts) or not any(key.name == ALL_SIZES for key in part.keys):
        return SafeString()
    return format_html(
        '<button class="btn btn-outline-secondary btn-sm sizes-opener" id="sizes-switch"'
        ' name="action" value="take:{}:yes">{}</button>',
        ALL_SIZES,
        _("Find sizes and forces"),
    )


def status(notes: str) -> SafeString:
    """What stands above the boxes while they are open."""
    return format_html(
        '<div class="part-field sizes-status"><input type="hidden" name="{0}" value="yes">'
        '<div class="notes" id="id_{0}_notes" aria-live="polite">{1}</div>'
        '<button class="offer" id="sizes-switch" name="action" value="take:{0}:no">{2}</button>'
        "</div>",
        ALL_SIZES,
        notes,
        _("Leave them out"),
    )


def notes(result: Solution, owner: str, voice: Voice) -> Iterator[str]:
    errors = [
        message
        for message in result.messages
        if message.level == "error" and any(n.startswith(f"{owner}.") for n in message.quantities)
    ]
    needs = [message for message in result.messages if says_what_is_needed(message, owner)]
    if errors:
        yield format_html('<span class="note-error">{}</span>', _("The values do not fit together"))
    elif not needs:
        yield format_html('<span class="note-found">{}</span>', _("Everything needed is given."))
    else:
        yield format_html('<span class="note-warning">{}</span>', voice.say(needs[0].text))
        if standard_values(result, owner):
            button = '<button class="offer" name="action" value="{}">{}</button>'
            yield format_html(button, VERB, _("Take standard values"))


def standard_values(solution: Solution, owner: str) -> Sizes:
    """Those of the design's starting values that the stage lacks. They keep its ratio."""
    sizes = for_the_same_ratio(starting_sizes(solution).get(owner, {}))
    return {key: value for key, value in sizes.items() if f"{owner}.{key}" not in solution.values}
