"""The frame in a Word file: a rectangle in the header, and the title block in the footer."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.section import Section, _Footer, _Header
from docx.shared import Mm, Pt

from drives.render.documents.report import page
from drives.render.documents.report.title_block import (
    FRAME_EDGE,
    FRAME_LEFT,
    ROW,
    WIDTH,
    Frame,
    TitleBlock,
    TitleCell,
)
from drives.render.documents.sizes import MILLIMETRE
from drives.render.documents.word_markup import field, paragraph, runs

STYLE = "Title Block"
_STYLE_ID = STYLE.replace(" ", "")
_THICK, _THIN = 10, 3  # eighths of a point
_FIELDS = {"page": "PAGE", "pages": "NUMPAGES"}
_LAST_LINE = 1  # points: a footer must end in a paragraph, which stands under the frame
_CLEARANCE = 6  # millimetres between the text and the title block


def add_frame(section: Section, frame: Frame) -> None:
    section.different_first_page_header_footer = True
    section.header_distance = Mm(FRAME_EDGE)
    section.footer_distance = Pt(FRAME_EDGE * MILLIMETRE - _LAST_LINE - _THICK / 16)
    sheets = (
        (section.first_page_header, section.first_page_footer, frame.first),
        (section.header, section.footer, frame.later),
    )
    for number, (header, footer, block) in enumerate(sheets, 1):
        _fill(header, paragraph(_rectangle(number), _STYLE_ID))
        _fill(
            footer, _blank_line(_CLEARANCE * MILLIMETRE) + _table(block) + _blank_line(_LAST_LINE)
        )


def _fill(holder: _Header | _Footer, markup: str) -> None:
    holder.is_linked_to_previous = False
    namespaces = f'{nsdecls("w")} xmlns:v="urn:schemas-microsoft-com:vml"'
    holder._element[:] = list(parse_xml(f"<w:body {namespaces}>{markup}</w:body>"))


def _rectangle(number: int) -> str:
    """Word's page borders cannot stand 20 mm from the paper's edge, so the frame is a shape."""
    sizes = {
        "margin-left": FRAME_LEFT,
        "margin-top": FRAME_EDGE,
        "width": WIDTH,
        "height": 297 - 2 * FRAME_EDGE,
    }
    style = "".join(f"{name}:{size * MILLIMETRE:.2f}pt;" for name, size in sizes.items())
    return (
        f'<w:r><w:pict><v:rect id="frame{number}" style="position:absolute;{style}z-index:-1;'
        'mso-position-horizontal-relative:page;mso-position-vertical-relative:page" filled="f" '
        f'strokecolor="black" strokeweight="{_THICK / 8}pt"/></w:pict></w:r>'
    )


def _blank_line(points: float) -> str:
    spacing = f'<w:spacing w:line="{round(20 * points)}" w:lineRule="exact"/>'
    return paragraph("", _STYLE_ID, layout=spacing)


def _twips(millimetres: float) -> int:
    return round(20 * millimetres * MILLIMETRE)


def _table(block: TitleBlock) -> str:
    edges = sorted({WIDTH, *(cell.left for cell in block.cells)})
    grid = "".join(
        f'<w:gridCol w:w="{_twips(right) - _twips(left)}"/>' for left, right in pairwise(edges)
    )
    indent = _twips(FRAME_LEFT) - round(20 * page.LEFT)
    margins = '<w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/>'
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{_twips(WIDTH)}" w:type="dxa"/>'
        f'<w:tblInd w:w="{indent}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>{grid}</w:tblGrid>"
        f"{''.join(_rows(block, edges))}</w:tbl>"
    )


def _rows(block: TitleBlock, edges: list[int]) -> Iterator[str]:
    for top in range(0, block.height, ROW):
        crossing = (each for each in block.cells if each.top <= top < each.top + each.height)
        cells = (_cell(each, top, edges) for each in sorted(crossing, key=lambda each: each.left))
        height = f'<w:trHeight w:val="{_twips(ROW)}" w:hRule="exact"/>'
        yield f"<w:tr><w:trPr>{height}</w:trPr>{''.join(cells)}</w:tr>"


def _cell(cell: TitleCell, top: int, edges: list[int]) -> str:
    span = edges.index(cell.left + cell.width) - edges.index(cell.left)
    merge = ""
    if cell.height > ROW:
        merge = f'<w:vMerge w:val="{"restart" if cell.top == top else "continue"}"/>'
    borders = "".join(
        f'<w:{side} w:val="single" w:sz="{_THIN if side in cell.thin else _THICK}" w:space="0" '
        'w:color="000000"/>'
        for side in ("top", "left", "bottom", "right")
    )
    lines = [runs((line,), cell.size) for line in cell.text.split("\n")]
    if cell.counter:
        lines = [field(_FIELDS[cell.counter], cell.size)]
    layout = '<w:jc w:val="center"/>' if cell.centred else f'<w:ind w:left="{_twips(0.5)}"/>'
    content = (
        paragraph(each, _STYLE_ID, layout=layout) for each in (lines if cell.top == top else [""])
    )
    return (
        f'<w:tc><w:tcPr><w:tcW w:w="{_twips(cell.width)}" w:type="dxa"/>'
        f'<w:gridSpan w:val="{span}"/>{merge}<w:tcBorders>{borders}</w:tcBorders>'
        f'<w:vAlign w:val="center"/></w:tcPr>{"".join(content)}</w:tc>'
    )
