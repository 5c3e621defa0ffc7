"""Radii for the wheels. They suggest each ratio, within what a page has room for."""

from __future__ import annotations

import math
from collections.abc import Mapping

from drives.calc.modelling.layout import Layout, Wheel
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element

_USUAL_RATIO = {Family.WORM: 20.0, Family.PLANETARY: 4.0, Family.REDUCER: 20.0}
_CENTRE_DISTANCE = 68
_LEAST_CENTRE_DISTANCE = 52
_SMALLEST, _LARGEST = 14, 76
_WIDEST_SPREAD = math.log(4.2)


def is_parallel_pair(element: Element) -> bool:
    """Whether both its wheels are plain discs on parallel shafts."""
    traits = element.traits
    return (traits.is_rolling or traits.is_wrapped) and not element.settings.get("internal")


def drawn_ratio(element: Element, values: Mapping[str, float] | None) -> float:
    """The solved ratio, else what the element's own givens say, else a usual one."""
    givens = element.givens
    found = [(values or {}).get(f"{element.id}.ratio"), givens.get("ratio")]
    for size in ("teeth", "diameter"):
        if givens.get(f"driver_{size}") and givens.get(f"driven_{size}"):
            found.append(givens[f"driven_{size}"] / givens[f"driver_{size}"])
    found.append(givens.get("target_ratio"))
    usable = (ratio for ratio in found if ratio is not None and 0 < ratio < math.inf)
    return next(usable, _USUAL_RATIO.get(element.family, 2.0))


def _eased(spread: float) -> float:
    """Compress a logarithmic size difference: small ones stay to scale, and large ones shrink."""
    return _WIDEST_SPREAD * math.tanh(spread / _WIDEST_SPREAD)


def pair_radii(ratio: float, total: int = _CENTRE_DISTANCE) -> tuple[int, int]:
    driver = round(total / (1 + math.exp(_eased(math.log(ratio)))))
    return driver, total - driver


def disc_radii(layout: Layout, ratios: Mapping[str, float]) -> dict[Wheel, int]:
    """The wheels of the parallel pairs. Pairs that share wheels are scaled together."""
    trains: list[list[tuple[Wheel, Wheel]]] = []
    train_of: dict[Wheel, list[tuple[Wheel, Wheel]]] = {}
    scale: dict[Wheel, float] = {}  # the logarithm of the true size
    for name, driver in layout.drivers.items():
        if not is_parallel_pair(layout.elements[name]):
            continue
        if driver not in train_of:
            train_of[driver], scale[driver] = [], 0.0
            trains.append(train_of[driver])
        driven = layout.driven[name]
        train_of[driven], scale[driven] = train_of[driver], scale[driver] + math.log(ratios[name])
        train_of[driver].append((driver, driven))

    radii: dict[Wheel, int] = {}
    for train in trains:
        wheels = [train[0][0], *(driven for _, driven in train)]
        least = min(scale[wheel] for wheel in wheels)
        spread = max(scale[wheel] for wheel in wheels) - least
        easing = _eased(spread) / spread if spread else 1
        size = {wheel: math.exp((scale[wheel] - least) * easing) for wheel in wheels}
        distances = [size[driver] + size[driven] for driver, driven in train]
        unit = max(
            _CENTRE_DISTANCE * len(distances) / sum(distances),
            _LEAST_CENTRE_DISTANCE / min(distances),
        )
        unit = max(_SMALLEST, min(unit, _LARGEST / max(size.values())))
        radii.update((wheel, round(unit * size[wheel])) for wheel in wheels)
    return radii
