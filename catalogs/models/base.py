"""Base models for catalog tables: a row's reliability, and a revision token for caching."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar, Self, TypeVar

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogs.figures import format_figure

AnyModel = TypeVar("AnyModel", bound=models.Model)


class Basis(models.TextChoices):
    TWO_SOURCES = "two-sources", _("two sources agree")
    ONE_SOURCE = "one-source", _("one source")
    RECALLED = "recalled", _("no source found")
    LECTURE = "lecture", _("course table")
    UNRATED = "unrated", _("not cross-checked")
    ASSUMED = "assumed", _("assumed")
    LOCAL = "local", _("entered on this site")


class Revision(models.Model):
    """A single row. Each process caches the catalog in memory until this token changes."""

    token = models.UUIDField()

    def __str__(self) -> str:
        return str(self.token)

    @classmethod
    def current(cls) -> uuid.UUID | None:
        return cls.objects.filter(pk=1).values_list("token", flat=True).first()

    @classmethod
    @contextmanager
    def renewed(cls) -> Iterator[None]:
        """Changes made inside become visible together with a new token."""
        with transaction.atomic():
            if not cls.objects.filter(pk=1).update(token=uuid.uuid4()):
                cls.objects.get_or_create(pk=1, defaults={"token": uuid.uuid4()})
            yield


class LoadedFixture(models.Model):
    """A fixture's rows as last loaded. A row that now differs from them was edited on this site."""

    name = models.CharField(max_length=40, primary_key=True)
    rows = models.JSONField()

    def __str__(self) -> str:
        return self.name


class CatalogQuerySet(models.QuerySet[AnyModel]):
    def update(self, **values: Any) -> int:
        with Revision.renewed():
            return super().update(**values)

    def delete(self) -> tuple[int, dict[str, int]]:
        with Revision.renewed():
            return super().delete()

    def bulk_create(self, *arguments: Any, **options: Any) -> list[AnyModel]:
        with Revision.renewed():
            return super().bulk_create(*arguments, **options)


class CatalogModel(models.Model):
    # The fields that tell a row from its neighbours, whatever its figures are.
    identity: ClassVar[tuple[str, ...]]

    objects: ClassVar[models.Manager[Self]] = CatalogQuerySet.as_manager()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return ", ".join(filter(None, map(self.shown, self.identity)))

    def save(self, *arguments: Any, **options: Any) -> None:
        with Revision.renewed():
            super().save(*arguments, **options)

    def delete(self, *arguments: Any, **options: Any) -> tuple[int, dict[str, int]]:
        with Revision.renewed():
            return super().delete(*arguments, **options)

    def shown(self, name: str) -> str:
        """A field's value in the reader's language; nothing where it is unknown."""
        display = getattr(self, f"get_{name}_display", None)
        value = getattr(self, name)
        if value is None or value == "":
            return ""
        if display is not None:
            return str(display())
        return format_figure(value) if isinstance(value, float | int) else str(value)


class FigureRow(CatalogModel):
    basis = models.CharField(_("how sure"), max_length=20, choices=Basis, default=Basis.LOCAL)

    class Meta:
        abstract = True


def validate_positive(value: float) -> None:
    if value <= 0:
        raise ValidationError(gettext("It must be over 0."))
    if not 1e-9 <= value <= 1e9:
        raise ValidationError(gettext("The number is out of range."))


def one_row_for(name: str, fields: tuple[str, ...]) -> models.UniqueConstraint:
    return models.UniqueConstraint(fields=fields, name=f"catalogs_one_{name}")


def in_order(name: str, lower: str, upper: str) -> models.CheckConstraint:
    return models.CheckConstraint(
        condition=models.Q(**{f"{lower}__lte": models.F(upper)}),
        name=f"catalogs_{name}_in_order",
        violation_error_message=_("A lower limit cannot be over its upper limit."),
    )
