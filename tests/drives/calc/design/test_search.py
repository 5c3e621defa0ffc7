import itertools
import math
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drives.calc.design.search import Options, search
from drives.calc.sizing.ratio_bands import Band

R20 = np.array(
    [1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3, 7.1, 8]
)
GEAR = Band(1, 3, 5, 8)
CHAIN = Band(1, 2, 4, 8)


def gears(count, ratios=R20):
    return [Options(ratios, GEAR.costs(np.log(ratios)))] * count


def cost(band, ratio):
    return float(band.costs(np.log([ratio]))[0])


@settings(max_examples=25)
@given(st.integers(0, 2), st.floats(1, 600))
def test_it_finds_what_trying_every_combination_finds(count, total):
    expected = sorted(
        sum(cost(GEAR, each) for each in ratios) + cost(CHAIN, total / math.prod(ratios))
        for ratios in itertools.product(R20, repeat=count)
        if 1 - 1e-9 <= total / math.prod(ratios) <= 8 + 1e-8
    )
    [found] = search(gears(count), CHAIN, [total], 0, 5)
    assert found.costs == pytest.approx(expected[:5])
    assert found.ratios.prod(axis=1) == pytest.approx([total] * len(found.costs))


@pytest.mark.parametrize(("total", "ratios"), [(4.15, [4]), (4.17, []), (4.33, [4.5])])
def test_without_a_remainder_the_speed_stays_within_the_tolerance(total, ratios):
    [found] = search(gears(1), None, [total], 0.04, 5)
    assert found.ratios.ravel().tolist() == ratios


def test_eight_stages_stay_small_and_find_the_plainly_best_split():
    tracemalloc.start()
    [found] = search(gears(8), None, [4**8], 0.04, 12)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found.ratios[0].tolist() == [4] * 8
    assert found.ratios.prod(axis=1) == pytest.approx([4**8] * 12, rel=0.042)
    assert peak < 40_000_000


def test_a_stage_with_no_standard_values_gives_nothing():
    [found] = search([*gears(1), *gears(1, np.array([]))], CHAIN, [20], 0.04, 5)
    assert found.ratios.shape == (0, 3)
