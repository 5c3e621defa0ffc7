"""Reads one row of a table as the fields of a motor or of a reducer."""

from typing import Any

from django.utils.translation import gettext as _

from catalogs.importing.cells import CellReader
from catalogs.spreadsheets import Record
from drives.calc.quantities.alphabets import fold

# A motor with one pair of poles, on mains of 50 Hz.
_FASTEST = 3000
_LARGEST_SLIP = 0.2
_GEAR_WORDS = {
    "worm": ("worm", "пуж", "черв"),
    "bevel": ("bevel", "кон"),
    "cylindrical": ("cylindr", "helical", "spur", "цилиндр"),
}
_REDUCER_FIGURES = (
    "size",
    "input_speed",
    "input_radial_force",
    "input_axial_force",
    "output_radial_force",
    "output_axial_force",
    "thermal_power",
)


def read_motor(cells: CellReader, record: Record) -> dict[str, Any]:
    row = {"designation": cells.designation(record), "power": cells.required(record, "power")}
    synchronous, rated = _speeds(cells, record)
    rest = ("start_torque_ratio", "max_torque_ratio", "shaft_diameter", "inertia")
    return (
        row
        | {"synchronous_speed": synchronous, "rated_speed": rated}
        | {key: cells.optional(record, key) for key in rest}
    )


def read_reducer(cells: CellReader, record: Record) -> dict[str, Any]:
    designation = cells.designation(record)
    smallest, largest = cells.span(record, "ratio_min")
    largest = cells.optional(record, "ratio_max") or largest
    if largest < smallest:
        raise cells.fault(record, "ratio_max", _("it is less than the smallest ratio."))
    return {
        "designation": designation,
        "ratio_min": smallest,
        "ratio_max": largest,
        # Of a range of torques only the lower end is sure at every ratio.
        "nominal_torque": cells.span(record, "nominal_torque")[0],
        "gear_type": _gear_type(record["gear_type"]),
        "stages": cells.count(record, "stages"),
        "efficiency": cells.fraction(record, "efficiency", largest=1),
    } | {key: cells.optional(record, key) for key in _REDUCER_FIGURES}


def _speeds(cells: CellReader, record: Record) -> tuple[float, float]:
    synchronous = cells.optional(record, "synchronous_speed")
    rated = cells.optional(record, "rated_speed")
    if synchronous is None and (poles := cells.count(record, "poles")):
        if poles % 2:
            raise cells.fault(record, "poles", _("the number of poles must be even."))
        synchronous = _FASTEST / (poles // 2)
    if synchronous is None:
        if rated is None:
            empty = next(filter(cells.has, ("rated_speed", "synchronous_speed", "poles")))
            raise cells.fault(record, empty, _("the cell is empty."))
        synchronous = _FASTEST / max(1, _FASTEST // rated)
        if not 1 - _LARGEST_SLIP <= rated / synchronous <= 1 or rated < 100:
            reason = _("no 50 Hz motor has this speed. Add a column with the synchronous speed.")
            raise cells.fault(record, "rated_speed", reason)
    if rated is None:
        slip = cells.fraction(record, "slip", largest=_LARGEST_SLIP) or 0
        rated = round(synchronous * (1 - slip), 9)
    if rated > synchronous:
        reason = _("The rated speed cannot be over the synchronous speed.")
        raise cells.fault(record, "rated_speed", reason)
    return synchronous, rated


def _gear_type(cell: str) -> str:
    typed = fold(cell)
    kinds = (kind for kind, words in _GEAR_WORDS.items() if any(fold(w) in typed for w in words))
    return next(kinds, "") if typed else ""
