"""What all Word documents share: an A4 file with our styles, and ways to add to it."""

from __future__ import annotations

import io
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from typing import NamedTuple

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.section import Section
from docx.shared import Mm, Pt, RGBColor

from drives.render.documents.pdf import as_png
from drives.render.documents.printout import Figure
from drives.render.documents.sizes import Placement
from drives.render.documents.word_markup import field

_LOCALES = {"en": "en-GB", "sr": "sr-Cyrl-RS", "sr-latn": "sr-Latn-RS", "ru": "ru-RU"}


class Style(NamedTuple):
    """A paragraph's style. Lengths are in points."""

    size: float
    bold: bool = False
    grey: bool = False
    before: float = 0
    after: float = 6
    alignment: Align = Align.LEFT
    spacing: float = 1.05  # lines
    indent: float = 0  # of the first line


def blank(title: str, language: str, styles: Mapping[str, Style]) -> Document:
    document = docx.Document()
    properties = document.core_properties
    properties.title, properties.author, properties.comments = title[:255], "", ""
    properties.created = properties.modified = datetime.now(UTC)
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    for element in document.styles.element.iter(qn("w:lang")):
        element.set(qn("w:val"), _LOCALES.get(language, language))
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    for name, style in styles.items():
        _define(document, name, style)
    return document


def _define(document: Document, name: str, wanted: Style) -> None:
    styles = document.styles
    style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    # The library's template brings theme fonts, letter spacing and a blue rule.
    for own in style.element.xpath("w:rPr | w:pPr/w:pBdr"):
        own.getparent().remove(own)
    style.font.name, style.font.size = "Times New Roman", Pt(wanted.size)
    style.font.bold, style.font.color.rgb = wanted.bold, RGBColor(*[70 if wanted.grey else 0] * 3)
    layout = style.paragraph_format
    layout.space_before, layout.space_after = Pt(wanted.before), Pt(wanted.after)
    layout.alignment, layout.line_spacing = wanted.alignment, wanted.spacing
    layout.first_line_indent, layout.widow_control = Pt(wanted.indent), True


def number_pages(section: Section) -> None:
    section.footer.paragraphs[0]._p.extend(_parsed(field("PAGE")))


def append(document: Document, markup: Iterable[str]) -> None:
    end = document.element.body.sectPr
    for piece in markup:
        end.addprevious(_parsed(piece)[0])


def _parsed(markup: str) -> list[object]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{markup}</w:body>"))


def add_picture(document: Document, figure: Figure, placed: Placement) -> None:
    """It stays on one page with the caption that follows."""
    holder = document.add_paragraph()
    layout = holder.paragraph_format
    layout.alignment, layout.keep_with_next, layout.line_spacing = Align.CENTER, True, 1
    picture = io.BytesIO(as_png(figure, turned=placed.turned))
    side = {"height" if placed.turned else "width": Pt(placed.width)}
    shape = holder.add_run().add_picture(picture, **side)
    shape._inline.docPr.set("descr", figure.description)


def saved(document: Document) -> bytes:
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()
