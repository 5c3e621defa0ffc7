"""A report as PDF: the data that report.typ sets."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from drives.render.documents.report import page, title_block
from drives.render.documents.report.content import (
    Formula,
    Heading,
    Item,
    Legend,
    Paragraph,
    Picture,
    Report,
    Table,
)
from drives.render.documents.typesetter import typeset_with
from drives.render.documents.typst_data import formula_data, prose_data, text_data


def as_pdf(report: Report) -> bytes:
    bottom = page.FRAMED_BOTTOM if report.frame else page.BOTTOM
    data = {
        "language": report.language,
        "title": report.title,
        "byline": text_data(report.byline),
        "margins": {"left": page.LEFT, "right": page.RIGHT, "top": page.TOP, "bottom": bottom},
        "size": page.FONT_SIZE,
        "indent": page.INDENT,
        "number-width": page.NUMBER_WIDTH,
        "padding": page.CELL_PADDING,
        "frame": report.frame and _frame(report.frame),
        "items": [_item(each) for each in report.items],
    }
    return typeset_with("report", data)


def _frame(frame: title_block.Frame) -> dict[str, Any]:
    blocks = asdict(frame)
    for block in blocks.values():
        for cell in block["cells"]:
            cell["text"] = text_data(cell["text"])
    return {"left": title_block.FRAME_LEFT, "edge": title_block.FRAME_EDGE, **blocks}


def _item(item: Item) -> dict[str, Any]:
    match item:
        case Heading(text, level):
            return {"sort": level, "text": text_data(text)}
        case Paragraph(prose, leads):
            return {"sort": "paragraph", "prose": prose_data(prose), "leads": leads}
        case Formula(rows, number, leads):
            written = [*map(formula_data, rows)]
            return {"sort": "formula", "rows": written, "number": number, "leads": leads}
        case Legend(opening, entries):
            return {"sort": "legend", "opening": opening, "entries": [*map(prose_data, entries)]}
        case Table():
            return _table(item)
        case Picture(figure, caption):
            placed = page.place(figure)._asdict()
            return {"sort": "picture", "svg": figure.svg, "caption": text_data(caption), **placed}


def _table(table: Table) -> dict[str, Any]:
    size, widths = page.table_columns(table)
    return {
        "sort": "table",
        "caption": text_data(table.caption),
        "size": size,
        "widths": widths,
        "worded": sorted(table.worded),
        "long": len(table.rows) > page.MOST_ROWS_TOGETHER,
        "headings": [*map(prose_data, table.headings)],
        "cells": [prose_data(cell) for row in table.rows for cell in row],
    }
