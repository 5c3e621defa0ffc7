from typing import Any

from django.conf import settings
from django.db import models

from accounts.models import User


class Progress(models.Model):
    """An account's practice history. A visitor's is the same list, kept in the session."""

    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+"
    )
    entries = models.JSONField(default=list)

    def __str__(self) -> str:
        return str(self.user)

    @classmethod
    def entries_of(cls, user: User) -> list[Any]:
        return cls.objects.filter(user=user).values_list("entries", flat=True).first() or []
