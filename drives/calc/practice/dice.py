"""Random draws that are the same on every machine and in every version of Python."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from typing import TypeVar

_T = TypeVar("_T")
# The two leading digits of the numbers that a problem book uses.
_ROUND_DIGITS = (*range(10, 20), *range(20, 50, 2), 25, 35, 45, *range(50, 101, 5))


class Dice:
    def __init__(self, seed: str) -> None:
        self._state = seed.encode()

    def between(self, low: float, high: float) -> float:
        self._state = hashlib.sha256(self._state).digest()
        return low + (high - low) * int.from_bytes(self._state[:4], "big") / 2**32

    def pick(self, options: Sequence[_T]) -> _T:
        return options[int(self.between(0, len(options)))]

    def chance(self, probability: float = 0.5) -> bool:
        return self.between(0, 1) < probability


def round_figure(value: float) -> float:
    """The nearest of 1.1, 2.4, 35, 650 and their like."""
    digits, _, exponent = f"{value:.3e}".partition("e")
    leading = min(_ROUND_DIGITS, key=lambda each: abs(each - 10 * float(digits)))
    figure = float(f"{leading}e{int(exponent) - 1}")
    return int(figure) if figure.is_integer() else figure
