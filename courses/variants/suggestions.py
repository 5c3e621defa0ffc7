"""Suggests default ranges for variants: round numbers near the scheme's own values."""

import math

import numpy as np

from courses.variants.drawing import candidates
from courses.variants.screening import Batch
from courses.variants.stage_sizes import suggest_size
from courses.variants.variation import Listing, Span, Variation
from drives.calc.modelling.relations import Quantity
from drives.calc.quantities.kinds import Kind
from drives.calc.solution import Solution

_SYNCHRONOUS_SPEEDS = (750.0, 1000.0, 1500.0, 3000.0)
_RATED_SPEEDS = (700, 720, 730, 930, 950, 965, 1410, 1430, 1450, 1470, 2850, 2880, 2910, 2940)
_LOADS = (Kind.POWER, Kind.TORQUE, Kind.FORCE, Kind.MASS, Kind.FLOW, Kind.PRESSURE)
# In the order in which they are tried. Efficiencies and factors come from tables, so they stay.
_VARIED_BY_DEFAULT = (
    *_LOADS,
    Kind.SPEED,
    Kind.ANGULAR_SPEED,
    Kind.VELOCITY,
    Kind.RATIO,
    Kind.LENGTH,
    Kind.INERTIA,
    Kind.COUNT,
)
_VARIED_FAILING_THOSE = (Kind.MINUTES, Kind.HOURS, Kind.EFFICIENCY)
_STANDARD_SIZES = ("module", "circular_pitch", "pitch", "thickness", "belt_rating", "rated_power")
_FEWEST_TEETH = 17  # without undercut
_TRIALS = 1000
_LEAST_YIELD = 0.05
_MOST_VARIED = 8


def suggest_choice(task: Solution, quantity: Quantity) -> Span | Listing:
    value, kind, catalog = task.values[quantity.id], quantity.kind, task.plan.model.catalog
    if of_a_stage := suggest_size(task, quantity):
        return of_a_stage
    if quantity.owner == "motor" and kind is Kind.SPEED:
        if quantity.key == "synchronous_speed" or value in _SYNCHRONOUS_SPEEDS:
            return Listing(_SYNCHRONOUS_SPEEDS)
        if _RATED_SPEEDS[0] <= value <= _RATED_SPEEDS[-1]:
            return Listing(tuple(map(float, _RATED_SPEEDS)))
    if kind is Kind.RATIO:
        decade = catalog.preferred_series(20)
        series = (number * 10.0**power for power in (-1, 0, 1, 2) for number in decade)
        near = {round(each, 4) for each in series if 0.6 <= each / value <= 2}
        alike = sorted(each for each in near if (each > 1) == (value > 1))
        return Listing(tuple(alike) or (value,))
    if quantity.key in ("module", "centre_distance"):
        sizes = [each.distance for each in catalog.centre_distances if each.row == 1]
        if quantity.key == "module":
            sizes = [each.module for each in catalog.gear_modules if each.row == 1]
        standard = {size for size in sizes if 0.6 <= size / value <= 1.7}
        return Listing(tuple(sorted(standard)) or (value,))
    if kind is Kind.EFFICIENCY:
        return Span(max(round(value - 0.02, 2), 0.01), min(round(value + 0.01, 2), 1), 0.01)
    if value <= 0 or (kind.whole and value < 5):
        return Listing((value,))
    low, high = (0.4, 2.5) if kind in _LOADS else (0.7, 1.4)
    step = _round_step(value * (high - low) / (100 if kind in _LOADS else 20))
    step = max(step, 1) if kind.whole else step
    if kind.whole:
        low = max(low, min(_FEWEST_TEETH / value, 1))
    first, last = math.ceil(value * low / step - 1e-9), math.floor(value * high / step)
    return Span(float(f"{first * step:.10g}"), float(f"{last * step:.10g}"), step)


def _round_step(rough: float) -> float:
    power = 10.0 ** math.floor(math.log10(rough))
    return float(f"{max(each * power for each in (1, 2, 5) if each * power <= rough * 1.001):g}")


def suggest_variation(task: Solution) -> Variation:
    """Vary the loads, then the speeds and sizes, for as long as enough draws pass the screening."""
    choices = _choices(task, _VARIED_BY_DEFAULT) or _choices(task, _VARIED_FAILING_THOSE)
    return Variation({name: choices[name] for name in task.givens if name in choices})


def _choices(task: Solution, kinds: tuple[Kind, ...]) -> dict[str, Span | Listing]:
    givens = [task.plan.model.quantities[name] for name in task.givens]
    random = np.random.default_rng(0)
    choices: dict[str, Span | Listing] = {}
    for kind in kinds:
        for quantity in givens:
            if quantity.kind is not kind or quantity.key in _STANDARD_SIZES:
                continue
            if len(choices) == _MOST_VARIED or _follows_motor(task, quantity):
                continue
            trial = {**choices, quantity.id: suggest_choice(task, quantity)}
            values = {name: choice.values() for name, choice in trial.items()}
            batch = Batch.of_columns(task, candidates(values, _TRIALS, random), _TRIALS)
            good = batch.solvable() & batch.recommended()
            if good.mean() >= _LEAST_YIELD and np.ptp(batch.column(quantity.id)[good]):
                choices = trial
                if isinstance(trial[quantity.id], Listing):
                    passing = np.unique(batch.column(quantity.id)[good])
                    choices[quantity.id] = Listing(tuple(passing.tolist()))
    return choices


def _follows_motor(task: Solution, quantity: Quantity) -> bool:
    """A speed that belongs to one particular motor cannot be drawn by itself."""
    motor = task.scheme.motor
    is_tied = motor.has("designation") or (motor.has("speed") and motor.has("synchronous_speed"))
    return quantity.owner == "motor" and is_tied
