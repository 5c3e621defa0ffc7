"""Finding a table's row, and rounding, for one value or for an array of them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from drives.calc.modelling.expressions import SLACK, Value
from drives.calc.quantities.kinds import Amount, Kind


def first_reaching(limits: Sequence[float], value: Value) -> Value:
    """Return the index of the first limit that is at least ``value``, else ``len(limits)``."""
    return np.searchsorted(limits, value - SLACK * np.abs(value))


def cell(figures: Sequence[float | None], place: Value) -> Value:
    """Return the value at an index, or NaN if the cell is empty or the index is past the end."""
    return np.array([*figures, None], dtype=float)[place]


def is_at(limit: float, value: float) -> bool:
    return abs(value - limit) <= SLACK * abs(limit)


def round_down(value: Value) -> Value:
    return np.floor(value * (1 + SLACK))


def round_nearest(value: Value) -> Value:
    """Halves go up, as they do by hand."""
    return round_down(value + 0.5)


def exactly(value: float, kind: Kind = Kind.NUMBER) -> Amount:
    """Wrap a table value so that a message prints it without rounding."""
    return Amount(float(value), kind, exact=True)
