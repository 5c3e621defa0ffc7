"""The threads that run Django for the event loop."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from threading import Thread
from typing import Any, TypeAlias, TypeVar

# Python keeps its frames in blocks of 16 kB, and some versions ask the system for a new block on
# every call that crosses a block's end. A loop in a template can do that hundreds of times. A first
# frame of just over 128 kB gets a block of 256 kB, and the rest of it holds a whole request.
_FIRST_FRAME_SLOTS = 17_000

Result = TypeVar("Result")
_Inbox: TypeAlias = "SimpleQueue[tuple[Callable[[], Any], asyncio.Future[Any]]]"


class Threads:
    """Starts a thread when none is free, so the caller limits their number.

    Unlike `ThreadPoolExecutor`, it takes the thread that worked last, whose caches are warm. Use it
    from the event loop only.
    """

    def __init__(self) -> None:
        self._free: list[_Inbox] = []

    async def run(self, job: Callable[[], Result]) -> Result:
        inbox = self._free.pop() if self._free else _start()
        done: asyncio.Future[Result] = asyncio.get_running_loop().create_future()
        inbox.put((job, done))
        try:
            return await done
        finally:
            self._free.append(inbox)


def _start() -> _Inbox:
    inbox: _Inbox = SimpleQueue()
    Thread(target=_work, args=[inbox], name="requests", daemon=True).start()
    return inbox


def _work(inbox: _Inbox) -> None:
    while True:
        _do(*inbox.get())


_work.__code__ = _work.__code__.replace(co_stacksize=_FIRST_FRAME_SLOTS)


def _do(job: Callable[[], Result], done: asyncio.Future[Result]) -> None:
    try:
        report = partial(done.set_result, job())
    except BaseException as error:
        report = partial(done.set_exception, error)

    def finish() -> None:
        if not done.cancelled():
            report()

    with suppress(RuntimeError):  # the server has stopped waiting, and its loop is closed
        done.get_loop().call_soon_threadsafe(finish)
