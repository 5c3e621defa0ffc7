"""Convert a marking to and from JSON.

Messages are stored as codes and arguments, and turned into text when they are read. The reason why
an answer is unreadable is not stored, because parsing the answer again gives it.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import astuple
from typing import Any

from drives.calc.marking.results import Factor, Marking, Mistake, Remark
from drives.calc.marking.wording import PHRASES, mistake_hint, mistake_title
from drives.calc.quantities.kinds import KINDS, Amount
from drives.calc.quantities.text import Argument, Mention, Text

_CODES = {phrase.template: code for code, phrase in PHRASES.items()}


def to_json(marking: Marking) -> dict[str, Any]:
    """Order is held in lists, since a database may sort an object's keys."""
    return {
        "verdicts": [list(each) for each in marking.verdicts.items()],
        "questions": list(marking.questions),
        "mistakes": [
            {
                "code": each.code,
                "elements": list(each.elements),
                "line": each.line,
                "certain": each.certain,
                "explanation": _packed(each.explanation),
                "factor": each.factor and list(astuple(each.factor)),
            }
            for each in marking.mistakes
        ],
        "tolerance": marking.tolerance,
        "remarks": [[each.code, _packed(each.text), each.level] for each in marking.remarks],
        "scheme_question": marking.scheme_question and _packed(marking.scheme_question),
        "needs_working": list(marking.needs_working),
    }


def from_json(stored: Mapping[str, Any]) -> Marking:
    """Marks stored by version 0.1.0 lack the keys that are read with a default."""
    mistakes = tuple(
        Mistake(
            each["code"],
            tuple(each["elements"]),
            each["line"],
            each["certain"],
            mistake_title(each["code"]),
            _phrase(each["explanation"]),
            mistake_hint(each["code"]),
            Factor(*each["factor"]) if each.get("factor") else None,
        )
        for each in stored["mistakes"]
    )
    remarks, question = stored.get("remarks", ()), stored.get("scheme_question")
    return Marking(
        dict(stored["verdicts"]),
        {},
        tuple(stored["questions"]),
        mistakes,
        stored["tolerance"],
        tuple(Remark(code, _phrase(text), level) for code, text, level in remarks),
        _phrase(question) if question else None,
        tuple(stored.get("needs_working", ())),
    )


def _packed(argument: Argument) -> Any:
    match argument:
        case Text(template, arguments):
            values = [[name, _packed(each)] for name, each in arguments]
            return {"phrase": _CODES[template], "with": values}
        case Amount(value, kind, exact):
            return {"amount": float(value), "kind": kind.code, "exact": exact}
        case Mention(name):
            return {"mention": name}
        case tuple():
            return [_packed(each) for each in argument]
    return argument


def _phrase(stored: Mapping[str, Any]) -> Text:
    arguments = {name: _unpacked(each) for name, each in stored["with"]}
    return PHRASES[stored["phrase"]].filled(**arguments)


def _unpacked(stored: Any) -> Argument:
    match stored:
        case {"phrase": _}:
            return _phrase(stored)
        case {"amount": value, "kind": kind, "exact": exact}:
            return Amount(value, KINDS[kind], exact)
        case {"mention": name}:
            return Mention(name)
        case list():
            return tuple(map(_unpacked, stored))
    plain: Argument = stored
    return plain
