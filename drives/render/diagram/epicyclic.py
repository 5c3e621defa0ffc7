"""The symbols of epicyclic trains, in section through two planets, with the held member fixed.

Each is built with one member on a shaft from the left and another on a shaft to the right, in the
one arrangement whose lines do not cross. It is mirrored if the right-hand member is the input.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from drives.calc.schema.epicyclic_form import Train
from drives.calc.schema.epicyclic_keys import CARRIER, FIRST, LETTERS, SECOND
from drives.render.diagram import svg
from drives.render.diagram.glyphs import Glyph, body, disc, hatching, key, rectangle, stroke
from drives.render.diagram.lettering import italic

Spot = tuple[int, int, int, int]  # as a piece's labels take it

_PIN = 42  # from the axis to a planet's pin
_HALF = 7  # half the width of a wheel
_SECOND_PLANE = 30
_WEB = 28  # from the nearest wheels to the carrier's web
_REACH = 72
_SIDES = (-1, 1)


class TrainSymbol(NamedTuple):
    glyph: Glyph
    mirrored: bool
    left_hub: int  # where the shaft from the left ends
    right_hub: int  # where the shaft to the right begins
    letters: tuple[tuple[str, Spot], ...]


class _Wheel(NamedTuple):
    member: str
    internal: bool
    plane: int
    planet: int  # the radius of the planet's step that meshes with it

    @property
    def radius(self) -> int:
        return _PIN + self.planet if self.internal else _PIN - self.planet


@lru_cache(maxsize=128)
def train_symbol(train: Train) -> TrainSymbol:
    drawing = _Drawing(fixed=not train.third_turns)
    left = drawing.bevel(train) if train.bevel else drawing.cylindrical(train)
    reach = 48 if train.bevel else _REACH
    glyph = Glyph("epicyclic", drawing.markup, (drawing.left, -reach, drawing.right, reach))
    return TrainSymbol(glyph, left != train.input, *drawing.hubs, tuple(drawing.letters))


@lru_cache(maxsize=32)
def train_picture(train: Train) -> str:
    """An ``<svg>`` of the symbol alone, with its input on the left."""
    glyph, mirrored, left_hub, right_hub, letters = train_symbol(train)
    ahead, middle = -1 if mirrored else 1, (glyph.box[0] + glyph.box[2]) // 2
    shafts = stroke(f"M{middle - 62} 0H{left_hub}M{right_hub} 0H{middle + 62}", 2.2)
    markup = f'<g transform="scale({ahead} 1)">{shafts}{glyph.markup}</g>'
    for letter, (x, y, along, across) in letters:
        centre = ahead * (x + 6 * along)
        markup += svg.text(italic(letter).markup, centre, y + 8 * across + 6, size=19)
    view = f"{ahead * middle - 64} {-_REACH - 10} 128 {2 * _REACH + 14}"
    return f'<svg class="type-symbol" viewBox="{view}" aria-hidden="true">{markup}</svg>'


def _wheels(train: Train) -> tuple[_Wheel, _Wheel]:
    """The central wheels from left to right. One that is held goes right, as does a lone ring."""
    internal = {FIRST: train.first_internal, SECOND: train.second_internal}
    order = sorted(internal, key=lambda member: (member == train.third, internal[member]))
    steps = (19, 12) if train.stepped_planet else (16, 16)
    one_plane = not train.stepped_planet and train.basic_sign < 0
    left, right = (
        _Wheel(member, internal[member], plane, steps[member == SECOND])
        for member, plane in zip(order, (0, 0 if one_plane else _SECOND_PLANE), strict=True)
    )
    return left, right


@dataclass(slots=True)
class _Drawing:
    fixed: bool  # whether the third member is held, or turns a wheel that is not drawn
    markup: str = ""
    left: int = -12
    right: int = 12
    hubs: tuple[int, int] = (0, 0)
    letters: list[tuple[str, Spot]] = field(default_factory=list)

    def _add(self, markup: str, *reached: int) -> None:
        self.markup += markup
        self.left, self.right = min((self.left, *reached)), max((self.right, *reached))

    def _letter(self, member: str, spot: Spot) -> None:
        self.letters.append((LETTERS[member], spot))
        self._add("", spot[0] + 12 * spot[2])

    def cylindrical(self, train: Train) -> str:
        """Draw the train, and return the member whose shaft comes from the left."""
        left, right = _wheels(train)
        self._planets(left, right)
        if train.third == CARRIER:
            self.hubs = self._on_shaft(left, -1), self._on_shaft(right, 1)
            self._standing_carrier(left, right)
            return left.member
        if right.internal:
            self._standing_ring(right)
            self.hubs = self._on_shaft(left, -1), self._carrier(right.plane + _WEB, -12)
            self._letter(CARRIER, (right.plane + _WEB + 3, -_PIN, 1, 0))
            return left.member
        # The shaft to the right passes through the hollow hub of the third member.
        self._hollow_sun(right)
        if left.internal:
            self.hubs = self._on_shaft(left, -1, _WEB + 4), self._carrier(-18, right.plane + 12)
            self._letter(CARRIER, (right.plane + 15, -_PIN - 3, 1, 0))
            return left.member
        self.hubs = self._carrier(-_WEB, right.plane + 12), -self._on_shaft(left, -1)
        self._letter(CARRIER, (-_WEB - 3, -_PIN, -1, 0))
        return CARRIER

    def _planets(self, left: _Wheel, right: _Wheel) -> None:
        for side in _SIDES:
            pin = side * _PIN
            for plane, radius in dict.fromkeys((each.plane, each.planet) for each in (left, right)):
                self._add(body(disc(plane - _HALF, plane + _HALF, pin - radius, pin + radius)))
            # A planet turns freely on its pin, so it has a bush in place of a cross.
            length = right.plane + 2 * _HALF
            self._add(stroke(f"M{-_HALF} {pin - 3.5:g}h{length}m0 7h{-length}"), right.plane + 12)

    def _on_shaft(self, wheel: _Wheel, side: int, depth: int = 20) -> int:
        """Draw a wheel that is fixed to the shaft on one side, and return where that shaft ends."""
        x, radius = wheel.plane, wheel.radius
        if not wheel.internal:
            self._add(body(disc(x - _HALF, x + _HALF, -radius, radius)) + key(x))
            self._letter(wheel.member, (x + side * (_HALF + 3), -6, side, -1))
            return x - side * _HALF
        web, outer = x + side * depth, radius + 5
        self._rim(wheel, _HALF)
        cup = f"M{x + side * _HALF} {-outer}H{web}V{outer}H{x + side * _HALF}"
        self._add(stroke(cup, 2), web + side)
        self._letter(wheel.member, (web + side * 3, -outer + 6, side, 0))
        return web

    def _rim(self, wheel: _Wheel, half: int) -> None:
        x, radius = wheel.plane, wheel.radius
        for side in _SIDES:
            self._add(body(rectangle(x - half, side * radius, x + half, side * (radius + 5))))

    def _standing_ring(self, wheel: _Wheel) -> None:
        x, outer = wheel.plane, wheel.radius + 5
        self._rim(wheel, 12)
        for side in _SIDES:
            if self.fixed:
                self._add(hatching(x - 12, x + 12, side * outer, side))
            else:
                self._add(stroke(f"M{x} {side * outer}v{side * 5}m-6 0h12", 1.5))
        self._letter(wheel.member, (x + 15, -outer - 2, 1, 0))

    def _hollow_sun(self, wheel: _Wheel) -> None:
        x = wheel.plane
        for side in _SIDES:
            self._add(body(disc(x - _HALF, x + _HALF, *sorted((side * 4, side * wheel.radius)))))
        self._sleeve(x + _HALF)
        self._letter(wheel.member, (x + _HALF + 3, -9, 1, -1))

    def _sleeve(self, start: int) -> None:
        """A hollow shaft, which ends at the frame or in the rim of a wheel."""
        end = start + 27
        for side in _SIDES:
            self._add(stroke(f"M{start} {side * 6}H{end}v{side * 12}", 2), end + 11)
            self._end(end, side * 18, side)

    def _end(self, x: int, y: int, outwards: int) -> None:
        if self.fixed:
            self._add(stroke(f"M{x - 9} {y}h18", 1.2) + hatching(x - 9, x + 10, y, outwards))
        else:
            self._add(stroke(f"M{x - 6} {y}h12", 1.5))

    def _carrier(self, web: int, tips: int) -> int:
        self._add(stroke(f"M{tips} {-_PIN}H{web}V{_PIN}H{tips}", 2), web - 1, web + 1, tips)
        return web

    def _standing_carrier(self, left: _Wheel, right: _Wheel) -> None:
        # Between two planes of wheels is the only way out from under two rings.
        x, top = (right.plane // 2, _REACH - 6) if right.plane else (-24, _PIN + 12)
        start, end = min(x, -12), right.plane + 12
        for side in _SIDES:
            path = f"M{start} {side * _PIN}H{end}M{x} {side * _PIN}V{side * top}"
            self._add(stroke(path, 2), x - 10)
            self._end(x, side * top, side)
        spot = (x + 12, -top - 7, 1, 0) if right.plane else (x - 3, -_PIN, -1, 0)
        self._letter(CARRIER, spot)

    def bevel(self, train: Train) -> str:
        """Two side gears and two planets round a square, with the carrier's pin across it."""
        left = SECOND if train.third == FIRST else FIRST
        hollow = train.third != CARRIER
        for side in _SIDES:
            self._add(body(f"M-24 {side * 24}v{side * 5}h48v{-side * 5}l-9 {-side * 9}h-30Z"))
            self._add(stroke(f"M-3.5 {side * 15}v{side * 14}m7 0v{-side * 14}"))
            if side > 0 and hollow:
                self._add(body("M24 -24h5V-4H15V-15ZM24 24h5V4H15V15Z"))
            else:
                gear = f"M{side * 24} -24h{side * 5}v48h{-side * 5}l{-side * 9} -9v-30Z"
                self._add(body(gear) + key(side * 22), side * 29)
        if hollow:
            self._add(stroke("M0 -36V36", 2))
            self._sleeve(29)
        else:
            self._add(stroke("M0 -42V42", 2))
            for side in _SIDES:
                self._end(0, side * 42, side)
        self.hubs = -15, 0 if hollow else 15
        self._letter(left, (-32, -9, -1, -1))
        self._letter(SECOND if left == FIRST else FIRST, (32, -9, 1, -1))
        self._letter(CARRIER, (-12 if not hollow else -4, -32, -1, -1))
        return left
