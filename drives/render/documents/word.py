"""DOCX: real styles, native equations, and the diagram as a picture."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.shared import Mm, Pt

from drives.render.documents import breaking, omml, sizes, word_file
from drives.render.documents.printout import (
    Equation,
    Figure,
    Listing,
    Printout,
    Remarks,
    Section,
    Table,
    Working,
    figure_of,
)
from drives.render.documents.prose import Prose
from drives.render.documents.word_file import Style
from drives.render.documents.word_markup import paragraph, runs, table
from drives.render.exhibits import Summary

_FONT_SIZE = 11
_FORMULA_EM = 12.5  # LibreOffice sets equations in 12 points, whatever the text around them
_MOST_ROWS_TOGETHER = 8
_STYLES = {
    "Normal": Style(_FONT_SIZE, False, False, 0, 6, Align.LEFT),
    "Title": Style(18, True, False, 0, 10, Align.CENTER),
    "Heading 1": Style(13, True, False, 14, 6, Align.LEFT),
    "Heading 2": Style(_FONT_SIZE, True, False, 12, 3, Align.LEFT),
    "Body Text": Style(_FONT_SIZE, False, False, 0, 6, Align.JUSTIFY),
    "Caption": Style(9.5, False, True, 4, 6, Align.CENTER),
    "Footer": Style(10, False, False, 0, 0, Align.CENTER),
    "Equation": Style(_FONT_SIZE, False, False, 3, 3, Align.LEFT),
    "Reason": Style(9, False, True, 2, 2, Align.LEFT),
    "Cell": Style(9.5, False, False, 2, 2, Align.LEFT),
    "Label": Style(_FONT_SIZE, True, False, 3, 3, Align.LEFT),
}


def as_docx(paper: Printout) -> bytes:
    document = word_file.blank(paper.title, paper.language, _STYLES)
    page = document.sections[0]
    page.left_margin, page.right_margin = Pt(sizes.LEFT_MARGIN), Pt(sizes.RIGHT_MARGIN)
    page.top_margin, page.bottom_margin = Mm(19), Mm(22)
    word_file.number_pages(page)
    word_file.append(document, _heading(paper))
    for piece in (paper.figure, *(_working(paper.working) if paper.working else ())):
        if isinstance(piece, Figure):
            word_file.add_picture(document, piece, sizes.place(piece))
            word_file.append(document, [_text(piece.caption, "Caption")])
        else:
            word_file.append(document, [piece])
    if paper.working:
        word_file.append(document, [paragraph("", "Reason")])  # a body must not end in a table
    return word_file.saved(document)


def _text(prose: Prose | str, style: str, *, right: bool = False, keep: bool = False) -> str:
    content = runs((prose,) if isinstance(prose, str) else prose)
    return paragraph(content, style, right=right, keep=keep)


def _heading(paper: Printout) -> Iterator[str]:
    yield _text(paper.title, "Title")
    if paper.byline:
        cells = [_text(f"{label}: {value}", "Equation") for label, value in paper.byline]
        shares = (2.2, 1.3, 1)[: len(cells)]
        widths = [sizes.TEXT_WIDTH * share / sum(shares) for share in shares]
        yield table([cells], widths, borders=("bottom",))
    yield _text(paper.task_title, "Heading1")
    yield from (_text(each, "BodyText") for each in paper.statement)


def _working(working: Working) -> Iterator[str | Figure]:
    yield _text(working.title, "Heading1")
    yield from _remarks(working.errors, "Normal")
    yield from _listed(working.given, working.wanted)
    sections, numbers = (*working.sections, *working.further_sections), itertools.count(1)
    left = sizes.formula_room(sections, _FONT_SIZE)[0] * _FORMULA_EM
    for section in working.sections:
        yield from _section(section, next(numbers), left)
    if working.table:
        yield _text(f"{next(numbers)}. {working.table.title}", "Heading2")
        yield from _table(working.table)
    for section in working.further_sections:
        yield from _section(section, next(numbers), left)
    yield from _captioned(working.answer)
    yield from _captioned(working.missing)
    yield from _remarks(working.notes, "Cell")


def _section(section: Section, number: int, left: float) -> Iterator[str | Figure]:
    yield _text(f"{number}. {section.title}", "Heading2")
    yield from (_text(each, "Normal", keep=True) for each in section.remarks)
    yield _equations(section, left)
    for exhibit in section.exhibits:
        if isinstance(exhibit, Summary):
            yield from _summary(exhibit)
        else:
            yield figure_of(exhibit)


def _summary(summary: Summary) -> Iterator[str]:
    rows = (summary.headings, *summary.rows)
    cells = [
        [
            _text(cell, "Cell", right=place > 0, keep=row is not rows[-1])
            for place, cell in enumerate(row)
        ]
        for row in rows
    ]
    needed = [2 + max(map(sizes.prose_width, column)) for column in zip(*rows, strict=True)]
    widths = [sizes.TEXT_WIDTH * each / sum(needed) for each in needed]
    yield _text(summary.title, "Caption", keep=True)
    yield table(cells, widths, borders=("top", "bottom"), headed=True, padding=2)
    yield paragraph("", "Reason")


def _remarks(remarks: Remarks, style: str) -> Iterator[str]:
    if remarks.sentences:
        yield _text(remarks.title, "Heading2")
        yield from (_text(each, style) for each in remarks.sentences)


def _listed(*listings: Listing) -> Iterator[str]:
    count, rows = sizes.columns(*listings, font_size=_FONT_SIZE), []
    for listing in listings:
        cells = [_text(entry, "Equation") for entry, _ in listing.entries]
        cells += [_text("", "Equation")] * (-len(cells) % count)
        for start in range(0, len(cells), count):
            label = _text("" if start else listing.title, "Label")
            rows.append([label, *cells[start : start + count]])
    if rows:
        share = (sizes.TEXT_WIDTH - sizes.LABEL_WIDTH) / count
        yield table(rows, [sizes.LABEL_WIDTH, *[share] * count])


def _equations(section: Section, left: float) -> str:
    """A table aligns the signs in any word processor. Office Math's marks work only in Word."""
    room = sizes.TEXT_WIDTH - sizes.REASON_WIDTH + 12 - left
    rows = [row for each in section.equations for row in _equation(each, room)]
    return table(rows, [left, room, sizes.TEXT_WIDTH - left - room])


