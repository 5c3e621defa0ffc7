"""Boxes on a sheet of paper, and how far a set of them must slide to be clear of others.

Lengths are whole SVG units, with x to the right and y down.
"""

from __future__ import annotations

from collections.abc import Sequence

Box = tuple[int, int, int, int]  # left, top, right, bottom
Heading = tuple[int, int]  # a unit vector along one of the axes

RIGHT: Heading = (1, 0)
DOWN: Heading = (0, 1)
GAP = 6  # the minimum space between unrelated things
FAR = 10_000_000  # where a lane ends: beyond any drawing
_LANE = 4


def opposite(heading: Heading) -> Heading:
    return -heading[0], -heading[1]


def sides(heading: Heading) -> tuple[Heading, Heading]:
    """The two headings across this one, the one that reads more naturally first."""
    return (DOWN, opposite(DOWN)) if heading[0] else (RIGHT, opposite(RIGHT))


def moved(box: Box, x: int, y: int) -> Box:
    return box[0] + x, box[1] + y, box[2] + x, box[3] + y


def grown(box: Box, margin: int) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def union(boxes: Sequence[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def strip(x: int, y: int, heading: Heading, start: int, end: int, half_width: int) -> Box:
    """The box along a heading, between two distances from a point."""
    if heading[0] + heading[1] < 0:
        start, end = -end, -start
    if heading[0]:
        return x + start, y - half_width, x + end, y + half_width
    return x - half_width, y + start, x + half_width, y + end


def lane(x: int, y: int, heading: Heading, start: int) -> Box:
    """Return the unbounded strip reserved ahead of an unfinished shaft."""
    return strip(x, y, heading, start, FAR, _LANE)


def is_clear(box: Box, obstacles: Sequence[Box], gap: int = GAP) -> bool:
    left, top, right, bottom = box[0] - gap, box[1] - gap, box[2] + gap, box[3] + gap
    for other in obstacles:
        if other[0] < right and other[2] > left and other[1] < bottom and other[3] > top:
            return False
    return True


def slide(
    boxes: Sequence[Box],
    obstacles: Sequence[Box],
    origin: tuple[int, int],
    heading: Heading,
    least: int,
) -> int | None:
    """The least distance from the origin at which the boxes clear all obstacles, if any."""
    if len(obstacles) <= 60:
        return _first_gap(boxes, obstacles, origin, heading, least)
    # Most of a large drawing lies to one side of the boxes, or behind them all.
    rear = (0 if heading[0] else 1) + (2 if sum(heading) < 0 else 0)
    endless = [box for box in boxes if abs(box[rear]) > FAR // 2]
    boxes = [box for box in boxes if box not in endless]
    first = moved(union(boxes), origin[0] + heading[0] * least, origin[1] + heading[1] * least)
    swept = union([first, moved(first, heading[0] * FAR, heading[1] * FAR)])
    left, top, right, bottom = grown(swept, GAP)
    near = [
        each
        for each in obstacles
        if each[2] > left and each[0] < right and each[3] > top and each[1] < bottom
    ]
    distance = _first_gap(boxes, near, origin, heading, least)
    if distance is None:
        return None
    # Sliding further only adds obstacles to a lane that points backwards, so check it just once.
    x, y = origin[0] + heading[0] * distance, origin[1] + heading[1] * distance
    return distance if all(is_clear(moved(box, x, y), obstacles) for box in endless) else None


def _first_gap(
    boxes: Sequence[Box],
    obstacles: Sequence[Box],
    origin: tuple[int, int],
    heading: Heading,
    least: int,
) -> int | None:
    along, across = (0, 1) if heading[0] else (1, 0)
    along_end, across_end = along + 2, across + 2
    start, level = origin[along], origin[across]
    backwards = heading[along] < 0
    blocked = []
    for box in boxes:
        low, high = box[across] + level - GAP, box[across_end] + level + GAP
        rear, front = box[along] + start - GAP, box[along_end] + start + GAP
        for each in obstacles:
            if each[across] < high and each[across_end] > low:
                enter, leave = each[along] - front, each[along_end] - rear
                blocked.append((-leave, -enter) if backwards else (enter, leave))
    blocked.sort()
    distance = least
    for enter, leave in blocked:
        if enter >= distance:
            break
        if leave > distance:
            distance = leave
    return distance if distance < FAR // 2 else None
