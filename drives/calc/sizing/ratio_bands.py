"""The stages on the way to an output, and the ratios that the tables allow each."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from drives.calc.modelling.expressions import SLACK
from drives.calc.modelling.model import Model, part_name
from drives.calc.physics.approach import aims_at_ratio, fixes_ratio
from drives.calc.physics.groups import is_series, is_tapped
from drives.calc.quantities.text import Text
from drives.calc.schema.element_types import ElementType, Family
from drives.calc.schema.scheme import Element, Group

# These are not built with a ratio below the recommended range. Other stages can go down to 1.
_NEVER_UNDER_RANGE = (Family.REDUCER, Family.PLANETARY)
_RULES = {
    frozenset({"cylindrical"}): ("equal", "developed"),
    frozenset({"cylindrical", "bevel"}): ("bevel", "equal"),
}
# A stage outside its recommended range costs more than any number of stages inside theirs.
OUTSIDE = 1000.0


@dataclass(frozen=True, slots=True)
class Band:
    """A stage's recommended ratios, `low` to `high`, within those that can be built."""

    smallest: float
    low: float
    high: float
    largest: float

    def costs(self, logarithms: NDArray[np.float64]) -> NDArray[np.float64]:
        """Return each ratio's cost: 0 mid-range, 1 at the range's ends, and over OUTSIDE beyond."""
        half = max(math.log(self.high / self.low) / 2, SLACK)
        offset = np.abs(logarithms - math.log(self.low * self.high) / 2)
        return np.where(
            offset <= half + SLACK, (offset / half) ** 2, OUTSIDE + 10 * (offset - half)
        )


@dataclass(frozen=True, slots=True)
class Stage:
    """One transmission, or a housing whose two `members` share its ratio by a rule."""

    id: str
    name: Text
    traits: ElementType | None  # None for a housing
    band: Band | None
    is_fixed: bool = False
    is_open_drive: bool = False
    borrows_range: bool = False
    members: tuple["Stage", ...] = ()

    @property
    def ratio_id(self) -> str:
        return f"{self.id}.ratio"

    @property
    def ratio_series(self) -> str:
        return self.traits.ratio_series if self.traits else ""

    @property
    def is_bought(self) -> bool:
        return self.traits is not None and self.traits.family is Family.REDUCER


def stages_to(model: Model, output: str) -> tuple[Stage, ...]:
    stages: dict[str, Stage] = {}
    for element in model.layout.path(output):
        if element.traits.transmits:
            group = model.layout.group_of.get(element.id)
            if group and group.settings.get("split") in rules_for(model, group):
                stages[group.id] = _housing(model, group)
            else:
                stages[element.id] = _stage(model, element)
    return tuple(stages.values())


def rules_for(model: Model, group: Group) -> tuple[str, ...]:
    """The rules that could split this housing's ratio, which needs two open gear stages."""
    members = model.layout.members(group)
    stages = [_stage(model, each) for each in members if each.traits.transmits]
    if len(stages) != 2 or any(stage.is_fixed or stage.band is None for stage in stages):
        return ()
    if not is_series(members) or is_tapped(model.layout, members):
        return ()
    return _RULES.get(frozenset(stage.ratio_series for stage in stages), ())


def _stage(model: Model, element: Element) -> Stage:
    own = model.catalog.ratio_range(element.type)
    row = own or model.catalog.ratio_range(element.traits.ratios_like)
    band = None
    if row is not None:
        smallest = row.low if element.family in _NEVER_UNDER_RANGE else min(row.low, 1)
        band = Band(smallest, row.low, row.high, row.largest)
    group = model.layout.group_of.get(element.id)
    housing_decides = group is not None and (group.has("ratio") or aims_at_ratio(group))
    return Stage(
        element.id,
        part_name(element),
        element.traits,
        band,
        is_fixed=housing_decides or fixes_ratio(element),
        is_open_drive=not element.settings.get("enclosed", element.traits.enclosed or bool(group)),
        borrows_range=own is None and row is not None,
    )


def _housing(model: Model, group: Group) -> Stage:
    members = tuple(
        _stage(model, each) for each in model.layout.members(group) if each.traits.transmits
    )
    band = Band(*(math.prod(getattr(each.band, end) for each in members) for end in Band.__slots__))
    return Stage(group.id, part_name(group), None, band, members=members)