def _equation(equation: Equation, room: float) -> Iterator[list[str]]:
    """One row of the table for each of the equation's, kept on one page unless they are many."""
    lines = [omml.displayed(row) for row in breaking.rows(equation.parts, room / _FORMULA_EM)]
    left, reason = omml.displayed(equation.left, "right") if equation.left else "", equation.reason
    for place, line in enumerate(lines, 1):
        keep = place < len(lines) < _MOST_ROWS_TOGETHER
        middle = paragraph(line, "Equation", keep=keep)
        if equation.verdict and place == len(lines):
            note = _text(equation.verdict, "Label") + (_text(reason, "Reason") if reason else "")
        else:
            note = _text(reason, "Reason")
        yield [paragraph(left, "Equation", right=True, keep=keep), middle, note]
        left, reason = "", ()


def _table(shafts: Table) -> Iterator[str]:
    short = len(shafts.rows) < 16
    headings = [
        _text(name, "Cell", right=place > 1, keep=True)
        + (_text(unit, "Reason", right=True, keep=True) if unit else "")
        for place, (name, unit) in enumerate(shafts.headings)
    ]
    rows = [
        [
            _text(cell, "Cell", right=place > 1, keep=short and row is not shafts.rows[-1])
            for place, cell in enumerate(row)
        ]
        for row in shafts.rows
    ]
    widths = sizes.table_columns(shafts)[1]
    yield table([headings, *rows], widths, borders=("top", "bottom"), headed=True, padding=2)
    if shafts.note:
        yield _text(shafts.note, "Reason")


def _captioned(listing: Listing) -> Iterator[str]:
    if not listing.entries:
        return
    yield _text(listing.title, "Heading2")
    yield from (_text(each, "Normal", keep=True) for each in listing.remarks)
    together = listing.entries[:-1] if len(listing.entries) < 20 else ()
    rows = [
        [_text(each[0], "Equation", keep=each in together), _text(each[1], "Reason")]
        for each in listing.entries
    ]
    first = min(30, sizes.widest(listing) + 3) * _FONT_SIZE
    sides = ("top", "left", "bottom", "right")
    yield table(rows, [first, sizes.TEXT_WIDTH - first], borders=sides, padding=8)
