"""Many exercises neglect losses without saying so. One click then stands for every efficiency."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.quantities.text import msg
from drives.calc.remedies.offers import Case, Offer, Remedy

_CHANGES = {"conventions.lossless": True}


def neglected_losses(case: Case) -> Iterator[Offer]:
    solution = case.solution
    if solution.scheme.conventions.get("lossless"):
        return
    elements = solution.layout.elements
    if not any(f"{name}.efficiency" in solution.missing for name in elements):
        return
    tried = case.tried(_CHANGES)
    if tried and tried.status != "contradictory" and tried.lacking < solution.lacking:
        yield Offer("missing", (Remedy(msg("No losses"), _CHANGES),))
