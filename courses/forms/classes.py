"""Forms for a class, its teachers and its list of students."""

from collections.abc import Sequence
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from courses.models import Course, Enrolment
from courses.roster.reading import Listed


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


class SlipForm(forms.Form):
    code = forms.CharField(
        label=_("One-time code"),
        max_length=40,
        widget=forms.TextInput({"autocapitalize": "characters", "autocomplete": "one-time-code"}),
    )


class OtherLineForm(forms.Form):
    other = forms.ModelChoiceField(Enrolment.objects.none(), label=_("The student's other line"))

    def __init__(self, line: Enrolment, data: Any = None) -> None:
        super().__init__(data)
        others = line.course.enrolments.exclude(pk=line.pk).select_related("user")
        field: Any = self.fields["other"]
        field.queryset = others.order_by("sort_key", "pk")
        field.label_from_instance = lambda each: " · ".join(
            filter(None, (str(each), each.student_id, each.user.username))
        )


class MergeForm(forms.Form):
    account = forms.ModelChoiceField(
        User.objects.none(),
        label=_("The account that the student will sign in with"),
        help_text=_("The other account loses access to this class."),
        widget=forms.RadioSelect,
    )

    def __init__(self, lines: Sequence[Enrolment], data: Any = None) -> None:
        used = [line.user_id for line in lines if not line.user.is_unused]
        # Between two accounts that are both in use, the teacher has to choose.
        super().__init__(data, initial={"account": used[0]} if len(used) == 1 else {})
        field: Any = self.fields["account"]
        field.queryset = User.objects.filter(enrolments__in=lines).order_by("enrolments__pk")
