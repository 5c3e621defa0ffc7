"""Finds the cheapest combinations of standard ratios that make a total ratio.

Ratios are added as logarithms, and a combination's cost is the sum of its stages' costs. The
combinations do not depend on the total, so they are built once for all motor speeds.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from drives.calc.modelling.expressions import SLACK
from drives.calc.sizing.ratio_bands import Band

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

# Using up all of the allowed deviation costs as much as two stages at the edge of their range.
DEVIATION = 2.0
# Every combination of four stages fits. Beyond that, the dearer ones are dropped on the way.
_MOST_COMBINATIONS = 300_000


@dataclass(frozen=True, slots=True)
class Options:
    """The values that one stage may take, and what each costs."""

    ratios: Floats
    costs: Floats


@dataclass(frozen=True, slots=True)
class Found:
    """The best combinations, one a row, cheapest first. A remainder is the last column."""

    ratios: Floats
    costs: Floats


def search(
    stages: Sequence[Options],
    remainder: Band | None,
    totals: Sequence[float],
    tolerance: float,
    count: int,
) -> list[Found]:
    """The `count` best combinations for each total.

    With a `remainder`, one more stage takes exactly what is left. Without one, the output's speed
    may miss by the fraction `tolerance`.
    """
    logarithms, costs, trail = _combine(stages, count)
    if remainder is None:
        least, most = math.log(max(1 - tolerance, SLACK)), math.log1p(tolerance)
    else:
        least, most = math.log(remainder.smallest), math.log(remainder.largest)
    results = []
    for total in map(math.log, totals):
        fitting = np.flatnonzero(
            (logarithms >= total - most - SLACK) & (logarithms <= total - least + SLACK)
        )
        left = total - logarithms[fitting]
        if remainder is None:
            scores = costs[fitting] + DEVIATION * (np.expm1(left) / max(tolerance, SLACK)) ** 2
        else:
            scores = costs[fitting] + remainder.costs(left)
        best = _cheapest(scores, count)
        ratios = np.empty((len(best), len(stages) + (remainder is not None)))
        _retrace(stages, trail, fitting[best], ratios)
        if remainder is not None:
            ratios[:, -1] = np.exp(left[best])
        results.append(Found(ratios, scores[best]))
    return results


def _combine(stages: Sequence[Options], count: int) -> tuple[Floats, Floats, list[Indices | None]]:
    """Each combination's logarithm and cost, and which were kept before each stage."""
    logarithms, costs = np.zeros(1), np.zeros(1)
    trail: list[Indices | None] = []
    for stage in stages:
        kept = None
        if len(costs) * len(stage.ratios) > _MOST_COMBINATIONS:
            kept = _thin_out(logarithms, costs, _MOST_COMBINATIONS // len(stage.ratios), count)
            logarithms, costs = logarithms[kept], costs[kept]
        trail.append(kept)
        logarithms = np.add.outer(np.log(stage.ratios), logarithms).ravel()
        costs = np.add.outer(stage.costs, costs).ravel()
    return logarithms, costs, trail


def _thin_out(logarithms: Floats, costs: Floats, room: int, count: int) -> Indices:
    """Keep only the cheapest of the combinations with nearly equal products.

    Later stages affect them all alike, so the others cannot win.
    """
    each = min(count, 12, room)
    lowest, span = logarithms.min(), max(float(np.ptp(logarithms)), SLACK)
    bins = np.round((logarithms - lowest) * ((room // each - 1) / span))
    order = np.argsort(bins + (costs - costs.min()) / (np.ptp(costs) + 1))
    bins = bins[order]
    is_among_first = np.ones(len(bins), dtype=bool)
    is_among_first[each:] = bins[each:] != bins[:-each]
    return order[is_among_first]


def _cheapest(scores: Floats, count: int) -> Indices:
    if len(scores) <= count:
        return np.argsort(scores, kind="stable")
    best = np.argpartition(scores, count)[:count]
    return best[np.argsort(scores[best], kind="stable")]


def _retrace(
    stages: Sequence[Options], trail: Sequence[Indices | None], places: Indices, into: Floats
) -> None:
    sizes = [1]
    for stage, kept in zip(stages, trail, strict=True):
        sizes[-1] = sizes[-1] if kept is None else len(kept)
        sizes.append(sizes[-1] * len(stage.ratios))
    for column in reversed(range(len(stages))):
        picks, places = np.divmod(places, sizes[column])
        into[:, column] = stages[column].ratios[picks]
        if (kept := trail[column]) is not None:
            places = kept[places]
