"""The frame's title blocks, forms 2 and 2a of GOST 2.104, as cells in millimetres."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from drives.calc.quantities.text import Text, msg
from drives.render.documents import breaking
from drives.render.documents.printout import Byline, printable
from drives.render.documents.sizes import MILLIMETRE
from drives.render.voice import Voice

WIDTH, ROW = 185, 5
FRAME_LEFT, FRAME_EDGE = 20, 5  # from the paper's left edge, and from the other three

_REVISION_COLUMNS = (7, 10, 23, 15, 10)
_REVISION_LABELS = (msg("Rev."), msg("Sht."), msg("Doc. no."), msg("Sign."), msg("Date"))
_ROLES = (msg("Drawn"), msg("Chk'd"), None, msg("Std. chk."), msg("Appr."))
_SMALL, _SMALLEST = 9, 5  # points
_LINE = 1.15  # ems


@dataclass(frozen=True, slots=True)
class TitleCell:
    left: int
    top: int
    width: int
    height: int
    text: str = ""
    size: float = _SMALL
    centred: bool = True
    counter: Literal["", "page", "pages"] = ""  # printed in place of the text
    thin: tuple[str, ...] = ()  # the sides, of "top" and "bottom", that have a thin line


@dataclass(frozen=True, slots=True)
class TitleBlock:
    height: int
    cells: tuple[TitleCell, ...]


@dataclass(frozen=True, slots=True)
class Frame:
    first: TitleBlock
    later: TitleBlock


def frame(title: str, byline: Byline, voice: Voice) -> Frame:
    code = printable(byline.code) or usual_code(printable(byline.variant), voice)
    sheet = voice.say(msg("Sht."))
    later = (
        *_revisions(voice),
        _fitted(65, 0, 110, 15, code, 18),
        TitleCell(175, 0, 10, 5, sheet, _SMALL),
        TitleCell(175, 5, 10, 10, size=12, counter="page"),
    )
    school = ", ".join(filter(None, map(printable, (byline.school, byline.group))))
    first = (
        *_revisions(voice),
        *_signatures(byline, voice),
        _fitted(65, 0, 120, 15, code, 18),
        _fitted(65, 15, 70, 25, f"{title}\n{voice.say(msg('Design report'))}", 13),
        _label(135, 15, 15, msg("Stage mark"), voice),
        TitleCell(150, 15, 15, ROW, sheet),
        _label(165, 15, 20, msg("Shts."), voice),
        *(TitleCell(left, 20, 5, ROW) for left in (135, 140, 145)),
        TitleCell(150, 20, 15, ROW, counter="page"),
        TitleCell(165, 20, 20, ROW, counter="pages"),
        _fitted(135, 25, 50, 15, school, 12),
    )
    return Frame(TitleBlock(8 * ROW, first), TitleBlock(3 * ROW, later))


def usual_code(variant: str, voice: Voice) -> str:
    """The subject's initials, the variant, no assembly or part, and the kind of document."""
    return voice.say(msg("ME {variant}.00.00 DR", variant=variant.zfill(2)))


def _revisions(voice: Voice) -> Iterator[TitleCell]:
    lefts = accumulate(_REVISION_COLUMNS, initial=0)
    for left, width, label in zip(lefts, _REVISION_COLUMNS, _REVISION_LABELS, strict=False):
        yield TitleCell(left, 0, width, ROW, thin=("bottom",))
        yield TitleCell(left, ROW, width, ROW, thin=("top",))
        yield _label(left, 2 * ROW, width, label, voice)


def _signatures(byline: Byline, voice: Voice) -> Iterator[TitleCell]:
    names = (byline.name, byline.teacher, "", "", "")
    for row, (role, name) in enumerate(zip(_ROLES, names, strict=True)):
        top = (3 + row) * ROW
        thin = ("top",) * (row > 0) + ("bottom",) * (row < len(_ROLES) - 1)
        texts = (voice.say(role) if role else "", printable(name), "", "")
        for left, width, text in zip((0, 17, 40, 55), (17, 23, 15, 10), texts, strict=True):
            text, size = _fit(text, width, ROW, _SMALL)
            yield TitleCell(left, top, width, ROW, text, size, centred=False, thin=thin)


def _label(left: int, top: int, width: int, label: Text, voice: Voice) -> TitleCell:
    text = voice.say(label)
    size = min(_SMALL, int(2 * width * MILLIMETRE / breaking.text_width(text)) / 2)
    return TitleCell(left, top, width, ROW, text, size)


def _fitted(left: int, top: int, width: int, height: int, text: str, size: float) -> TitleCell:
    return TitleCell(left, top, width, height, *_fit(text, width, height, size))


def _fit(text: str, width: int, height: int, size: float) -> tuple[str, float]:
    """The text at the largest size that its cell holds. Past the smallest, its end is cut."""
    while True:
        room = (width - 1) * MILLIMETRE / size
        lines = sum(_line_count(each, room) for each in text.split("\n"))
        if lines * _LINE * size <= height * MILLIMETRE:
            return text, size
        if size > _SMALLEST:
            size -= 0.5
        else:
            text = text[:-2] + "…"


def _line_count(text: str, room: float) -> int:
    count, used = 1, 0.0
    for word in text.split(" "):
        width = breaking.text_width(word)
        if used and used + width > room:
            count, used = count + 1, 0
        count += int(width // room)
        used += width % room + breaking.text_width(" ")
    return count
