"""Lays out each small table as a handbook prints it."""

from collections.abc import Iterable
from itertools import groupby
from operator import attrgetter

from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogs import models
from catalogs.figures import format_figure
from catalogs.models.elements import element_names
from catalogs.models.factors import LOAD_CLASSES, STARTS_BANDS, FactorRow
from catalogs.models.standards import RATIO_SERIES, PreferredRow
from catalogs.pages.grids import Cell, Figure, Grid, Head, field_head, figure, symbol, words
from drives.calc.schema.element_types import ELEMENT_TYPES


def efficiencies() -> list[Grid]:
    model = models.EfficiencyRange
    heads = [
        field_head(model, "element_type", numeric=False),
        field_head(model, "variant", numeric=False),
        field_head(models.Reducer, "efficiency"),
    ]
    order = list(ELEMENT_TYPES)
    rows = sorted(model.objects.all(), key=lambda row: order.index(row.element_type_id))
    cells = [
        [
            words(element_names()[row.element_type_id]),
            words(row.shown("variant")),
            figure(span(row.low, row.high, decimals=2), row.basis),
        ]
        for row in rows
    ]
    return [Grid(heads, cells)]


def ratios() -> list[Grid]:
    model = models.RatioRange
    heads = [
        field_head(model, "element_type", numeric=False),
        field_head(model, "stages"),
        Head(_("Recommended")),
        field_head(model, "largest"),
    ]
    cells = [
        [
            words(element_names()[row.element_type_id]),
            figure(row.shown("stages")),
            figure(span(row.low, row.high), row.basis),
            figure(row.shown("largest")),
        ]
        for row in model.objects.all()
    ]
    return [Grid(heads, cells)]


def standard_ratios() -> list[Grid]:
    rows = list(models.StandardRatio.objects.all())
    return [
        by_preference([row for row in rows if row.series == series], "ratio", str(name))
        for series, name in RATIO_SERIES.items()
    ]


def gear_modules() -> list[Grid]:
    return [by_preference(models.GearModule.objects.all(), "module", _("Modules, mm"))]


def centre_distances() -> list[Grid]:
    rows = models.CentreDistance.objects.all()
    return [
        by_preference(group, "distance", str(RATIO_SERIES[gear_type]))
        for gear_type, group in groupby(rows, attrgetter("gear_type"))
    ]


def preferred_numbers() -> list[Grid]:
    rows = list(models.PreferredNumber.objects.all())
    cells = [
        [words(f"R{series}"), listed((row for row in rows if row.series <= series), "value")]
        for series in (10, 20, 40)
    ]
    return [Grid([], cells)]


def stage_limits() -> list[Grid]:
    names = ("stages", "normal", "exceptional", "extreme")
    heads = [field_head(models.StageLimit, name, numeric=name != "stages") for name in names]
    cells = [
        [words(row.stages), *(figure(row.shown(name), row.basis) for name in names[1:])]
        for row in models.StageLimit.objects.all()
    ]
    return [Grid(heads, cells)]


def duty_factors() -> list[Grid]:
    model = models.DutyFactor
    heads = [field_head(model, "duty", numeric=False), field_head(model, "amount")]
    amounts = {"S1": _("all the time"), "S2": _("{amount} min"), "S3": _("{amount} % of the cycle")}
    cells = [
        [
            words(row.duty),
            figure(amounts[row.duty].format(amount=row.shown("amount"))),
            _factor(row),
        ]
        for row in model.objects.all()
    ]
    return [Grid([*heads, Head(symbol("k", "DC"))], cells)]


def site_factors() -> list[Grid]:
    model = models.SiteFactor
    found = {(row.altitude, row.temperature): row for row in model.objects.all()}
    temperatures = sorted({temperature for _altitude, temperature in found})
    heads = [
        Head(f"{'≤' if place else '<'} {format_figure(temperature)}")
        for place, temperature in enumerate(temperatures)
    ]
    cells = [
        [
            words(f"≤ {format_figure(altitude)}"),
            *(_factor(found.get((altitude, temperature))) for temperature in temperatures),
        ]
        for altitude in sorted({altitude for altitude, _temperature in found})
    ]
    groups = [Head(""), Head(field_head(model, "temperature").text, span=len(temperatures))]
    return [Grid([field_head(model, "altitude", numeric=False), *heads], cells, groups=groups)]


def service_factors() -> list[Grid]:
    model = models.ServiceFactor
    found = {
        (row.load_class, row.hours_per_day, row.starts_band): row for row in model.objects.all()
    }
    heads = [field_head(model, "hours_per_day", numeric=False), *map(Head, STARTS_BANDS.values())]
    groups = [Head(""), Head(field_head(model, "starts_band").text, span=len(STARTS_BANDS))]
    return [
        Grid(
            heads,
            [
                [
                    words(f"≤ {format_figure(hours)}"),
                    *(_factor(found.get((number, hours, band))) for band in STARTS_BANDS),
                ]
                for hours in sorted({key[1] for key in found})
            ],
            _("Load class %(number)s") % {"number": numeral},
            groups,
        )
        for number, numeral in LOAD_CLASSES.items()
    ]


def radial_factors() -> list[Grid]:
    model = models.RadialFactor
    heads = [field_head(model, "wheel", numeric=False), field_head(model, "teeth_below")]
    cells = [
        [words(row.shown("wheel")), figure(row.shown("teeth_below")), _factor(row)]
        for row in model.objects.all()
    ]
    return [Grid([*heads, Head(symbol("f", "z"))], cells)]


def load_classes() -> list[Grid]:
    machines = sorted(models.Machine.objects.all(), key=str)
    heads = [
        field_head(models.LoadClass, "number", numeric=False),
        Head(format_html("{} / {}", symbol("J", "x"), symbol("J", "em"))),
        Head(_("Typical machines"), numeric=False),
    ]
    cells = [
        [
            words(row.shown("number")),
            figure(f"≤ {row.shown('largest_inertia_ratio')}", row.basis),
            Cell(
                [
                    Figure(str(each), each.basis)
                    for each in machines
                    if each.load_class == row.number
                ],
                numeric=False,
            ),
        ]
        for row in models.LoadClass.objects.all()
    ]
    return [Grid(heads, cells)]


def by_preference(rows: Iterable[PreferredRow], name: str, caption: str) -> Grid:
    ordered = sorted(rows, key=lambda row: row.row or 3)
    groups = [list(group) for _row, group in groupby(ordered, attrgetter("row"))]
    unranked = _("other values") if len(groups) > 1 else _("all values")
    cells = [
        [words(capfirst(group[0].shown("row") or unranked)), listed(group, name)]
        for group in groups
    ]
    return Grid([], cells, caption)


def listed(rows: Iterable[models.FigureRow], name: str) -> Cell:
    return Cell([Figure(row.shown(name), row.basis) for row in rows], numeric=False)


def _factor(row: FactorRow | None) -> Cell:
    return figure(format_figure(row.factor, decimals=2), row.basis) if row else figure("")


def span(low: float, high: float, decimals: int = 0) -> str:
    return "–".join(dict.fromkeys(format_figure(end, decimals) for end in (low, high)))
