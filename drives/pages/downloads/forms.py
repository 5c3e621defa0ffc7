from django import forms

from drives.render.documents.formats import FORMATS
from drives.render.documents.printout import BYLINE_LENGTH, Byline


class DocumentForm(forms.Form):
    to = forms.ChoiceField(choices=[(each, each) for each in FORMATS])
    name = forms.CharField(max_length=BYLINE_LENGTH, required=False)
    group = forms.CharField(max_length=BYLINE_LENGTH, required=False)
    variant = forms.CharField(max_length=BYLINE_LENGTH, required=False)
    task_only = forms.BooleanField(required=False)

    def byline(self) -> Byline:
        return Byline(*(self.cleaned_data[each] for each in ("name", "group", "variant")))
