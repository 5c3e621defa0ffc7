"""Splits the total ratio among the stages, for every motor speed and every output."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from drives.calc.design.amending import amended
from drives.calc.design.search import Options, search
from drives.calc.design.standard_values import options_for, shared_out
from drives.calc.design.task import FITS, Demand, DesignTask, Fit, fit_within
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID, Document
from drives.calc.sizing.ratio_bands import Stage

LISTED = 12
METHODS = {
    "open": msg("Standard ratios for the gears; the open drive takes the remainder"),
    "standard": msg("Standard ratios for every stage; the speed deviates a little"),
    "reducer": msg("The reducer takes the remainder; the other stages are standard"),
}
# With several outputs, this many splits of the earlier outputs are tried with the next one.
_CARRIED = 150
# Settles ties so that the faster of two like stages takes the larger ratio, as is usual.
_FAST_FIRST = 0.01


@dataclass(frozen=True, slots=True)
class Split:
    """Every stage's ratio by its id. The `remainders` take whatever the others leave."""

    ratios: Mapping[str, float]
    remainders: frozenset[str] = frozenset()
    cost: float = 0

    @property
    def code(self) -> str:
        """Names it among the splits of its task, whichever motor is taken."""
        chosen = (value for name, value in self.ratios.items() if name not in self.remainders)
        return "x".join(f"{value:g}" for value in chosen)

    def deviation(self, demand: Demand, motor_speed: float) -> float:
        """In per cent of the required speed."""
        actual = motor_speed / math.prod(self.ratios[stage.id] for stage in demand.stages)
        return round(100 * (actual / demand.speed - 1), 9) + 0.0

    def fit_of(self, stage: Stage) -> Fit:
        if stage.members:
            return max(map(self.fit_of, stage.members), key=FITS.index)
        return fit_within(stage.band, self.ratios[stage.id]) if stage.band else "recommended"

    def misfits(self, task: DesignTask) -> int:
        """How many of the stages that it settles are outside their recommended range."""
        chosen = (stage for stage in task.stages.values() if not stage.is_fixed)
        return sum(self.fit_of(stage) != "recommended" for stage in chosen)


def methods_for(task: DesignTask) -> list[str]:
    """Those that mean something for these stages, the most usual first."""
    stages = [stage for stage in task.stages.values() if not stage.is_fixed]
    return [name for name in METHODS if name == "standard" or _remainder(stages, name)]


def find_splits(task: DesignTask, motor_speeds: Sequence[float], method: str) -> list[list[Split]]:
    """The best splits for each speed. Outputs are settled in turn, the least free one first."""
    values = task.survey.values
    fixed = {name: values[stage.ratio_id] for name, stage in task.stages.items() if stage.is_fixed}
    found, settled = [[Split(fixed)] for _speed in motor_speeds], set(fixed)
    waiting = list(task.demands)
    while waiting:
        demand = min(waiting, key=lambda each: sum(s.id not in settled for s in each.stages))
        waiting.remove(demand)
        free = [stage for stage in demand.stages if stage.id not in settled]
        found = _extend(task, demand, free, method, motor_speeds, found, bool(waiting))
        settled.update(stage.id for stage in free)
    return [_with_members(task, _without_mirrors(task, splits)) for splits in found]


def finished(task: DesignTask, document: Document, split: Split) -> Document:
    """An ordinary scheme. A remainder stays open, so that the solution has its line."""
    changes: dict[str, object] = {}
    left_open = _left_open(task, split)
    for stage in task.stages.values():
        if not stage.is_fixed and stage.id not in left_open:
            changes[stage.ratio_id] = float(f"{split.ratios[stage.id]:.4g}")
    chosen = [*_chosen_with_motor(task, document), *changes]
    for demand in task.demands:
        # The solver lets the output speed deviate with a catalog motor, but with a user's own motor
        # only if the scheme says so.
        if task.has_own_motor and not any(stage.id in left_open for stage in demand.stages):
            changes[f"{demand.output}.allowed_deviation"] = demand.tolerance
    return amended(document, changes) | ({"chosen": chosen} if chosen else {})


