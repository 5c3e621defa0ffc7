"""Oversized and deeply nested files are refused by a process that has little memory to spare."""

import json
import subprocess
import sys
from pathlib import Path

FILES = {
    "lists": b"[" * 1_000_000,
    "objects": b'{"motor":' * 100_000,
    "nested_value": b'{"motor": {"speed": ' + b"[" * 900 + b"]" * 900 + b"}}",
    "many_elements": json.dumps({"elements": [{}] * 200_000}).encode(),
    "many_keys": json.dumps({"motor": {f"k{n}": 0 for n in range(70_000)}}).encode(),
    "long_number": b'{"motor": {"speed": ' + b"9" * 1_000_000 + b"}}",
    "long_text": json.dumps({"motor": {"speed": "1 " * 500_000}}).encode(),
}
PROGRAM = """
import os, sys
from pathlib import Path
from drives.calc.scheme import InvalidSchemeError
from drives.calc.scheme_file import load_document
from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog

catalog = shipped_catalog()
if sys.platform == "linux":
    import resource
    used = int(Path("/proc/self/statm").read_text().split()[0]) * os.sysconf("SC_PAGE_SIZE")
    resource.setrlimit(resource.RLIMIT_AS, (used + 64 * 2**20,) * 2)
for path in sys.argv[1:]:
    try:
        print(solve_document(load_document(Path(path).read_bytes()), catalog).status)
    except InvalidSchemeError:
        print("invalid")
"""


def test_such_files_are_refused_within_64_mb(tmp_path):
    for name, content in FILES.items():
        (tmp_path / name).write_bytes(content)
    command = [sys.executable, "-c", PROGRAM, *(str(tmp_path / name) for name in FILES)]
    done = subprocess.run(command, cwd=Path(__file__).parents[4], capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["invalid"] * len(FILES), "")
