"""The document as LaTeX, to paste into one's own report."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from drives.render.documents import breaking
from drives.render.documents.printout import Listing, Printout, Remarks, Section, Table, Working
from drives.render.documents.prose import Prose
from drives.render.exhibits import Summary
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

_ROW_WIDTH = 28.0  # ems: an article's text, less the left side
_OPERATORS = {"·": r"\cdot", "−": "-", "≤": r"\le", "≥": r"\ge", "×": r"\times", "≈": r"\approx"}
_GREEK = {
    letter: "\\" + unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδζηθικλμνξπρστυχψω"
} | {"ε": r"\varepsilon", "φ": r"\varphi", "Δ": r"\Delta", "Σ": r"\Sigma", "Ω": r"\Omega"}
_MATHEMATICAL = _OPERATORS | _GREEK | {"↻": r"\circlearrowright", "↺": r"\circlearrowleft"}
_ESCAPES = str.maketrans(
    {
        **{character: f"\\{character}" for character in "#$%&_{}"},
        **{character: f"${{{command}}}$" for character, command in _MATHEMATICAL.items()},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "[": "{[}",
        '"': r"\textquotedbl{}",
        "`": r"\textasciigrave{}",
        "°": r"$^\circ$",
        "′": "$'$",
        "\u00a0": "~",
        "–": "--",
    }
)
_RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED, "-0123456789")
_PREAMBLES = {
    "ru": r"% \usepackage[T2A]{fontenc} \usepackage[russian]{babel}",
    "sr": r"% \usepackage[T2A]{fontenc}",
}


def as_latex(paper: Printout) -> str:
    """Its first lines name, as comments, the packages that it needs."""
    packages = _PREAMBLES.get(paper.language, r"% \usepackage[T1]{fontenc}")
    paragraphs = [
        "% \\usepackage{amsmath,amssymb,longtable} \\allowdisplaybreaks\n" + packages,
        rf"\section*{{{_text(paper.title)}}}",
        r" \qquad ".join(_text(f"{label}: {value}") for label, value in paper.byline),
        _heading(paper.task_title),
        *map(_prose, paper.statement),
        *(_working(paper.working) if paper.working else ()),
    ]
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _text(text: str) -> str:
    escaped = re.sub(r"-(?=-)", "-\0", text).translate(_ESCAPES).replace("\0", "{}")
    return re.sub(
        f"[{_RAISED}]+", lambda raised: f"$^{{{raised[0].translate(_LOWERED)}}}$", escaped
    )


def _prose(prose: Prose) -> str:
    return "".join(_text(span) if isinstance(span, str) else f"${_sign(span)}$" for span in prose)


def _heading(title: str, level: str = "subsection") -> str:
    return rf"\{level}*{{{_text(title)}}}"


def _working(working: Working) -> Iterator[str]:
    yield _heading(working.title)
    yield from _remarks(working.errors)
    yield from _listing(working.given)
    yield from _listing(working.wanted)
    for section in working.sections:
        yield from _section(section)
    if working.table:
        yield _heading(working.table.title, "subsubsection")
        yield "\n".join(_table(working.table))
    for section in working.further_sections:
        yield from _section(section)
    yield from _listing(working.answer)
    yield from _listing(working.missing)
    yield from _remarks(working.notes)


def _section(section: Section) -> Iterator[str]:
    yield _heading(section.title, "subsubsection")
    yield from map(_prose, section.remarks)
    yield "\n".join(_equations(section))
    for exhibit in section.exhibits:
        if isinstance(exhibit, Summary):
            yield "\n".join(_summary(exhibit))


def _summary(summary: Summary) -> Iterator[str]:
    yield rf"\begin{{center}}\footnotesize {_text(summary.title)}\par\smallskip"
    yield rf"\begin{{tabular}}{{l{'r' * (len(summary.headings) - 1)}}}"
    yield r"  \hline"
    for row in (summary.headings, *summary.rows):
        rule = r" \hline" if row is summary.headings or row is summary.rows[-1] else ""
        yield "  " + " & ".join(map(_prose, row)) + rf" \\{rule}"
    yield r"\end{tabular}\end{center}"


def _remarks(remarks: Remarks) -> Iterator[str]:
    if remarks.sentences:
        yield _heading(remarks.title, "subsubsection")
        yield from map(_prose, remarks.sentences)


def _listing(listing: Listing) -> Iterator[str]:
    if listing.entries:
        yield _heading(listing.title, "subsubsection")
        yield from map(_prose, listing.remarks)
        yield "; ".join(_prose(entry) for entry, _ in listing.entries)


def _equations(section: Section) -> Iterator[str]:
    for place, equation in enumerate(section.equations):
        reason = _prose(equation.reason)
        if place == 0:
            yield from filter(None, (reason, r"\begin{align*}"))
        elif reason:
            yield rf"  \intertext{{{reason}}}"
        rows = (_formula(row) for row in breaking.rows(equation.parts, _ROW_WIDTH))
        left = _formula(equation.left) if equation.left else ""
        end = r" \\" if place + 1 < len(section.equations) else ""
        if equation.verdict:
            end = rf" \quad \textbf{{{_text(equation.verdict)}}}{end}"
        yield f"  {left} &" + " \\\\\n    &".join(rows) + end
    yield r"\end{align*}"


def _table(table: Table) -> Iterator[str]:
    yield r"{\footnotesize\setlength{\tabcolsep}{3pt}"
    yield rf"\begin{{longtable}}{{lp{{9em}}{'r' * (len(table.headings) - 2)}}}"
    yield r"  \hline"
    yield "  " + " & ".join(_prose(name) for name, _ in table.headings) + r" \\"
    yield "  " + " & ".join(_text(unit) for _, unit in table.headings) + r" \\ \hline \endhead"
    for numeral, source, *cells in table.rows:
        yield (
            "  "
            + " & ".join((numeral, rf"\raggedright {_text(source)}", *map(_text, cells)))
            + r" \tabularnewline"
        )
    yield r"  \hline"
    yield r"\end{longtable}"
    yield _text(table.note) + r"\par}"


def _formula(node: Node) -> str:
    match node:
        case Sign():
            return _sign(node)
        case Digits(text):
            return text.replace(",", "{,}").replace("−", "-")
        case Upright(text):
            return rf"\text{{{_text(text)}}}"
        case Operator(text):
            return _OPERATORS.get(text, text)
        case Row(items):
            return " ".join(map(_formula, items))
        case Fraction(over, under):
            return rf"\frac{{{_formula(over)}}}{{{_formula(under)}}}"
        case Raised(base, exponent):
            primed = isinstance(base, Sign) and base.primes
            body = f"{{{_formula(base)}}}" if primed else _formula(base)
            return f"{body}^{{{_formula(exponent)}}}"
        case Radical(base, degree):
            return rf"\sqrt{'' if degree == 2 else f'[{degree}]'}{{{_formula(base)}}}"
        case Fenced(body, left, right):
            return rf"\left{left} {_formula(body)} \right{right}"


def _sign(sign: Sign) -> str:
    letter = " ".join(
        _GREEK.get(each) or (each if each.isascii() and each.isalpha() else _formula(Upright(each)))
        for each in sign.letter
    )
    subscript = rf"_{{\text{{{_text(sign.subscript)}}}}}" if sign.subscript else ""
    return letter + "'" * sign.primes + subscript
