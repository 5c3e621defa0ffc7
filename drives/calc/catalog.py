"""Catalog rows as the core receives them: plain values, with no database behind them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class EfficiencyRange:
    element_type: str
    variant: str  # "enclosed", "open", "rolling", "plain", a worm's starts "1" to "4", or ""
    low: float
    high: float


@dataclass(frozen=True, slots=True)
class RatioRange:
    element_type: str
    stages: int  # 1, but for reducers of two and three stages
    low: float
    high: float
    largest: float | None


@dataclass(frozen=True, slots=True)
class MotorRow:
    designation: str
    power: float
    synchronous_speed: float
    rated_speed: float | None
    start_torque_ratio: float | None = None
    inertia: float | None = None


@dataclass(frozen=True, eq=False)
class Catalog:
    """Compared by identity, since plans are cached for each catalog: reuse one where you can."""

    efficiencies: tuple[EfficiencyRange, ...] = ()
    ratios: tuple[RatioRange, ...] = ()
    motors: Mapping[str, tuple[MotorRow, ...]] = field(default_factory=dict)  # "4A", "AIR"
