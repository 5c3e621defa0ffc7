"""A course's own symbols in place of the usual ones: T → M, P_тр → P_треб, _пк → _п."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from drives.calc.quantities.text import Text, msg

# Few keyboards have Greek letters, so these may be typed by their names.
_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθλμνξρστφχψω"
}
_WRITTEN = re.compile(r"([^\W\d_]{0,3})(?:_([^\W_](?:[^\W_]|[,./-]){0,15}))?")
_NUMBERED = re.compile(r"(.*?)(\d*)")


class Spelling(NamedTuple):
    letter: str
    subscript: str


Renaming = tuple[Spelling, Spelling]  # the usual spelling, and the course's own


def read_spelling(typed: str) -> Spelling | None:
    """Read "T", "eta_пк" or "_пк". None if the text is not a symbol."""
    letter, bar, subscript = (part.strip() for part in typed.partition("_"))
    match = _WRITTEN.fullmatch(_GREEK.get(letter, letter) + bar + subscript)
    return Spelling(match[1], match[2] or "") if match and match[0] else None


def symbol_fault(typed: str) -> Text | None:
    if read_spelling(typed):
        return None
    return msg("Write a letter, with its subscript after an underscore: T or P_req.")


def renamed(symbol: Spelling, renamings: Iterable[Renaming]) -> Spelling:
    """A rule for the whole symbol goes before those for its letter and for its subscript."""
    letters: dict[str, str] = {}
    words: dict[str, str] = {}
    for usual, own in renamings:
        if usual == symbol:
            return Spelling(own.letter or symbol.letter, own.subscript)
        if not usual.letter:
            words.setdefault(usual.subscript, own.subscript or own.letter)
        elif not usual.subscript and not own.subscript:
            letters.setdefault(usual.letter, own.letter)
    subscript = words.get(symbol.subscript) or ",".join(
        _renamed_word(word, words) for word in symbol.subscript.split(",")
    )
    return Spelling(letters.get(symbol.letter, symbol.letter), subscript)


def _renamed_word(word: str, words: dict[str, str]) -> str:
    """A rule for пк holds for пк1 and пк2 too."""
    match = _NUMBERED.fullmatch(word)
    if word in words or match is None or match[1] not in words:
        return words.get(word, word)
    return words[match[1]] + match[2]
