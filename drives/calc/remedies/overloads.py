"""The motor's allowed overload is easily taken for the machine's, which does the opposite."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import msg
from drives.calc.remedies.offers import Case, Offer, Remedy

_MOST_ALLOWED = 0.15  # courses allow a motor 5 to 12 %


def mistaken_overload(case: Case) -> Iterator[Offer]:
    scheme = case.solution.scheme
    overload = scheme.conventions["overload"]
    if not overload or scheme.drive.has("application_factor"):
        return
    if overload <= _MOST_ALLOWED and scheme.motor.has("catalog", "designation", "rated_power"):
        return
    factor = round(1 + overload, 9)
    text = msg(
        "The allowed overload of {share} only lets a smaller motor be chosen. Does the task mean "
        "the machine's overload, which raises the design torques?",
        share=Amount(round(100 * overload, 9), Kind.PERCENT, exact=True),
    )
    label = msg(
        "Use an application factor of {factor}", factor=Amount(factor, Kind.FACTOR, exact=True)
    )
    changes = {"conventions.overload": None, "drive.application_factor": factor}
    yield Offer("doubt", (Remedy(label, changes),), text)
