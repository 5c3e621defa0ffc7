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
    """Return half a unit of the last significant digit, the largest possible rounding error."""
    if not value or not math.isfinite(value):
        return 0.0
    digits = max(significant_digits(value), at_least)
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)


def transpositions(value: float, at_least: int = _FEWEST_DIGITS + 1) -> set[float]:
    """Return the numbers made by swapping two adjacent digits of ``value``.

    The value is padded with trailing zeros to ``at_least`` significant digits.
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
