"""Find which quantities the givens leave undetermined, from the rank of the relations' Jacobian.

Every quantity is a function of a few independent variables, called seeds: the motor's speed, the
ratios, the efficiencies and the loads. At a generic point, a quantity is determined exactly when
its gradient with respect to the seeds lies in the span of the known quantities' gradients.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from drives.calc.modelling.expressions import Value
from drives.calc.modelling.model import Model
from drives.calc.planning.precedence import by_precedence
from drives.calc.planning.propagation import Move, Propagation, run
from drives.calc.quantities.kinds import Kind

Matrix = NDArray[np.float64]

_STEP = 1e-30  # of the complex-step derivative, which has no rounding error
_ZERO = 1e-8
_TERM = 1e-7  # a smaller coefficient is rounding error

# Any values would do that keep each difference positive and a long chain within range.
_TYPICAL = {
    Kind.SPEED: 1000.0,
    Kind.EFFICIENCY: 0.9,
    Kind.FRACTION: 0.03,
    Kind.SHARE: 0.3,
    Kind.RATIO: 1.15,
    Kind.COUNT: 30.0,
    Kind.LENGTH: 200.0,
    Kind.MASS: 500.0,
    Kind.FORCE: 2000.0,
    Kind.TORQUE: 20.0,
    Kind.PRESSURE: 2000.0,
    Kind.ANGLE: 12.0,
}
_TYPICAL_BY_KEY = {"counterweight": 100.0, "ring_teeth": 80.0}


def gradients(
    moves: Sequence[Move], fixed: Mapping[str, Value], seeds: Mapping[str, float]
) -> dict[str, Value]:
    """Evaluate the moves with a complex step added to each seed in turn; see ``log_gradient``."""
    nudges = 1 + 1j * _STEP * np.eye(len(seeds))
    start = {name: value * nudges[place] for place, (name, value) in enumerate(seeds.items())}
    with np.errstate(all="ignore"):
        return run(moves, {**fixed, **start})


def log_gradient(nudged: Value, size: int) -> Matrix:
    """d ln(quantity) / d ln(seed), for each seed."""
    if np.ndim(nudged) == 0:
        return np.zeros(size)
    gradient: Matrix = np.nan_to_num(nudged.imag / _STEP / (nudged.real[0] or 1.0))
    return gradient


class Freedom:
    def __init__(self, model: Model) -> None:
        smooth = [each for each in model.relations if each.expression.is_smooth()]
        forward = Propagation([each for each in smooth if not each.assumption])
        forward.advance()
        scatter = np.random.default_rng(0)
        self.seeds: dict[str, float] = {}
        for name in by_precedence(model, model.quantities):
            if name not in forward.known:
                quantity = model.quantities[name]
                typical = _TYPICAL_BY_KEY.get(quantity.key) or _TYPICAL.get(quantity.kind, 1.5)
                self.seeds[name] = model.typical.get(name, typical) * scatter.uniform(0.92, 1.08)
                forward.learn(name)
                forward.advance()
        self.moves = forward.moves
        self._nudged = gradients(self.moves, {}, self.seeds)
        self.point = {name: np.ravel(value)[0].real for name, value in self._nudged.items()}

    def open_directions(self, known: Iterable[str]) -> Matrix:
        """A basis, in columns, of the changes of seeds that leave the known quantities alone."""
        known = list(known)
        fixed = set(known)
        basis = np.eye(len(self.seeds))[:, [name not in fixed for name in self.seeds]]
        rows = self._rows([name for name in known if name not in self.seeds]) @ basis
        if not rows.size:
            return basis
        _, sizes, directions = np.linalg.svd(rows)
        free: Matrix = basis @ directions[np.count_nonzero(sizes > _ZERO) :].T
        return free

    def determined(self, names: Sequence[str], directions: Matrix) -> list[str]:
        moved = np.linalg.norm(self._rows(names) @ directions, axis=1)
        return [name for name, size in zip(names, moved, strict=True) if size < _ZERO]

    def seeds_behind(self, name: str) -> set[str]:
        moving = np.abs(log_gradient(self._nudged[name], len(self.seeds))) > _ZERO**2
        return {seed for seed, moves in zip(self.seeds, moving, strict=True) if moves}

    def lack(
        self, wanted: Sequence[str], candidates: Sequence[str], directions: Matrix
    ) -> tuple[int, list[str]]:
        """How many more givens the wanted quantities need, and which candidates count as one.

        The wanted quantities are written in terms of the earliest candidates that are independent
        of one another, so the candidates should come with the most descriptive first. Another
        candidate is named too if giving it would lower the count by exactly one.
        """
        terms = _in_earliest_terms(self._rows([*candidates, *wanted]) @ directions)
        offered, sought = terms[: len(candidates)], terms[len(candidates) :]
        needed = _used(sought)
        count = int(needed.sum())
        all_are_sought = count == np.linalg.matrix_rank(sought, _TERM) if count else True

        def counts_as_one(given: Matrix) -> bool:
            own = np.abs(given) > _TERM
            if not own.any() or (own & ~needed).any():
                return False
            last = np.flatnonzero(own)[-1]
            return all_are_sought or bool(
                _used(sought - np.outer(sought[:, last] / given[last], given)).sum() == count - 1
            )

        return count, [
            n for n, given in zip(candidates, offered, strict=True) if counts_as_one(given)
        ]

    def _rows(self, names: Sequence[str]) -> Matrix:
        size = len(self.seeds)
        rows = np.array([log_gradient(self._nudged[name], size) for name in names])
        rows = rows.reshape(len(names), size)
        scaled: Matrix = rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1)
        return scaled


def _in_earliest_terms(rows: Matrix) -> Matrix:
    """Each row as a combination of the first rows that are independent of one another."""
    sizes = np.linalg.norm(rows, axis=1, keepdims=True)
    rows = np.where(sizes > _ZERO, rows / np.maximum(sizes, _ZERO), 0)
    left, basis = rows.copy(), []
    for place, row in enumerate(left):
        if (size := np.linalg.norm(row)) > _TERM:
            basis.append(place)
            left[place + 1 :] -= np.outer(left[place + 1 :] @ row, row) / size**2
    if not basis:
        return np.zeros((len(rows), 0))
    return np.linalg.lstsq(rows[basis].T, rows.T)[0].T.astype(np.float64)


def _used(terms: Matrix) -> NDArray[np.bool_]:
    used: NDArray[np.bool_] = np.abs(terms).max(axis=0, initial=0) > _TERM
    return used
