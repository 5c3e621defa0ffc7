"""Where a shaft's bearings and its numeral go, among the things that it carries."""

from __future__ import annotations

from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element
from drives.render.diagram.drive import Item, Seating
from drives.render.diagram.piece import Run

NUMBER = Item("number", "")
SUPPORT = Item("support", "")
NAMED_SUPPORT = Item("named support", "")
SUPPORTS = (SUPPORT, NAMED_SUPPORT)
# A branch that leads out of a housing, for a shaft whose end is already occupied.
WAY_OUT = Item("way out", "", needs_end=True)


def _lies_between_bearings(element: Element) -> bool:
    if element.is_output:
        return element.machine_traits.between_bearings
    traits = element.traits
    return traits.is_rolling or traits.is_shaft_loss or traits.family is Family.WORM


def last_cluster(seating: Seating, items: list[Item]) -> int:
    """How many items at the end share their driving wheel."""
    drivers = seating.layout.drivers
    wheel = drivers.get(items[-1].name)
    count = 1
    while wheel and count < len(items) and drivers.get(items[-1 - count].name) == wheel:
        count += 1
    return count


def in_the_open(seating: Seating, run: Run, items: list[Item]) -> list[Item]:
    """Insert the bearings and the numeral among the items of a shaft outside any housing.

    Gears and drums lie between the bearings. Pulleys, bevel gears and couplings are overhung.
    """
    last = (
        seating.layout.elements.get(items[-1].name)
        if items and items[-1].kind != "housing"
        else None
    )
    straddled = last is not None and not items[-1].needs_end and _lies_between_bearings(last)
    enters = any(each.kind == "housing" for each in items)
    walled = enters or seating.source_of(run.shaft) in seating.housing_of
    count = 0 if enters or (last and last.family is Family.REDUCER) else run.supports
    if run.shaft in seating.bearings and not walled:
        count = run.supports or 2
    elif not count and last and straddled and (len(items) > 1 or not last.traits.is_rolling):
        count = 1  # a motor's or a housing's own bearings will carry one pinion, and no more
    order = [SUPPORT, NUMBER, *items] if count == 2 else [NUMBER, *items]
    if count:
        overhung = 0 if straddled or not items else last_cluster(seating, items)
        order.insert(len(order) - overhung, SUPPORT if walled else NAMED_SUPPORT)
    return order


def in_a_housing(
    seating: Seating, run: Run, items: list[Item], *, leaves: bool, tail_in_wall: bool
) -> list[Item]:
    """Insert the bearings and the numeral among the items of a shaft inside a housing.

    The walls support the shaft's ends where they can. ``run.through`` says whether a wall supports
    the front end.
    """
    enters = run.numbered
    order = list(items)
    if leaves and any(each.needs_end for each in items) and not tail_in_wall:
        order.insert(0, WAY_OUT)
    elif not run.through and not any(each.needs_end for each in items):
        overhung = last_cluster(seating, items) if items and items[-1].kind is Family.BEVEL else 0
        order.insert(len(order) - overhung, SUPPORT)
    if not (leaves or enters):
        order.insert(0, NUMBER)
    if not (tail_in_wall or enters):
        in_walls = run.through or WAY_OUT in order
        if run.supports or (run.shaft in seating.bearings and not in_walls):
            order.insert(0, SUPPORT if in_walls else NAMED_SUPPORT)
    return order
