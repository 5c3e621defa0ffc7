"""Try layouts of a drive until one is good, or enough have been tried, and keep the best."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice

from drives.render.diagram.arranger import Arranger, NoRoomError
from drives.render.diagram.canvas import Aim, Canvas
from drives.render.diagram.drive import Drive, Seating

_PHONE_WIDTH = 520  # at this width, lettering is still 11 px high on a phone
_AREA_PER_SHAFT = 25_000
_EFFORT = 240  # the total number of elements to lay out over all attempts
_SHAPES = ((1.0, 2.5), (1.2, 1.2), (0.85, 1.5), (1.0, 0.4), (1.4, 3.0))  # width, cost of height


def best_sheet(drive: Drive) -> Canvas:
    shafts = len(drive.layout.shafts)
    width = max(_PHONE_WIDTH, round(math.sqrt(shafts * _AREA_PER_SHAFT)))
    tries = min(16, max(2, _EFFORT // (len(drive.elements) + 1)))
    sheets = _sheets(drive, _aims(width, shafts))
    best = next(sheets)
    lowest = _ugliness(drive, best)
    others = islice(sheets, tries - 1)
    while lowest > width * 1.2 and (canvas := next(others, None)):
        if (ugliness := _ugliness(drive, canvas)) < lowest * 0.97:
            best, lowest = canvas, ugliness
    return best


def _aims(width: int, shafts: int) -> Iterator[Aim]:
    """Yield the target shapes to try.

    A small drive first runs down the page, as in a textbook. A large one fills it row by row.
    """
    if shafts <= 7:
        yield Aim(width, 0)
    for seed in range(20):
        for share, height_cost in _SHAPES:
            yield Aim(round(width * share), height_cost, seed and seed * 100 + round(share * 20))


def _sheets(drive: Drive, aims: Iterator[Aim]) -> Iterator[Canvas]:
    """Yield a layout for each aim. If a group fits in no one housing, each member gets its own."""
    seating = whole = Seating(drive)
    for aim in aims:
        if len(drive.elements) <= _EFFORT // 4:  # small enough to give each group another chance
            seating = whole
        while True:
            try:
                yield Arranger(seating, aim).draw_drive()
            except NoRoomError as error:
                group = seating.group_of.get(error.housing or "")
                if group is not None and group not in seating.split:
                    seating = Seating(drive, seating.split | {group})
                    continue
            break


def _ugliness(drive: Drive, canvas: Canvas) -> float:
    """Score a layout, lower being better: its size plus penalties for drawing workarounds."""
    left, top, right, bottom = canvas.bounds
    names = [part.glyph.name for part in canvas.parts]
    makeshifts = names.count("junction") / 2 + names.count("phantom")
    makeshifts += 2 * max(0, names.count("housing") - len(drive.layout.groups))
    labelled = {label.owner for label in canvas.labels}
    makeshifts += sum(name not in labelled for name in drive.elements)
    size = max(right - left, bottom - top, _PHONE_WIDTH)
    crowd = max(1, len(drive.layout.shafts) / 10)
    # A drive is read from its motor, so that belongs near the top left corner.
    return size + (130 * makeshifts + 0.6 * canvas.slack) / crowd - 0.15 * (left + top + 100)
