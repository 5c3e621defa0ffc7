"""The result of marking a sheet: a verdict for each line, and the mistakes that were found."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from drives.calc.quantities.text import Text, msg

Verdict = Literal["correct", "carried", "wrong", "unreadable", "blank"]


@dataclass(frozen=True, slots=True)
class Mistake:
    code: str
    elements: tuple[str, ...]  # every place that fits the numbers equally
    line: str  # the id of the wrong answer that it explains
    certain: bool  # nothing else fits, and a coincidence is unlikely
    title: Text
    explanation: Text

    @property
    def text(self) -> Text:
        """Join the title and the explanation. The title is a question unless the mistake is
        certain.
        """
        if self.certain:
            return msg("{title}. {explanation}", title=self.title, explanation=self.explanation)
        return msg("{title}? {explanation}", title=self.title, explanation=self.explanation)


@dataclass(frozen=True, slots=True)
class Marking:
    verdicts: Mapping[str, Verdict]  # in the order of the solution
    notes: Mapping[str, Text]  # why an answer is unreadable, or the question about it
    questions: tuple[str, ...]
    mistakes: tuple[Mistake, ...]  # the likeliest first
    tolerance: float

    @property
    def first_wrong(self) -> str | None:
        return next((name for name, each in self.verdicts.items() if each == "wrong"), None)

    @property
    def all_correct(self) -> bool:
        return set(self.verdicts.values()) - {"blank"} == {"correct"}

    @property
    def likeliest(self) -> tuple[Mistake, ...]:
        """The best explanation of each wrong line that has one."""
        best: dict[str, Mistake] = {}
        for mistake in self.mistakes:
            best.setdefault(mistake.line, mistake)
        return tuple(best.values())

    def without_retyped(self, marked: Mapping[str, str], typed: Mapping[str, str]) -> Marking:
        """Answers that have been changed since they were marked count as blank."""
        lines = {name for name, text in marked.items() if typed.get(name) == text}
        return replace(
            self,
            verdicts={
                name: verdict if name in lines else "blank"
                for name, verdict in self.verdicts.items()
            },
            notes={name: note for name, note in self.notes.items() if name in lines},
            questions=tuple(name for name in self.questions if name in lines),
            mistakes=tuple(mistake for mistake in self.mistakes if mistake.line in lines),
        )
