"""Timing several jobs side by side."""

import time
from collections.abc import Callable, Mapping

_ROUND_SECONDS = 0.08


def best_times(jobs: Mapping[str, Callable[[], object]], rounds: int = 9) -> dict[str, float]:
    """Return each job's lowest CPU time per call, in seconds. The jobs take turns, so a temporary
    slowdown of the machine affects them all.
    """
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(rounds):
        for name, job in jobs.items():
            job()
            start, calls = time.process_time(), 0
            while (spent := time.process_time() - start) < _ROUND_SECONDS:
                job()
                calls += 1
            best[name] = min(best[name], spent / calls)
    return best
