"""Suggests how to vary a stage's sizes: among those that are made, and by steps that are usual."""

from courses.variants.variation import Listing, Span
from drives.calc.modelling.relations import Quantity
from drives.calc.schema.element_types import Family
from drives.calc.solution import Solution


def suggest_size(task: Solution, quantity: Quantity) -> Span | Listing | None:
    """None for a quantity that is varied like any other of its kind."""
    if quantity.owner not in task.plan.model.opened:
        return None
    value, pair = task.values[quantity.id], task.layout.elements[quantity.owner]
    if quantity.key == "helix_angle" and 8 <= value <= 20:
        return Span(8, 20, 1)
    if quantity.key == "links":
        return Span(2 * round(0.4 * value), 2 * round(0.65 * value), 2)
    if quantity.key == "centre_distance" and pair.traits.is_wrapped:
        step = 10 if value >= 200 else 1
        return Span(step * round(0.8 * value / step), step * round(1.4 * value / step), step)
    made = _made(task, pair.family, quantity.key)
    if made is None:
        return None
    return Listing(tuple(sorted({size for size in made if 0.6 <= size / value <= 1.7})) or (value,))


def _made(task: Solution, family: Family, key: str) -> list[float] | None:
    catalog = task.plan.model.catalog
    pulleys = [row.diameter for row in catalog.pulley_diameters if row.row == 1]
    return {
        (Family.BELT, "driver_diameter"): pulleys,
        (Family.BELT, "driven_diameter"): pulleys,
        (Family.BELT, "standard_length"): [row.length for row in catalog.belt_lengths],
        (Family.BELT, "pitch"): [],
        (Family.CHAIN, "pitch"): [row.pitch for row in catalog.chains],
        (Family.WORM, "module"): [row.module for row in catalog.worm_sizes],
        (Family.WORM, "diameter_factor"): [row.diameter_factor for row in catalog.worm_sizes],
    }.get((family, key))
