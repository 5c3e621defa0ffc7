"""Fields for quantities, names and choices. Django's own number fields misread decimal commas."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.reading import Reading, UnreadableError, read_quantity
from drives.calc.quantities.text import msg
from drives.calc.quantities.unit_choices import OTHER_UNITS
from drives.calc.schema.key import Key
from drives.calc.schema.key_reader import FROM_CATALOG, read_name
from drives.forms import units
from drives.render.voice import Voice

_CATALOG_WORDS = (FROM_CATALOG, "catalogue", "katalog", "каталог")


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


class QuantityInput(forms.TextInput):
    """A text box with its unit or a list of units inside and, under it, how the text was read."""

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

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        return units.text_of(data, name)

    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        voice = self.voice or Voice.of()
        text = as_typed(value) if isinstance(value, (int, float)) else value or ""
        unit = voice.unit(self.kind)
        shown = text
        suffix = format_html('<span class="quantity-unit">{}</span>', unit) if unit else ""
        if self.kind in OTHER_UNITS:
            shown, chosen = units.split(text, self.kind)
            suffix = units.unit_list(name, self.kind, chosen, voice)
        box = {"type": "text", "name": name, "value": shown} | self.build_attrs(self.attrs, attrs)
        return format_html(
            '<div class="quantity"><input{}>{}</div>{}',
            flatatt(box),
            suffix,
            self._reading(text, voice),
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
        key: Key | None = None,
        **options: Any,
    ) -> None:
        super().__init__(widget=options.pop("widget", None) or QuantityInput(kind), **options)
        self.kind = kind
        self.key = key  # of the scheme format, where the field stands for one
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


class GivenField(QuantityField):
    """Cleans to what the document stores: a number, or the text where that says more."""

    reading: Reading | None = None
    takes_catalog = False

    def to_python(self, value: Any) -> Any:
        text = " ".join((value or "").split())
        if not text:
            return None
        if self.takes_catalog and text.casefold() in _CATALOG_WORDS:
            return FROM_CATALOG
        self.reading = reading = self.read(text)
        if reading.unit or reading.question:
            return text
        return int(reading.value) if reading.value.is_integer() else reading.value


class Select(forms.Select):
    """A select that is fast enough to render on every keystroke.

    Django's own select renders a template for every option.
    """

    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        chosen = "" if value is None else str(value)
        options = format_html_join(
            "",
            '<option value="{}"{}>{}</option>',
            ((code, " selected" * (code == chosen), label) for code, label in self.choices),
        )
        attributes = flatatt(self.build_attrs(self.attrs, attrs))
        return format_html('<select name="{}"{}>{}</select>', name, attributes, options)


class ChoiceField(forms.ChoiceField):
    widget = Select


class NameField(forms.Field):
    def to_python(self, value: Any) -> str | None:
        if not (value or "").strip():
            return None
        try:
            return read_name(value)
        except UnreadableError as error:
            raise forms.ValidationError(Voice.of().say(error.text)) from None
