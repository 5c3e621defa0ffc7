"""The symbol of each pair of wheels on parallel shafts, after ISO 3952 and GOST 2.770.

A wheel is seen edge on, with its shaft along x. A belt or chain runs from the driver's axis down y.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from drives.render.diagram.glyphs import HALF_FACE, Glyph, body, disc, key, rectangle, solid, stroke


class Strand(NamedTuple):
    """Where a belt or a chain lies along y."""

    top: int  # the far rim of the driver
    leaves: int  # its near rim
    meets: int  # the near rim of the driven wheel
    axis: int  # of the driven wheel
    bottom: int
    crossed: bool

    @property
    def middle(self) -> int:
        return (self.leaves + self.meets) // 2


class PairSymbol(NamedTuple):
    wheel: Callable[[int, int], str]  # from its radius and its right edge
    strand: Callable[[Strand], str] | None = None


def _plain_wheel(radius: int, right: int) -> str:
    return body(rectangle(-HALF_FACE, -radius, right, radius))


def _spur_gear(radius: int, right: int) -> str:
    roots = f"M{-HALF_FACE} {5 - radius}H{right}M{-HALF_FACE} {radius - 5}H{right}"
    return body(disc(-HALF_FACE, right, -radius, radius)) + stroke(roots, 0.7)


def _helical_gear(radius: int, right: int) -> str:
    row = (radius + 1) // 2
    steps = (-4, 0, 4) if radius > 28 else (-1.5, 1.5) if radius > 19 else ()
    levels = [side * row + step for side in (-1, 1) for step in steps] or [-7, 7]
    slant = 3 if steps else 1.5
    teeth = "".join(f"M{-HALF_FACE} {y + slant}L{right} {y - slant}" for y in levels)
    return _spur_gear(radius, right) + stroke(teeth)


def _friction_wheel(radius: int, right: int) -> str:
    linings = "".join(rectangle(-HALF_FACE, y, right, y + 5) for y in (3 - radius, radius - 8))
    outline = body(disc(-HALF_FACE, right, -radius, radius))
    return outline + f'<path d="{linings}" stroke="none" fill-opacity=".75"/>'


def _grooved_pulley(radius: int, right: int) -> str:
    if right > HALF_FACE:
        return _plain_wheel(radius, right)
    rim = radius - 7
    return body(f"M-8 {-radius}h3L-2 {-rim}h4L5 {-radius}h3V{radius}h-3L2 {rim}h-4L-5 {radius}h-3Z")


def _sprocket(radius: int, right: int) -> str:
    if right > HALF_FACE:
        return _plain_wheel(radius, right)
    root = radius - 8
    return body(f"M0 {-radius}L7 {-root}V{root}L0 {radius}L-7 {root}V{-root}Z")


def _line(*spans: tuple[int, int]) -> str:
    """A strand stops short of each hub, so that the cross on the hub stays readable."""
    return "".join(f"M0 {start}V{end}" for start, end in spans)


def _chain(strand: Strand) -> str:
    top, middle, axis, bottom = strand.top, strand.middle, strand.axis, strand.bottom
    line = _line((top + 8, -9), (9, middle - 7), (middle + 7, axis - 8), (axis + 9, bottom - 8))
    return stroke(line, 1.2, "8 3.5 .5 3.5") + body(f"M0 {middle - 7}l5 7l-5 7l-5 -7Z")


def _v_belt(strand: Strand) -> str:
    line = _line((strand.top + 4, -8), (8, strand.axis - 8), (strand.axis + 8, strand.bottom - 4))
    return stroke(line, 2.6) + solid(f"M-7 {strand.middle - 4}h14l-3.5 8h-7Z")


def _band(strand: Strand) -> str:
    top, leaves, meets, _axis, bottom, crossed = strand
    twist = f"V{leaves}L5 {meets}V{bottom}H-5V{meets}L5 {leaves}" if crossed else f"V{bottom}H5"
    return f'<path d="M-5 {top}{twist}V{top}Z" stroke-width="1" fill-opacity=".13"/>'


def _flat_belt(strand: Strand) -> str:
    section = solid(rectangle(-5, strand.middle - 1.5, 5, strand.middle + 1.5))
    return _band(strand) + ("" if strand.crossed else section)


def _toothed_pulley(radius: int, right: int) -> str:
    roots = f"M{-HALF_FACE} {4 - radius}H{right}M{-HALF_FACE} {radius - 4}H{right}"
    return _plain_wheel(radius, right) + stroke(roots, 0.7)


def _toothed_belt(strand: Strand) -> str:
    teeth = "".join(f"M-5 {y}H5" for y in range(strand.leaves + 4, strand.meets - 1, 4))
    return _band(strand) + stroke(teeth, 1.3)


_SYMBOLS = {
    "spur": PairSymbol(_spur_gear),
    "helical": PairSymbol(_helical_gear),
    "friction": PairSymbol(_friction_wheel),
    "chain": PairSymbol(_sprocket, _chain),
    "v_belt": PairSymbol(_grooved_pulley, _v_belt),
    "flat_belt": PairSymbol(_plain_wheel, _flat_belt),
    "timing_belt": PairSymbol(_toothed_pulley, _toothed_belt),
}


@lru_cache(maxsize=1024)
def wheel(element_type: str, radius: int, extra: int = 0) -> Glyph:
    """One wheel of the pair, ``extra`` wider than usual."""
    right = HALF_FACE + extra
    markup = _SYMBOLS[element_type].wheel(radius, right) + key(extra / 2)
    return Glyph("disc", markup, (-HALF_FACE, -radius, right, radius))


@lru_cache(maxsize=256)
def belt(element_type: str, driver: int, driven: int, distance: int, crossed: bool) -> Glyph:
    """A belt or a chain over wheels of these radii, with its cross-section halfway along."""
    draw = _SYMBOLS[element_type].strand
    if draw is None:
        raise LookupError(f"The symbol of {element_type!r} has no belt or chain.")
    strand = Strand(-driver, driver, distance - driven, distance, distance + driven, crossed)
    return Glyph("belt", draw(strand), (-7, strand.top, 7, strand.bottom))
