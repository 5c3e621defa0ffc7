from django.db import models


class Preparation(models.Model):
    """Which migrations and fixtures this database was last brought up to."""

    digest = models.CharField(max_length=64, primary_key=True)

    def __str__(self) -> str:
        return self.digest
