"""How finely a student's number was rounded, judged from its digits."""

from __future__ import annotations

import math
from itertools import pairwise

_FEWEST_DIGITS = 3  # 1500 is more likely an exact number than one rounded to hundreds
_MOST_DIGITS = 9


def significant_digits(value: float) -> int:
    mantissa = f"{abs(value):.{_MOST_DIGITS - 1}e}".partition("e")[0]
    return len(mantissa.replace(".", "").rstrip("0"))


def half_unit(value: float, at_least: int = _FEWEST_DIGITS) -> float:
    """The most that rounding can have changed it by."""
    if not value or not math.isfinite(value):
        return 0.0
    digits = max(significant_digits(value), at_least)
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)


def transpositions(value: float, at_least: int = _FEWEST_DIGITS + 1) -> set[float]:
    """The numbers that differ from it by two neighbouring digits changing places.

    It is taken to be written with ``at_least`` so many digits, the last of them zeros if need be.
    """
    if not 1e-4 < value < 1e12:
        return set()
    decimals = max(significant_digits(value), at_least) - 1
    text = f"{value:.{max(0, decimals - math.floor(math.log10(value)))}f}"
    places = [place for place, each in enumerate(text) if each.isdigit()]
    found = set()
    for left, right in pairwise(places):
        digits = list(text)
        digits[left], digits[right] = digits[right], digits[left]
        found.add(float("".join(digits)))
    return found - {float(text), 0.0}
