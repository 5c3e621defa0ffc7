"""Forms for many students at once: a paper test's marks, extensions, and the class's grading."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from courses import grading
from courses.forms.assignments import MOST_ATTEMPTS
from courses.forms.fields import ClassTimeField, PlainDecimalField
from courses.grading import SCALES, Scale
from courses.models import Assignment, Course, MarksShown, Work
from courses.refusal import RefusalError

_MOST_POINTS = 1000
_OWN = "own"


class CommentForm(forms.Form):
    use_required_attribute = False  # a file's preview is also updated without it

    comment = forms.CharField(
        label=_("Comment, which the students see"), max_length=2000, initial=_("Paper test")
    )


class PaperMarksForm(CommentForm):
    """An empty box changes nothing, so two teachers can each enter a part of the class."""

    unit = forms.ChoiceField(
        label=_("The marks are"),
        choices=[(MarksShown.POINTS, _("Points")), (MarksShown.GRADES, _("Grades"))],
    )
    out_of = PlainDecimalField(
        label=_("Out of"), min_value=Decimal("0.01"), max_value=_MOST_POINTS, decimal_places=2
    )

    def __init__(self, data: Any, assignment: Assignment, work: Sequence[Work]) -> None:
        course = assignment.course
        in_points = course.marks_shown == MarksShown.POINTS and assignment.points
        initial = {"out_of": in_points or 100, "unit": course.marks_shown}
        super().__init__(data, initial=initial)
        self.work, self.scale = work, grading.scale_of(course)
        self.scores: dict[Work, Decimal] = {}
        if not self.scale:
            del self.fields["unit"]
        has_letters = any(not grade.isdecimal() for grade, _least in self.scale.steps)
        for each in work:
            attributes = {
                "class": "form-control",
                "inputmode": "text" if has_letters else "decimal",
                "enterkeyhint": "next",
                "autocomplete": "off",
                "aria-label": f"{gettext('New mark')}: {each.enrolment}",
            }
            self.fields[f"mark-{each.pk}"] = forms.CharField(
                required=False, max_length=40, widget=forms.TextInput(attributes)
            )

    def rows(self) -> list[tuple[Work, forms.BoundField]]:
        return [(each, self[f"mark-{each.pk}"]) for each in self.work]

    def clean(self) -> None:
        data = self.cleaned_data
        for work, box in self.rows() if "out_of" in data else ():
            try:
                if (typed := data.get(box.name)) and data.get("unit") == MarksShown.GRADES:
                    self.scores[work] = self.scale.score(typed)
                elif typed:
                    self.scores[work] = grading.read_mark(typed, data["out_of"])
            except RefusalError as refusal:
                self.add_error(box.name, str(refusal))


class ExtensionsForm(forms.Form):
    work = forms.ModelMultipleChoiceField(
        Work.objects.none(), error_messages={"required": _("Tick at least one student.")}
    )
    extended_to = ClassTimeField(label=_("Extended to"), required=False)
    extra_attempts = forms.IntegerField(
        label=_("Extra attempts, in all"), min_value=0, max_value=MOST_ATTEMPTS, required=False
    )
    reason = forms.CharField(label=_("Reason, for teachers only"), max_length=300, required=False)

    def __init__(self, data: Any, assignment: Assignment) -> None:
        super().__init__(data)
        self.due_at = assignment.due_at
        fields: dict[str, Any] = self.fields
        fields["work"].queryset = assignment.current_work()
        fields["extended_to"].set_zone(assignment.course.zone)
        if self.due_at is None:
            del fields["extended_to"]

    def clean_extended_to(self) -> datetime | None:
        when: datetime | None = self.cleaned_data["extended_to"]
        if when and self.due_at and when <= self.due_at:
            raise forms.ValidationError(_("It must be after the due time."))
        return when

    def clean(self) -> None:
        data = self.cleaned_data
        if not self.errors and not (data.get("extended_to") or data["extra_attempts"]):
            self.add_error("extra_attempts", _("Give a later time, more attempts, or both."))


class GradingForm(forms.Form):
    marks_shown = forms.ChoiceField(
        label=_("Show marks as"), choices=MarksShown.choices, widget=forms.RadioSelect
    )
    scale = forms.ChoiceField(label=_("Grade scale"), required=False, widget=forms.RadioSelect)
    own_scale = forms.CharField(
        label=_("Your own scale"),
        required=False,
        max_length=1000,
        help_text=_("A grade and the least per cent for it on each line, down to 0."),
        widget=forms.Textarea({"rows": 6, "placeholder": "A: 90\nB: 75\nC: 60\nF: 0"}),
    )

    def __init__(self, data: Any, course: Course, assignments: Sequence[Assignment]) -> None:
        scale = grading.scale_of(course)
        usual = next((name for name, each in SCALES.items() if each == scale), _OWN * bool(scale))
        initial = {"marks_shown": course.marks_shown, "scale": usual, "own_scale": scale.to_text()}
        super().__init__(data, initial=initial)
        field: Any = self.fields["scale"]
        field.choices = [
            ("", _("No grades")),
            *((name, _described(name, each)) for name, each in SCALES.items()),
            (_OWN, _("Your own scale")),
        ]
        self.assignments, self.chosen_scale = assignments, Scale()
        for each in assignments:
            self.fields[f"points-{each.pk}"] = PlainDecimalField(
                label=each.title,
                required=False,
                min_value=0,
                max_value=_MOST_POINTS,
                decimal_places=2,
                initial=each.points,
            )

    def rows(self) -> list[tuple[Assignment, forms.BoundField]]:
        return [(each, self[f"points-{each.pk}"]) for each in self.assignments]

    def points(self) -> dict[int, Decimal]:
        typed = {each.pk: self.cleaned_data[box.name] for each, box in self.rows()}
        return {pk: points for pk, points in typed.items() if points is not None}

    def clean(self) -> None:
        data = self.cleaned_data
        try:
            if data.get("scale") == _OWN:
                self.chosen_scale = Scale.from_text(data.get("own_scale", ""))
            else:
                self.chosen_scale = SCALES.get(data.get("scale", ""), Scale())
        except RefusalError as refusal:
            self.add_error("own_scale", str(refusal))
        if data.get("marks_shown") == MarksShown.GRADES and not data.get("scale"):
            self.add_error("scale", _("Choose a scale to show grades."))


def _described(name: str, scale: Scale) -> str:
    steps = (
        gettext("%(grade)s from %(least)s")
        % {"grade": grade, "least": f"{grading.figure(least)}\N{NO-BREAK SPACE}%"}
        for grade, least in scale.steps[1:]
    )
    return f"{name.replace('-', '–')}: {', '.join(steps)}"
