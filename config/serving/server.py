"""Runs the site in this process, or in several workers that this process keeps alive."""

import os
import signal
import socket
from functools import partial

import uvicorn
from django.conf import settings
from uvicorn.supervisors import Multiprocess

from config import rate_meter, stopping
from config.serving import balance, network, worker
from config.serving.connections import QUIET_SECONDS, Connection

# With more, the workers' connections would exceed the 100 that PostgreSQL allows by default.
MOST_WORKERS_BY_DEFAULT = 16
_SECONDS_TO_FINISH = 10
_SECONDS_UNTIL_HUNG = 20


def usual_workers(listener: socket.socket) -> int:
    """One on a person's own computer, and one for each core where others use the site."""
    if network.is_loopback(listener) and not settings.SITE_URL:
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_WORKERS_BY_DEFAULT)


def run(listener: socket.socket, workers: int) -> None:
    """Serve until Ctrl+C or a signal, and then let the requests that have arrived finish."""
    # Without SHAFTWISE_URL, we cannot know which host names the network uses for us.
    own_name = listener.getsockname()[0] if network.is_loopback(listener) else "*"
    host_names = [] if settings.SITE_URL else [own_name]
    config = uvicorn.Config(
        partial(worker.start, host_names, rate_meter.shared_table(), balance.shared_record()),
        factory=True,
        workers=workers,
        http=Connection,
        ws="none",
        lifespan="off",
        backlog=network.BACKLOG,
        timeout_keep_alive=QUIET_SECONDS,
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        timeout_worker_healthcheck=_SECONDS_UNTIL_HUNG,
        proxy_headers=bool(settings.SITE_URL),
        forwarded_allow_ips=settings.PROXY_ADDRESS,
        server_header=False,
        log_config=None,
        access_log=False,
    )
    # The supervisor takes over every signal, so ask first which of them are ignored.
    signals = stopping.heeded_signals()
    if workers == 1:
        server = uvicorn.Server(config)
        for number in signals:
            signal.signal(number, server.handle_exit)
        server.run([listener])
    else:
        supervisor = Multiprocess(config, [listener])
        stopping.ignore_hangup()
        for number in signals:
            signal.signal(number, lambda *_: supervisor.signal_queue.append(signal.SIGTERM))
        supervisor.run()
