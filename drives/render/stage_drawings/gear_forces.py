"""The forces on the two gears of a pair, which are drawn apart so that each has its own arrows.

The main view looks at the driver's shaft from the side. View A looks along it from the left, the
side from which the kinematic diagram tells clockwise from anticlockwise.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from drives.calc.modelling.model import part_name
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element
from drives.calc.solution import Solution
from drives.calc.stages.senses import Vector, WheelSenses, senses
from drives.render.diagram.lettering import text_width, wrapped
from drives.render.exhibits import Drawing
from drives.render.stage_drawings import pen
from drives.render.stage_drawings.pen import Point
from drives.render.typeset import Sign
from drives.render.voice import Voice, plain_sign

_WIDTH = 370
_MAIN, _SIDE = 100, 280  # where the two views stand
_GAP = 56  # between the gears
_SMALL, _LARGE = 52, 66  # their radii, which are not to scale
_HALF_FACE = 36
_WORM, _HALF_WORM = 42, 56
_LEGEND_LINE = 17
_SENSES = {
    Vector(x=1): msg("to the right"),
    Vector(x=-1): msg("to the left"),
    Vector(y=1): msg("up"),
    Vector(y=-1): msg("down"),
    Vector(z=1): msg("towards the viewer"),
    Vector(z=-1): msg("away from the viewer"),
}

# A view turns a vector into its direction on the paper, and its part towards the viewer.
_View = Callable[[Vector], tuple[Point, int]]


def _main_view(vector: Vector) -> tuple[Point, int]:
    return complex(vector.x, -vector.y), vector.z


def _view_from_left(vector: Vector) -> tuple[Point, int]:
    return complex(vector.z, -vector.y), -vector.x


@dataclass(frozen=True, slots=True)
class _Gear:
    senses: WheelSenses
    name: Sign
    signs: Mapping[str, Sign]  # of its forces
    side: int  # -1 for the driver, which is above the gap; 1 below it

    def mesh(self, across: float) -> Point:
        return complex(across, self.side * _GAP / 2)

    def centre(self, across: float, radius: float) -> Point:
        return self.mesh(across) + self.side * radius * 1j


def gear_forces(solution: Solution, voice: Voice, pair: Element) -> Drawing:
    def sign(key: str) -> Sign:
        return voice.sign_of(solution, f"{pair.id}.{key}")

    driver, driven = (
        _Gear(own, sign(f"{role}_teeth"), {w: sign(f"{prefix}{w}_force") for w in own.forces}, side)
        for own, role, prefix, side in zip(
            senses(solution.layout, pair),
            ("driver", "driven"),
            ("", "driven_"),
            (-1, 1),
            strict=True,
        )
    )
    if pair.family is Family.BEVEL:
        contents, top, bottom = _bevel_gears(driver, driven)
    elif pair.family is Family.WORM:
        contents, top, bottom = _worm_gears(driver, driven)
    else:
        steps_up = solution.values.get(f"{pair.id}.ratio", 1) < 1
        radii = (_LARGE, _SMALL) if steps_up else (_SMALL, _LARGE)
        is_internal = bool(pair.settings.get("internal"))
        contents, top, bottom = _parallel_gears(driver, driven, radii, is_internal=is_internal)
    notes = [voice.say(note) for note in _notes(pair, driver)]
    legend, bottom = _legend(voice, notes, bottom)
    pointing = (
        msg("{force} points {way}.", force=plain_sign(gear.signs[way]), way=_SENSES[force])
        for gear in (driver, driven)
        for way, force in gear.senses.forces.items()
    )
    return Drawing(
        "forces",
        (0, math.floor(top), _WIDTH, math.ceil(bottom)),
        contents + legend,
        voice.say(msg("{element}: the forces in the mesh", element=part_name(pair))),
        (
            *notes,
            voice.say(msg("In the main view the driver is above.")),
            *map(voice.say, pointing),
        ),
    )


def _notes(pair: Element, driver: _Gear) -> Iterator[Text]:
    if driver.senses.spin.x > 0:
        yield msg("Seen along A, the driver turns clockwise.")
    else:
        yield msg("Seen along A, the driver turns anticlockwise.")
    is_right = driver.senses.hand > 0
    if pair.family is Family.WORM:
        yield msg("The worm is right-handed.") if is_right else msg("The worm is left-handed.")
    elif driver.senses.hand:
        yield msg("Its teeth are right-handed.") if is_right else msg("Its teeth are left-handed.")


def _legend(voice: Voice, notes: list[str], top: float) -> tuple[str, float]:
    meanings = {depth: voice.say(_SENSES[Vector(z=depth)]) for depth in (1, -1)}
    widths = [text_width(text, pen.SMALL) + 34 for text in meanings.values()]
    point, markup = complex((_WIDTH - sum(widths)) / 2 + 16, top + 14), ""
    for (depth, text), width in zip(meanings.items(), widths, strict=True):
        markup += pen.accented(_end_on(point, depth, 5)) + pen.words(text, point + 10 + 4j, "start")
        point += width
    baseline = top + 20
    for line in (line for note in notes for line in wrapped(note, pen.SMALL, _WIDTH)):
        baseline += _LEGEND_LINE
        markup += pen.words(line, complex(_WIDTH / 2, baseline))
    return markup, baseline + 6


def _parallel_gears(
    driver: _Gear, driven: _Gear, radii: tuple[int, int], *, is_internal: bool
) -> tuple[str, float, float]:
    contents = _from_the_side(driver, _MAIN, radii[0], _HALF_FACE, _main_view)
    contents += _face_on(driver, _SIDE, radii[0], _view_from_left)
    top = -_GAP / 2 - 2 * radii[0]
    contents += _mark_view(driver.centre(_MAIN, radii[0]), top)
    if is_internal:
        return contents + _ring(driven), top - 24, _GAP / 2 + 78
    contents += _from_the_side(driven, _MAIN, radii[1], _HALF_FACE, _main_view)
    contents += _face_on(driven, _SIDE, radii[1], _view_from_left)
    return contents, top - 24, _GAP / 2 + 2 * radii[1] + 6


def _worm_gears(worm: _Gear, wheel: _Gear) -> tuple[str, float, float]:
    top = -_GAP / 2 - 2 * _WORM
    contents = (
        _from_the_side(worm, _MAIN + 8, _WORM, _HALF_WORM, _main_view, is_worm=True)
        + _face_on(wheel, _MAIN + 8, _LARGE, _main_view)
        + _face_on(worm, _SIDE, _WORM, _view_from_left)
        + _from_the_side(wheel, _SIDE, _LARGE, _HALF_FACE, _view_from_left)
        + _mark_view(worm.centre(_MAIN, _WORM), top)
    )
    return contents, top - 24, _GAP / 2 + 2 * _LARGE + 6


def _bevel_gears(pinion: _Gear, wheel: _Gear) -> tuple[str, float, float]:
    """Two cones that would meet at one apex. The forces act at the middle of the face."""
    contents, apex, across = "", complex(90, -70), 110
    near, far = 0.62, 1.38  # the ends of the face, as shares of the way from the apex to the mesh
    for gear, axis in ((pinion, -1 + 0j), (wheel, 1j)):
        mesh = gear.mesh(across) + (30 if gear is wheel else 0)
        tip = mesh + apex
        edge = -apex
        mirrored = (edge / axis).conjugate() * axis
        reach = (edge / axis).real
        corners = (near * edge, far * edge, far * mirrored, near * mirrored)
        start, end = (tip + axis * (far * reach + length) for length in (0, 40))
        contents += pen.polygon(tip + corner for corner in corners)
        contents += pen.line(tip + axis * (near * reach - 8), start, pen.AXIS)
        contents += _shaft(start, end) + _turning_shaft((start + end) / 2, gear, _main_view)
        contents += pen.label(gear.name, tip + 0.6 * mirrored + 0.4 * axis * reach + 4j)
        contents += _forces(gear, mesh, _main_view, on_a_cone=True)
    level = pinion.mesh(across).imag + apex.imag
    contents += _view_arrow(complex(across - 74, level), 34)
    return contents, level + far * apex.imag - 6, _GAP / 2 + (1 - far) * apex.imag + 44


def _from_the_side(
    gear: _Gear, across: float, radius: float, half: float, view: _View, *, is_worm: bool = False
) -> str:
    centre = gear.centre(across, radius)
    contents = pen.rectangle(centre, half, radius) + pen.line(
        centre - half, centre + half, pen.AXIS
    )
    contents += _shaft(centre - half - 26, centre - half) + _shaft(
        centre + half, centre + half + 30
    )
    contents += _turning_shaft(centre + half + 14, gear, view)
    outer = centre + gear.side * radius * 1j
    # On the near side, a right-hand helix falls to the right.
    hand = gear.senses.hand
    if is_worm:
        for offset in (-42, -30, -18):
            slope = complex(6 * hand, radius)
            contents += pen.line(centre + offset - slope, centre + offset + slope)
    else:
        for offset in (-7, 0, 7):
            middle, slope = (centre + outer) / 2 + offset * 1j, complex(half, 11 * hand)
            contents += pen.line(middle - slope, middle + slope)
    name = pen.label(gear.name, outer - half - 6 + (-4j if gear.side > 0 else 12j), "end")
    return contents + name + _forces(gear, gear.mesh(across), view)


def _face_on(gear: _Gear, across: float, radius: float, view: _View) -> str:
    centre = gear.centre(across, radius)
    clockwise = -view(gear.senses.spin)[1]
    return (
        pen.circle(centre, radius)
        + pen.centre_mark(centre)
        + pen.turning(centre, radius * 0.62, gear.side * math.pi / 2, clockwise)
        + (pen.label(gear.name, centre - radius + 6 + 4j, "start") if view is _main_view else "")
        + _forces(gear, gear.mesh(across), view)
    )


def _ring(ring: _Gear) -> str:
    """Only the part of a ring gear that is in mesh. Its centre is beyond the pinion's."""
    section, face, radius, spread = ring.mesh(_MAIN), ring.mesh(_SIDE), 600, 0.125
    centre = face - radius * 1j
    clockwise = -_view_from_left(ring.senses.spin)[1]
    return (
        pen.rectangle(section + 25j, _HALF_FACE, 25)
        + pen.label(ring.name, section - _HALF_FACE - 6 + 46j, "end")
        + _forces(ring, section, _main_view)
        + pen.arc(centre, radius, math.pi / 2 - spread, 2 * spread, "")
        + pen.arc(centre, radius + 50, math.pi / 2 - 0.93 * spread, 1.86 * spread, "")
        + pen.turning(centre, radius + 64, math.pi / 2, clockwise, 0.09)
        + _forces(ring, face, _view_from_left)
    )


