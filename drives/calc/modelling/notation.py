"""The last word on symbols, once a plan is made and it is known what is printed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from drives.calc.modelling.layout import Shaft
from drives.calc.modelling.model import Model
from drives.calc.quantities.symbols import Symbol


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
