"""The notation for reducer calculations."""

from __future__ import annotations

from dataclasses import replace

from drives.calc.modelling.model import Model
from drives.calc.quantities.symbols import RATIO, RATIO_IN_REDUCER_WORK, Symbol, Word, symbol
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element, Part


def own(model: Model, part: Part, letter: str | Word, *subscript: str | Word) -> Symbol:
    """Return a reducer's or gearbox's symbol, adding its id only if the drive has several."""
    layout = model.layout
    reducers = sum(each.family is Family.REDUCER for each in layout.elements.values())
    alone = reducers == 1 if isinstance(part, Element) else len(layout.groups) + reducers == 1
    if alone:
        return symbol(letter, *subscript)
    return symbol(letter, *subscript, *((",",) if subscript else ()), part.id)


def write_ratios_as_reducer_work(model: Model) -> None:
    """Switch the Serbian symbol for a ratio from u to i, as courses do in reducer calculations."""
    for name, quantity in model.quantities.items():
        if quantity.symbol.letter == RATIO:
            sign = replace(quantity.symbol, letter=RATIO_IN_REDUCER_WORK)
            model.quantities[name] = replace(quantity, symbol=sign)
