"""The form of one part of a scheme, made from the table of the format's keys."""

from collections.abc import Iterable, Mapping
from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout
from django import forms
from django.template import Context
from django.utils.choices import CallableChoiceIterator
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from drives import catalog_values
from drives.builder import tree
from drives.builder.parts import Part, boxes
from drives.builder.tree import Document
from drives.builder.widgets import Fold, Grid, Rows, Select
from drives.calc.element_types import ELEMENT_TYPES
from drives.calc.key_reader import FROM_CATALOG, MAX_RECORDS, read_name
from drives.calc.keys import Key
from drives.calc.reading import Reading, UnreadableError
from drives.calc.scheme import MOTOR_ID
from drives.fields import QuantityField, QuantityInput
from drives.render.voice import Voice

PLACE_FIELDS = ("type", "after", "elements", "id")
_CATALOG_WORDS = (FROM_CATALOG, "catalogue", "katalog", "каталог")
_SPARE_ROWS = 2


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


class PartForm(forms.Form):
    """Always bound, so that a value kept as typed shows its message whenever it is opened."""

    def __init__(self, part: Part, document: Document, texts: Mapping[str, Any], voice: Voice):
        super().__init__(texts, use_required_attribute=False, label_suffix="")
        self.part = part
        self.on_page: list[str] = []  # the fields that were posted
        self.voice = voice
        self.keys = part.keys
        self.boxes_of = {key.name: dict(boxes(key, self._rows(key))) for key in self.keys}
        for found in self.boxes_of.values():
            self.fields.update((name, self._field(name, key)) for name, key in found.items())
        self.fields.update(self._place_fields(document))

    @property
    def is_misplaced(self) -> bool:
        return any(name in self.errors for name in PLACE_FIELDS)

    def _rows(self, key: Key) -> int:
        if key.form != "records":
            return 0
        used = [int(name.split("-")[1]) + 1 for name, _key in boxes(key) if self.data.get(name)]
        return min(MAX_RECORDS, max(used, default=0) + _SPARE_ROWS)

    def _field(self, name: str, key: Key) -> forms.Field:
        say = self.voice.say
        options: dict[str, Any] = {
            "label": say(key.label),
            "help_text": say(key.hint) if key.hint else "",
            "required": False,
        }
        if key.kind is not None:
            widget = QuantityInput(key.kind, self.voice, shows_reading=False)
            field = GivenField(key.kind, widget=widget, **options)
            field.takes_catalog = name == "efficiency" and self.part.role == "element"
            return field
        if key.form == "flag":
            choices = [("", _("As usual")), ("yes", _("Yes")), ("no", _("No"))]
            return forms.TypedChoiceField(
                widget=Select, choices=choices, coerce="yes".__eq__, empty_value=None, **options
            )
        if key.form == "option":
            names = {code: say(label) for code, label in (key.options or {}).items()}
            blank = names.pop(str(key.default), _("Not stated"))
            if self.data.get(name) == key.default is not None:
                return ChoiceField(choices=[(key.default, blank), *names.items()], **options)
            return ChoiceField(choices=[("", blank), *names.items()], **options)
        if name in ("catalog", "application"):
            # Looked up only when the list is drawn: any name may stand in a scheme.
            listed = CallableChoiceIterator(lambda: self._from_catalog(name))
            return NameField(widget=Select(choices=listed), **options)
        return NameField(**options)

    def _from_catalog(self, name: str) -> list[tuple[str, str]]:
        if name == "application":
            machines = catalog_values.current_catalog().machines
            known = {"": _("Not stated")} | {each.key: _(each.name) for each in machines}
        else:
            kind = "motor" if self.part.role == "motor" else "reducer"
            known = {"": _("No catalog")} | dict(catalog_values.series_choices(kind))
        stated = self.data.get(name, "")
        known.setdefault(stated, stated)
        return list(known.items())

    def _place_fields(self, document: Document) -> dict[str, forms.Field]:
        if self.part.role not in ("element", "group"):
            return {}
        fields: dict[str, forms.Field] = {
            "id": NameField(label=pgettext("of an element", "Label"), required=True)
        }
        entries = list(tree.downstream(document, MOTOR_ID))
        if self.part.role == "group":
            members = self.part.entry["elements"]
            fields["elements"] = forms.MultipleChoiceField(
                label=_("Elements in the gearbox"),
                choices=self._named(
                    each for each in entries if each["type"] != "output" or each["id"] in members
                ),
                widget=forms.CheckboxSelectMultiple,
                error_messages={"required": _("Tick at least one element.")},
            )
            return fields
        types = [(code, self.voice.say(each.name)) for code, each in ELEMENT_TYPES.items()]
        fields["type"] = ChoiceField(label=pgettext("of an element", "Type"), choices=types)
        own = {
            self.part.owner,
            *(each["id"] for each in tree.downstream(document, self.part.owner)),
        }
        drivers = (each for each in entries if each["type"] != "output" and each["id"] not in own)
        fields["after"] = ChoiceField(
            label=_("Driven by"), choices=[(MOTOR_ID, _("Motor")), *self._named(drivers)]
        )
        return fields

    def _named(self, entries: Iterable[tree.Entry]) -> list[tuple[str, str]]:
        return [
            (each["id"], f"{each['id']} · {self.voice.say(ELEMENT_TYPES[each['type']].name)}")
            for each in entries
        ]

    def html(self, notes: Mapping[str, str]) -> SafeString:
        """The fields, each with its notes under it."""
        self._dress_widgets()
        for name, text in notes.items():
            self[name].notes = text  # type: ignore[attr-defined]
        helper = FormHelper()
        helper.field_template = "builder/field.html"
        helper.layout = self._layout()
        return SafeString(helper.render_layout(self, Context()))

    def _layout(self) -> Layout:
        in_sight: list[Any] = ["elements"] if "elements" in self.fields else []
        topics: dict[str, list[Any]] = {}
        filled = set()
        for key in self.keys:
            names = list(self.boxes_of[key.name])
            heading = self.voice.say(key.topic) if key.topic else ""
            target = topics.setdefault(heading, []) if heading else in_sight
            if key.fields:
                can_grow = key.form == "records" and self._rows(key) < MAX_RECORDS
                target.append(Rows(*names, heading=self.voice.say(key.label), can_grow=can_grow))
            else:
                target.extend(names)
            if any(self.data.get(name) for name in names):
                filled.add(heading)
        if place := [name for name in ("id", "type", "after") if name in self.fields]:
            topics[_("Type, label and place")] = place
            if self.errors.keys() & place:
                filled.add(_("Type, label and place"))
        return Layout(
            Grid(*in_sight),
            *(
                Fold(*items, heading=heading, is_open=heading in filled, css_id=f"fold-{number}")
                for number, (heading, items) in enumerate(topics.items())
            ),
        )

    def _dress_widgets(self) -> None:
        for name, field in self.fields.items():
            attrs = field.widget.attrs
            if isinstance(field.widget, forms.CheckboxSelectMultiple):
                continue
            attrs["class"] = (
                "form-select" if isinstance(field.widget, forms.Select) else "form-control"
            )
            attrs["aria-describedby"] = f"id_{name}_notes"
            if name in ("type", "machine", "after"):
                attrs["data-reshapes"] = True
