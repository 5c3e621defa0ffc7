"""Whether a stage's ratio is the computed one, rounded to a standard value."""

from __future__ import annotations

import math
from bisect import bisect_left
from functools import lru_cache

from drives.calc.catalog.tables import Catalog
from drives.calc.modelling.model import Model
from drives.calc.physics.approach import fixes_ratio
from drives.calc.schema.scheme import Element, Group


def is_open_ratio(model: Model, name: str) -> bool:
    """Whether it is the ratio of a stage or a gearbox that the task leaves to the student."""
    quantity = model.quantities.get(name)
    if quantity is None or quantity.key != "ratio" or name in model.given:
        return False
    part = model.parts[quantity.owner]
    if isinstance(part, Element):
        return part.traits.transmits and not fixes_ratio(part)
    return isinstance(part, Group)


def standard_neighbours(catalog: Catalog, ratio: float) -> list[float]:
    """The standard values on either side of a ratio, in the usual series and in the finest."""
    found: list[float] = []
    for series in _series(catalog):
        place = bisect_left(series, ratio)
        found += series[max(place - 1, 0) : place + 1]
    return sorted(set(found))


def is_standard(catalog: Catalog, ratio: float) -> bool:
    return any(math.isclose(ratio, each) for each in standard_neighbours(catalog, ratio))


def rounds_to_standard(catalog: Catalog, computed: float, taken: float) -> bool:
    return any(math.isclose(taken, each) for each in standard_neighbours(catalog, computed))


@lru_cache(maxsize=8)
def _series(catalog: Catalog) -> tuple[list[float], ...]:
    usual = sorted({row.ratio for row in catalog.standard_ratios})
    finest = [round(each * ten, 9) for ten in (1, 10, 100) for each in catalog.preferred_series(40)]
    return usual, sorted(finest)
