"""A step does not go on with a number that seems to be meant in another unit, but asks."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django import forms

from drives.forms.fields import QuantityField
from drives.forms.units import UnitQuestion, unit_question, with_units
from drives.render.voice import Voice

_ANSWER = "meant"


def answered(posted: Mapping[str, Any]) -> dict[str, Any]:
    """The posted boxes, with the unit that a question's button gives to one of them."""
    data = with_units(posted)
    name, _colon, text = data.pop(_ANSWER, "").partition(":")
    # The box may have been corrected since the question was asked.
    if text.rpartition(" ")[0] == data.get(name, "").strip() != "":
        data[name] = text
    return data


def questions(valid: Iterable[forms.Form]) -> Iterator[tuple[forms.BoundField, UnitQuestion]]:
    """A value that a step began with has already been asked about."""
    for form in valid:
        for box in form:
            value = form.cleaned_data.get(box.name)
            if not isinstance(box.field, QuantityField) or value in (None, box.initial):
                continue
            if question := unit_question(box.field.key, box.data, Voice.of()):
                yield box, question
