"""Paragraphs and tables as WordprocessingML. Building it as text is many times faster than
python-docx's cell by cell, which matters for a drive of a thousand lines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from drives.render.documents.prose import Prose

_TWIPS = 20  # to a point
_FIXED_HYPHEN = '</w:t><w:noBreakHyphen/><w:t xml:space="preserve">'


def runs(prose: Prose, size: float | None = None) -> str:
    """``size`` is in points, where it is not that of the paragraph's style."""
    markup, sized = [], _sized(size)
    for span in prose:
        if isinstance(span, str):
            markup.append(_run(span, sized))
        else:
            markup.append(_run(span.letter, f"<w:i/>{sized}") + _run("′" * span.primes, sized))
            subscript = _run(span.subscript, f'{sized}<w:vertAlign w:val="subscript"/>')
            markup.append(subscript.replace("-", _FIXED_HYPHEN))
    return "".join(markup)


def field(code: str, size: float | None = None) -> str:
    """A number that the word processor keeps up to date, such as PAGE."""
    steps = (
        '<w:fldChar w:fldCharType="begin"/>',
        f"<w:instrText>{code}</w:instrText>",
        '<w:fldChar w:fldCharType="separate"/>',
        "<w:t>1</w:t>",
        '<w:fldChar w:fldCharType="end"/>',
    )
    return "".join(f"<w:r><w:rPr>{_sized(size)}</w:rPr>{step}</w:r>" for step in steps)


def _sized(size: float | None) -> str:
    return f'<w:sz w:val="{round(2 * size)}"/>' if size else ""


def _run(text: str, properties: str = "") -> str:
    if not text:
        return ""
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(
    content: str, style: str, *, right: bool = False, keep: bool = False, layout: str = ""
) -> str:
    """``content`` is runs or an equation; ``keep`` holds it on one page with the next.

    ``layout`` is markup for its spacing, indent or alignment, where these are not its style's.
    """
    properties = (
        f'<w:pStyle w:val="{style}"/>'
        + ("<w:keepNext/>" if keep else "")
        + layout
        + ('<w:jc w:val="right"/>' if right else "")
    )
    return f"<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>"


def table(
    rows: Iterable[Sequence[str]],
    widths: Sequence[float],
    *,
    borders: Sequence[str] = (),
    headed: bool = False,
    padding: float = 0,
) -> str:
    """Each cell is paragraphs. ``borders`` names the ruled sides, in the order of the schema."""
    twips = [round(width * _TWIPS) for width in widths]
    margins = "".join(
        f'<w:{side} w:w="{round(padding * _TWIPS)}" w:type="dxa"/>' for side in ("left", "right")
    )
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(twips)}" w:type="dxa"/>'
        f'<w:tblBorders>{"".join(map(_rule, borders))}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>"
        + "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
        + "</w:tblGrid>"
        + "".join(
            _row(row, twips, heads=headed and not place, ruled="insideV" in borders)
            for place, row in enumerate(rows)
        )
        + "</w:tbl>"
    )


def _rule(side: str) -> str:
    return f'<w:{side} w:val="single" w:sz="6" w:space="0" w:color="000000"/>'


def _row(cells: Sequence[str], widths: Sequence[int], *, heads: bool, ruled: bool) -> str:
    underline = f"<w:tcBorders>{_rule('bottom')}</w:tcBorders>" if heads else ""
    align = "top" if heads and not ruled else "center"
    whole = "<w:cantSplit/>" if cells[0].count("<w:p>") < 8 else ""
    return (
        f"<w:tr><w:trPr>{whole}{'<w:tblHeader/>' if heads else ''}</w:trPr>"
        + "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{underline}'
            f'<w:vAlign w:val="{align}"/></w:tcPr>{cell}</w:tc>'
            for cell, width in zip(cells, widths, strict=True)
        )
        + "</w:tr>"
    )
