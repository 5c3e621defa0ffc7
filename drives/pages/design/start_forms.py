"""The first step's forms: the working machines, and the stages that lead to them."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.forms.boundfield import BoundField
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from drives.calc.design.amending import amended
from drives.calc.design.layouts import LAYOUTS, STAGE_KINDS, Branch, compose
from drives.calc.design.task import usual_series
from drives.calc.quantities.kinds import Kind
from drives.calc.schema.key_table import ELEMENT_KEYS
from drives.calc.schema.machine_types import ROLLING_KEYS
from drives.calc.schema.scheme import Document
from drives.catalog_values import current_catalog
from drives.forms.fields import QuantityField
from drives.forms.key_fields import field_for, storable
from drives.pages.design.machines import (
    MACHINE_FORMS,
    MACHINE_NAMES,
    MACHINE_OF_FORM,
    figure_label,
    label_in,
)
from drives.pages.design.progress import Progress
from drives.render.voice import Voice

OWN_LAYOUT = "own"
_OWN_STAGES = 8
_LOAD_STEPS = 4
_OUTPUT_KEYS = {key.name: key for key in ELEMENT_KEYS if key.types == ("output",)}
_FIGURES = (
    *("force", "power", "torque", "mass", "counterweight", "friction", "angle", "flow"),
    *("pressure", "velocity", "speed", "lead", "diameter", "teeth", "pitch", "module", "falls"),
    *("thread_angle", *ROLLING_KEYS, "machine_efficiency"),
)
_CHECKS = ("starting_load", "allowed_deviation")


def _stage_choices(voice: Voice, nothing: str) -> dict[str, str]:
    return {"": nothing} | {code: voice.say(name) for code, name in STAGE_KINDS.items()}


class MachineForm(forms.Form):
    """Holds the fields of every kind of machine; a style sheet shows those of the chosen kind."""

    loss = QuantityField(
        Kind.EFFICIENCY, label=gettext_lazy("Efficiency of its drum or seal"), required=False
    )

    def __init__(self, data: Mapping[str, str] | None, prefix: str) -> None:
        super().__init__(data, prefix=prefix, use_required_attribute=False)
        voice = Voice.of()
        self.kinds = {code: voice.say(name) for code, name in MACHINE_NAMES.items()}
        self.fields["kind"] = forms.ChoiceField(choices=self.kinds, initial="belt")
        for name in (*_FIGURES, *_CHECKS):
            self.fields[name] = field_for(_OUTPUT_KEYS[name], voice)
        for name in _FIGURES:
            self.fields[name].label = figure_label(_OUTPUT_KEYS[name], voice)
        self.fields["allowed_deviation"].widget.attrs["placeholder"] = "4 %"
        for row in range(_LOAD_STEPS):
            for key in _OUTPUT_KEYS["load_steps"].fields:
                if key.name in ("torque_share", "time"):
                    self.fields[f"{key.name}_{row}"] = field_for(key, voice)

    def figures(self) -> Iterator[tuple[BoundField, str]]:
        """Each field, with the kinds of machine that use it."""
        for name in _FIGURES:
            kinds = (code for code, kind in MACHINE_FORMS.items() if name in kind.keys)
            yield self[name], " ".join(kinds)

    def rare_fields(self) -> list[BoundField]:
        return [self[name] for name in (*_CHECKS, "loss")]

    def load_steps(self) -> list[tuple[BoundField, BoundField]]:
        return [(self[f"torque_share_{row}"], self[f"time_{row}"]) for row in range(_LOAD_STEPS)]

    def has_rare_values(self) -> bool:
        steps = (field for row in self.load_steps() for field in row)
        return any(field.value() for field in (*self.rare_fields(), *steps))

    def clean(self) -> dict[str, Any]:
        data, kind = self.cleaned_data, MACHINE_FORMS.get(self.cleaned_data.get("kind", ""))
        # What was typed for another kind of machine is out of sight, and must not stop the form.
        for name in set(_FIGURES) - set(kind.keys if kind else ()):
            self.errors.pop(name, None)
            data.pop(name, None)
        if kind is None:
            return data
        for name in kind.needed:
            self._need(name, _("This machine needs this value."))
        if (
            kind.either
            and sum(bool(self[name].data and self[name].data.strip()) for name in kind.either) != 1
        ):
            first, second = (
                Voice.of().say(label_in(kind.code, _OUTPUT_KEYS[name])) for name in kind.either
            )
            reason = _("Give one of the two: “%(first)s” or “%(second)s”.")
            self.add_error(kind.either[0], reason % {"first": first, "second": second})
        for name in ("force", "power", "torque", "mass"):
            if data.get(name) == 0:
                self.add_error(name, _("It must be over 0."))
        for row in range(_LOAD_STEPS):
            pair = (f"torque_share_{row}", f"time_{row}")
            if any(data.get(name) is not None for name in pair):
                for name in pair:
                    self._need(name, _("A step of the load needs both its share and its time."))
        return data

    def _need(self, name: str, reason: str) -> None:
        if self.cleaned_data.get(name) is None and name not in self.errors:
            self.add_error(name, reason)

    def branch(self, stages: tuple[str, ...], fork: int = 0) -> Branch:
        data, kind = self.cleaned_data, MACHINE_FORMS[self.cleaned_data["kind"]]
        keys = {name: storable(self, name) for name in (*kind.keys, *_CHECKS)}
        steps = [
            {name: storable(self, f"{name}_{row}") for name in ("torque_share", "time")}
            for row in range(_LOAD_STEPS)
            if data[f"time_{row}"]
        ]
        machine = {"machine": MACHINE_OF_FORM[kind.code].code, **keys, "load_steps": steps or None}
        stated = {name: value for name, value in machine.items() if value is not None}
        return Branch(stages, stated, data["loss"], fork)


class SecondMachineForm(MachineForm):
    def __init__(self, data: Mapping[str, str] | None, prefix: str) -> None:
        super().__init__(data if data and data.get(f"{prefix}-kind") else None, prefix)
        self.kinds = {"": _("No second machine"), **self.kinds}
        self.fields["kind"] = forms.ChoiceField(choices=self.kinds, initial="")
        forks = {0: _("The motor's shaft")} | {
            number: _("The shaft after stage %(number)d") % {"number": number}
            for number in (1, 2, 3)
        }
        self.fields["fork"] = forms.TypedChoiceField(
            label=_("It is driven from"), choices=forks, coerce=int, initial=1
        )
        self.fields["stage"] = forms.ChoiceField(
            label=_("Through"),
            choices=_stage_choices(Voice.of(), _("A coupling alone")),
            initial="chain",
            required=False,
        )


class LayoutForm(forms.Form):
    layout = forms.ChoiceField(
        choices=[(code, code) for code in (*LAYOUTS, OWN_LAYOUT)], initial="v_belt-helical"
    )

    def __init__(self, data: Mapping[str, str] | None) -> None:
        super().__init__(data, use_required_attribute=False)
        choices = _stage_choices(Voice.of(), "—")
        for number in range(1, _OWN_STAGES + 1):
            label = _("Stage %(number)d") % {"number": number}
            self.fields[f"stage_{number}"] = forms.ChoiceField(
                label=label, choices=choices, required=False
            )

    def own_stages(self) -> list[BoundField]:
        return [field for field in self if field.name != "layout"]

    def stages(self) -> tuple[str, ...]:
        if usual := LAYOUTS.get(self.cleaned_data["layout"]):
            return usual.stages
        return tuple(filter(None, (self.cleaned_data[each.name] for each in self.own_stages())))


class StartForms:
    def __init__(self, data: Mapping[str, str] | None) -> None:
        self.machine = MachineForm(data, "first")
        self.layout = LayoutForm(data)
        self.second = SecondMachineForm(data, "second")
        self.bound = [form for form in (self.machine, self.layout, self.second) if form.is_bound]

    def is_valid(self) -> bool:
        if not self.bound or not all([form.is_valid() for form in self.bound]):  # noqa: C419
            return False
        if self.second.is_bound and self.second.cleaned_data["fork"] > len(self.layout.stages()):
            self.second.add_error("fork", _("The layout does not have so many stages."))
        return not self.has_errors()

    def has_errors(self) -> bool:
        return any(form.errors for form in self.bound)

    def progress(self, earlier: Progress | None) -> Progress:
        branches = [self.machine.branch(self.layout.stages())]
        if self.second.is_bound:
            stage, fork = self.second.cleaned_data["stage"], self.second.cleaned_data["fork"]
            branches.append(self.second.branch((stage,) if stage else (), fork))
        document = amended(compose(branches), {"motor.catalog": usual_series(current_catalog())})
        typed = {
            field.html_name: " ".join(field.data.split())[:60]
            for form in self.bound
            for field in form
            if field.data
        }
        return Progress(_with_later_steps(document, earlier.document if earlier else {}), typed)


def _with_later_steps(document: Document, earlier: Document) -> Document:
    """Coming back to change the machine keeps what was set in the later steps."""
    kept = {(each["id"], each["type"]): each for each in earlier.get("elements", ())}
    changes = {
        f"{element['id']}.{key}": value
        for element in document["elements"]
        if element["type"] not in ("output", "loss")
        for key, value in kept.get((element["id"], element["type"]), {}).items()
        if key in ("efficiency", "bearing", "ratio")
    }
    settings = {key: earlier[key] for key in ("motor", "conventions") if key in earlier}
    return amended(document, changes) | settings
