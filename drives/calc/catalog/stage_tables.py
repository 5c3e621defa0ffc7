"""The rows of the tables for sizing a stage: shafts, belts, chains and worms."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class ShaftDiameter:
    series: str
    diameter: float


@dataclass(frozen=True, slots=True)
class BeltLength:
    """Row 1 is preferred."""

    length: float
    row: int | None


@dataclass(frozen=True, slots=True)
class PulleyDiameter:
    """Row 1 is preferred."""

    diameter: float
    row: int | None


@dataclass(frozen=True, slots=True)
class ChainRow:
    designation: str
    standard: str
    pitch: float
    breaking_load: float | None


@dataclass(frozen=True, slots=True)
class WormFriction:
    """The range of the reduced friction coefficient at one sliding velocity."""

    sliding_velocity: float
    low: float
    high: float


@dataclass(frozen=True, slots=True)
class WormSize:
    """A module with one of the diameter factors that are made for it."""

    module: float
    diameter_factor: float
