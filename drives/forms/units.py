"""The list of units inside a quantity's box, and the question about a number's unit.

A box and its list are one text to everything else: "3,2" with kN chosen is "3,2 kN".
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.unit_choices import OTHER_UNITS, in_unit, typed_unit
from drives.calc.quantities.units import find_unit
from drives.calc.schema.key import Key
from drives.calc.schema.magnitudes import unit_doubt
from drives.render.voice import Voice

_LIST = "-unit"  # ends the name of a box's list
_SHORT = 3  # letters; a list of such units leaves more of the box to the number
_KIND_OF = {unit.template: kind for kind, units in OTHER_UNITS.items() for unit in units}


def text_of(data: Mapping[str, Any], name: str) -> Any:
    """What a box holds. A unit that is typed in it overrules the list."""
    text, unit = data.get(name), data.get(name + _LIST)
    if not isinstance(text, str) or unit not in _KIND_OF:
        return text
    number = text.strip()
    is_bare = number.rstrip(".,")[-1:].isdigit() and not typed_unit(number, _KIND_OF[unit])
    return f"{number} {unit}" if is_bare else text


def with_units(data: Mapping[str, Any]) -> dict[str, Any]:
    """A posted form in which each box's text includes its chosen unit."""
    return {name: text_of(data, name) for name in data if not name.endswith(_LIST)}


def split(text: str, kind: Kind) -> tuple[str, str]:
    """The text to show in the box, and the unit to choose in its list."""
    spellings = [unit.template for unit in OTHER_UNITS[kind]]
    number, _space, last = text.rpartition(" ")
    if number and last in spellings:
        return number, last
    typed = find_unit(typed_unit(text, kind), kind)
    return text, next((each for each in spellings if find_unit(each, kind) is typed), "")


def unit_list(name: str, kind: Kind, chosen: str, voice: Voice) -> SafeString:
    units = {"": voice.unit(kind)} | {each.template: voice.say(each) for each in OTHER_UNITS[kind]}
    options = ((code, " selected" * (code == chosen), label) for code, label in units.items())
    return format_html(
        '<select class="quantity-unit{}" name="{}" aria-label="{}">{}</select>',
        " is-short" * (max(map(len, units.values())) <= _SHORT),
        name + _LIST,
        _("Unit"),
        format_html_join("", '<option value="{}"{}>{}</option>', options),
    )


@dataclass(frozen=True, slots=True)
class UnitQuestion:
    words: str
    answers: dict[str, str]  # the box's new text, by the label of its button


def unit_question(key: Key | None, text: object, voice: Voice) -> UnitQuestion | None:
    """What to ask about a number that seems to be meant in another unit."""
    doubt = key and unit_doubt(key, text)
    if not doubt:
        return None
    number = str(text).strip()
    answers = {voice.say(label): in_unit(number, unit) for unit, label in doubt.answers()}
    return UnitQuestion(voice.say(doubt.question), answers)
