"""A throwaway PostgreSQL cluster on loopback, for the load tests and for CI.

python -m benchmarks.postgres COMMAND...   runs a command with DATABASE_URL set to one
"""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

# PostgreSQL refuses to run as root.
OWNER = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None


@dataclass(frozen=True)
class Cluster:
    folder: Path
    port: int
    password: str
    is_durable: bool

    @property
    def url(self) -> str:
        return f"postgres://shaftwise:{self.password}@127.0.0.1:{self.port}/postgres"

    def create(self) -> None:
        (self.folder / "password").write_text(self.password)
        options = "--username=shaftwise --auth=scram-sha-256 --pwfile=password --no-sync"
        self._run("initdb", *options.split(), "--encoding=UTF8", "--locale=C.UTF-8")

    def start(self) -> None:
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder}"
        options += "" if self.is_durable else " -c fsync=off"
        self._run("pg_ctl", "start", "--wait", "--log=log", f"--options={options}")

    def crash(self) -> None:
        """Stop at once, with no checkpoint, so that the next start must recover."""
        if (self.folder / "data" / "postmaster.pid").exists():
            self._run("pg_ctl", "stop", "--wait", "--mode=immediate")

    def _run(self, program: str, *arguments: str) -> None:
        command = [str(_programs() / program), *arguments, "--pgdata=data"]
        subprocess.run(command, cwd=self.folder, user=OWNER, check=True, stdout=subprocess.DEVNULL)


@contextmanager
def running_cluster(*, is_durable: bool = True) -> Iterator[Cluster]:
    with tempfile.TemporaryDirectory(prefix="shaftwise-postgres-") as folder:
        if OWNER:
            shutil.chown(folder, OWNER)
        cluster = Cluster(Path(folder), free_port(), secrets.token_hex(8), is_durable)
        cluster.create()
        try:
            cluster.start()
            yield cluster
        finally:
            cluster.crash()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def _programs() -> Path:
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    initdb = debian[-1] if debian else shutil.which("initdb")
    if initdb is None:
        sys.exit("PostgreSQL is not installed: initdb was not found.")
    return Path(initdb).resolve().parent


if __name__ == "__main__":
    with running_cluster(is_durable=False) as running:
        status = subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": running.url})
    sys.exit(status)
