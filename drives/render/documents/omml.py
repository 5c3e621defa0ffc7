"""Formulas as Office Math, which Word and LibreOffice edit as their own equations."""

from __future__ import annotations

from html import escape
from typing import Literal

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

# LibreOffice turns an equation into its own language, where these two would end a name early.
_UNQUOTED = str.maketrans({'"': "″", "\\": "\\\u200b"})
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_STYLES = {
    "slanted": "",
    "plain": '<m:rPr><m:sty m:val="p"/></m:rPr>',
    "text": "<m:rPr><m:nor/></m:rPr>",
}


def displayed(node: Node, side: Literal["left", "center", "right"] = "left") -> str:
    """An equation that fills a paragraph, centred or flush with one side."""
    # LibreOffice shows an error for an operator that has nothing before it.
    first = node.items[0] if isinstance(node, Row) else node
    lead = _run("\u200b", "text") if isinstance(first, Operator) else ""
    return (
        f'<m:oMathPara><m:oMathParaPr><m:jc m:val="{side}"/></m:oMathParaPr>'
        f"<m:oMath>{lead}{_markup(node)}</m:oMath></m:oMathPara>"
    )


def _run(text: str, style: str) -> str:
    text = text.translate(_UNQUOTED)
    return f'<m:r>{_STYLES[style]}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _markup(node: Node) -> str:
    match node:
        case Sign():
            return _sign(node)
        case Digits(text):
            return _run(text.replace("−", "-"), "plain")
        case Upright(text):
            return _run(text, "text")
        case Operator(text):
            return _run({"·": "⋅", "−": "-"}.get(text, text), "plain")
        case Row(items):
            return "".join(map(_markup, items))
        case Fraction(over, under):
            return f"<m:f><m:num>{_markup(over)}</m:num><m:den>{_markup(under)}</m:den></m:f>"
        case Raised(base, exponent):
            return f"<m:sSup><m:e>{_markup(base)}</m:e><m:sup>{_markup(exponent)}</m:sup></m:sSup>"
        case Radical(base, degree):
            index = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            if degree != 2:
                index = f"<m:deg>{_run(str(degree), 'plain')}</m:deg>"
            return f"<m:rad>{index}<m:e>{_markup(base)}</m:e></m:rad>"
        case Fenced(body, left, right):
            fences = f'<m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr>'
            return f"<m:d>{fences}<m:e>{_markup(body)}</m:e></m:d>"


def _sign(sign: Sign) -> str:
    letter = _run(
        sign.letter, "text" if len(sign.letter) > 1 and sign.letter.isascii() else "slanted"
    )
    if sign.primes:
        letter += _run("′" * sign.primes, "text")
    if not sign.subscript:
        return letter
    return f"<m:sSub><m:e>{letter}</m:e><m:sub>{_run(sign.subscript, 'text')}</m:sub></m:sSub>"
