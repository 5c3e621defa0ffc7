"""The named functions that a formula may use. Angles are in degrees.

Each takes complex numbers too, because the planner differentiates by a complex step.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

_DEGREE = math.pi / 180
_NEWTON_STEPS = 8


class Named(NamedTuple):
    compute: Callable[[Any], Any]
    inverse: str = ""  # the function that undoes it, giving the principal value


def _involute(angle: Any) -> Any:
    return np.tan(angle * _DEGREE) - angle * _DEGREE


def _angle_of_involute(involute: Any) -> Any:
    """Newton's method on t - arctan t = involute, where t is the angle's tangent."""
    involute = np.where(np.real(involute) > 0, involute, np.nan)[()]
    tangent = np.power(3 * involute, 1 / 3) + involute
    for _ in range(_NEWTON_STEPS):
        tangent = tangent - (tangent - np.arctan(tangent) - involute) * (1 + tangent**-2)
    return np.arctan(tangent) / _DEGREE


FUNCTIONS = {
    "sin": Named(lambda angle: np.sin(angle * _DEGREE), "arcsin"),
    "cos": Named(lambda angle: np.cos(angle * _DEGREE), "arccos"),
    "tan": Named(lambda angle: np.tan(angle * _DEGREE), "arctan"),
    "arcsin": Named(lambda sine: np.arcsin(sine) / _DEGREE, "sin"),
    "arccos": Named(lambda cosine: np.arccos(cosine) / _DEGREE, "cos"),
    "arctan": Named(lambda tangent: np.arctan(tangent) / _DEGREE, "tan"),
    "inv": Named(_involute, "arcinv"),
    "arcinv": Named(_angle_of_involute, "inv"),
    "exp": Named(np.exp, "ln"),
    "ln": Named(np.log, "exp"),
    "abs": Named(lambda value: value * np.sign(np.real(value))),
}
