"""The canvas, which records what has been drawn and finds the best free place for each piece."""

from __future__ import annotations

import random
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from drives.render.diagram.geometry import Box, Heading, is_clear, lane, moved, slide, strip, union
from drives.render.diagram.piece import Label, Piece, PlacedGlyph, Run, ShaftLine

_LANE_SPACING = 28
_END_CLEARANCE = 22
_TOLERATED_SLIDE = 45


class Aim(NamedTuple):
    """The target shape of the drawing."""

    width: int
    height_cost: float  # of each unit that the drawing grows in height
    seed: int = 0  # if not 0, seeds random costs that produce a different layout
    lean: Heading | None = None  # the side to grow to, where that is prescribed
    shun: Heading | None = None  # the way that no shaft should point


class Fit(NamedTuple):
    piece: Piece
    distance: int
    slide: int  # the part of that distance that is forced by other things


class Canvas:
    def __init__(self, aim: Aim, lengths: Mapping[int, int]) -> None:
        self.aim = aim
        self.lengths = lengths
        self.parts: list[PlacedGlyph] = []
        self.labels: list[Label] = []
        self.lines: list[ShaftLine] = []
        self.boxes: list[Box] = []
        self.ends: list[tuple[int, Box]] = []  # space kept empty past each shaft end
        self.slack = 0  # the length of shaft that is there only to get past other things
        self.chance = random.Random(aim.seed) if aim.seed else None
        self.bounds: Box = (0, 0, 0, 0)
        self.reserved: dict[Run, Box] = {}  # unfinished shafts and the space reserved ahead of them

    def reserve(self, run: Run) -> None:
        self.reserved[run] = run.lane

    def finish(self, run: Run) -> None:
        del self.reserved[run]
        self._keep_end_clear(run.shaft, run.x, run.y, run.heading, run.clear)

    def _keep_end_clear(self, shaft: int, x: int, y: int, heading: Heading, reach: int) -> None:
        """Reserve space past a shaft's end, so that two shafts in line do not look like one."""
        self.ends.append((shaft, strip(x, y, heading, reach, reach + _END_CLEARANCE, 2)))

    def obstacles(self, but: Run | None = None) -> list[Box]:
        return self.boxes + [box for run, box in self.reserved.items() if run is not but]

    def is_free(self, box: Box, but: Run | None = None) -> bool:
        return is_clear(box, self.obstacles(but))

    def has_room(
        self, heading: Heading, level: int, others: Iterable[Run], both: bool = False
    ) -> bool:
        """Return whether one side of a shaft is free of other lanes, so that any piece will fit.

        With ``both``, lanes on both sides are allowed as long as none is too near.
        """
        offsets = [run.level - level for run in others if run.heading == heading]
        if not offsets:
            return True
        return min(map(abs, offsets)) >= _LANE_SPACING and (
            both or min(offsets) > 0 or max(offsets) < 0
        )

    def fit(self, run: Run, ways: Iterable[Piece], last: bool) -> Fit | None:
        """The best of the ways to draw the next thing on a shaft, and how far along it goes."""
        obstacles = self.obstacles(but=run)
        obstacles += [box for shaft, box in self.ends if shaft != run.shaft]
        others = [each for each in self.reserved if not (last and each is run)]
        best, lowest = None, 0.0
        for piece in ways:
            if best and piece.cost >= lowest:
                continue
            boxes = piece.boxes + [
                lane(each.x, each.y, each.heading, each.clear) for each in piece.runs
            ]
            if piece.covers:  # nor should a new shaft's end seem to touch anything
                boxes += [strip(x, y, way, end, end + 12, 10) for _, x, y, way, end in piece.ends]
            first = piece.boxes[0]
            index = 0 if run.heading[0] else 1
            rear = -first[index] if run.heading[index] > 0 else first[index + 2]
            least = run.clear + piece.lead + rear
            distance = slide(boxes, obstacles, (run.x, run.y), run.heading, least)
            if distance is None:
                continue
            x, y = run.x + run.heading[0] * distance, run.y + run.heading[1] * distance
            if not all(
                self.has_room(each.heading, each.level + (y if each.heading[0] else x), others)
                for each in piece.runs
            ):
                continue
            cost = 0.6 * (distance - least) + piece.cost
            if piece.runs:
                cost += self._growth(piece, x, y)
            if best is None or cost < lowest:
                best, lowest = Fit(piece, distance, distance - least), cost
            if lowest <= 8:
                break
        return best

    def _growth(self, piece: Piece, x: int, y: int) -> float:
        """What it costs to enlarge the drawing by a piece and by what will follow on its shafts."""
        ahead = [
            strip(run.x, run.y, run.heading, 0, self.lengths[run.shaft], 20) for run in piece.runs
        ]
        old = self.bounds
        new = union([old, moved(union(piece.boxes + ahead), x, y)])
        too_wide = max(0, new[2] - new[0] - max(self.aim.width, old[2] - old[0]))
        if too_wide and self.aim.height_cost:
            # A shaft can fold back only once it is below everything else, so prefer moving down.
            cost = 1.5 * too_wide + 100 - min(100, piece.runs[-1].y)
        else:
            cost = 1.5 * too_wide + self.aim.height_cost * (new[3] - old[3] + 2 * (old[1] - new[1]))
        if self.aim.lean and piece.across == (-self.aim.lean[0], -self.aim.lean[1]):
            cost += 60
        cost += 300 * sum(run.heading == self.aim.shun for run in piece.runs)
        if self.chance:
            cost += 110 * self.chance.random()
        return cost

    def advance(self, run: Run, fit: Fit) -> None:
        """Draw a shaft as far as a piece, and then the piece."""
        piece, distance, slid = fit
        self.slack += piece.slack + max(0, slid - _TOLERATED_SLIDE)
        self.extend(run, distance + piece.enter)
        x, y = run.x - run.heading[0] * piece.enter, run.y - run.heading[1] * piece.enter
        self.add(piece, x, y)
        run.x, run.y = x + run.heading[0] * piece.leave, y + run.heading[1] * piece.leave
        run.clear = piece.front - piece.leave
        if run in self.reserved:
            self.reserve(run)

    def extend(self, run: Run, length: int) -> None:
        box = strip(run.x, run.y, run.heading, 0, length, 0)
        self.lines.append(ShaftLine(run.shaft, box))
        self.boxes.append(box)
        run.x += run.heading[0] * length
        run.y += run.heading[1] * length
        self.bounds = union([self.bounds, box])

    def add(self, piece: Piece, x: int, y: int) -> None:
        self.parts += [part.shifted(x, y) for part in piece.parts]
        for shaft, end_x, end_y, heading, reach in piece.ends:
            self._keep_end_clear(shaft, end_x + x, end_y + y, heading, reach)
        for lettering, box, owner in piece.labels:
            self.labels.append(Label(lettering, moved(box, x, y), owner))
        for shaft, box, displaced in piece.lines:
            self.lines.append(ShaftLine(shaft, moved(box, x, y), displaced))
        boxes = [moved(box, x, y) for box in piece.boxes]
        self.boxes += boxes
        self.bounds = union([self.bounds, *boxes])
        for run in piece.runs:
            run.x += x
            run.y += y
            self.reserve(run)
