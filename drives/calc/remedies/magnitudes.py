"""Questions a given that is out by a thousand, such as a force in kN typed into a box for N."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.modelling.model import part_name
from drives.calc.quantities.text import msg
from drives.calc.remedies.offers import Case, Offer, Remedy, restated
from drives.calc.schema.magnitudes import unit_doubt


def doubtful_units(case: Case) -> Iterator[Offer]:
    parts = case.solution.plan.model.parts
    for name, (key, stated) in case.stated().items():
        if doubt := unit_doubt(key, stated):
            remedies = tuple(
                Remedy(label, {name: restated(doubt.value, unit)})
                for unit, label in doubt.answers()
            )
            place = part_name(parts[name.rpartition(".")[0]])
            yield Offer("doubt", remedies, msg("{place}: {text}", place=place, text=doubt.question))
