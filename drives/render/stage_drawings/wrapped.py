"""A belt or a chain round its two wheels, to scale, with its centre distance and wrap angle."""

from __future__ import annotations

import cmath
import math
from collections.abc import Set
from dataclasses import dataclass

from drives.calc.modelling.model import part_name
from drives.calc.quantities.text import msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element
from drives.calc.solution import Solution
from drives.calc.stages.senses import driver_direction
from drives.render.exhibits import Drawing
from drives.render.stage_drawings import pen
from drives.render.stage_drawings.pen import Point
from drives.render.typeset import Sign
from drives.render.voice import Voice, plain_sign

_DRAWN = ("driver_diameter", "driven_diameter", "wrap_angle")
_WIDTH, _MARGIN = 370, 12
_LARGEST_RADIUS = 100
_ROOMY = 22  # the least radius that has room for lettering or an arrow inside it


@dataclass(frozen=True, slots=True)
class _Wheel:
    centre: Point
    radius: float
    facing: float  # the angle of the middle of its wrapped arc
    wrap: float

    @property
    def ends(self) -> tuple[Point, Point]:
        """Where the belt leaves it: above and below."""
        first = cmath.rect(self.radius, self.facing - self.wrap / 2)
        upper = first if first.imag < 0 else first.conjugate()
        return self.centre + upper, self.centre + upper.conjugate()

    def wrapped_arc(self, radius: float, style: str) -> str:
        return pen.arc(self.centre, radius, self.facing - self.wrap / 2, self.wrap, style)


def wrapped_drive(
    solution: Solution, voice: Voice, pair: Element, written: Set[str]
) -> Drawing | None:
    def figure(key: str) -> tuple[Sign, str]:
        quantity = solution.quantity(f"{pair.id}.{key}")
        assert quantity is not None
        is_given = quantity.id in solution.givens
        amount = voice.amount(solution.values[quantity.id], quantity.kind, exact=is_given)
        return voice.sign_of(solution, quantity.id), f" = {amount}"

    values = solution.values
    is_final = f"{pair.id}.actual_centre_distance" in values
    distance_key = "actual_centre_distance" if is_final else "centre_distance"
    if not all(f"{pair.id}.{key}" in values for key in (*_DRAWN, distance_key)):
        return None
    is_crossed = bool(pair.settings.get("crossed"))
    first, second, distance = (values[f"{pair.id}.{key}"] for key in (*_DRAWN[:2], distance_key))
    driver, driven = _wheels(first, second, distance, is_crossed=is_crossed)
    smaller = min(driver, driven, key=lambda wheel: wheel.radius)
    figures = {key: figure(key) for key in (*_DRAWN, distance_key)}
    reach = max(driver.radius, driven.radius)
    turn = driver_direction(solution.layout, pair)
    contents = _belt(driver, driven, is_chain=pair.family is Family.CHAIN, is_crossed=is_crossed)
    contents += _turning(driver, turn)
    contents += _wrap_angle(smaller, figures["wrap_angle"][0])
    contents += _distance(driver, driven, reach + 30, figures[distance_key])
    for wheel, key in ((driver, "driver_diameter"), (driven, "driven_diameter")):
        contents += _caption_above(wheel, -reach - 22, figures[key])
    contents += pen.accented(_caption_above(smaller, -reach - 42, figures["wrap_angle"]))
    if {f"{pair.id}.tight_tension", f"{pair.id}.slack_tension"} <= written:
        signs = figure("tight_tension")[0], figure("slack_tension")[0]
        contents += _sides(
            driver, driven, signs[::-1] if turn > 0 else signs, is_crossed=is_crossed
        )
    return Drawing(
        "wrapped",
        (0, math.floor(-reach - 60), _WIDTH, math.ceil(reach + 56)),
        contents,
        voice.say(msg("{element}, drawn to scale", element=part_name(pair))),
        (
            voice.say(msg("The driver is on the left.")),
            *(f"{plain_sign(sign)}{rest}." for sign, rest in figures.values()),
        ),
    )


