"""The factors by which motors and reducers are sized."""

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogs.models.base import FigureRow, one_row_for, validate_positive
from drives.calc.schema.element_types import WHEEL_KINDS

LOAD_CLASSES = {1: "I", 2: "II", 3: "III"}
STARTS_BANDS = {1: "< 10", 2: "10–200", 3: "> 200"}


def wheel_names() -> dict[str, str]:
    return {code: gettext(name.template) for code, name in WHEEL_KINDS.items()}


class FactorRow(FigureRow):
    factor = models.FloatField(_("factor"), validators=[validate_positive])

    class Meta:
        abstract = True


class DutyFactor(FactorRow):
    identity = ("duty", "amount")

    duty = models.CharField(
        _("duty type"), max_length=3, choices={duty: duty for duty in ("S1", "S2", "S3")}
    )
    amount = models.FloatField(
        _("time under load"),
        null=True,
        blank=True,
        validators=[validate_positive],
        help_text=_("Minutes for S2, per cent of the cycle for S3, and empty for S1."),
    )

    class Meta:
        verbose_name = _("duty factor")
        verbose_name_plural = _("duty factors")
        ordering = ["duty", "amount"]
        constraints = [one_row_for("duty_factor", ("duty", "amount"))]

    def clean(self) -> None:
        if (self.duty == "S1") != (self.amount is None):
            raise ValidationError(
                gettext("Minutes for S2, per cent of the cycle for S3, and empty for S1.")
            )


class SiteFactor(FactorRow):
    identity = ("altitude", "temperature")

    altitude = models.FloatField(_("altitude, m"), validators=[validate_positive])
    temperature = models.FloatField(_("ambient temperature, °C"))

    class Meta:
        verbose_name = _("altitude and temperature factor")
        verbose_name_plural = _("altitude and temperature factors")
        ordering = ["altitude", "temperature"]
        constraints = [one_row_for("site_factor", ("altitude", "temperature"))]


class ServiceFactor(FactorRow):
    identity = ("load_class", "hours_per_day", "starts_band")

    load_class = models.PositiveSmallIntegerField(_("load class"), choices=LOAD_CLASSES)
    hours_per_day = models.FloatField(
        _("hours a day"), validators=[validate_positive, MaxValueValidator(24)]
    )
    starts_band = models.PositiveSmallIntegerField(_("starts an hour"), choices=STARTS_BANDS)

    class Meta:
        verbose_name = _("service factor")
        verbose_name_plural = _("service factors")
        ordering = ["load_class", "hours_per_day", "starts_band"]
        constraints = [
            one_row_for("service_factor", ("load_class", "hours_per_day", "starts_band"))
        ]


class RadialFactor(FactorRow):
    identity = ("wheel", "teeth_below")

    wheel = models.CharField(_("wheel on the shaft"), max_length=20, choices=wheel_names)
    teeth_below = models.PositiveSmallIntegerField(_("fewer teeth than"), null=True, blank=True)

    class Meta:
        verbose_name = _("radial force factor")
        verbose_name_plural = _("radial force factors")
        ordering = ["factor"]
        constraints = [one_row_for("radial_factor", ("wheel", "teeth_below"))]


class LoadClass(FigureRow):
    identity = ("number",)

    number = models.PositiveSmallIntegerField(_("load class"), unique=True, choices=LOAD_CLASSES)
    largest_inertia_ratio = models.FloatField(
        _("largest ratio of inertias"), validators=[validate_positive]
    )

    class Meta:
        verbose_name = _("load class")
        verbose_name_plural = _("load classes")
        ordering = ["number"]


class Machine(FigureRow):
    identity = ("key",)

    key = models.SlugField(_("name in schemes"), max_length=60, primary_key=True)
    name = models.CharField(_("name"), max_length=100)
    load_class = models.PositiveSmallIntegerField(_("load class"), choices=LOAD_CLASSES)

    class Meta:
        verbose_name = _("working machine")
        verbose_name_plural = _("working machines")
        ordering = ["load_class", "key"]

    def __str__(self) -> str:
        return gettext(self.name)
