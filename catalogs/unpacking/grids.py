"""What each reader gives: a table laid out in rows and columns."""

import zipfile
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element, parse

MAX_TABLES = 500
WIDEST = 1000
# Stands for a picture or an embedded object, so that its cell is not taken for an empty one.
UNREADABLE = "[?]"


class RefusedError(Exception):
    """Its one argument is a code, which the server puts into words."""


@dataclass
class UnpackedTable:
    name: str
    rows: list[list[Any]] = field(default_factory=list)
    # Top, left, bottom and right, counted from 0, the last ones included.
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)
    first_number: int = 1
    holds_only_text: bool = True


def read_xml(archive: zipfile.ZipFile, name: str) -> Element:
    # Parsed from a stream, piece by piece, so that the thread that watches memory gets its turns.
    with archive.open(name) as stream:
        return parse(stream).getroot()


def read_count(text: str | None, default: int = 0) -> int:
    """A count that a file states, such as a cell's span, cut down to one that can be laid out."""
    return min(int(text[:9]), WIDEST) if text and text.isdecimal() else default
