"""A design task: a scheme whose loads are known, and whose motor and some ratios are not."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from drives.calc.catalog.tables import Catalog
from drives.calc.design.amending import amended
from drives.calc.physics.totals import USUAL_DEVIATION
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import MOTOR_ID, Document
from drives.calc.sizing.ratio_bands import Band, Stage, stages_to
from drives.calc.sizing.speed_range import SPEED_KEYS
from drives.calc.solution import Refusal, Solution
from drives.calc.solver import solve_document

MOST_OPEN_STAGES = 12
MOST_OUTPUTS = 12

Fit = Literal["recommended", "possible", "impossible"]
FITS: tuple[Fit, ...] = ("recommended", "possible", "impossible")


class DesignError(Exception):
    """What must be put right in the task before it can be designed."""

    def __init__(self, *texts: Text) -> None:
        super().__init__(*texts)
        self.texts = texts


@dataclass(frozen=True)
class Demand:
    """One output: its speed, and the total ratios that its stages can give."""

    output: str
    speed: float
    tolerance: float
    stages: tuple[Stage, ...]
    reach: Band

    def fit(self, motor_speed: float) -> Fit:
        ratio = motor_speed / self.speed
        if any(not stage.is_fixed for stage in self.stages):
            return fit_within(self.reach, ratio)
        return "recommended" if abs(ratio / self.reach.low - 1) <= self.tolerance else "impossible"


@dataclass(frozen=True)
class DesignTask:
    """`survey` is the solution as far as it goes with no motor.

    `least_power` is for a designer who wants a larger motor than the smallest that suffices.
    """

    document: Document
    catalog: Catalog
    survey: Solution
    demands: tuple[Demand, ...]
    least_power: float = 0

    @cached_property
    def stages(self) -> Mapping[str, Stage]:
        return {stage.id: stage for demand in self.demands for stage in demand.stages}

    @property
    def transmissions(self) -> list[Stage]:
        """The stages, with the pairs of each gearbox in its place."""
        return [each for stage in self.stages.values() for each in stage.members or [stage]]

    @property
    def has_own_motor(self) -> bool:
        return not self.document[MOTOR_ID].get("catalog")

    @cached_property
    def synchronous_speeds(self) -> list[float]:
        rows = self.catalog.motor_series(self.survey.scheme.motor.settings["catalog"]) or ()
        return sorted({row.synchronous_speed for row in rows})

    def fit(self, motor_speed: float) -> Fit:
        return max((demand.fit(motor_speed) for demand in self.demands), key=FITS.index)


def fit_within(band: Band, ratio: float) -> Fit:
    slack = 1 + 1e-9
    if band.low / slack <= ratio <= band.high * slack:
        return "recommended"
    return "possible" if band.smallest / slack <= ratio <= band.largest * slack else "impossible"


def solved(document: Document, catalog: Catalog) -> Solution:
    solution = solve_document(document, catalog)
    if isinstance(solution, Refusal):
        raise DesignError(*(message.text for message in solution.messages))
    return solution


def usual_series(catalog: Catalog) -> str:
    return next(iter(catalog.motors), "")


def read_task(document: Document, catalog: Catalog) -> DesignTask:
    changes: dict[str, object] = {f"{MOTOR_ID}.{key}": None for key in (*SPEED_KEYS, "rated_power")}
    changes[f"{MOTOR_ID}.catalog"] = document[MOTOR_ID].get("catalog") or usual_series(catalog)
    survey = solved(amended(document, changes), catalog)
    paths = {name: stages_to(survey.plan.model, name) for name in survey.layout.outputs}
    faults = list(dict.fromkeys(_faults(survey, paths)))
    errors = [message.text for message in survey.messages if message.level == "error"]
    # Outputs that are geared together may disagree here, and yet each be within its deviation.
    if faults or (errors and len(paths) == 1):
        raise DesignError(*errors or faults)
    demands = tuple(_demand(survey, name, stages) for name, stages in paths.items())
    return DesignTask(document, catalog, survey, demands)


def _faults(survey: Solution, paths: Mapping[str, tuple[Stage, ...]]) -> Iterator[Text]:
    values, layout = survey.values, survey.layout
    if not layout.ends or layout.ends != layout.outputs:
        yield msg("Every branch of the drive must end in an output.")
        return
    stages = {stage for path in paths.values() for stage in path}
    if len(paths) > MOST_OUTPUTS or sum(not each.is_fixed for each in stages) > MOST_OPEN_STAGES:
        yield msg(
            "A design can have at most {stages} open stages and {outputs} outputs.",
            stages=MOST_OPEN_STAGES,
            outputs=MOST_OUTPUTS,
        )
        return
    for name, path in paths.items():
        if f"{name}.speed" not in values or f"{name}.power" not in values:
            yield msg("Give the speed and the load of output {id}.", id=name)
        elif f"{name}.total_efficiency" not in values:
            yield msg("Give every efficiency on the way to output {id}.", id=name)
        for stage in path:
            if stage.ratio_id not in values if stage.is_fixed else stage.band is None:
                yield msg("{stage}: give its ratio.", stage=stage.name)


def _demand(survey: Solution, output: str, stages: tuple[Stage, ...]) -> Demand:
    def end(name: str) -> float:
        return math.prod(
            survey.values[stage.ratio_id] if stage.is_fixed else getattr(stage.band, name)
            for stage in stages
        )

    tolerance = survey.layout.elements[output].settings.get("allowed_deviation", USUAL_DEVIATION)
    reach = Band(*map(end, Band.__slots__))
    return Demand(output, survey.values[f"{output}.speed"], tolerance, stages, reach)
