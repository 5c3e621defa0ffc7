"""Makes an ordinary table of results that are written down in another way."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from drives.answer_sheet.table_reader.headings import SYMBOL, names_other_quantity, read_heading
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


def split_at_spaces(lines: Sequence[str]) -> Cells:
    """A table copied from a PDF has only spaces between its cells.

    It is taken only if every row has as many numbers as the header has names.
    """
    rows = [_label_and_numbers(line.split()) for line in lines]
    first = next((at for at, row in enumerate(rows) if len(row) > 2 and at), None)
    if first is None:
        return []
    data = [row for row in rows[first:] if len(row) > 2]
    if len({len(row) for row in data}) > 1:
        return []
    words, count = lines[first - 1].split(), len(data[0]) - 1
    if read_heading((data[0][0],)):
        return [("", *words[-count:]), *data] if len(words) >= count else []
    headings = _grouped_headings(words)
    return [("", *headings), *data] if len(headings) == count else []


def _label_and_numbers(words: Sequence[str]) -> tuple[str, ...]:
    start = len(words)
    while start > 1 and _NUMBER.fullmatch(words[start - 1]):
        start -= 1
    if start == 1 < len(words) and read_label(words[0]).names_shaft:
        start = 2
    return " ".join(words[:start]), *words[start:]


def _grouped_headings(words: Sequence[str]) -> list[str]:
    """Each symbol begins a heading, unless it follows a comma and so is a unit."""
    headings: list[str] = []
    for word in words:
        is_unit = bool(headings) and headings[-1].endswith(",")
        if not is_unit and (SYMBOL.match(word) or names_other_quantity(word)):
            headings.append(word)
        elif headings:
            headings[-1] += f" {word}"
    return headings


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
