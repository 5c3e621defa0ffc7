"""A solution as the JSON object that `solve --json` prints."""

from __future__ import annotations

from typing import Any

from drives.calc.modelling.layout import DIRECTION_CODES
from drives.calc.solution import Refusal, Solution
from drives.render.formats.text import plain_line
from drives.render.voice import Voice
from drives.render.worksheet.lines import Scribe


def report(outcome: Solution | Refusal, voice: Voice) -> dict[str, Any]:
    found: dict[str, Any] = {
        "status": outcome.status,
        "values": {},
        "choices": {},
        "directions": {},
        "steps": [],
        "missing": [],
    }
    if isinstance(outcome, Solution):
        found |= _solution(outcome, voice)
        voice = voice.about(outcome, ids=True)
    found["messages"] = [voice.say(m.text) for m in outcome.messages if m.level != "note"]
    found["notes"] = [voice.say(m.text) for m in outcome.messages if m.level == "note"]
    return found


def _solution(solution: Solution, voice: Voice) -> dict[str, Any]:
    scribe = Scribe(solution, voice)
    return {
        "values": {
            name: value for name, value in solution.values.items() if name not in solution.labels
        },
        "choices": solution.choices,
        "directions": {
            name: DIRECTION_CODES[shaft.direction]
            for name, shaft in solution.layout.shaft_of.items()
            if shaft.direction
        },
        "steps": [
            {"id": step.id, "uses": list(step.uses), "text": plain_line(scribe.worked(step))}
            for step in solution.steps
        ],
        "missing": list(solution.missing),
    }
