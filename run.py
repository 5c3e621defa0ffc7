#!/usr/bin/env python3
"""Start Shaftwise from a checkout, with nothing installed but Python 3.11 or newer.

python3 run.py [--port 8000] [--classroom]   run the site
python3 run.py test [pytest arguments]       run the tests
python3 run.py COMMAND [arguments]           any other command, such as solve or backup
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def main(arguments: "list[str]") -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script meets whatever Python there is
        sys.exit("Shaftwise needs Python 3.11 or newer. This is " + sys.version.split()[0] + ".")
    if arguments in (["-h"], ["--help"]):
        print(__doc__)
    elif arguments[:1] == ["test"]:
        install("base", "test")
        os.chdir(ROOT)
        hand_over("-m", "pytest", *(arguments[1:] or ["--numprocesses=auto", "--maxprocesses=4"]))
    else:
        install("base")
        names_a_command = arguments and (arguments[0] == "--version" or arguments[0][:1] != "-")
        hand_over(str(ROOT / "manage.py"), *([] if names_a_command else ["serve"]), *arguments)


def install(*groups: str) -> None:
    """Install the pins that have changed since last time. If none has, no network is needed."""
    if not has_environment():
        create_environment()
    for group in groups:
        pins = ROOT / "requirements" / (group + ".txt")
        stamp = ENVIRONMENT / (group + ".installed")
        digest = hashlib.sha256(pins.read_bytes()).hexdigest()
        if stamp.exists() and stamp.read_text() == digest:
            continue
        print(
            "Installing " + pins.name + ". This happens once, and takes a minute.", file=sys.stderr
        )
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        if subprocess.call([*pip, "--requirement", str(pins)], stdout=sys.stderr):
            sys.exit("The installation failed. Check the network connection, then run this again.")
        stamp.write_text(digest)


def has_environment() -> bool:
    # An interrupted creation, or an upgrade of the system's Python, leaves one that cannot run pip.
    try:
        probe = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('pip'))"
        return subprocess.call([str(PYTHON), "-c", probe], stderr=subprocess.DEVNULL) == 0
    except OSError:
        return False


def create_environment() -> None:
    command = [sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]
    if subprocess.call(command, stdout=sys.stderr):
        sys.exit("No virtual environment could be made. On Debian or Ubuntu, install python3-venv.")


def hand_over(*arguments: str) -> None:
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    # Windows cannot replace a process. Ctrl+C reaches the child, and we wait for it to finish.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main(sys.argv[1:])
