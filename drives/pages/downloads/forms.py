from dataclasses import fields

from django import forms

from drives.render.documents.formats import FORMATS, REPORT_FORMATS, STYLES
from drives.render.documents.printout import BYLINE_LENGTH, Byline


class DocumentForm(forms.Form):
    to = forms.ChoiceField(choices=[(each, each) for each in FORMATS])
    name = forms.CharField(max_length=BYLINE_LENGTH, required=False)
    group = forms.CharField(max_length=BYLINE_LENGTH, required=False)
    variant = forms.CharField(max_length=BYLINE_LENGTH, required=False)
    teacher = forms.CharField(max_length=BYLINE_LENGTH, required=False)
    school = forms.CharField(max_length=BYLINE_LENGTH, required=False)
    code = forms.CharField(max_length=BYLINE_LENGTH, required=False)
    style = forms.ChoiceField(choices=[(each, each) for each in STYLES], required=False)
    frame = forms.BooleanField(required=False)
    task_only = forms.BooleanField(required=False)

    def byline(self) -> Byline:
        return Byline(*(self.cleaned_data[each.name] for each in fields(Byline)))

    def asks_for_report(self) -> bool:
        """The other formats have one style only."""
        return self.cleaned_data["style"] == "gost" and self.cleaned_data["to"] in REPORT_FORMATS
