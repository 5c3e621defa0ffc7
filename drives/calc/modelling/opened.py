"""Which pairs a scheme opens: those whose sizes and forces it gives, wants or asks for.

A pair that is not opened is only a ratio and an efficiency, and adds nothing else to the model.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from drives.calc.modelling.layout import Layout, Wheel
from drives.calc.schema import stage_keys
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element, Scheme

TEETH = ("driver_teeth", "driven_teeth")
DIAMETERS = ("driver_diameter", "driven_diameter")
TOOTH_LAYOUT = ("centre_distance", "module", "helix_angle", "actual_centre_distance")


def opened_pairs(scheme: Scheme, layout: Layout) -> frozenset[str]:
    wanted: defaultdict[str, set[str]] = defaultdict(set)
    for name in scheme.wanted:
        owner, _, key = name.rpartition(".")
        wanted[owner].add(key)
    asked = [name for name in layout.drivers if _is_opened(layout.elements[name], wanted[name])]
    return frozenset(with_shared_wheels(layout, asked, layout.drivers) if asked else ())


def states_sizes(pair: Element) -> bool:
    """Whether one of the pair's own keys is about its sizes or forces."""
    stated = (*pair.givens, *(key for key, value in pair.settings.items() if value))
    return not stage_keys.names_for(pair.type).isdisjoint(stated)


def with_shared_wheels(layout: Layout, pairs: Iterable[str], among: Iterable[str]) -> set[str]:
    """The pairs, and those of ``among`` that are joined to one of them through shared wheels."""
    meshing: defaultdict[Wheel, list[str]] = defaultdict(list)
    for name in among:
        meshing[layout.drivers[name]].append(name)
        meshing[layout.driven[name]].append(name)
    waiting = list(pairs)
    found = set(waiting)
    while waiting:
        name = waiting.pop()
        fresh = {*meshing[layout.drivers[name]], *meshing[layout.driven[name]]} - found
        found |= fresh
        waiting.extend(fresh)
    return found


def _is_opened(pair: Element, wanted: set[str]) -> bool:
    if states_sizes(pair) or not wanted.isdisjoint(stage_keys.names_for(pair.type)):
        return True
    # Teeth, diameters and a tooth layout each work alone. Going from one to another opens the pair.
    stated = {key for key in (*DIAMETERS, *TOOTH_LAYOUT) if key in pair.givens}
    laid_out = pair.family is Family.CYLINDRICAL and not stated.isdisjoint(TOOTH_LAYOUT)
    measured = not stated.isdisjoint(DIAMETERS)
    if measured and (laid_out or (not wanted.isdisjoint(TEETH) and not pair.has(*TEETH))):
        return True
    return (not measured and not wanted.isdisjoint(DIAMETERS)) or (
        pair.family is Family.CYLINDRICAL and not laid_out and not wanted.isdisjoint(TOOTH_LAYOUT)
    )


def is_plain_wheels(chain: Element) -> bool:
    """Whether a chain's sprockets are known only by their diameters, which then give the ratio.

    A sprocket is a polygon, so with teeth the diameters are not quite in the ratio.
    """
    by_teeth = (*TEETH, "target_ratio", "pitch", "designation", "links", "length")
    return chain.has(*DIAMETERS) and not chain.has(*by_teeth)
