"""The last step's offer to go on to each stage's sizes and forces."""

from dataclasses import replace

from django import forms
from django.utils.html import format_html

from drives.calc.design.starting_sizes import Sizes, starting_sizes
from drives.calc.design.task import DesignError
from drives.calc.modelling import sections
from drives.calc.modelling.model import keys_of, part_name
from drives.calc.schema.scheme import DRIVE_ID, Part
from drives.pages.design.progress import Progress
from drives.pages.design.step_forms import StepForm
from drives.render.documents.prose import Writer


class SizesForm(StepForm):
    """A tick for each stage and one for the shafts, with the values that it would start from."""

    def add_fields(self) -> None:
        try:
            solution = self.progress.unsized
        except DesignError:
            return
        if solution is None:
            return
        parts = solution.plan.model.parts
        for owner, sizes in starting_sizes(solution).items():
            tick = forms.BooleanField(label=self._label(parts[owner], sizes), required=False)
            self.add("sized", tick, owner in self.progress.sized, owner)

    def _label(self, part: Part, sizes: Sizes) -> str:
        voice, keys = self.voice, keys_of(part)

        def stated(name: str, value: float | str) -> str:
            kind = keys[name].kind
            amount = voice.amount(float(value), kind, exact=True) if kind else value
            return f"{Writer(voice).label(keys[name].label)} {amount}"

        name = sections.SHAFT_DIAMETERS.title if part.id == DRIVE_ID else part_name(part)
        values = "; ".join(stated(key, value) for key, value in sizes.items())
        return format_html(
            '<span>{} <span class="form-text">{}</span></span>', voice.say(name), values
        )

    def applied(self) -> Progress:
        ticked = [owner for name, [owner] in self.targets.items() if self.cleaned_data[name]]
        return replace(self.progress, sized=ticked)
