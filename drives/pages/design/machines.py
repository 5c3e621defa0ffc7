"""The working machines that the first step offers, by the codes of their forms."""

from django.utils.html import format_html_join

from drives.calc.quantities.text import Text
from drives.calc.schema.key import Key
from drives.calc.schema.machine_types import MACHINE_TYPES
from drives.render.voice import Voice

# Conveyors are the commonest task, and a bare shaft is the rarest.
_IN_ORDER = sorted(
    MACHINE_TYPES.values(), key=lambda each: (each.code != "conveyor", not each.keys)
)
MACHINE_FORMS = {form.code: form for machine in _IN_ORDER for form in machine.designs}
MACHINE_OF_FORM = {form.code: machine for machine in _IN_ORDER for form in machine.designs}
MACHINE_NAMES = {
    code: form.name or MACHINE_OF_FORM[code].name for code, form in MACHINE_FORMS.items()
}


def label_in(form: str, key: Key) -> Text:
    """What this form of machine calls the key."""
    return MACHINE_OF_FORM[form].labels.get(key.name, key.label)


def figure_label(key: Key, voice: Voice) -> str:
    """The label of a box that several machines share. A style sheet shows the chosen one's."""
    forms: dict[Text, list[str]] = {}
    for code, form in MACHINE_FORMS.items():
        if key.name in form.keys:
            forms.setdefault(label_in(code, key), []).append(code)
    if len(forms) == 1:
        return voice.say(next(iter(forms)))
    spans = ((" ".join(codes), voice.say(label)) for label, codes in forms.items())
    return format_html_join(" ", '<span data-kinds="{}">{}</span>', spans)
