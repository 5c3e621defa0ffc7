"""The ranges and lists that an assignment's variants are drawn from."""

import re
from typing import Any, NamedTuple

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from courses import tasks
from courses.variants.suggestions import suggest_choice
from courses.variants.variation import MOST_VALUES, Listing, Span, Variation
from drives.calc.quantities.kinds import Kind
from drives.calc.solution import Solution
from drives.forms.fields import QuantityField, as_typed

_PARTS = ("low", "high", "step", "list")
_PART_LABELS = (_("From"), _("To"), _("Step"), _("Or a list"))
# A comma separates values only if a space follows it. Otherwise it is a decimal comma.
_BETWEEN_VALUES = re.compile(r"\s*;\s*|,\s+|\s+(?=[\d.,-])")


class VaryingGiven(NamedTuple):
    line: tasks.Line
    tick: forms.BoundField
    boxes: list[forms.BoundField]


class VariationForm(forms.Form):
    count = forms.IntegerField(
        label=_("Number of variants"),
        required=False,
        min_value=1,
        max_value=settings.MAX_STUDENTS_PER_CLASS,
        help_text=_("Optional. There is always one for each student, late joiners included."),
    )

    def __init__(self, data: Any, task: Solution, variation: Variation) -> None:
        super().__init__(data)
        self.lines = tasks.lines_of(task, task.givens)
        self.choices: dict[str, Span | Listing] = {}
        for line in self.lines:
            choice = variation.choices.get(line.id)
            self.fields[f"vary-{line.id}"] = forms.BooleanField(
                required=False, initial=choice is not None
            )
            texts = _as_texts(choice or suggest_choice(task, task.plan.model.quantities[line.id]))
            for part, label, text in zip(_PARTS, _PART_LABELS, texts, strict=True):
                field = forms.CharField(label=label, required=False, max_length=2000, initial=text)
                field.widget.attrs |= {"autocomplete": "off", "data-part": part}
                self.fields[f"{part}-{line.id}"] = field

    def rows(self) -> list[VaryingGiven]:
        return [
            VaryingGiven(
                line, self[f"vary-{line.id}"], [self[f"{part}-{line.id}"] for part in _PARTS]
            )
            for line in self.lines
        ]

    def clean(self) -> None:
        for line in self.lines:
            if self.cleaned_data[f"vary-{line.id}"] and (choice := self._read_choice(line)):
                self.choices[line.id] = choice

    def _read_choice(self, line: tasks.Line) -> Span | Listing | None:
        low, high, step, listed = (f"{part}-{line.id}" for part in _PARTS)
        # Without scripts nothing clears a suggested list when a range is typed beside it.
        is_range_typed = any(name in self.changed_data and self[name].data for name in (low, high))
        text = self.cleaned_data.get(listed)
        if text and (listed in self.changed_data or not is_range_typed):
            texts = filter(None, _BETWEEN_VALUES.split(text))
            values = [self._read(listed, line.kind, each) for each in texts]
            if values and listed not in self.errors:
                return Listing(tuple(values))
        if listed in self.errors:
            return None
        span = Span(*(self._read(name, line.kind) for name in (low, high, step)))
        if self.errors.keys() & {low, high, step}:
            return None
        if span.high < span.low:
            self.add_error(high, _("It cannot be less than the first value."))
        elif span.step <= 0 or span.size > MOST_VALUES:
            self.add_error(step, _("The step is too small."))
        return span

    def _read(self, name: str, kind: Kind, text: str | None = None) -> float:
        try:
            value: float = QuantityField(kind).clean(text or self.cleaned_data.get(name))
        except forms.ValidationError as error:
            if name not in self.errors:
                self.add_error(name, error)
            return 0
        return value


def _as_texts(choice: Span | Listing) -> tuple[str, ...]:
    if isinstance(choice, Listing):
        return "", "", "", "; ".join(map(as_typed, choice.listed))
    return as_typed(choice.low), as_typed(choice.high), as_typed(choice.step), ""
