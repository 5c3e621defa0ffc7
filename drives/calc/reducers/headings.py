"""The sections and the subscripts of reducer work."""

from __future__ import annotations

from dataclasses import replace

from drives.calc.expressions import Ref
from drives.calc.model import Model
from drives.calc.scheme import Element, Part
from drives.calc.sections import Section
from drives.calc.symbols import RATIO, Symbol, Word, symbol
from drives.calc.text import msg

DUTY = Section("duty", msg("Duty and site"), 35)
STAGES = Section("stages", msg("Ratio and number of stages"), 44)
TEETH = Section("teeth", msg("Tooth numbers"), 46)
LOSSES = Section("losses", msg("Efficiency of the stages"), 12)
LOAD = Section("reducer_load", msg("Load on the reducer"), 85)
INERTIA = Section("inertia", msg("Inertia referred to the motor"), 120)
SERVICE = Section("service", msg("Service factor"), 130)
ROW_EFFICIENCY = Section("row_efficiency", msg("Reducer's efficiency"), 135)
SIZE = Section("reducer", msg("Size of the reducer"), 140)
SHAFT_ENDS = Section("shaft_ends", msg("Shaft ends and heat"), 150)

TARGET = Word("target", "zad", "зад")
COMPUTED = Word("calc", "r", "расч")
STANDARD = Word("std", "st", "ст")
CATALOG = Word("cat", "kat", "кат")
DURATION = Word("ED", "ED", "ПВ")
DEVIATION = Word("Δi", "Δi", "Δu")
_RATIO_IN_REDUCER_WORK = RATIO._replace(sr="i")


def own(model: Model, part: Part, letter: str | Word, *subscript: str | Word) -> Symbol:
    """A reducer's or a gearbox's symbol, with its id only where the drive has several."""
    layout = model.layout
    reducers = sum(each.type == "reducer" for each in layout.elements.values())
    alone = reducers == 1 if isinstance(part, Element) else len(layout.groups) + reducers == 1
    if alone:
        return symbol(letter, *subscript)
    return symbol(letter, *subscript, *((",",) if subscript else ()), part.id)


def move_to(model: Model, section: Section, *quantities: Ref) -> None:
    for each in quantities:
        model.quantities[each.id] = replace(model.quantities[each.id], section=section)


def write_ratios_as_reducer_work(model: Model) -> None:
    """Serbian courses write u for a ratio, but i once the subject is a reducer."""
    for name, quantity in model.quantities.items():
        if quantity.symbol.letter == RATIO:
            sign = replace(quantity.symbol, letter=_RATIO_IN_REDUCER_WORK)
            model.quantities[name] = replace(quantity, symbol=sign)
