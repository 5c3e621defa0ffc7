"""Lay out a drive shaft by shaft, starting from the motor.

Space is reserved along a shaft until everything on it is placed. This unbounded strip is its
"lane", and at least one side of it is kept free of other lanes. The next piece slides along the
shaft until it touches nothing, which always happens far enough out, so nothing overlaps in any
drive. A piece can be drawn to either side, and forwards or folded back; the option that keeps the
drawing closest to the target shape is used. The inside of a housing is laid out in the same way on
its own canvas, and then placed as one piece.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from drives.calc.modelling.layout import Wheel
from drives.calc.schema.element_types import Family
from drives.render.diagram import fittings, shared_wheels, supports
from drives.render.diagram.canvas import Aim, Canvas, Fit
from drives.render.diagram.drive import Item, Seating
from drives.render.diagram.geometry import GAP, Heading, lane, opposite, sides, union
from drives.render.diagram.housing import enclosures
from drives.render.diagram.piece import Piece, Run
from drives.render.diagram.stages import Stages
from drives.render.diagram.supports import NAMED_SUPPORT, NUMBER, SUPPORTS, WAY_OUT

_MOST_DISPLACEMENTS = 3  # for one item
_LEAST_DISPLACEMENT = 56


class NoRoomError(Exception):
    """Raised when shafts that must reach a housing's walls leave no room for another shaft."""

    def __init__(self, housing: str | None) -> None:
        super().__init__(housing)
        self.housing = housing


