"""A document as a download."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

_MEDIA_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "html": "text/html; charset=utf-8",
    "svg": "image/svg+xml; charset=utf-8",
    "tex": "text/plain; charset=utf-8",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_LONGEST_NAME = 80


def attachment(content: bytes, title: str, extension: str) -> HttpResponse:
    """The file is named after the title, in characters that every system allows."""
    stem = "-".join(re.findall(r"\w+", title))[:_LONGEST_NAME].strip("-") or "drive"
    response = HttpResponse(content, content_type=_MEDIA_TYPES[extension])
    disposition = content_disposition_header(as_attachment=True, filename=f"{stem}.{extension}")
    response["Content-Disposition"] = disposition or "attachment"
    return response
