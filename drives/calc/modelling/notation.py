"""The last word on symbols, once a plan is made and it is known what is printed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from drives.calc.modelling.layout import Shaft
from drives.calc.modelling.model import Model
from drives.calc.quantities.symbols import DEVIATION, RATIO, RATIO_IN_REDUCER_WORK, Symbol, Word


def settle_symbols(
    model: Model, shafts: Mapping[str, Shaft], printed_as: Mapping[str, str]
) -> None:
    """Name the quantities in ``shafts`` after their shaft, and give equal ones one symbol."""
    quantities = model.quantities

    def rename(name: str, symbol: Symbol) -> None:
        quantities[name] = replace(quantities[name], symbol=symbol)

    for name, shaft in shafts.items():
        rename(name, Symbol(quantities[name].symbol.letter, (shaft.label,)))
    for name, printed in printed_as.items():
        rename(name, quantities[printed].symbol)
    usual, own = _one_letter_for_ratios(model)
    for name in [name for name, each in quantities.items() if each.symbol.letter == usual]:
        rename(name, replace(quantities[name].symbol, letter=own))


def _one_letter_for_ratios(model: Model) -> tuple[Word, Word]:
    """Serbian writes u, but i in reducer work. Return the letter to replace, and by what."""
    if any(each.symbol.letter == RATIO_IN_REDUCER_WORK for each in model.quantities.values()):
        return RATIO, RATIO_IN_REDUCER_WORK
    return DEVIATION, DEVIATION._replace(sr="Δu")