class Arranger:
    def __init__(
        self, seating: Seating, aim: Aim, housing: str | None = None, wall_to_wall: bool = True
    ) -> None:
        self.seating = seating
        self.housing = housing
        self.wall_to_wall = wall_to_wall  # in a housing: shafts lie in its walls where they can
        self.canvas = Canvas(aim, seating.length)
        self.drawn: set[str] = set()
        self.stages = Stages(seating, housing, self.drawn)
        self.wheels: dict[Wheel, int] = {}  # each wheel's index in canvas.parts
        self.ends: list[Run] = []  # those that reach the walls
        self.waiting: list[Run] = []

    def draw_drive(self) -> Canvas:
        motor = fittings.motor(by_hand=self.seating.layout.by_hand)
        self.canvas.add(motor, 0, 0)
        self._draw_from(motor.runs[0])
        return self.canvas

    def _draw_from(self, first: Run) -> None:
        self.waiting.append(first)
        while self.waiting:
            run = self.waiting.pop()
            if run.items is None:
                self._begin(run)
            else:
                self._continue(run, run.items)

    def _begin(self, run: Run) -> None:
        """Settle what goes on a shaft: its bearings, its numeral and its items, in order."""
        seating = self.seating
        own = seating.layout.driven.get(seating.source_of(run.shaft))
        # An idler's other meshes come first, since the wheel is widened to reach them.
        meshes: list[Item] = []
        items: list[Item] = []
        for item in seating.items(run.shaft, self.housing):
            if item.name not in self.drawn:
                shares = own and not item.needs_end and seating.layout.drivers.get(item.name) == own
                (meshes if shares else items).append(item)
        self.waiting.append(run)
        if self.housing is None:
            self._use_tail(run, items)
            run.items = meshes + supports.in_the_open(seating, run, items)
        else:
            run.items = meshes + self._reach_walls(run, items, self.housing)

    def _tail_of(self, run: Run) -> Run | None:
        """Reserve and return a run from the shaft's other end, or None if there is no room."""
        if run.tail is None:
            return None
        x, y = run.x - run.heading[0] * run.tail, run.y - run.heading[1] * run.tail
        tail = Run(run.shaft, x, y, opposite(run.heading), 0, numbered=True)
        canvas = self.canvas
        if not (
            canvas.has_room(
                tail.heading, tail.level, canvas.reserved, both=self.housing is not None
            )
            and canvas.is_free(lane(x, y, tail.heading, GAP + 1), but=run)
        ):
            return None
        canvas.reserve(tail)
        return tail

    def _use_tail(self, run: Run, items: list[Item]) -> None:
        """If several items need a shaft end, move one of them to the other end where possible."""
        at_ends = [each for each in items if each.needs_end or each.kind is Family.OUTPUT]
        if len(at_ends) > 1 and (tail := self._tail_of(run)):
            chosen = next((each for each in at_ends[:-1] if each.needs_end), at_ends[0])
            items.remove(chosen)
            tail.items = [chosen]
            self.waiting.append(tail)

    def _reach_walls(self, run: Run, items: list[Item], housing: str) -> list[Item]:
        leaves = self.seating.leaves(run.shaft, housing)
        blocked = any(each.needs_end for each in items)
        tail = self._tail_of(run) if self.wall_to_wall or (leaves and blocked) else None
        if tail:
            self.ends.append(tail)
        if not blocked and not run.through:
            overhung = bool(items) and items[-1].kind is Family.BEVEL
            run.through = (leaves and not tail) or (self.wall_to_wall and not overhung)
        return supports.in_a_housing(
            self.seating, run, items, leaves=leaves, tail_in_wall=tail is not None
        )

    def _continue(self, run: Run, items: list[Item]) -> None:
        """Draw along a shaft until it ends, or until the shafts that it drives must come first."""
        begun: list[Run] = []
        bare = True
        while items:
            item = items[0]
            if begun and item not in (*SUPPORTS, NUMBER) and item.kind is not Family.OUTPUT:
                break
            if fit := self._fit(run, item, items):
                self._draw(run, fit)
                begun += fit.piece.runs
                bare = item.kind in ("number", Family.LOSS, Family.BEARINGS)
            elif item not in SUPPORTS:  # a bearing with no room is just left out
                if begun:
                    break
                self._displace(run, item, items)
                return
            items[:] = [each for each in items[1:] if each.name not in self.drawn]
        if items:
            self.waiting.append(run)
        elif run.through:
            self.ends.append(run)
        else:
            if bare:
                self.canvas.extend(run, run.clear + 8)
            self.canvas.finish(run)
        self._queue(begun)

    def _fit(self, run: Run, item: Item, items: list[Item]) -> Fit | None:
        last = len(items) == 1 and not run.through
        if item is WAY_OUT or (item.needs_end and not last):
            return None
        # If only a bearing follows, it is drawn before any shaft that begins here.
        done = not run.through and all(each in SUPPORTS for each in items[1:])
        return self.canvas.fit(run, self._ways(run, item, last), done)

    def _ways(self, run: Run, item: Item, last: bool) -> Iterable[Piece]:
        seating = self.seating
        if item is NUMBER:
            return fittings.number(seating, run)
        if item in SUPPORTS:
            return fittings.support(seating, run, named=item is NAMED_SUPPORT)
        if item.kind == "housing":
            return self._housings(run, item.name, through=not last)
        element = seating.layout.elements[item.name]
        if element.id in seating.layout.drivers:
            return self.stages.ways(run, element, last)
        if element.is_output:
            return fittings.machine(run, element, last)
        if element.family is Family.REDUCER:
            return fittings.reducer(seating, run, element)
        if element.family is Family.EPICYCLIC:
            return fittings.epicyclic(seating, run, element)
        return fittings.in_line(seating, run, element)

    def _housings(self, run: Run, housing: str, through: bool) -> Iterator[Piece]:
        for cost, lean in zip((0, fittings.OTHER_SIDE), sides(run.heading), strict=True):
            try:
                inner = self._interior(run, housing, through, lean, wall_to_wall=True)
            except NoRoomError:
                inner = self._interior(run, housing, through, lean, wall_to_wall=False)
            for piece in enclosures(self.seating, housing, inner.canvas, inner.ends, through):
                piece.cost += cost
                yield piece

    def _interior(
        self, run: Run, housing: str, through: bool, lean: Heading, wall_to_wall: bool
    ) -> Arranger:
        back = opposite(run.heading)
        outer = self.canvas.aim
        # A shaft that leaves backwards may be blocked permanently, so a retry avoids that
        # direction.
        shun = back if run.displaced or outer.seed % 2 else None
        aim = Aim(outer.width * 2 // 3, 0, outer.seed, lean, shun)
        inner = Arranger(self.seating, aim, housing, wall_to_wall)
        entry = Run(run.shaft, 0, 0, run.heading, -24, numbered=True, through=through)
        inner.ends.append(Run(run.shaft, 0, 0, back, 0))
        inner.canvas.reserve(inner.ends[0])
        inner.canvas.reserve(entry)
        inner._draw_from(entry)
        return inner

    def _draw(self, run: Run, fit: Fit) -> None:
        piece, layout = fit.piece, self.seating.layout
        wheel = piece.parts[0].wheel if piece.covers else None
        if wheel in self.wheels:
            if not shared_wheels.widen(layout, self.canvas, self.wheels[wheel], run, fit):
                shared_wheels.repeat(fit)
        elif wheel and self.seating.housing_with(wheel) != self.housing:
            shared_wheels.repeat(fit)
        first = len(self.canvas.parts)
        self.canvas.advance(run, fit)
        run.displaced = 0
        self.drawn.update(piece.covers)
        for index, part in enumerate(piece.parts if piece.covers else (), first):
            if part.wheel:
                self.wheels.setdefault(part.wheel, index)

    def _displace(self, run: Run, item: Item, items: list[Item]) -> None:
        """Move an item off the line of its shaft, which has no end or no room for it."""
        branches = item.needs_end and (len(items) > 1 or run.through)
        distance = _LEAST_DISPLACEMENT
        if item is not WAY_OUT:
            left, top, right, bottom = union(next(iter(self._ways(run, item, last=True))).boxes)
            reach = min(-top, bottom) if run.heading[0] else min(-left, right)
            distance = max(distance, reach + 24)
        fit = self.canvas.fit(run, fittings.displacement(run, distance, branches), not branches)
        if fit is None or run.displaced == _MOST_DISPLACEMENTS:
            raise NoRoomError(item.name if item.kind == "housing" else self.housing)
        self.canvas.advance(run, fit)
        aside = fit.piece.runs[0]
        if branches:
            aside.items, aside.through = ([], True) if item is WAY_OUT else ([item], False)
            del items[0]
            self.waiting.append(run)
        else:
            aside.items, aside.through, aside.displaced = items, run.through, run.displaced + 1
            self.canvas.finish(run)
        self.waiting.append(aside)

    def _queue(self, runs: list[Run]) -> None:
        """Queue new shafts from the outside in, preferring those that drive fewer elements."""
        if len(runs) > 1:
            rest = sorted(
                runs, key=lambda run: self.seating.weight[self.seating.source_of(run.shaft)]
            )
            others, runs = set(self.canvas.reserved), []
            while rest:
                roomy = (
                    run
                    for run in rest
                    if self.canvas.has_room(run.heading, run.level, others - {run})
                )
                runs.append(next(roomy, rest[0]))
                rest.remove(runs[-1])
                others.discard(runs[-1])
        self.waiting += reversed(runs)
