"""Practice tasks: a scheme document from a topic, a level and a number.

A link to a task must give that task for ever. So a recipe reads neither the catalogs nor the
solver, and once released it is never changed, nor are the figures that it draws from. A new kind
of task is a new topic or a new level.
"""

from drives.calc.practice.focus import possible_mistakes, task_for
from drives.calc.practice.topics import LAST_NUMBER, TOPICS, TaskKey, Topic, make_task

__all__ = [
    "LAST_NUMBER",
    "TOPICS",
    "TaskKey",
    "Topic",
    "make_task",
    "possible_mistakes",
    "task_for",
]
