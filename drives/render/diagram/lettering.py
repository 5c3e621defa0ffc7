"""Text in a picture: how wide it will be, and its markup. SVG cannot measure text for us."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from html import escape
from typing import NamedTuple

SIZE = 16
HEIGHT = 16
_SUBSCRIPT = 0.75
_LONGEST_NAME = 16
_INDEXED = re.compile(r"([^\W\d_]{1,2})(\d{1,4})")
# XML has no way to write these at all.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# In ems, and a little over what the serif faces in use need.
_WIDTHS = {
    **dict.fromkeys(" .,:;'()|Iijlft!", 0.37),
    **dict.fromkeys("0123456789", 0.52),
    **dict.fromkeys("mwжмфшщыюљњ%", 0.84),
    **dict.fromkeys("MW@&ЖМФШЩЫЮЉЊ…—", 1.06),
}


class Lettering(NamedTuple):
    markup: str
    width: int


def as_text(text: str) -> str:
    """Escape any text for use as XML content or as an attribute value."""
    return escape(_UNWRITABLE.sub("\ufffd", text))


def _width(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if character > "\u052f" and unicodedata.category(character) not in ("Pd", "Zs", "No", "Sm"):
        return 1.25
    return 0.76 if character.isupper() else 0.58


def text_width(text: str, size: float = SIZE) -> int:
    return round(size * sum(map(_width, text)))


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…"


def plain(text: str, size: float = SIZE) -> Lettering:
    return Lettering(as_text(text), text_width(text, size))


def italic(letter: str) -> Lettering:
    return Lettering(f'<tspan font-style="italic">{as_text(letter)}</tspan>', text_width(letter))


def lowered(subscript: str, size: float = SIZE) -> Lettering:
    """A subscript to lettering of this size. What follows it stays as low, unless it is raised."""
    small = size * _SUBSCRIPT
    markup = f'<tspan dy="3" font-size="{small:g}">{as_text(subscript)}</tspan>'
    return Lettering(markup, text_width(subscript, small))


def subscripted(letter: str, subscript: str, size: float = SIZE) -> Lettering:
    markup, width = lowered(subscript, size)
    return Lettering(as_text(letter) + markup, text_width(letter, size) + width)


@lru_cache(maxsize=2048)
def name_of(name: str, size: float = SIZE) -> Lettering:
    """A part's name as a book sets it: the 1 of ``z1`` is a subscript."""
    if match := _INDEXED.fullmatch(name):
        return subscripted(match[1], match[2], size)
    return plain(shortened(name), size)


def wrapped(text: str, size: float, width: int) -> list[str]:
    """Broken at spaces into lines that are no wider than this, where the words allow it."""
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
