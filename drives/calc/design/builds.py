"""A worm's starts and a bought reducer's stages follow from the ratio, as does the efficiency."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from drives.calc.catalog.tables import Catalog
from drives.calc.design.task import DesignTask
from drives.calc.modelling.model import part_name
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element

# The most starts that leave the wheel about 30 teeth or more, each up to its ratio.
_WORM_STARTS = ((14, 4), (30, 2))
_REDUCER_VARIANTS = {1: "enclosed", 2: "two-stage", 3: "three-stage"}


@dataclass(frozen=True, slots=True)
class Build:
    """A stage's efficiency: the middle of the table's range for the variant its ratio requires."""

    stage: str
    efficiency: float
    reason: Text
    count: int  # of the worm's starts, or of the reducer's stages


def estimated_stages(task: DesignTask) -> list[Element]:
    """The stages whose efficiency is left to the table, and cannot be read before the split."""
    return [
        each
        for each in task.survey.scheme.elements
        if each.family in (Family.WORM, Family.REDUCER)
        and "efficiency" in each.settings
        and not each.has("driver_teeth", "catalog", "designation")
    ]


def builds_for(task: DesignTask, ratios: Mapping[str, float]) -> tuple[Build, ...]:
    return tuple(_builds(task, ratios))


def _builds(task: DesignTask, ratios: Mapping[str, float]) -> Iterator[Build]:
    for stage in estimated_stages(task):
        ratio = ratios[stage.id]
        if stage.family is Family.WORM:
            count = next((starts for most, starts in _WORM_STARTS if ratio <= most), 1)
            variant, build = str(count), msg("worm starts: {count}", count=count)
        else:
            count = _reducer_stages(task.catalog, ratio)
            variant, build = _REDUCER_VARIANTS[count], msg("stages: {count}", count=count)
        if span := task.catalog.efficiency_range(stage.type, variant):
            reason = msg(
                "{stage} at a ratio of {ratio} ({build}): the table gives an efficiency of "
                "{efficiency}.",
                stage=part_name(stage),
                ratio=Amount(float(f"{ratio:.3g}"), Kind.RATIO, exact=True),
                build=build,
                efficiency=Amount(span.middle, Kind.EFFICIENCY, exact=True),
            )
            yield Build(stage.id, span.middle, reason, count)


def _reducer_stages(catalog: Catalog, ratio: float) -> int:
    rows = (catalog.ratio_range("reducer", stages) for stages in _REDUCER_VARIANTS)
    return next((row.stages for row in rows if row and ratio <= row.high), max(_REDUCER_VARIANTS))
