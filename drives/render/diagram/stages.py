"""The ways to draw a pair of wheels, with the pairs that share them, the best way first.

A piece's first part is always its driving wheel, and its first label that wheel's.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass

from drives.calc.modelling import subscripts
from drives.calc.modelling.layout import Wheel
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element
from drives.render.diagram import glyphs, pair_symbols
from drives.render.diagram.drive import Seating
from drives.render.diagram.fittings import FOLD, bearing_of, both_sides
from drives.render.diagram.glyphs import HALF_FACE
from drives.render.diagram.lettering import name_of, plain, shortened
from drives.render.diagram.piece import Piece, Run, Spot
from drives.render.diagram.sizes import is_parallel_pair

_FREE_STRAND = 44  # the length of belt between its two wheels
_LONGER_BELTS = (0, 45, 100)
_APART = 150  # the cost of drawing a wheel's meshes at different places along it
_BEHIND = 27  # from a wheel to the bearing behind it


@dataclass(frozen=True, slots=True)
class Stages:
    seating: Seating
    housing: str | None
    drawn: Set[str]

    def ways(self, run: Run, element: Element, last: bool) -> Iterator[Piece]:
        if is_parallel_pair(element):
            return self._parallel(run, element)
        if element.family in (Family.BEVEL, Family.WORM):
            return self._crossing(run, element, last)
        if element.settings.get("internal"):
            return self._internal(run, element)
        raise LookupError(f"The diagram has no symbol for {element.type!r}.")

    def _mate(self, wheel: Wheel, first: Element) -> Element | None:
        """Another pair that this wheel drives, and that can be drawn in the same plane."""
        for name in self.seating.meshes.get(wheel, ()):
            other = self.seating.layout.elements[name]
            if (
                other is not first
                and (
                    other.type == first.type
                    or (other.traits.is_rolling and first.traits.is_rolling)
                )
                and name not in self.drawn
                and not other.settings.get("internal")
                and self.seating.housing_of.get(name) == self.housing
            ):
                return other
        return None

    def _row(self, first: Element) -> list[Element]:
        """A pair, and those that follow it through idlers."""
        row = [first]
        while first.traits.is_rolling and (
            following := self._mate(self.seating.layout.driven[row[-1].id], row[-1])
        ):
            row.append(following)
        return row

    def _parallel(self, run: Run, element: Element) -> Iterator[Piece]:
        rolling = element.traits.is_rolling
        driver = self.seating.layout.drivers[element.id]
        waiting = sum(name not in self.drawn for name in self.seating.meshes[driver])
        row = self._row(element)
        twin = self._mate(driver, element) if rolling else None

        def cost(ahead: int, is_in_the_way: bool) -> int:
            """Return the cost of a driven shaft's direction.

            If it points ahead and is in the way, the shared wheel must be widened past everything
            on it.
            """
            return _APART // 2 * (ahead > 0) if is_in_the_way else FOLD * (ahead < 0)

        if twin:
            other_row = self._row(twin)
            for ahead, other_ahead in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
                for piece in both_sides(run):
                    piece.cost += cost(ahead, waiting > 2)
                    piece.cost += cost(other_ahead, waiting > 3)
                    yield self._discs(piece, [(row, 1, ahead), (other_row, -1, other_ahead)], 0)
        for longer in (0,) if rolling else _LONGER_BELTS:
            for ahead in (1, -1):
                for piece in both_sides(run):
                    piece.cost += cost(ahead, waiting > 2) + longer
                    piece.cost += 2 * _APART if twin else 0
                    yield self._discs(piece, [(row, 1, ahead)], longer)

    def _name_pair(self, piece: Piece, pair: Element, spots: Iterable[Spot]) -> None:
        """Show a pair's id where the solution's symbols use it, and its wheels' names do not."""
        layout = self.seating.layout
        wheels = (layout.drivers[pair.id].name + layout.driven[pair.id].name).casefold()
        if (
            subscripts.stage(layout, pair.id) == pair.id
            and wheels != f"{pair.id}1{pair.id}2".casefold()
        ):
            piece.label(plain(f"({shortened(pair.id)})"), pair.id, spots)

    def _discs(
        self, piece: Piece, rows: list[tuple[list[Element], int, int]], longer: int
    ) -> Piece:
        """Rows of discs in one plane. A row has its side, and the way that its shafts point."""
        layout, radii = self.seating.layout, self.seating.drive.radii
        first = rows[0][0][0]
        driver = layout.drivers[first.id]
        piece.put_wheel(pair_symbols.wheel(first.type, radii[driver]), 0, 0, first.id, driver)
        piece.enter = piece.leave = piece.front = HALF_FACE
        piece.lead = 16 if self.housing is None else 24
        names = [(driver, first.id, 0, -1, 1)]
        middles = []
        for row, side, ahead in rows:
            level = 0
            for pair in row:
                wheel = layout.driven[pair.id]
                before, radius = radii[layout.drivers[pair.id]], radii[wheel]
                distance = before + radius
                rolling = pair.traits.is_rolling
                if not rolling:
                    distance += _FREE_STRAND + longer
                    crossed = bool(pair.settings.get("crossed"))
                    piece.put(
                        pair_symbols.belt(pair.type, before, radius, distance, crossed),
                        0,
                        0,
                        pair.id,
                    )
                middles.append((pair, level + side * (distance + before - radius) // 2))
                level += side * distance
                piece.put_wheel(pair_symbols.wheel(pair.type, radius), 0, level, pair.id, wheel)
                self._begin(piece, pair, 0, level, (ahead, 0), HALF_FACE, _BEHIND if rolling else 0)
                names.append((wheel, pair.id, level, side, ahead))
        for wheel, owner, level, side, ahead in names:
            piece.label(name_of(wheel.name), owner, _disc_spots(level, radii[wheel], side, ahead))
        for pair, middle in middles:
            self._name_pair(piece, pair, ((u * (HALF_FACE + 3), middle, u, 0) for u in (1, -1)))
        return piece

    def _begin(
        self,
        piece: Piece,
        pair: Element,
        u: int,
        v: int,
        facing: tuple[int, int],
        half: int,
        bearing_behind: int,
    ) -> None:
        """Begin a driven shaft. In a housing its bearings are left to the walls."""
        shaft = self.seating.layout.shaft_of[pair.id].number
        piece.covers.append(pair.id)
        if not bearing_behind or self.housing is not None:
            piece.begin(shaft, u, v, facing, half, tail=half)
            return
        glyph, owner = bearing_of(self.seating, shaft)
        behind = (u - facing[0] * bearing_behind, v - facing[1] * bearing_behind)
        piece.put(glyph, *behind, owner, facing, shaft)
        piece.begin(shaft, u, v, facing, half, tail=bearing_behind + 9, supports=1)

    def _crossing(self, run: Run, element: Element, last: bool) -> Iterator[Piece]:
        """A bevel or worm pair, with a second wheel opposite the first if its driver has one."""
        twin = self._mate(self.seating.layout.drivers[element.id], element)
        for pairs in ([element, twin], [element]) if twin else ([element],):
            for piece in both_sides(run):
                piece.cost += _APART if twin and len(pairs) == 1 else 0
                if element.family is Family.WORM:
                    self._worm(piece, pairs)
                else:
                    self._bevel(piece, pairs, last)
                yield piece

    def _bevel(self, piece: Piece, pairs: list[Element], last: bool) -> None:
        layout, first = self.seating.layout, pairs[0]
        driver = layout.drivers[first.id]
        radius, reach = self.seating.drive.proportions[first.id]
        pinion, gear = glyphs.cone(radius, reach), glyphs.cone(reach, radius)
        pinion_depth, depth = pinion.box[2], gear.box[2]
        piece.put_wheel(pinion, 0, 0, first.id, driver)
        piece.enter = piece.leave = pinion_depth
        piece.front = 2 * reach
        # Where the driving shaft stops at its pinion, the middle of the pair is free.
        following = self._mate(layout.driven[first.id], first) if last else None
        for pair, side in zip(pairs, (1, -1), strict=False):
            wheel, level = layout.driven[pair.id], side * radius
            piece.put_wheel(gear, reach, level, pair.id, wheel, (0, -side))
            if last and not following:
                self._begin(piece, pair, reach, level, (0, side), depth, radius + 12)
            else:
                piece.covers.append(pair.id)
                piece.begin(wheel.shaft, reach, level - side * depth, (0, side), depth + 5)
        if following:
            wheel = layout.driven[following.id]
            piece.put_wheel(pinion, 2 * reach, 0, following.id, wheel, (-1, 0))
            piece.covers.append(following.id)
            piece.begin(wheel.shaft, 2 * reach - pinion_depth, 0, (1, 0), pinion_depth + 5)
        spots = [(0, -radius - 3, 0, -1), (-8, -radius, -1, 0), (-8, -7, -1, -1)]
        piece.label(name_of(driver.name), first.id, spots)
        for pair, side in zip(pairs, (1, -1), strict=False):
            back = side * (radius + 8)
            spot = (max(2 * reach - 20, reach + 14), back, 1, side)
            piece.write(name_of(layout.driven[pair.id].name), pair.id, spot)
            self._name_pair(piece, pair, [(min(20, reach - 14), back, -1, side)])
        if following:
            spots = [(2 * reach, -radius - 3, 0, -1), (2 * reach + 8, -7, 1, -1)]
            piece.label(name_of(layout.driven[following.id].name), following.id, spots)
            self._name_pair(piece, following, [(2 * reach + 8, 5, 1, 1)])

    def _worm(self, piece: Piece, pairs: list[Element]) -> None:
        layout, first = self.seating.layout, pairs[0]
        driver = layout.drivers[first.id]
        piece.put_wheel(glyphs.worm(), 0, 0, first.id, driver)
        piece.enter = piece.leave = piece.front = glyphs.WORM_HALF_LENGTH
        wheels = []
        for pair, side in zip(pairs, (1, -1), strict=False):
            wheel, radius = layout.driven[pair.id], self.seating.drive.proportions[pair.id][1]
            level = side * (glyphs.WORM_RADIUS + radius)
            piece.put_wheel(glyphs.worm_wheel(radius), 0, level, pair.id, wheel, (0, side))
            piece.covers.append(pair.id)
            piece.begin(wheel.shaft, 0, level, (0, side), radius)
            wheels.append((pair, radius + 3, level + side * 8, side))
        spots = [(0, -14, 0, -1), *((-u, -6, -1, -1) for u in (27, 37, 47))]
        piece.label(name_of(driver.name), first.id, spots)
        for pair, u, v, side in wheels:
            piece.write(name_of(layout.driven[pair.id].name), pair.id, (u, v, 1, side))
            self._name_pair(piece, pair, [(-u, v, -1, side)])

    def _internal(self, run: Run, element: Element) -> Iterator[Piece]:
        layout, drive = self.seating.layout, self.seating.drive
        driver, driven = layout.drivers[element.id], layout.driven[element.id]
        small, large = sorted(drive.proportions[element.id])
        ring_drives = drive.proportions[element.id][0] > drive.proportions[element.id][1]
        small = drive.radii.get(driven if ring_drives else driver, small)
        large = max(large, small + 18)
        pinion, ring = (
            pair_symbols.wheel(element.type, small),
            glyphs.ring(large, element.traits.helical),
        )
        for piece in both_sides(run):
            offset = large - small
            piece.covers.append(element.id)
            if ring_drives:
                piece.put_wheel(ring, 0, 0, element.id, driver, (-1, 0))
                piece.put_wheel(pinion, 0, offset, element.id, driven)
                piece.enter = -16
                piece.begin(driven.shaft, -HALF_FACE, offset, (1, 0), 2 * HALF_FACE)
                spots = ((-7, -large - 8, 0, -1), (11, offset + max(small - 12, 13), 1, 1))
            else:
                piece.put_wheel(pinion, 0, 0, element.id, driver)
                piece.put_wheel(ring, 0, offset, element.id, driven)
                piece.enter = HALF_FACE
                piece.begin(driven.shaft, 16, offset, (1, 0), 7)
                spots = ((-11, -max(small - 12, 13), -1, -1), (7, offset + large + 8, 0, 1))
            piece.write(name_of(driver.name), element.id, spots[0])
            piece.write(name_of(driven.name), element.id, spots[1])
            rim = offset + small + 8 if ring_drives else -small - 8
            self._name_pair(piece, element, [(0, rim, 0, 1 if ring_drives else -1)])
            yield piece


def _disc_spots(level: int, radius: int, side: int, ahead: int) -> Iterator[Spot]:
    """Yield label positions, best first: past the rim of a small disc, or beside a large one."""
    past_rim = (0, level + side * (radius + 3), 0, side)
    if radius < 32:
        yield past_rim
    beside = max(radius - 18, 14)
    for u in (-ahead, ahead):
        for v in (side, -side):
            yield u * (HALF_FACE + 3), level + v * beside, u, v
    yield past_rim
    yield -ahead * (_BEHIND + 13), level + side * 6, -ahead, side
    yield -ahead * (_BEHIND + 13), level, -ahead, 0
