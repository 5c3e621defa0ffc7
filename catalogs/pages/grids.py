"""A table ready to print, whose less usual figures carry a mark for how sure they are."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogs.models import Basis, FigureRow

_MARKS = "*†‡§¶#"
_MEANINGS = {
    Basis.TWO_SOURCES: _("two separately typed copies agree"),
    Basis.ONE_SOURCE: _("found in one copy only"),
    Basis.RECALLED: _("found in no copy; check before use"),
    Basis.LECTURE: _("as the course teaches them; other textbooks differ a little"),
    Basis.UNRATED: _("not compared with a second copy"),
    Basis.ASSUMED: _("the course gives none; taken as for cylindrical gears"),
    Basis.LOCAL: _("entered or changed by a teacher on this site"),
}


@dataclass
class Figure:
    text: str
    basis: str = ""
    mark: str = ""


@dataclass(frozen=True)
class Cell:
    figures: Sequence[Figure]
    numeric: bool = True


@dataclass(frozen=True)
class Head:
    text: str
    numeric: bool = True
    span: int = 1


@dataclass(frozen=True)
class Grid:
    """The first cell of each row heads it. `groups` stand above `heads`."""

    heads: Sequence[Head]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    groups: Sequence[Head] = ()


def words(text: object) -> Cell:
    return Cell([Figure(str(text))], numeric=False)


def figure(text: str, basis: str = "") -> Cell:
    return Cell([Figure(text, basis)] if text else [])


def field_head(model: type[FigureRow], name: str, *, numeric: bool = True) -> Head:
    label = getattr(model._meta.get_field(name), "verbose_name", name)
    # A unit such as об/мин must not break after its slash.
    return Head(str(capfirst(label)).replace("/", "/\N{WORD JOINER}"), numeric)


def symbol(letter: str, index: str) -> SafeString:
    return format_html("<var>{}<sub>{}</sub></var>", letter, index)


def mark_figures(grids: Iterable[Grid]) -> list[tuple[str, object]]:
    """Marks all but the commonest basis, and returns the legend: each mark and its meaning."""
    figures = [
        each
        for grid in grids
        for row in grid.rows
        for cell in row
        for each in cell.figures
        if each.basis
    ]
    bases = [basis for basis, _count in Counter(each.basis for each in figures).most_common()]
    marks = dict(zip(bases[1:], _MARKS, strict=False))
    for each in figures:
        each.mark = marks.get(each.basis, "")
    return [(marks.get(basis, ""), _MEANINGS[Basis(basis)]) for basis in bases]
