"""Standard series, and the ratios that reducers of so many stages reach."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalogs.models.base import FigureRow, in_order, one_row_for, validate_positive

ROWS = {1: _("first choice"), 2: _("second choice")}
GEAR_TYPES = {"cylindrical": _("cylindrical"), "bevel": _("bevel"), "worm": _("worm")}
RATIO_SERIES = {
    "cylindrical": _("Spur and helical pairs"),
    "bevel": _("Bevel pairs"),
    "worm": _("Worm pairs"),
    "two-stage": _("Two-stage reducers"),
    "three-stage": _("Three-stage reducers"),
}


class PreferredRow(FigureRow):
    row = models.PositiveSmallIntegerField(_("preference"), choices=ROWS, null=True, blank=True)

    class Meta:
        abstract = True


class StandardRatio(PreferredRow):
    identity = ("series", "ratio")

    series = models.CharField(_("series"), max_length=20, choices=RATIO_SERIES)
    ratio = models.FloatField(_("ratio"), validators=[validate_positive])

    class Meta:
        verbose_name = _("standard ratio")
        verbose_name_plural = _("standard ratios")
        ordering = ["series", "ratio"]
        constraints = [one_row_for("standard_ratio", ("series", "ratio"))]


class PreferredNumber(FigureRow):
    identity = ("value",)

    value = models.FloatField(
        _("value"), unique=True, validators=[MinValueValidator(1), MaxValueValidator(9.99)]
    )
    series = models.PositiveSmallIntegerField(
        _("coarsest series"), choices={10: "R10", 20: "R20", 40: "R40"}
    )

    class Meta:
        verbose_name = _("preferred number")
        verbose_name_plural = _("preferred numbers")
        ordering = ["value"]


class GearModule(PreferredRow):
    identity = ("module",)

    module = models.FloatField(_("module, mm"), unique=True, validators=[validate_positive])

    class Meta:
        verbose_name = _("gear module")
        verbose_name_plural = _("gear modules")
        ordering = ["module"]


class CentreDistance(PreferredRow):
    identity = ("gear_type", "distance")

    gear_type = models.CharField(_("gearing"), max_length=20, choices=GEAR_TYPES)
    distance = models.FloatField(_("centre distance, mm"), validators=[validate_positive])

    class Meta:
        verbose_name = _("centre distance")
        verbose_name_plural = _("centre distances")
        ordering = ["gear_type", "distance"]
        constraints = [one_row_for("centre_distance", ("gear_type", "distance"))]


class StageLimit(FigureRow):
    identity = ("stages",)

    stages = models.PositiveSmallIntegerField(
        _("stages"), unique=True, validators=[MinValueValidator(1)]
    )
    normal = models.FloatField(_("normally"), validators=[validate_positive])
    exceptional = models.FloatField(_("exceptionally"), validators=[validate_positive])
    extreme = models.FloatField(_("at the extreme"), validators=[validate_positive])

    class Meta:
        verbose_name = _("ratio limit by stages")
        verbose_name_plural = _("ratio limits by stages")
        ordering = ["stages"]
        constraints = [
            in_order("normal_limit", "normal", "exceptional"),
            in_order("extreme_limit", "exceptional", "extreme"),
        ]
