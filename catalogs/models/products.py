"""Motors and reducers, in series that are shipped or that teachers import."""

from django.conf import settings
from django.contrib.auth.models import AbstractBaseUser, AnonymousUser
from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogs.models.base import (
    Basis,
    CatalogModel,
    FigureRow,
    in_order,
    one_row_for,
    validate_positive,
)
from catalogs.models.elements import EFFICIENCY
from catalogs.models.standards import GEAR_TYPES
from drives.calc.quantities.alphabets import designation_key

KINDS = {"motor": _("Motors"), "reducer": _("Reducers")}
POSITIVE = [validate_positive]


class Series(CatalogModel):
    identity = ("key",)

    key = models.SlugField(_("name in schemes"), max_length=40, primary_key=True)
    kind = models.CharField(_("holds"), max_length=10, choices=KINDS)
    name = models.CharField(_("name"), max_length=60)
    source = models.CharField(_("where the figures come from"), max_length=300, blank=True)
    shipped = models.BooleanField(default=False, editable=False)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, editable=False
    )

    class Meta:
        verbose_name = _("series of motors or reducers")
        verbose_name_plural = _("series of motors and reducers")
        ordering = ["-shipped", "key"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse(f"catalogs:{self.kind}s", query={"series": self.key})

    def clean(self) -> None:
        if self._state.adding and (earlier := self.namesake()):
            reason = gettext("The name “%(key)s” is taken by a table that you cannot replace.")
            raise ValidationError(reason % {"key": earlier.key})

    def namesake(self) -> "Series | None":
        """The stored series that a scheme could not tell from this one by its key."""
        wanted = designation_key(self.key)
        return next(
            (each for each in Series.objects.all() if designation_key(each.key) == wanted), None
        )

    def may_be_changed_by(self, user: AbstractBaseUser | AnonymousUser) -> bool:
        """Whether the user may replace or delete it: its importer, or the administrator."""
        owns = self.owner_id is not None and self.owner_id == user.pk
        return not self.shipped and (owns or getattr(user, "is_superuser", False))


class Product(FigureRow):
    designation = models.CharField(_("designation"), max_length=40)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.designation


class Motor(Product):
    identity = ("series", "designation")

    series = models.ForeignKey(
        Series, models.CASCADE, verbose_name=_("series"), limit_choices_to={"kind": "motor"}
    )
    power = models.FloatField(_("rated power, kW"), validators=POSITIVE)
    synchronous_speed = models.FloatField(_("synchronous speed, rpm"), validators=POSITIVE)
    rated_speed = models.FloatField(_("rated speed, rpm"), validators=POSITIVE)
    speed_basis = models.CharField(
        _("how sure the speed is"), max_length=20, choices=Basis, default=Basis.LOCAL
    )
    start_torque_ratio = models.FloatField(
        _("starting over rated torque"), null=True, blank=True, validators=POSITIVE
    )
    max_torque_ratio = models.FloatField(
        _("greatest over rated torque"), null=True, blank=True, validators=POSITIVE
    )
    shaft_diameter = models.FloatField(
        _("shaft diameter, mm"), null=True, blank=True, validators=POSITIVE
    )
    inertia = models.FloatField(
        _("rotor inertia, kg·m²"), null=True, blank=True, validators=POSITIVE
    )

    class Meta:
        verbose_name = _("motor")
        verbose_name_plural = _("motors")
        ordering = ["power", "-synchronous_speed", "series_id", "designation"]
        constraints = [one_row_for("motor", ("series", "designation"))]

    def clean(self) -> None:
        if (self.rated_speed or 0) > (self.synchronous_speed or float("inf")):
            raise ValidationError(
                {"rated_speed": gettext("The rated speed cannot be over the synchronous speed.")}
            )


class Reducer(Product):
    """A size over a span of ratios, or one row for each ratio where the torque depends on it."""

    identity = ("series", "designation", "ratio_min", "input_speed")

    series = models.ForeignKey(
        Series, models.CASCADE, verbose_name=_("series"), limit_choices_to={"kind": "reducer"}
    )
    gear_type = models.CharField(_("gearing"), max_length=20, choices=GEAR_TYPES, blank=True)
    stages = models.PositiveSmallIntegerField(
        _("stages"), null=True, blank=True, validators=[MinValueValidator(1)]
    )
    size = models.FloatField(_("size, mm"), null=True, blank=True, validators=POSITIVE)
    ratio_min = models.FloatField(_("smallest ratio"), validators=POSITIVE)
    ratio_max = models.FloatField(_("largest ratio"), validators=POSITIVE)
    nominal_torque = models.FloatField(_("nominal torque, N·m"), validators=POSITIVE)
    input_speed = models.FloatField(
        _("input speed, rpm"), null=True, blank=True, validators=POSITIVE
    )
    efficiency = models.FloatField(_("efficiency"), null=True, blank=True, validators=EFFICIENCY)
    input_radial_force = models.FloatField(
        _("radial force on the input, N"), null=True, blank=True, validators=POSITIVE
    )
    input_axial_force = models.FloatField(
        _("axial force on the input, N"), null=True, blank=True, validators=POSITIVE
    )
    output_radial_force = models.FloatField(
        _("radial force on the output, N"), null=True, blank=True, validators=POSITIVE
    )
    output_axial_force = models.FloatField(
        _("axial force on the output, N"), null=True, blank=True, validators=POSITIVE
    )
    thermal_power = models.FloatField(
        _("thermal power, kW"), null=True, blank=True, validators=POSITIVE
    )

    class Meta:
        verbose_name = _("reducer")
        verbose_name_plural = _("reducers")
        ordering = ["series_id", "stages", "size", "designation", "ratio_min", "pk"]
        constraints = [
            one_row_for("reducer", ("series", "designation", "ratio_min", "input_speed")),
            in_order("reducer_ratio", "ratio_min", "ratio_max"),
        ]
