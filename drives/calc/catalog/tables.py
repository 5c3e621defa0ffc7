"""Catalog rows as plain values, in the units of the scheme format. None is an unknown figure."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from drives.calc.catalog import stage_tables
from drives.calc.quantities.alphabets import designation_key


@dataclass(frozen=True, slots=True)
class Range:
    low: float
    high: float

    @property
    def middle(self) -> float:
        return round((self.low + self.high) / 2, 10)

    def __contains__(self, value: float) -> bool:
        return self.low * (1 - 1e-9) <= value <= self.high * (1 + 1e-9)


@dataclass(frozen=True, slots=True)
class ElementTypeRow:
    key: str
    usual_variant: str


@dataclass(frozen=True, slots=True)
class EfficiencyRange:
    """`variant` is "enclosed", "open", "rolling", "plain", a worm's starts "1" to "4", or empty."""

    element_type: str
    variant: str
    low: float
    high: float


@dataclass(frozen=True, slots=True)
class RatioRange:
    """The recommended ratios, and the largest still built. Only a reducer has several stages."""

    element_type: str
    stages: int
    low: float
    high: float
    largest: float


@dataclass(frozen=True, slots=True)
class StandardRatio:
    """`series` is cylindrical, bevel, worm, two-stage or three-stage. Row 1 is preferred."""

    series: str
    ratio: float
    row: int | None


@dataclass(frozen=True, slots=True)
class MotorRow:
    designation: str
    power: float
    synchronous_speed: float
    rated_speed: float
    start_torque_ratio: float | None = None
    inertia: float | None = None
    max_torque_ratio: float | None = None
    shaft_diameter: float | None = None


@dataclass(frozen=True, slots=True)
class ReducerRow:
    """One size over a span of ratios, or at one ratio, where both ends are equal."""

    designation: str
    ratio_min: float
    ratio_max: float
    nominal_torque: float
    gear_type: str = ""
    stages: int | None = None
    size: float | None = None
    input_speed: float | None = None
    efficiency: float | None = None
    input_radial_force: float | None = None
    input_axial_force: float | None = None
    output_radial_force: float | None = None
    output_axial_force: float | None = None
    thermal_power: float | None = None


@dataclass(frozen=True, slots=True)
class DutyFactor:
    """k_DC. `amount` is minutes of load for S2, per cent of the cycle for S3, and None for S1."""

    duty: str
    amount: float | None
    factor: float


@dataclass(frozen=True, slots=True)
class SiteFactor:
    """k_HT up to this altitude and temperature. The coldest column holds only below its own."""

    altitude: float
    temperature: float
    factor: float


@dataclass(frozen=True, slots=True)
class ServiceFactor:
    """f_B1. Starts an hour: band 1 is under 10, band 2 is 10 to 200, band 3 is over 200."""

    load_class: int
    hours_per_day: float
    starts_band: int
    factor: float


@dataclass(frozen=True, slots=True)
class RadialFactor:
    """f_z for a gear, sprocket, v_belt or flat_belt wheel with fewer teeth than `teeth_below`."""

    wheel: str
    teeth_below: int | None
    factor: float


@dataclass(frozen=True, slots=True)
class LoadClass:
    number: int
    largest_inertia_ratio: float


@dataclass(frozen=True, slots=True)
class MachineRow:
    """`name` is English, and has a translation unless it was added on this site."""

    key: str
    name: str
    load_class: int


@dataclass(frozen=True, slots=True)
class StageLimit:
    stages: int
    normal: float
    exceptional: float
    extreme: float


@dataclass(frozen=True, slots=True)
class PreferredNumber:
    """A number from 1 up to 10, and the coarsest series that holds it: R10, R20 or R40."""

    value: float
    series: int


@dataclass(frozen=True, slots=True)
class GearModule:
    module: float
    row: int | None


@dataclass(frozen=True, slots=True)
class CentreDistance:
    gear_type: str
    distance: float
    row: int | None


