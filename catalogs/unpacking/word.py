"""The tables of a Word file, each named by the paragraph before it."""

import io
import zipfile
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from xml.etree.ElementTree import Element

from catalogs.unpacking.grids import MAX_TABLES, UnpackedTable, read_count, read_xml
from catalogs.unpacking.word_text import UNSEEN, name_of, setting, text_of

_LONGEST_NAME = 120


class _Lists:
    """Counts automatic numbering, which is how the № column of a table is usually filled."""

    def __init__(self, numbering: Element) -> None:
        starts = {
            setting(each, ".", "abstractNumId"): setting(each, "{*}lvl/{*}start")
            for each in numbering.iterfind("{*}abstractNum")
        }
        self.starts = {
            setting(each, ".", "numId"): setting(each, "{*}lvlOverride/{*}startOverride")
            or starts.get(setting(each, "{*}abstractNumId"))
            for each in numbering.iterfind("{*}num")
        }
        self.seen: Counter[str | None] = Counter()

    def number(self, paragraph: Element) -> str:
        key = setting(paragraph, "{*}pPr/{*}numPr/{*}numId")
        if key not in self.starts:
            return ""
        self.seen[key] += 1
        return str(read_count(self.starts[key], 1) + self.seen[key] - 1)


def read_word(data: bytes) -> Iterator[UnpackedTable]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        document = read_xml(
            archive, min(name for name in names if name.startswith("word/document"))
        )
        numbering = "word/numbering.xml"
        lists = _Lists(read_xml(archive, numbering) if numbering in names else Element("none"))
    return islice(_tables(document, lists), MAX_TABLES)


def _tables(container: Element, lists: _Lists) -> Iterator[UnpackedTable]:
    """Tables in text boxes and in other tables' cells are found too."""
    caption = ""
    for block in _within(container, "p", "tbl"):
        if name_of(block) == "p":
            caption = text_of(block).strip() or caption
        else:
            yield _grid(block, caption[:_LONGEST_NAME], lists)
            caption = ""
        yield from _tables(block, lists)


def _grid(table: Element, name: str, lists: _Lists) -> UnpackedTable:
    grid = UnpackedTable(name)
    cells: list[list[int]] = []  # top, left, bottom, right
    above: dict[int, list[int]] = {}
    rows = (row for row in _within(table, "tr") if row.find("{*}trPr/{*}del") is None)
    for top, row in enumerate(rows):
        texts = [""] * read_count(setting(row, "{*}trPr/{*}gridBefore"), 0)
        for cell in _within(row, "tc"):
            left, width = len(texts), max(1, read_count(setting(cell, "{*}tcPr/{*}gridSpan"), 1))
            text = ""
            if _continues(cell, "vMerge") and left in above:
                above[left][2] = top
            elif _continues(cell, "hMerge") and left and cells:
                cells[-1][3] = left + width - 1
            else:
                text = _cell_text(cell, lists)
                above[left] = [top, left, top, left + width - 1]
                cells.append(above[left])
            texts += [text, *[""] * (width - 1)]
        grid.rows.append(texts)
    grid.merges = [(a, b, c, d) for a, b, c, d in cells if (a, b) != (c, d)]
    return grid


def _cell_text(cell: Element, lists: _Lists) -> str:
    paragraphs = [block for block in _within(cell, "p", "tbl") if name_of(block) == "p"]
    numbers = [lists.number(paragraph) for paragraph in paragraphs]
    return " ".join(map(text_of, paragraphs)).strip() or "".join(numbers[:1])


def _continues(cell: Element, merge: str) -> bool:
    return setting(cell, f"{{*}}tcPr/{{*}}{merge}") in ("", "continue")


def _within(parent: Element, *names: str) -> Iterator[Element]:
    """The nearest elements with these names, through content controls and other wrappers."""
    for child in parent:
        if name_of(child) in names:
            yield child
        elif name_of(child) not in UNSEEN:
            yield from _within(child, *names)
