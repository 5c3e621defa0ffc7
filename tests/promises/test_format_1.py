"""Files as format 1 was released. They are never edited: every later version must open them."""

from pathlib import Path

import pytest

from drives.calc.scheme_file import load_document
from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog

FILES = Path(__file__).with_name("format_1")


def opened(name):
    solution = solve_document(load_document((FILES / name).read_bytes()), shipped_catalog())
    assert solution.status == "solved"
    return solution


def test_a_reducer_selection_opens_whole():
    solution = opened("reducer-selection.json")
    expected = {
        "S.power": 500 * 9.81 * 0.42 / 1000,
        "motor.permitted_power": 2.2 * 1.15 * 0.93,
        "motor.speed": 950,
        "R.service_factor": 1.2 * 1.1,
    }
    assert {name: solution.values[name] for name in expected} == pytest.approx(expected)
    assert solution.choices == {"motor": "4A100L6", "R": "1Ц2У-160"}


def test_a_drive_with_teeth_and_named_wheels_opens_whole():
    solution = opened("teeth-and-wheels.json")
    expected = {
        "A.driven_teeth": 59,
        "S1.speed": 720 / 4,
        "S2.speed": 720 / 5,
        "S1.power": (4 * 0.955 * 0.985 - 1) * 0.94 * 0.95,
    }
    assert {name: solution.values[name] for name in expected} == pytest.approx(expected)
