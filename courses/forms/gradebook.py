"""What goes into the file for Moodle."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from courses.models import Assignment
from courses.moodle_file import MatchBy


class MoodleForm(forms.Form):
    assignment = forms.TypedMultipleChoiceField(
        label=_("Assignments"), coerce=int, required=False, widget=forms.CheckboxSelectMultiple
    )
    match_by = forms.TypedChoiceField(
        label=_("Moodle finds students by"),
        choices=MatchBy.choices,
        coerce=MatchBy,
        empty_value=None,
        required=False,
        widget=forms.RadioSelect,
    )

    def __init__(self, columns: Sequence[Assignment], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["assignment"]
        field.choices = [(column.pk, column.title) for column in columns]
