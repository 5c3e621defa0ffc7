import asyncio
import threading

import pytest

from config.serving.threads import Threads


def test_jobs_run_side_by_side_and_a_free_thread_is_used_again():
    together = threading.Barrier(2, timeout=30)

    def meet():
        together.wait()
        return threading.get_ident()

    async def use():
        threads = Threads()
        first = await asyncio.gather(threads.run(meet), threads.run(meet))
        with pytest.raises(ZeroDivisionError):
            await threads.run(lambda: 1 / 0)
        return first, await threads.run(threading.get_ident)

    # In a thread of its own, because the browser tests leave an event loop running in this one.
    found = []
    runner = threading.Thread(target=lambda: found.extend(asyncio.run(use())))
    runner.start()
    runner.join(60)
    first, later = found
    assert len({*first, runner.ident}) == 3
    assert later in first
