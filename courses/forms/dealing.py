"""Who gets which variant: the rule, and numbers set by hand."""

from collections.abc import Collection, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from courses.models import Assignment, VariantRule
from courses.variants.dealing import ByHand, Deal


class VariantNumberField(forms.IntegerField):
    widget = forms.TextInput(
        {"inputmode": "numeric", "autocomplete": "off", "class": "form-control"}
    )

    def __init__(self, numbers: Collection[int], **options: Any) -> None:
        super().__init__(**options)
        self.numbers = numbers

    def validate(self, value: int | None) -> None:
        super().validate(value)
        if value is not None and value not in self.numbers:
            raise forms.ValidationError(_("There is no variant with this number."))


class DealForm(forms.Form):
    rule = forms.ChoiceField(
        label=_("Students get their variants"),
        choices=VariantRule.choices,
        widget=forms.RadioSelect,
    )

    def __init__(
        self, data: Any, assignment: Assignment, deals: Sequence[Deal], numbers: Collection[int]
    ) -> None:
        super().__init__(data, initial={"rule": assignment.variant_rule})
        self.deals = deals
        for deal in deals:
            number = assignment.set_variants.get(str(deal.student.pk))
            field = VariantNumberField(
                numbers, required=False, initial=number if number in numbers else None
            )
            field.widget.attrs["aria-label"] = f"{_('Set by hand')}: {deal.student}"
            self.fields[f"variant-{deal.student.pk}"] = field

    def rows(self) -> list[tuple[Deal, forms.BoundField]]:
        return [(deal, self[f"variant-{deal.student.pk}"]) for deal in self.deals]

    def by_hand(self) -> ByHand:
        """Only the boxes that the teacher changed."""
        changed = set(self.changed_data) & self.data.keys()
        return {
            deal.student.pk: self.cleaned_data[box.name]
            for deal, box in self.rows()
            if box.name in changed
        }


class OneVariantForm(forms.Form):
    def __init__(self, data: Any, present: int, numbers: Collection[int]) -> None:
        super().__init__(data)
        self.fields["number"] = VariantNumberField(
            {present, *numbers}, label=_("Variant's number"), initial=present
        )
