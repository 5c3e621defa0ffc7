"""Changes to a scheme that a page offers in one click.

To add some, write an adviser (a function from a Case to Offers) and list it in ``_ADVISERS``.
The workbench then shows and applies them with no further code.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from drives.calc.catalog.tables import Catalog
from drives.calc.remedies import conflicts, magnitudes, no_losses, overloads
from drives.calc.remedies.offers import Case, Offer, Remedy
from drives.calc.schema.scheme import Document
from drives.calc.solution import Refusal, Solution

__all__ = ["Offer", "Remedy", "offers_for"]

_ADVISERS: tuple[Callable[[Case], Iterable[Offer]], ...] = (
    conflicts.likely_meanings,
    magnitudes.doubtful_units,
    overloads.mistaken_overload,
    no_losses.neglected_losses,
)


def offers_for(document: Document, catalog: Catalog, solution: Solution | Refusal) -> list[Offer]:
    """``solution`` is the document's. Of two offers that propose the same, the first is kept."""
    if isinstance(solution, Refusal):
        return []
    case = Case(document, catalog, solution)
    offers: list[Offer] = []
    for offer in (each for adviser in _ADVISERS for each in adviser(case)):
        if all(offer.remedies[0].changes != each.remedies[0].changes for each in offers):
            offers.append(offer)
    return offers
