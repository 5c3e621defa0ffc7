"""Moves connections from a worker with a long queue to one with a short queue.

A connection stays with the worker that accepted it. So one core can idle while requests wait for
another, unless the busy worker closes some. The sender's next request then opens a new one.
"""

import ctypes
import os
from collections.abc import Iterator
from contextlib import contextmanager
from multiprocessing.sharedctypes import RawValue

MOST_REQUESTS_AHEAD = 4


class Lightest(ctypes.Structure):
    """The worker with the fewest requests. It needs no lock, since the next request corrects it."""

    _fields_ = [("process", ctypes.c_int64), ("requests", ctypes.c_int64)]


def shared_record() -> Lightest:
    return RawValue(Lightest)


class Balance:
    def __init__(self, lightest: Lightest) -> None:
        self._lightest, self._process, self._requests = lightest, os.getpid(), 0
        self._count(0)  # which also takes the record over from a worker that was killed

    @contextmanager
    def counting(self) -> Iterator[None]:
        """Count a request while it waits and runs."""
        self._count(1)
        try:
            yield
        finally:
            self._count(-1)

    @property
    def is_overloaded(self) -> bool:
        return bool(self._requests > self._lightest.requests + MOST_REQUESTS_AHEAD)

    def _count(self, change: int) -> None:
        self._requests += change
        lightest = self._lightest
        if lightest.process == self._process or self._requests <= lightest.requests:
            lightest.process, lightest.requests = self._process, self._requests
