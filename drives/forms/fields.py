"""The one form field for a quantity. Django's own number fields misread decimal commas."""

from collections.abc import Mapping
from decimal import Decimal
from html import escape
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.reading import Reading, UnreadableError, read_quantity
from drives.calc.quantities.text import msg
from drives.render.voice import Voice


class TypedNumber(str):
    """A stored number, written out for a box. Unlike a person's text it has one meaning."""

    __slots__ = ()


def as_typed(value: float) -> TypedNumber:
    """Every digit of the number, with the decimal sign of the active language."""
    digits = format(Decimal(repr(value)).normalize(), "f")
    return TypedNumber(digits if get_language() == "en" else digits.replace(".", ","))


def how_read(reading: Reading, kind: Kind, voice: Voice) -> str:
    if reading.question:
        return voice.say(reading.question)
    shown = float(f"{reading.value:.7g}") if reading.unit else reading.value
    return _("Read as %(value)s") % {"value": voice.amount(shown, kind, exact=True)}


def reading_note(text: str, kind: Kind, voice: Voice) -> tuple[str, str]:
    """What to say under a box, and its tone: "read", "question" or "error"."""
    if not text.strip():
        return "read", ""
    try:
        reading = read_quantity(text, kind)
    except UnreadableError as error:
        return "error", voice.say(error.text)
    return "question" if reading.question else "read", how_read(reading, kind, voice)


def attributes(attrs: Mapping[str, Any]) -> str:
    """As Django's flatatt, at a fraction of its cost: a form is drawn on many an edit."""
    return "".join(
        f" {name}" if value is True else f' {name}="{escape(str(value))}"'
        for name, value in attrs.items()
        if value is not False and value is not None
    )


class QuantityInput(forms.TextInput):
    """A text box with the unit inside it and, under it, how the text was read."""

    def __init__(
        self, kind: Kind, voice: Voice | None = None, *, shows_reading: bool = True
    ) -> None:
        super().__init__({"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"})
        if kind.least is None or kind.least >= 0:
            # This keypad has no minus. For a unit's letters, site.js offers the full keyboard.
            self.attrs["inputmode"] = "decimal"
        if shows_reading:
            self.attrs["data-kind"] = kind.code
        self.kind = kind
        self.shows_reading = shows_reading
        self.voice = voice

    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        voice = self.voice or Voice.of()
        text = as_typed(value) if isinstance(value, (int, float)) else value or ""
        unit = voice.unit(self.kind)
        box = {"type": "text", "name": name, "value": text} | self.build_attrs(self.attrs, attrs)
        suffix = f'<span class="quantity-unit">{escape(unit)}</span>' if unit else ""
        return SafeString(
            f'<div class="quantity"><input{attributes(box)}>{suffix}</div>'
            + self._reading(text, voice)
        )

    def _reading(self, text: str, voice: Voice) -> str:
        if not self.shows_reading:
            return ""
        tone, words = reading_note("" if isinstance(text, TypedNumber) else text, self.kind, voice)
        # The form itself tells of a fault.
        shown = "" if tone == "error" else words
        return format_html('<div class="quantity-reading is-{}">{}</div>', tone, shown)


class QuantityField(forms.Field):
    """Cleans to a float in the kind's own unit, or to None when left blank."""

    def __init__(
        self,
        kind: Kind,
        *,
        min_value: float | None = None,
        max_value: float | None = None,
        **options: Any,
    ) -> None:
        super().__init__(widget=options.pop("widget", None) or QuantityInput(kind), **options)
        self.kind = kind
        self.min_value = min_value
        self.max_value = max_value

    def read(self, text: str) -> Reading:
        try:
            return read_quantity(text, self.kind)
        except UnreadableError as error:
            raise forms.ValidationError(Voice.of().say(error.text), "unreadable") from None

    def to_python(self, value: Any) -> Any:
        if value is None or not str(value).strip():
            return None
        number = self.read(str(value)).value
        if self.min_value is not None and number < self.min_value:
            limit = Amount(self.min_value, self.kind, True)
            fault = msg("It cannot be less than {limit}.", limit=limit)
        elif self.max_value is not None and number > self.max_value:
            limit = Amount(self.max_value, self.kind, True)
            fault = msg("It cannot be over {limit}.", limit=limit)
        else:
            return number
        raise forms.ValidationError(Voice.of().say(fault), "out_of_range")
