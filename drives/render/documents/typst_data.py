"""Formulas and running text as the lists that formulas.typ sets.

Typst's time goes by the number of items, so all that is plain text is joined into one string.
A list holds strings, and lists that begin with the name of a shape.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from drives.render.documents.prose import Prose
from drives.render.typeset import (
    TIMES,
    Digits,
    Fenced,
    Fraction,
    Node,
    Operator,
    Radical,
    Raised,
    Row,
    Sign,
    Upright,
)

_LONG_WORD = re.compile(r"\S{22,}")
_GAP = "\u2005"  # a quarter of an em
_DOT = "⋅"  # the text font's own middle dot is as wide as a digit


def prose_data(prose: Prose) -> list[Any]:
    return [text_data(span) if isinstance(span, str) else _sign(span) for span in prose]


def text_data(text: str) -> str:
    """A very long name may break anywhere, since it would not fit beside a formula."""
    return _LONG_WORD.sub(lambda word: "\u200b".join(word[0]), text).replace(TIMES, _DOT)


def formula_data(node: Node) -> list[Any]:
    return _joined(_items(node))


def _joined(items: Iterable[Any]) -> list[Any]:
    joined: list[Any] = []
    for item in items:
        if isinstance(item, str) and joined and isinstance(joined[-1], str):
            joined[-1] += item
        else:
            joined.append(item)
    return joined


def _items(node: Node) -> Iterator[Any]:
    match node:
        case Sign():
            yield _sign(node)
        case Digits(text) | Upright(text):
            yield text.replace(TIMES, _DOT)
        case Operator(text):
            yield f"{_GAP}{_DOT}{_GAP}" if text == TIMES else f"\u00a0{text}\u00a0"
        case Row(items):
            for item in items:
                yield from _items(item)
        case Fraction(over, under):
            yield ("fraction", formula_data(over), formula_data(under))
        case Raised(base, exponent):
            yield ("raised", formula_data(base), formula_data(exponent))
        case Radical(base, degree):
            yield ("root", formula_data(base), degree)
        case Fenced(body, left, right):
            yield ("fenced", formula_data(body), left, right)


@lru_cache(maxsize=4096)
def _sign(sign: Sign) -> tuple[str, str, str, int]:
    is_word = len(sign.letter) > 1 and sign.letter.isascii()
    letter = sign.letter if is_word else "".join(map(_slanted, sign.letter))
    return ("sign", letter, sign.subscript, sign.primes)


def _slanted(letter: str) -> str:
    """Latin letters and small Greek ones have italic twins in Unicode, made for mathematics."""
    if letter == "h":
        return "ℎ"
    name = unicodedata.name(letter, "")
    if not name.startswith(("LATIN", "GREEK SMALL")):
        return letter
    try:
        return unicodedata.lookup(
            f"MATHEMATICAL ITALIC {name.partition(' ')[2].replace(' LETTER', '')}"
        )
    except KeyError:
        return letter
