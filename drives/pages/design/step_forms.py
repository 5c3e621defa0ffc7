"""The forms of the steps after the first. Each shows a design's present state, and changes it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django import forms
from django.forms.boundfield import BoundField
from django.utils.translation import gettext as _

from drives.calc.design.amending import amended
from drives.calc.modelling.model import Model, part_name
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.schema.element_types import Family
from drives.calc.schema.key_reader import FROM_CATALOG
from drives.calc.schema.key_table import CONVENTION_KEYS, GROUP_KEYS, MOTOR_KEYS, element_keys
from drives.calc.schema.scheme import Element, Scheme
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.sizing.ratio_bands import rules_for
from drives.catalog_values import current_catalog, series_choices
from drives.forms.fields import QuantityField
from drives.forms.key_fields import field_for, storable
from drives.pages.design.progress import Progress
from drives.render.voice import Voice

_OWN_MOTOR = ("designation", "rated_power", "speed", "start_torque_ratio")
_SETTINGS = (
    "speed_basis",
    "overload",
    "power_basis",
    "torque_constant",
    "gravity",
    "notation",
    "shaft_numbers",
    "power_symbol",
)


class StepForm(forms.Form):
    """A field named in `targets` stands for those keys of the document."""

    def __init__(self, progress: Progress, data: Mapping[str, str] | None) -> None:
        super().__init__(data, use_required_attribute=False)
        self.progress = progress
        self.scheme: Scheme = read_scheme(progress.document)
        self.voice = Voice.of(self.scheme)
        self.targets: dict[str, list[str]] = {}
        self.groups: dict[str, list[BoundField]] = {}
        self.add_fields()

    def add_fields(self) -> None:
        pass

    def add(
        self, group: str, field: forms.Field, value: object, *targets: str, name: str = ""
    ) -> None:
        name = name or f"{group}-{len(self.groups.get(group, ())) + 1}"
        self.fields[name], self.initial[name], self.targets[name] = field, value, list(targets)
        self.groups.setdefault(group, []).append(self[name])

    def changes(self) -> dict[str, object]:
        return {
            target: storable(self, name)
            for name, targets in self.targets.items()
            for target in targets
        }

    def applied(self) -> Progress:
        return replace(self.progress, document=amended(self.progress.document, self.changes()))

    def posted(self, name: str) -> str:
        """A choice among rows that change with the other fields, and so cannot be checked here."""
        return str(self.data.get(name, ""))[:200]


class EfficiencyForm(StepForm):
    def add_fields(self) -> None:
        catalog = self._catalog = current_catalog(self.progress.document)
        elements = [each for each in self.scheme.elements if not each.is_output]
        bearings = [each for each in elements if each.family is Family.BEARINGS]
        alike = len({repr((each.givens, each.settings)) for each in bearings}) == 1
        shared = bearings if alike else []
        self._from_table = {each.id for each in elements if catalog.efficiency_range(each.type)}
        self._from_table -= {
            name
            for group in self.scheme.groups
            if group.has("efficiency")
            for name in group.elements
        }
        for element in elements:
            if element not in shared:
                self._add_efficiency(self.voice.say(part_name(element)), [element])
        if shared:
            label = _("Each pair of bearings")
            self._add_efficiency(label, shared)
            key = next(key for key in element_keys("bearings") if key.name == "bearing")
            targets = (f"{each.id}.bearing" for each in shared)
            kind = shared[0].settings.get("bearing")
            self.add("efficiency", field_for(key, self.voice), kind, *targets, name="bearing")

    def _add_efficiency(self, label: str, elements: list[Element]) -> None:
        field = QuantityField(Kind.EFFICIENCY, label=label, required=False)
        if elements[0].id in self._from_table:
            field.widget.attrs["placeholder"] = _("from the table")
            if span := self._table_range(elements[0]):
                field.label = f"{label} ({span})"
        targets = (f"{each.id}.efficiency" for each in elements)
        self.add("efficiency", field, elements[0].givens.get("efficiency"), *targets)

    def _table_range(self, element: Element) -> str:
        """Empty for bearings, since the form is not drawn again when their kind is changed."""
        if element.family is Family.BEARINGS:
            return ""
        if element.family in (Family.WORM, Family.REDUCER):
            span = self._catalog.efficiency_span(element.type)
        else:
            housed = any(element.id in group.elements for group in self.scheme.groups)
            enclosed = element.settings.get("enclosed", housed or None)
            variant = {True: "enclosed", False: "open", None: ""}[enclosed]
            span = self._catalog.efficiency_range(element.type, variant)
        ends = dict.fromkeys((span.low, span.high) if span else ())
        return "–".join(self.voice.number(end, Kind.EFFICIENCY, exact=True) for end in ends)

    def changes(self) -> dict[str, object]:
        changes = super().changes()
        for name in self._from_table:
            changes[f"{name}.efficiency"] = changes[f"{name}.efficiency"] or FROM_CATALOG
        return changes


class RatioForm(StepForm):
    def add_fields(self) -> None:
        for element in self.scheme.elements:
            by_size = element.has("driven_teeth", "driven_diameter", "ring_teeth", "target_ratio")
            if element.traits.transmits and not by_size:
                field = QuantityField(
                    Kind.RATIO, label=self.voice.say(part_name(element)), required=False
                )
                field.widget.attrs["placeholder"] = _("left open")
                self.add("ratio", field, element.givens.get("ratio"), f"{element.id}.ratio")


class MotorForm(StepForm):
    def add_fields(self) -> None:
        motor = self.scheme.motor
        is_own = not motor.has("catalog")
        series = forms.ChoiceField(
            label=_("Catalog"),
            choices=[*series_choices("motor"), ("", _("A motor of my own"))],
            required=False,
        )
        self.add(
            "catalog", series, motor.settings.get("catalog", ""), "motor.catalog", name="catalog"
        )
        keys = {key.name: key for key in MOTOR_KEYS}
        for name in _OWN_MOTOR:
            key, stated = keys[name], {**motor.givens, **motor.settings}.get(name)
            field = field_for(replace(key, hint=None), self.voice)
            self.add("own", field, stated if is_own else None, f"motor.{name}", name=name)
        for key in sorted(
            (key for key in CONVENTION_KEYS if key.name in _SETTINGS),
            key=lambda key: _SETTINGS.index(key.name),
        ):
            stated = self.scheme.conventions.get(key.name)
            value = None if stated == key.default else stated
            field = field_for(key, self.voice)
            self.add("settings", field, value, f"conventions.{key.name}", name=key.name)

    def has_settings(self) -> bool:
        return any(field.value() for field in self.groups["settings"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("catalog", True):
            for name in _OWN_MOTOR:
                self.errors.pop(name, None)
                data[name] = None
        else:
            for name in ("rated_power", "speed"):
                if not data.get(name) and name not in self.errors:
                    self.add_error(name, _("A motor of your own needs this value."))
        return data

    def applied(self) -> Progress:
        try:
            power = read_quantity(self.posted("least_power"), Kind.POWER).value
        except UnreadableError:
            power = 0
        return replace(super().applied(), speed=self.posted("candidate"), least_power=power)


class SplitForm(RatioForm):
    def add_fields(self) -> None:
        super().add_fields()
        keys = {key.name: key for key in GROUP_KEYS}
        # The rules stay on offer while a ratio is fixed by hand, so that the form keeps its fields.
        opened = {target: None for targets in self.targets.values() for target in targets}
        document = amended(self.progress.document, opened)
        model = Model(read_scheme(document), current_catalog(document))
        for group in self.scheme.groups:
            if rules := rules_for(model, group):
                names = keys["split"].options or {}
                choices = {"": _("No rule: stage by stage")}
                choices |= {rule: self.voice.say(names[rule]) for rule in rules}
                label = self.voice.say(part_name(group))
                field = forms.ChoiceField(label=label, choices=choices, required=False)
                self.add("rule", field, group.settings.get("split"), f"{group.id}.split")
                factor = field_for(keys["split_factor"], self.voice)
                factor.widget.attrs["placeholder"] = _("the usual one")
                stated = group.givens.get("split_factor")
                self.add("rule", factor, stated, f"{group.id}.split_factor")

    def changes(self) -> dict[str, object]:
        changes = super().changes()
        for group in self.scheme.groups:
            if changes.get(f"{group.id}.split", "developed") not in ("developed", "bevel"):
                changes[f"{group.id}.split_factor"] = None
        return changes

    def applied(self) -> Progress:
        method, code = self.posted("method"), self.posted("split")
        return replace(super().applied(), method=method, split_code=code)
