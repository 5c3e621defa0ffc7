"""A class and the people in it."""

import secrets
from typing import Any
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from courses import names

# Without the letters and digits that are taken for one another on a projector.
_CODE_ALPHABET = "ACDEFGHJKMNPQRTUVWXY34679"
_CODE_LENGTH = 8


def new_join_code() -> str:
    return "".join(secrets.choice(_CODE_ALPHABET) for _position in range(_CODE_LENGTH))


class MarksShown(models.TextChoices):
    PERCENT = "percent", _("Per cent")
    POINTS = "points", _("Points")
    GRADES = "grades", _("Grades")


class Course(models.Model):
    """What the pages call a class."""

    name = models.CharField(_("name of the class"), max_length=120)
    time_zone = models.CharField(max_length=64, default="UTC")
    teachers = models.ManyToManyField(
        settings.AUTH_USER_MODEL, related_name="courses_taught", verbose_name=_("Teachers")
    )
    join_code = models.CharField(max_length=_CODE_LENGTH, unique=True, default=new_join_code)
    joining_open = models.BooleanField(default=True)
    marks_shown = models.CharField(max_length=10, choices=MarksShown, default=MarksShown.PERCENT)
    grade_scale = models.JSONField(default=list, blank=True)  # [grade, least per cent], rising
    # Keys of a scheme's conventions, which its members' new schemes start with.
    conventions = models.JSONField(default=dict, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = _("Class")
        verbose_name_plural = _("Classes")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("courses:course", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def spaced_code(self) -> str:
        return f"{self.join_code[:4]}-{self.join_code[4:]}"

    def lock(self) -> None:
        """Lock the class's row, so that changes to its students and variants run one at a time."""
        Course.objects.select_for_update(no_key=True).values("pk").get(pk=self.pk)

    def students(self) -> models.QuerySet["Enrolment"]:
        return self.enrolments.filter(removed=False).order_by("sort_key", "pk")

    def claims(self) -> models.QuerySet["Claim"]:
        return Claim.objects.filter(place__course=self)


class Enrolment(models.Model):
    """A line of the class list. It has its own name and ID, which only a teacher can change."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="enrolments")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="enrolments")
    first_name = models.CharField(_("first name"), max_length=150, blank=True)
    last_name = models.CharField(_("last name"), max_length=150)
    student_id = models.CharField(_("student ID"), max_length=64, blank=True)
    email = models.CharField(max_length=254, blank=True)
    # Keys for matching and sorting, which courses.names derives from the fields above.
    id_key = models.TextField(editable=False)
    name_key = models.TextField(editable=False)
    sort_key = models.CharField(max_length=100, editable=False)
    # The account was made from a class list of this class's teachers, here or in another class.
    made_account = models.BooleanField(default=False)
    # The name and ID are as the student typed them, and no class list has vouched for them.
    joined_by_code = models.BooleanField(default=False)
    listed_variant = models.PositiveIntegerField(null=True, blank=True)  # from a class list
    removed = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["course", "user"], name="one_enrolment_in_a_class"),
            models.UniqueConstraint(
                fields=["course", "id_key"],
                condition=models.Q(removed=False) & ~models.Q(id_key=""),
                name="one_student_to_an_id",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.last_name} {self.first_name}".strip()

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.set_keys()
        super().save(*args, **kwargs)

    def set_keys(self) -> None:
        self.id_key = names.id_key(self.student_id)
        self.name_key = names.name_key(self.first_name, self.last_name)
        self.sort_key = names.sort_key(self.first_name, self.last_name)

    @property
    def is_unclaimed(self) -> bool:
        return self.made_account and self.user.is_unused


class Claim(models.Model):
    """Someone joined by the class code as a listed student, and no teacher has checked it yet."""

    place = models.ForeignKey(Enrolment, models.CASCADE, related_name="claims")
    # The claimant's separate enrolment, used until the claim is decided. It is null if they have
    # taken over the listed student's enrolment (`place`).
    own_line = models.OneToOneField(Enrolment, models.CASCADE, null=True, related_name="own_claim")
    displaced = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="displaced_by"
    )
    typed_id = models.CharField(max_length=64, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return str(self.place)

    @property
    def can_be_confirmed(self) -> bool:
        """Once both lines' accounts are in use, a teacher has to choose between them."""
        return self.own_line_id is None or self.place.is_unclaimed
