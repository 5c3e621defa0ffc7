"""Forms for an assignment's rules and questions, and for one student's exceptions."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from courses.forms.fields import ClassTimeField, PlainDecimalField
from courses.models import Assignment, Course, Work
from courses.tasks import Line

MOST_ATTEMPTS = 100
MOST_QUESTIONS = 100


class PublishForm(forms.ModelForm[Assignment]):
    due_at = ClassTimeField(label=_("Due"), required=False)

    class Meta:
        model = Assignment
        fields = ["title", "due_at"]

    def __init__(self, data: Any, instance: Assignment) -> None:
        super().__init__(data, instance=instance)
        for field in self.fields.values():
            if isinstance(field, ClassTimeField):
                field.set_zone(instance.course.zone)

    def clean(self) -> None:
        due_at = self.cleaned_data.get("due_at")
        opens_at = self.cleaned_data.get("opens_at", self.instance.opens_at)
        if due_at and opens_at and due_at <= opens_at:
            self.add_error("due_at", _("It must be after the opening time."))
        elif due_at and due_at < timezone.now() and self._is_new_to_students(due_at):
            self.add_error("due_at", _("This time has passed."))

    def _is_new_to_students(self, due_at: datetime) -> bool:
        """An assignment that was taken back may return with the due time that it had."""
        assignment = self.instance
        was_known = due_at == assignment.due_at and assignment.work.exists()
        return not (assignment.published_at or was_known)


class RulesForm(PublishForm):
    opens_at = ClassTimeField(label=_("Opens"), required=False)
    late_days = forms.IntegerField(
        label=_("Days that late work is taken"),
        min_value=0,
        max_value=365,
        help_text=_("With 0, the assignment closes when it is due."),
    )
    late_penalty = forms.IntegerField(
        label=_("Late penalty, %"),
        min_value=0,
        max_value=100,
        help_text=_("The part of a late attempt's mark that is taken off."),
    )
    attempts = forms.IntegerField(
        label=_("Attempts"), min_value=1, max_value=MOST_ATTEMPTS, help_text=_("The best counts.")
    )
    tolerance = PlainDecimalField(
        label=_("Tolerance, %"),
        min_value=Decimal("0.01"),
        max_value=20,
        decimal_places=2,
        help_text=_("How far from the right value an answer may be."),
    )
    carried_credit = forms.IntegerField(
        label=_("Credit for a carried error, %"),
        min_value=0,
        max_value=100,
        help_text=_("For an answer that follows rightly from the student's earlier slip."),
    )

    class Meta:
        model = Assignment
        fields = [
            "title",
            "instructions",
            "opens_at",
            "due_at",
            "late_days",
            "late_penalty",
            "submits_drafts",
            "attempts",
            "tolerance",
            "carried_credit",
            "hints",
            "feedback",
            "release",
        ]
        widgets = {"instructions": forms.Textarea({"rows": 2})}
        help_texts = {
            "submits_drafts": _(
                "What a student has typed but not submitted is marked as one more attempt. "
                "Otherwise it is kept, and you can mark it under Results."
            ),
            "hints": _("A hint never shows an asked value."),
            "release": _(
                "A student has finished when all is right or no attempt is left. With no due "
                "time, that is also when the assignment closes."
            ),
        }


class QuestionsForm(forms.Form):
    def __init__(self, data: Any, assignment: Assignment, lines: Sequence[Line]) -> None:
        super().__init__(data)
        self.lines = lines
        weights = dict(assignment.questions)
        for line in lines:
            self.fields[f"ask-{line.id}"] = forms.BooleanField(
                required=False, initial=line.id in weights
            )
            self.fields[f"weight-{line.id}"] = weight = PlainDecimalField(
                required=False,
                min_value=0,
                max_value=1000,
                decimal_places=2,
                initial=weights.get(line.id, 1),
            )
            weight.widget.attrs["aria-label"] = f"{_('Weight')}: {line.label}"

    def rows(self) -> list[tuple[Line, forms.BoundField, forms.BoundField]]:
        return [(line, self[f"ask-{line.id}"], self[f"weight-{line.id}"]) for line in self.lines]

    def questions(self) -> list[tuple[str, float]]:
        data = self.cleaned_data
        asked = {
            line.id: data.get(f"weight-{line.id}") for line in self.lines if data[f"ask-{line.id}"]
        }
        return [(name, 1 if weight is None else float(weight)) for name, weight in asked.items()]

    def clean(self) -> None:
        weights = [weight for _name, weight in self.questions()]
        if not any(weights):
            raise forms.ValidationError(_("Tick at least one quantity, with a weight over 0."))
        if len(weights) > MOST_QUESTIONS:
            raise forms.ValidationError(
                _("At most %(limit)d quantities can be asked."), params={"limit": MOST_QUESTIONS}
            )


class CopyForm(forms.Form):
    course = forms.ModelChoiceField(Course.objects.none(), label=_("Class"), empty_label=None)

    def __init__(self, data: Any, teacher: User) -> None:
        super().__init__(data)
        field: Any = self.fields["course"]
        field.queryset = teacher.courses_taught.order_by("-pk")


class AllowanceForm(forms.Form):
    extended_to = ClassTimeField(label=_("Extended to"), required=False)
    extra_attempts = forms.IntegerField(
        label=_("Extra attempts, in all"), min_value=0, max_value=MOST_ATTEMPTS
    )
    reason = forms.CharField(label=_("Reason, for teachers only"), max_length=300, required=False)

    def __init__(self, data: Any, work: Work) -> None:
        initial = {"extended_to": work.extended_to, "extra_attempts": work.extra_attempts}
        super().__init__(data, initial=initial)
        self.due_at = work.assignment.due_at
        field: Any = self.fields["extended_to"]
        field.set_zone(work.assignment.course.zone)
        if self.due_at is None:
            del self.fields["extended_to"]

    def clean_extended_to(self) -> Any:
        when = self.cleaned_data["extended_to"]
        if when and when <= self.due_at and when != self.initial["extended_to"]:
            raise forms.ValidationError(_("It must be after the due time."))
        return when


class OverrideForm(forms.Form):
    score = PlainDecimalField(label=_("Mark, %"), min_value=0, max_value=100, decimal_places=1)
    comment = forms.CharField(
        label=_("Comment, which the student sees"),
        max_length=2000,
        widget=forms.Textarea({"rows": 2}),
    )
