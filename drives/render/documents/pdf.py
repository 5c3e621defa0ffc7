"""A document as PDF, and its diagram as PNG: the data that the Typst templates set."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from drives.calc.solution import Solution
from drives.render.documents import breaking, sizes
from drives.render.documents.printout import (
    Byline,
    Equation,
    Figure,
    Listing,
    Printout,
    Remarks,
    Section,
    Table,
    Working,
    figure_of,
    printout,
)
from drives.render.documents.typesetter import typeset_with
from drives.render.documents.typst_data import formula_data, prose_data, text_data
from drives.render.exhibits import Exhibit, Summary
from drives.render.voice import Voice

_FONT_SIZE = 10.5
_LARGEST_PICTURE = 3000  # pixels a side


def solution_pdf(
    solution: Solution,
    voice: Voice,
    byline: Byline = Byline(),  # noqa: B008 (frozen)
    title: str | None = None,
    asked: Sequence[str] | None = None,
) -> bytes:
    return as_pdf(printout(solution, voice, byline, title=title, asked=asked))


def as_pdf(paper: Printout) -> bytes:
    working = paper.working and _working(paper.working)
    return typeset_with("solution", {**task_data(paper), "working": working})


def as_png(figure: Figure, *, turned: bool = False) -> bytes:
    scale = min(3, _LARGEST_PICTURE / max(figure.width, figure.height))
    data = {"svg": figure.svg, "width": figure.width * scale, "turned": turned}
    return typeset_with("picture", data, "png")


def task_data(paper: Printout) -> dict[str, Any]:
    figure, placed = paper.figure, sizes.place(paper.figure)
    return {
        "language": paper.language,
        "title": paper.title,
        "byline": paper.byline,
        "task-title": paper.task_title,
        "statement": [prose_data(each) for each in paper.statement],
        "figure": {
            "svg": figure.svg,
            "caption": figure.caption,
            "width": placed.width,
            "turned": placed.turned,
        },
    }


def _working(working: Working) -> dict[str, Any]:
    left, room = sizes.formula_room((*working.sections, *working.further_sections), _FONT_SIZE)
    return {
        "title": working.title,
        "errors": _remarks(working.errors),
        "given": _listing(working.given),
        "wanted": _listing(working.wanted),
        "columns": sizes.columns(working.given, working.wanted, font_size=_FONT_SIZE),
        "left": left,
        "sections": [_section(each, room) for each in working.sections],
        "table": working.table and _table(working.table),
        "further": [_section(each, room) for each in working.further_sections],
        "answer": _listing(working.answer),
        "missing": _listing(working.missing),
        "notes": _remarks(working.notes),
    }


def _remarks(remarks: Remarks) -> dict[str, Any]:
    return {"title": remarks.title, "sentences": [prose_data(each) for each in remarks.sentences]}


def _listing(listing: Listing) -> dict[str, Any]:
    return {
        "title": listing.title,
        "remarks": [prose_data(each) for each in listing.remarks],
        "entries": [(prose_data(entry), caption) for entry, caption in listing.entries],
        "widest": min(30, sizes.widest(listing)),
    }


def _section(section: Section, room: float) -> dict[str, Any]:
    return {
        "title": section.title,
        "remarks": [prose_data(each) for each in section.remarks],
        "lines": [_equation(each, room) for each in section.equations],
        "exhibits": [_exhibit(each) for each in section.exhibits],
    }


def _exhibit(exhibit: Exhibit) -> dict[str, Any]:
    if isinstance(exhibit, Summary):
        return {
            "caption": text_data(exhibit.title),
            "headings": [(prose_data(each), "") for each in exhibit.headings],
            "rows": [[prose_data(cell) for cell in row] for row in exhibit.rows],
        }
    figure = figure_of(exhibit)
    width = sizes.place(figure).width
    return {"caption": text_data(figure.caption), "svg": figure.svg, "width": width}


def _equation(equation: Equation, room: float) -> tuple[Any, ...]:
    if equation.verdict:
        room -= 1.2 * breaking.text_width(equation.verdict) + 1
    return (
        equation.left and formula_data(equation.left),
        [formula_data(row) for row in breaking.rows(equation.parts, room)],
        equation.verdict,
        prose_data(equation.reason),
    )


def _table(table: Table) -> dict[str, Any]:
    font_size, widths = sizes.table_columns(table)
    return {
        "title": table.title,
        "headings": [(prose_data(heading), text_data(unit)) for heading, unit in table.headings],
        "rows": [(numeral, text_data(source), *cells) for numeral, source, *cells in table.rows],
        "note": table.note,
        "size": font_size,
        "widths": widths,
    }
