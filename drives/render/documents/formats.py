"""The formats that a document comes in, by file extension."""

from __future__ import annotations

import gc
from collections.abc import Callable

from drives.render.documents.html import as_html
from drives.render.documents.latex import as_latex
from drives.render.documents.pdf import as_pdf
from drives.render.documents.printout import Printout
from drives.render.documents.report import pdf as report_pdf
from drives.render.documents.report.content import Report


def _as_docx(paper: Printout | Report) -> bytes:
    # python-docx and lxml take time and memory to load, and most processes never need them.
    from drives.render.documents import word
    from drives.render.documents.report import word as report_word

    content = report_word.as_docx(paper) if isinstance(paper, Report) else word.as_docx(paper)
    # The document's objects form reference cycles that hold 5 MB of XML. The garbage collector does
    # not see that memory, so it would not run by itself.
    gc.collect()
    return content


FORMATS: dict[str, Callable[[Printout], bytes]] = {
    "pdf": as_pdf,
    "docx": _as_docx,
    "html": lambda paper: as_html(paper).encode(),
    "svg": lambda paper: paper.figure.svg.encode(),
    "tex": lambda paper: as_latex(paper).encode(),
}
STYLES = ("plain", "gost")  # the second is the report
REPORT_FORMATS: dict[str, Callable[[Report], bytes]] = {"pdf": report_pdf.as_pdf, "docx": _as_docx}
