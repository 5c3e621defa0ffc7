"""A catalog to and from plain JSON. Stored snapshots have this form, so it only ever gains keys."""

from collections.abc import Iterable, Mapping
from dataclasses import fields
from operator import attrgetter
from typing import Any

from drives.calc.catalog import stage_tables
from drives.calc.catalog import tables as values
from drives.calc.catalog.tables import Catalog, MotorRow, ReducerRow

Rows = Iterable[Mapping[str, Any]]

# Each small table of the catalog: the class of its rows, and the fields that order them.
TABLES: Mapping[str, tuple[type[Any], tuple[str, ...]]] = {
    "element_types": (values.ElementTypeRow, ("key",)),
    "efficiencies": (values.EfficiencyRange, ("element_type", "variant")),
    "ratios": (values.RatioRange, ("element_type", "stages")),
    "standard_ratios": (values.StandardRatio, ("series", "ratio")),
    "duty_factors": (values.DutyFactor, ("duty", "amount")),
    "site_factors": (values.SiteFactor, ("altitude", "temperature")),
    "service_factors": (values.ServiceFactor, ("load_class", "hours_per_day", "starts_band")),
    "radial_factors": (values.RadialFactor, ("wheel", "teeth_below")),
    "load_classes": (values.LoadClass, ("number",)),
    "machines": (values.MachineRow, ("load_class", "key")),
    "stage_limits": (values.StageLimit, ("stages",)),
    "preferred_numbers": (values.PreferredNumber, ("value",)),
    "gear_modules": (values.GearModule, ("module",)),
    "centre_distances": (values.CentreDistance, ("gear_type", "distance")),
    "shaft_diameters": (stage_tables.ShaftDiameter, ("series", "diameter")),
    "belt_lengths": (stage_tables.BeltLength, ("length",)),
    "pulley_diameters": (stage_tables.PulleyDiameter, ("diameter",)),
    "chains": (stage_tables.ChainRow, ("standard", "pitch", "designation")),
    "worm_frictions": (stage_tables.WormFriction, ("sliding_velocity",)),
    "worm_sizes": (stage_tables.WormSize, ("module", "diameter_factor")),
}


def snapshot(catalog: Catalog) -> dict[str, Any]:
    return {name: _plain(getattr(catalog, name)) for name in TABLES} | {
        "motors": {key: _plain(rows) for key, rows in catalog.motors.items()},
        "reducers": {key: _plain(rows) for key, rows in catalog.reducers.items()},
    }


def from_snapshot(data: Mapping[str, Any]) -> Catalog:
    """The catalog of these rows. Their order, and keys of no use to the core, are ignored."""
    small = {
        name: _typed(kind, data.get(name, ()), *order) for name, (kind, order) in TABLES.items()
    }
    return Catalog(
        **small,
        motors={key: motor_rows(rows) for key, rows in sorted(data["motors"].items())},
        reducers={key: reducer_rows(rows) for key, rows in sorted(data["reducers"].items())},
    )


def motor_rows(rows: Rows) -> tuple[MotorRow, ...]:
    return _typed(MotorRow, rows, "power", "synchronous_speed", "designation")


def reducer_rows(rows: Rows) -> tuple[ReducerRow, ...]:
    order = ("nominal_torque", "size", "designation", "ratio_min", "input_speed")
    return _typed(ReducerRow, rows, *order)


def _typed(kind: type[Any], rows: Rows, *order: str) -> tuple[Any, ...]:
    names = [field.name for field in fields(kind)]
    typed = (kind(**{name: row[name] for name in names if name in row}) for row in rows)
    keys = [attrgetter(name) for name in order]
    # An unknown figure sorts last, and is never compared with a number.
    return tuple(sorted(typed, key=lambda row: [(key(row) is None, key(row)) for key in keys]))


def _plain(rows: Iterable[Any]) -> list[dict[str, Any]]:
    return [{name: getattr(row, name) for name in row.__slots__} for row in rows]
