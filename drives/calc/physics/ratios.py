"""Each element's own ratio, and the teeth and diameters behind the ratio."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from drives.calc.modelling import sections, subscripts
from drives.calc.modelling.expressions import ONE, Expression, Number, Ref, Values
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Wheel
from drives.calc.modelling.model import Model, keys_of, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Message, RecommendedRange, Way
from drives.calc.physics.approach import Approach
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.symbols import OWN, RATIO, Word, symbol
from drives.calc.quantities.text import Mention, msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element

_SUN = Word("s", "a", "a")
_RING = Word("r", "b", "b")
_SIZE_KEYS = {
    "teeth": ("driver_teeth", "driven_teeth", "target_ratio", "centre_distance", "module"),
    "diameter": ("driver_diameter", "driven_diameter"),
}
_FROM_TEETH = Way(Rank.DEFINITION, msg("The driven wheel's teeth over the driver's."))
_TEETH = Way(Rank.DEFINITION, msg("From the ratio and the other wheel's teeth."))
_FROM_DIAMETERS = Way(Rank.DEFINITION, msg("The driven wheel's diameter over the driver's."))
_WITH_SLIP = Way(Rank.DEFINITION, msg("From the diameters; slip slows the driven wheel further."))
_DIAMETER = Way(Rank.DEFINITION, msg("From the ratio and the other wheel's diameter."))
_PLANETARY = Way(Rank.DEFINITION, msg("The sun drives, the ring is fixed, the carrier is driven."))


def contribute(model: Model, approach: Approach) -> None:
    for element in model.layout.elements.values():
        _ratio(model, element)
    for size in _SIZE_KEYS:
        _sizes(model, size)


def _ratio(model: Model, element: Element) -> None:
    sign = symbol(RATIO, subscripts.stage(model.layout, element.id))
    if not element.traits.transmits:
        sign = symbol(RATIO, element.id, ",", OWN)
        model.default(element, "ratio", sign, 1, msg("It does not change the speed."))
        return
    ratio = model.declare(element, "ratio", sign, sections.RATIOS)
    model.show(ratio)
    model.suggest(ratio)
    model.answer(ratio)
    if usual := model.catalog.ratio_range(element.type):
        largest = usual.largest or usual.high
        model.ranges[ratio.id] = RecommendedRange(Number(usual.low), Number(usual.high), largest)
    if element.family is Family.PLANETARY and element.has("sun_teeth", "ring_teeth"):
        sun = _declare_size(model, element, "sun_teeth", "z", _SUN, ",", element.id)
        ring = _declare_size(model, element, "ring_teeth", "z", _RING, ",", element.id)
        model.relate(ratio, 1 + ring / sun, Law.FORMULA, _PLANETARY, _PLANETARY)


def _sizes(model: Model, size: str) -> None:
    layout, letter = model.layout, "z" if size == "teeth" else "d"
    first: dict[Wheel, Ref] = {}
    for element in _sized_pairs(model, size):
        found = []
        for side, wheel in (
            ("driver", layout.drivers[element.id]),
            ("driven", layout.driven[element.id]),
        ):
            key, number = f"{side}_{size}", subscripts.wheel_number(wheel)
            if wheel not in first:
                found.append(_declare_size(model, element, key, letter, number))
                first[wheel] = found[-1]
            else:
                found.append(model.same(element, key, first[wheel], symbol(letter, number)))
        driver, driven = found
        ratio = model.ref(element.id, "ratio")
        if size == "teeth":
            model.relate(ratio, driven / driver, Law.FORMULA, _FROM_TEETH, _TEETH)
        elif element.has("slip"):
            sign = symbol("ε", subscripts.stage(layout, element.id))
            gripping: Expression = ONE - model.declare(element, "slip", sign, sections.RATIOS)
            model.relate(ratio, driven / (driver * gripping), Law.FORMULA, _WITH_SLIP, _DIAMETER)
        else:
            model.relate(ratio, driven / driver, Law.FORMULA, _FROM_DIAMETERS, _DIAMETER)


def _sized_pairs(model: Model, size: str) -> list[Element]:
    """The pairs that state such a size, and those that share a wheel with one of them."""
    layout = model.layout
    able = [
        layout.elements[name]
        for name in layout.drivers
        if f"driver_{size}" in keys_of(layout.elements[name])
    ]
    meshing: defaultdict[Wheel, list[str]] = defaultdict(list)
    for pair in able:
        meshing[layout.drivers[pair.id]].append(pair.id)
        meshing[layout.driven[pair.id]].append(pair.id)
    waiting = [pair.id for pair in able if pair.has(*_SIZE_KEYS[size])]
    sized = set(waiting)
    while waiting:
        name = waiting.pop()
        fresh = {*meshing[layout.drivers[name]], *meshing[layout.driven[name]]} - sized
        sized |= fresh
        waiting.extend(fresh)
    return [pair for pair in able if pair.id in sized]


def _declare_size(
    model: Model, element: Element, key: str, letter: str, *subscript: str | Word
) -> Ref:
    size = model.declare(element, key, symbol(letter, *subscript), sections.RATIOS)
    model.show(size)
    model.suggest(size)
    if letter == "z" and size.id not in model.given:
        model.advisers.append(partial(_whole_teeth, element, size.id))
    if not element.has("target_ratio") and (
        element.family is not Family.WORM or element.has("ratio")
    ):
        model.answer(size)
    return size


def _whole_teeth(element: Element, name: str, values: Values) -> Iterator[Message]:
    teeth = values.get(name)
    if teeth is not None and abs(teeth - round(teeth)) > 1e-3 * teeth:
        text = msg(
            "{element}: {quantity} = {value} is not a whole number of teeth. "
            "Rounding it will change the ratio a little.",
            element=part_name(element),
            quantity=Mention(name),
            value=Amount(teeth, Kind.NUMBER),
        )
        yield Message(text, "warning", (name,))
