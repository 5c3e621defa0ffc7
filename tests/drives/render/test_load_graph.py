import re

import pytest

from drives.calc.solver import solve_document
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import drive


@pytest.mark.parametrize("key", ["torque_share", "torque", "power"])
def test_the_steps_and_the_equivalent_load_are_drawn_to_scale(key):
    """√((2²·3 + 1²·4 + 0·9) / 16) = 1, which is as high as the second step."""
    steps = [{key: 2, "time": 3}, {key: 1, "time": 4}, {key: 0, "time": 9}]
    task = drive({"speed": 900}, ("S", "output", {"load_steps": steps}))
    sheet = worksheet(solve_document(task, shipped_catalog()), Voice())
    (graph,) = (each for block in sheet.blocks for each in block.exhibits)
    bars = [tuple(map(int, each)) for each in re.findall(r"0V(-?\d+)h(\d+)V0", graph.contents)]
    level = int(re.search(r'"M0 (-\d+)H\d+" stroke-dasharray', graph.contents)[1])
    assert [top for top, _ in bars] == [2 * level, level, 0]
    assert [width / bars[1][1] for _, width in bars] == pytest.approx([3 / 4, 1, 9 / 4], rel=0.02)
