"""What a student has practised, and which mistakes keep coming back."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from drives.calc.practice import TaskKey, make_task, possible_mistakes

TASKS_KEPT = 200
# A mistake counts as overcome after this many tasks in which it was possible are solved without it.
CLEAN_TASKS = 3


@dataclass(frozen=True, slots=True)
class Entry:
    key: TaskKey | str  # a practice task, or a mark for a task that the student brought
    mistakes: tuple[str, ...] = ()  # each code once, however often the sheet was checked
    solved: bool = False

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Entry:
        key = stored.get("self_check") or TaskKey(
            stored["topic"], stored["level"], stored["number"]
        )
        return cls(key, tuple(stored["mistakes"]), stored["solved"])

    def to_json(self) -> dict[str, Any]:
        task = self.key._asdict() if isinstance(self.key, TaskKey) else {"self_check": self.key}
        return {**task, "mistakes": [*self.mistakes], "solved": self.solved}


@dataclass(frozen=True, slots=True)
class Habit:
    code: str
    tasks: int  # in which it was made
    clean: int  # since it was last made, up to CLEAN_TASKS

    @property
    def overcome(self) -> bool:
        return self.clean >= CLEAN_TASKS

    @property
    def weight(self) -> float:
        return self.tasks * (1 - self.clean / CLEAN_TASKS)


@dataclass(frozen=True, slots=True)
class History:
    entries: tuple[Entry, ...] = ()  # the latest last

    @classmethod
    def from_json(cls, stored: Iterable[dict[str, Any]]) -> History:
        return cls(tuple(map(Entry.from_json, stored)))

    def to_json(self) -> list[dict[str, Any]]:
        return [each.to_json() for each in self.entries]

    def practice(self) -> dict[TaskKey, Entry]:
        """The practice tasks alone, the latest first."""
        return {each.key: each for each in reversed(self.entries) if isinstance(each.key, TaskKey)}

    def adding(self, *added: Entry) -> History:
        """A task that is there already keeps its mistakes, and stays solved."""
        entries = {each.key: each for each in self.entries}
        for new in added:
            old = entries.pop(new.key, Entry(new.key))
            mistakes = tuple(dict.fromkeys(old.mistakes + new.mistakes))
            entries[new.key] = Entry(new.key, mistakes, old.solved or new.solved)
        return History(tuple(entries.values())[-TASKS_KEPT:])

    def solved(self) -> Counter[tuple[str, int]]:
        """By topic and level."""
        tasks = self.practice().items()
        return Counter((key.topic, key.level) for key, each in tasks if each.solved)

    def habits(self) -> list[Habit]:
        """Every mistake that was made, the most pressing first."""
        tasks = Counter(code for each in self.entries for code in each.mistakes)
        habits = [Habit(code, count, self._clean(code)) for code, count in tasks.items()]
        return sorted(habits, key=lambda each: (-each.weight, -each.tasks))

    def _clean(self, code: str) -> int:
        clean = 0
        for entry in reversed(self.entries):
            if code in entry.mistakes or clean == CLEAN_TASKS:
                break
            if entry.solved and isinstance(entry.key, TaskKey):
                clean += code in _room_in(entry.key)
        return clean


@lru_cache(maxsize=2048)
def _room_in(key: TaskKey) -> frozenset[str]:
    return possible_mistakes(make_task(key))
