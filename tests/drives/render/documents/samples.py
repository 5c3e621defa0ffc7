"""Schemes to print, and ways to read a document back."""

import io
import zipfile
from xml.etree import ElementTree

import pypdfium2

from drives.calc.solver import solve_document
from drives.render.documents import Byline
from drives.render.documents.formats import FORMATS
from drives.render.documents.printout import printout
from drives.render.voice import Voice
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import drive

MARKUP = '<b>x</b> #panic("x") & $y$'
OFFICE = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}


def solution_of(document):
    return solve_document(document, shipped_catalog())


def written(document, extension, language="en", byline=None, **options):
    solution = solution_of(document)
    voice = Voice.of(solution.scheme, language)
    return FORMATS[extension](printout(solution, voice, byline or Byline(), **options))


def long_drive(length):
    kinds = ("spur", "bearings", "chain", "coupling")
    elements = [
        (f"E{place}", kinds[place % 4], {"efficiency": 0.99 - place % 7 / 1000})
        for place in range(length - 1)
    ]
    for place, (_, _, keys) in enumerate(elements[::2]):
        keys["ratio"] = 1.25 if place % 2 else 0.8
    return drive({"speed": 1450}, *elements, ("S", "output", {"power": 2}))


def pdf_pages(content):
    """Each page's text, with all white space as single spaces."""
    pages = pypdfium2.PdfDocument(content)
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pages]


def pdf_text(content):
    return " ".join(pdf_pages(content))


def pdf_text_edges(content):
    """The least distances of any text from the left and the right edge of its page, in mm."""
    gaps = []
    for page in pypdfium2.PdfDocument(content):
        text = page.get_textpage()
        boxes = (text.get_rect(place) for place in range(text.count_rects()))
        gaps += [(left, page.get_width() - right) for left, _, right, _ in boxes]
    return tuple(min(side) * 25.4 / 72 for side in zip(*gaps, strict=True))


def docx_body(content):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml"))


def text_of(element):
    return "".join(element.itertext()).replace("\u00a0", " ").replace("\u200b", "")
