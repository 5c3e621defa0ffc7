"""What Russian notation calls a drive's parts and wheels: by their kind, and not by their ids.

A name without Latin letters was chosen for such a text, and stays as it is.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from drives.calc.modelling import subscripts
from drives.calc.modelling.layout import Layout
from drives.calc.quantities.symbols import Symbol, Word
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element

_GEARBOX = "ред"
_KINDS = {
    Family.CYLINDRICAL: "зп",
    Family.BEVEL: "кп",
    Family.WORM: "чп",
    Family.PLANETARY: "пл",
    Family.EPICYCLIC: "пл",
    Family.CHAIN: "цп",
    Family.BELT: "рп",
    Family.FRICTION: "фп",
    Family.REDUCER: _GEARBOX,
    Family.COUPLING: "м",
    Family.BEARINGS: "пк",
    Family.LOSS: "пр",
    Family.OUTPUT: "вых",
}
_ANY_STAGE, _OPEN_GEARS, _PLAIN_BEARINGS = "пер", "оп", "пс"
_BY_SPEED = {2: ("б", "т"), 3: ("б", "пром", "т")}  # a gearbox's stages, from the fast one
_WHEELS = {
    Family.WORM: ("ч", "чк"),
    Family.CHAIN: ("зв", "зв"),
    Family.BELT: ("шк", "шк"),
    Family.FRICTION: ("фк", "фк"),
}
_GEARS = ("зк", "зк")
_LATIN = re.compile("[A-Za-z]")
_NUMBER = re.compile(r"\d*$")


@dataclass(frozen=True, slots=True, eq=False)
class RussianNames:
    layout: Layout
    parts: Mapping[str, str]  # by id, the subscript: рп, пк2
    tags: Mapping[str, str]  # by id, what follows the part's noun; empty if the noun is enough
    wheels: Mapping[str, str]  # by a wheel's name: шк1

    def symbol(self, symbol: Symbol, owner: str) -> Symbol:
        """The symbol of one of the owner's quantities, without the names of it and its wheels."""
        if owner not in self.parts:
            return symbol
        layout, names = self.layout, {owner: self.parts[owner]}
        if owner in layout.drivers:
            names[subscripts.stage(layout, owner)] = self.parts[owner]
            for wheel in (layout.drivers[owner], layout.driven[owner]):
                names[wheel.name] = self.wheels[wheel.name]

        def spelled(piece: str | Word) -> str | Word:
            if isinstance(piece, Word):
                return piece
            return names.get(piece) or ",".join(names.get(each, each) for each in piece.split(","))

        return replace(symbol, subscript=tuple(map(spelled, symbol.subscript)))


def russian_names(layout: Layout) -> RussianNames:
    wheels = _wheels(layout)
    nouns = {name: each.type for name, each in layout.elements.items()}
    nouns |= {group.id: "reducer" for group in layout.groups}
    parts = {name: name for name in nouns if not _LATIN.search(name)}
    tags = dict(parts)
    for name, subscript in (_fast_and_slow(layout) | _meshes(layout, wheels)).items():
        if name not in parts and subscript not in parts.values():
            parts[name], tags[name] = (
                subscript,
                subscript if "-" in subscript else subscript[0].upper(),
            )
    kinds: defaultdict[str, list[str]] = defaultdict(list)
    for name in nouns:
        if name not in parts:
            kinds[kind_of(layout.elements[name]) if name in layout.elements else _GEARBOX] += [name]
    alike, taken = Counter(nouns.values()), {*parts.values(), *wheels.values()}
    for kind, names in kinds.items():
        if len(names) == 1 and kind not in taken:
            parts[names[0]] = kind
            tags[names[0]] = kind.upper() if alike[nouns[names[0]]] > 1 else ""
            continue
        for name, number in zip(names, _numbers(layout, names), strict=True):
            parts[name] = _unused(kind, number, taken)
            tags[name] = parts[name].removeprefix(kind)
    return RussianNames(layout, parts, tags, wheels)


def kind_of(element: Element) -> str:
    """The subscript that Russian texts give to such an element."""
    if element.family is Family.BEARINGS and element.settings.get("bearing") == "plain":
        return _PLAIN_BEARINGS
    if element.traits.is_involute_pair and element.settings.get("enclosed") is False:
        return _OPEN_GEARS
    return _KINDS.get(element.family, _ANY_STAGE)


def _fast_and_slow(layout: Layout) -> dict[str, str]:
    for group in layout.groups:
        stages = [each for each in layout.members(group) if each.traits.transmits]
        on_the_way = layout.path(stages[-1].id) if stages else []
        if (
            len(stages) in _BY_SPEED
            and len({each.family for each in stages}) == 1
            and all(each in on_the_way for each in stages)
        ):
            return dict(zip((each.id for each in stages), _BY_SPEED[len(stages)], strict=True))
    return {}


def _meshes(layout: Layout, wheels: Mapping[str, str]) -> dict[str, str]:
    """Pairs that share a wheel are told apart by their wheels' numbers: 1-2 and 2-3."""
    uses = Counter((*layout.drivers.values(), *layout.driven.values()))
    pairs = {name: (driver, layout.driven[name]) for name, driver in layout.drivers.items()}
    return {
        name: "-".join(_number_in(wheels[each.name]) or wheels[each.name] for each in pair)
        for name, pair in pairs.items()
        if any(uses[each] > 1 for each in pair)
    }


def _numbers(layout: Layout, names: list[str]) -> list[int]:
    """Bearings take their shafts' numbers where they can. All else is counted from 1."""
    if all(
        name in layout.elements and layout.elements[name].traits.is_shaft_loss for name in names
    ):
        uncounted = isinstance(layout.shafts[0].label, Word)
        shafts = [layout.shaft_of[name].number - uncounted for name in names]
        if len(set(shafts)) == len(shafts):
            return shafts
    return list(range(1, len(names) + 1))


def _wheels(layout: Layout) -> dict[str, str]:
    words: dict[str, str] = {}
    for name, driver in layout.drivers.items():
        own = _WHEELS.get(layout.elements[name].family, _GEARS)
        for wheel, word in zip((driver, layout.driven[name]), own, strict=True):
            words.setdefault(wheel.name, word)
    names = {name: name for name in words if not _LATIN.search(name)}
    taken = set(names)
    # Numbered wheels go first and keep their numbers, which their teeth and diameters carry too.
    for name in sorted(words, key=lambda each: not _number_in(each)):
        if name not in names:
            names[name] = _unused(words[name], int(_number_in(name) or 1), taken)
    return names


def _number_in(name: str) -> str:
    match = _NUMBER.search(name)
    return match[0] if match else ""


def _unused(word: str, number: int, taken: set[str]) -> str:
    while f"{word}{number}" in taken:
        number += 1
    taken.add(f"{word}{number}")
    return f"{word}{number}"
