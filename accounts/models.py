from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import gettext_lazy as _


class User(AbstractUser):
    is_teacher = models.BooleanField(_("teacher"), default=False)
    student_id = models.CharField(_("student ID"), max_length=64, blank=True)
    made_by = models.ForeignKey(
        "self",
        verbose_name=_("made by"),
        null=True,
        blank=True,
        on_delete=models.SET_NULL,
        related_name="+",
    )

    @property
    def display_name(self) -> str:
        return self.get_full_name() or self.username
