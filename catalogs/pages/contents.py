"""The list of the small tables, with what each is for and where it comes from."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from catalogs.pages import layouts, stage_layouts
from catalogs.pages.grids import Grid, symbol

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise


@dataclass(frozen=True)
class TablePage:
    slug: str
    title: "_StrOrPromise"
    use: "_StrOrPromise"
    source: "_StrOrPromise"
    grids: Callable[[], list[Grid]]
    symbol: str = ""


_KINEMATICS = _("A university course on the kinematic calculation of drives.")
_REDUCERS = _("A university course on the calculation of reducers.")
_MOTOR_STANDARD = _("A university course on the calculation of reducers, which cites IEC 60034-1.")

SECTIONS: tuple[tuple["_StrOrPromise", tuple[TablePage, ...]], ...] = (
    (
        _("Laying out a drive"),
        (
            TablePage(
                "efficiencies",
                _("Efficiencies"),
                _("The usual range for each element. A scheme is offered the middle of it."),
                _KINEMATICS,
                layouts.efficiencies,
            ),
            TablePage(
                "ratios",
                _("Recommended ratios"),
                _("What one stage usually takes, and the most that is built."),
                _KINEMATICS,
                layouts.ratios,
            ),
            TablePage(
                "standard-ratios",
                _("Standard ratios"),
                _("The values to round to, for gear pairs and for whole reducers."),
                _(
                    "Cylindrical pairs follow GOST 2185-66 and worm pairs GOST 2144-76, as course "
                    "material quotes them. Bevel pairs use the series R20. The lists for reducers "
                    "are from a university course on the kinematic calculation of drives."
                ),
                layouts.standard_ratios,
            ),
        ),
    ),
    (
        _("Sizing a motor and a reducer"),
        (
            TablePage(
                "duty-factors",
                _("Duty factor"),
                _(
                    "How much more a motor may deliver when it has time to cool. "
                    "For S4 to S10, ask its maker."
                ),
                _MOTOR_STANDARD,
                layouts.duty_factors,
                symbol("k", "DC"),
            ),
            TablePage(
                "site-factors",
                _("Altitude and temperature factor"),
                _("The share of its rated power that a motor may deliver in thin or warm air."),
                _MOTOR_STANDARD,
                layouts.site_factors,
                symbol("k", "HT"),
            ),
            TablePage(
                "load-classes",
                _("Load classes"),
                _("Light, medium or heavy shocks, from the inertias or from the kind of machine."),
                _REDUCERS,
                layouts.load_classes,
            ),
            TablePage(
                "service-factors",
                _("Service factor"),
                _("A reducer's reserve of torque, by load class, running time and starts."),
                _REDUCERS,
                layouts.service_factors,
                symbol("f", "B1"),
            ),
            TablePage(
                "radial-factors",
                _("Radial force factor"),
                _("Turns a wheel's tangential force into the radial force on the shaft's end."),
                _REDUCERS,
                layouts.radial_factors,
                symbol("f", "z"),
            ),
        ),
    ),
    (
        _("Laying out gears"),
        (
            TablePage(
                "stage-limits",
                _("Number of stages"),
                _("The largest ratio of a reducer with one, two or three gear pairs."),
                _REDUCERS,
                layouts.stage_limits,
            ),
            TablePage(
                "preferred-numbers",
                _("Preferred numbers"),
                _("The series R10, R20 and R40. Multiply them by any power of ten."),
                _("ISO 3, as course material quotes it."),
                layouts.preferred_numbers,
            ),
            TablePage(
                "gear-modules",
                _("Gear modules"),
                _("Standard normal modules of cylindrical gears."),
                _("ISO 54, as course material quotes it."),
                layouts.gear_modules,
            ),
            TablePage(
                "centre-distances",
                _("Centre distances"),
                _("Standard distances between the shafts of a pair, in millimetres."),
                _(
                    "Cylindrical pairs follow GOST 2185-66, as course material quotes it. Worm "
                    "pairs follow a course guide that names no standard."
                ),
                layouts.centre_distances,
            ),
        ),
    ),
    (
        _("Sizing the stages"),
        (
            TablePage(
                "belts",
                _("Belts and pulleys"),
                _("Standard datum lengths of V-belts, and standard diameters of pulleys."),
                _("GOST 1284.1-89, GOST 1284.3-96 and GOST 20889-88, from scanned copies."),
                stage_layouts.belts,
            ),
            TablePage(
                "chains",
                _("Roller chains"),
                _("A chain's designation gives a scheme its pitch and its breaking load."),
                _(
                    "GOST 13568 from a scanned copy. The sizes of ISO 606, with the loads and "
                    "masses of one maker, Donghua."
                ),
                stage_layouts.chains,
            ),
            TablePage(
                "worms",
                _("Worms"),
                _("Modules and diameter factors, and friction by the sliding velocity."),
                _("Chernavsky's textbook for course projects, from one copy."),
                stage_layouts.worms,
            ),
            TablePage(
                "shaft-diameters",
                _("Shaft diameters"),
                _("A shaft's least diameter is rounded up to one of these, in millimetres."),
                _(
                    "Series Ra40 of GOST 6636 as course material quotes it, Chernavsky's textbook "
                    "for course projects, and a Serbian school's handout."
                ),
                stage_layouts.shaft_diameters,
            ),
        ),
    ),
)
TABLE_PAGES = {page.slug: page for _title, pages in SECTIONS for page in pages}
