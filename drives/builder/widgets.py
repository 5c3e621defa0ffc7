"""The layout pieces and the boxes of a part's form.

Django's own widgets render a template for every option, which was most of the cost of a form.
"""

from html import escape
from typing import Any

from crispy_forms.layout import Div
from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html
from django.utils.safestring import SafeString


class Select(forms.Select):
    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        options = "".join(
            f'<option value="{escape(code)}"{" selected" * (code == (value or ""))}>'
            f"{escape(str(label))}</option>"
            for code, label in self.choices
        )
        attributes = flatatt(self.build_attrs(self.attrs, attrs))
        return format_html('<select name="{}"{}>{}</select>', name, attributes, SafeString(options))


class Grid(Div):  # type: ignore[misc]
    template = "builder/grid.html"


class Fold(Div):  # type: ignore[misc]
    """Rarely needed fields, out of sight until they are asked for or hold something."""

    template = "builder/fold.html"

    def __init__(self, *fields: Any, heading: str, is_open: bool, css_id: str) -> None:
        super().__init__(*fields, css_id=css_id)
        self.heading = heading
        self.is_open = is_open


class Rows(Div):  # type: ignore[misc]
    template = "builder/rows.html"

    def __init__(self, *fields: str, heading: str, can_grow: bool) -> None:
        super().__init__(*fields)
        self.heading = heading
        self.can_grow = can_grow
