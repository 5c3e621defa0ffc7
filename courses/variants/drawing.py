"""Draws variants in bulk."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from courses.variants import spacing
from courses.variants.screening import Batch
from courses.variants.variation import Column, Variation
from drives.calc.solution import Solution

MOST_CANDIDATES = 100_000
_FEWEST_CANDIDATES = 2_000
_BATCH = 20_000  # bounds the memory: a batch holds every quantity of the drive


@dataclass(frozen=True)
class Drawn:
    columns: Mapping[str, Column]  # the givens that vary
    size: int

    def rows(self) -> list[dict[str, float]]:
        columns = {name: column.tolist() for name, column in self.columns.items()}
        return [{name: columns[name][row] for name in columns} for row in range(self.size)]


def draw(
    task: Solution,
    variation: Variation,
    finals: Sequence[str],
    tolerance: float,
    count: int,
    *,
    taken: Sequence[Mapping[str, float]] = (),
    most_candidates: int = MOST_CANDIDATES,
    seed: int | None = None,
) -> Drawn:
    """Up to `count` screened variants, with other givens than each other and than those `taken`.

    Their `finals` differ by more than `tolerance` as far as the variation allows.
    """
    random = np.random.default_rng(seed)
    choices = {name: choice.values() for name, choice in variation.choices.items()}
    most = min(math.prod(map(len, choices.values())), max(most_candidates, 2 * count))
    earlier = Batch.of_rows(task, taken)
    earlier_points = earlier.points(finals, tolerance)
    size = min(max(_FEWEST_CANDIDATES, count * 3 // 2), most)
    while True:
        columns = candidates(choices, size, random)
        places, points = _screen(task, columns, size, finals, tolerance)
        apart = spacing.spread(np.hstack([earlier_points, points]), len(taken), count)
        if len(apart) >= count or size == most:
            break
        size = min(size * 7, most)

    chosen = places[random.permutation(apart)[:count] - len(taken)].tolist()
    if len(chosen) < count:
        # The ranges allow no more unlike answers. Other givens are still better than the same.
        seen = {tuple(row.get(name) for name in columns) for row in taken}
        seen |= {tuple(column[place] for column in columns.values()) for place in chosen}
        for place in places:
            givens = tuple(column[place] for column in columns.values())
            if givens not in seen:
                seen.add(givens)
                chosen.append(place)
            if len(chosen) == count:
                break
    return Drawn({name: column[chosen] for name, column in columns.items()}, len(chosen))


def candidates(
    choices: Mapping[str, Column], size: int, random: np.random.Generator
) -> dict[str, Column]:
    """Random combinations; if `size` is the number that there are, each of them once."""
    shape = [len(values) for values in choices.values()]
    if shape and size == math.prod(shape):
        picks = list(np.unravel_index(random.permutation(size), shape))
    else:
        picks = [random.integers(length, size=size) for length in shape]
    return {name: choices[name][pick] for name, pick in zip(choices, picks, strict=True)}


def _screen(
    task: Solution,
    columns: Mapping[str, Column],
    size: int,
    finals: Sequence[str],
    tolerance: float,
) -> tuple[spacing.Indices, spacing.Points]:
    places, points = [], []
    for start in range(0, size, _BATCH):
        part = {name: column[start : start + _BATCH] for name, column in columns.items()}
        batch = Batch.of_columns(task, part, min(_BATCH, size - start))
        good = np.flatnonzero(batch.best())
        places.append(start + good)
        points.append(batch.points(finals, tolerance)[:, good])
    return np.concatenate(places), np.hstack(points)
