"""An assignment, and the sets of numbers that it is handed out with."""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import TYPE_CHECKING

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from courses.models.classes import Course
from drives.models import CatalogSnapshot

if TYPE_CHECKING:
    from courses.models.work import Work


class Feedback(models.IntegerChoices):
    NOTHING = 0, _("Nothing until the assignment closes")
    SCORE = 1, _("The mark only")
    LINES = 2, _("The mark, and which answers are right")
    DIAGNOSIS = 3, _("The mark, which answers are right, and the mistake made")


class HintDepth(models.IntegerChoices):
    NONE = 0, _("No hints")
    IDEA = 1, _("The idea")
    FORMULA = 2, _("The idea, then the formula")
    NUMBERS = 3, _("The idea, the formula, then the formula with the givens")


class Release(models.TextChoices):
    CLOSED = "closed", _("When the assignment closes")
    FINISHED = "finished", _("As soon as the student has finished")
    NEVER = "never", _("Never")


class VariantRule(models.TextChoices):
    ORDER = "order", _("In the order of the class list")
    COLUMN = "column", _("From the “Variant” column of the imported list")
    LAST_DIGIT = "digit", _("By the last digit of the student ID")
    LAST_TWO_DIGITS = "digits", _("By the last two digits of the student ID")


class Assignment(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(_("title"), max_length=200)
    instructions = models.TextField(_("note to the students"), max_length=2000, blank=True)

    # Copies that never change, whatever happens to the scheme or the catalogs they came from.
    document = models.JSONField()
    catalog = models.ForeignKey(CatalogSnapshot, models.PROTECT, related_name="+")

    # Each student chooses the values that the document leaves open: see courses.designs.
    is_design = models.BooleanField(default=False)
    variation = models.JSONField(default=dict)  # as courses.variants.variation writes it
    questions = models.JSONField(default=list)  # [quantity id, weight] pairs, in the sheet's order
    variant_rule = models.CharField(max_length=10, choices=VariantRule, default=VariantRule.ORDER)
    set_variants = models.JSONField(default=dict)  # enrolment's id: the number set by hand

    # What a full mark is worth, and so the assignment's weight in the mean.
    points = models.DecimalField(max_digits=6, decimal_places=2, default=Decimal(100))
    tolerance = models.DecimalField(max_digits=4, decimal_places=2, default=Decimal(1))
    carried_credit = models.PositiveSmallIntegerField(default=50)
    attempts = models.PositiveSmallIntegerField(default=3)
    hints = models.PositiveSmallIntegerField(
        _("hints"), choices=HintDepth, default=HintDepth.FORMULA
    )
    feedback = models.PositiveSmallIntegerField(
        _("after an attempt, students see"), choices=Feedback, default=Feedback.DIAGNOSIS
    )
    release = models.CharField(
        _("the solution opens"), max_length=10, choices=Release, default=Release.CLOSED
    )
    opens_at = models.DateTimeField(null=True, blank=True)
    due_at = models.DateTimeField(null=True, blank=True)
    late_days = models.PositiveSmallIntegerField(default=0)
    late_penalty = models.PositiveSmallIntegerField(default=20)
    submits_drafts = models.BooleanField(_("submit saved answers at the close"), default=False)

    created_at = models.DateTimeField(auto_now_add=True)
    published_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("courses:assignment", args=[self.pk])

    @property
    def asked(self) -> list[str]:
        return [quantity for quantity, _weight in self.questions]

    @property
    def closes_at(self) -> datetime | None:
        """The end of late work, for a student with no extension."""
        if self.due_at is None:
            return None
        # Counted on the class's clock, so that a change to summer time does not move the hour.
        return self.due_at.astimezone(self.course.zone) + timedelta(days=self.late_days)

    def current_variants(self) -> models.QuerySet["Variant"]:
        return self.variants.filter(retired=False).order_by("number")

    def current_work(self) -> "models.QuerySet[Work]":
        return self.work.filter(enrolment__removed=False)


class Variant(models.Model):
    """One set of givens for the task. It never changes: a correction creates a new edition with the
    same number.

    Only students who have already opened a retired variant keep it.
    """

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="variants")
    number = models.PositiveIntegerField()
    edition = models.PositiveIntegerField(default=1)
    givens = models.JSONField()
    catalog = models.ForeignKey(CatalogSnapshot, models.PROTECT, related_name="+")
    retired = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["assignment", "number", "edition"], name="one_variant_to_an_edition"
            ),
            models.UniqueConstraint(
                fields=["assignment", "number"],
                condition=models.Q(retired=False),
                name="one_current_variant_to_a_number",
            ),
        ]

    def __str__(self) -> str:
        return str(self.number)