def _shaft(start: Point, end: Point) -> str:
    return pen.line(start, end, 'stroke-width="2.4" stroke-linecap="butt"')


def _turning_shaft(middle: Point, gear: _Gear, view: _View) -> str:
    """A curved arrow across a shaft, which shows how its near side moves."""
    spin = view(gear.senses.spin)[0]
    motion, bulge = spin * 1j, complex(abs(spin.real), abs(spin.imag))
    start, bend, tip = middle - 16 * motion, middle + 10 * bulge, middle + 18 * motion
    curve = pen.path(f"M{pen.at(start)}Q{pen.at(bend)} {pen.at(tip)}", pen.THIN)
    return curve + pen.arrowhead(tip, tip - bend)


def _mark_view(centre: Point, top: float) -> str:
    return _view_arrow(centre - 64, 28) + pen.words("A", complex(_SIDE, top - 8), size=16)


def _view_arrow(tip: Point, length: float) -> str:
    start = tip - length
    return pen.arrow(start, tip - 6) + pen.words("A", start + 8 - 6j, size=16)


def _forces(gear: _Gear, mesh: Point, view: _View, *, on_a_cone: bool = False) -> str:
    """The labels of the forces along the gap and through the paper stand in the gap."""
    seen = {way: view(force) for way, force in gear.senses.forces.items()}
    along = next((paper.real for paper, _ in seen.values() if paper.real), -1)
    in_gap = 19j if gear.side < 0 else -9j
    clear = 7 if any(depth for _, depth in seen.values()) else 0
    markup = ""
    for way, (paper, depth) in seen.items():
        sign, start = gear.signs[way], mesh + clear * paper
        if depth:
            markup += _end_on(mesh, depth, 7)
            markup += pen.label(sign, mesh - along * 9 + in_gap, "end" if along > 0 else "start")
            continue
        tip = mesh + (64 if paper.real else 40) * paper
        markup += pen.arrow(start, tip, 2.2, 11)
        if on_a_cone and paper != -1j:
            markup += pen.label(sign, tip + 19j)
        elif paper.real:
            markup += pen.label(sign, tip - 12 * paper + in_gap)
        else:
            markup += pen.label(sign, tip - 9 * paper + 7 + 4j, "start")
    return pen.accented(markup)


def _end_on(point: Point, depth: int, radius: float) -> str:
    """An arrow's point as a dot, or its feathers as a cross."""
    ring = pen.circle(point, radius, 'class="dg-paper" fill="#fff" fill-opacity="1"')
    if depth > 0:
        return ring + pen.circle(point, radius / 3.2, 'fill-opacity="1" stroke="none"')
    strokes = (radius * 0.7 * corner for corner in (1 + 1j, 1 - 1j))
    return ring + "".join(pen.line(point - each, point + each, "") for each in strokes)
