#!/usr/bin/env python3
"""Start Shaftwise from a checkout, with nothing installed but Python 3.11 or newer.

python3 run.py [--port 8000] [--classroom]   run the site
python3 run.py test [pytest arguments]       run the tests
python3 run.py COMMAND [arguments]           any other command, such as solve or backup
"""

import hashlib
import os
import re
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# The site runs without these packages where they have no wheel, and lacks what is named here.
OPTIONAL = {
    "psycopg-binary": "PostgreSQL's client library (SQLite works)",
    "python-calamine": "reading XLSX, XLS and ODS files (CSV works)",
    "typst": "PDF and Word documents (a web page can be printed)",
}
NETWORK_FAULT = re.compile(
    r"connection broken|ConnectionError|ProxyError|SSLError|timed out|HTTP error|Max retries"
)
NO_WHEEL = re.compile(r"No matching distribution found for ([\w.-]+)")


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
        install_pins(pins)
        stamp.write_text(digest)


def install_pins(pins: Path) -> None:
    wanted = []
    for line in pins.read_text(encoding="utf-8").splitlines():
        # Markers describe the computer, and so mistake a 32-bit Python on x64 Windows, or an x64
        # Python on ARM. Whether pip finds a wheel is the better test.
        wanted.append(line.split(";")[0].strip() if package_of(line) in OPTIONAL else line)
    while (complaint := pip_install(wanted)) is not None:
        lacking = NO_WHEEL.search(complaint)
        if NETWORK_FAULT.search(complaint) or not lacking or lacking[1] not in OPTIONAL:
            sys.exit(complaint + "\n" + explain(complaint, pins))
        name = lacking[1]
        wanted = [line for line in wanted if package_of(line) != name]
        print(no_wheel(name) + " Shaftwise runs without " + OPTIONAL[name] + ".", file=sys.stderr)


def package_of(pin: str) -> str:
    return pin.split("==")[0]


def pip_install(pins: "list[str]") -> "str | None":
    """Install exactly these, compiling nothing. Returns what pip said, if it failed."""
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    command += ["--only-binary=:all:", "--no-deps", *filter(None, pins)]
    finished = subprocess.run(command, stdout=sys.stderr, stderr=subprocess.PIPE, errors="replace")
    return finished.stderr if finished.returncode else None


def explain(complaint: str, pins: Path) -> str:
    if "CERTIFICATE_VERIFY_FAILED" in complaint:
        return (
            "The package index's certificate was not trusted. Check this computer's clock, or "
            "set PIP_CERT to your network's certificate, then run this again."
        )
    if NETWORK_FAULT.search(complaint):
        return "The packages could not be fetched. Check the network, then run this again."
    lacking = NO_WHEEL.search(complaint)
    if lacking:
        return (
            f"{no_wheel(lacking[1])} Delete {ENVIRONMENT} and use a Python that the README names. "
            f"Or, if you have a compiler, run this first: {PYTHON} -m pip install -r {pins}"
        )
    return "The installation failed, for the reason that pip gives above."


def no_wheel(package: str) -> str:
    python = f"Python {sysconfig.get_python_version()} on {sysconfig.get_platform()}"
    return f"The package index has no wheel (ready-built package) of {package} for {python}."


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
