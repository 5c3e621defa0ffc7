"""Where a long line breaks: before an equals sign, and inside a part only if that is too wide.

No typesetter breaks a fraction, and LibreOffice breaks no formula at all, so every format takes
its rows from here. Widths are in ems, and a little over what the fonts in use need.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from drives.render.documents.prose import NO_BREAK
from drives.render.typeset import (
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
from drives.render.voice import with_unit
from drives.render.worksheet.lines import Line

_SCRIPT = 0.78
_WIDEST_LEFT = 7.0


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    return sum(map(_character_width, text))


def _character_width(character: str) -> float:
    if character in " \u00a0.,:;·-()Iijlt":
        return 0.34
    if character.isdigit():
        return 0.5
    if character in "MWmЖМФШЩЫЮЉЊ%@" or character > "\u2e7f":
        return 1.1
    return 0.8 if character.isupper() or character in "wжфшщыюљњ&#<>+=−" else 0.58


def width(node: Node) -> float:
    match node:
        case Sign(letter, subscript, primes):
            return text_width(letter) + 0.1 + max(_SCRIPT * text_width(subscript), 0.35 * primes)
        case Digits(text) | Upright(text):
            return text_width(text)
        case Operator(text):
            return 0.75 if text == "·" else 1.35
        case Row(items):
            return sum(map(width, items))
        case Fraction(over, under):
            return max(width(over), width(under)) + 0.3
        case Raised(base, exponent):
            return width(base) + _SCRIPT * width(exponent)
        case Radical(base, _):
            return width(base) + 1.4
        case Fenced(body, _, _):
            return width(body) + 1.3


def sides(line: Line) -> tuple[Node | None, list[Node]]:
    """What stands left of the aligned signs, and each further part with its sign before it."""
    parts = [[Operator("=" if place else line.sign), part] for place, part in enumerate(line.parts)]
    if line.sign == ":":
        parts[0][0] = Upright(f":{NO_BREAK}")
    if line.unit:
        parts[-1].append(Upright(with_unit("", line.unit).replace(" ", NO_BREAK)))
    left = line.left
    if isinstance(left, Row):  # a check against a limit, "a = 1 ≤ b = 2"
        parts.insert(0, list(left.items[1:]))
        left = left.items[0]
    if width(left) > _WIDEST_LEFT or line.sign == ":":
        return None, [Row((left, *parts[0])), *(Row(tuple(part)) for part in parts[1:])]
    return left, [Row(tuple(part)) for part in parts]


def rows(parts: list[Node], limit: float) -> list[Node]:
    """Pack a line's parts into rows no wider than the limit."""
    packed: list[list[Node]] = []
    room = 0.0
    for part in parts:
        whole = width(part)
        if whole > limit:
            room = 0.0
        for piece in pieces(part, limit) if whole > limit else (part,):
            needed = whole if piece is part else width(piece)
            if needed > room:
                packed.append([])
                room = limit
            packed[-1] += _flat(piece)
            room -= needed
    return [Row(tuple(row)) for row in packed]


def pieces(node: Node, limit: float) -> list[Node]:
    """Cut a formula before its operators. A fraction that is too wide is written with a slash."""
    if width(node) <= limit:
        return [node]
    cut: list[list[Node]] = []
    for atom in _atoms(node, limit - 3):
        if not cut or (isinstance(atom, Operator) and len(cut[-1]) > 1):
            cut.append([])
        cut[-1].append(atom)
    return [Row(tuple(piece)) for piece in cut]


def _flat(node: Node) -> list[Node]:
    if isinstance(node, Row):
        return [each for item in node.items for each in _flat(item)]
    return [node]


def _atoms(node: Node, limit: float) -> Iterator[Node]:
    match node:
        case Row(items):
            for item in items:
                yield from _atoms(item, limit)
        case _ if width(node) <= limit:
            yield node
        case Fraction(over, under):
            yield from _operand(over, limit)
            yield Operator("/")
            yield from _operand(under, limit)
        case Fenced(body, left, right):
            yield from (Upright(left), *_atoms(body, limit), Upright(right))
        case Radical(base, degree):
            yield from _atoms(Raised(Fenced(base), Digits(f"1/{degree}")), limit)
        case Raised(base, exponent):
            *first, last = _atoms(base, limit)
            yield from (*first, Raised(last, exponent))
        case _:
            yield node


def _operand(node: Node, limit: float) -> Iterator[Node]:
    return _atoms(Fenced(node) if isinstance(node, (Row, Fraction)) else node, limit)
