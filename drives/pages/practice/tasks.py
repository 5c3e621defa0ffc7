"""A practice task as its pages show it, and the choice of the next one."""

from __future__ import annotations

import random
from dataclasses import dataclass

from django.http import Http404
from django.urls import reverse
from django.utils.translation import gettext as _

from drives import service
from drives.calc import solver
from drives.calc.marking import Marking
from drives.calc.practice import TOPICS, TaskKey, Topic, make_task, task_for
from drives.calc.quantities.text import Text
from drives.calc.solution import Solution
from drives.pages.practice.history import Entry, History
from drives.render.voice import Voice
from drives.shipped_catalog import shipped_catalog


@dataclass(frozen=True, slots=True)
class PracticeTask:
    key: TaskKey

    @property
    def topic(self) -> Topic:
        return TOPICS[self.key.topic]

    @property
    def level_title(self) -> Text:
        return self.topic.levels[self.key.level - 1].title

    @property
    def has_next_level(self) -> bool:
        return self.key.level < len(self.topic.levels)

    @property
    def title(self) -> str:
        return _("%(topic)s, level %(level)s, task %(number)s") % {
            "topic": Voice.of().say(self.topic.title),
            "level": self.key.level,
            "number": self.key.number,
        }

    @property
    def url(self) -> str:
        return reverse("practice:task", args=self.key)

    def solve(self) -> Solution:
        """With the site's catalogs, which the student reads, unless an edit has spoilt the task."""
        try:
            document = make_task(self.key)
        except LookupError:
            raise Http404 from None
        solution = service.solve_document(document)
        if solution.status != "solved":
            solution = solver.solve_document(document, shipped_catalog())
        assert isinstance(solution, Solution)
        return solution


def outcome(task: PracticeTask, solution: Solution, marked: Marking) -> Entry | None:
    """What a checked sheet adds to the history; nothing, while it has no answer to judge."""
    if not {"correct", "wrong"} & set(marked.verdicts.values()):
        return None
    solved = all(marked.verdicts.get(name) == "correct" for name in solution.wanted)
    return Entry(task.key, tuple(each.code for each in marked.likeliest), solved)


def next_task(
    history: History, topic: str | None, level: int | None, mistake: str | None
) -> PracticeTask:
    """Within what is asked for, a task with room for the student's mistakes, or for this one."""
    chance = random.Random()
    kinds = [
        (slug, number)
        for slug, each in TOPICS.items()
        for number in range(1, len(each.levels) + 1)
        if topic in (None, slug) and level in (None, number)
    ]
    if not kinds:
        raise Http404
    chance.shuffle(kinds)
    solved = history.solved()
    # A level is in reach once the one below it has been solved.
    kinds.sort(key=lambda kind: 0 if kind[1] == 1 or solved[kind[0], kind[1] - 1] else kind[1])
    kinds.sort(key=lambda kind: TOPICS[kind[0]].is_further and not solved[kind[0], 1])
    weights = {each.code: each.weight for each in history.habits() if not each.overcome}
    return PracticeTask(task_for(kinds, {mistake: 1} if mistake else weights, chance))
