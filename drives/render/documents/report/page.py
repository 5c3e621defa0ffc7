"""The measures of a report's page, in points, and how much of it a table or a figure gets."""

from __future__ import annotations

from drives.render.documents import breaking, sizes
from drives.render.documents.printout import Figure
from drives.render.documents.prose import Prose
from drives.render.documents.report.content import Table
from drives.render.documents.sizes import MILLIMETRE

FONT_SIZE, TABLE_FONT_SIZE = 14, 12
INDENT = 12.5 * MILLIMETRE
LEFT, RIGHT, TOP, BOTTOM = (each * MILLIMETRE for each in (30, 15, 20, 20))
FRAMED_BOTTOM = 28 * MILLIMETRE  # clear of the later sheets' title block
TEXT_WIDTH = 210 * MILLIMETRE - LEFT - RIGHT
NUMBER_WIDTH = 12 * MILLIMETRE  # of a formula's number
FORMULA_ROOM = (TEXT_WIDTH - NUMBER_WIDTH) / FONT_SIZE - 1.5  # ems, less a sign at the row's end
CELL_PADDING = 4
MOST_ROWS_TOGETHER = 16
_FIGURE_HEIGHT = 215 * MILLIMETRE
_LEAST_TABLE_FONT = 6


def place(figure: Figure) -> sizes.Placement:
    return sizes.place(figure, TEXT_WIDTH, _FIGURE_HEIGHT, enlarged=1.2)


def table_columns(table: Table) -> tuple[float, list[float]]:
    """The font size at which no word has to be broken, and each column's width.

    Room that is left over goes first to the cells that would wrap, and then to all alike.
    """
    columns = list(zip(table.headings, *table.rows, strict=True))
    least = [min(16, max(map(_longest_word, column))) for column in columns]
    whole = [
        max(need, *map(sizes.prose_width, column[1:]), min(9, sizes.prose_width(column[0])))
        for need, column in zip(least, columns, strict=True)
    ]
    room = TEXT_WIDTH - 2 * CELL_PADDING * len(columns)
    font_size = max(_LEAST_TABLE_FONT, min(TABLE_FONT_SIZE, int(room / sum(least))))
    spare = max(0, room / font_size - sum(least))
    share = min(1, spare / max(sum(whole) - sum(least), 0.01))
    ems = [low + share * (high - low) for low, high in zip(least, whole, strict=True)]
    extra = max(0, room / font_size - sum(ems)) / len(ems)
    widths = [(each + extra) * font_size + 2 * CELL_PADDING for each in ems]
    return font_size, [each * TEXT_WIDTH / sum(widths) for each in widths]


def _longest_word(prose: Prose) -> float:
    widths = (
        max(map(breaking.text_width, span.split(" ")))
        if isinstance(span, str)
        else breaking.width(span) + 0.3
        for span in prose
    )
    return max(widths, default=1)
