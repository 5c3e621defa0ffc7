"""A class's tasks in one PDF: a sheet for each student, or the teacher's key."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from drives.calc.choosing import ChosenDesign
from drives.calc.quantities.text import msg
from drives.calc.solution import Solution
from drives.render.documents import breaking
from drives.render.documents.pdf import task_data
from drives.render.documents.printout import Byline, Printout, asked_lines, printable, printout
from drives.render.documents.prose import Prose
from drives.render.documents.statement import statement
from drives.render.documents.typesetter import typeset_with
from drives.render.documents.typst_data import prose_data, text_data
from drives.render.formats.text import plain
from drives.render.typeset import Sign
from drives.render.voice import Voice
from drives.render.worksheet.lines import Scribe
from drives.render.worksheet.shaft_table import UNKNOWN

_KEY_WIDTHS = {False: 53.0, True: 81.0}  # of the text, in ems: upright and landscape
_NAME_WIDTH = 13.0
_MANY_CELLS = 300


@dataclass(frozen=True, slots=True)
class PlainTable:
    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True)
class Handout:
    solution: Solution
    asked: Sequence[str] | None = None  # None: what the scheme wants
    byline: Byline = field(default_factory=Byline)
    note: str = ""
    captions: Mapping[str, str] = field(default_factory=dict)  # by id, where not the usual one
    table: PlainTable | None = None  # the shaft table, to be filled in
    in_table: frozenset[str] = frozenset()  # the ids that are answered there
    extracts: Sequence[PlainTable] = ()  # of the catalogs


@dataclass(frozen=True, slots=True)
class _Question:
    heading: Prose
    unit: str
    caption: str


def task_sheets_pdf(tasks: Iterable[Handout], voice: Voice, title: str) -> bytes:
    """Each task begins a page, and gives no result away."""
    sheets = []
    for task in tasks:
        blanks = [
            (prose_data(each.heading), each.unit, task.captions.get(name, each.caption))
            for name, each in _questions(task, Scribe(task.solution, voice)).items()
            if name not in task.in_table
        ]
        own = {
            "byline": task.byline.labelled(voice),
            "note": printable(task.note),
            "blanks": blanks,
            "table": task.table and asdict(task.table),
            "extracts": [asdict(each) for each in task.extracts],
        }
        sheets.append({**task_data(_task_alone(task, voice, title)), **own})
    heading = {"language": voice.language, "title": printable(title)}
    return typeset_with(
        "sheets", {**heading, "answers": voice.say(msg("Answers")), "sheets": sheets}
    )


def _task_alone(task: Handout, voice: Voice, title: str) -> Printout:
    solution = task.solution
    if not isinstance(solution, ChosenDesign):
        return printout(solution, voice, title=title, asked=task.asked, content="task")
    # The drawing must not show the values that the student is to choose.
    paper = printout(solution.task.stated, voice, title=title, content="task")
    return replace(paper, statement=statement(solution, voice).paragraphs)


def answer_key_pdf(tasks: Iterable[Handout], voice: Voice, title: str) -> bytes:
    """A row for each task. Columns that do not fit across a page go into a further table."""
    questions: dict[str, _Question] = {}
    bylines, answers = [], []
    for task in tasks:
        scribe = Scribe(task.solution, voice)
        own = _questions(task, scribe)
        questions.update(own)
        bylines.append(task.byline.labelled(voice))
        found = asked_lines(scribe, _asked(task), answered=True)
        answers.append({line.id: plain(line.parts[-1]) for line in found})
    lead = [
        (([column[0][0]], ""), [value for _, value in column])
        for column in zip(*bylines, strict=True)
        if any(value for _, value in column)
    ]
    columns = [
        ((prose_data(question.heading), question.unit), [row.get(name, UNKNOWN) for row in answers])
        for name, question in questions.items()
    ]
    taken = sum(min(_NAME_WIDTH, _width(column)) for column in lead)
    landscape = taken + sum(map(_width, columns)) > _KEY_WIDTHS[False]
    tables = [
        {
            "lead": len(lead),
            "headings": [heading for heading, _ in (*lead, *batch)],
            "rows": list(zip(*(cells for _, cells in (*lead, *batch)), strict=True)),
        }
        for batch in _batches(columns, _KEY_WIDTHS[landscape] - taken)
    ]
    heading = {"language": voice.language, "title": printable(title), "landscape": landscape}
    data = {**heading, "kind": voice.say(msg("Answer key")), "tables": tables}
    return typeset_with("key", data, long=len(answers) * len(columns) > _MANY_CELLS)


def _asked(task: Handout) -> Sequence[str]:
    return task.solution.wanted if task.asked is None else task.asked


def _questions(task: Handout, scribe: Scribe) -> dict[str, _Question]:
    questions = {}
    for line in asked_lines(scribe, _asked(task), answered=False):
        quantity = task.solution.quantity(line.id)
        unit = text_data(scribe.voice.unit(quantity.kind)) if quantity else ""
        heading = line.left if isinstance(line.left, Sign) else plain(line.left)
        questions[line.id] = _Question((heading,), unit, line.reason)
    return questions


def _width(column: Any) -> float:
    (_, unit), cells = column
    return 1.4 + max(3.0, *map(breaking.text_width, (unit, *cells)))


def _batches(columns: list[Any], room: float) -> list[list[Any]]:
    batches: list[list[Any]] = []
    left = 0.0
    for column in columns:
        if _width(column) > left:
            batches.append([])
            left = room
        batches[-1].append(column)
        left -= _width(column)
    return batches
