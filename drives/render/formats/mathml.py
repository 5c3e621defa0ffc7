"""Formulas as MathML Core. All text is escaped, so the results are safe to put in a page."""

from __future__ import annotations

from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString

from drives.render.typeset import (
    MINUS,
    PLUS,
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
from drives.render.worksheet.lines import Line


def math(node: Node) -> SafeString:
    return _math(_markup(node))


def math_parts(line: Line) -> list[SafeString]:
    """The line's left side, then each further part with the sign before it.

    Browsers do not break a formula, so a page sets these side by side, and they wrap at the signs.
    """
    pieces = [_markup(line.left)]
    for place, part in enumerate(line.parts):
        for sign, term in _terms("=" if place else line.sign, part):
            pieces.append(f'<mo form="infix">{escape(sign)}</mo>{_markup(term)}')
    if line.unit:
        gap = "" if line.unit == "°" else "\u00a0"
        pieces[-1] += f'<mtext class="unit">{gap}{escape(line.unit)}</mtext>'
    return [_math(piece) for piece in pieces]


def _terms(sign: str, part: Node) -> list[tuple[str, Node]]:
    """A sum of several fractions, such as a belt's length, may wrap before each term too."""
    if not isinstance(part, Row) or sum(isinstance(item, Fraction) for item in part.items) < 2:
        return [(sign, part)]
    terms: list[tuple[str, list[Node]]] = [(sign, [])]
    for item in part.items:
        if isinstance(item, Operator) and item.text in (PLUS, MINUS) and terms[-1][1]:
            terms.append((item.text, []))
        else:
            terms[-1][1].append(item)
    return [(before, Row(tuple(items))) for before, items in terms]


def _math(markup: str) -> SafeString:
    return SafeString(f'<math displaystyle="true">{markup}</math>')


def _markup(node: Node) -> str:
    match node:
        case Sign():
            return _sign(node)
        case Digits(text):
            return f"<mn>{text}</mn>"
        case Operator(text):
            return f"<mo>{escape(text)}</mo>"
        case Row(items):
            return f"<mrow>{''.join(map(_markup, items))}</mrow>"
        case Fraction(over, under):
            return f"<mfrac>{_markup(over)}{_markup(under)}</mfrac>"
        case Upright(text):
            return f"<mtext>{escape(text).replace(' ', '&#160;')}</mtext>"
        case Raised(base, exponent):
            return f"<msup>{_markup(base)}{_markup(exponent)}</msup>"
        case Radical(base, 2):
            return f"<msqrt>{_markup(base)}</msqrt>"
        case Radical(base, degree):
            return f"<mroot>{_markup(base)}<mn>{degree}</mn></mroot>"
        case Fenced(body, left, right):
            return f"<mrow><mo>{left}</mo>{_markup(body)}<mo>{right}</mo></mrow>"


@lru_cache(maxsize=4096)
def _sign(sign: Sign) -> str:
    letter = "".join(f"<mi>{escape(each)}</mi>" for each in sign.letter)
    if sign.letter.isascii() and len(sign.letter) > 1:
        letter = f"<mi>{escape(sign.letter)}</mi>"
    elif len(sign.letter) > 1:
        letter = f"<mrow>{letter}</mrow>".replace("<mi>Δ", '<mi mathvariant="normal">Δ')
    subscript = f"<mtext>{escape(sign.subscript)}</mtext>"
    primes = f'<mo class="prime">{"′" * sign.primes}</mo>'
    if sign.subscript and sign.primes:
        return f"<msubsup>{letter}{subscript}{primes}</msubsup>"
    if sign.subscript:
        return f"<msub>{letter}{subscript}</msub>"
    return f"<msup>{letter}{primes}</msup>" if sign.primes else letter