@dataclass(frozen=True, eq=False)
class Catalog:
    """Every table that a solution may read. It hashes by identity, so it can key a cache."""

    element_types: tuple[ElementTypeRow, ...] = ()
    efficiencies: tuple[EfficiencyRange, ...] = ()
    ratios: tuple[RatioRange, ...] = ()
    standard_ratios: tuple[StandardRatio, ...] = ()
    duty_factors: tuple[DutyFactor, ...] = ()
    site_factors: tuple[SiteFactor, ...] = ()
    service_factors: tuple[ServiceFactor, ...] = ()
    radial_factors: tuple[RadialFactor, ...] = ()
    load_classes: tuple[LoadClass, ...] = ()
    machines: tuple[MachineRow, ...] = ()
    stage_limits: tuple[StageLimit, ...] = ()
    preferred_numbers: tuple[PreferredNumber, ...] = ()
    gear_modules: tuple[GearModule, ...] = ()
    centre_distances: tuple[CentreDistance, ...] = ()
    shaft_diameters: tuple[stage_tables.ShaftDiameter, ...] = ()
    belt_lengths: tuple[stage_tables.BeltLength, ...] = ()
    pulley_diameters: tuple[stage_tables.PulleyDiameter, ...] = ()
    chains: tuple[stage_tables.ChainRow, ...] = ()
    worm_frictions: tuple[stage_tables.WormFriction, ...] = ()
    worm_sizes: tuple[stage_tables.WormSize, ...] = ()
    # By series key: motors in rising order of power, reducers of nominal torque.
    motors: Mapping[str, tuple[MotorRow, ...]] = field(default_factory=dict)
    reducers: Mapping[str, tuple[ReducerRow, ...]] = field(default_factory=dict)

    def efficiency_range(self, element_type: str, variant: str = "") -> Range | None:
        """The variant's range; failing that the usual variant's; failing that the span of all."""
        usual = [kind.usual_variant for kind in self.element_types if kind.key == element_type]
        for wanted in (variant, *usual):
            for row in self.efficiencies:
                if (row.element_type, row.variant) == (element_type, wanted):
                    return Range(row.low, row.high)
        return self.efficiency_span(element_type)

    def efficiency_span(self, element_type: str) -> Range | None:
        """From the lowest to the highest efficiency of any variant of this type."""
        rows = [row for row in self.efficiencies if row.element_type == element_type]
        return Range(min(row.low for row in rows), max(row.high for row in rows)) if rows else None

    def ratio_range(self, element_type: str, stages: int | None = None) -> RatioRange | None:
        """The type's row. For a reducer of unstated stages, one that spans all its rows."""
        rows = [
            row
            for row in self.ratios
            if row.element_type == element_type and stages in (row.stages, None)
        ]
        if not rows:
            return None
        return RatioRange(
            element_type,
            stages or 1,
            min(row.low for row in rows),
            max(row.high for row in rows),
            max(row.largest for row in rows),
        )

    def ratio_series(self, series: str) -> tuple[float, ...]:
        return tuple(row.ratio for row in self.standard_ratios if row.series == series)

    def preferred_series(self, series: int) -> tuple[float, ...]:
        """One decade of R10, R20 or R40."""
        return tuple(row.value for row in self.preferred_numbers if row.series <= series)

    def motor_series(self, name: str) -> tuple[MotorRow, ...] | None:
        return self.motors.get(match_key(name, self.motors))

    def reducer_series(self, name: str) -> tuple[ReducerRow, ...] | None:
        return self.reducers.get(match_key(name, self.reducers))

    def find_motor(self, designation: str) -> MotorRow | None:
        """The motor of this name in any series, in either alphabet, with or without У3."""
        return self._motors_by_name.get(designation_key(designation))

    @cached_property
    def _motors_by_name(self) -> Mapping[str, MotorRow]:
        every = [motor for series in self.motors.values() for motor in series]
        return {designation_key(motor.designation): motor for motor in reversed(every)}


def match_key(typed: str, keys: Iterable[str]) -> str:
    """The table key that was meant, so that АИР and air both name AIR; else the text as typed."""
    if typed in keys:
        return typed
    wanted = designation_key(typed)
    return next((key for key in keys if designation_key(key) == wanted), typed)
