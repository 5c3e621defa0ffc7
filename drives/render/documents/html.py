"""One HTML file that needs no other: its style, its font and its diagram are inside it."""

from __future__ import annotations

import base64
from functools import cache
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from config.folders import RESOURCE_DIR
from drives.render.documents import breaking
from drives.render.documents.printout import Equation, Listing, Printout, Remarks, Section, Working
from drives.render.documents.prose import Prose
from drives.render.documents.prose import as_html as prose_markup
from drives.render.formats import exhibits_html, mathml

_WIDEST_PIECE = 17.0  # ems: what a phone has right of the equals signs


def as_html(paper: Printout) -> str:
    context = {
        "paper": paper,
        "font": _font(),
        "statement": [_prose(each) for each in paper.statement],
        "svg": SafeString(paper.figure.svg),
        "working": paper.working and _working(paper.working),
    }
    return render_to_string("documents/solution.html", context)


@cache
def _font() -> str:
    path = RESOURCE_DIR / "static" / "vendor" / "stix-two-math" / "stix-two-math.woff2"
    return base64.b64encode(path.read_bytes()).decode()


def _prose(prose: Prose) -> SafeString:
    return SafeString(prose_markup(prose))


def _working(working: Working) -> dict[str, Any]:
    table = working.table
    return {
        "title": working.title,
        "errors": _remarks(working.errors),
        "lists": [_listing(each) for each in (working.given, working.wanted) if each.entries],
        "sections": [_section(*each) for each in enumerate(working.sections, 1)],
        "further_sections": [
            _section(*each)
            for each in enumerate(working.further_sections, len(working.sections) + bool(table) + 1)
        ],
        "table": table,
        "headings": table and [(_prose(name), unit) for name, unit in table.headings],
        "boxes": [_listing(each) for each in (working.answer, working.missing) if each.entries],
        "notes": _remarks(working.notes),
    }


def _section(number: int, section: Section) -> dict[str, Any]:
    return {
        "number": number,
        "title": section.title,
        "remarks": [_prose(each) for each in section.remarks],
        "equations": [_equation(each) for each in section.equations],
        "exhibits": exhibits_html.in_file(section.exhibits),
    }


def _remarks(remarks: Remarks) -> dict[str, Any]:
    return {"title": remarks.title, "sentences": [_prose(each) for each in remarks.sentences]}


def _listing(listing: Listing) -> dict[str, Any]:
    return {
        "title": listing.title,
        "remarks": [_prose(each) for each in listing.remarks],
        "entries": [(_prose(entry), caption) for entry, caption in listing.entries],
    }


def _equation(equation: Equation) -> tuple[str, str, str, str]:
    """Browsers do not break a formula, so its pieces stand side by side and wrap."""
    pieces = (each for part in equation.parts for each in breaking.pieces(part, _WIDEST_PIECE))
    left = mathml.math(equation.left) if equation.left else ""
    parts = SafeString("".join(map(mathml.math, pieces)))
    return left, parts, equation.verdict, _prose(equation.reason)
