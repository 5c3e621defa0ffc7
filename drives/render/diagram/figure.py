"""A laid-out drive as markup, sorted by the element or shaft that it shows."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from drives.calc.schema.scheme import MOTOR_ID
from drives.render.diagram import svg
from drives.render.diagram.drive import Drive
from drives.render.diagram.geometry import Box, grown
from drives.render.diagram.piece import Owner, PlacedGlyph
from drives.render.diagram.search import best_sheet

_MARGIN = 10


class Layer(NamedTuple):
    owner: Owner
    markup: str
    targets: str


class Figure(NamedTuple):
    bounds: Box
    layers: tuple[Layer, ...]  # from the back: groups, shafts, the motor, elements


@lru_cache(maxsize=64)
def figure_of(drive: Drive) -> Figure:
    canvas = best_sheet(drive)
    layout = drive.layout
    markup: dict[Owner, list[str]] = defaultdict(list)
    targets: dict[Owner, list[Box]] = defaultdict(list)
    paths: dict[tuple[int, bool], str] = defaultdict(str)
    for shaft, box, displaced in canvas.lines:
        paths[shaft, displaced] += f"M{box[0]} {box[1]}L{box[2]} {box[3]}"
        _add_strip(targets[shaft], box)
    for (shaft, displaced), path in paths.items():
        look = 'stroke-width="1.2" stroke-dasharray="4 4"' if displaced else 'stroke-width="2.2"'
        markup[shaft].append(f'<path class="dg-shaft" d="{path}" {look} stroke-linecap="butt"/>')
    for strips in targets.values():
        strips[:] = [grown(box, 8) for box in strips]
    wheels = {}
    for part in canvas.parts:
        markup[part.owner].append(_symbol(part))
        if part.wheel:
            wheels[part.wheel] = part
        if isinstance(part.owner, str) and part.glyph.name != "housing":
            targets[part.owner].append(grown(part.box, 2))
    for name, wheel in layout.drivers.items():
        if (
            wheel in wheels and wheels[wheel].owner != name
        ):  # a shared wheel is highlighted with each of its pairs
            targets[name].append(grown(wheels[wheel].box, 2))
    for lettering, box, owner in canvas.labels:
        markup[owner].append(svg.text(lettering.markup, (box[0] + box[2]) / 2, box[3] - 3))
        targets[owner].append(grown(box, 1))

    owners: list[Owner] = [group.id for group in layout.groups]
    owners += [*(shaft.number for shaft in layout.shafts), MOTOR_ID, *layout.elements]
    layers = tuple(
        Layer(owner, "".join(markup[owner]), svg.target(*targets[owner]))
        for owner in owners
        if markup[owner]
    )
    return Figure(grown(canvas.bounds, _MARGIN), layers)


def _add_strip(strips: list[Box], box: Box) -> None:
    """Merge a shaft segment with a collinear one, so that they form one click target."""
    for index, other in enumerate(strips):
        if other[1] == other[3] == box[1] == box[3] or other[0] == other[2] == box[0] == box[2]:
            strips[index] = (
                min(other[0], box[0]),
                min(other[1], box[1]),
                max(other[2], box[2]),
                max(other[3], box[3]),
            )
            return
    strips.append(box)


def _symbol(part: PlacedGlyph) -> str:
    (a, b), (c, d) = part.along, part.across
    shaft = f' data-on="{part.shaft}"' if part.shaft else ""
    matrix = f"matrix({a} {b} {c} {d} {part.x} {part.y})"
    return f'<g class="dg-{part.glyph.name}" transform="{matrix}"{shaft}>{part.glyph.markup}</g>'
