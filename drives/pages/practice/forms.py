from django import forms

from drives.calc.marking import MISTAKE_CODES
from drives.calc.practice import TOPICS


class WishForm(forms.Form):
    """What the next task should be. Whatever is left out is chosen for the student."""

    topic = forms.ChoiceField(choices=[(each, each) for each in TOPICS], required=False)
    level = forms.IntegerField(min_value=1, required=False)
    mistake = forms.ChoiceField(choices=[(each, each) for each in MISTAKE_CODES], required=False)
