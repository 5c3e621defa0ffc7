"""What a report is made of. Every number and every line break is already decided here."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from drives.render.documents.printout import Figure
from drives.render.documents.prose import Prose
from drives.render.documents.report.title_block import Frame
from drives.render.typeset import Node


@dataclass(frozen=True, slots=True)
class Heading:
    text: str  # with its number
    level: Literal["chapter", "section", "unnumbered"]


@dataclass(frozen=True, slots=True)
class Paragraph:
    prose: Prose
    leads: bool = False  # it stays on one page with what follows


@dataclass(frozen=True, slots=True)
class Formula:
    rows: tuple[Node, ...]
    number: str = ""  # in its brackets
    leads: bool = False  # it stays on one page with what follows


@dataclass(frozen=True, slots=True)
class Legend:
    opening: str  # "where"
    entries: tuple[Prose, ...]


@dataclass(frozen=True, slots=True)
class Table:
    caption: str
    headings: tuple[Prose, ...]
    rows: tuple[tuple[Prose, ...], ...]
    worded: frozenset[int]  # the columns that hold words, and are set flush left


@dataclass(frozen=True, slots=True)
class Picture:
    figure: Figure
    caption: str


Item: TypeAlias = Heading | Paragraph | Formula | Legend | Table | Picture


@dataclass(frozen=True, slots=True)
class Report:
    language: str
    title: str
    byline: str  # stands above the chapter when there is no frame to hold it
    items: tuple[Item, ...]
    frame: Frame | None