def _chosen_with_motor(task: DesignTask, document: Document) -> Iterator[str]:
    """The ids of what a candidate's document has settled: its motor, and some efficiencies."""
    if not task.has_own_motor:
        keys = ("synchronous_speed", "designation")
        yield from (f"{MOTOR_ID}.{key}" for key in keys if key in document[MOTOR_ID])
    for before, after in zip(task.document["elements"], document["elements"], strict=True):
        if before.get("efficiency") != after.get("efficiency"):
            yield f"{after['id']}.efficiency"


def _left_open(task: DesignTask, split: Split) -> frozenset[str]:
    """A remainder that two outputs share is exact for only one: it has to become a given."""
    users = [stage.id for demand in task.demands for stage in demand.stages]
    return frozenset(name for name in split.remainders if users.count(name) == 1)


def _remainder(stages: Sequence[Stage], method: str) -> Stage | None:
    if method == "standard":
        return None
    able = [stage for stage in stages if stage.is_open_drive == (method == "open")]
    return able[-1] if able else None


def _extend(
    task: DesignTask,
    demand: Demand,
    free: Sequence[Stage],
    method: str,
    motor_speeds: Sequence[float],
    earlier: list[list[Split]],
    more_follow: bool,
) -> list[list[Split]]:
    last = _remainder(free, method)
    standard = [stage for stage in free if stage is not last]
    options = [_tie_broken(options_for(stage, task), place) for place, stage in enumerate(standard)]
    totals = [
        speed / demand.speed / math.prod(split.ratios.get(each.id, 1) for each in demand.stages)
        for speed, splits in zip(motor_speeds, earlier, strict=True)
        for split in splits
    ]
    kept = _CARRIED if more_follow else 3 * LISTED
    count = kept if len(totals) <= len(motor_speeds) else LISTED
    results = iter(search(options, last.band if last else None, totals, demand.tolerance, count))
    remainders = [last.id] if last else []
    names = [stage.id for stage in standard] + remainders
    extended = []
    for splits in earlier:
        longer = [
            Split(
                {**split.ratios, **dict(zip(names, ratios, strict=True))},
                split.remainders.union(remainders),
                split.cost + cost,
            )
            for split, found in zip(splits, results, strict=False)
            for ratios, cost in zip(found.ratios.tolist(), found.costs.tolist(), strict=True)
        ]
        extended.append(sorted(longer, key=lambda split: split.cost)[:kept])
    return extended


def _tie_broken(options: Options, place: int) -> Options:
    return Options(options.ratios, options.costs + _FAST_FIRST * place * np.log(options.ratios))


def _without_mirrors(task: DesignTask, splits: list[Split]) -> list[Split]:
    """Of splits that only swap the ratios of like stages on one path, the best is enough."""
    distinct: dict[object, Split] = {}
    for split in splits:
        by_path = (
            tuple(
                sorted(
                    (stage.traits.code if stage.traits else "", round(split.ratios[stage.id], 6))
                    for stage in demand.stages
                )
            )
            for demand in task.demands
        )
        distinct.setdefault(tuple(by_path), split)
    return list(distinct.values())[:LISTED]


def _with_members(task: DesignTask, splits: list[Split]) -> list[Split]:
    """Adds the stages inside housings, and drops the splits that ask too much of one."""
    for housing in task.stages.values():
        if housing.members and splits:
            parts = shared_out(
                housing, np.array([each.ratios[housing.id] for each in splits]), task
            )
            shared = (
                replace(
                    split,
                    ratios={**split.ratios, **{name: float(parts[name][at]) for name in parts}},
                    remainders=split.remainders.union(parts),
                )
                for at, split in enumerate(splits)
            )
            splits = [split for split in shared if split.fit_of(housing) != "impossible"]
    return splits
