"""Form fields for keys of the scheme format."""

from typing import Any

from django import forms

from drives.calc.schema.key import Key
from drives.forms.fields import QuantityField
from drives.render.voice import Voice


def field_for(key: Key, voice: Voice) -> forms.Field:
    options: dict[str, Any] = {"label": voice.say(key.label), "required": False}
    if key.kind is not None:
        field = QuantityField(key.kind, **options)
        if isinstance(key.default, int | float):
            field.widget.attrs["placeholder"] = voice.number(key.default, key.kind, exact=True)
        return field
    choices = {code: voice.say(label) for code, label in (key.options or {}).items()}
    usual = choices.pop(str(key.default), None) or (
        voice.say(key.hint).rstrip(".") if key.hint else ""
    )
    return forms.ChoiceField(choices={"": usual, **choices}, **options)


def storable(form: forms.Form, name: str) -> object:
    """A cleaned value as a scheme holds it: None where left empty, and 4 rather than 4.0.

    Text that reads in two ways stays text, so that the solution asks which was meant.
    """
    field, value = form.fields[name], form.cleaned_data[name]
    if not isinstance(field, QuantityField) or value is None:
        return value or None
    if field.read(form[name].data).question:
        return form[name].data.strip()
    return int(value) if value.is_integer() else value
