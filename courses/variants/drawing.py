"""Draws variants in bulk."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from courses.variants import spacing
from courses.variants.screening import Batch, Mask
from courses.variants.variation import Column, Variation
from drives.calc.solution import Solution

MOST_CANDIDATES = 100_000
_MOST_FOR_EACH = 30
_FEWEST_CANDIDATES = 2_000
_BATCH = 20_000  # bounds the memory: a batch holds every quantity of the drive


Table = NDArray[np.float64]  # a row for each given that varies, a column for each variant


@dataclass(frozen=True)
class _Screened:
    """The solvable candidates of one batch."""

    givens: Table
    points: spacing.Points
    recommendations: list[Mask]


@dataclass(frozen=True)
class Drawn:
    columns: Mapping[str, Column]  # the givens that vary
    size: int
    apart: int  # how many, from the first on, have unlike answers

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
    shape = [len(values) for values in choices.values()]
    most = min(math.prod(shape), max(most_candidates, _MOST_FOR_EACH * count))
    # Where there are few combinations, each is tried once, so none is missed.
    every = random.permutation(most) if shape and most == math.prod(shape) else None
    earlier = Batch.of_rows(task, taken).points(finals, tolerance)
    parts: list[_Screened] = []
    tried, goal = 0, min(max(_FEWEST_CANDIDATES, count * 5 // 4), most)
    while True:
        for start in range(tried, goal, _BATCH):
            size = min(_BATCH, goal - start)
            columns = candidates(choices, size, random, None if every is None else every[start:])
            parts.append(_screen(Batch.of_columns(task, columns, size), choices, finals, tolerance))
        tried = goal
        givens, points, is_all_recommended = _best(parts)
        apart = spacing.spread(np.hstack([earlier, points]), len(taken), count) - len(taken)
        found = len(apart) if is_all_recommended else 0
        if found >= count or tried == most:
            break
        goal = min(math.ceil(tried * min(max(1.25 * count / max(found, 1), 1.5), 8)), most)

    chosen = givens[:, random.permutation(apart)[:count]]
    if len(apart) < count:
        known = [[row.get(name, math.nan) for name in choices] for row in taken]
        chosen = _filled(chosen, givens, known, count)
    return Drawn(dict(zip(choices, chosen, strict=True)), chosen.shape[1], min(len(apart), count))


def without_warnings(task: Solution, drawn: Drawn, count: int) -> list[dict[str, float]]:
    """`count` of the variants, passing over those that earn a warning that the scheme did not."""
    rows, known = drawn.rows(), {each.text.template for each in task.messages}
    warnings = Batch.of_columns(task, drawn.columns, drawn.size).warnings()
    clean: list[dict[str, float]] = []
    doubtful: list[dict[str, float]] = []
    for row, earned in zip(rows[: drawn.apart], warnings, strict=False):
        if len(clean) == count:
            break
        (clean if {each.text.template for each in earned} <= known else doubtful).append(row)
    return [*clean, *doubtful, *rows[drawn.apart :]][:count]


def candidates(
    choices: Mapping[str, Column],
    size: int,
    random: np.random.Generator,
    numbered: NDArray[np.int64] | None = None,
) -> dict[str, Column]:
    """Combinations of the choices: random ones, or the first of those `numbered`."""
    shape = [len(values) for values in choices.values()]
    if numbered is None:
        picks = [random.integers(length, size=size) for length in shape]
    else:
        picks = list(np.unravel_index(numbered[:size], shape))
    return {name: choices[name][pick] for name, pick in zip(choices, picks, strict=True)}


def _screen(
    batch: Batch, varied: Collection[str], finals: Sequence[str], tolerance: float
) -> _Screened:
    good = np.flatnonzero(batch.solvable())
    return _Screened(
        np.reshape([batch.column(name)[good] for name in varied], (len(varied), len(good))),
        batch.points(finals, tolerance)[:, good],
        [mask[good] for mask in batch.recommendations()],
    )


def _best(parts: Sequence[_Screened]) -> tuple[Table, spacing.Points, bool]:
    """The candidates that meet every recommendation that any of them can."""
    givens = np.hstack([part.givens for part in parts])
    good, is_all_met = np.ones(givens.shape[1], dtype=bool), True
    for masks in zip(*(part.recommendations for part in parts), strict=True):
        meeting = good & np.concatenate(masks)
        if meeting.any():
            good = meeting
        else:
            is_all_met = False
    return givens[:, good], np.hstack([part.points for part in parts])[:, good], is_all_met


def _filled(chosen: Table, spare: Table, known: list[list[float]], count: int) -> Table:
    """Fill up to `count` with variants whose givens differ, when the ranges allow no more variants
    whose answers differ.
    """
    rows = chosen.T.tolist()
    seen = {tuple(row) for row in (*known, *rows)}
    for row in map(tuple, spare.T):
        if len(rows) == count:
            break
        if row not in seen:
            seen.add(row)
            rows.append(row)
    return np.reshape(rows, (len(rows), len(chosen))).T
