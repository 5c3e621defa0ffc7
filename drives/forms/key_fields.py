"""The one way from a key of the scheme format to a form field."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.choices import CallableChoiceIterator
from django.utils.translation import gettext as _

from drives import catalog_values
from drives.calc.schema.key import Key
from drives.calc.schema.magnitudes import is_everyday
from drives.forms.fields import (
    ChoiceField,
    GivenField,
    NameField,
    QuantityField,
    QuantityInput,
    Select,
)
from drives.render.voice import Voice

_LISTED_IN_THE_CATALOG = ("catalog", "application")


def field_for(
    key: Key, voice: Voice, *, blank: str | None = "", stated: str = "", in_builder: bool = False
) -> forms.Field:
    """``blank`` is what a list calls its empty choice: by default the key's default, and with None
    the list has no such choice. ``stated`` is what the box holds now.

    In the builder a quantity keeps the unit that was typed, and a name need not be in the catalog.
    """
    options: dict[str, Any] = {
        "label": voice.say(key.label),
        "help_text": voice.say(key.hint) if key.hint else "",
        "required": False,
    }
    if key.kind is not None:
        widget = QuantityInput(key.kind, voice, shows_reading=not in_builder)
        if isinstance(key.default, int | float):
            widget.attrs["placeholder"] = voice.number(key.default, key.kind, exact=True)
        field = GivenField if in_builder else QuantityField
        return field(key.kind, key=key, widget=widget, **options)
    if key.form == "flag":
        choices = [("", _("As usual")), ("yes", _("Yes")), ("no", _("No"))]
        return forms.TypedChoiceField(
            widget=Select, choices=choices, coerce="yes".__eq__, empty_value=None, **options
        )
    if key.form != "option" and key.name not in _LISTED_IN_THE_CATALOG:
        return NameField(**options)

    def listed() -> Iterable[tuple[str, str]]:
        names = _choices(key, voice)
        if blank is not None:
            usual = names.pop(str(key.default), _("Not stated"))
            names = {stated if stated == key.default else "": blank or usual} | names
        if in_builder and key.form != "option":
            names.setdefault(stated, stated)
        return names.items()

    if in_builder and key.form != "option":
        return NameField(widget=Select(choices=CallableChoiceIterator(listed)), **options)
    options["required"] = blank is None
    return ChoiceField(choices=listed, **options)


def _choices(key: Key, voice: Voice) -> dict[str, str]:
    if key.name == "catalog":
        return dict(catalog_values.series_choices("reducer" if key.types else "motor"))
    if key.name == "application":
        machines = catalog_values.current_catalog().machines
        return dict(sorted(((each.key, _(each.name)) for each in machines), key=lambda c: c[1]))
    return {code: voice.say(label) for code, label in (key.options or {}).items()}


def storable(form: forms.Form, name: str) -> object:
    """A cleaned value as a scheme holds it: None where left empty, and 4 rather than 4.0.

    Text that reads in two ways stays text, so that the solution asks which was meant. An unusual
    value keeps the unit that confirms it.
    """
    field, value = form.fields[name], form.cleaned_data[name]
    if not isinstance(field, QuantityField) or value is None:
        return value or None
    reading = field.read(form[name].data)
    if reading.question or (reading.unit and field.key and not is_everyday(field.key, value)):
        return form[name].data.strip()
    return int(value) if value.is_integer() else value
