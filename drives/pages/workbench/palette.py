"""The buttons that add to a drive, each with its symbol from the diagram."""

from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from drives.calc.schema.element_types import ELEMENT_TYPES, ElementType, Family, types_of
from drives.render.diagram.type_symbols import type_symbol
from drives.render.formats.solution_html import joined
from drives.render.voice import Voice


def palette(verb: str, voice: Voice, *, can_group: bool, lacks_bearings: bool) -> SafeString:
    """The transmissions, then the output and the rest, then what is added to several at once."""
    types = sorted(ELEMENT_TYPES.values(), key=lambda each: each.family is not Family.OUTPUT)
    groups = [
        [
            _button(
                f"{verb}:{each.code}", type_symbol(each.code), voice.say(each.name), _hint(each)
            )
            for each in types
            if each.transmits == transmits
        ]
        for transmits in (True, False)
    ]
    whole = []
    if lacks_bearings:
        symbol = type_symbol(types_of(Family.BEARINGS)[0])
        name, hint = _("Bearings on every shaft"), _("one efficiency for all")
        whole.append(_button("bearings", symbol, name, hint))
    if can_group:
        symbol = type_symbol(types_of(Family.CYLINDRICAL)[0], housed=True)
        name, hint = _("Gearbox around the stages"), _("one total ratio for them")
        whole.append(_button("group", symbol, name, hint))
    rows = ((joined(buttons),) for buttons in (*groups, whole) if buttons)
    return format_html_join("", '<div class="palette">{}</div>', rows)


def _hint(element_type: ElementType) -> str:
    """For the types that are taken for one another."""
    return {
        Family.OUTPUT: _("output coupling or machine"),
        Family.COUPLING: _("joins two shafts"),
        Family.REDUCER: _("a ready-made unit"),
    }.get(element_type.family, "")


def _button(action: str, symbol: str, name: str, hint: str) -> SafeString:
    return format_html(
        '<button name="action" value="{}"{}>{}<span>{} {}</span></button>',
        action,
        flatatt({"aria-label": name, "title": hint} if hint else {}),
        SafeString(symbol),
        name,
        format_html("<small>{}</small>", hint) if hint else "",
    )
