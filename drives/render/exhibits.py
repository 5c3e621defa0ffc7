"""The tables and pictures that may close a block of a worksheet. Every format prints these."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from drives.render.diagram import svg
from drives.render.diagram.geometry import Box
from drives.render.typeset import Sign

Cell: TypeAlias = tuple[str | Sign, ...]  # words and symbols, one after another


@dataclass(frozen=True, slots=True)
class Summary:
    """A small table. Its first column says in words what each row is."""

    title: str
    headings: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]


@dataclass(frozen=True, slots=True)
class Drawing:
    kind: str  # a word for its CSS class
    bounds: Box
    contents: str  # SVG elements, with all of the user's text escaped
    caption: str
    description: tuple[str, ...]  # what it shows, for a reader who cannot see it

    def markup(self, embedding: svg.Embedding | None = None) -> str:
        """The SVG: for a file of its own, or with an ``embedding`` for a page."""
        return svg.picture(
            self.kind, self.bounds, self.caption, self.description, self.contents, embedding
        )


Exhibit: TypeAlias = Summary | Drawing
