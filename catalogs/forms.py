"""The forms of the catalog pages."""

from typing import Any

from django import forms

from catalogs import tables
from catalogs.figures import format_figure


class FigureField(forms.FloatField):
    """A number with either decimal sign, whatever the language."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})

    def to_python(self, value: Any) -> float | None:
        text = "" if value is None else str(value).strip()
        try:
            return tables.read_number(text) if text else None
        except tables.TableError as error:
            raise forms.ValidationError(str(error)) from None

    def prepare_value(self, value: Any) -> Any:
        return format_figure(value) if isinstance(value, float) else value
