"""The tables for sizing a stage: shafts, belts, chains and worms."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalogs.models.base import FigureRow, in_order, one_row_for, validate_positive
from catalogs.models.standards import PreferredRow
from drives.calc.schema import stage_keys

DIAMETER_SERIES = {code: _(name.template) for code, name in stage_keys.DIAMETER_SERIES.items()}


class ShaftDiameter(FigureRow):
    identity = ("series", "diameter")

    series = models.CharField(_("series"), max_length=20, choices=DIAMETER_SERIES)
    diameter = models.FloatField(_("diameter, mm"), validators=[validate_positive])

    class Meta:
        verbose_name = _("shaft diameter")
        verbose_name_plural = _("shaft diameters")
        ordering = ["series", "diameter"]
        constraints = [one_row_for("shaft_diameter", ("series", "diameter"))]


class BeltLength(PreferredRow):
    identity = ("length",)

    length = models.FloatField(_("length, mm"), unique=True, validators=[validate_positive])

    class Meta:
        verbose_name = _("belt length")
        verbose_name_plural = _("belt lengths")
        ordering = ["length"]


class PulleyDiameter(PreferredRow):
    identity = ("diameter",)

    diameter = models.FloatField(_("diameter, mm"), unique=True, validators=[validate_positive])

    class Meta:
        verbose_name = _("pulley diameter")
        verbose_name_plural = _("pulley diameters")
        ordering = ["diameter"]


class Chain(FigureRow):
    identity = ("designation",)

    designation = models.CharField(_("designation"), max_length=40, unique=True)
    standard = models.CharField(_("standard"), max_length=40)
    pitch = models.FloatField(_("pitch, mm"), validators=[validate_positive])
    inner_width = models.FloatField(
        _("inner width, mm"), null=True, blank=True, validators=[validate_positive]
    )
    roller_diameter = models.FloatField(
        _("roller, mm"), null=True, blank=True, validators=[validate_positive]
    )
    breaking_load = models.FloatField(
        _("breaking load, N"), null=True, blank=True, validators=[validate_positive]
    )
    mass_per_metre = models.FloatField(
        _("mass, kg/m"), null=True, blank=True, validators=[validate_positive]
    )

    class Meta:
        verbose_name = _("roller chain")
        verbose_name_plural = _("roller chains")
        ordering = ["standard", "pitch", "designation"]


class WormFriction(FigureRow):
    identity = ("sliding_velocity",)

    sliding_velocity = models.FloatField(
        _("sliding velocity, m/s"), unique=True, validators=[validate_positive]
    )
    low = models.FloatField(_("lowest friction"), validators=[validate_positive])
    high = models.FloatField(_("highest friction"), validators=[validate_positive])

    class Meta:
        verbose_name = _("friction of a worm")
        verbose_name_plural = _("friction of worms")
        ordering = ["sliding_velocity"]
        constraints = [in_order("worm_friction", "low", "high")]


class WormSize(FigureRow):
    identity = ("module", "diameter_factor")

    module = models.FloatField(_("module, mm"), validators=[validate_positive])
    diameter_factor = models.FloatField(_("diameter factor"), validators=[validate_positive])

    class Meta:
        verbose_name = _("size of a worm")
        verbose_name_plural = _("sizes of worms")
        ordering = ["module", "diameter_factor"]
        constraints = [one_row_for("worm_size", ("module", "diameter_factor"))]
