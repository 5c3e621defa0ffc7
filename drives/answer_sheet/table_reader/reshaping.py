"""Makes an ordinary table of results that are written down in another way."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from drives.answer_sheet.table_reader.headings import SYMBOL, read_heading
from drives.answer_sheet.table_reader.labels import read_label
from drives.calc.quantities.alphabets import fold
from drives.calc.quantities.numerals import read_numeral, tidy

Cells = Sequence[Sequence[str]]

_VALUE = re.compile(r"(?!1 ?/ ?\D|10 ?[\^³⁻])[≈~'+\-−]? ?[.,]?\d|.*= ?[≈~]? ?\d|\w{3}[.-]\d\d$")
_NUMBER = re.compile(r"\d[\d.,]*|[-–—]")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def holds_value(cell: str) -> bool:
    """Whether the cell is meant as a number, be it readable or not."""
    return bool(_VALUE.match(cell[:200]))


def number_without_unit(cell: str) -> float | None:
    numeral = read_numeral(tidy(cell))
    return None if numeral is None or numeral.rest.strip() else numeral.value


def statements_as_table(cells: Cells) -> Cells:
    """Gather results that each name their own shaft: "P₂ = 3,78 кВт", or "P2 | 3,78 | кВт"."""
    headings: dict[str, str] = {}
    labels: dict[object, str] = {}
    values: dict[tuple[object, str], str] = {}
    for texts, value in _statements(cells):
        heading = read_heading(texts)
        if heading is None or not (shaft := _shaft_named(heading.rest)):
            continue
        label = read_label(shaft)
        place = label.role if label.number is None else label.number
        symbol = SYMBOL.search(heading.rest)
        name = symbol["letter"] if symbol else heading.meanings[0].key.replace("_", " ")
        column = fold(name) + heading.meanings[0].key
        headings.setdefault(column, f"{name}, {texts[-1]}" if heading.has_unit else name)
        labels.setdefault(place, shaft)
        suffix = heading.meanings[0].suffix if heading.has_unit else ""
        values.setdefault((place, column), value + suffix if _NUMBER.fullmatch(value) else value)
    if len(labels) < 2:
        return []
    rows = [
        (shaft, *(values.get((place, column), "") for column in headings))
        for place, shaft in labels.items()
    ]
    return [("", *headings.values()), *rows]


def _statements(cells: Cells) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each result, with the texts that say what it is. The last of them may be its unit."""
    for row in cells:
        filled = [cell[:300].translate(_SUBSCRIPTS) for cell in row if cell]
        equations = [part for cell in filled for part in cell.split(";") if "=" in part.strip("= ")]
        for equation in equations:
            result = equation.rpartition("=")[2].strip(" .,")
            unit = result.lstrip("0123456789., ")
            yield (equation.partition("=")[0].strip(), unit), result.removesuffix(unit).strip()
        # A number in the first cell is a label.
        numbers = [at for at, cell in enumerate(filled) if at and holds_value(cell)]
        if not equations and len(numbers) == 1:
            at = numbers[0]
            yield (
                (*(cell.strip("= ") for cell in filled[:at]), *filled[at + 1 : at + 2]),
                filled[at],
            )


def _shaft_named(text: str) -> str:
    symbol = SYMBOL.search(text)
    for name in (symbol["subscript"] or "" if symbol else "", SYMBOL.sub("", text).strip(" ,")):
        label = read_label(name)
        if label.number is not None or label.role:
            return name
    return ""
