"""Element types, with the efficiencies and ratios that are usual for them."""

from collections.abc import Callable
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogs.models.base import CatalogModel, FigureRow, in_order, one_row_for, validate_positive
from drives.calc.schema.element_types import ELEMENT_TYPES, Family


def element_names() -> dict[str, str]:
    """The types that have figures in the catalog. As a function, it needs no migration to grow."""
    return {
        code: gettext(each.name.template)
        for code, each in ELEMENT_TYPES.items()
        if each.family is not Family.OUTPUT
    }


VARIANTS = {
    "enclosed": _("enclosed"),
    "open": _("open"),
    "two-stage": _("two stages"),
    "three-stage": _("three stages"),
    "rolling": _("rolling bearings"),
    "plain": _("plain bearings"),
    "1": _("one start"),
    "2": _("two starts"),
    "3": _("three starts"),
    "4": _("four starts"),
}
EFFICIENCY: list[Callable[[Any], None]] = [validate_positive, MaxValueValidator(1)]


class ElementType(CatalogModel):
    identity = ("key",)

    key = models.CharField(_("element"), max_length=20, primary_key=True, choices=element_names)
    usual_variant = models.CharField(
        _("usual build"),
        max_length=20,
        choices=VARIANTS,
        blank=True,
        help_text=_(
            "Its efficiency is offered when a scheme does not say how the element is built."
        ),
    )

    class Meta:
        verbose_name = _("element type")
        verbose_name_plural = _("element types")
        ordering = ["key"]


class EfficiencyRange(FigureRow):
    identity = ("element_type", "variant")

    element_type = models.ForeignKey(ElementType, models.CASCADE, verbose_name=_("element"))
    variant = models.CharField(_("build"), max_length=20, choices=VARIANTS, blank=True)
    low = models.FloatField(_("lowest"), validators=EFFICIENCY)
    high = models.FloatField(_("highest"), validators=EFFICIENCY)

    class Meta:
        verbose_name = _("efficiency range")
        verbose_name_plural = _("efficiency ranges")
        ordering = ["pk"]
        constraints = [
            one_row_for("efficiency", ("element_type", "variant")),
            in_order("efficiency", "low", "high"),
        ]


class RatioRange(FigureRow):
    identity = ("element_type", "stages")

    element_type = models.ForeignKey(ElementType, models.CASCADE, verbose_name=_("element"))
    stages = models.PositiveSmallIntegerField(
        _("stages"), default=1, validators=[MinValueValidator(1)]
    )
    low = models.FloatField(_("recommended from"), validators=[validate_positive])
    high = models.FloatField(_("recommended up to"), validators=[validate_positive])
    largest = models.FloatField(_("largest"), validators=[validate_positive])

    class Meta:
        verbose_name = _("ratio range")
        verbose_name_plural = _("ratio ranges")
        ordering = ["pk"]
        constraints = [
            one_row_for("ratio_range", ("element_type", "stages")),
            in_order("ratio_range", "low", "high"),
            in_order("largest_ratio", "high", "largest"),
        ]
