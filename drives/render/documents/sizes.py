"""The measures of an A4 page, in points, and how much of it each thing gets."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from drives.render.documents import breaking
from drives.render.documents.printout import Figure, Listing, Section, Table
from drives.render.documents.prose import Prose

MILLIMETRE = 72 / 25.4
LEFT_MARGIN, RIGHT_MARGIN = 24 * MILLIMETRE, 16 * MILLIMETRE  # page.typ has the same
TEXT_WIDTH = 210 * MILLIMETRE - LEFT_MARGIN - RIGHT_MARGIN
REASON_WIDTH = 58 * MILLIMETRE
LABEL_WIDTH = 24 * MILLIMETRE  # of "Given", before the list
_FULL_HEIGHT = 232 * MILLIMETRE
_USUAL_HEIGHT = 95 * MILLIMETRE
_NATURAL_SCALE = 0.64  # gives lettering the size of the text
_LEGIBLE_SCALE = 0.52
_LEAST_LEFT = 3.2


class Placement(NamedTuple):
    width: float  # of the picture itself, before it is turned
    turned: bool


def place(
    figure: Figure, across: float = TEXT_WIDTH, down: float = _FULL_HEIGHT, enlarged: float = 1
) -> Placement:
    """A large drive may take a whole page, and a long one lies on its side there."""
    width, height = figure.width, figure.height
    modest = enlarged * min(_NATURAL_SCALE, max(_LEGIBLE_SCALE, _USUAL_HEIGHT / height))
    upright = min(modest, across / width, down / height)
    turned = min(modest, across / height, down / width)
    if upright < 0.3 and turned > 1.2 * upright:
        return Placement(width * turned, turned=True)
    return Placement(width * upright, turned=False)


def prose_width(prose: Prose) -> float:
    """In ems."""
    return sum(
        breaking.text_width(span) if isinstance(span, str) else breaking.width(span)
        for span in prose
    )


def widest(*listings: Listing) -> float:
    """Of the entries, in ems."""
    return max((prose_width(entry) for each in listings for entry, _ in each.entries), default=1)


def columns(*listings: Listing, font_size: float) -> int:
    """How many entries fit side by side."""
    return max(1, min(4, int((TEXT_WIDTH - LABEL_WIDTH) / font_size / (widest(*listings) + 0.5))))


def formula_room(sections: Sequence[Section], font_size: float) -> tuple[float, float]:
    """In ems: the column left of the equals signs, and the one between them and the reasons."""
    lefts = (each.left for section in sections for each in section.equations)
    left = max([_LEAST_LEFT, *(breaking.width(each) for each in lefts if each)])
    return left, (TEXT_WIDTH - REASON_WIDTH) / font_size - left


def table_columns(table: Table, font_size: float = 9.5) -> tuple[float, list[float]]:
    """The font size at which the table fits, and each column's width. The second may wrap."""
    needed = [
        1 + max(prose_width(heading), *map(breaking.text_width, (unit, *cells)))
        for (heading, unit), *cells in zip(table.headings, *table.rows, strict=True)
    ]
    numbers = sum(needed) - needed[1]
    font_size = min(font_size, TEXT_WIDTH / (numbers + min(needed[1], 9)))
    needed[1] = min(needed[1], TEXT_WIDTH / font_size - numbers)
    return font_size, [TEXT_WIDTH * each / sum(needed) for each in needed]
