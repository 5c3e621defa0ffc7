"""Tasks give one efficiency for every pair of bearings, so the pairs can be edited as one."""

from drives.calc.modelling.layout import Layout
from drives.calc.schema.element_types import Family, types_of
from drives.calc.schema.scheme import MOTOR_ID, Document
from drives.pages.workbench import tree
from drives.pages.workbench.tree import Entry

FOR_ALL = "for_all"  # the tick in a pair's form
_TYPE = types_of(Family.BEARINGS)[0]
_SHARED_KEYS = ("efficiency", "bearing")


def pairs(document: Document) -> list[Entry]:
    return [entry for entry in document["elements"] if entry["type"] == _TYPE]


def are_alike(document: Document) -> bool:
    return len({tuple(map(entry.get, _SHARED_KEYS)) for entry in pairs(document)}) == 1


def copy_to_all(document: Document, model: Entry) -> None:
    values = {key: model[key] for key in _SHARED_KEYS if key in model}
    for entry in pairs(document):
        for key in set(_SHARED_KEYS).difference(values):
            entry.pop(key, None)
        entry.update(values)


def bare_shafts(layout: Layout) -> list[str]:
    """The sources of the shafts that have no pair yet.

    The efficiency of a motor or of a ready-made reducer includes the bearings of its shafts.
    """
    supported = {layout.shaft_of[MOTOR_ID]}
    for name, element in layout.elements.items():
        if element.family in (Family.BEARINGS, Family.REDUCER):
            supported.update((layout.shaft_of[name], layout.shaft_of[element.after]))
    return [shaft.source for shaft in layout.shafts if shaft not in supported]


def add_to_every_shaft(document: Document, layout: Layout) -> list[str]:
    """The new pairs are like the others, if those are alike. Gives their ids."""
    model = pairs(document)[0] if are_alike(document) else None
    names = [
        tree.add(document, _TYPE, source, tree.driven_by(document, source))
        for source in bare_shafts(layout)
    ]
    if model:
        copy_to_all(document, model)
    return names
