"""Everything that a document holds, in order and in one voice. Each format prints this."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from drives.calc.design.retracing import marked_as_chosen
from drives.calc.modelling.layout import lay_out
from drives.calc.quantities.text import msg
from drives.calc.schema.key_reader import UNPRINTABLE
from drives.calc.solution import Solution
from drives.render.diagram import describe_drive, kinematic_diagram
from drives.render.documents import breaking
from drives.render.documents.directions import direction_line, turning_parts
from drives.render.documents.handing_in import for_handing_in
from drives.render.documents.prose import NO_BREAK, Prose, SymbolFinder, joined
from drives.render.documents.statement import statement
from drives.render.exhibits import Drawing, Exhibit
from drives.render.formats.text import VERDICTS, plain
from drives.render.typeset import Node, Sign
from drives.render.voice import Voice, with_unit
from drives.render.worksheet.blocks import Block, Worksheet, worksheet
from drives.render.worksheet.lines import Line, Scribe
from drives.render.worksheet.shaft_table import ShaftTable

BYLINE_LENGTH = 100


@dataclass(frozen=True, slots=True)
class Byline:
    name: str = ""
    group: str = ""
    variant: str = ""
    # Only a report has a place for these.
    teacher: str = ""
    school: str = ""
    code: str = ""  # of the document

    def labelled(self, voice: Voice) -> tuple[tuple[str, str], ...]:
        labels = (msg("Student"), msg("Group"), msg("Variant"))
        values = (self.name, self.group, self.variant)
        return tuple(
            (voice.say(label), printable(value))
            for label, value in zip(labels, values, strict=True)
        )

    def in_full(self, voice: Voice) -> tuple[tuple[str, str], ...]:
        further = ((msg("Teacher"), self.teacher), (msg("School or department"), self.school))
        return (
            *self.labelled(voice),
            *((voice.say(label), printable(value)) for label, value in further),
        )


@dataclass(frozen=True, slots=True)
class Figure:
    svg: str
    width: float  # in the picture's own units, where lettering is 16 high
    height: float
    caption: str
    description: str


@dataclass(frozen=True, slots=True)
class Equation:
    left: Node | None  # None: too wide to align, and so the start of the first part
    parts: list[Node]
    verdict: str  # of a check, in words
    reason: Prose


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    remarks: tuple[Prose, ...]
    equations: tuple[Equation, ...]
    exhibits: tuple[Exhibit, ...] = ()


@dataclass(frozen=True, slots=True)
class Listing:
    """Short statements such as ``n = 750 rpm``, each with its caption."""

    title: str
    remarks: tuple[Prose, ...]
    entries: tuple[tuple[Prose, str], ...]


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    headings: tuple[tuple[Prose, str], ...]  # each with its unit
    rows: tuple[tuple[str, ...], ...]
    note: str


@dataclass(frozen=True, slots=True)
class Remarks:
    title: str
    sentences: tuple[Prose, ...]


@dataclass(frozen=True, slots=True)
class Working:
    title: str
    errors: Remarks
    given: Listing
    wanted: Listing
    sections: tuple[Section, ...]
    table: Table | None
    further_sections: tuple[Section, ...]  # after the table
    answer: Listing
    missing: Listing
    notes: Remarks


@dataclass(frozen=True, slots=True)
class Printout:
    language: str
    title: str
    byline: tuple[tuple[str, str], ...]
    task_title: str
    statement: tuple[Prose, ...]
    figure: Figure
    working: Working | None  # None: the task alone


Content = Literal["solution", "task"]


def printout(
    solution: Solution,
    voice: Voice,
    byline: Byline = Byline(),
    *,
    title: str | None = None,
    asked: Sequence[str] | None = None,
    content: Content = "solution",
) -> Printout:
    solved = content == "solution"
    # Whoever is set a task to solve needs the design's choices as givens.
    chosen = marked_as_chosen(solution.scheme) if solved and asked is None else ()
    return Printout(
        language=voice.language,
        title=printable(title or solution.scheme.title) or voice.say(msg("Calculation of a drive")),
        byline=tuple(each for each in byline.labelled(voice) if each[1]),
        task_title=voice.say(msg("Task")),
        statement=statement(solution, voice, asked, chosen).paragraphs,
        figure=diagram_of(solution, voice, solution.values if solved else None),
        working=_working(solution, voice, asked) if solved else None,
    )


def printable(text: str) -> str:
    return UNPRINTABLE.sub(" ", text).strip()


def in_prose(line: Line) -> Prose:
    """A line that has a result and no formula."""
    left = line.left if isinstance(line.left, Sign) else plain(line.left)
    sign = ": " if line.sign == ":" else f" {line.sign} "
    rest = with_unit(sign + "".join(map(plain, line.parts)), line.unit)
    return joined([(left, rest.replace(" ", NO_BREAK))], "")


def diagram_of(solution: Solution, voice: Voice, values: Mapping[str, float] | None) -> Figure:
    layout = lay_out(solution.scheme)
    svg = kinematic_diagram(layout, voice, values)
    box = re.search(r'viewBox="\S+ \S+ (\S+) (\S+)"', svg)
    assert box is not None
    caption = voice.say(msg("Kinematic diagram of the drive"))
    description = " ".join(describe_drive(layout, voice, values))
    return Figure(svg, float(box[1]), float(box[2]), caption, description)


def figure_of(drawing: Drawing) -> Figure:
    left, top, right, bottom = drawing.bounds
    description = " ".join(drawing.description)
    return Figure(drawing.markup(), right - left, bottom - top, drawing.caption, description)


def _working(solution: Solution, voice: Voice, asked: Sequence[str] | None) -> Working:
    sheet, with_signs = worksheet(solution, voice), SymbolFinder(solution, voice)
    sheet = for_handing_in(sheet, Scribe(solution, voice))
    if asked is not None:
        sheet = _asking(sheet, Scribe(solution, voice), asked)
    else:
        sheet = _choices_apart(sheet, marked_as_chosen(solution.scheme), voice)

    def listing(block: Block) -> Listing:
        entries = tuple((in_prose(line), line.reason) for line in block.lines)
        return Listing(block.title, tuple(map(with_signs, block.remarks)), entries)

    def section(block: Block) -> Section:
        equations = tuple(_equations(block, voice, with_signs))
        return Section(
            block.title, tuple(map(with_signs, block.remarks)), equations, block.exhibits
        )

    errors = tuple(with_signs(each.text) for each in sheet.notices if each.level == "error")
    notes = tuple(with_signs(each.text) for each in sheet.notices if each.level != "error")
    return Working(
        title=voice.say(msg("Solution")),
        errors=Remarks(voice.say(msg("The givens cannot all be right")), errors),
        given=listing(replace(sheet.given, remarks=())),  # the statement has those
        wanted=listing(sheet.wanted),
        sections=tuple(map(section, sheet.before_table)),
        further_sections=tuple(map(section, sheet.after_table)),
        table=_table(sheet.table) if sheet.table else None,
        answer=listing(sheet.answer),
        missing=listing(sheet.missing),
        notes=Remarks(voice.say(msg("Remarks")), notes),
    )


def _choices_apart(sheet: Worksheet, chosen: Sequence[str], voice: Voice) -> Worksheet:
    """What a design chose opens the solution, and is not listed as given."""
    lines = tuple(line for line in sheet.given.lines if line.id in chosen)
    if not lines:
        return sheet
    given = tuple(line for line in sheet.given.lines if line.id not in chosen)
    choices = Block("chosen", voice.say(msg("Values chosen in the design")), lines)
    return replace(sheet, given=replace(sheet.given, lines=given), blocks=(choices, *sheet.blocks))


def _asking(sheet: Worksheet, scribe: Scribe, asked: Sequence[str]) -> Worksheet:
    found = asked_lines(scribe, asked, answered=True)
    return replace(
        sheet,
        wanted=replace(sheet.wanted, lines=asked_lines(scribe, asked, answered=False)),
        answer=replace(
            sheet.answer, lines=() if scribe.solution.status == "contradictory" else found
        ),
    )


def asked_lines(scribe: Scribe, asked: Sequence[str], *, answered: bool) -> tuple[Line, ...]:
    """``n = ?`` for each of the ids that the scheme has, or its answer."""
    solution, write = scribe.solution, scribe.stated if answered else scribe.asked
    lines = [write(name) for name in asked if solution.quantity(name)]
    for part in turning_parts(solution, asked):
        lines.append(direction_line(solution, part, scribe.voice, answered=answered))
    return tuple({line.id: line for line in lines}.values())


def _equations(block: Block, voice: Voice, with_signs: SymbolFinder) -> Iterator[Equation]:
    """A reason is not repeated on the very next line."""
    previous = ""
    for line in block.lines:
        verdict = voice.say(VERDICTS[line.verdict]) if line.verdict else ""
        if line.verdict != "passed":
            # Capitals keep a failed check from being misread as a pass in black and white.
            verdict = verdict.upper()
        reason = with_signs(line.reason) if line.reason != previous else ()
        yield Equation(*breaking.sides(line), verdict, reason)
        previous = line.reason


def _table(table: ShaftTable) -> Table:
    headings = [((each.sign or each.title,), each.unit) for each in table.columns]
    rows = tuple((row.label, row.source, *row.cells) for row in table.rows)
    return Table(table.title, (((table.shaft_heading,), ""), ((), ""), *headings), rows, table.note)
