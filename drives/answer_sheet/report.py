"""A marked sheet as the `mark` command prints it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from drives.answer_sheet.table_reader import TableReading
from drives.calc.marking import Marking
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.render.voice import Voice

VERDICT_WORDS: Mapping[str, Text] = {
    "correct": msg("Correct"),
    "carried": msg("Carried error"),
    "wrong": msg("Wrong"),
    "unreadable": msg("Unreadable"),
    "blank": msg("No answer"),
}
NEARLY_RIGHT = msg("Nearly right")
VERDICT_TONES = {"correct": "good", "carried": "warn", "wrong": "bad", "unreadable": "accent"}
_LONGEST_SHOWN = 40


def percentage(tolerance: float) -> Amount:
    return Amount(round(100 * tolerance, 10), Kind.PERCENT, exact=True)


def as_json(marked: Marking, voice: Voice, on_reading: Sequence[Text] = ()) -> dict[str, Any]:
    notes = [f"{name}: {voice.say(note)}" for name, note in marked.notes.items()]
    return {
        "verdicts": dict(marked.verdicts),
        "mistakes": [
            {
                "code": mistake.code,
                "elements": list(mistake.elements),
                "text": voice.say(mistake.text),
                "line": mistake.line,
                "certain": mistake.certain,
            }
            for mistake in marked.mistakes
        ],
        "first_wrong": marked.first_wrong,
        "remarks": [
            {"code": remark.code, "level": remark.level, "text": voice.say(remark.text)}
            for remark in marked.remarks
        ],
        "messages": [*map(voice.say, (*on_reading, *_on_whole_sheet(marked))), *notes],
    }


def _on_whole_sheet(marked: Marking) -> list[Text]:
    question = [marked.scheme_question] if marked.scheme_question else []
    return [*question, *(remark.text for remark in marked.remarks)]


def table_as_json(reading: TableReading, answers: Mapping[str, object]) -> dict[str, Any]:
    return {
        "shafts": [{"label": row.label, "element": row.place or None} for row in reading.rows],
        "quantities": [
            {"heading": column.heading, "key": column.key or None} for column in reading.columns
        ],
        "answers": dict(answers),
    }


def refused(messages: list[str]) -> dict[str, Any]:
    return {
        "verdicts": {},
        "mistakes": [],
        "first_wrong": None,
        "remarks": [],
        "messages": messages,
    }


def as_text(
    marked: Marking, sheet: Mapping[str, object], voice: Voice, on_reading: Sequence[Text] = ()
) -> str:
    typed = {name: _shown(sheet[name]) for name in marked.verdicts}
    widths = (
        min(max(map(len, typed), default=0), _LONGEST_SHOWN),
        max(map(len, typed.values()), default=0),
    )
    lines = [voice.say(msg("Tolerance: {tolerance}", tolerance=percentage(marked.tolerance)))]
    lines += map(voice.say, (*on_reading, *_on_whole_sheet(marked)))
    for name, verdict in marked.verdicts.items():
        word = voice.say(NEARLY_RIGHT if name in marked.nearly_right else VERDICT_WORDS[verdict])
        line = f"  {_shown(name):{widths[0]}}  {typed[name]:{widths[1]}}  {word}"
        lines.append(f"{line}. {voice.say(marked.notes[name])}" if name in marked.notes else line)
    if marked.first_wrong:
        lines.append(voice.say(msg("The first wrong line is {line}.", line=marked.first_wrong)))
    lines += [voice.say(mistake.text) for mistake in marked.mistakes]
    return "\n".join(lines)


def _shown(typed: object) -> str:
    text = "" if typed is None else str(typed)[:_LONGEST_SHOWN]
    return "".join(each if each.isprintable() else " " for each in text)
