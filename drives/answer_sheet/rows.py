"""An answer sheet, ready for its templates. It holds no right value unless one is asked for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, groupby

from drives.answer_sheet.arrangement import arrange, suits_table
from drives.answer_sheet.boxes import NEARLY, SLIP, TONES, WORDS, AnswerRow, RowWriter
from drives.answer_sheet.boxes import FeedbackLevel as FeedbackLevel
from drives.answer_sheet.grid import ShaftGrid, cell_captions, shaft_grid
from drives.answer_sheet.hints import NUMBERS, RESULT
from drives.answer_sheet.report import percentage
from drives.calc.marking import Marking, SheetLine
from drives.calc.marking.lines import line_for
from drives.calc.quantities.reading import MAX_TYPED_LENGTH
from drives.calc.quantities.text import msg
from drives.calc.schema.key_reader import UNPRINTABLE
from drives.calc.solution import Solution
from drives.render.formats.solution_html import sentence
from drives.render.voice import Voice
from drives.render.worksheet.lines import Scribe


@dataclass(frozen=True, slots=True)
class RowGroup:
    title: str
    rows: tuple[AnswerRow, ...]


@dataclass(frozen=True, slots=True)
class Count:
    verdict: str
    word: str
    tone: str
    number: int


@dataclass(frozen=True, slots=True)
class AnswerSheet:
    rows: tuple[AnswerRow, ...]  # every box, wherever it stands
    parts: tuple[RowGroup, ...]  # above the table, or the whole sheet if it has none
    grid: ShaftGrid | None
    later_parts: tuple[RowGroup, ...]
    others: tuple[AnswerRow, ...]
    counts: tuple[Count, ...]
    scheme_question: str
    conventions: tuple[str, ...]
    warnings: tuple[str, ...]
    tolerance: str
    highlight: frozenset[str]  # the elements to light up in the diagram
    hint_url: str
    read_only: bool
    is_assigned: bool  # someone has chosen its boxes, and all of them count

    @property
    def _lines(self) -> list[AnswerRow]:
        return [row for part in (*self.parts, *self.later_parts) for row in part.rows]

    @property
    def folds(self) -> bool:
        """Whether some lines can be put out of sight."""
        in_sight = {row.main for row in self._lines}
        return False in in_sight and (True in in_sight or self.grid is not None)

    @property
    def unfolded(self) -> bool:
        return any(not row.main and (row.typed or row.hints) for row in self._lines)

    @property
    def hides_lines(self) -> bool:
        return self.folds and not self.unfolded and self.grid is None

    @property
    def asks_for_lines(self) -> bool:
        """Whether the lines above the table must stay in sight, even once a table is pasted."""
        is_begun = any(row.typed or row.hints for part in self.parts for row in part.rows)
        return is_begun or self.is_assigned

    @property
    def begun_others(self) -> list[AnswerRow]:
        return [row for row in self.others if row.typed or row.hints]

    @property
    def blank_others(self) -> list[AnswerRow]:
        return [row for row in self.others if not (row.typed or row.hints)]

    @property
    def all_correct(self) -> bool:
        """Whether every answer passes. There may still be a slip or a warning."""
        return bool(self.counts) and all(each.verdict in ("correct", SLIP) for each in self.counts)

    @property
    def first_wrong(self) -> AnswerRow | None:
        return next((row for row in self.rows if row.is_first_wrong), None)

    @property
    def first_unread(self) -> AnswerRow | None:
        return next((row for row in self.rows if row.note), None)

    @property
    def first_slip(self) -> AnswerRow | None:
        return next((row for row in self.rows if row.verdict == SLIP), None)

    @property
    def first_nearly_right(self) -> AnswerRow | None:
        return next((row for row in self.rows if row.verdict == NEARLY), None)

    @property
    def finals_left(self) -> int:
        return sum(row.final and not row.typed.strip() for row in self.rows)

    @property
    def offers_hints(self) -> bool:
        return any(row.next_hint for row in self.rows)


def typed_answers(posted: Mapping[str, object], ids: Iterable[str]) -> dict[str, str]:
    """The texts as typed, but for characters that no database or page can hold.

    One that is too long is cut so that it is still too long, and so still unreadable.
    """
    texts = {name: str(posted.get(name) or "") for name in ids}
    return {
        name: UNPRINTABLE.sub(" ", text[: MAX_TYPED_LENGTH + 1]) for name, text in texts.items()
    }


def asked_hint(posted: Mapping[str, object]) -> str:
    """The id that a hint is asked for. The table's one button takes it from the list beside it."""
    return str(posted.get("hint") or posted.get("hint-cell", "")) if "hint" in posted else ""


