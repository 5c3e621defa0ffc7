"""Textbook examples and course projects, against their published figures."""

import json
from pathlib import Path

import pytest

from tests.drives.calc.retyping import misprint
from tests.drives.calc.solving import lines, solved

CASES = sorted((Path(__file__).parent / "cases").glob("*.json"))


@pytest.mark.parametrize("working", ["by_element", "by_shaft"])
@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_published_case_gives_its_figures(path, working):
    published = json.loads(path.read_text(encoding="utf-8"))
    result = solved(published["scheme"] | {"conventions": {"working": working}})
    found = {key: result["values"].get(key) for key in published["values"]}
    assert found == pytest.approx(published["values"], rel=published["tolerance"])
    assert result["status"] == "solved"
    assert max(map(misprint, lines(result))) <= 1
