"""Server processes that the benchmark starts on loopback, and may kill."""

import http.client
import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

from benchmarks.postgres import free_port

HOST = "127.0.0.1"
ROOT = Path(__file__).resolve().parents[2]
START_SECONDS = 120


class Server:
    def __init__(self, environment: dict[str, str], log: Path) -> None:
        self.environment = environment
        self.log = log
        self.port = free_port()
        self.peak_megabytes = 0.0
        self.cpu_seconds = 0.0
        self._process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        command = [sys.executable, "manage.py", "serve", "--host", HOST, "--port", str(self.port)]
        with self.log.open("ab") as log:
            self._process = subprocess.Popen(
                command, cwd=ROOT, env=self.environment, stdout=subprocess.DEVNULL, stderr=log
            )
        give_up = time.monotonic() + START_SECONDS
        while not self._is_healthy():
            if self._process.poll() is not None or time.monotonic() > give_up:
                raise RuntimeError(f"The server did not start:\n{self.log.read_text()}")
            time.sleep(0.1)

    def kill(self) -> None:
        """End it with no chance to finish anything, and note what it used."""
        if self._process is None or self._process.returncode is not None:
            return
        os.kill(self._process.pid, signal.SIGKILL)
        _pid, self._process.returncode, usage = os.wait4(self._process.pid, 0)
        unit = 1 if sys.platform == "darwin" else 1024
        self.peak_megabytes = max(self.peak_megabytes, usage.ru_maxrss * unit / 1e6)
        self.cpu_seconds += usage.ru_utime + usage.ru_stime

    def _is_healthy(self) -> bool:
        try:
            with closing(http.client.HTTPConnection(HOST, self.port, timeout=10)) as link:
                link.request("GET", "/healthz")
                return link.getresponse().status == 200
        except OSError:
            return False
