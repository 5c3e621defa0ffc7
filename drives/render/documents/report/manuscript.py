"""A report being written. It numbers the sections, formulas, tables, figures and sources."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from drives.calc.quantities.text import Text, msg
from drives.render.documents import breaking
from drives.render.documents.printout import Figure
from drives.render.documents.prose import NO_BREAK, Prose, Writer, joined
from drives.render.documents.report import page
from drives.render.documents.report.content import (
    Formula,
    Heading,
    Item,
    Legend,
    Paragraph,
    Picture,
    Table,
)
from drives.render.documents.report.naming import capitalised
from drives.render.typeset import TIMES, Node, Operator, Row, Upright
from drives.render.voice import Voice
from drives.render.worksheet.lines import Line

_CHAPTER = 1
# A line must not begin with a number, a reference, a dash or a per cent sign.
_BINDING_SPACE = re.compile(r"(?<=\w) (?=\d)| (?=[\[–%])")


class Manuscript:
    def __init__(self, voice: Voice, title: Text) -> None:
        self.voice = voice
        self.write = Writer(voice).write
        self.items: list[Item] = [Heading(f"{_CHAPTER} {voice.say(title)}", "chapter")]
        self._counts: Counter[str] = Counter()
        self._sources: list[Text] = []

    def _next(self, sort: str) -> int:
        self._counts[sort] += 1
        return self._counts[sort]

    @property
    def next_table(self) -> str:
        """The number by which a sentence names the table that is about to follow."""
        return str(self._counts["table"] + 1)

    @property
    def next_figure(self) -> str:
        return str(self._counts["figure"] + 1)

    def cite(self, source: Text) -> str:
        if source not in self._sources:
            self._sources.append(source)
        return f"[{self._sources.index(source) + 1}]"

    def section(self, title: str) -> None:
        self.items.append(Heading(f"{_CHAPTER}.{self._next('section')} {title}", "section"))

    def paragraph(self, *sentences: Prose, leads: bool = False) -> None:
        if prose := joined((capitalised(each) for each in sentences if each), " "):
            self.items.append(Paragraph(_bound(prose), leads))

    def dashes(self, opening: Prose, entries: Sequence[Prose]) -> None:
        """A list whose entries continue the opening sentence."""
        self.paragraph(opening, leads=True)
        for entry in _punctuated(entries):
            self.items.append(Paragraph((f"–{NO_BREAK}", *_bound(entry))))

    def formula(self, line: Line, ending: str = ".", *, numbered: bool = True) -> None:
        """A comma for its ending announces a legend."""
        left, parts = breaking.sides(line)
        rows = breaking.rows([left, *parts] if left else parts, page.FORMULA_ROOM)
        endings = [*(_repeated_sign(row) for _, row in pairwise(rows)), ending]
        ended = (Row((*_items(row), Upright(end))) for row, end in zip(rows, endings, strict=True))
        number = f"({self._next('formula')})" if numbered else ""
        self.items.append(Formula(tuple(ended), number, ending == "," or bool(line.verdict)))

    def legend(self, entries: Sequence[Prose]) -> None:
        opening = self.voice.say(msg("where"))
        self.items.append(Legend(opening, tuple(map(_bound, _punctuated(entries)))))

    def table(
        self,
        title: str,
        headings: Sequence[Prose],
        rows: Iterable[Sequence[Prose | str]],
        worded: Iterable[int] = (0,),
    ) -> None:
        caption = msg("Table {number} – {title}", number=self._next("table"), title=title)
        cells = tuple(
            tuple((cell,) if isinstance(cell, str) else capitalised(cell) for cell in row)
            for row in rows
        )
        self.items.append(Table(self.voice.say(caption), tuple(headings), cells, frozenset(worded)))

    def picture(self, figure: Figure) -> None:
        number, title = self._next("figure"), figure.caption
        caption = msg("Figure {number} – {title}", number=number, title=title)
        self.items.append(Picture(figure, self.voice.say(caption)))

    def list_sources(self) -> None:
        if self._sources:
            self.items.append(Heading(self.voice.say(msg("List of sources")), "unnumbered"))
        for number, source in enumerate(self._sources, 1):
            entry = f"{number}{NO_BREAK}{self.voice.say(source)}"
            self.paragraph((entry,), leads=number < len(self._sources))


def _bound(prose: Prose) -> Prose:
    """With one sort of dash throughout, and with spaces that do not break where none should."""
    return tuple(
        _BINDING_SPACE.sub(NO_BREAK, span.replace("—", "–")) if isinstance(span, str) else span
        for span in prose
    )


def _punctuated(entries: Sequence[Prose]) -> list[Prose]:
    return [
        joined([entry, ("." if place == len(entries) else ";",)], "")
        for place, entry in enumerate(entries, 1)
    ]


def _items(row: Node) -> tuple[Node, ...]:
    return row.items if isinstance(row, Row) else (row,)


def _repeated_sign(following: Node) -> str:
    """A broken formula has its sign at the end of one row and again at the start of the next."""
    first = _items(following)[0]
    return NO_BREAK + first.text.replace(TIMES, "⋅") if isinstance(first, Operator) else ""
