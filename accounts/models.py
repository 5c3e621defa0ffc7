from collections.abc import Collection
from typing import Any, ClassVar

from django.contrib.auth.models import AbstractUser, UserManager
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from config.prepared_queries import prepared


class People(UserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        for user in _named(User.normalize_username(username or "")):
            return user
        raise User.DoesNotExist


@prepared
def _named(username: str) -> models.QuerySet["User"]:
    return User.objects.filter(username=username)


class User(AbstractUser):
    is_teacher = models.BooleanField(_("teacher"), default=False)
    student_id = models.CharField(_("student ID"), max_length=64, blank=True)
    made_by = models.ForeignKey(
        "self",
        verbose_name=_("made from a class list by"),
        null=True,
        blank=True,
        on_delete=models.SET_NULL,
        related_name="+",
    )

    objects: ClassVar[People] = People()

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.username = self.normalize_username(self.username)
        self.is_teacher = self.is_teacher or self.is_superuser
        # Teachers enter the admin to edit the catalogs, and find nothing else there.
        self.is_staff = self.is_teacher
        super().save(*args, **kwargs)

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        super().clean_fields(exclude)
        # The stored name may be longer than the typed one: "İ" is two characters in lower case.
        most = User._meta.get_field("username").max_length or 0
        if "username" not in (exclude or ()) and len(self.normalize_username(self.username)) > most:
            raise ValidationError({"username": _("This username is too long.")})

    @classmethod
    def normalize_username(cls, username: str) -> str:
        # Phones capitalise the first letter, and SQLite ignores case in ASCII only.
        return super().normalize_username(username).lower()

    @property
    def display_name(self) -> str:
        return self.get_full_name() or self.username

    @property
    def is_unused(self) -> bool:
        """Made from a class list, and nobody has signed in to it or chosen its password."""
        return self.last_login is None and not self.has_usable_password()


class OneTimeLink(models.Model):
    """A secret that works once. Only its hash is kept, and using it deletes the row."""

    class Purpose(models.TextChoices):
        ADMINISTRATOR = "administrator"
        TEACHER = "teacher"
        PASSWORD = "password"

    digest = models.CharField(max_length=64, unique=True)
    purpose = models.CharField(max_length=16, choices=Purpose)
    user = models.ForeignKey(User, null=True, on_delete=models.CASCADE, related_name="links")
    issued_by = models.ForeignKey(User, null=True, on_delete=models.CASCADE, related_name="+")
    note = models.CharField(max_length=100, blank=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.purpose} link until {self.expires_at:%Y-%m-%d}"


class Tally(models.Model):
    """A rate-limit counter, stored in the database so that all server processes share it."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.count} until {self.expires_at:%H:%M}"


class SupervisedTest(models.Model):
    """While this row exists, only teachers may use the open solving tools."""

    began_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"since {self.began_at:%Y-%m-%d %H:%M}"
