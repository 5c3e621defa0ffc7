"""The forms of an epicyclic train as pictures to pick from. A pick sets the keys of the form."""

from dataclasses import asdict
from typing import NamedTuple

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from drives.calc.schema.epicyclic_form import Train, train_of
from drives.calc.schema.epicyclic_keys import CARRIER, FIRST, SECOND, SPEED_KEYS
from drives.calc.schema.scheme import Element
from drives.pages.workbench.edited_parts import EditedPart
from drives.pages.workbench.editor import Editor
from drives.render.diagram.epicyclic import train_picture

VERB = "train"


class _Form(NamedTuple):
    name: StrOrPromise
    train: Train


_FORMS = {
    "ring-held": _Form(gettext_lazy("Ring held"), Train()),
    "sun-held": _Form(gettext_lazy("Sun held"), Train(SECOND)),
    "carrier-held": _Form(gettext_lazy("Carrier held"), Train(FIRST, SECOND)),
    "stepped": _Form(gettext_lazy("Stepped planet"), Train(stepped_planet=True)),
    "two-suns": _Form(
        gettext_lazy("Two suns"), Train(CARRIER, FIRST, second_internal=False, stepped_planet=True)
    ),
    "two-rings": _Form(
        gettext_lazy("Two rings"), Train(CARRIER, FIRST, first_internal=True, stepped_planet=True)
    ),
    "ring-turns": _Form(gettext_lazy("Nothing held"), Train(third_turns=True)),
    "differential": _Form(
        gettext_lazy("Bevel differential"), Train(CARRIER, SECOND, bevel=True, third_turns=True)
    ),
}
_REVERSE = "reverse"


def pictures(element: Element) -> SafeString:
    """A form counts as chosen whichever of its two turning members drives."""
    train = train_of(element)
    buttons = format_html_join(
        "",
        '<button form="bench" name="action" value="{}:{}" aria-pressed="{}">{}<span>{}</span>'
        "</button>",
        (
            (VERB, code, str(is_own).lower(), SafeString(train_picture(shown)), form.name)
            for code, form in _FORMS.items()
            for is_own in [form.train in (train, train.reversed())]
            for shown in [train if is_own else form.train]
        ),
    )
    return format_html(
        '<div class="palette train-forms" role="group" aria-label="{}">{}'
        '<button form="bench" name="action" value="{}:{}">'
        '<span class="train-swap" aria-hidden="true">⇄</span><span>{}</span></button></div>',
        _("Form of the train"),
        buttons,
        VERB,
        _REVERSE,
        _("Swap the driving and the driven member"),
    )


def pick(editor: Editor, part: EditedPart, code: str) -> None:
    """Numbers of teeth stay, unless the new form has no place for one."""
    element = next(each for each in editor.scheme.elements if each.id == part.owner)
    if code not in (*_FORMS, _REVERSE):
        return
    before = train_of(element)
    train = before.reversed() if code == _REVERSE else _FORMS[code].train
    dropped = [] if train.stepped_planet else ["second_planet_teeth"]
    if (train.third, train.third_turns) != (before.third, before.third_turns):
        dropped += (key.name for key in SPEED_KEYS[:3])  # they would free or hold another member
    with editor.attempt():
        usual = asdict(Train())
        for key, value in asdict(train).items():
            part.entry.pop(key, None)
            if value != usual[key] or key in ("input", "output"):
                part.entry[key] = value
        for key in dropped:
            part.entry.pop(key, None)
        gone = f"{part.owner}.second_planet_teeth"
        if not train.stepped_planet and gone in editor.scheme.wanted:
            editor.document["wanted"].remove(gone)
