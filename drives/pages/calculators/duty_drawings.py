"""The ten duty types: a sentence on each, and a drawing of its load and its heating in time."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import cycle

from drives.calc.quantities.text import Text, msg
from drives.calc.schema.sizing_keys import DUTY_TYPES

_LEFT, _RIGHT, _BASE, _FULL_LOAD = 22, 286, 88, 44  # in the drawing's own units
_HEATING_TIME = 45  # the time constant of the winding, on the same scale
_STEP = 2


@dataclass(frozen=True, slots=True)
class _Stretch:
    length: int
    load: float  # over the rated load
    subscript: str = ""
    final_load: float | None = None  # where the load changes along the stretch


_START = _Stretch(22, 1.5, "ST")
_BRAKE = _Stretch(20, 1.3, "K")
_PATTERNS: dict[str, tuple[tuple[_Stretch, ...], bool]] = {
    "S1": ((_Stretch(264, 1, "R"),), False),
    "S2": ((_Stretch(50, 1.3, "R"), _Stretch(214, 0)), False),
    "S3": ((_Stretch(44, 1.2, "R"), _Stretch(56, 0, "P")), True),
    "S4": ((_START, _Stretch(42, 1, "R"), _Stretch(50, 0, "P")), True),
    "S5": ((_START, _Stretch(40, 1, "R"), _BRAKE, _Stretch(44, 0, "P")), True),
    "S6": ((_Stretch(46, 1.15, "R"), _Stretch(54, 0.15, "PH")), True),
    "S7": ((_START, _Stretch(70, 0.9, "R"), _Stretch(20, 1.2, "K")), True),
    "S8": (
        (
            _START,
            _Stretch(42, 1, "R1"),
            _Stretch(22, 1.3, "K1"),
            _Stretch(42, 0.7, "R2"),
            _Stretch(22, 1.15, "K2"),
            _Stretch(42, 0.45, "R3"),
        ),
        True,
    ),
    "S9": (
        (
            _START,
            _Stretch(56, 0.9, "R", 0.6),
            _BRAKE,
            _Stretch(42, 0.15, "PH"),
            _Stretch(40, 0.6, "", 1),
            _Stretch(36, 1.45, "OPT"),
            _Stretch(48, 0.95, "", 0.5),
        ),
        False,
    ),
    "S10": (
        (
            _Stretch(50, 1.2, "1"),
            _Stretch(44, 0.8, "2"),
            _Stretch(50, 1, "3"),
            _Stretch(44, 0.35, "4"),
        ),
        True,
    ),
}
_EXPLANATIONS = {
    "S1": msg("A constant load, for long enough that the temperature settles. Catalogs assume it."),
    "S2": msg("A constant load for 10, 30, 60 or 90 minutes, then rest until the motor is cold."),
    "S3": msg("Load and rest take turns in cycles of about 10 minutes. Starting adds little heat."),
    "S4": msg("As S3, but the starts are long or frequent enough to heat the winding."),
    "S5": msg("As S4, with electric braking that heats the winding too."),
    "S6": msg("Load and idle running take turns. The motor never stops."),
    "S7": msg(
        "Starting, load and braking follow one another with no rest, so the factor is 100 %."
    ),
    "S8": msg("Several speeds, each with its own load and its own cyclic duration factor."),
    "S9": msg("Load and speed change with no cycle, and overloads are frequent."),
    "S10": msg(
        "Up to four constant loads. The motor is chosen for a steady load that heats as much."
    ),
}


@dataclass(frozen=True, slots=True)
class Span:
    """A stretch of time, marked under the axis."""

    start: int
    end: int
    subscript: str

    @property
    def middle(self) -> int:
        return (self.start + self.end) // 2


@dataclass(frozen=True, slots=True)
class DutyDrawing:
    code: str
    name: Text
    explanation: Text
    load: str  # the points of a polygon
    heat: str  # the points of a line
    spans: tuple[Span, ...]
    cycle: Span | None


@cache
def duty_drawings() -> dict[str, DutyDrawing]:
    return {code: _drawing(code) for code in DUTY_TYPES}


def _drawing(code: str) -> DutyDrawing:
    pattern, repeats = _PATTERNS[code]
    stretches = list(_placed(pattern))
    corners = [corner for start, end, each in stretches for corner in _corners(start, end, each)]
    first = [Span(start, end, each.subscript) for start, end, each in stretches[: len(pattern)]]
    return DutyDrawing(
        code,
        DUTY_TYPES[code],
        _EXPLANATIONS[code],
        _points([(_LEFT, 0), *corners, (_RIGHT, 0)]),
        _points(list(_heating(stretches))),
        tuple(span for span in first if span.subscript),
        Span(_LEFT, first[-1].end, "C") if repeats else None,
    )


def _placed(pattern: tuple[_Stretch, ...]) -> Iterator[tuple[int, int, _Stretch]]:
    """The pattern over and over, to the end of the axis."""
    start = _LEFT
    for stretch in cycle(pattern):
        end = min(start + stretch.length, _RIGHT)
        yield start, end, stretch
        if end == _RIGHT:
            return
        start = end


def _corners(start: int, end: int, stretch: _Stretch) -> tuple[tuple[int, float], ...]:
    return (start, stretch.load), (end, stretch.final_load or stretch.load)


def _heating(stretches: list[tuple[int, int, _Stretch]]) -> Iterator[tuple[int, float]]:
    """The winding nears a temperature that grows with the load, and forgets the past slowly."""
    heat, kept = 0.0, math.exp(-_STEP / _HEATING_TIME)
    yield _LEFT, heat
    for start, end, stretch in stretches:
        settled = 0.8 * (stretch.load + (stretch.final_load or stretch.load)) / 2
        for moment in range(start + _STEP, end + 1, _STEP):
            heat = settled + (heat - settled) * kept
            yield moment, heat


def _points(points: list[tuple[int, float]]) -> str:
    return " ".join(f"{moment},{_BASE - _FULL_LOAD * level:.1f}" for moment, level in points)
