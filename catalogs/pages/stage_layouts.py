"""Lays out the tables for sizing a stage."""

from itertools import groupby
from operator import attrgetter

from django.utils.translation import gettext as _

from catalogs import models
from catalogs.models.stages import DIAMETER_SERIES
from catalogs.pages.grids import Grid, Head, field_head, figure, words
from catalogs.pages.layouts import by_preference, listed, span


def shaft_diameters() -> list[Grid]:
    rows = list(models.ShaftDiameter.objects.all())
    cells = [
        [words(name), listed((row for row in rows if row.series == series), "diameter")]
        for series, name in DIAMETER_SERIES.items()
    ]
    return [Grid([], cells)]


def belts() -> list[Grid]:
    return [
        by_preference(models.BeltLength.objects.all(), "length", _("Belt lengths, mm")),
        by_preference(models.PulleyDiameter.objects.all(), "diameter", _("Pulley diameters, mm")),
    ]


def chains() -> list[Grid]:
    names = ("pitch", "inner_width", "roller_diameter", "breaking_load", "mass_per_metre")
    heads = [
        field_head(models.Chain, "designation", numeric=False),
        *(field_head(models.Chain, name) for name in names),
    ]
    return [
        Grid(
            heads,
            [
                [words(row.designation), *(figure(row.shown(name), row.basis) for name in names)]
                for row in rows
            ],
            standard,
        )
        for standard, rows in groupby(models.Chain.objects.all(), attrgetter("standard"))
    ]


def worms() -> list[Grid]:
    sizes = [
        [words(rows[0].shown("module")), listed(rows, "diameter_factor")]
        for _module, group in groupby(models.WormSize.objects.all(), attrgetter("module"))
        if (rows := list(group))
    ]
    friction = [
        [words(row.shown("sliding_velocity")), figure(span(row.low, row.high, 3), row.basis)]
        for row in models.WormFriction.objects.all()
    ]
    size_heads = [
        field_head(models.WormSize, name, numeric=False) for name in ("module", "diameter_factor")
    ]
    friction_heads = [
        field_head(models.WormFriction, "sliding_velocity", numeric=False),
        Head(_("Reduced coefficient of friction")),
    ]
    return [
        Grid(size_heads, sizes, _("Modules and diameter factors")),
        Grid(friction_heads, friction, _("Friction of tin bronze on steel")),
    ]
