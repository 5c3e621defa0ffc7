"""A drive as the diagram needs it: what sits on each shaft, in what order, and how large it is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from drives.calc.modelling.layout import Layout, Wheel
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element
from drives.render.diagram.sizes import disc_radii, drawn_ratio, pair_radii

# What needs a shaft's end, because the next shaft goes on from there.
_AT_AN_END = (Family.COUPLING, Family.PLANETARY, Family.EPICYCLIC, Family.REDUCER)
_LENGTHS = {
    Family.OUTPUT: 50,
    Family.REDUCER: 90,
    Family.PLANETARY: 50,
    Family.EPICYCLIC: 100,
    Family.WORM: 60,
    Family.BEVEL: 60,
}


class Item(NamedTuple):
    """Something that takes a place on a shaft: an element, or a housing that the shaft enters."""

    kind: Family | str  # an element's family, or a word such as "housing"
    name: str  # the element's id, or the housing's
    needs_end: bool = False


class Drive:
    """The inputs of a diagram. Drives with the same diagram compare equal, so it can be cached."""

    def __init__(self, layout: Layout, values: Mapping[str, float] | None) -> None:
        self.layout = layout
        self.elements = layout.elements
        self.shows_rotation = values is not None
        self.ratios = {
            name: drawn_ratio(element, values)
            for name, element in layout.elements.items()
            if element.traits.transmits
        }
        self.radii = disc_radii(layout, self.ratios)
        self.proportions = {name: self._proportions(name) for name in self.ratios}
        self._key = (
            self.shows_rotation and tuple(shaft.direction for shaft in layout.shafts),
            layout.by_hand,
            tuple(shaft.numeral for shaft in layout.shafts),
            (*layout.drivers.values(), *layout.driven.values()),
            tuple(self.radii.values()),
            tuple(self.proportions.values()),
            tuple(
                (name, each.type, each.after, str(each.settings), _drawn_givens(each))
                for name, each in layout.elements.items()
            ),
            tuple((group.id, group.elements) for group in layout.groups),
        )

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Drive) and self._key == other._key

    def _proportions(self, name: str) -> tuple[int, int]:
        """The two sizes by which a stage that is not a pair of discs shows its ratio."""
        ratio = self.ratios[name]
        match self.elements[name].family:
            case Family.WORM:
                return 0, round(min(44, 26 + ratio / 4))
            case Family.PLANETARY:
                return round(min(24, max(11, 50 / max(1, ratio - 1)))), 0
            case Family.REDUCER:
                return 1 if ratio <= 6.3 else 2, 0
        return pair_radii(ratio)


def _drawn_givens(element: Element) -> tuple[bool, ...]:
    """Whether it has the givens that change its symbol."""
    return element.has("teeth", "pitch"), element.has("falls")


class Seating:
    """The order of things on each shaft. A group in ``split`` has a housing for each member."""

    def __init__(self, drive: Drive, split: frozenset[str] = frozenset()) -> None:
        self.drive = drive
        self.split = split
        layout = self.layout = drive.layout
        # By shaft, the bearings element that its two supports represent.
        self.bearings: dict[int, Element] = {}
        self.housing_of: dict[str, str] = {}
        self.group_of: dict[str, str] = {}  # by housing
        self.meshes: dict[Wheel, list[str]] = defaultdict(list)
        self.on_shaft: dict[int, list[Element]] = defaultdict(list)
        for name, element in layout.elements.items():
            shaft = layout.shaft_of[element.after].number
            if element.family is Family.BEARINGS and shaft not in self.bearings:
                self.bearings[shaft] = element
                continue
            self.on_shaft[shaft].append(element)
            if name in layout.group_of and not element.is_output:
                group = layout.group_of[name].id
                self.housing_of[name] = name if group in split else group
                self.group_of[self.housing_of[name]] = group
            if name in layout.drivers:
                self.meshes[layout.drivers[name]].append(name)

        self.weight: dict[str, int] = {}  # the number of elements that each one drives, plus itself
        # Estimated shaft lengths, for predicting the drawing's size.
        self.length: dict[int, int] = defaultdict(lambda: 50)
        for name, element in reversed(list(layout.elements.items())):
            self.weight[name] = 1 + sum(self.weight[child] for child in layout.children[name])
            length = _LENGTHS.get(element.family, 25) + (70 if name in self.housing_of else 0)
            if element.family in _AT_AN_END:
                length += self.length[layout.shaft_of[name].number]
            self.length[layout.shaft_of[element.after].number] += length

    def source_of(self, shaft: int) -> str:
        return self.layout.shafts[shaft - 1].source

    def housing_with(self, wheel: Wheel) -> str | None:
        """Where a driving wheel is, when the pairs that share it are not all in one housing."""
        source = self.source_of(wheel.shaft)
        is_idler = self.layout.driven.get(source) == wheel
        return self.housing_of.get(source if is_idler else self.meshes[wheel][0])

    def items(self, shaft: int, housing: str | None) -> list[Item]:
        """What sits on the part of a shaft that lies in a housing, or outside all of them."""
        home = self.housing_of.get(self.source_of(shaft))
        clusters: dict[object, list[Element]] = {}
        for element in self.on_shaft[shaft]:
            where = self.housing_of.get(element.id)
            if where == housing:
                clusters.setdefault(self.layout.drivers.get(element.id, element.id), []).append(
                    element
                )
            elif housing is None and where != home:
                clusters.setdefault(where, []).append(element)
        items = []
        for cluster in (
            sorted(clusters.values(), key=self._rank) if len(clusters) > 1 else clusters.values()
        ):
            where = self.housing_of.get(cluster[0].id)
            if where is not None and where != housing:
                items.append(Item("housing", where, any(map(_needs_end, cluster))))
            else:
                cluster.sort(key=_needs_end)
                items += [Item(each.family, each.id, _needs_end(each)) for each in cluster]
        return items

    def leaves(self, shaft: int, housing: str) -> bool:
        """Whether a shaft that begins in a housing carries anything outside it."""
        return self.housing_of.get(self.source_of(shaft)) == housing and (
            not self.on_shaft[shaft]
            or any(self.housing_of.get(each.id) != housing for each in self.on_shaft[shaft])
        )

    def _rank(self, cluster: list[Element]) -> tuple[bool, bool, bool, int]:
        """Return a sort key that puts small branches first, leaving the shaft's end to the main
        one.
        """
        first = cluster[0]
        return (
            any(map(_needs_end, cluster)),
            first.is_output,
            first.traits.begins_shaft,
            sum(self.weight[each.id] for each in cluster),
        )


def _needs_end(element: Element) -> bool:
    return element.family in _AT_AN_END or bool(element.settings.get("internal"))
