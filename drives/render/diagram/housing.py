"""Walls round the stages of a group, with a bearing wherever a shaft meets them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from drives.render.diagram.canvas import Canvas
from drives.render.diagram.drive import Seating
from drives.render.diagram.fittings import FOLD, bearing_of
from drives.render.diagram.geometry import DOWN, RIGHT, Box, Heading, grown, opposite, sides, strip
from drives.render.diagram.glyphs import Glyph, rectangle
from drives.render.diagram.lettering import name_of
from drives.render.diagram.piece import Piece, Run, ShaftLine, placed

_PADDING = 16
_STUB = 9  # of a shaft, past the middle of its bearing


def enclosures(
    seating: Seating, housing: str, inside: Canvas, ends: Sequence[Run], through: bool
) -> Iterator[Piece]:
    """A drawn interior in its walls, once for each wall by which its main shaft can leave.

    ``ends`` are the shafts' ends that reach a wall, the entering one first.
    """
    walls = _walls(inside.bounds, ends)
    entry = Run(ends[0].shaft, 0, 0, opposite(ends[0].heading), 0)
    exits: dict[int, list[Run]] = {}
    for end in ends:
        if seating.leaves(end.shaft, housing):
            exits.setdefault(end.shaft, []).append(end)
    for choices in exits.values():
        choices.sort(key=lambda end: (end.heading != entry.heading, not end.through))
    main = max(exits, default=0)
    turns = [(False, False)]
    if any(len(choices) > 1 for choices in exits.values()):
        turns += [(True, False), (True, True)] if len(exits) > 1 else [(True, False)]
    for turn_main, turn_others in turns:
        piece = Piece(entry.heading, sides(entry.heading)[0], FOLD * (turn_main + turn_others))
        piece.boxes.append(walls)
        piece.slack = inside.slack
        piece.parts += inside.parts
        piece.labels += inside.labels
        piece.lines += inside.lines
        _add_walls(piece, seating, housing, walls, ends)
        for shaft, choices in exits.items():
            end = choices[-1 if (turn_main if shaft == main else turn_others) else 0]
            other = next(
                (
                    each
                    for each in choices
                    if each.heading == opposite(end.heading) and each.level == end.level
                ),
                None,
            )
            x, y = _at_wall(end, walls)
            tail = None
            if other:
                other_x, other_y = _at_wall(other, walls)
                tail = abs(other_x - x) + abs(other_y - y) + _STUB
            piece.runs.append(Run(shaft, x, y, end.heading, _STUB, tail))
        if through:
            x, y = _at_wall(entry, walls)
            piece.leave = abs(x) + abs(y)
            piece.front = piece.leave + _STUB
        _add_names(piece, seating, housing, walls, ends)
        yield piece


def _walls(contents: Box, ends: Sequence[Run]) -> Box:
    left, top, right, bottom = grown(contents, _PADDING)
    for end in ends:  # a bearing needs some wall on both sides of it
        if end.heading[0]:
            top, bottom = min(top, end.y - 28), max(bottom, end.y + 28)
        else:
            left, right = min(left, end.x - 28), max(right, end.x + 28)
    return left, top, right, bottom


def _at_wall(end: Run, walls: Box) -> tuple[int, int]:
    if end.heading[0]:
        return walls[1 + end.heading[0]], end.y
    return end.x, walls[2 + end.heading[1]]


def _add_walls(
    piece: Piece, seating: Seating, housing: str, walls: Box, ends: Sequence[Run]
) -> None:
    openings: dict[Heading, list[tuple[int, int]]] = {}
    for end in ends:
        x, y = _at_wall(end, walls)
        glyph, owner = bearing_of(seating, end.shaft)
        piece.add(placed(glyph, x, y, end.heading, sides(end.heading)[0], owner, end.shaft))
        piece.boxes.append(strip(x, y, end.heading, 0, _STUB, 0))
        piece.ends.append((end.shaft, x, y, end.heading, _STUB))
        length = abs(x - end.x) + abs(y - end.y) + _STUB
        piece.lines.append(ShaftLine(end.shaft, strip(end.x, end.y, end.heading, 0, length, 0)))
        half = 12 if glyph.box[3] > 10 else 5
        openings.setdefault(end.heading, []).append((end.level - half, end.level + half))

    left, top, right, bottom = walls
    outline = ""
    for heading, wall in (((-1, 0), left), ((1, 0), right), ((0, -1), top), ((0, 1), bottom)):
        start, stop = (top, bottom) if heading[0] else (left, right)
        for before, after in [*sorted(openings.get(heading, ())), (stop, stop)]:
            outline += f"M{wall} {start}V{before}" if heading[0] else f"M{start} {wall}H{before}"
            start = after
    markup = (
        f'<path d="{rectangle(*walls)}" stroke="none" fill-opacity=".035"/>'
        f'<path d="{outline}" fill="none" stroke-width="1.1"/>'
    )
    glyph = Glyph("housing", markup, walls)
    piece.parts.append(placed(glyph, 0, 0, RIGHT, DOWN, seating.group_of[housing]))


def _add_names(
    piece: Piece, seating: Seating, housing: str, walls: Box, ends: Sequence[Run]
) -> None:
    """The group's name at a corner, and each named pair of bearings beside one of the two."""

    def local(x: int, y: int) -> tuple[int, int]:
        along, across = piece.along, piece.across
        return x * along[0] + y * along[1], x * across[0] + y * across[1]

    leaving = {(run.shaft, run.heading) for run in piece.runs} | {(ends[0].shaft, ends[0].heading)}
    named = set()
    for end in sorted(ends, key=lambda end: (end.shaft, end.heading) in leaving):
        element = seating.bearings.get(end.shaft)
        source = seating.source_of(end.shaft)
        if not element or element.id in named or seating.housing_of.get(source, housing) != housing:
            continue
        (x, y), (out_x, out_y) = _at_wall(end, walls), end.heading
        x, y = x + out_x * (_STUB + 2), y + out_y * (_STUB + 2)
        spots = [(*local(x, y), *local(out_x, out_y))] + [
            (*local(x + 7 * side_x, y + 7 * side_y), *local(out_x + side_x, out_y + side_y))
            for side_x, side_y in sides(end.heading)
        ]
        if piece.label(name_of(element.id), element.id, spots):
            named.add(element.id)

    left, top, right, bottom = grown(walls, 4)
    corners = [
        (left + 4, top, 1, -1),
        (right - 4, top, -1, -1),
        (left + 4, bottom, 1, 1),
        (right - 4, bottom, -1, 1),
        *(
            (x, y, out_x, out_y)
            for x, out_x in ((left, -1), (right, 1))
            for y, out_y in ((top, -1), (bottom, 1))
        ),
    ]
    group = seating.group_of[housing]
    spots = [(*local(x, y), *local(out_x, out_y)) for x, y, out_x, out_y in corners]
    piece.label(name_of(group), group, spots)
