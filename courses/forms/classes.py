"""Forms for a class, its teachers and its list of students."""

from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from catalogs import tables
from courses.models import Course, Enrolment
from courses.roster.reading import Listed, Roster, read_roster


@cache
def _time_zones() -> list[tuple[str, str]]:
    cities = (name for name in available_timezones() if "/" in name and name[:4] != "Etc/")
    return [(name, name.replace("_", " ")) for name in ("UTC", *sorted(cities))]


class CourseForm(forms.ModelForm[Course]):
    time_zone = forms.ChoiceField(
        label=_("Time zone"),
        choices=_time_zones,
        help_text=_("Opening and due times are set and shown in this zone."),
    )

    class Meta:
        model = Course
        fields = ["name", "time_zone"]


class CoTeacherForm(forms.Form):
    teacher = forms.ModelChoiceField(User.objects.none(), label=_("Add a co-teacher"))

    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(data)
        self.candidates = User.objects.filter(is_teacher=True, is_active=True).exclude(
            courses_taught=course
        )
        field: Any = self.fields["teacher"]
        field.queryset = self.candidates.order_by("last_name", "username")
        field.label_from_instance = lambda user: f"{user.display_name} ({user.username})"


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Class code"),
        max_length=40,
        widget=forms.TextInput({"autocapitalize": "characters", "autocomplete": "off"}),
    )


class EnrolmentForm(forms.ModelForm[Enrolment]):
    class Meta:
        model = Enrolment
        fields = ["first_name", "last_name", "student_id"]

    def student(self) -> Listed:
        return Listed(**self.cleaned_data)


class RosterForm(forms.Form):
    file = forms.FileField(
        label=_("A file: CSV, XLSX, XLS or ODS"),
        required=False,
        widget=forms.FileInput({"accept": tables.ACCEPT}),
    )
    text = forms.CharField(
        label=_("Or paste the list"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 8, "wrap": "off"}),
        help_text=_("One student a line. Copy the cells straight from a spreadsheet."),
    )
    roster: Roster

    def clean(self) -> None:
        file, text = self.cleaned_data.get("file"), self.cleaned_data.get("text", "")
        if self.errors:
            return
        if not file and not text.strip():
            raise forms.ValidationError(_("Choose a file or paste a list."))
        try:
            sheets = tables.read_upload(file) if file else tables.read_text(text)
            self.roster = read_roster(sheets)
        except tables.TableError as error:
            self.add_error("file" if file else "text", forms.ValidationError(list(error.messages)))
