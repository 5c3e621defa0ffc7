"""The queue in which requests wait for a thread."""

import asyncio
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from config.admission import Urgency

THREADS = 4
# Python runs one thread at a time. A second request fills the first one's waits for the disk, but
# more only slow the one that holds SQLite's lock. A slow request does not count among these.
_AT_ONCE = 2
_SLOW_SECONDS = 0.1
# Such a request is turned away at once if it would have to wait for more seconds than this.
PATIENCE = {Urgency.NEWCOMER: 1.5, Urgency.RETURNING: 2.5}
LONGEST_WAIT_SECONDS = 5.0  # if the queue stalls after it has joined
_SECONDS_TO_JUDGE = 0.5  # a queue that is younger than this says little about its speed
_FEWEST_ADMITTED = 8  # are assumed, so that a short queue is not refused for one slow request


@dataclass(eq=False)
class _Waiter:
    is_admitted: asyncio.Future[bool]
    admitted_before: int
    since: float = field(default_factory=time.monotonic)


class Turns:
    """Lets a few requests run at once: students' answers first, and the rest as they came.

    The last thread is kept for answers, so that slow downloads cannot hold them up. Use this from
    the event loop only.
    """

    def __init__(self) -> None:
        self._running = 0
        self._slow = 0  # of those that are running
        self._answers: deque[_Waiter] = deque()
        self._others: deque[_Waiter] = deque()
        self._others_admitted = 0

    def take_if_quiet(self) -> bool:
        """Take a turn if there is room for a request of any urgency."""
        has_room = self._has_room(THREADS - 1)
        self._running += has_room
        return has_room

    async def take(self, urgency: Urgency) -> bool:
        """Wait for a turn. False means that the request is turned away."""
        loop = asyncio.get_running_loop()
        waiter = _Waiter(loop.create_future(), self._others_admitted)
        if urgency in PATIENCE:
            if self._expected_wait() > PATIENCE[urgency]:
                return False
            loop.call_later(LONGEST_WAIT_SECONDS, self._turn_away, waiter)
        (self._answers if urgency is Urgency.ANSWERS else self._others).append(waiter)
        self._admit()
        return await waiter.is_admitted

    @contextmanager
    def taken(self) -> Iterator[None]:
        """Use a turn that has been taken, and give it back."""
        is_slow = False

        def make_way() -> None:
            nonlocal is_slow
            is_slow = True
            self._slow += 1
            self._admit()

        timer = asyncio.get_running_loop().call_later(_SLOW_SECONDS, make_way)
        try:
            yield
        finally:
            timer.cancel()
            self._slow -= is_slow
            self._running -= 1
            self._admit()

    def _has_room(self, threads: int) -> bool:
        return self._running < min(threads, _AT_ONCE + self._slow)

    def _admit(self) -> None:
        while self._answers and self._has_room(THREADS):
            self._let_in(self._answers.popleft())
        while self._others and self._has_room(THREADS - 1):
            self._let_in(self._others.popleft())
            self._others_admitted += 1

    def _let_in(self, waiter: _Waiter) -> None:
        if not waiter.is_admitted.cancelled():
            self._running += 1
            waiter.is_admitted.set_result(True)

    def _turn_away(self, waiter: _Waiter) -> None:
        if not waiter.is_admitted.done():
            self._others.remove(waiter)
            waiter.is_admitted.set_result(False)

    def _expected_wait(self) -> float:
        """The queue's length, at the speed that it has had since its first request joined it."""
        if not self._others:
            return 0
        first = self._others[0]
        waited = time.monotonic() - first.since
        if waited < _SECONDS_TO_JUDGE:
            return 0
        admitted = max(self._others_admitted - first.admitted_before, _FEWEST_ADMITTED)
        return len(self._others) * waited / admitted
