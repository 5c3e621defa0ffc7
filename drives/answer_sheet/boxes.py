"""One box of an answer sheet, with as much of its marking as the student may see."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum

from drives.answer_sheet.arrangement import choice_caption, open_choices
from drives.answer_sheet.hints import IDEA, RESULT, TITLES, Hint, hint
from drives.answer_sheet.report import NEARLY_RIGHT, VERDICT_TONES, VERDICT_WORDS
from drives.calc import marking
from drives.calc.marking import Marking, Mistake, SheetLine
from drives.calc.marking.directions import DIRECTION_WORDS
from drives.calc.modelling.layout import DIRECTION_CODES
from drives.calc.modelling.model import part_name
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.render.formats import mathml
from drives.render.formats.solution_html import sentence
from drives.render.worksheet.lines import Scribe

# The page tells two more cases apart than the marking's verdicts do.
NEARLY, SLIP = "nearly", "slip"
WORDS: Mapping[str, Text] = {
    "correct": VERDICT_WORDS["correct"],
    NEARLY: NEARLY_RIGHT,
    SLIP: msg("Passes, with a slip"),
    **VERDICT_WORDS,
}
TONES = {**VERDICT_TONES, NEARLY: "accent", SLIP: "warn"}
_FAULTS = {
    "wrong": msg("The marked factor is wrong."),
    "missing": msg("A factor is missing here."),
    "extra": msg("The marked factor does not belong here."),
}
_ABOUT_THE_SLIP = msg("About your mistake")


class FeedbackLevel(IntEnum):
    NONE = 0  # only what cannot be read, and questions
    VERDICTS = 1
    FIRST_WRONG = 2
    MISTAKES = 3


@dataclass(frozen=True, slots=True)
class Pointer:
    """A typed line in three pieces, of which the middle one is at fault."""

    before: str
    marked: str
    after: str
    fault: str
    text: str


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
    main: bool  # it stays in sight when the other lines are folded away
    symbol: str
    caption: str
    unit: str
    options: tuple[tuple[str, str], ...]  # of a direction
    given: str  # its value, if the task states it
    typed: str
    verdict: str
    verdict_word: str
    tone: str
    note: str
    is_first_wrong: bool
    needs_working: bool
    pointer: Pointer | None
    explanations: tuple[Explanation, ...]
    hints: tuple[Hint, ...]
    next_hint: str  # its title; empty when there is none to open
    hint_url: str
    read_only: bool

    @property
    def outline(self) -> AnswerRow:
        """Without the number typed in it, a row is the same for much of a class."""
        return self if self.options or self.result else replace(self, typed="")

    @property
    def has_notes(self) -> bool:
        return bool(self.note or self.explanations or self.is_first_wrong or self.needs_working)

    @property
    def is_invalid(self) -> bool:
        return self.verdict in ("wrong", "unreadable")

    @property
    def result(self) -> str:
        """The end of a line that was typed with its working; empty for a number alone."""
        working, _, result = self.typed.rpartition("=")
        return result.strip() if working else ""


@dataclass(frozen=True, slots=True)
class RowWriter:
    scribe: Scribe
    answers: Mapping[str, str]
    marked: Marking | None
    feedback: FeedbackLevel
    hints: Mapping[str, int]
    most_hints: int
    guarded: bool
    hint_url: str
    read_only: bool

    def say(self, text: Text) -> str:
        return self.scribe.voice.say(text)

    def row(self, place: int, line: SheetLine, *, main: bool, caption: str | None) -> AnswerRow:
        name, marked, scribe = line.id, self.marked, self.scribe
        mistakes = self._mistakes(name)
        verdict = self._verdict(name, mistakes)
        is_first = marked is not None and marked.first_wrong == name
        level = self.hints.get(name, 0)
        is_number = line.kind not in (None, Kind.CHOICE)
        is_chosen = name in open_choices(scribe.solution)
        is_given = name in scribe.solution.plan.model.given and not is_chosen
        # A choice has a rule to tell, and no formula.
        deepest = IDEA if is_chosen else RESULT
        if is_given or (line.kind and name not in scribe.solution.values):
            deepest = 0
        level, most_hints = min(level, deepest), min(self.most_hints, deepest)
        return AnswerRow(
            id=name,
            anchor=f"line-{place}",
            section=self.say(line.section.title),
            final=line.final,
            main=main,
            symbol=mathml.math(scribe.sign(name)) if is_number else "",
            caption=caption or choice_caption(scribe, name) or self._caption(line),
            unit=scribe.voice.unit(line.kind) if line.kind else "",
            options=() if line.kind else self._directions(),
            given=scribe.spelled(name) if is_given else "",
            typed=self.answers.get(name, ""),
            verdict=verdict,
            verdict_word=self.say(WORDS[verdict]) if verdict else "",
            tone=TONES.get(verdict, ""),
            note=self._note(name) if verdict == "unreadable" else "",
            is_first_wrong=is_first and self.feedback >= FeedbackLevel.FIRST_WRONG,
            needs_working=self._diagnosed is not None and name in self._diagnosed.needs_working,
            pointer=self._pointer(name, mistakes),
            explanations=tuple(
                Explanation(self.say(m.title), sentence(self.say(m.explanation)), m.certain)
                for m in mistakes
            ),
            hints=self._hints(name, level, mistakes),
            next_hint=self.say(TITLES[level + 1]) if level < most_hints else "",
            hint_url=self.hint_url,
            read_only=self.read_only,
        )

    @property
    def _diagnosed(self) -> Marking | None:
        return self.marked if self.feedback >= FeedbackLevel.MISTAKES else None

    def _mistakes(self, name: str) -> list[Mistake]:
        if self._diagnosed is None or not self.answers.get(name):
            return []
        return [each for each in self._diagnosed.mistakes if each.line == name]

    def _verdict(self, name: str, mistakes: list[Mistake]) -> str:
        marked = self.marked
        verdict = marked.verdicts.get(name, "blank") if marked else "blank"
        if marked is None or verdict == "blank":
            return ""
        if verdict == "unreadable":
            return verdict
        if self.feedback == FeedbackLevel.NONE:
            return ""
        if verdict != "wrong" and name in marked.nearly_right:
            return NEARLY
        return SLIP if verdict == "correct" and mistakes else verdict

    def _pointer(self, name: str, mistakes: list[Mistake]) -> Pointer | None:
        factor, typed = mistakes[0].factor if mistakes else None, self.answers.get(name, "")
        if factor is None:
            return None
        pieces = typed[: factor.start], typed[factor.start : factor.end], typed[factor.end :]
        return Pointer(*pieces, factor.fault, self.say(_FAULTS[factor.fault]))

    def _hints(self, name: str, level: int, mistakes: list[Mistake]) -> tuple[Hint, ...]:
        """After a diagnosis, the first hint speaks of that slip before it gives the idea."""
        hints = [
            hint(self.scribe, name, each, self.answers, guarded=self.guarded)
            for each in range(IDEA, level + 1)
        ]
        if hints and mistakes and mistakes[0].hint:
            advice = sentence(self.say(mistakes[0].hint))
            hints.insert(0, Hint(IDEA, self.say(_ABOUT_THE_SLIP), advice))
        return tuple(hints)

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
