"""What marking a sheet gives, and the same as plain JSON, to be worded later in any language."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from drives.calc.kinds import Kind
from drives.calc.text import Amount, Argument, Mention, Text, msg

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
        """Both in one, with the title put as a question unless the mistake is certain."""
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


def to_json(marking: Marking) -> dict[str, Any]:
    """Order is held in lists, since a database may sort an object's keys."""
    return {
        "verdicts": [list(each) for each in marking.verdicts.items()],
        "notes": {name: _packed(text) for name, text in marking.notes.items()},
        "questions": list(marking.questions),
        "mistakes": [
            {
                "code": each.code,
                "elements": list(each.elements),
                "line": each.line,
                "certain": each.certain,
                "title": _packed(each.title),
                "explanation": _packed(each.explanation),
            }
            for each in marking.mistakes
        ],
        "tolerance": marking.tolerance,
    }


def from_json(stored: Mapping[str, Any]) -> Marking:
    mistakes = (
        Mistake(
            each["code"],
            tuple(each["elements"]),
            each["line"],
            each["certain"],
            _text(each["title"]),
            _text(each["explanation"]),
        )
        for each in stored["mistakes"]
    )
    return Marking(
        dict(stored["verdicts"]),
        {name: _text(text) for name, text in stored["notes"].items()},
        tuple(stored["questions"]),
        tuple(mistakes),
        stored["tolerance"],
    )


def _packed(argument: Argument) -> Any:
    match argument:
        case Text(template, arguments):
            return {"text": template, "with": [[name, _packed(each)] for name, each in arguments]}
        case Amount(value, kind, exact):
            return {"amount": float(value), "kind": kind.name, "exact": exact}
        case Mention(name):
            return {"mention": name}
        case tuple():
            return [_packed(each) for each in argument]
    return argument


def _text(stored: Mapping[str, Any]) -> Text:
    return Text(stored["text"], tuple((name, _unpacked(each)) for name, each in stored["with"]))


def _unpacked(stored: Any) -> Argument:
    match stored:
        case {"text": _}:
            return _text(stored)
        case {"amount": value, "kind": kind, "exact": exact}:
            return Amount(value, Kind[kind], exact)
        case {"mention": name}:
            return Mention(name)
        case list():
            return tuple(map(_unpacked, stored))
    plain: Argument = stored
    return plain
