"""A solution's values as the charts read and print them."""

from __future__ import annotations

import math
from collections.abc import Mapping

from drives.calc.quantities.kinds import Kind
from drives.render.voice import Voice, with_unit

_UNKNOWN = "?"


def known(values: Mapping[str, float], name: str) -> float | None:
    """None also for a value that cannot be drawn, as a contradictory scheme may have."""
    value = values.get(name)
    return value if value is not None and 0 <= value < math.inf else None


def printed(voice: Voice, value: float | None, kind: Kind) -> str:
    """As in the solution, but a round number has no zeros after it."""
    if value is None:
        return _UNKNOWN
    short = float(f"{value:.4g}")
    is_round = math.isclose(value, short, rel_tol=1e-9)
    return voice.number(short if is_round else value, kind, exact=is_round)


def quoted(voice: Voice, value: float | None, kind: Kind) -> str:
    return with_unit(printed(voice, value, kind), "" if value is None else voice.unit(kind))
