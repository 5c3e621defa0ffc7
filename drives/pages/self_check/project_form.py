"""A course project's task on one page: the machine, a usual layout and the student's choices."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.forms.boundfield import BoundField
from django.utils.translation import gettext as _

from drives.calc.design.amending import amended
from drives.calc.design.layouts import LAYOUTS, Branch, compose
from drives.calc.modelling.layout import lay_out
from drives.calc.modelling.model import part_name
from drives.calc.schema.element_types import Family
from drives.calc.schema.key import Key
from drives.calc.schema.key_table import MOTOR_KEYS, element_keys
from drives.calc.schema.notation_keys import BY_SHAFT
from drives.calc.schema.scheme import MOTOR_ID, Document, Element
from drives.calc.schema.scheme_reader import read_scheme
from drives.forms.key_fields import field_for, storable
from drives.pages.design.start_forms import OWN_LAYOUT, LayoutForm, MachineForm
from drives.render.voice import Voice

_OF_THE_MOTOR = ("rated_power", "speed")
_BY_SHAFT = {"conventions.working": BY_SHAFT}


@dataclass(frozen=True, slots=True)
class FieldRow:
    title: str
    fields: list[BoundField]


class ChoicesForm(forms.Form):
    """The motor, the ratios and the efficiencies of one layout.

    A field is named by its element's type, so what is typed survives a change of the layout.
    """

    def __init__(self, stages: tuple[str, ...], data: Mapping[str, str] | None, **options: Any):
        super().__init__(data, use_required_attribute=False, **options)
        self.layout = lay_out(read_scheme(amended(compose([Branch(stages, {})]), _BY_SHAFT)))
        self._voice = Voice.of()
        self._targets: dict[str, list[str]] = {}
        self._ratios: list[str] = []
        self._seen: Counter[str] = Counter()
        keys = {key.name: key for key in MOTOR_KEYS}
        motor = [self._add(f"motor-{each}", keys[each], [MOTOR_ID]) for each in _OF_THE_MOTOR]
        self.fields["motor-speed"].required = True
        elements = [each for each in self.layout.elements.values() if not each.is_output]
        self.rows = [FieldRow(_("Motor"), motor)]
        self.rows += [self._row(each) for each in elements if each.family is not Family.BEARINGS]
        self._add_bearings([each for each in elements if each.family is Family.BEARINGS])

    def _add(self, name: str, key: Key, owners: list[str], placeholder: str = "") -> BoundField:
        self.fields[name] = field = field_for(replace(key, hint=None), self._voice)
        if placeholder:
            field.widget.attrs["placeholder"] = placeholder
        self._targets[name] = [f"{owner}.{key.name}" for owner in owners]
        return self[name]

    def _row(self, element: Element) -> FieldRow:
        self._seen[element.type] += 1
        prefix = f"{element.type}-{self._seen[element.type]}"
        keys = {key.name: key for key in element_keys(element.type)}
        name, transmits = f"{prefix}-efficiency", element.traits.transmits
        blank = "" if transmits else _("not counted")
        fields = [self._add(name, keys["efficiency"], [element.id], blank)]
        if transmits:
            self.fields[name].required = True
            self._ratios.append(f"{prefix}-ratio")
            fields.append(self._add(self._ratios[-1], keys["ratio"], [element.id]))
        return FieldRow(self._voice.say(part_name(element)), fields)

    def _add_bearings(self, pairs: list[Element]) -> None:
        shafts = self.layout.shaft_of
        self.fields["left_out"] = forms.MultipleChoiceField(
            choices=[(each.id, self._voice.shaft(shafts[each.id])) for each in pairs],
            required=False,
        )
        if pairs:
            key = next(key for key in element_keys("bearings") if key.name == "efficiency")
            field = self._add("bearings", key, [each.id for each in pairs], _("not counted"))
            self.rows.append(FieldRow(_("Each pair of bearings"), [field]))

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        blank = [name for name in self._ratios if name in data and data[name] is None]
        for name in blank[1:]:
            self.add_error(name, _("Only one ratio can be left to be calculated."))
        return data

    def applied(self, document: Document) -> Document:
        """A coupling with no efficiency loses nothing, and bearings with none are left out."""
        changes = {
            target: storable(self, name) or (1 if target.endswith(".efficiency") else None)
            for name, targets in self._targets.items()
            for target in targets
        }
        document = amended(document, changes | _BY_SHAFT)
        left_out = set(self.cleaned_data["left_out"])
        if self.cleaned_data.get("bearings") is None:
            left_out = {each["id"] for each in document["elements"] if each["type"] == "bearings"}
        document["elements"] = [each for each in document["elements"] if each["id"] not in left_out]
        for group in document["groups"]:
            group["elements"] = [name for name in group["elements"] if name not in left_out]
        return document


class ProjectForms:
    """With ``is_sent`` false only the layout is read, and the other boxes keep their text."""

    def __init__(self, data: Mapping[str, Any] | None, *, is_sent: bool) -> None:
        self.layout = LayoutForm(data)
        self.stages = LAYOUTS[self.layout.fields["layout"].initial].stages
        if self.layout.is_valid():
            self.stages = self.layout.stages()
        self.machine = MachineForm(data, "first")
        self.choices = ChoicesForm(self.stages, data if is_sent else None, initial=data)
        self.bound = [self.machine, self.choices] if is_sent else []
        if not is_sent:
            self.machine.errors.clear()

    @property
    def layouts(self) -> dict[str, str]:
        names = {code: Voice.of().say(each.name) for code, each in LAYOUTS.items()}
        return names | {OWN_LAYOUT: _("Another layout, stage by stage")}

    def is_valid(self) -> bool:
        return bool(self.bound) and not self.has_errors()

    def has_errors(self) -> bool:
        return any(form.errors for form in self.bound)

    def document(self) -> Document:
        machine = self.machine.kinds[self.machine.cleaned_data["kind"]]
        return {
            "title": machine,
            **self.choices.applied(compose([self.machine.branch(self.stages)])),
        }