def answer_sheet(
    solution: Solution,
    ids: Iterable[str] | None = None,
    answers: Mapping[str, str] | None = None,
    marked: Marking | None = None,
    *,
    feedback: FeedbackLevel = FeedbackLevel.MISTAKES,
    hints: Mapping[str, int] | None = None,
    most_hints: int = 0,
    hint_url: str = "",
    guarded: bool = True,
    read_only: bool = False,
    as_table: bool | None = None,
    own: Sequence[str] = (),
) -> AnswerSheet:
    """Boxes for the ``ids``, or for every quantity, in the active language.

    Unless ``as_table`` says otherwise, a course project gets the shaft table. ``own`` are the ids
    of values that the task leaves to the student, which stand first.
    """
    asked = None if ids is None else dict.fromkeys(ids)
    as_table = suits_table(solution, asked) if as_table is None else as_table
    highest = NUMBERS if guarded else RESULT
    scribe = Scribe(solution, Voice.of(solution.scheme))
    writer = RowWriter(
        scribe,
        answers or {},
        marked,
        feedback,
        {name: min(level, highest) for name, level in (hints or {}).items()},
        0 if read_only else min(most_hints, highest),
        guarded,
        hint_url,
        read_only,
    )
    arranged = arrange(solution, asked, writer.answers, own, as_table=as_table)
    captions, places = dict(cell_captions(scribe)) if as_table else {}, count(1)

    def written(lines: Sequence[SheetLine]) -> tuple[AnswerRow, ...]:
        return tuple(
            writer.row(place, line, main=line.id in arranged.main, caption=captions.get(line.id))
            for line, place in zip(lines, places, strict=False)
        )

    before, cells, after, others = map(
        written, (arranged.before, arranged.cells, arranged.after, arranged.others)
    )
    rows, say = (*before, *cells, *after, *others), writer.say
    tally = Counter(row.verdict for row in rows)
    told = marked if feedback >= FeedbackLevel.MISTAKES else None
    return AnswerSheet(
        rows=rows,
        parts=_grouped(before),
        grid=shaft_grid(scribe, {row.id: row for row in cells}) if cells else None,
        later_parts=_grouped(after),
        others=others,
        counts=tuple(
            Count(verdict, say(word), TONES[verdict], tally[verdict])
            for verdict, word in WORDS.items()
            if tally[verdict]
        ),
        scheme_question=say(told.scheme_question) if told and told.scheme_question else "",
        conventions=_remarks(writer, told, "note"),
        warnings=_remarks(writer, told, "warning"),
        tolerance=say(msg("{value}", value=percentage(marked.tolerance))) if marked else "",
        highlight=_highlight(solution, marked, feedback),
        hint_url=hint_url,
        read_only=read_only,
        is_assigned=asked is not None,
    )


def _grouped(rows: Sequence[AnswerRow]) -> tuple[RowGroup, ...]:
    sections = groupby(rows, key=lambda row: row.section)
    return tuple(RowGroup(title, tuple(rows)) for title, rows in sections)


def _remarks(writer: RowWriter, marked: Marking | None, level: str) -> tuple[str, ...]:
    remarks = marked.remarks if marked else ()
    return tuple(sentence(writer.say(each.text)) for each in remarks if each.level == level)


def _highlight(
    solution: Solution, marked: Marking | None, feedback: FeedbackLevel
) -> frozenset[str]:
    """Where the first wrong line went wrong, if that is sure; else the line's own element."""
    if marked is None or marked.first_wrong is None or feedback < FeedbackLevel.FIRST_WRONG:
        return frozenset()
    for mistake in marked.likeliest if feedback >= FeedbackLevel.MISTAKES else ():
        if mistake.line == marked.first_wrong and mistake.certain:
            return frozenset(mistake.elements)
    return frozenset({line_for(solution, marked.first_wrong).owner})
