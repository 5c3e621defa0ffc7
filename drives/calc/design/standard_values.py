"""The standard ratios that a stage may take, each with a cost for how well it suits the stage."""

from collections.abc import Mapping

import numpy as np

from drives.calc.catalog.tables import Catalog
from drives.calc.design.amending import amended
from drives.calc.design.search import Floats, Options
from drives.calc.design.task import DesignTask
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.sizing.ratio_bands import Band, Stage
from drives.calc.solver import plan_for

_REDUCER_SERIES = {1: "cylindrical", 2: "two-stage", 3: "three-stage"}
# On the scale of Band.costs, where a stage at the edge of its recommended range costs 1.
_SECOND_ROW = 0.25
_ANOTHER_PAIR = 1.0
# Any ratio of a reducer's range is as good as another, or nearly.
_WITHIN_REDUCER = 0.1


def options_for(stage: Stage, task: DesignTask) -> Options:
    assert stage.band is not None
    if stage.members:
        return _of_housing(stage, task)
    if stage.is_bought:
        return _of_reducer(task.catalog)
    return _of_pair(stage.ratio_series, stage.band, task.catalog)


def shared_out(housing: Stage, ratios: Floats, task: DesignTask) -> Mapping[str, Floats]:
    """Each member's part of these ratios, by the housing's rule as the solver applies it."""
    scheme = read_scheme(amended(task.document, {housing.ratio_id: 1}))
    values = plan_for(scheme, task.catalog).evaluate({**scheme.givens(), housing.ratio_id: ratios})
    return {
        member.id: np.broadcast_to(values.get(member.ratio_id, np.nan), ratios.shape)
        for member in housing.members
    }


def _of_pair(series: str, band: Band, catalog: Catalog) -> Options:
    """Belts and chains have no series of their own, and take the preferred numbers."""
    rows = [(each.ratio, each.row) for each in catalog.standard_ratios if each.series == series]
    rows = rows or [(value * ten, 1) for ten in (1, 10) for value in catalog.preferred_series(20)]
    rows = [(round(ratio, 9), row) for ratio, row in rows if band.smallest <= ratio <= band.largest]
    ratios = np.array([ratio for ratio, _row in rows], dtype=float)
    second_row = np.array([row == 2 for _ratio, row in rows], dtype=float)
    return Options(ratios, band.costs(np.log(ratios)) + _SECOND_ROW * second_row)


def _of_reducer(catalog: Catalog) -> Options:
    costs: dict[float, float] = {}
    for pairs, series in _REDUCER_SERIES.items():
        if row := catalog.ratio_range("reducer", pairs):
            own = _of_pair(series, Band(row.low, row.low, row.high, row.high), catalog)
            for ratio, cost in zip(own.ratios, own.costs, strict=True):
                costs.setdefault(ratio, _WITHIN_REDUCER * cost + _ANOTHER_PAIR * pairs)
    return Options(np.array(list(costs), dtype=float), np.array(list(costs.values()), dtype=float))


def _of_housing(housing: Stage, task: DesignTask) -> Options:
    ratios = np.array(task.catalog.ratio_series("two-stage"), dtype=float)
    parts = shared_out(housing, ratios, task)
    costs, possible = np.zeros(len(ratios)), np.ones(len(ratios), dtype=bool)
    for member in housing.members:
        assert member.band is not None
        part = parts[member.id]
        costs += member.band.costs(np.log(part))
        possible &= (part >= member.band.smallest) & (part <= member.band.largest)
    return Options(ratios[possible], costs[possible])
