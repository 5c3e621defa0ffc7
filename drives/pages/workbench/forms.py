"""The form of one part of a scheme, made from the table of the format's keys."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from drives.calc.schema.element_types import ELEMENT_TYPES
from drives.calc.schema.key import Key
from drives.calc.schema.key_reader import MAX_RECORDS, takes_catalog
from drives.calc.schema.scheme import MOTOR_ID, Document
from drives.forms.fields import ChoiceField, GivenField, NameField
from drives.forms.key_fields import field_for
from drives.pages.workbench import bearings, sizes, tree
from drives.pages.workbench.edited_parts import EditedPart, boxes, key_name
from drives.render.voice import Voice

PLACE_FIELDS = ("type", "after", "elements", "id")
EVERY_BOX = "*"
_SPARE_ROWS = 2


class PartForm(forms.Form):
    """Always bound, so that a value kept as typed shows its message whenever it is opened.

    It has the boxes that most tasks need, and each topic with a box that is filled or ``asked``.
    """

    def __init__(
        self,
        part: EditedPart,
        document: Document,
        texts: Mapping[str, Any],
        voice: Voice,
        asked: Collection[str],
    ) -> None:
        super().__init__(texts, use_required_attribute=False, label_suffix="")
        self.part = part
        self.voice = voice
        self.asked = asked
        every_key = sizes.keys_in_form(part, texts)
        self.keys = every_key if EVERY_BOX in asked else self._needed(every_key)
        self.boxes_of = {key.name: self._boxes(key) for key in self.keys}
        for found in self.boxes_of.values():
            self.fields.update((name, self._field(name, key)) for name, key in found.items())
        if part.role == "group":
            self.fields["elements"] = self._members_field(document)
        if part.entry in (pairs := bearings.pairs(document)) and len(pairs) > 1:
            self.fields[bearings.FOR_ALL] = forms.BooleanField(
                label=_("The same for all %(count)d pairs of bearings") % {"count": len(pairs)},
                required=False,
            )
        has_place = part.role in ("element", "group")
        if has_place and not {EVERY_BOX, "id", "type", "after"}.isdisjoint(asked):
            self.fields.update(self._place_fields(document))
        self.has_more = self.keys != every_key or (has_place and "id" not in self.fields)

    def _needed(self, keys: tuple[Key, ...]) -> tuple[Key, ...]:
        named = {key_name(box) for box in (*self.data, *self.asked)}
        topics = {None, next((key.topic for key in keys if key.topic), None)}
        topics.update(key.topic for key in keys if key.name in named)
        return tuple(key for key in keys if key.topic in topics)

    @property
    def is_misplaced(self) -> bool:
        return any(name in self.errors for name in PLACE_FIELDS)

    def _boxes(self, key: Key) -> dict[str, Key]:
        """Once the rows use one of their optional fields, they no longer offer the others."""
        every = dict(boxes(key, self._rows(key)))
        used = {each.name for name, each in every.items() if each.optional and self.data.get(name)}
        return {
            name: each
            for name, each in every.items()
            if not (each.optional and used) or each.name in used
        }

    def _rows(self, key: Key) -> int:
        if key.form != "records":
            return 0
        used = [int(name.split("-")[1]) + 1 for name, _key in boxes(key) if self.data.get(name)]
        return min(MAX_RECORDS, max(used, default=0) + _SPARE_ROWS)

    def _field(self, name: str, key: Key) -> forms.Field:
        blank = _("No catalog") if name == "catalog" else ""
        stated = self.data.get(name, "")
        field = field_for(key, self.voice, blank=blank, stated=stated, in_builder=True)
        if isinstance(field, GivenField):
            field.takes_catalog = takes_catalog(key) and self.part.role == "element"
        return field

    def _members_field(self, document: Document) -> forms.Field:
        members = self.part.entry["elements"]
        entries = tree.downstream(document, MOTOR_ID)
        return forms.MultipleChoiceField(
            label=_("Elements in the gearbox"),
            choices=self._named(
                each for each in entries if each["type"] != "output" or each["id"] in members
            ),
            widget=forms.CheckboxSelectMultiple,
            error_messages={"required": _("Tick at least one element.")},
        )

    def _place_fields(self, document: Document) -> dict[str, forms.Field]:
        fields: dict[str, forms.Field] = {
            "id": NameField(label=pgettext("of an element", "Label"), required=True)
        }
        if self.part.role == "group":
            return fields
        entries = tree.downstream(document, MOTOR_ID)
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
