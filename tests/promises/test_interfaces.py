"""What docs/interfaces.md promises is there."""

import re
import subprocess
import sys
import uuid
from pathlib import Path

import pytest
from django.urls import resolve

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "interfaces.md").read_text(encoding="utf-8")
SAMPLES = {"UUID": str(uuid.UUID(int=1)), "NUMBER": "1", "LEVEL": "1"}


@pytest.mark.parametrize("route", re.findall(r"`(/[^`]*)`", PAGE))
def test_a_listed_route_exists(route):
    path = re.sub("[A-Z]+", lambda word: SAMPLES.get(word[0], "sample"), route)
    assert resolve(path).url_name


def test_the_python_example_runs_without_settings(monkeypatch):
    monkeypatch.delenv("DJANGO_SETTINGS_MODULE", raising=False)
    (example,) = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    done = subprocess.run([sys.executable, "-c", example], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
