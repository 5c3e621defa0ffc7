"""A report as a Word file, with real styles and native equations."""

from __future__ import annotations

from collections.abc import Iterator

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.shared import Pt

from drives.render.documents import breaking, omml, word_file
from drives.render.documents.prose import Prose
from drives.render.documents.report import page, word_frame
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
from drives.render.documents.word_file import Style
from drives.render.documents.word_markup import paragraph, runs, table

_TEXT = Style(page.FONT_SIZE, after=0, spacing=1.5)
_HEADING = _TEXT._replace(bold=True, before=12, after=6, indent=page.INDENT)
_CELL = Style(page.TABLE_FONT_SIZE, before=3, after=3, spacing=1)
_STYLES = {
    "Normal": _TEXT,
    "Body Text": _TEXT._replace(alignment=Align.JUSTIFY, indent=page.INDENT),
    "Heading 1": _HEADING,
    "Heading 2": _HEADING,
    "Byline": _CELL._replace(alignment=Align.RIGHT),
    "Equation": _TEXT._replace(alignment=Align.CENTER, before=2, after=8, spacing=1),
    "Legend": _TEXT,
    "Caption": _TEXT._replace(alignment=Align.CENTER, before=6, after=16, spacing=1),
    "Table Caption": _TEXT._replace(before=6, after=6, spacing=1),
    "Cell": _CELL,
    "Gap": Style(8, after=0, spacing=1.5),
    "Footer": _CELL._replace(alignment=Align.CENTER),
    word_frame.STYLE: Style(9, after=0, spacing=1),
}
_GRID = ("top", "left", "bottom", "right", "insideH", "insideV")


def as_docx(report: Report) -> bytes:
    document = word_file.blank(report.title, report.language, _STYLES)
    _lay_out(document, report)
    if report.byline:
        word_file.append(document, [paragraph(runs((report.byline,)), "Byline")])
    for item in report.items:
        if isinstance(item, Picture):
            word_file.add_picture(document, item.figure, page.place(item.figure))
        word_file.append(document, _markup(item))
    return word_file.saved(document)


def _lay_out(document: Document, report: Report) -> None:
    section = document.sections[0]
    section.left_margin, section.right_margin = Pt(page.LEFT), Pt(page.RIGHT)
    section.top_margin = Pt(page.TOP)
    section.bottom_margin = Pt(page.FRAMED_BOTTOM if report.frame else page.BOTTOM)
    if report.frame:
        word_frame.add_frame(section, report.frame)
    else:
        section.footer_distance = Pt(page.BOTTOM / 2)
        word_file.number_pages(section)


def _markup(item: Item) -> Iterator[str]:
    match item:
        case Heading(text, "unnumbered"):
            centred = '<w:ind w:firstLine="0"/><w:jc w:val="center"/>'
            yield paragraph(runs((text,)), "Heading1", layout=centred)
        case Heading(text, level):
            yield paragraph(runs((text,)), "Heading1" if level == "chapter" else "Heading2")
        case Paragraph(prose, leads):
            yield paragraph(runs(prose), "BodyText", keep=leads)
        case Formula():
            yield _formula(item)
        case Legend():
            yield from _legend(item)
        case Table():
            yield from _table(item)
        case Picture(_, caption):
            yield paragraph(runs((caption,)), "Caption")


def _formula(formula: Formula) -> str:
    """In a table, since Word shrinks the fractions of an equation that shares its paragraph."""
    rows = []
    for place, row in enumerate(formula.rows, 1):
        is_last = place == len(formula.rows)
        kept = formula.leads if is_last else len(formula.rows) <= page.MOST_ROWS_TOGETHER
        number = runs((formula.number,)) if is_last else ""
        rows.append(
            [
                paragraph(omml.displayed(row, "center"), "Equation", keep=kept),
                paragraph(number, "Equation", right=True, keep=kept),
            ]
        )
    return table(rows, [page.TEXT_WIDTH - page.NUMBER_WIDTH, page.NUMBER_WIDTH])


def _legend(legend: Legend) -> Iterator[str]:
    """The entries stand one under another, clear of the word that opens the first."""
    hanging = round(20 * page.FONT_SIZE * (breaking.text_width(legend.opening) + 0.1))
    for place, entry in enumerate(legend.entries):
        opening = "" if place else runs((f"{legend.opening} ",)) + "<w:r><w:tab/></w:r>"
        layout = f'<w:ind w:left="{hanging}" w:hanging="{0 if place else hanging}"/>'
        yield paragraph(opening + runs(entry), "Legend", layout=layout)


def _table(figures: Table) -> Iterator[str]:
    size, widths = page.table_columns(figures)
    together = len(figures.rows) <= page.MOST_ROWS_TOGETHER

    def cell(prose: Prose, *, worded: bool, keep: bool) -> str:
        content = runs(prose, None if size == page.TABLE_FONT_SIZE else size)
        layout = "" if worded else '<w:jc w:val="center"/>'
        return paragraph(content, "Cell", keep=keep, layout=layout)

    rows = [[cell(each, worded=False, keep=True) for each in figures.headings]]
    for place, row in enumerate(figures.rows, 1):
        keep = together and place < len(figures.rows)
        rows.append([cell(c, worded=at in figures.worded, keep=keep) for at, c in enumerate(row)])
    yield paragraph(runs((figures.caption,)), "TableCaption", keep=True)
    yield table(rows, widths, borders=_GRID, headed=True, padding=page.CELL_PADDING)
    yield paragraph("", "Gap")
