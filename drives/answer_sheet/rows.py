"""An answer sheet, ready for its templates. It holds no right value unless one is asked for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from itertools import groupby

from drives.answer_sheet.hints import NUMBERS, RESULT, TITLES, Hint, hint
from drives.answer_sheet.report import VERDICT_TONES, VERDICT_WORDS, percentage
from drives.calc import marking
from drives.calc.marking import Marking, SheetLine
from drives.calc.marking.directions import DIRECTION_WORDS
from drives.calc.marking.lines import line_for
from drives.calc.modelling.layout import DIRECTION_CODES
from drives.calc.modelling.model import part_name
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import MAX_TYPED_LENGTH
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.key_reader import UNPRINTABLE
from drives.calc.solution import Solution
from drives.render.formats import mathml
from drives.render.formats.solution_html import sentence
from drives.render.voice import Voice
from drives.render.worksheet.lines import Scribe


class FeedbackLevel(IntEnum):
    NONE = 0  # only what cannot be read, and questions
    VERDICTS = 1
    FIRST_WRONG = 2
    MISTAKES = 3


@dataclass(frozen=True, slots=True)
class Explanation:
    title: str
    text: str
    certain: bool


@dataclass(frozen=True, slots=True)
class AnswerRow:
    id: str
    anchor: str  # for HTML ids: a quantity's id may hold any character
    section: str
    final: bool
    symbol: str
    caption: str
    unit: str
    options: tuple[tuple[str, str], ...]  # of a direction
    typed: str
    verdict: str
    verdict_word: str
    tone: str
    note: str
    is_first_wrong: bool
    explanations: tuple[Explanation, ...]
    hints: tuple[Hint, ...]
    next_hint: str  # its title; empty when there is none to open


@dataclass(frozen=True, slots=True)
class RowGroup:
    title: str
    rows: tuple[AnswerRow, ...]


@dataclass(frozen=True, slots=True)
class Count:
    word: str
    tone: str
    number: int


@dataclass(frozen=True, slots=True)
class AnswerSheet:
    rows: tuple[AnswerRow, ...]
    folds: bool  # the lines that are not final can be put out of sight
    counts: tuple[Count, ...]
    all_correct: bool
    tolerance: str
    highlight: frozenset[str]  # the elements to light up in the diagram
    hint_url: str
    read_only: bool

    @property
    def parts(self) -> list[RowGroup]:
        sections = groupby(self.rows, key=lambda row: row.section)
        return [RowGroup(title, tuple(rows)) for title, rows in sections]

    @property
    def first_wrong(self) -> AnswerRow | None:
        return next((row for row in self.rows if row.is_first_wrong), None)

    @property
    def first_unread(self) -> AnswerRow | None:
        return next((row for row in self.rows if row.note), None)

    @property
    def unfolded(self) -> bool:
        return any(not row.final and (row.typed or row.hints) for row in self.rows)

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
) -> AnswerSheet:
    """Rows for the ``ids``, or for every line of the solution, in the active language."""
    lines = _lines(solution, ids)
    highest = NUMBERS if guarded else RESULT
    writer = _Writer(
        Scribe(solution, Voice.of(solution.scheme)),
        answers or {},
        marked,
        feedback,
        {name: min(level, highest) for name, level in (hints or {}).items()},
        0 if read_only else min(most_hints, highest),
        guarded,
    )
    rows = tuple(writer.row(place, line) for place, line in enumerate(lines, start=1))
    tally, say = Counter(row.verdict for row in rows), writer.say
    return AnswerSheet(
        rows=rows,
        folds=ids is None and len({line.final for line in lines}) > 1,
        counts=tuple(
            Count(say(word), VERDICT_TONES[verdict], tally[verdict])
            for verdict, word in VERDICT_WORDS.items()
            if tally[verdict]
        ),
        all_correct=tally.keys() - {""} == {"correct"},
        tolerance=say(msg("{value}", value=percentage(marked.tolerance))) if marked else "",
        highlight=_highlight(solution, marked, feedback),
        hint_url=hint_url,
        read_only=read_only,
    )


def _lines(solution: Solution, ids: Iterable[str] | None) -> list[SheetLine]:
    printed = {line.id: line for line in marking.lines_of(solution)}
    if ids is None:
        return list(printed.values())
    asked = dict.fromkeys(ids)
    others = (line_for(solution, name) for name in asked if name not in printed)
    return [*(line for name, line in printed.items() if name in asked), *others]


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


@dataclass(frozen=True, slots=True)
class _Writer:
    scribe: Scribe
    answers: Mapping[str, str]
    marked: Marking | None
    feedback: FeedbackLevel
    hints: Mapping[str, int]
    most_hints: int
    guarded: bool

    def say(self, text: Text) -> str:
        return self.scribe.voice.say(text)

    def row(self, place: int, line: SheetLine) -> AnswerRow:
        name, marked, scribe = line.id, self.marked, self.scribe
        verdict = marked.verdicts.get(name, "blank") if marked else "blank"
        shown = verdict != "blank" and (
            verdict == "unreadable" or self.feedback > FeedbackLevel.NONE
        )
        is_first = marked is not None and marked.first_wrong == name
        level = self.hints.get(name, 0)
        is_number = line.kind not in (None, Kind.CHOICE)
        return AnswerRow(
            id=name,
            anchor=f"line-{place}",
            section=self.say(line.section.title),
            final=line.final,
            symbol=mathml.math(scribe.sign(name)) if is_number else "",
            caption=self._caption(line),
            unit=scribe.voice.unit(line.kind) if line.kind else "",
            options=() if line.kind else self._directions(),
            typed=self.answers.get(name, ""),
            verdict=verdict if shown else "",
            verdict_word=self.say(VERDICT_WORDS[verdict]) if shown else "",
            tone=VERDICT_TONES[verdict] if shown else "",
            note=self._note(name) if verdict == "unreadable" else "",
            is_first_wrong=is_first and self.feedback >= FeedbackLevel.FIRST_WRONG,
            explanations=self._explanations(name),
            hints=tuple(
                hint(scribe, name, each, self.answers, guarded=self.guarded)
                for each in range(1, level + 1)
            ),
            next_hint=self.say(TITLES[level + 1]) if level < self.most_hints else "",
        )

    def _note(self, name: str) -> str:
        """A stored marking has no notes, so the answer is read again."""
        note = self.marked and self.marked.notes.get(name)
        note = note or marking.unreadable(self.scribe.solution, name, self.answers.get(name))
        return self.say(note) if note else ""

    def _caption(self, line: SheetLine) -> str:
        if line.kind is not None:
            return self.scribe.caption(line.id)
        part = part_name(self.scribe.solution.plan.model.parts[line.owner])
        return self.say(msg("{part}: direction of rotation", part=part))

    def _directions(self) -> tuple[tuple[str, str], ...]:
        words = DIRECTION_WORDS.items()
        return tuple((DIRECTION_CODES[turn], self.say(word)) for turn, word in words)

    def _explanations(self, name: str) -> tuple[Explanation, ...]:
        if self.marked is None or self.feedback < FeedbackLevel.MISTAKES:
            return ()
        return tuple(
            Explanation(self.say(each.title), sentence(self.say(each.explanation)), each.certain)
            for each in self.marked.mistakes
            if each.line == name
        )
