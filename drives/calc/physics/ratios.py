"""Each element's own ratio, and the teeth and diameters behind the ratio."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from drives.calc.modelling import sections, subscripts
from drives.calc.modelling.expressions import ONE, Expression, Number, Ref, Values
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Wheel
from drives.calc.modelling.model import Model, keys_of, part_name
from drives.calc.modelling.opened import is_plain_wheels, with_shared_wheels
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
_WITH_THICKNESS = Way(Rank.DEFINITION, msg("From the diameters to the middle of the belt."))
_NO_SLIP = Way(Rank.LAST_RESORT, msg("None is given."))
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
        _print_size(model, element, sun, ring)
        model.relate(ratio, 1 + ring / sun, Law.FORMULA, _PLANETARY, _PLANETARY)


def _sizes(model: Model, size: str) -> None:
    layout, letter = model.layout, "z" if size == "teeth" else "d"
    able = [name for name in layout.drivers if f"driver_{size}" in keys_of(layout.elements[name])]
    stating = [name for name in able if layout.elements[name].has(*_SIZE_KEYS[size])]
    if not stating and not model.opened:
        return
    # A pair that states such a size prints it, as do those that share a wheel with that pair.
    printed = with_shared_wheels(layout, stating, able)
    first: dict[Wheel, Ref] = {}
    for pair in (layout.elements[name] for name in able):
        if pair.id not in printed and pair.id not in model.opened:
            continue
        found = []
        for side, wheel in (
            ("driver", layout.drivers[pair.id]),
            ("driven", layout.driven[pair.id]),
        ):
            key, number = f"{side}_{size}", subscripts.wheel_number(wheel)
            if wheel in first:
                found.append(model.same(pair, key, first[wheel], symbol(letter, number)))
                continue
            first[wheel] = _declare_size(model, pair, key, letter, number)
            found.append(first[wheel])
            if pair.id in printed:
                _print_size(model, pair, first[wheel])
        driver, driven = found
        if size == "teeth":
            ratio = model.ref(pair.id, "ratio")
            model.relate(ratio, driven / driver, Law.FORMULA, _FROM_TEETH, _TEETH)
        elif _diameters_give_ratio(model, pair):
            _ratio_from_diameters(model, pair, driver, driven)


def _diameters_give_ratio(model: Model, pair: Element) -> bool:
    if pair.family is Family.CHAIN and pair.id in model.opened:
        return is_plain_wheels(pair)
    return pair.family is not Family.WORM


def _ratio_from_diameters(
    model: Model, pair: Element, driver: Expression, driven: Expression
) -> None:
    ways, stage = (_FROM_DIAMETERS, _DIAMETER), subscripts.stage(model.layout, pair.id)
    if "thickness" in keys_of(pair) and model.asks(pair, "thickness"):
        thickness = model.declare(pair, "thickness", symbol("δ", stage), sections.RATIOS)
        model.typical[thickness.id] = 5
        driver, driven, ways = driver + thickness, driven + thickness, (_WITH_THICKNESS, _DIAMETER)
    if pair.has("slip") or (pair.traits.slips and model.wants(pair, "slip")):
        slip = model.declare(pair, "slip", symbol("ε", stage), sections.RATIOS)
        driver, ways = driver * (ONE - slip), (_WITH_SLIP, _DIAMETER)
        if not pair.has("slip"):
            model.relate(slip, Number(0), Law.DEFAULT, _NO_SLIP, assumption=True)
    if pair.id in model.opened and pair.traits.toothed:
        # Each wheel's diameter is better found from its own teeth.
        ways = ways[0]._replace(rank=Rank.GROUP), ways[1]._replace(rank=Rank.GROUP)
    model.relate(model.ref(pair.id, "ratio"), driven / driver, Law.FORMULA, *ways)


def _declare_size(
    model: Model, element: Element, key: str, letter: str, *subscript: str | Word
) -> Ref:
    size = model.declare(element, key, symbol(letter, *subscript), sections.RATIOS)
    model.suggest(size)
    if letter == "z" and size.id not in model.given:
        model.advisers.append(partial(whole_teeth, element, size.id))
    return size


def _print_size(model: Model, element: Element, *sizes: Ref) -> None:
    model.show(*sizes)
    if not element.has("target_ratio") and (
        element.family is not Family.WORM or element.has("ratio")
    ):
        model.answer(*sizes)


def whole_teeth(element: Element, name: str, values: Values) -> Iterator[Message]:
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
