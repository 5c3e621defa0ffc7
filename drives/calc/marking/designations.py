"""Motors' designations as reports write them: 100S4, АИР 100S4/1410, 4АМ112М4У3."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from drives.calc.catalog.tables import MotorRow
from drives.calc.quantities.alphabets import designation_key
from drives.calc.quantities.reading import MAX_TYPED_LENGTH

# The series, the shaft's height, the frame's length and the number of poles, in a folded text.
_PARTS = re.compile(r"(\d?[^\W\d]+|)(\d{2,3})([SML][AB]?|[AB])(1[02]|[2468])")
# 4A, 4AM, 5A, АИР and their kin give one power to one size. Other makers' series do not.
_ONE_STANDARD = re.compile(r"(?:[45]A[^\W\d]{0,2}|AIR[^\W\d]?|AI|ADM?|A)?")
_RATED_SPEED = re.compile(r"/\s*(\d{3,4})(?!\d)")


class _Size(NamedTuple):
    series: str  # empty for all the series of the one standard
    size: str


def same_motor(typed: str, designation: str) -> bool:
    """Whether the text names this motor, or the same size of a kindred series."""
    if designation_key(typed[:MAX_TYPED_LENGTH]) == designation_key(designation):
        return True
    one, other = _size(typed), _size(designation)
    if one is None or other is None:
        return False
    bare = designation_key(typed[:MAX_TYPED_LENGTH]).startswith(one.size)
    return one.size == other.size and (one.series == other.series or bare)


def motors_named(typed: str, rows: Iterable[MotorRow]) -> list[int]:
    """The places of the rows that the text names. A row of that very name hides its kin."""
    key = designation_key(typed[:MAX_TYPED_LENGTH])
    names = [row.designation for row in rows]
    exact = [place for place, name in enumerate(names) if designation_key(name) == key]
    return exact or [place for place, name in enumerate(names) if same_motor(typed, name)]


def speed_in(typed: str) -> float | None:
    """The rated speed that some tables write after the size: 100L4/1430."""
    found = _RATED_SPEED.search(typed[:MAX_TYPED_LENGTH])
    return float(found[1]) if found else None


def _size(designation: str) -> _Size | None:
    # A word in front, such as "двигатель", is no part of the designation.
    text = re.sub(r"^(?:[^\W\d]{5,}[\s:.]+)+", "", designation[:MAX_TYPED_LENGTH].strip())
    found = _PARTS.match(designation_key(text))
    if found is None:
        return None
    series = "" if _ONE_STANDARD.fullmatch(found[1]) else found[1]
    return _Size(series, "".join(found.group(2, 3, 4)))
