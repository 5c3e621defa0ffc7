"""The steps of a design task, which stand in the place of "Find …"."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.choosing import OpenTask
from drives.calc.choosing.directions import directions
from drives.render.documents.prose import NO_BREAK, Prose
from drives.render.voice import Voice


def step_paragraphs(task: OpenTask, voice: Voice) -> Iterator[Prose]:
    for number, step in enumerate(directions(task), start=1):
        yield (f"{number}.{NO_BREAK}{voice.say(step)}",)
