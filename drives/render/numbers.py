"""How many digits a number is printed with."""

from __future__ import annotations

import math
from typing import NamedTuple

from drives.calc.quantities.kinds import Kind

SIGNIFICANT_DIGITS = 4
_MOST_DIGITS = 15
_GIVEN_DIGITS = 9  # a given with more came from another unit, and is rounded
_CONVERTED_DIGITS = 6
_PADDED = (Kind.SPEED, Kind.ANGULAR_SPEED, Kind.POWER, Kind.TORQUE)
# A course project gives these to four significant digits, however large they are.
_BRIEF = (*_PADDED, Kind.RATIO, Kind.FORCE)


class Printed(NamedTuple):
    digits: str  # with a decimal point and a hyphen for minus, as Python reads it
    exponent: int = 0

    @property
    def value(self) -> float:
        return float(f"{self.digits}e{self.exponent}")

    @property
    def last_unit(self) -> float:
        """Return the value of one unit in the last printed digit."""
        return float(f"1e{self.exponent - len(self.digits.partition('.')[2])}")


def as_result(value: float, kind: Kind, extra: int = 0, *, brief: bool = False) -> Printed:
    """To the kind's decimals unless it is ``brief``, and to at least four significant digits."""
    if not value or not math.isfinite(value):
        return Printed("0" if not value else str(value))
    magnitude = math.floor(math.log10(abs(value)))
    if not -7 < magnitude < 10:
        digits, _, exponent = (
            f"{value:.{min(SIGNIFICANT_DIGITS + extra, _MOST_DIGITS) - 1}e}".partition("e")
        )
        return Printed(digits, int(exponent))
    usual = 0 if brief and kind in _BRIEF else kind.decimals
    decimals = max(usual, SIGNIFICANT_DIGITS - 1 - magnitude) + extra
    digits = f"{value:.{min(decimals, _MOST_DIGITS - magnitude)}f}"
    if kind not in _PADDED and "." in digits and abs(float(digits) - value) <= 1e-12 * abs(value):
        digits = digits.rstrip("0").rstrip(".")  # a ratio of exactly 2 is not 2.000
    return Printed(digits)


def as_given(value: float, extra: int = 0) -> Printed:
    """With no more digits than it was typed with."""
    text = f"{value:.{_GIVEN_DIGITS}g}"
    if abs(float(text) - value) > 1e-13 * abs(value):
        text = f"{value:.{min(_CONVERTED_DIGITS + extra, _MOST_DIGITS)}g}"
    if "e" not in text:
        return Printed(text)
    digits, _, exponent = text.partition("e")
    if not -7 < int(exponent) < 13:
        return Printed(digits, int(exponent))
    return Printed(f"{float(text):.{max(0, len(digits.partition('.')[2]) - int(exponent))}f}")
