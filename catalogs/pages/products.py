"""Lays out motors and reducers, and says where each series comes from."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogs.models import PRODUCT_MODELS, Series, StandardRatio
from catalogs.pages.grids import Cell, Figure, Grid, field_head, figure, words

_COLUMNS = {
    "motor": (
        "designation",
        "power",
        "rated_speed",
        "synchronous_speed",
        "start_torque_ratio",
        "max_torque_ratio",
        "shaft_diameter",
        "inertia",
    ),
    "reducer": (
        "designation",
        "ratio_min",
        "nominal_torque",
        "gear_type",
        "stages",
        "size",
        "input_speed",
        "efficiency",
        "input_radial_force",
        "input_axial_force",
        "output_radial_force",
        "output_axial_force",
        "thermal_power",
    ),
}
_WORDS = ("designation", "gear_type")
_SOURCES = {
    "4A": _(
        "Motors to GOST 19523-81, from tables in course material. Names are written without the "
        "climate suffix У3. Shaft diameters rest on one copy, and no rotor inertia is known."
    ),
    "AIR": _(
        "From dealers' tables, whose rated speeds differ by up to 7 per cent. Torque ratios rest "
        "on one copy; those of АИР71A4, АИР250S6 and АИР250M6 contradict each other and are "
        "left out."
    ),
    "gost-cylindrical": _(
        "From one dealer's table. Where it gives a range of torques, this is the lower end. "
        "Another copy has half the torque for 1Ц2У-160 and 1Ц2У-200. Shaft loads and thermal "
        "power are unknown."
    ),
    "gost-worm": _(
        "From one dealer's table, which gives a range of torques: this is the lower end. Shaft "
        "loads and thermal power are unknown."
    ),
    "dkm-worm": _(
        "From one catalog, at an input speed of 1400 rpm. The nominal torque is the listed torque "
        "times the listed service factor, good to about 6 per cent. Thermal power is unknown."
    ),
}


def product_grid(kind: str, products: Sequence[Any]) -> Grid:
    """Leaves out the columns that are empty for all of these products."""
    model = PRODUCT_MODELS[kind]
    names = [name for name in _COLUMNS[kind] if any(getattr(each, name) for each in products)]
    heads = [field_head(model, name, numeric=name not in _WORDS) for name in names]
    if "ratio_min" in names:
        heads[names.index("ratio_min")] = field_head(StandardRatio, "ratio")
    return Grid(heads, [[_cell(product, name) for name in names] for product in products])


def source_of(series: Series) -> str:
    if series.shipped and not series.source:
        return str(_SOURCES.get(series.key, ""))
    return series.source or gettext("Imported on this site, with no source stated.")


def _cell(product: Any, name: str) -> Cell:
    text = product.shown(name)
    if name == "designation":
        return Cell([Figure(text, product.basis)], numeric=False)
    if name in _WORDS:
        return words(text)
    if name == "ratio_min" and product.ratio_max != product.ratio_min:
        text = f"{text}–{product.shown('ratio_max')}"
    return figure(text, product.speed_basis if name == "rated_speed" else "")
