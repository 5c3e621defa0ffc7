"""Each server process sends marks from one thread, which ends at once if there is no platform.

It needs nothing from the web server: a process's first request starts it, and so do the chores
at start-up and every queued mark.
"""

import logging
import os
import threading
from typing import Any

from django.conf import settings
from django.db import connections

from lti.marks import delivering
from lti.models import Activity, Platform

LOOK_EVERY_SECONDS = 10

logger = logging.getLogger(__name__)


class _Sender:
    def __init__(self) -> None:
        self.lock, self.called = threading.Lock(), threading.Event()
        self.is_running = False

    def wake(self) -> None:
        with self.lock:
            self.called.set()
            if not self.is_running:
                threading.Thread(target=self._run, name="marks", daemon=True).start()
                self.is_running = True

    def _run(self) -> None:
        has_begun = False
        while True:
            self.called.clear()
            is_needed = True
            try:
                is_needed = Platform.objects.filter(is_active=True).exists()
                if is_needed:
                    if not has_begun:
                        Activity.objects.update(needs_review=True)
                    has_begun = True
                    delivering.deliver_due()
            except Exception as error:
                has_begun = False
                logger.warning("The queue of marks could not be read: %r", error)
            finally:
                connections.close_all()
            with self.lock:
                if not (is_needed or self.called.is_set()):
                    self.is_running = False
                    return
            self.called.wait(LOOK_EVERY_SECONDS)


# By process id, because a forked worker inherits this module but not its thread.
_senders: dict[int, _Sender] = {}


def wake() -> None:
    if settings.SENDS_MARKS_IN_BACKGROUND:
        _senders.setdefault(os.getpid(), _Sender()).wake()


def start_once(**signal: Any) -> None:
    if os.getpid() not in _senders:
        wake()
