"""Sets up one process to answer requests."""

import ctypes
import gc
import multiprocessing
import signal
import sys
import threading
from multiprocessing.process import BaseProcess

from django.conf import settings
from django.urls import reverse

from config import rate_meter, stopping
from config.serving.balance import Balance, Lightest
from config.serving.gateway import Gateway

_M_ARENA_MAX = -8  # glibc's malloc.h


def start(host_names: list[str], request_counts: rate_meter.Table, lightest: Lightest) -> Gateway:
    _share_one_heap()
    if supervisor := multiprocessing.parent_process():
        # When the terminal closes, the supervisor stops its workers in good order.
        stopping.ignore_hangup()
        threading.Thread(target=_stop_after, args=[supervisor], daemon=True).start()
    settings.ALLOWED_HOSTS += host_names
    rate_meter.count_in(request_counts)

    from config.wsgi import application

    # Import every view now, then exclude these long-lived objects from garbage collection.
    reverse("health")
    gc.freeze()
    gc.set_threshold(10_000)
    return Gateway(application, Balance(lightest))


def _stop_after(supervisor: BaseProcess) -> None:
    """A worker that outlived a killed supervisor would keep the port from the next start."""
    supervisor.join()
    signal.raise_signal(signal.SIGTERM)


def _share_one_heap() -> None:
    """glibc gives each thread a heap, and each would grow to the size of the largest document."""
    if sys.platform == "linux" and (tune := getattr(ctypes.CDLL(None), "mallopt", None)):
        tune(_M_ARENA_MAX, 1)
