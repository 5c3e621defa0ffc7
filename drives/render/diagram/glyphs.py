"""The symbols of transmissions and shafts, after ISO 3952 and GOST 2.770.

Each is drawn about its own origin, with its shaft along x. Strokes and fills are inherited from
the figure: a bare outline is a body, lightly tinted.
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from drives.render.diagram.geometry import Box

HALF_FACE = 8  # half the width of a wheel
WORM_RADIUS = 11
WORM_HALF_LENGTH = 24
PLANETARY_REACH = 60
_CONE_FACE = 17


class Glyph(NamedTuple):
    name: str
    markup: str
    box: Box


def body(outline: str) -> str:
    return f'<path d="{outline}"/>'


def stroke(path: str, width: float = 0.9, dashes: str = "") -> str:
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'<path d="{path}" fill="none" stroke-width="{width}"{dashed}/>'


def solid(outline: str) -> str:
    return f'<path d="{outline}" fill-opacity="1" stroke-width=".5"/>'


def rectangle(left: float, top: float, right: float, bottom: float) -> str:
    return f"M{left:g} {top:g}H{right:g}V{bottom:g}H{left:g}Z"


def circle(x: float, y: float, radius: float, attributes: str = "") -> str:
    return f'<circle cx="{x:g}" cy="{y:g}" r="{radius:g}"{attributes}/>'


def key(x: float = 0, y: float = 0) -> str:
    """The cross that says a part is fixed to its shaft."""
    return stroke(f"M{x - 4:g} {y - 4:g}l8 8m0 -8l-8 8", 1.2)


def hatching(left: int, right: int, y: int, outwards: int) -> str:
    """The short strokes that mark a part as fixed to the frame."""
    return stroke("".join(f"M{x} {y}l4 {5 * outwards}" for x in range(left, right - 2, 4)), 0.8)


def disc(left: int, right: int, top: int, bottom: int) -> str:
    """A wheel's outline. Its chamfers leave a notch where it meets its mate."""
    return f"M{left + 3} {top:g}H{right - 3}l3 3V{bottom - 3:g}l-3 3H{left + 3}l-3 -3V{top + 3:g}Z"


@lru_cache(maxsize=256)
def ring(radius: int, helical: bool) -> Glyph:
    """A gear with internal teeth: a cup that opens towards -x, where its pinion lies."""
    outer = radius + 5
    outline = f"M-8 {-radius}V{-outer}H22V{outer}H-8V{radius}H16V{-radius}Z"
    slant = 3 if helical else 0
    teeth = "".join(f"M{x} {y}l{slant} 5" for x in (-4, 0, 4) for y in (-outer, radius))
    return Glyph("ring", body(outline) + stroke(teeth) + key(19), (-8, -outer, 23, outer))


def cone_depth(radius: int, mate_radius: int) -> int:
    return round(_CONE_FACE * mate_radius / math.hypot(radius, mate_radius))


@lru_cache(maxsize=256)
def cone(radius: int, mate_radius: int) -> Glyph:
    """A bevel gear with its large end at the origin. Its apex lies on its mate's axis, along x."""
    depth = cone_depth(radius, mate_radius)
    small = round(radius * (1 - depth / mate_radius), 1)
    outline = f"M-5 {-radius}H0L{depth} {-small}V{small}L0 {radius}H-5Z"
    markup = body(outline) + key((depth - 5) / 2)
    return Glyph("cone", markup, (-5, -radius, depth, radius))


@lru_cache(maxsize=64)
def worm(extra: int = 0) -> Glyph:
    left, right, radius = -WORM_HALF_LENGTH, WORM_HALF_LENGTH + extra, WORM_RADIUS
    thread = "".join(f"M{x} {radius}l6 {-2 * radius}" for x in range(left + 3, right - 7, 6))
    markup = body(rectangle(left, -radius, right, radius)) + stroke(thread, 1.1)
    return Glyph("worm", markup, (left, -radius, right, radius))


@lru_cache(maxsize=64)
def worm_wheel(radius: int) -> Glyph:
    """Seen along its axis. Its shaft is turned into the plane of the paper at the hub."""
    markup = circle(0, 0, radius) + circle(0, 0, radius - 5, ' fill="none" stroke-width=".9"')
    markup += stroke("M-11 0H0M0 -11V11", 0.7) + circle(0, 0, 3.5, ' fill-opacity="1"')
    return Glyph("worm-wheel", markup, (-radius, -radius, radius, radius))


