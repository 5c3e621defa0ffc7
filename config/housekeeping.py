"""Chores that `serve` does daily and `tidy` on request. Each app registers its own."""

import logging
import shutil
import threading
import time
from collections.abc import Callable
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import connections

DAY = 86_400
Chore = Callable[[], object]

logger = logging.getLogger(__name__)


def _forget_expired_sessions() -> None:
    call_command("clearsessions")


def _remove_old_caches() -> None:
    in_use = {Path(folder) for folder in (*settings.LOCALE_PATHS, settings.STATIC_ROOT)}
    for folder in set(settings.CACHE_DIR.iterdir()) - in_use:
        # Wait until the current cache is a week old: a process of the previous version may still be
        # using the old one.
        newest = max(each.stat().st_mtime for each in (folder, *in_use) if each.exists())
        if time.time() - newest > 7 * DAY:
            shutil.rmtree(folder, ignore_errors=True)


_chores: list[Chore] = [_forget_expired_sessions, _remove_old_caches]


def register(chore: Chore) -> None:
    if chore not in _chores:
        _chores.append(chore)


def do_chores() -> bool:
    """Run every registered job, even if some fail, and return whether all succeeded."""
    went_well = True
    for chore in _chores:
        try:
            chore()
        except Exception:
            logger.exception("A housekeeping chore failed")
            went_well = False
    return went_well


def start_daily() -> None:
    def keep_house() -> None:
        while True:
            do_chores()
            connections.close_all()
            time.sleep(DAY)

    threading.Thread(target=keep_house, name="housekeeping", daemon=True).start()
