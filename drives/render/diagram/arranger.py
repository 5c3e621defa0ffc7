"""Lay a drive out, shaft by shaft from the motor.

Each shaft that is not finished keeps a lane, an endless strip of paper ahead of it, and has no
other lane on at least one side. The next piece slides along the shaft until it touches nothing,
which far enough out it always does. So nothing can overlap, whatever the tree. Of the ways to
draw a piece (to either side, onwards or folded back), the one that keeps the drawing nearest the
aimed shape wins. A housing's inside is laid out in the same way on a sheet of its own, and is
then one piece.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from drives.calc.layout import Wheel
from drives.render.diagram import fittings, glyphs
from drives.render.diagram.drive import Item, Seating
from drives.render.diagram.geometry import GAP, opposite, sides, strip, union
from drives.render.diagram.housing import enclosures
from drives.render.diagram.piece import Piece, Run, placed
from drives.render.diagram.sheet import Aim, Fit, Sheet
from drives.render.diagram.sizes import ROLLING_PAIRS
from drives.render.diagram.stages import Stages

_NUMBER = Item("number", "")
_SUPPORT = Item("support", "")
_NAMED_SUPPORT = Item("support", "named")
_WAY_OUT = Item("way out", "", needs_end=True)
_BETWEEN_BEARINGS = (*ROLLING_PAIRS, "worm")
_MACHINES_BETWEEN_BEARINGS = ("hoist", "conveyor")
_WIDEST_WHEEL = 190
_MOST_DISPLACEMENTS = 3


class NoRoomError(Exception):
    """Shafts that must reach a housing's walls have shut another one in."""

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
        self.sheet = Sheet(aim, seating.length)
        self.drawn: set[str] = set()
        self.stages = Stages(seating, housing, self.drawn)
        self.wheels: dict[Wheel, int] = {}  # where each is among the sheet's parts
        self.ends: list[Run] = []  # those that reach the walls
        self.waiting: list[Run] = []

    def draw_drive(self) -> Sheet:
        motor = fittings.motor()
        self.sheet.add(motor, 0, 0)
        self._draw_from(motor.runs[0])
        return self.sheet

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
        seating, housing = self.seating, self.housing
        items = [each for each in seating.items(run.shaft, housing) if each.name not in self.drawn]
        run.items = items
        self.waiting.append(run)
        own = seating.layout.driven.get(seating.layout.shafts[run.shaft - 1].source)
        # An idler's other meshes come first, since the wheel is widened to reach them.
        meshes = [
            each
            for each in items
            if own and seating.layout.drivers.get(each.name) == own and not each.needs_end
        ]
        items[:] = [each for each in items if each not in meshes]
        if housing is None:
            self._use_tail(run, items)
            opening = self._open_supports(run, items, bool(meshes))
        else:
            opening = self._housed_supports(run, items, housing)
        items[:0] = meshes + opening

    def _tail_of(self, run: Run, both: bool) -> Run | None:
        """The shaft's other end, if it has a lane."""
        if run.tail is None:
            return None
        x, y = run.x - run.heading[0] * run.tail, run.y - run.heading[1] * run.tail
        tail = Run(run.shaft, x, y, opposite(run.heading), GAP + 1, numbered=True)
        has_room = self.sheet.has_room(tail.heading, tail.level, self.sheet.reserved, both)
        if not (has_room and self.sheet.is_free(tail.lane, but=run)):
            return None
        self.sheet.reserve(tail)
        return tail

    def _use_tail(self, run: Run, items: list[Item]) -> None:
        """Where two things want the end of a shaft, one can have its other end."""
        at_ends = [each for each in items if each.needs_end or each.kind == "output"]
        if len(at_ends) > 1 and (tail := self._tail_of(run, both=False)):
            chosen = next((each for each in at_ends[:-1] if each.needs_end), at_ends[0])
            items.remove(chosen)
            tail.items = [chosen]
            self.waiting.append(tail)

    def _open_supports(self, run: Run, items: list[Item], idler: bool) -> list[Item]:
        """Gears and drums lie between bearings; pulleys, cones and couplings hang outside them."""
        seating = self.seating
        last = items[-1] if items else None
        straddled = bool(last and not last.needs_end) and self._is_straddled(items[-1])
        housed = any(each.kind == "housing" for each in items)
        from_housing = seating.layout.shafts[run.shaft - 1].source in seating.housing_of
        count = 0 if housed or (last and last.kind == "reducer") else run.supports
        if run.shaft in seating.bearings and not (housed or from_housing):
            count = run.supports or 2
        elif not count and straddled and (len(items) > 1 or items[-1].kind not in ROLLING_PAIRS):
            count = 1
        named = _SUPPORT if housed or from_housing else _NAMED_SUPPORT
        opening = [_SUPPORT, _NUMBER] if count == 2 else [_NUMBER]
        if count:
            if last is None:
                opening.append(named)
            elif straddled:
                items.append(named)
            else:
                items.insert(len(items) - self._last_cluster(items), named)
        return opening

    def _last_cluster(self, items: list[Item]) -> int:
        """How many items at the end share their driving wheel."""
        drivers = self.seating.layout.drivers
        wheel = drivers.get(items[-1].name)
        return sum(drivers.get(each.name) == wheel for each in items) if wheel else 1

    def _is_straddled(self, item: Item) -> bool:
        if item.kind == "output":
            return self.seating.layout.elements[item.name].machine in _MACHINES_BETWEEN_BEARINGS
        return item.kind in (*_BETWEEN_BEARINGS, "loss", "bearings")

    def _housed_supports(self, run: Run, items: list[Item], housing: str) -> list[Item]:
        leaves = self.seating.leaves(run.shaft, housing)
        blocked = any(each.needs_end for each in items)
        overhung = blocked or (bool(items) and items[-1].kind == "bevel")
        tail = self._tail_of(run, both=True) if self.wall_to_wall or (leaves and blocked) else None
        if tail:
            self.ends.append(tail)
        opening = [] if tail or run.numbered or not run.supports else [_SUPPORT]
        if leaves and blocked and not tail:
            items.insert(0, _WAY_OUT)
        elif not overhung:
            run.through = run.through or leaves or self.wall_to_wall
        elif leaves and not tail:
            run.through = True
        if not (leaves or run.numbered):
            opening.append(_NUMBER)
        if not run.through and (not overhung or items[-1].kind == "bevel"):
            items.insert(len(items) - (self._last_cluster(items) if overhung else 0), _SUPPORT)
        return opening

    def _continue(self, run: Run, items: list[Item]) -> None:
        """Draw along a shaft until it ends, or until the shafts that it drives must come first."""
        begun: list[Run] = []
        ended = False
        while items:
            item = items[0]
            if begun and item.kind not in ("support", "number", "output"):
                break
            fit = self._fit(run, item, items)
            if fit is None:
                if begun:
                    break
                if item.kind != "support":
                    self._displace(run, item, items)
                    return
            else:
                self._draw(run, fit)
                begun += fit.piece.runs
                ended = item.kind not in ("number", "loss", "bearings")
            items[:] = [
                each
                for each in items[1:]
                if each.name not in self.drawn or not each.name or each.kind == "support"
            ]
        if items:
            self.waiting.append(run)
        elif run.through:
            self.ends.append(run)
        else:
            if not ended:
                self.sheet.extend(run, run.clear + 8)
            self.sheet.release(run)
        self._queue(begun)

    def _fit(self, run: Run, item: Item, items: list[Item]) -> Fit | None:
        last = len(items) == 1 and not run.through
        if item.needs_end and not last:
            return None
        if item.kind == "bevel":
            last = len(items) == self._last_cluster(items) and not run.through
        # What still follows, if it is only a bearing, is drawn before any shaft that begins here.
        done = not run.through and all(each.kind == "support" for each in items[1:])
        return self.sheet.fit(run, self._ways(run, item, last), done)

    def _ways(self, run: Run, item: Item, last: bool) -> Iterable[Piece]:
        seating = self.seating
        match item.kind:
            case "number":
                return fittings.number(seating, run)
            case "support":
                return fittings.support(
                    seating,
                    run,
                    named=bool(item.name)
                    or self.housing is not None
                    and run.shaft not in {end.shaft for end in self.ends}
                    and not run.through
                    and len(run.items or ()) == 1,
                )
            case "housing":
                return self._housings(run, item.name, through=not last)
        element = seating.layout.elements[item.name]
        if element.id in seating.layout.drivers:
            return self.stages.ways(run, element, last)
        if element.type == "output":
            return fittings.machine(run, element, last)
        if element.type == "reducer":
            return fittings.reducer(seating, run, element)
        return fittings.in_line(seating, run, element)

    def _housings(self, run: Run, housing: str, through: bool) -> Iterator[Piece]:
        for reluctance, lean in zip((0, fittings.OTHER_SIDE), sides(run.heading), strict=True):
            for wall_to_wall in (True, False):
                aim = Aim(self.sheet.aim.width * 2 // 3, 0, lean)
                inner = Arranger(self.seating, aim, housing, wall_to_wall)
                entry = Run(run.shaft, 0, 0, run.heading, -GAP, numbered=True, through=through)
                inner.ends.append(Run(run.shaft, 0, 0, opposite(run.heading), 0))
                inner.sheet.reserve(inner.ends[0])
                inner.sheet.reserve(entry)
                try:
                    inner._draw_from(entry)
                except NoRoomError:
                    if not wall_to_wall:
                        raise
                else:
                    break
            for piece in enclosures(self.seating, housing, inner.sheet, inner.ends, entry, through):
                piece.reluctance += reluctance
                yield piece

    def _draw(self, run: Run, fit: Fit) -> None:
        piece = fit.piece
        wheel = piece.parts[0].wheel if piece.covers else None
        if wheel is not None and self._is_drawn(wheel, piece.covers):
            self._share(run, fit, wheel)
        first = len(self.sheet.parts)
        self.sheet.advance(run, fit)
        self.drawn.update(piece.covers)
        for index, part in enumerate(piece.parts, first):
            if part.wheel:
                self.wheels.setdefault(part.wheel, index)

    def _is_drawn(self, wheel: Wheel, covered: list[str]) -> bool:
        """Whether an earlier pair has drawn this wheel, or one that is on another sheet will."""
        seating = self.seating
        source = seating.layout.shafts[wheel.shaft - 1].source
        return (
            wheel in self.wheels
            or seating.layout.driven.get(source) == wheel
            or seating.housing_of.get(seating.meshes[wheel][0]) != self.housing
        )

    def _share(self, run: Run, fit: Fit, wheel: Wheel) -> None:
        """Widen a wheel as far as its next mesh, or else repeat it there in broken lines."""
        piece, sheet = fit.piece, self.sheet
        new = piece.parts[0]
        index = self.wheels.get(wheel)
        old = None if index is None else sheet.parts[index]
        if (
            index is not None
            and old
            and old.glyph.name == new.glyph.name != "cone"
            and old.glyph.box[3] == new.glyph.box[3]
        ):
            extra = (
                (run.x - old.x) * run.heading[0] + (run.y - old.y) * run.heading[1] + fit.distance
            )
            in_line = (old.y if run.heading[0] else old.x) == run.level
            half, radius = old.glyph.box[2], old.glyph.box[3]
            between = strip(
                old.x,
                old.y,
                run.heading,
                half + GAP + 1,
                max(extra, half + GAP + 1),
                radius - GAP + 1,
            )
            if (
                old.glyph.name in ("disc", "worm")
                and in_line
                and 0 < extra <= _WIDEST_WHEEL
                and sheet.is_free(between, but=run)
            ):
                kind = self.seating.layout.elements[str(old.owner)].type
                glyph = glyphs.worm(extra) if kind == "worm" else glyphs.wheel(kind, radius, extra)
                part = placed(
                    glyph, old.x, old.y, run.heading, old.across, old.owner, old.shaft, wheel
                )
                sheet.parts[index] = part
                sheet.boxes.append(part.box)
                del piece.parts[0], piece.labels[0]
                return
        piece.parts[0] = new._replace(glyph=glyphs.phantom(new.glyph), wheel=None)

    def _displace(self, run: Run, item: Item, items: list[Item]) -> None:
        """Move an item off the line of its shaft, which has no end or no room for it."""
        branches = item.needs_end and (len(items) > 1 or run.through)
        reach = 24
        if item is not _WAY_OUT:
            box = union(next(iter(self._ways(run, item, last=True))).boxes)
            reach = min(-box[1], box[3]) if run.heading[0] else min(-box[0], box[2])
        run.displaced += not branches
        ways = fittings.displacement(run, max(reach, 20) + 24, branches)
        fit = self.sheet.fit(run, ways, last=not branches)
        if fit is None or run.displaced > _MOST_DISPLACEMENTS:
            raise NoRoomError(self.housing)
        self.sheet.advance(run, fit)
        aside = fit.piece.runs[0]
        if branches:
            aside.items, aside.through = ([], True) if item is _WAY_OUT else ([item], False)
            del items[0]
            self.waiting.append(run)
        else:
            aside.items, aside.through, aside.displaced = items, run.through, run.displaced
            self.sheet.release(run)
        self.waiting.append(aside)

    def _queue(self, runs: list[Run]) -> None:
        """New shafts are drawn from the outside in, and the lighter first where there is a choice."""
        if len(runs) > 1:
            layout, weight = self.seating.layout, self.seating.weight
            rest = sorted(runs, key=lambda run: weight[layout.shafts[run.shaft - 1].source])
            others, runs = set(self.sheet.reserved), []
            while rest:
                roomy = (
                    run
                    for run in rest
                    if self.sheet.has_room(run.heading, run.level, others - {run})
                )
                runs.append(next(roomy, rest[0]))
                rest.remove(runs[-1])
                others.discard(runs[-1])
        self.waiting += reversed(runs)