@lru_cache(maxsize=64)
def planetary(sun_radius: int) -> Glyph:
    """The sun on the arriving shaft, two planets, the fixed ring and the carrier."""
    inner = PLANETARY_REACH - 10
    pin = (sun_radius + inner) / 2
    markup = body(disc(-7, 7, -sun_radius, sun_radius)) + key()
    for side in (-1, 1):
        markup += body(disc(-7, 7, *sorted((side * sun_radius, side * inner))))
        markup += body(rectangle(-12, side * inner, 12, side * (inner + 5)))
        markup += hatching(-12, 12, side * (inner + 5), side)
        # A planet turns freely on its pin, so it has a bush in place of a cross.
        markup += stroke(f"M-7 {side * pin - 3.5:g}h14m0 7h-14")
    markup += stroke(f"M-12 {-pin:g}H24V{pin:g}H-12", 2)
    return Glyph("planetary", markup, (-12, -PLANETARY_REACH, 25, PLANETARY_REACH))


@lru_cache(maxsize=16)
def reducer(stages: int) -> Glyph:
    """A bought unit: a closed case on feet, with its gears faintly shown. It ends at y = 56."""
    if stages == 1:
        gears = rectangle(29, -12, 41, 12) + rectangle(29, 12, 41, 100)
        shafts, bottom = "M0 0H70M0 56H70", 108
    else:
        gears = rectangle(17, -8, 28, 8) + rectangle(17, 8, 28, 44)
        gears += rectangle(42, 18, 53, 34) + rectangle(42, 34, 53, 78)
        shafts, bottom = "M0 0H70M0 26H70M0 56H70", 86
    covers = "".join(
        rectangle(x, y - 8, x + 4, y + 8)
        for x in (-4, 70)
        for y in ((0, 56), (0, 26, 56))[stages - 1]
    )
    markup = f'<rect y="-20" width="70" height="{bottom + 20}" rx="7" stroke-width="2"/>'
    markup += f'<path d="{gears}" stroke-width="1"/>' + stroke(shafts, 1.2) + solid(covers)
    return Glyph("reducer", markup, (-4, -20, 74, bottom))


WORM_REDUCER = Glyph(
    "reducer",
    '<rect y="-18" width="70" height="90" rx="7" stroke-width="2"/>'
    + f'<path d="{rectangle(17, -8, 53, 8)}" stroke-width="1"/>'
    + circle(35, 35, 27, ' stroke-width="1"')
    + circle(35, 35, 2.5, ' fill-opacity="1"')
    + stroke("".join(f"M{x} 8l5 -16" for x in range(20, 47, 5)), 0.8)
    + stroke("M0 0H70M35 35V72", 1.2)
    + solid(rectangle(-4, -8, 0, 8) + rectangle(70, -8, 74, 8) + rectangle(27, 72, 43, 76)),
    (-4, -18, 74, 76),
)
MOTOR = Glyph(
    "motor",
    '<rect x="-52" y="-21" width="48" height="42" rx="4"/>'
    + body(rectangle(-4, -11, 0, 11) + "M-52 -17l-7 4V13l7 4Z")
    + stroke("M-47 -16h38M-47 -12h38M-47 12h38M-47 16h38", 0.7),
    (-59, -21, 0, 21),
)
# An arm on the shaft's end, with its handle.
CRANK = Glyph(
    "motor",
    stroke("M0 0V-36H-10", 2.6) + '<rect x="-36" y="-41" width="26" height="10" rx="5"/>',
    (-36, -41, 2, 2),
)
COUPLING = Glyph(
    "coupling",
    stroke("M-4 -14V14M4 -14V14", 2.6) + stroke("M-8 -9H8M-8 9H8", 1.1),
    (-8, -15, 8, 15),
)
BEARING = Glyph("bearing", stroke("M-7 -9V-5H7V-9M-7 9V5H7V9", 1.4), (-8, -10, 8, 10))
PLAIN_BEARING = Glyph(
    "bearing", solid(rectangle(-7, -8, 7, -4) + rectangle(-7, 4, 7, 8)), (-8, -10, 8, 10)
)
ROLLING_BEARING = Glyph(
    "bearing",
    f'<path d="{rectangle(-6, -12, 6, -3)}{rectangle(-6, 3, 6, 12)}" stroke-width="1.1"/>'
    + "".join(circle(0, y, 2.4, ' fill-opacity="1" stroke="none"') for y in (-7.5, 7.5)),
    (-8, -12, 8, 12),
)
SEAL = Glyph("loss", solid("M-5 -12h10L0 -3ZM-5 12h10L0 3Z"), (-6, -12, 6, 12))
JUNCTION = Glyph("junction", circle(0, 0, 2.6, ' fill-opacity="1"'), (-4, -4, 4, 4))
# The near side of a shaft goes down when it turns clockwise as seen from the left.
ARROW = Glyph(
    "arrow", stroke("M-3 -12Q6 -3 1 7", 1.1) + solid("M-3 13L-1.4 4.6L3.8 7.8Z"), (-4, -13, 5, 13)
)


def phantom(glyph: Glyph) -> Glyph:
    """A wheel that is already drawn elsewhere on its shaft, repeated where it meshes again."""
    markup = f'<g stroke-dasharray="3 3" stroke-width="1" fill="none">{glyph.markup}</g>'
    return Glyph("phantom", markup, glyph.box)
