"""Which givens vary, and the values that each may take."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.float64]
MOST_VALUES = 100_000  # of one given


@dataclass(frozen=True, slots=True)
class Span:
    low: float
    high: float
    step: float

    @property
    def size(self) -> int:
        return math.floor((self.high - self.low) / self.step + 1e-9) + 1

    def values(self) -> Column:
        # Rounded, or 0.1 + 2·0.1 would be printed as 0.30000000000000004.
        decimals = 11 - math.floor(math.log10(max(abs(self.low), abs(self.high), self.step)))
        return np.round(self.low + self.step * np.arange(self.size, dtype=float), decimals)


@dataclass(frozen=True, slots=True)
class Listing:
    listed: tuple[float, ...]

    def values(self) -> Column:
        return np.unique(np.array(self.listed, dtype=float))


@dataclass(frozen=True)
class Variation:
    """Values to draw from or, where the teacher uploaded the variants, that table's columns."""

    choices: Mapping[str, Span | Listing] = field(default_factory=dict)
    table_columns: tuple[str, ...] = ()

    @property
    def varied(self) -> tuple[str, ...]:
        return self.table_columns or tuple(self.choices)

    def to_json(self) -> dict[str, Any]:
        # A list, since PostgreSQL does not keep the order of an object's keys.
        choices = [[name, asdict(choice)] for name, choice in self.choices.items()]
        return {"choices": choices, "table_columns": list(self.table_columns)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        choices = {
            name: Listing(tuple(choice["listed"])) if "listed" in choice else Span(**choice)
            for name, choice in stored["choices"]
        }
        return cls(choices, tuple(stored["table_columns"]))