def _wheels(
    first: float, second: float, distance: float, *, is_crossed: bool
) -> tuple[_Wheel, _Wheel]:
    length = distance + (first + second) / 2
    scale = min((_WIDTH - 2 * _MARGIN) / length, 2 * _LARGEST_RADIUS / max(first, second))
    left = (_WIDTH - scale * (length - first)) / 2
    if is_crossed:
        wraps = (math.pi + 2 * math.asin((first + second) / (2 * distance)),) * 2
    else:
        slope = math.asin((second - first) / (2 * distance))
        wraps = (math.pi - 2 * slope, math.pi + 2 * slope)
    return (
        _Wheel(left, scale * first / 2, math.pi, wraps[0]),
        _Wheel(left + scale * distance, scale * second / 2, 0, wraps[1]),
    )


def _strands(driver: _Wheel, driven: _Wheel, *, is_crossed: bool) -> list[tuple[Point, Point]]:
    """The strand from the top of the driver, then the one from its bottom."""
    return list(zip(driver.ends, driven.ends[::-1] if is_crossed else driven.ends, strict=True))


def _belt(driver: _Wheel, driven: _Wheel, *, is_chain: bool, is_crossed: bool) -> str:
    style = 'stroke-width="2.2"' + (' stroke-dasharray="5 4"' if is_chain else "")
    wheels = "".join(
        pen.circle(wheel.centre, wheel.radius, pen.THIN)
        + pen.centre_mark(wheel.centre, min(5, wheel.radius))
        + wheel.wrapped_arc(wheel.radius, style)
        for wheel in (driver, driven)
    )
    strands = _strands(driver, driven, is_crossed=is_crossed)
    return wheels + "".join(pen.line(start, end, style) for start, end in strands)


def _turning(driver: _Wheel, turn: int) -> str:
    if driver.radius >= _ROOMY:
        return pen.turning(driver.centre, driver.radius * 0.65, 0, turn)
    return pen.turning(driver.centre, driver.radius + 9, math.pi, turn, 1.6)


def _wrap_angle(wheel: _Wheel, sign: Sign) -> str:
    markup = wheel.wrapped_arc(wheel.radius, 'stroke-width="3.6" stroke-linecap="butt"')
    markup += "".join(pen.line(wheel.centre, end) for end in wheel.ends)
    if wheel.radius >= _ROOMY:
        middle = wheel.centre + cmath.rect(wheel.radius * 0.55, wheel.facing)
        markup += pen.label(Sign(sign.letter), middle + 4j)
    return pen.accented(markup)


def _distance(driver: _Wheel, driven: _Wheel, level: float, figure: tuple[Sign, str]) -> str:
    left, right = driver.centre + level * 1j, driven.centre + level * 1j
    middle = (left + right) / 2
    return (
        pen.line(driver.centre, left + 5j, pen.AXIS)
        + pen.line(driven.centre, right + 5j, pen.AXIS)
        + pen.arrow(middle, left)
        + pen.arrow(middle, right)
        + pen.label(figure[0], middle + 19j, rest=figure[1])
    )


def _caption_above(wheel: _Wheel, level: float, figure: tuple[Sign, str]) -> str:
    """Over the wheel, as far as its own half of the paper allows."""
    half = pen.label_width(*figure) / 2
    start = 0 if wheel.facing else _WIDTH / 2
    across = min(max(wheel.centre.real, start + half), start + _WIDTH / 2 - half)
    across = min(max(across, half), _WIDTH - half)
    return pen.label(figure[0], complex(across, level), rest=figure[1])


def _sides(driver: _Wheel, driven: _Wheel, signs: tuple[Sign, Sign], *, is_crossed: bool) -> str:
    """Name each strand after its tension. The tight one runs on to the driver."""
    share = 0.5
    if is_crossed:
        share = 0.72 if driven.radius >= driver.radius else 0.28
    markup = ""
    for (start, end), sign in zip(
        _strands(driver, driven, is_crossed=is_crossed), signs, strict=True
    ):
        point = start + (end - start) * share
        outwards = (end - start) / abs(end - start) * (-1j if point.imag < 0 else 1j)
        markup += pen.label(sign, point + 14 * outwards + 4j)
    return markup
