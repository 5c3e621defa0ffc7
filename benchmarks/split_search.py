"""The search for standard ratios, beside a plain Python loop over the same combinations."""

import heapq
import itertools
import math
import tracemalloc
from collections.abc import Sequence

from benchmarks.timing import best_times
from drives.calc.design.amending import amended
from drives.calc.design.candidates import find_candidates
from drives.calc.design.layouts import Branch, compose
from drives.calc.design.search import DEVIATION, Options, search
from drives.calc.design.splits import LISTED
from drives.calc.design.standard_values import options_for
from drives.calc.design.task import DesignTask, read_task
from drives.calc.sizing.ratio_bands import OUTSIDE, Band
from drives.shipped_catalog import shipped_catalog

FOUR_STAGES = ("v_belt", "helical", "spur", "chain")
TOLERANCE = 0.04


def _task(stages: tuple[str, ...], output_speed: float) -> DesignTask:
    document = compose([Branch(stages, {"power": 3, "speed": output_speed})])
    return read_task(amended(document, {"motor.catalog": "4A"}), shipped_catalog())


def _plain_loop(
    stages: Sequence[Options], remainder: Band | None, totals: Sequence[float]
) -> list[list[float]]:
    """The best costs for each total. Like the search, it builds each combination only once."""
    options = [list(zip(each.ratios.tolist(), each.costs.tolist(), strict=True)) for each in stages]
    found: list[list[float]] = [[] for _total in totals]
    for combination in itertools.product(*options):
        product, cost = 1.0, 0.0
        for ratio, own_cost in combination:
            product *= ratio
            cost += own_cost
        for total, costs in zip(totals, found, strict=True):
            left = total / product
            if remainder is None:
                if abs(left - 1) <= TOLERANCE:
                    costs.append(cost + DEVIATION * ((left - 1) / TOLERANCE) ** 2)
            elif remainder.smallest <= left <= remainder.largest:
                half = math.log(remainder.high / remainder.low) / 2
                offset = abs(math.log(left / remainder.low) - half)
                costs.append(cost + ((offset / half) ** 2 if offset <= half else OUTSIDE))
    return [heapq.nsmallest(LISTED, costs) for costs in found]


def _compare(
    title: str, stages: list[Options], remainder: Band | None, totals: list[float]
) -> None:
    searched = search(stages, remainder, totals, TOLERANCE, LISTED)
    for found, looped in zip(searched, _plain_loop(stages, remainder, totals), strict=True):
        assert math.isclose(found.costs[0], looped[0]), "the two ways disagree"
    times = best_times(
        {
            "numpy": lambda: search(stages, remainder, totals, TOLERANCE, LISTED),
            "loop": lambda: _plain_loop(stages, remainder, totals),
        }
    )
    count = len(totals) * math.prod(len(each.ratios) for each in stages)
    print(
        f"{title}: {count:,} combinations, search {1000 * times['numpy']:.2f} ms, "
        f"plain loop {1000 * times['loop']:.1f} ms, "
        f"{times['loop'] / times['numpy']:.0f} times as fast"
    )


def _whole_design(stages: tuple[str, ...]) -> None:
    task = _task(stages, 1450 / 3.4 ** len(stages))
    seconds = best_times({"design": lambda: find_candidates(task, "standard")}, rounds=3)["design"]
    tracemalloc.start()
    find_candidates(task, "standard")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print(f"Design of {len(stages)} stages: {1000 * seconds:.0f} ms, {peak / 1e6:.1f} MB at most")


def main() -> None:
    task = _task(FOUR_STAGES, output_speed=12)
    stages = list(task.stages.values())
    options = [options_for(stage, task) for stage in stages]
    totals = [speed / 12 for speed in task.synchronous_speeds]
    _compare("Four standard stages (target: 20 times)", options, None, totals)
    _compare("Three standard stages and a remainder", options[:-1], stages[-1].band, totals)
    for repeats in (1, 2, 3):
        _whole_design(FOUR_STAGES * repeats)


if __name__ == "__main__":
    main()
