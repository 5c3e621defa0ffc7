"""The tables of an HTML page, or of Excel 2003's XML. Registers export both under the name .xls."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

from catalogs.unpacking.grids import MAX_TABLES, WIDEST, RefusedError, UnpackedTable, read_count

_ROWS = ("tr", "row")
_CELLS = ("td", "th", "cell")
_UNSEEN = ("script", "style", "title", "template", "comment", "select")
_BREAKS = ("br", "p", "div", "li")
_SCRIPTS = {"sub": "_", "sup": "^"}


@dataclass
class _OpenTable:
    grid: UnpackedTable
    # For each column, the last row that a cell from above reaches.
    covered: dict[int, int] = field(default_factory=dict)
    column: int = 0
    is_in_row: bool = False
    pieces: list[str] | None = None
    place: int | None = None  # of the open cell; None while the caption is open

    def start_row(self) -> None:
        self.end_text()
        self.grid.rows.append([])
        self.column, self.is_in_row = 0, True

    def start_cell(self, attributes: dict[str, str | None]) -> None:
        self.end_text()
        if not self.is_in_row:
            self.start_row()
        top = len(self.grid.rows) - 1
        left = max(self.column, _count(attributes, "ss:index") - 1)
        while self.covered.get(left, -1) >= top:
            left += 1
        if left > WIDEST:
            raise RefusedError("columns")
        right = left + max(_count(attributes, "colspan") - 1, _count(attributes, "ss:mergeacross"))
        bottom = top + max(_count(attributes, "rowspan") - 1, _count(attributes, "ss:mergedown"))
        if (bottom, right) != (top, left):
            self.grid.merges.append((top, left, bottom, right))
            self.covered.update(dict.fromkeys(range(left, right + 1), bottom))
        self.place, self.column, self.pieces = left, right + 1, []

    def end_text(self) -> None:
        if self.pieces is not None and self.place is None:
            self.grid.name = "".join(self.pieces)
        elif self.pieces is not None and self.place is not None:
            row = self.grid.rows[-1]
            row += [*[""] * (self.place - len(row)), "".join(self.pieces).strip()]
        self.pieces = self.place = None


def _count(attributes: dict[str, str | None], name: str) -> int:
    return read_count((attributes.get(name) or "").strip())


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.grids: list[UnpackedTable] = []
        self.open: list[_OpenTable] = []
        self.unseen = ""
        self.sheet_name = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        if tag in _UNSEEN:
            self.unseen = tag
        elif tag == "worksheet":
            self.sheet_name = dict(attrs).get("ss:name") or ""
        elif tag == "table":
            self.grids.append(UnpackedTable(self.sheet_name))
            self.open.append(_OpenTable(self.grids[-1]))
        elif not self.open:
            return
        elif tag in _ROWS:
            self.open[-1].start_row()
        elif tag in _CELLS:
            self.open[-1].start_cell(dict(attrs))
        elif tag == "caption":
            self.open[-1].end_text()
            self.open[-1].pieces = []
        else:
            self.handle_data(" " if tag in _BREAKS else _SCRIPTS.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag == self.unseen:
            self.unseen = ""
        elif tag in _BREAKS:
            self.handle_data(" ")
        elif self.open and tag in (*_CELLS, *_ROWS, "caption", "table"):
            self.open[-1].end_text()
            self.open[-1].is_in_row &= tag in _CELLS
            if tag == "table":
                self.open.pop()

    def handle_data(self, data: str) -> None:
        if self.open and not self.unseen and self.open[-1].pieces is not None:
            self.open[-1].pieces.append(data)


def read_markup(text: str) -> list[UnpackedTable]:
    tables = _Tables()
    tables.feed(text)
    tables.close()
    for table in tables.open:
        table.end_text()
    return tables.grids[:MAX_TABLES]
