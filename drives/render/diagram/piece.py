"""A piece is a group of shapes placed as a unit, such as a stage with its labels and new shafts."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from drives.calc.modelling.layout import Wheel
from drives.render.diagram.drive import Item
from drives.render.diagram.geometry import FAR, Box, Heading, is_clear, lane, moved, strip
from drives.render.diagram.glyphs import Glyph
from drives.render.diagram.lettering import HEIGHT, Lettering

Owner = str | int  # the id of an element or a group, or a shaft's number
# A point on a piece, and the way from it that a label extends: along and across, each -1, 0 or 1.
Spot = tuple[int, int, int, int]


class PlacedGlyph(NamedTuple):
    glyph: Glyph
    x: int
    y: int
    along: Heading
    across: Heading
    box: Box
    owner: Owner
    shaft: int = 0  # the one that it sits on, where there is just one
    wheel: Wheel | None = None

    def shifted(self, right: int, down: int) -> PlacedGlyph:
        glyph, x, y, along, across, box, owner, shaft, wheel = self
        box = moved(box, right, down)
        return PlacedGlyph(glyph, x + right, y + down, along, across, box, owner, shaft, wheel)


class Label(NamedTuple):
    lettering: Lettering
    box: Box
    owner: Owner


class ShaftLine(NamedTuple):
    """A length of shaft. A displaced one joins two parts of a shaft that are drawn out of line."""

    shaft: int
    box: Box
    displaced: bool = False


@dataclass(slots=True, eq=False)
class Run:
    """A shaft that is being drawn: its line has got as far as (x, y), and goes on from there."""

    shaft: int
    x: int
    y: int
    heading: Heading
    clear: int  # distance from (x, y) to the front of the last item on the shaft
    tail: int | None = None  # distance back to the shaft's other end, if that end is free
    supports: int = 0  # bearings that it still needs
    numbered: bool = False
    through: bool = False  # it must reach its housing's wall
    displaced: int = 0  # times that it has been moved aside for its next item
    items: list[Item] | None = None  # None until it is begun

    @property
    def lane(self) -> Box:
        return lane(self.x, self.y, self.heading, 0)

    @property
    def level(self) -> int:
        return self.y if self.heading[0] else self.x


class Piece:
    """Shapes placed relative to a point on a shaft, with u along the shaft and v across it."""

    def __init__(self, along: Heading, across: Heading, cost: int = 0) -> None:
        self.along, self.across = along, across
        self.cost = cost  # penalty relative to the most readable way of drawing it
        self.parts: list[PlacedGlyph] = []
        self.labels: list[Label] = []
        self.lines: list[ShaftLine] = []
        self.boxes: list[Box] = []
        self.runs: list[Run] = []
        self.ends: list[tuple[int, int, int, Heading, int]] = []  # shaft, x, y, heading, reach
        self.slack = 0  # bare shaft inside it
        self.covers: list[str] = []  # the elements that it draws
        self.lead = 11  # bare shaft before it
        self.enter = 0  # where the arriving shaft's line stops
        self.leave = 0  # where it starts again
        self.front = 0  # where the next thing on that shaft may start

    def point(self, u: int, v: int) -> tuple[int, int]:
        along, across = self.along, self.across
        return u * along[0] + v * across[0], u * along[1] + v * across[1]

    def put(
        self, glyph: Glyph, u: int, v: int, owner: Owner, facing: Heading = (1, 0), shaft: int = 0
    ) -> None:
        """Add a symbol with its x axis along ``facing``, which is in u and v."""
        across = self.across if facing[0] else self.along
        self.add(placed(glyph, *self.point(u, v), self.point(*facing), across, owner, shaft))

    def put_wheel(
        self, glyph: Glyph, u: int, v: int, owner: str, wheel: Wheel, facing: Heading = (1, 0)
    ) -> None:
        along, across = self.point(*facing), self.across if facing[0] else self.along
        self.add(placed(glyph, *self.point(u, v), along, across, owner, wheel.shaft, wheel))

    def add(self, part: PlacedGlyph) -> None:
        self.parts.append(part)
        self.boxes.append(part.box)

    def line(
        self, shaft: int, u: int, v: int, facing: Heading, length: int, displaced: bool = False
    ) -> None:
        box = strip(*self.point(u, v), self.point(*facing), 0, length, 0)
        self.lines.append(ShaftLine(shaft, box, displaced))
        self.boxes.append(box)

    def begin(
        self,
        shaft: int,
        u: int,
        v: int,
        facing: Heading,
        clear: int,
        tail: int | None = None,
        supports: int = 2,
    ) -> Run:
        run = Run(shaft, *self.point(u, v), self.point(*facing), clear, tail, supports)
        self.runs.append(run)
        if tail:
            self.line(shaft, u, v, (-facing[0], -facing[1]), tail)
            self.ends.append((shaft, run.x, run.y, (-run.heading[0], -run.heading[1]), tail))
        return run

    def label_box(self, lettering: Lettering, spot: Spot) -> Box:
        x, y = self.point(spot[0], spot[1])
        right, down = self.point(spot[2], spot[3])
        left = x + (right - 1) * lettering.width // 2
        top = y + (down - 1) * HEIGHT // 2
        return left, top, left + lettering.width, top + HEIGHT

    def write(self, lettering: Lettering, owner: Owner, spot: Spot) -> None:
        """Add a label where it is known to be free."""
        box = self.label_box(lettering, spot)
        self.labels.append(Label(lettering, box, owner))
        self.boxes.append(box)

    def label(self, lettering: Lettering, owner: Owner, spots: Iterable[Spot]) -> bool:
        """Add a label at the first spot that the piece itself and its shafts leave free."""
        taken = [
            *self.boxes,
            *(run.lane for run in self.runs),
            strip(0, 0, self.along, -FAR, FAR, 3),
        ]
        for spot in spots:
            if is_clear(self.label_box(lettering, spot), taken, 2):
                self.write(lettering, owner, spot)
                return True
        return False


def placed(
    glyph: Glyph,
    x: int,
    y: int,
    along: Heading,
    across: Heading,
    owner: Owner,
    shaft: int = 0,
    wheel: Wheel | None = None,
) -> PlacedGlyph:
    left, top, right, bottom = glyph.box
    if along[0] + along[1] < 0:
        left, right = -right, -left
    if across[0] + across[1] < 0:
        top, bottom = -bottom, -top
    if along[0]:
        box = (x + left, y + top, x + right, y + bottom)
    else:
        box = (x + top, y + left, x + bottom, y + right)
    return PlacedGlyph(glyph, x, y, along, across, box, owner, shaft, wheel)
