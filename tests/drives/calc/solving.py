"""Short ways to solve a scheme in a test."""

import copy
import json
from pathlib import Path

from drives.calc.solver import solve_document
from drives.render.formats.json_report import report
from drives.render.voice import Voice
from drives.shipped_catalog import shipped_catalog

CASES = Path(__file__).parent / "worked_cases"


def case(name):
    return json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"))


def exercise_one():
    return case("belt-and-reducer-two-outputs")["scheme"]


def solved(document, language="en"):
    """What `solve --json` prints."""
    outcome = solve_document(document, shipped_catalog())
    return report(outcome, Voice.of(getattr(outcome, "scheme", None), language))


def changed(document, changes):
    """A copy with keys set by their ids; None leaves one out."""
    document = copy.deepcopy(document)
    for name, value in changes.items():
        owner, key = name.rsplit(".", 1)
        if owner in ("motor", "drive", "conventions"):
            part = document.setdefault(owner, {})
        else:
            parts = document["elements"] + document.get("groups", [])
            part = next(each for each in parts if each["id"] == owner)
        part.pop(key, None)
        if value is not None:
            part[key] = value
    return document


def drive(motor, *elements, **more):
    """Each element is (id, type, keys)."""
    listed = [{"id": name, "type": kind, **keys} for name, kind, keys in elements]
    return {"format": 1, "motor": motor, "elements": listed, **more}


def lines(result):
    return [step["text"] for step in result["steps"]]
