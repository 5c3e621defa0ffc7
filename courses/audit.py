"""Log lines for changed marks and for changes of a class's teachers."""

import logging
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import Model

from courses.models import Mark

logger = logging.getLogger(__name__)


def log_changed_mark(instance: Mark, created: bool, raw: bool, using: str, **signal: Any) -> None:
    """An attempt's first mark is no change, so it is not logged."""
    if created and not raw and (instance.supersedes or instance.author):
        line = partial(
            logger.info,
            "A mark on work %s changed from %s to %s, by %r",
            instance.work_id,
            instance.supersedes.score if instance.supersedes else instance.work.score,
            instance.score,
            instance.author and instance.author.username,
        )
        transaction.on_commit(line, using)


def log_changed_teachers(
    instance: Model, action: str, reverse: bool, pk_set: set[int] | None, using: str, **signal: Any
) -> None:
    change = {"post_add": "now", "post_remove": "no longer"}.get(action)
    for other in sorted(pk_set or ()) if change else ():
        user, course = (instance.pk, other) if reverse else (other, instance.pk)
        line = partial(logger.info, "User %s %s teaches class %s", user, change, course)
        transaction.on_commit(line, using)
